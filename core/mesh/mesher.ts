// The mesher. It finds which edges the patches share, and samples each shared curve once, so that neighbours use
// the same boundary points and the mesh is watertight without welding. Each patch is then filled on its own: by
// frontal Delaunay refinement in a metric made from the second fundamental form, or with an even grid of quads.
// The metric only proposes; every triangle is measured against the surface before it is accepted. Last, the
// patches are oriented alike, put into one mesh, and given their walls. Bodies of trimmed faces know their
// shared edges already, and are filled by the same refinement (see `trimmed/`).
import { LIMITS } from '../support/limits.ts';
import { meshAdaptively } from './adaptive/adaptive.ts';
import { assemble, concatenate } from './assemble.ts';
import { PatchAdjacency } from './boundary/patch-adjacency.ts';
import { estimateTriangles, samplingSteps, TooManyTriangles, workableLimits } from './estimate.ts';
import { meshAsGrids } from './grid/grids.ts';
import type { Mesh, MeshLimits, MeshSource } from './mesh.ts';
import { orient } from './orient.ts';
import type { Plan } from './plan.ts';
import { thicken } from './thicken.ts';
import { MESH_TOLERANCES } from './tolerances.ts';
import { bodyMeshing } from './trimmed/body-meshing.ts';
import { estimateRegions, meshBody } from './trimmed/body-mesher.ts';
import { layOut, type BodySource } from './trimmed/regions.ts';
import { faultsOfWalls, type WallFaults } from './walls/faults.ts';
import { finishAlone, runThrough, type Work } from './work.ts';

export interface MeshOptions extends MeshLimits {
  /** Edges this close are one. */
  readonly seamTolerance: number;
  /** An even grid of quads on each patch, in place of triangles that follow the curvature. */
  readonly quads?: boolean;
  /** As sources, their faces are numbered on from the patches. They get triangles even with `quads`. */
  readonly bodies?: readonly BodySource[];
  /** Told the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

export interface Meshing extends WallFaults {
  readonly mesh: Mesh;
  /** The largest distance between mesh and surface that was measured, gaps at seams included. */
  readonly deviation: number;
  /** The trimmed face that has that deviation, unless a whole patch does. */
  readonly farthest?: number;
  /** The widest gap that was closed at a seam. */
  readonly gap: number;
  /** Patches without an area, which got no triangles. */
  readonly empty: readonly number[];
  /** Trimmed faces whose loops enclose no proper region, so that their triangles are wrong or missing. */
  readonly faulty: readonly number[];
  readonly oneSided: boolean;
}

/** Patches that are meshed together. Those with a wall form solids, and share no points with those without. */
interface Batch {
  readonly positions: readonly number[];
  readonly sources: readonly MeshSource[];
  readonly adjacency: PatchAdjacency;
  /** A wall has a front and a back. */
  readonly faces: 1 | 2;
}

/** One mesh for all the patches. Throws `TooManyTriangles` if the estimate, or the count so far, passes the limit. */
export function meshPatches(sources: readonly MeshSource[], options: MeshOptions): Meshing {
  return finishAlone(meshingWork(sources, options));
}

