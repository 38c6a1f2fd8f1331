// A grid of homogeneous points, and the least-squares fit of a spline to it, one direction after the other.
import type { Combination } from '../../bezier/combine.ts';
import { multiplyRows, type SparseRow } from '../../math/sparse/row.ts';
import { factorSkyline, solveSkyline, type SkylineFactors } from '../../math/sparse/skyline.ts';
import { distance, pointAt, setPointAt, type Vec3 } from '../../math/vec3.ts';
import { handleCount, type Axis } from './axis.ts';
import { rowHandles, withoutUnitWeights, type Pair, type Spline } from './spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

export interface Lattice {
  readonly rows: number;
  readonly columns: number;
  /** w·(P − origin) and w, row by row. */
  readonly values: Float64Array;
}

/** Where and how large the shapes of a lattice are. */
export interface Extent {
  readonly origin: Vec3;
  readonly size: number;
}

export function transposed({ rows, columns, values }: Lattice): Lattice {
  const turned = new Float64Array(values.length);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++)
      for (let k = 0; k < 4; k++) turned[4 * (j * rows + i) + k] = values[4 * (i * columns + j) + k];
  return { rows: columns, columns: rows, values: turned };
}

function offsetAt(values: Float64Array, at: number): Vec3 {
  const weight = values[4 * at + 3];
  return [values[4 * at] / weight, values[4 * at + 1] / weight, values[4 * at + 2] / weight];
}

/** How far apart two homogeneous points are. Weights that differ by a share count as that share of `size`. */
export function gapBetween(a: Float64Array, atA: number, b: Float64Array, atB: number, size: number): number {
  return Math.max(
    distance(offsetAt(a, atA), offsetAt(b, atB)),
    size * Math.abs(a[4 * atA + 3] / b[4 * atB + 3] - 1),
  );
}

function sparseRows(basis: readonly Combination[]): SparseRow[] {
  return basis.map((terms) => ({
    columns: terms.map(([handle]) => handle),
    values: terms.map(([, factor]) => factor),
  }));
}

/** The rows that these sums of a lattice's rows give. */
export function sumRows({ columns, values }: Lattice, basis: readonly Combination[]): Lattice {
  return { rows: basis.length, columns, values: multiplyRows(sparseRows(basis), values, 4 * columns) };
}

/** The handles whose sums `basis` come nearest to the rows of `data`. An open axis keeps the first and last row. */
export function fitRows(data: Lattice, axis: Axis, basis: readonly Combination[]): Lattice {
  const [count, width] = [handleCount(axis), 4 * data.columns];
  // The normal equations: each handle tests the error with its own column of the basis.
  const tests = Array.from({ length: count }, (): [number, number][] => []);
  basis.forEach((terms, row) => terms.forEach(([handle, factor]) => tests[handle].push([row, factor])));
  if (!axis.closed) [tests[0], tests[count - 1]] = [[[0, 1]], [[basis.length - 1, 1]]];
  const normal = tests.map((test): SparseRow => {
    const sums = new Map<number, number>();
    for (const [row, a] of test)
      for (const [handle, b] of basis[row]) sums.set(handle, (sums.get(handle) ?? 0) + a * b);
    return { columns: [...sums.keys()], values: [...sums.values()] };
  });
  const factors = factorSkyline(normal) as SkylineFactors;
  const solve = (sides: Float64Array): Float64Array =>
    solveSkyline(factors, multiplyRows(sparseRows(tests), sides, width), width);
  // A second pass on the residual wins back the digits that the normal equations lose.
  const first = solve(data.values);
  const reached = multiplyRows(sparseRows(basis), first, width);
  const correction = solve(data.values.map((value, at) => value - reached[at]));
  return { rows: count, columns: data.columns, values: first.map((value, at) => value + correction[at]) };
}

export function fitLattice(data: Lattice, axes: Pair<Axis>, bases: Pair<readonly Combination[]>): Lattice {
  return transposed(fitRows(transposed(fitRows(data, axes[0], bases[0])), axes[1], bases[1]));
}

/** The digits that a number keeps if it is a short decimal but for rounding. */
const SHORT_DIGITS = 8;

/** 20 for 19.999999999999996, so that a table of handles reads as it was typed. */
export function tidied(value: number, scale: number, tolerance: number = SPLINE_TOLERANCES.rounding): number {
  const decimals = Math.min(100, Math.max(0, SHORT_DIGITS - Math.ceil(Math.log10(scale))));
  const short = Number(value.toFixed(decimals)) + 0;
  return Math.abs(short - value) <= tolerance * scale ? short : value;
}

/** The spline with these handles. An end row that is one point to within `tolerance` becomes exactly one. */
export function splineOfLattice(
  { rows, columns, values }: Lattice,
  axes: Pair<Axis>,
  { origin, size }: Extent,
  tolerance: number,
): Spline {
  const [points, weights] = [new Float64Array(3 * rows * columns), new Float64Array(rows * columns)];
  weights.forEach((_, at) => {
    offsetAt(values, at).forEach((offset, k) => (points[3 * at + k] = tidied(origin[k] + offset, size || 1)));
    weights[at] = tidied(values[4 * at + 3], Math.abs(values[4 * at + 3]), SPLINE_TOLERANCES.sameSpan);
  });
  const spline = { axes, control: withoutUnitWeights({ points, weights }) };
  for (const way of [0, 1] as const)
    for (const row of axes[way].closed ? [] : [0, handleCount(axes[way]) - 1]) {
      const handles = rowHandles(spline, way, row);
      const pole = pointAt(points, handles[0]);
      if (handles.every((at) => distance(pointAt(points, at), pole) <= tolerance))
        for (const at of handles) setPointAt(points, at, pole);
    }
  return spline;
}
