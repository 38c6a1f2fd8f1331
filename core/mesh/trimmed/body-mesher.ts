// Meshing a body. Each edge is sampled once, and both its faces use those points, which makes the mesh watertight
// however loose the edge is. Each smooth region is then triangulated inside its loops, over its whole grid of
// patches, and refined as a patch is. A region that needs another point on an edge has its neighbour meshed again.
import { Refiner } from '../adaptive/refiner.ts';
import { pairKey } from '../boundary/duplicate-edges.ts';
import { trianglesOver } from '../estimate.ts';
import type { MeshLimits, PatchMesh } from '../mesh.ts';
import { patchMeshOf } from '../patch-mesh.ts';
import { Sizing } from '../surface/sizing.ts';
import { MESH_TOLERANCES, toleranceBeside } from '../tolerances.ts';
import { samplesAlong } from './borders.ts';
import { fewestSegments, spacePoints, type CurveUse } from './edge-spacing.ts';
import { RegionOutline } from './region-outline.ts';
import { chartPlaceOn, type BodyLayout, type Region } from './regions.ts';
import { triangulateRings } from './rings.ts';
import type { SharedCurve } from './shared-curves.ts';

/** A region may add points to its edges in this many runs, so that two neighbours cannot restart each other for ever. */
const RUNS_THAT_MAY_CUT = 6;

/** Refinement of a region stops at this many times its estimate, plus this many vertices. */
const OVERRUN = 20;
const SPARE_VERTICES = 100_000;

/** The first triangulation of a region takes the shape of its metric, up to 2 to this power. */
const MOST_STRETCH = 12;

export interface RegionMesh {
  readonly mesh: PatchMesh;
  /** Its loops cross by more than the tolerance and its edges' own gaps explain. */
  readonly isFaulty: boolean;
}

export interface BodyTessellation {
  readonly meshes: ReadonlyMap<Region, RegionMesh>;
  /** The largest distance from a trim to its edge's segments. */
  readonly sag: number;
}

/** What a step has done: its part of the estimate, and the change in the number of triangles. */
export interface BodyStep {
  readonly estimated: number;
  readonly triangles: number;
}

const NO_TRIANGLES: BodyStep = { estimated: 0, triangles: 0 };

/** The user's limits less the margins, and less the gap at an edge. */
function limitsOf(gap: number, { tolerance, maxAngle, maxEdge }: MeshLimits, size: number): MeshLimits {
  const [finest, used] = [MESH_TOLERANCES.finest * size, MESH_TOLERANCES.used * tolerance];
  return {
    tolerance: Math.max(finest, toleranceBeside(gap, used)),
    maxAngle,
    maxEdge: maxEdge && Math.max(finest, MESH_TOLERANCES.usedOfEdge * maxEdge - 2 * gap, maxEdge / 2),
  };
}

const sheetsOf = ({ surface }: Region): number => (surface.thickness > 0 ? 2 : 1);

/** The triangles that each region will need: its share of those for its whole window, and one for each segment. */
export function estimateRegions({ regions, size }: BodyLayout, asked: MeshLimits, steps: number): number[] {
  return regions.map((region) => {
    const limits = limitsOf(0, asked, size);
    let [area, segments] = [0, 0];
    for (const border of region.borders) {
      const { curve } = border;
      if (!curve) continue;
      const samples = samplesAlong(border, 2);
      const stride = Math.ceil(samples.length / 16);
      const kept = samples.filter((_, at) => at % stride === 0 || at === samples.length - 1);
      const places = kept.map((t) => chartPlaceOn(region, border, t));
      for (let at = 1; at < kept.length; at++) {
        const [from, to] = [Math.min(kept[at - 1], kept[at]), Math.max(kept[at - 1], kept[at])];
        area += (places[at - 1][0] * places[at][1] - places[at - 1][1] * places[at][0]) / 2;
        segments += Math.max(
          Math.sqrt(curve.sag(from, to) / limits.tolerance),
          curve.chordLength(from, to) / (limits.maxEdge ?? Infinity),
        );
      }
    }
    const { apexAtStart, apexAtEnd } = region.surface.chart;
    const chartArea = apexAtStart && apexAtEnd ? 2 / 3 : apexAtStart || apexAtEnd ? 1 / 2 : 1;
    const share = Math.min(1, Math.abs(area) / chartArea);
    const inner = trianglesOver(region.surface, new Sizing(limits), region.isLinear ? 1 : steps, false);
    return sheetsOf(region) * Math.max(2, share * inner, segments);
  });
}

