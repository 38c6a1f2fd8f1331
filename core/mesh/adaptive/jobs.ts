// A patch meshed on another thread. Jobs and results are plain data, and a result depends on its job alone, so the
// mesh is the same on any number of threads.
import type { Link } from '../../adjacency/edge-graph.ts';
import { PatchAdjacency, type AdjacencyInput } from '../boundary/patch-adjacency.ts';
import { next } from '../half-edges.ts';
import { INNER, type MeshLimits, type PatchMesh } from '../mesh.ts';
import { measure } from '../orient.ts';
import { PatchMesher } from './patch-mesher.ts';

export interface JobContext {
  readonly input: AdjacencyInput;
  readonly limits: MeshLimits;
  /** The first parameters of the boundary points on each link, which no thread need find again. */
  readonly breaks: readonly (readonly number[])[];
}

export interface PatchJob {
  readonly patch: number;
  /** Of its triangles. */
  readonly estimate: number;
  /** The parameters of the boundary points on each link, in the order of `linksOf`. */
  readonly breaks: readonly (readonly number[])[];
}

export interface JobResult {
  readonly patch: number;
  readonly mesh: PatchMesh;
  /** For each link, the parameters of its points afterwards, and their indices in `mesh`. */
  readonly breaks: readonly (readonly number[])[];
  readonly points: readonly (readonly number[])[];
  /** The patches whose meshes lack a point that this one added. */
  readonly outdated: readonly number[];
  /** The two vertices of each edge that joins boundary points across the patch. */
  readonly chords: readonly (readonly [number, number])[];
}

export function linksOf(adjacency: PatchAdjacency, patch: number): Link[] {
  return [
    ...new Set(adjacency.surfaces[patch].edges.flatMap((edge) => edge?.pieces.map(({ link }) => link) ?? [])),
  ];
}

export function jobFor({ adjacency, boundary }: PatchMesher, patch: number, estimate: number): PatchJob {
  return {
    patch,
    estimate,
    breaks: linksOf(adjacency, patch).map((link) => [...boundary.breaksOn(link)]),
  };
}

/**
 * Runs jobs on one thread. `prepare` comes first. Results must be copied, not transferred: once a buffer has been
 * detached, V8 checks every typed array of that thread for it, and meshing takes a quarter longer.
 */
export class JobRunner {
  private mesher: PatchMesher | undefined;

  prepare({ input, limits, breaks }: JobContext): void {
    this.mesher = new PatchMesher(new PatchAdjacency(input), limits, breaks);
  }

  run({ patch, estimate, breaks }: PatchJob): JobResult {
    const { mesher } = this;
    if (!mesher) throw new Error('The job runner was not prepared.');
    const { adjacency, boundary, duplicates } = mesher;
    const links = linksOf(adjacency, patch);
    links.forEach((link, at) => boundary.extend(link, breaks[at]));
    duplicates.forget();
    const outdated = new Set<number>();
    const mesh = mesher.run(patch, estimate, outdated);
    return {
      patch,
      mesh: { ...mesh, measures: measure(mesh, boundary.points, adjacency.surfaces[patch].origin) },
      chords: chordsOf(mesh),
      breaks: links.map((link) => [...boundary.breaksOn(link)]),
      points: links.map((link) => [...boundary.pointsOn(link)]),
      outdated: [...outdated],
    };
  }
}

/**
 * Merges a result's new boundary points, and renumbers its mesh in place. `duplicates` says that it has an edge which
 * another patch has too.
 */
export function adoptResult(
  { adjacency, boundary, duplicates }: PatchMesher,
  result: JobResult,
): { mesh: PatchMesh; duplicates: boolean } {
  const numbers = new Map<number, number>();
  linksOf(adjacency, result.patch).forEach((link, at) => {
    boundary.extend(link, result.breaks[at]);
    boundary.pointsOn(link).forEach((point, stop) => numbers.set(result.points[at][stop], point));
  });
  const { boundaryPoints } = result.mesh;
  renumber(boundaryPoints, numbers);
  const refused = result.chords.filter(
    ([from, to]) => !duplicates.claim(result.patch, boundaryPoints[from], boundaryPoints[to]),
  );
  return { mesh: result.mesh, duplicates: refused.length > 0 };
}

function renumber(boundaryPoints: Int32Array, numbers: ReadonlyMap<number, number>): void {
  for (let vertex = 0; vertex < boundaryPoints.length; vertex++) {
    const point = boundaryPoints[vertex];
    if (point !== INNER) boundaryPoints[vertex] = numbers.get(point) ?? point;
  }
}

/** Only a chord can be duplicated: an edge between two boundary points with a triangle on either side. */
function chordsOf({ triangles, boundaryPoints }: PatchMesh): [number, number][] {
  const seen = new Set<number>();
  const chords: [number, number][] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    if (boundaryPoints[from] === INNER) continue;
    const to = triangles[next(edge)];
    if (boundaryPoints[to] === INNER) continue;
    seen.add(from * boundaryPoints.length + to);
    if (seen.has(to * boundaryPoints.length + from)) chords.push([from, to]);
  }
  return chords;
}
