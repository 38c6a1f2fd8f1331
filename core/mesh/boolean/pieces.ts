// A mesh Boolean gives bare triangles. Each lies in one of the mesh that it came from, and takes its normals from that.
import { cross, dot, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Mesh, MeshPart } from '../mesh.ts';
import type { SolidMesh } from './mesh-boolean.ts';
import { partOfEachTriangle } from './shells.ts';

/** The weights of a triangle's corners for a point in it. */
function barycentric([a, b, c]: readonly Vec3[], point: Vec3): Vec3 {
  const normal = cross(subtract(b, a), subtract(c, a));
  const [first, second] = [
    [b, c],
    [c, a],
  ].map(([from, to]) => dot(normal, cross(subtract(from, point), subtract(to, point))) / dot(normal, normal));
  return Number.isFinite(first + second) ? [first, second, 1 - first - second] : [1, 0, 0];
}

/** One mesh of pieces whose tags are triangles of `source`. A part of which nothing is left is dropped. */
export function meshOfPieces(source: Mesh, solids: readonly Required<SolidMesh>[]): Mesh {
  const partOf = partOfEachTriangle(source);
  const byPart = source.parts.map((): [solid: number, triangle: number][] => []);
  solids.forEach(({ tags }, solid) => tags.forEach((tag, at) => byPart[partOf[tag]].push([solid, at])));
  const firstPoints = [0];
  for (const { points } of solids) firstPoints.push(firstPoints[firstPoints.length - 1] + points.length / 3);
  const points = new Float64Array(3 * firstPoints[solids.length]);
  solids.forEach((solid, at) => points.set(solid.points, 3 * firstPoints[at]));

  const [pointOf, normals, uvs, triangles]: number[][] = [[], [], [], []];
  const addVertex = (point: number, old: readonly number[]): number => {
    const weights = barycentric(
      old.map((vertex) => pointAt(source.points, source.pointOf[vertex])),
      pointAt(points, point),
    );
    const blend = (list: Float32Array, size: number, axis: number): number =>
      old.reduce((sum, vertex, at) => sum + weights[at] * list[size * vertex + axis], 0);
    normals.push(
      ...normalize([blend(source.normals, 3, 0), blend(source.normals, 3, 1), blend(source.normals, 3, 2)]),
    );
    uvs.push(blend(source.uvs, 2, 0), blend(source.uvs, 2, 1));
    return pointOf.push(point) - 1;
  };
  const parts = byPart.flatMap((pieces, part): MeshPart[] => {
    const [firstVertex, firstTriangle] = [pointOf.length, triangles.length / 3];
    // A part with a wall has a crease within it, so a point may have several vertices. The nearest old one tells which.
    const vertices = new Map<string, number>();
    for (const [solid, triangle] of pieces) {
      const { corners, tags } = solids[solid];
      const old = [...source.triangles.subarray(3 * tags[triangle], 3 * tags[triangle] + 3)];
      const places = old.map((vertex) => pointAt(source.points, source.pointOf[vertex]));
      for (const corner of corners.subarray(3 * triangle, 3 * triangle + 3)) {
        const point = firstPoints[solid] + corner;
        const weights = barycentric(places, pointAt(points, point));
        const key = `${point} ${old[weights.indexOf(Math.max(...weights))]}`;
        const vertex = vertices.get(key) ?? addVertex(point, old);
        vertices.set(key, vertex);
        triangles.push(vertex);
      }
    }
    const counts = { vertexCount: vertices.size, triangleCount: pieces.length };
    return pieces.length > 0
      ? [{ source: source.parts[part].source, firstVertex, firstTriangle, ...counts }]
      : [];
  });
  return {
    points,
    pointOf: Uint32Array.from(pointOf),
    normals: Float32Array.from(normals),
    uvs: Float32Array.from(uvs),
    triangles: Uint32Array.from(triangles),
    startsQuad: new Uint8Array(triangles.length / 3),
    parts,
  };
}
