import { ORIGIN, type Vec3 } from '../math/vec3.ts';

/** Control points as x, y, z, not multiplied by their weights. A polynomial net has no weights. */
export interface ControlPoints {
  readonly points: Float64Array;
  readonly weights?: Float64Array;
}

export interface CurveNet extends ControlPoints {
  readonly kind: 'curve';
  readonly degree: number;
}

/** P[i][j] stands at i·(n + 1) + j for degree [m, n]; i runs along u. */
export interface TensorNet extends ControlPoints {
  readonly kind: 'tensor';
  readonly degree: readonly [number, number];
}

/** P[i][j], i + j ≤ n, goes with uⁱ vʲ (1 − u − v)ⁿ⁻ⁱ⁻ʲ. Row i has n − i + 1 points. */
export interface TriangleNet extends ControlPoints {
  readonly kind: 'triangle';
  readonly degree: number;
}

export type PatchNet = TensorNet | TriangleNet;

/** The one working form: a rational Bernstein net. Nets are never changed in place. */
export type Net = CurveNet | PatchNet;

export type Direction = 'u' | 'v';

/** How the points of a net, or of a shape in the document, are laid out. */
export type Layout =
  | Pick<CurveNet, 'kind' | 'degree'>
  | Pick<TensorNet, 'kind' | 'degree'>
  | Pick<TriangleNet, 'kind' | 'degree'>;

/** The number of values of i. A curve has one point in each row. */
export function rowCount(layout: Layout): number {
  return (layout.kind === 'tensor' ? layout.degree[0] : layout.degree) + 1;
}

/** The number of values of j in row i. */
export function rowLength(layout: Layout, i: number): number {
  if (layout.kind === 'curve') return 1;
  return layout.kind === 'tensor' ? layout.degree[1] + 1 : layout.degree - i + 1;
}

export function pointIndex(layout: Layout, i: number, j: number): number {
  if (layout.kind === 'triangle') return (i * (2 * layout.degree + 3 - i)) / 2 + j;
  return i * rowLength(layout, i) + j;
}

/** The [i, j] of a point; the inverse of `pointIndex`. */
export function pointPlace(layout: Layout, index: number): [number, number] {
  let i = 0;
  while (i + 1 < rowCount(layout) && pointIndex(layout, i + 1, 0) <= index) i++;
  return [i, index - pointIndex(layout, i, 0)];
}

export function pointCount(layout: Layout): number {
  return pointIndex(layout, rowCount(layout), 0);
}

export function sameLayout(a: Layout, b: Layout): boolean {
  if (a.kind === 'tensor' && b.kind === 'tensor')
    return a.degree[0] === b.degree[0] && a.degree[1] === b.degree[1];
  return a.kind === b.kind && a.degree === b.degree;
}

export function weightAt(net: { readonly weights?: ArrayLike<number> }, index: number): number {
  return net.weights ? net.weights[index] : 1;
}

/** The points at `indices`, in that order, bit for bit. */
export function pickPoints(net: ControlPoints, indices: readonly number[]): ControlPoints {
  const points = new Float64Array(3 * indices.length);
  indices.forEach((from, to) => {
    for (let axis = 0; axis < 3; axis++) points[3 * to + axis] = net.points[3 * from + axis];
  });
  const { weights } = net;
  return weights ? { points, weights: Float64Array.from(indices, (index) => weights[index]) } : { points };
}

/** w·(P − origin) and w, four numbers a point. An origin on the net keeps digits far from (0, 0, 0). */
export function homogeneous(net: ControlPoints, origin: Vec3 = ORIGIN): Float64Array {
  const count = net.points.length / 3;
  const lifted = new Float64Array(4 * count);
  for (let index = 0; index < count; index++) {
    const weight = weightAt(net, index);
    for (let axis = 0; axis < 3; axis++) {
      lifted[4 * index + axis] = weight * (net.points[3 * index + axis] - origin[axis]);
    }
    lifted[4 * index + 3] = weight;
  }
  return lifted;
}

/** The legs of the control polygon or net, as pairs of point indices. */
export function netLegs(layout: Layout): [number, number][] {
  const legs: [number, number][] = [];
  for (let i = 0; i < rowCount(layout); i++) {
    for (let j = 0; j < rowLength(layout, i); j++) {
      const here = pointIndex(layout, i, j);
      const hasNextRow = i + 1 < rowCount(layout);
      if (j > 0) legs.push([here - 1, here]);
      if (hasNextRow && j < rowLength(layout, i + 1)) legs.push([here, pointIndex(layout, i + 1, j)]);
      if (layout.kind === 'triangle' && j > 0) legs.push([here, pointIndex(layout, i + 1, j - 1)]);
    }
  }
  return legs;
}

/** A triangle's w = 1 − u − v, not below 0, in an order that is exact where w is small. */
export function thirdParameter(u: number, v: number): number {
  const larger = Math.max(u, v);
  return Math.max(0, larger >= 0.5 ? 1 - larger - Math.min(u, v) : 0.5 - u + (0.5 - v));
}
