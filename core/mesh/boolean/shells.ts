import { boundsOfPoints, centerOf, type Bounds } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { pointAt } from '../../math/vec3.ts';
import { next, triangleOf } from '../half-edges.ts';
import { areaAndVolume, cornerPoints, edgeCensus } from '../measure.ts';
import type { Mesh } from '../mesh.ts';
import type { CombinedMesh } from './mesh-boolean.ts';

/** Triangles that hang together. The tags are their positions in the mesh. A cavity has a negative volume. */
export interface MeshShell extends CombinedMesh {
  readonly bounds: Bounds;
  readonly isClosed: boolean;
}

export function partOfEachTriangle({ parts, startsQuad }: Mesh): Uint32Array {
  const partOf = new Uint32Array(startsQuad.length);
  parts.forEach(({ firstTriangle: first, triangleCount }, at) =>
    partOf.fill(at, first, first + triangleCount),
  );
  return partOf;
}

/** Where solids lie flush, four triangles share an edge. They are told apart by the owners of their parts. */
export function meshShells(mesh: Mesh, ownerOf: (part: number) => number): MeshShell[] {
  const [corners, partOf] = [cornerPoints(mesh), partOfEachTriangle(mesh)];
  const sets = new DisjointSets(partOf.length);
  const isPaired = new Uint8Array(corners.length);
  edgeCensus(corners, mesh.points.length / 3, (edge, twin) => {
    sets.join(triangleOf(edge), triangleOf(twin));
    isPaired[edge] = isPaired[twin] = 1;
  });
  const waiting = new Map<string, number>();
  isPaired.forEach((paired, edge) => {
    if (paired) return;
    const [from, to, triangle] = [corners[edge], corners[next(edge)], triangleOf(edge)];
    const key = `${Math.min(from, to)} ${Math.max(from, to)} ${ownerOf(partOf[triangle])}`;
    sets.join(waiting.get(key) ?? triangle, triangle);
    waiting.set(key, triangle);
  });
  const members = new Map<number, number[]>();
  partOf.forEach((_, triangle) => {
    const set = sets.find(triangle);
    if (set === triangle) members.set(set, []);
    members.get(set)?.push(triangle);
  });
  return [...members.values()].map((triangles) => shellOf(mesh.points, corners, triangles));
}

function shellOf(allPoints: Float64Array, allCorners: Uint32Array, triangles: readonly number[]): MeshShell {
  const places = new Map<number, number>();
  const corners = new Uint32Array(3 * triangles.length).map((_, at) => {
    const point = allCorners[3 * triangles[triangleOf(at)] + (at % 3)];
    return places.get(point) ?? places.set(point, places.size).size - 1;
  });
  const points = Float64Array.from([...places.keys()].flatMap((point) => pointAt(allPoints, point)));
  const bounds = boundsOfPoints(points);
  const { open, nonManifold, misoriented } = edgeCensus(corners, places.size);
  return {
    points,
    corners,
    tags: Uint32Array.from(triangles),
    bounds,
    volume: areaAndVolume(points, corners, centerOf(bounds)).volume,
    isClosed: open.length + nonManifold + misoriented === 0,
  };
}
