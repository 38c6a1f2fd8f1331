import type { Vec3 } from '../../../core/math/vec3.ts';
import type { PackedGeometry } from './packed-geometry.ts';

/** x, y, z for each point. */
export type Polyline = ArrayLike<number>;

export interface Triangles {
  readonly positions: ArrayLike<number>;
  readonly normals?: ArrayLike<number>;
  readonly uvs?: ArrayLike<number>;
  readonly indices: Uint32Array;
}

export const SURFACE_ATTRIBUTES = { position: 3, normal: 3, uv: 2, row: 1 } as const;

/** Added to the row of a line that is no crease. */
const SMOOTH_MARK = 0.25;

const QUAD = [0, 1, 2, 2, 1, 3];
const SIDES = [1, -1, 2, -2];
let quads = new Uint32Array(0);

function quadIndices(count: number): Uint32Array {
  if (quads.length < 6 * count)
    quads = new Uint32Array(12 * count).map((_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]);
  return quads.subarray(0, 6 * count);
}

/** For a geometry with `LINE_ATTRIBUTES`. The origin is subtracted while the numbers are still doubles. */
export function putLines(
  geometry: PackedGeometry,
  key: number,
  lines: readonly Polyline[],
  origin: Vec3,
  row: number = 0,
  smooth?: readonly boolean[],
): void {
  const segments = lines.reduce((sum, line) => sum + Math.max(0, line.length / 3 - 1), 0);
  const vertices = geometry.put(key, 4 * segments, quadIndices(segments));
  let at = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const marked = smooth?.[index] ? row + SMOOTH_MARK : row;
    for (let start = 0; start + 3 < line.length; start += 3) {
      for (let corner = 0; corner < 4; corner++, at += geometry.stride) {
        const here = corner < 2 ? start : start + 3;
        const there = corner < 2 ? start + 3 : start;
        for (let axis = 0; axis < 3; axis++) {
          vertices[at + axis] = line[here + axis] - origin[axis];
          vertices[at + 3 + axis] = line[there + axis] - origin[axis];
        }
        vertices[at + 6] = SIDES[corner];
        vertices[at + 7] = marked;
      }
    }
  }
}

/** For a geometry with `SURFACE_ATTRIBUTES`. */
export function putTriangles(
  geometry: PackedGeometry,
  key: number,
  mesh: Triangles,
  origin: Vec3,
  row: number = 0,
): void {
  const { positions, normals, uvs, indices } = mesh;
  const count = positions.length / 3;
  const vertices = geometry.put(key, count, indices);
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += geometry.stride) {
    for (let axis = 0; axis < 3; axis++) {
      vertices[at + axis] = positions[3 * vertex + axis] - origin[axis];
      vertices[at + 3 + axis] = normals ? normals[3 * vertex + axis] : 0;
    }
    vertices[at + 6] = uvs ? uvs[2 * vertex] : 0;
    vertices[at + 7] = uvs ? uvs[2 * vertex + 1] : 0;
    vertices[at + 8] = row;
  }
}
