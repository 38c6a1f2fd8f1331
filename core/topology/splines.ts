// Paths and grids of patches as single B-splines, with as few knots as their continuity allows.
import { elevateCurve, elevateTensor } from '../bezier/elevate.ts';
import { weightAt, type ControlPoints, type TensorNet } from '../bezier/net.ts';
import { boundsOfPoints, diagonalOf } from '../math/bounds.ts';
import { distance, pointAt, setPointAt } from '../math/vec3.ts';
import { tabulated } from '../support/lists.ts';
import type { FaceSurface, Path } from './body.ts';

/** A knot goes only if that moves no control point by more than this share of the spline's size: by rounding. */
const REMOVAL = 1e-11;

/** Clamped: the first and the last knot stand `degree + 1` times. */
export interface Knots {
  readonly degree: number;
  readonly knots: readonly number[];
}

/** A curve has one basis, and a surface two. Its control points are listed with the last running fastest. */
export interface Spline extends ControlPoints {
  readonly bases: readonly Knots[];
  /** The widest gap between pieces that now share their control points. */
  readonly gap: number;
}

export const controlCount = ({ degree, knots }: Knots): number => knots.length - degree - 1;

/** A row of control points, as x, y, z and the weight of each. */
type Row = Float64Array;

/** (1 − t)·a + t·b in homogeneous space. */
function mixed(a: Row, b: Row, t: number): Row {
  const row = new Float64Array(a.length);
  for (let at = 0; at < a.length; at += 4) {
    const weight = (row[at + 3] = a[at + 3] + t * (b[at + 3] - a[at + 3]));
    for (let k = at; k < at + 3; k++) row[k] = a[k] + ((t * b[at + 3]) / weight) * (b[k] - a[k]);
  }
  return row;
}

/**
 * Takes out the last inner knot once, by undoing its insertion: Pᵢ = (1 − αᵢ)·Qᵢ₋₁ + αᵢ·Qᵢ. That is one equation more
 * than there are new rows Q, and the knot can go if it holds too. Each side is solved where its divisor is large.
 */
function removeKnot(rows: Row[], knots: number[], degree: number, times: number, tolerance: number): boolean {
  const place = knots.length - degree - 2;
  const [first, last] = [place - degree, place - times];
  const alpha = (i: number): number => (knots[place] - knots[i]) / (knots[i + degree + 1] - knots[i]);
  const [before, after] = [[rows[first - 1]], [rows[last + 1]]];
  let [low, high] = [first, last];
  for (; low < high && alpha(low) >= 0.5; low++)
    before.push(mixed(before[low - first], rows[low], 1 / alpha(low)));
  for (; high > low; high--) after.unshift(mixed(after[0], rows[high], 1 / (1 - alpha(high))));
  const [wanted, made] = [rows[low], [...before.slice(1), ...after.slice(0, -1)]];
  const holds = mixed(before[low - first], after[0], alpha(low)).every(
    (value, at) => Math.abs(value - wanted[at]) <= (at % 4 === 3 ? REMOVAL * value : tolerance),
  );
  if (!holds || made.some((row) => row.some((value, at) => at % 4 === 3 && !(value > 0)))) return false;
  rows.splice(first, last - first + 1, ...made);
  knots.splice(place, 1);
  return true;
}

/** From the rows of Bézier pieces end to end, which share their first and last. */
function leanRows(
  given: readonly Row[],
  breaks: readonly number[],
  degree: number,
  tolerance: number,
): [Row[], Knots] {
  const repeated = (value: number): number[] => Array<number>(degree + 1).fill(value);
  const [rows, knots] = [given.slice(0, degree + 1), [breaks[0], breaks[1]].flatMap(repeated)];
  for (let piece = 1; piece + 1 < breaks.length; piece++) {
    rows.push(...given.slice(piece * degree + 1, (piece + 1) * degree + 1));
    knots.splice(-1, 1, ...repeated(breaks[piece + 1]));
    for (let times = degree; times > 0 && removeKnot(rows, knots, degree, times, tolerance);) times--;
  }
  return [rows, { degree, knots }];
}

function transposed(rows: readonly Row[]): Row[] {
  return Array.from({ length: rows[0].length / 4 }, (_, j) => {
    const column = new Float64Array(4 * rows.length);
    rows.forEach((row, i) => column.set(row.subarray(4 * j, 4 * j + 4), 4 * i));
    return column;
  });
}

