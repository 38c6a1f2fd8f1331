import { evenBasisTable } from '../../bezier/bernstein.ts';
import { emptyGrid, evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { dot, ORIGIN, pointAt, scale, setPointAt, type Vec3 } from '../../math/vec3.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';

type Weights = ArrayLike<number> | undefined;

/** The net P[i][j] = point(i, j), whose weights are products of one in u and one in v. */
export function tensorOf(
  degree: readonly [number, number],
  point: (i: number, j: number) => Vec3,
  inU?: Weights,
  inV?: Weights,
): TensorNet {
  const count = (degree[0] + 1) * (degree[1] + 1);
  const [points, weights] = [new Float64Array(3 * count), (inU ?? inV) && new Float64Array(count)];
  for (let i = 0, at = 0; i <= degree[0]; i++) {
    for (let j = 0; j <= degree[1]; j++, at++) {
      setPointAt(points, at, point(i, j));
      if (weights) weights[at] = (inU?.[i] ?? 1) * (inV?.[j] ?? 1);
    }
  }
  return { kind: 'tensor', degree, points, ...(weights && { weights }) };
}

/** The same patch with u running the other way, and so facing the other way. */
export function flipped(net: TensorNet): TensorNet {
  const width = net.degree[1] + 1;
  const turned = (values: Float64Array, rowLength: number): Float64Array => {
    const result = new Float64Array(values.length);
    for (let row = 0, from = values.length - rowLength; from >= 0; row += rowLength, from -= rowLength)
      for (let at = 0; at < rowLength; at++) result[row + at] = values[from + at];
    return result;
  };
  return {
    ...net,
    points: turned(net.points, 3 * width),
    ...(net.weights && { weights: turned(net.weights, width) }),
  };
}

const FACING_STEPS = 4;
/** So many patches are small enough for their control nets to stand for them. */
const MANY_PATCHES = 200;
/** Of the flux without its signs: a sum that the difference between nets and patches cannot turn. */
const CLEAR_SHARE = 0.02;

/** Whether many patches face away from their middle, by the cells of their control nets. Undefined if that is unclear. */
function netsFaceOutward(nets: readonly TensorNet[]): boolean | undefined {
  const origin = pointAt(nets[0].points, 0);
  const eachCell = (
    visit: (x: number, y: number, z: number, nx: number, ny: number, nz: number) => void,
  ): void => {
    for (const { degree, points: p } of nets) {
      const row = 3 * (degree[1] + 1);
      for (let i = 0; i < degree[0]; i++) {
        for (let a = i * row, end = a + row - 3; a < end; a += 3) {
          // The diagonals run from a to c and from b to d.
          const b = a + row,
            c = b + 3,
            d = a + 3;
          const sx = p[c] - p[a],
            sy = p[c + 1] - p[a + 1],
            sz = p[c + 2] - p[a + 2];
          const tx = p[d] - p[b],
            ty = p[d + 1] - p[b + 1],
            tz = p[d + 2] - p[b + 2];
          visit(
            p[a] + sx / 2 - origin[0],
            p[a + 1] + sy / 2 - origin[1],
            p[a + 2] + sz / 2 - origin[2],
            sy * tz - sz * ty,
            sz * tx - sx * tz,
            sx * ty - sy * tx,
          );
        }
      }
    }
  };
  // The moments in x, y and z, the area; then the flux, without its signs, and the spread about the middle.
  const sums = new Float64Array(7);
  eachCell((x, y, z, nx, ny, nz) => {
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    sums[0] += area * x;
    sums[1] += area * y;
    sums[2] += area * z;
    sums[3] += area;
  });
  const [mx, my, mz] = scale(pointAt(sums, 0), 1 / sums[3]);
  eachCell((x, y, z, nx, ny, nz) => {
    const flux = (x - mx) * nx + (y - my) * ny + (z - mz) * nz;
    sums[4] += flux;
    sums[5] += Math.abs(flux);
    sums[6] += Math.sqrt((nx * nx + ny * ny + nz * nz) * ((x - mx) ** 2 + (y - my) ** 2 + (z - mz) ** 2));
  });
  const isClear = Math.abs(sums[4]) > Math.max(CLEAR_SHARE * sums[5], CLEAR_SHARE ** 2 * sums[6]);
  return isClear ? sums[4] > 0 : undefined;
}

/** Patches that face one way, turned if need be to face away from their middle. A flat sheet faces up or front. */
export function facingOutward(nets: readonly TensorNet[]): TensorNet[] {
  const isOutward = nets.length >= MANY_PATCHES ? netsFaceOutward(nets) : undefined;
  if (isOutward !== undefined) return isOutward ? [...nets] : nets.map(flipped);
  const count = (FACING_STEPS + 1) ** 2;
  const grid = emptyGrid(count);
  const { positions, normals, densities } = grid;
  const origin = nets.length > 0 ? pointAt(nets[0].points, 0) : ORIGIN;
  // For each sample: x, y and z from the origin, and its area. The sums are weighted by area.
  const samples = new Float64Array(4 * count * nets.length);
  const [moment, facing] = [new Float64Array(3), new Float64Array(3)];
  let [total, flux, at] = [0, 0, 0];
  for (const net of nets) {
    evaluateGrid(
      net,
      evenBasisTable(net.degree[0], FACING_STEPS),
      evenBasisTable(net.degree[1], FACING_STEPS),
      grid,
    );
    for (let sample = 0; sample < count; sample++, at += 4) {
      const area = densities[sample];
      for (let axis = 0; axis < 3; axis++) {
        const offset = positions[3 * sample + axis] - origin[axis];
        samples[at + axis] = offset;
        moment[axis] += area * offset;
        facing[axis] += area * normals[3 * sample + axis];
        flux += area * offset * normals[3 * sample + axis];
      }
      samples[at + 3] = area;
      total += area;
    }
  }
  const middle = scale(pointAt(moment, 0), 1 / total);
  let spread = 0;
  for (at = 0; at < samples.length; at += 4)
    spread +=
      samples[at + 3] *
      Math.sqrt(
        (samples[at] - middle[0]) ** 2 +
          (samples[at + 1] - middle[1]) ** 2 +
          (samples[at + 2] - middle[2]) ** 2,
      );
  const bulge = flux - dot(middle, pointAt(facing, 0));
  const isFlat = Math.abs(bulge) <= CONSTRUCTION_TOLERANCES.flat * spread;
  return (isFlat ? dot(pointAt(facing, 0), [1, -2, 4]) : bulge) < 0 ? nets.map(flipped) : [...nets];
}
