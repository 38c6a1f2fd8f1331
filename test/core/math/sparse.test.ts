import { expect, test } from 'vitest';
import { factorLu, solveLu } from '../../../core/math/lu.ts';
import { factorGram, solveCholesky } from '../../../core/math/sparse/cholesky.ts';
import { minimumDegreeOrder } from '../../../core/math/sparse/minimum-degree.ts';
import { dotRow, multiplyRows, sparseRowOf } from '../../../core/math/sparse/row.ts';
import { factorSkyline, solveSkyline } from '../../../core/math/sparse/skyline.ts';
import { expectClose } from '../../support/close.ts';
import { seeded } from '../../support/random.ts';

const range = (count) => Array.from({ length: count }, (_, k) => k);
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

/** The differences along the edges of a square grid: each cell makes one of them redundant. */
function gridDifferences(side) {
  return range(side * side).flatMap((at) =>
    [at % side < side - 1 && at + 1, at + side < side * side && at + side]
      .filter(Boolean)
      .map((next) => ({ columns: [at, next], values: [1, -1] })),
  );
}

test('a sparse row keeps the nonzero entries, and a repeated column counts as the sum', () => {
  expect(sparseRowOf([0, 2, 0, -1], 3, 10)).toEqual({ columns: [11, 13], values: [6, -3] });
  const row = { columns: [0, 1, 0], values: [1, 10, 2] };
  expect(dotRow(row, Float64Array.of(5, 7))).toBe(85);
  expect([...multiplyRows([row, sparseRowOf([0, 0])], [1, 2, 3, 4], 2)]).toEqual([33, 46, 0, 0]);
});

test.each([1, 7, 40, 150])('Cholesky agrees with dense LU on A·Aᵀ + D of %i rows', (size) => {
  const random = seeded(size);
  const dense = range(size).map((i) =>
    range(size + 9).map((j) => (Math.abs(i - j) < 3 || random() < 0.02 ? random() - 0.5 : 0)),
  );
  const damping = range(size).map(() => 0.01 + random());
  const rhs = Float64Array.from(range(size), random);
  const gram = dense.flatMap((a, i) => dense.map((b, j) => dot(a, b) + (i === j ? damping[i] : 0)));
  const rows = dense.map((row) => sparseRowOf(row));
  expectClose(
    solveCholesky(factorGram(rows, size + 9, damping), rhs),
    solveLu(factorLu(gram, size), rhs),
    1e-11,
  );
});

test('with redundant rows, a little damping gives the solution of least norm', () => {
  const rows = gridDifferences(12);
  const heights = Float64Array.from(range(144), seeded(3));
  const factor = factorGram(rows, 144, Array(rows.length).fill(1e-12));
  const multipliers = solveCholesky(factor, multiplyRows(rows, heights, 1));
  const solution = new Float64Array(144);
  rows.forEach(({ columns, values }, i) =>
    columns.forEach((column, k) => (solution[column] += values[k] * multipliers[i])),
  );
  const mean = heights.reduce((sum, height) => sum + height) / 144;
  expectClose(
    solution,
    heights.map((height) => height - mean),
    1e-9,
  );
});

test('minimum degree orders every node once, and leaves the hub of a star for the end', () => {
  const star = [range(50), ...range(49).map(() => [0])];
  const order = minimumDegreeOrder([...star, [], [52], [51]]);
  expect([...order].sort((a, b) => a - b)).toEqual(range(53));
  expect(order.filter((node) => node < 50).indexOf(0)).toBeGreaterThanOrEqual(48);
});

test('the factor of a grid is far sparser than its band', () => {
  const rows = gridDifferences(60);
  const { values } = factorGram(rows, 3600, Array(rows.length).fill(1));
  expect(values.length).toBeLessThan((rows.length * 120) / 3);
});

test.each([false, true])('skyline LU solves spline collocation, closed: %s', (closed) => {
  const size = 30;
  const dense = range(size).map((i) =>
    range(size).map((j) => {
      const apart = Math.abs(i - j);
      return apart === 0 ? 4 : apart === 1 || (closed && apart === size - 1) ? 1 + j / size : 0;
    }),
  );
  const rhs = Float64Array.from(range(2 * size), seeded(5));
  const factors = factorSkyline(dense.map((row) => sparseRowOf(row)));
  expectClose(solveSkyline(factors, rhs, 2), solveLu(factorLu(dense.flat(), size), rhs, 2), 1e-14);
});

test('skyline LU adds up a repeated column, and reports a vanishing pivot', () => {
  expect([...solveSkyline(factorSkyline([{ columns: [0, 0], values: [1, 3] }]), [2], 1)]).toEqual([0.5]);
  expect(factorSkyline([sparseRowOf([1, 2]), sparseRowOf([2, 4])])).toBeUndefined();
});
