import { basisTable, evenBasisTable } from '../../bezier/bernstein.ts';
import { emptyGrid, evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { gaussRule } from '../../math/quadrature.ts';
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

/** Patches that face one way, turned if need be to face away from their middle. A flat sheet faces up or front. */
export function facingOutward(nets: readonly TensorNet[]): TensorNet[] {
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

/** Whether a closed surface faces into what it encloses: the sign of ∬ (S − origin)·(Su × Sv), by Gauss's rule. */
export function facesInward(nets: readonly TensorNet[]): boolean {
  const origin = pointAt(nets[0].points, 0);
  const highest = nets.reduce((most, { degree }) => Math.max(most, ...degree), 0);
  const { nodes, weights } = gaussRule(highest + 2);
  const tables = Array.from({ length: highest + 1 }, (_, degree) => basisTable(degree, nodes));
  const grid = emptyGrid(nodes.length ** 2);
  const { positions, normals, densities } = grid;
  let flux = 0;
  for (const net of nets) {
    evaluateGrid(net, tables[net.degree[0]], tables[net.degree[1]], grid);
    for (let at = 0; at < densities.length; at++) {
      const area = weights[Math.floor(at / nodes.length)] * weights[at % nodes.length] * densities[at];
      for (let axis = 0; axis < 3; axis++)
        flux += area * (positions[3 * at + axis] - origin[axis]) * normals[3 * at + axis];
    }
  }
  return flux < 0;
}
