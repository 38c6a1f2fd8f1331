import { binomial, fallingFactorial } from '../math/binomial.ts';
import { add, addScaled, pointAt, scale, type Vec3 } from '../math/vec3.ts';
import { tabulated } from '../support/lists.ts';
import { bernsteinDerivatives } from './bernstein.ts';
import {
  homogeneous,
  pointIndex,
  thirdParameter,
  type CurveNet,
  type Net,
  type PatchNet,
  type TensorNet,
  type TriangleNet,
} from './net.ts';

/** Entry [k][l] is ∂ᵏ⁺ˡS / ∂uᵏ∂vˡ, for k + l up to the order asked for; [0][0] is the point. */
export type Partials = readonly (readonly Vec3[])[];

type Lifted = [number, number, number, number];

/** Entry k is the k-th derivative; entry 0 is the point. */
export function curveDerivatives(net: CurveNet, t: number, order: number): Vec3[] {
  const origin = pointAt(net.points, 0);
  const lifted = homogeneous(net, origin);
  const table = tabulated(order + 1, (k) => [weightedSum(lifted, 0, bernsteinDerivatives(net.degree, t, k))]);
  return project(table, origin, net.weights !== undefined).map(([derivative]) => derivative);
}

export function patchDerivatives(net: PatchNet, u: number, v: number, order: number): Partials {
  const origin = pointAt(net.points, 0);
  const lifted = homogeneous(net, origin);
  const table =
    net.kind === 'tensor'
      ? tensorPartials(net, lifted, u, v, order)
      : trianglePartials(net, lifted, u, v, order);
  return project(table, origin, net.weights !== undefined);
}

/** All derivatives up to an order: by total order, and within one from the most in u to the most in v. */
export function listDerivatives(
  net: Net,
  u: number,
  v: number,
  order: number,
): { order: number[]; value: Vec3 }[] {
  if (net.kind === 'curve')
    return curveDerivatives(net, u, order)
      .map((value, k) => ({ order: [k], value }))
      .slice(1);
  const partials = patchDerivatives(net, u, v, order);
  return partials.flatMap((_, sum) =>
    sum === 0
      ? []
      : Array.from({ length: sum + 1 }, (__, l) => ({ order: [sum - l, l], value: partials[sum - l][l] })),
  );
}

function weightedSum(lifted: ArrayLike<number>, first: number, factors: Float64Array): Lifted {
  const sum: Lifted = [0, 0, 0, 0];
  for (let k = 0; k < factors.length; k++) {
    for (let axis = 0; axis < 4; axis++) sum[axis] += factors[k] * lifted[4 * (first + k) + axis];
  }
  return sum;
}

function tensorPartials(
  net: TensorNet,
  lifted: Float64Array,
  u: number,
  v: number,
  order: number,
): Lifted[][] {
  const [m, n] = net.degree;
  const alongU = tabulated(order + 1, (k) => bernsteinDerivatives(m, u, k));
  const table: Lifted[][] = alongU.map(() => []);
  const column = new Float64Array(4 * (m + 1));
  for (let l = 0; l <= order; l++) {
    const alongV = bernsteinDerivatives(n, v, l);
    for (let i = 0; i <= m; i++) column.set(weightedSum(lifted, i * (n + 1), alongV), 4 * i);
    for (let k = 0; k + l <= order; k++) table[k][l] = weightedSum(column, 0, alongU[k]);
  }
  return table;
}

/** ∂/∂u and ∂/∂v of a triangle are triangles of one degree less, on the differences of its points. */
function trianglePartials(
  net: TriangleNet,
  lifted: Float64Array,
  u: number,
  v: number,
  order: number,
): Lifted[][] {
  const table: Lifted[][] = [];
  let inU = lifted;
  for (let k = 0; k <= order; k++) {
    table.push([]);
    let inBoth = inU;
    for (let l = 0; k + l <= order; l++) {
      const degree = net.degree - k - l;
      const sum = degree < 0 ? [0, 0, 0, 0] : weightedSum(inBoth, 0, triangleBasis(degree, u, v));
      table[k].push(sum.map((value) => value * fallingFactorial(net.degree, k + l)) as Lifted);
      inBoth = triangleDifferences(inBoth, degree, 0, 1);
    }
    inU = triangleDifferences(inU, net.degree - k, 1, 0);
  }
  return table;
}

/** Bᵢⱼⁿ(u, v) = C(n, i)·C(n − i, j)·uⁱ vʲ wⁿ⁻ⁱ⁻ʲ, in the order of the net's points. */
export function triangleBasis(degree: number, u: number, v: number): Float64Array {
  const values = new Float64Array(((degree + 1) * (degree + 2)) / 2);
  const w = u + v > 1 ? 1 - u - v : thirdParameter(u, v);
  for (let i = 0, at = 0; i <= degree; i++) {
    for (let j = 0; i + j <= degree; j++) {
      values[at++] = binomial(degree, i) * binomial(degree - i, j) * u ** i * v ** j * w ** (degree - i - j);
    }
  }
  return values;
}

function triangleDifferences(lifted: Float64Array, degree: number, di: number, dj: number): Float64Array {
  const layout = { kind: 'triangle', degree } as const;
  const differences: number[] = [];
  for (let i = 0; i < degree; i++) {
    for (let j = 0; i + j < degree; j++) {
      const [from, to] = [4 * pointIndex(layout, i, j), 4 * pointIndex(layout, i + di, j + dj)];
      for (let axis = 0; axis < 4; axis++) differences.push(lifted[to + axis] - lifted[from + axis]);
    }
  }
  return Float64Array.from(differences);
}

/** Leibniz's rule on A = w·S, solved for the highest derivative of S. */
function project(table: Lifted[][], origin: Vec3, rational: boolean): Vec3[][] {
  const partials = table.map((row) => row.map(([x, y, z]): Vec3 => [x, y, z]));
  if (rational) {
    partials.forEach((row, k) =>
      row.forEach((numerator, l) => {
        let rest = numerator;
        for (let i = 0; i <= k; i++) {
          for (let j = i === 0 ? 1 : 0; j <= l; j++) {
            rest = addScaled(rest, partials[k - i][l - j], -binomial(k, i) * binomial(l, j) * table[i][j][3]);
          }
        }
        row[l] = scale(rest, 1 / table[0][0][3]);
      }),
    );
  }
  partials[0][0] = add(partials[0][0], origin);
  return partials;
}
