import { subtractRow } from '../lu.ts';
import type { SparseRow } from './row.ts';

/** A run of a row of L, up to the diagonal, or of a column of U, down to and with the diagonal. */
interface Run {
  readonly first: number;
  readonly values: Float64Array;
}

export interface SkylineFactors {
  readonly lower: readonly Run[];
  readonly upper: readonly Run[];
}

/**
 * A = L·U without pivoting, which is stable for the totally positive matrices of spline collocation. Each row
 * and column is stored from its first entry on, so a band takes linear time, also with the corners that a
 * closed spline adds. Undefined when a pivot vanishes.
 */
export function factorSkyline(rows: readonly SparseRow[]): SkylineFactors | undefined {
  const tops = rows.map((_, k) => k);
  rows.forEach((row, i) => row.columns.forEach((j) => (tops[j] = Math.min(tops[j], i))));
  const upper = tops.map((first, j) => ({ first, values: new Float64Array(j - first + 1) }));
  const lower = rows.map((row, i) => {
    const first = Math.min(i, ...row.columns);
    return { first, values: new Float64Array(i - first) };
  });
  rows.forEach(({ columns, values }, i) => {
    columns.forEach((j, k) => {
      if (j < i) lower[i].values[j - lower[i].first] += values[k];
      else upper[j].values[i - upper[j].first] += values[k];
    });
  });
  const pivot = (k: number): number => upper[k].values[k - upper[k].first];
  for (let k = 0; k < rows.length; k++) {
    const [row, column] = [lower[k], upper[k]];
    for (let j = row.first; j < k; j++)
      row.values[j - row.first] = (row.values[j - row.first] - overlap(row, upper[j], j)) / pivot(j);
    for (let i = column.first; i <= k; i++) column.values[i - column.first] -= overlap(lower[i], column, i);
    if (pivot(k) === 0 || !Number.isFinite(pivot(k))) return undefined;
  }
  return { lower, upper };
}

function overlap(row: Run, column: Run, end: number): number {
  let sum = 0;
  for (let k = Math.max(row.first, column.first); k < end; k++)
    sum += row.values[k - row.first] * column.values[k - column.first];
  return sum;
}

/** X with A·X = B, where B has `width` columns and is stored row by row. */
export function solveSkyline(
  { lower, upper }: SkylineFactors,
  sides: ArrayLike<number>,
  width: number,
): Float64Array {
  const x = Float64Array.from(sides);
  lower.forEach(({ first, values }, i) =>
    values.forEach((value, k) => subtractRow(x, width, i, first + k, value)),
  );
  for (let j = upper.length - 1; j >= 0; j--) {
    const { first, values } = upper[j];
    for (let at = j * width; at < (j + 1) * width; at++) x[at] /= values[j - first];
    for (let i = first; i < j; i++) subtractRow(x, width, i, j, values[i - first]);
  }
  return x;
}
