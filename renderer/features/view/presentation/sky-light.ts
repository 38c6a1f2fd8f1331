// Soft shadows for a wide light overhead. The model is put into a grid of cells, and light from many directions is
// carried down through that layer by layer. It costs no draw call, and holds for every position of the camera.
import { diagonalOf, type Bounds } from '../../../../core/math/bounds.ts';
import { addScaled, distance, lerp, pointAt, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import type { Triangles } from '../../../../core/mesh/plane-cut.ts';

export interface SkyLight {
  /** The lowest corner of the grid. The ground is level with it. */
  readonly corner: Vec3;
  readonly cell: number;
  readonly counts: Vec3;
  /** From 0 to 255, how much of the light reaches each cell; x runs fastest, then y. */
  readonly values: Uint8Array;
}

const MOST_CELLS = 300_000;
const MOST_CELLS_ACROSS = 160;
const DIRECTIONS = 28;

/** The tangent of the light's angular radius. Much more than a cell a layer, and light would pass through walls. */
const WIDEST_SLOPE = 1.1;

/** The light's middle is a little in front and to the left, so that the shadow does not hide under the model. */
const LEAN = [-0.1, -0.05] as const;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function gridAround(bounds: Bounds): Omit<SkyLight, 'values'> {
  const [size, diagonal] = [subtract(bounds.max, bounds.min), diagonalOf(bounds)];
  const margin = 0.1 * diagonal + 0.7 * size[2];
  const sides = [size[0] + 2 * margin, size[1] + 2 * margin, size[2]];
  const cell = Math.max(
    Math.cbrt((sides[0] * sides[1] * sides[2]) / MOST_CELLS),
    Math.max(...sides) / MOST_CELLS_ACROSS,
  );
  const count = (axis: number): number => Math.ceil(sides[axis] / cell) + (axis === 2 ? 3 : 0);
  return { corner: addScaled(bounds.min, [1, 1, 0], -margin), cell, counts: [count(0), count(1), count(2)] };
}

/** Calls back with points all over a triangle, no farther apart than `step`. */
function sample(corners: Vec3[], step: number, take: (point: Vec3) => void): void {
  // Rows run parallel to the shortest side, so that a sliver gets few points.
  const lengths = corners.map((_, at) => distance(corners[(at + 1) % 3], corners[(at + 2) % 3]));
  const shortest = lengths.indexOf(Math.min(...lengths));
  const [apex, left, right] = [0, 1, 2].map((by) => corners[(shortest + by) % 3]);
  const rows = Math.ceil(Math.max(...lengths) / step);
  for (let row = 0.5; row < rows; row++) {
    const [start, end] = [lerp(apex, left, row / rows), lerp(apex, right, row / rows)];
    const count = Math.max(1, Math.ceil((lengths[shortest] * row) / rows / step));
    for (let at = 0.5; at < count; at++) take(lerp(start, end, at / count));
  }
}

/** Averages each value with those `stride` before and after it, in a run of `count`. */
function blur(values: Float32Array, stride: number, count: number): Float32Array {
  const blurred = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const place = Math.floor(at / stride) % count;
    const before = values[place > 0 ? at - stride : at];
    blurred[at] = (before + values[at] + values[place < count - 1 ? at + stride : at]) / 3;
  }
  return blurred;
}

/** Adds to `total` the light that comes from the cell `[dx, dy]` away in the layer above. */
function shine(
  clear: Uint8Array,
  [nx, ny, nz]: Vec3,
  [dx, dy]: readonly number[],
  total: Float32Array,
): void {
  // A rim of two cells that are always lit saves testing for the grid's sides.
  const width = nx + 4;
  let [above, below] = [0, 1].map(() => new Float32Array(width * (ny + 4)).fill(1));
  const [s, t] = [dx - Math.floor(dx), dy - Math.floor(dy)];
  const shift = Math.floor(dy) * width + Math.floor(dx);
  for (let z = nz - 1; z >= 0; z--) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0, at = (z * ny + y) * nx, own = (y + 2) * width + 2; x < nx; x++, at++, own++) {
        const from = own + shift;
        const light =
          (1 - t) * ((1 - s) * above[from] + s * above[from + 1]) +
          t * ((1 - s) * above[from + width] + s * above[from + width + 1]);
        total[at] += light;
        below[own] = light * clear[at];
      }
    }
    [above, below] = [below, above];
  }
}

/** `bounds` is the box of the meshes. It yields often, so that it can be done in slices. */
export function* skyLightOn(
  meshes: readonly Triangles[],
  bounds: Bounds,
  casts: (point: Vec3) => boolean,
): Generator<void, SkyLight> {
  const { corner, cell, counts } = gridAround(bounds);
  const [nx, ny, nz] = counts;
  const clear = new Uint8Array(nx * ny * nz).fill(1);
  const block = (point: Vec3): void => {
    const place = (axis: number): number => Math.max(0, Math.floor((point[axis] - corner[axis]) / cell));
    // What lies on the ground still shades it.
    if (casts(point)) clear[(Math.max(1, place(2)) * ny + place(1)) * nx + place(0)] = 0;
  };
  for (const { positions, indices } of meshes) {
    for (let at = 0; at < indices.length; at += 3) {
      if (at % 600 === 0) yield;
      sample(
        [0, 1, 2].map((k) => pointAt(positions, indices[at + k])),
        cell / 2,
        block,
      );
    }
  }

  let total: Float32Array = new Float32Array(clear.length);
  for (let at = 0; at < DIRECTIONS; at++) {
    yield;
    const [slope, turn] = [WIDEST_SLOPE * Math.sqrt((at + 0.5) / DIRECTIONS), at * GOLDEN_ANGLE];
    shine(clear, counts, [LEAN[0] + slope * Math.cos(turn), LEAN[1] + slope * Math.sin(turn)], total);
  }
  for (const [stride, count] of [
    [1, nx],
    [nx, ny],
    [nx * ny, nz],
  ]) {
    yield;
    total = blur(total, stride, count);
  }
  return { corner, cell, counts, values: new Uint8Array(total.map((sum) => (255 * sum) / DIRECTIONS + 0.5)) };
}