/** Meshes the regions of a layout, whose curves it gives their points. It yields after each curve and each region. */
export function* meshBody(
  layout: BodyLayout,
  asked: MeshLimits,
  estimates?: readonly number[],
): Generator<BodyStep, BodyTessellation> {
  const { regions, table, size } = layout;
  const shortest = Math.min(asked.tolerance / 4, MESH_TOLERANCES.forNormals.ofPatch * size);
  const refiner = new Refiner(limitsOf(0, asked, size), size, shortest);

  const uses = new Map<SharedCurve, CurveUse[]>();
  for (const region of regions) {
    const sizing = new Sizing(limitsOf(region.gap, asked, size));
    for (const border of region.borders) {
      const { curve } = border;
      if (curve) (uses.get(curve) ?? uses.set(curve, []).get(curve))?.push({ region, border, sizing });
    }
  }
  const fewest = fewestSegments(uses.keys());
  let sag = 0;
  for (const [curve, beside] of uses) {
    const gap = beside.reduce((most, { region }) => Math.max(most, region.gap), 0);
    sag = Math.max(sag, spacePoints(curve, beside, fewest) + gap);
    yield NO_TRIANGLES;
  }
  for (const { points } of uses.keys())
    for (let at = 1; at < points.length; at++) table.segments.add(pairKey(points[at - 1], points[at]));

  const meshes = new Map<Region, RegionMesh>();
  const chords = new Map<number, Region>();
  const runs = new Map<Region, number>();
  const places = new Map(regions.map((region, at) => [region, at]));
  // Planes come last, since they seldom add a point. A set is also walked through what is added meanwhile.
  const waiting = new Set([...regions].sort((a, b) => Number(a.isLinear) - Number(b.isLinear)));
  for (const region of waiting) {
    const run = runs.get(region) ?? 0;
    runs.set(region, run + 1);
    // How often the region's own loops pass the points that it has added.
    let passes = 0;
    const addPoint = (curve: SharedCurve, t: number): number => {
      const before = table.count;
      const point = curve.cut(t);
      for (const { region: beside, border } of table.count > before ? (uses.get(curve) ?? []) : []) {
        if ((t - border.from) * (border.to - t) <= 0) continue;
        if (beside === region) passes++;
        else waiting.add(beside);
      }
      return point;
    };
    const cut = run < RUNS_THAT_MAY_CUT ? addPoint : undefined;

    const rings = triangulateRings(region, table, stretchOf(region, refiner.vertices.sizing), cut);
    passes = 0;
    const outline = new RegionOutline(region, rings, { table, chords, shortest, cut });
    const estimate = estimates?.[places.get(region) ?? 0] ?? 0;
    const { surface } = region;
    const cells = refiner.run({
      surface,
      outline,
      isExact: region.isLinear && asked.maxEdge === undefined,
      mostVertices: rings.vertices.length + SPARE_VERTICES + OVERRUN * estimate,
    });
    const corners =
      rings.ears.length > 0
        ? [...Array.from(cells.corners).slice(0, 3 * cells.count), ...rings.ears]
        : cells.corners;
    const mesh = patchMeshOf(surface, refiner.vertices, {
      ...cells,
      corners,
      count: cells.count + rings.ears.length / 3,
    });
    waiting.delete(region);
    if (passes > outline.added.length) waiting.add(region);

    const added = mesh.triangles.length - (meshes.get(region)?.mesh.triangles.length ?? 0);
    meshes.set(region, { mesh, isFaulty: rings.overlap > asked.tolerance + 2 * region.gap });
    yield { estimated: run === 0 ? estimate : 0, triangles: (sheetsOf(region) * added) / 3 };
  }
  return { meshes, sag };
}

function stretchOf({ surface }: Region, sizing: Sizing): number {
  sizing.at(surface, 0.5, 0.5);
  const power = Math.round(Math.log2(sizing.guide.yy / sizing.guide.xx) / 2) || 0;
  return 2 ** Math.min(MOST_STRETCH, Math.max(-MOST_STRETCH, power));
}