/** One net for a grid of nets of degree [m, n]. Each one's weights are scaled to meet those before it. */
function joinedRows(
  nets: readonly (readonly ControlPoints[])[],
  [m, n]: readonly number[],
): { rows: Row[]; gap: number } {
  const rows = Array.from(
    { length: nets.length * m + 1 },
    () => new Float64Array(4 * (nets[0].length * n + 1)),
  );
  let gap = 0;
  nets.forEach((line, i) =>
    line.forEach((net, j) => {
      const factor = i + j === 0 ? 1 : rows[i * m][4 * j * n + 3] / weightAt(net, 0);
      const size = i + j === 0 ? 0 : diagonalOf(boundsOfPoints(net.points));
      for (let index = 0; index < (m + 1) * (n + 1); index++) {
        const [row, at] = [rows[i * m + Math.floor(index / (n + 1))], 4 * (j * n + (index % (n + 1)))];
        const [point, weight] = [pointAt(net.points, index), factor * weightAt(net, index)];
        if (row[at + 3] === 0) row.set([...point, weight], at);
        else
          gap = Math.max(
            gap,
            distance(point, [row[at], row[at + 1], row[at + 2]]) + size * Math.abs(weight / row[at + 3] - 1),
          );
      }
    }),
  );
  return { rows, gap };
}

function controlOf(rows: readonly Row[]): ControlPoints {
  const count = (rows.length * rows[0].length) / 4;
  const [points, weights] = [new Float64Array(3 * count), new Float64Array(count)];
  let index = 0;
  for (const row of rows) {
    for (let at = 0; at < row.length; at += 4, index++) {
      setPointAt(points, index, [row[at], row[at + 1], row[at + 2]]);
      weights[index] = row[at + 3];
    }
  }
  return weights.every((weight) => weight === 1) ? { points } : { points, weights };
}

const toleranceOf = (rows: readonly Row[]): number =>
  REMOVAL * diagonalOf(boundsOfPoints(controlOf(rows).points));

/** A single Bézier piece is a spline as it is. */
function splineOfPiece(
  net: ControlPoints,
  degrees: readonly number[],
  breaks: readonly (readonly number[])[],
): Spline {
  const bases = degrees.map((degree, axis) => ({
    degree,
    knots: tabulated(2 * degree + 2, (at) => breaks[axis][Number(at > degree)]),
  }));
  const { points, weights } = net;
  return weights?.some((weight) => weight !== 1)
    ? { points, weights, bases, gap: 0 }
    : { points, bases, gap: 0 };
}

export function splineOfPath({ breaks, nets }: Path): Spline {
  if (nets.length === 1 && nets[0].degree > 0) return splineOfPiece(nets[0], [nets[0].degree], [breaks]);
  const degree = nets.reduce((most, net) => Math.max(most, net.degree), 1);
  const joined = joinedRows(
    nets.map((net) => [net.degree < degree ? elevateCurve(net, degree - net.degree) : net]),
    [degree, 0],
  );
  const [rows, basis] = leanRows(joined.rows, breaks, degree, toleranceOf(joined.rows));
  return { ...controlOf(rows), bases: [basis], gap: joined.gap };
}

export function splineOfSurface({ u, v, nets }: FaceSurface): Spline {
  const [[first]] = nets;
  if (u.length + v.length === 4 && !first.degree.includes(0))
    return splineOfPiece(first, first.degree, [u, v]);
  const [m, n] = [0, 1].map((axis) =>
    nets.flat().reduce((most, { degree }) => Math.max(most, degree[axis]), 1),
  );
  const raised = (net: TensorNet): TensorNet =>
    net.degree[0] === m && net.degree[1] === n
      ? net
      : elevateTensor(net, m - net.degree[0], n - net.degree[1]);
  const joined = joinedRows(
    nets.map((row) => row.map(raised)),
    [m, n],
  );
  const tolerance = toleranceOf(joined.rows);
  const [rows, inU] = leanRows(joined.rows, u, m, tolerance);
  const [columns, inV] = leanRows(transposed(rows), v, n, tolerance);
  return { ...controlOf(transposed(columns)), bases: [inU, inV], gap: joined.gap };
}