/** The same, as work that other threads can share. */
export function* meshingWork(sources: readonly MeshSource[], options: MeshOptions): Work<Meshing> {
  const { seamTolerance, quads = false, bodies = [], onProgress, tolerance, maxAngle, maxEdge } = options;
  const asked = { tolerance, maxAngle, maxEdge };
  const batches = ([1, 2] as const).flatMap((faces): Batch[] => {
    const positions = [...sources.keys()].filter((at) => (sources[at].thickness ? 2 : 1) === faces);
    const chosen = positions.map((at) => sources[at]);
    return chosen.length > 0
      ? [
          {
            positions,
            sources: chosen,
            adjacency: new PatchAdjacency({ sources: chosen, seamTolerance, meshTolerance: tolerance }),
            faces,
          },
        ]
      : [];
  });

  // Closing a gap at a seam uses up some of the tolerance. A gap wider than that is reported instead.
  const withMargins = (limits: MeshLimits, { gap, size }: PatchAdjacency): MeshLimits => ({
    maxAngle: limits.maxAngle,
    maxEdge:
      limits.maxEdge && Math.max(MESH_TOLERANCES.finest * size, MESH_TOLERANCES.usedOfEdge * limits.maxEdge),
    tolerance: Math.max(
      MESH_TOLERANCES.finest * size,
      MESH_TOLERANCES.used * limits.tolerance - gap,
      limits.tolerance / 4,
    ),
  });
  const estimatesAt = (limits: MeshLimits): Float64Array[] =>
    batches.map(({ adjacency }) => estimateTriangles(adjacency, withMargins(limits, adjacency), quads));
  const totalOf = (estimates: readonly Float64Array[]): number =>
    estimates.reduce((sum, list, at) => sum + batches[at].faces * list.reduce((a, b) => a + b, 0), 0);
  const estimates = estimatesAt(asked);
  const layouts = bodies.map((source) => runThrough(layOut(source, tolerance)));
  const steps = samplingSteps(layouts.reduce((sum, { regions }) => sum + regions.length, 0));
  const ofBodiesAt = (limits: MeshLimits): number[][] =>
    layouts.map((layout) => estimateRegions(layout, limits, steps));
  const sumOf = (lists: readonly number[][]): number => lists.flat().reduce((a, b) => a + b, 0);
  const ofBodies = ofBodiesAt(asked);
  const expected = totalOf(estimates) + sumOf(ofBodies);
  const refusal = (count: number): TooManyTriangles =>
    new TooManyTriangles(
      count,
      asked,
      workableLimits(
        asked,
        (limits) => ((totalOf(estimatesAt(limits)) + sumOf(ofBodiesAt(limits))) * count) / expected,
      ),
    );
  if (expected > LIMITS.triangles) throw refusal(expected);

  let [done, made] = [0, 0];
  const report = (estimated: number, triangles: number): void => {
    done += estimated;
    made += triangles;
    if (made > LIMITS.triangles) throw refusal(Math.max(made, (made * expected) / done));
    onProgress?.(Math.min(1, done / expected));
  };
  const results: (Meshing & { sources: readonly number[] })[] = [];
  for (const [batch, { positions, sources: chosen, adjacency, faces }] of batches.entries()) {
    const counts = new Float64Array(chosen.length);
    const plan: Plan = {
      limits: withMargins(asked, adjacency),
      estimates: estimates[batch],
      onPatch(patch, triangles) {
        report(
          counts[patch] === 0 ? faces * estimates[batch][patch] : 0,
          faces * (triangles - counts[patch]),
        );
        counts[patch] = triangles;
      },
    };
    const tessellation = quads ? meshAsGrids(adjacency, plan) : yield* meshAdaptively(adjacency, plan);
    const { flipped, oneSided } = orient(adjacency, tessellation);
    const sheet = assemble(tessellation.boundary, tessellation.patches, flipped);
    const wall = faces === 2 ? thicken(sheet, chosen, tolerance) : undefined;
    let deviation = tessellation.boundary.sag();
    for (const patch of tessellation.patches.values()) deviation = Math.max(deviation, patch.deviation);
    results.push({
      mesh: wall?.mesh ?? sheet,
      sources: positions,
      deviation: deviation + adjacency.gap,
      gap: adjacency.gap,
      empty: positions.filter((_, patch) => !tessellation.patches.has(patch)),
      faulty: [],
      oneSided,
      ...faultsOfWalls(wall ? [wall] : [], (source) => positions[source]),
    });
  }
  let firstFace = sources.length;
  for (const [at, source] of bodies.entries()) {
    const work = meshBody(layouts[at], asked, ofBodies[at]);
    const tessellation = runThrough(work, ({ estimated, triangles }) => report(estimated, triangles));
    results.push(bodyMeshing(source, layouts[at], tessellation, firstFace, tolerance));
    firstFace += source.faces.length;
  }
  return {
    mesh: results.length === 1 && bodies.length === 0 ? results[0].mesh : concatenate(results),
    deviation: Math.max(0, ...results.map(({ deviation }) => deviation)),
    farthest: [...results].sort((a, b) => b.deviation - a.deviation)[0]?.farthest,
    gap: Math.max(0, ...results.map(({ gap }) => gap)),
    empty: results.flatMap(({ empty }) => empty),
    faulty: results.flatMap(({ faulty }) => faulty),
    oneSided: results.some(({ oneSided }) => oneSided),
    ...faultsOfWalls(results, (source) => source),
  };
}
