// A patch meshed on another thread. Jobs and results are plain data, and a result depends on its job alone, so the
// mesh is the same on any number of threads.
import type { Link } from '../../adjacency/edge-graph.ts';
import { PatchAdjacency, type AdjacencyInput } from '../boundary/patch-adjacency.ts';
import { next } from '../half-edges.ts';
import { INNER, type MeshLimits, type PatchMesh } from '../mesh.ts';
import { PatchMesher } from './patch-mesher.ts';

export interface JobContext {
  readonly input: AdjacencyInput;
  readonly limits: MeshLimits;
  /** The first parameters of the boundary points on each link, which no thread need find again. */
  readonly breaks: readonly (readonly number[])[];
}

export interface PatchJob {
  readonly patch: number;
  readonly mostVertices: number;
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
}

export function linksOf(adjacency: PatchAdjacency, patch: number): Link[] {
  return [
    ...new Set(adjacency.surfaces[patch].edges.flatMap((edge) => edge?.pieces.map(({ link }) => link) ?? [])),
  ];
}

export function jobFor({ adjacency, boundary }: PatchMesher, patch: number, mostVertices: number): PatchJob {
  return {
    patch,
    mostVertices,
    breaks: linksOf(adjacency, patch).map((link) => [...boundary.breaksOn(link)]),
  };
}

/** Runs jobs on one thread. `prepare` comes first. */
export class JobRunner {
  private mesher: PatchMesher | undefined;

  prepare({ input, limits, breaks }: JobContext): void {
    this.mesher = new PatchMesher(new PatchAdjacency(input), limits, breaks);
  }

  run({ patch, mostVertices, breaks }: PatchJob): JobResult {
    const { mesher } = this;
    if (!mesher) throw new Error('The job runner was not prepared.');
    const { adjacency, boundary, duplicates } = mesher;
    const links = linksOf(adjacency, patch);
    links.forEach((link, at) => boundary.extend(link, breaks[at]));
    duplicates.forget();
    const outdated = new Set<number>();
    const mesh = mesher.run(patch, mostVertices, outdated);
    return {
      patch,
      mesh,
      breaks: links.map((link) => [...boundary.breaksOn(link)]),
      points: links.map((link) => [...boundary.pointsOn(link)]),
      outdated: [...outdated],
    };
  }
}

/** Merges a result's new boundary points. `duplicates` says that it has an edge which another patch has too. */
export function adoptResult(
  { adjacency, boundary, duplicates }: PatchMesher,
  result: JobResult,
): { mesh: PatchMesh; duplicates: boolean } {
  const numbers = new Map<number, number>();
  linksOf(adjacency, result.patch).forEach((link, at) => {
    boundary.extend(link, result.breaks[at]);
    boundary.pointsOn(link).forEach((point, stop) => numbers.set(result.points[at][stop], point));
  });
  const { triangles } = result.mesh;
  const boundaryPoints = result.mesh.boundaryPoints.slice();
  for (let vertex = 0; vertex < boundaryPoints.length; vertex++) {
    const point = boundaryPoints[vertex];
    if (point !== INNER) boundaryPoints[vertex] = numbers.get(point) ?? point;
  }

  // Only a chord can be duplicated: an edge between two boundary points with a triangle on either side.
  const seen = new Set<string>();
  let isClear = true;
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    if (boundaryPoints[from] === INNER) continue;
    const to = triangles[next(edge)];
    if (boundaryPoints[to] === INNER) continue;
    seen.add(`${from} ${to}`);
    if (
      seen.has(`${to} ${from}`) &&
      !duplicates.claim(result.patch, boundaryPoints[from], boundaryPoints[to])
    )
      isClear = false;
  }
  return { mesh: { ...result.mesh, boundaryPoints }, duplicates: !isClear };
}
