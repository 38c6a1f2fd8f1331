import { distance, lerp, normalize, pointAt, type Vec3 } from '../../math/vec3.ts';
import type { Mesh, MeshPart } from '../mesh.ts';

/** The same shape with its edges halved until none is longer than `longest`. Undefined if that takes over `most` triangles. */
export function subdivided(mesh: Mesh, longest: number, most: number): Mesh | undefined {
  const points = Array.from(mesh.points);
  const [pointOf, normals, uvs, triangles]: number[][] = [[], [], [], []];
  const middlePoints = new Map<string, number>();
  const keyOf = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const placeOf = (vertex: number): Vec3 => pointAt(points, pointOf[vertex]);

  const parts = mesh.parts.map(({ source, ...old }): MeshPart => {
    const [firstVertex, firstTriangle] = [pointOf.length, triangles.length / 3];
    for (let vertex = old.firstVertex; vertex < old.firstVertex + old.vertexCount; vertex++) {
      pointOf.push(mesh.pointOf[vertex]);
      normals.push(...pointAt(mesh.normals, vertex));
      uvs.push(mesh.uvs[2 * vertex], mesh.uvs[2 * vertex + 1]);
    }
    const middles = new Map<string, number>();
    const middleOf = (a: number, b: number): number => {
      const known = middles.get(keyOf(a, b));
      if (known !== undefined) return known;
      const key = keyOf(pointOf[a], pointOf[b]);
      const point = middlePoints.get(key) ?? points.push(...lerp(placeOf(a), placeOf(b), 0.5)) / 3 - 1;
      middlePoints.set(key, point);
      normals.push(...normalize(lerp(pointAt(normals, a), pointAt(normals, b), 0.5)));
      uvs.push((uvs[2 * a] + uvs[2 * b]) / 2, (uvs[2 * a + 1] + uvs[2 * b + 1]) / 2);
      middles.set(keyOf(a, b), pointOf.length);
      return pointOf.push(point) - 1;
    };
    // Whether an edge is halved depends on that edge alone, so neighbours agree.
    const split = (corners: readonly number[]): void => {
      const lengths = corners.map((from, k) => distance(placeOf(from), placeOf(corners[(k + 1) % 3])));
      const k = lengths.indexOf(Math.max(...lengths));
      if (!(lengths[k] > longest) || triangles.length > 3 * most) return void triangles.push(...corners);
      const [a, b, c] = [0, 1, 2].map((step) => corners[(k + step) % 3]);
      const middle = middleOf(a, b);
      split([a, middle, c]);
      split([middle, b, c]);
    };
    for (let at = 3 * old.firstTriangle; at < 3 * (old.firstTriangle + old.triangleCount); at += 3)
      split([0, 1, 2].map((k) => mesh.triangles[at + k] - old.firstVertex + firstVertex));
    return {
      source,
      firstVertex,
      vertexCount: pointOf.length - firstVertex,
      firstTriangle,
      triangleCount: triangles.length / 3 - firstTriangle,
    };
  });
  if (triangles.length > 3 * most) return undefined;
  return {
    points: Float64Array.from(points),
    pointOf: Uint32Array.from(pointOf),
    normals: Float32Array.from(normals),
    uvs: Float32Array.from(uvs),
    triangles: Uint32Array.from(triangles),
    startsQuad: new Uint8Array(triangles.length / 3),
    parts,
  };
}
