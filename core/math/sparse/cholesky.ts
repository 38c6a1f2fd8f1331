// Sparse Cholesky factorisation, L·Lᵀ, of a Gram matrix with a damped diagonal. It is supernodal: each dense
// block of columns takes the updates of the earlier blocks that touch it, and is then factored.
import type { SparseRow } from './row.ts';
import { factorPattern, type FactorPattern, type Supernode } from './supernodes.ts';

export interface CholeskyFactor extends FactorPattern {
  readonly values: Float64Array;
}

/** A·Aᵀ, with each row's own entry first. */
function gramMatrix(rows: readonly SparseRow[], columnCount: number): SparseRow[] {
  const byColumn = Array.from({ length: columnCount }, () => ({ rows: [] as number[], by: [] as number[] }));
  rows.forEach(({ columns, values }, row) => {
    for (let k = 0; k < columns.length; k++) {
      byColumn[columns[k]].rows.push(row);
      byColumn[columns[k]].by.push(values[k]);
    }
  });
  const seenIn = new Int32Array(rows.length).fill(-1);
  const places = new Int32Array(rows.length);
  return rows.map((own, row) => {
    const [columns, values] = [[row], [0]];
    seenIn[row] = row;
    places[row] = 0;
    for (let k = 0; k < own.columns.length; k++) {
      const column = byColumn[own.columns[k]];
      for (let at = 0; at < column.rows.length; at++) {
        const other = column.rows[at];
        if (seenIn[other] !== row) {
          seenIn[other] = row;
          places[other] = columns.push(other) - 1;
          values.push(0);
        }
        values[places[other]] += own.values[k] * column.by[at];
      }
    }
    return { columns, values };
  });
}

/** Factors a block whose updates have all arrived. `least` has the smallest pivot allowed in each column. */
function factorBlock(
  values: Float64Array,
  { first, width, rows, start }: Supernode,
  least: Float64Array,
): void {
  for (let i = 0, row = start; i < rows.length; i++, row += width) {
    for (let j = 0, other = start; j < width && j <= i; j++, other += width) {
      let entry = values[row + j];
      for (let k = 0; k < j; k++) entry -= values[row + k] * values[other + k];
      // In exact arithmetic no pivot is below its damping; rounding can take that of a redundant row there.
      values[row + j] =
        j < i ? entry / values[other + j] : Math.sqrt(Math.max(Math.abs(entry), least[first + j]));
    }
  }
}

/**
 * Subtracts the products of the source's rows `from` onward with its rows `from` to `to`, which are columns of
 * the target. `offsets` says where the target keeps each row. Nearly all the time goes here, so it takes four
 * rows by two columns at once, which reads each number far less often.
 */
// prettier-ignore
function subtractBlock(
  values: Float64Array, source: Supernode, from: number, to: number, firstColumn: number, offsets: Int32Array,
): void {
  const { width, rows, start } = source;
  const last = rows.length - 1;
  for (let j = from; j < to; j += 2) {
    const pair = j + 1 < to;
    const p = start + j * width, q = pair ? p + width : p;
    const left = rows[j] - firstColumn, right = pair ? rows[j + 1] - firstColumn : 0;
    let i = j;
    for (; i + 3 <= last; i += 4) {
      const a = start + i * width, b = a + width, c = b + width, d = c + width;
      let ap = 0, bp = 0, cp = 0, dp = 0, aq = 0, bq = 0, cq = 0, dq = 0;
      for (let k = 0; k < width; k++) {
        const x = values[p + k], y = values[q + k];
        const va = values[a + k], vb = values[b + k], vc = values[c + k], vd = values[d + k];
        ap += va * x; bp += vb * x; cp += vc * x; dp += vd * x;
        aq += va * y; bq += vb * y; cq += vc * y; dq += vd * y;
      }
      const ta = offsets[rows[i]], tb = offsets[rows[i + 1]], tc = offsets[rows[i + 2]], td = offsets[rows[i + 3]];
      values[ta + left] -= ap; values[tb + left] -= bp; values[tc + left] -= cp; values[td + left] -= dp;
      if (!pair) continue;
      values[ta + right] -= aq; values[tb + right] -= bq; values[tc + right] -= cq; values[td + right] -= dq;
    }
    for (; i <= last; i++) {
      const a = start + i * width, target = offsets[rows[i]];
      let ap = 0, aq = 0;
      for (let k = 0; k < width; k++) { ap += values[a + k] * values[p + k]; aq += values[a + k] * values[q + k]; }
      values[target + left] -= ap;
      if (pair) values[target + right] -= aq;
    }
  }
}

/** Factors a symmetric, positive semidefinite matrix plus diag(damping). No row may list a column twice. */
export function factorSymmetric(matrix: readonly SparseRow[], damping: ArrayLike<number>): CholeskyFactor {
  const pattern = factorPattern(matrix.map(({ columns }) => columns));
  const { order, ranks, supernodes, supernodeOf } = pattern;
  const values = new Float64Array(pattern.valueCount);
  const least = Float64Array.from(order, (row) => damping[row]);
  const offsets = new Int32Array(order.length);
  /** For each supernode, the earlier ones that touch it, each with the first of its rows that does. */
  const updates = supernodes.map((): [Supernode, number][] => []);
  const passOn = (source: Supernode, from: number): void => {
    if (from < source.rows.length) updates[supernodeOf[source.rows[from]]].push([source, from]);
  };
  supernodes.forEach((supernode, index) => {
    const { first, width, rows, start } = supernode;
    for (let i = 0; i < rows.length; i++) offsets[rows[i]] = start + i * width;
    for (let j = 0; j < width; j++) {
      const own = matrix[order[first + j]];
      for (let at = 0; at < own.columns.length; at++) {
        const row = ranks[own.columns[at]];
        if (row >= first + j) values[offsets[row] + j] = own.values[at];
      }
      values[start + j * width + j] += least[first + j];
    }
    for (const [source, from] of updates[index]) {
      let to = from;
      while (to < source.rows.length && source.rows[to] < first + width) to++;
      subtractBlock(values, source, from, to, first, offsets);
      passOn(source, to);
    }
    factorBlock(values, supernode, least);
    passOn(supernode, width);
  });
  return { ...pattern, values };
}

/** Factors A·Aᵀ + diag(damping). */
export function factorGram(
  matrix: readonly SparseRow[],
  columnCount: number,
  damping: ArrayLike<number>,
): CholeskyFactor {
  return factorSymmetric(gramMatrix(matrix, columnCount), damping);
}

export function solveCholesky(
  { order, supernodes, values }: CholeskyFactor,
  rhs: Float64Array,
): Float64Array {
  const [work, result] = [new Float64Array(order.length), new Float64Array(order.length)];
  for (let k = 0; k < order.length; k++) work[k] = rhs[order[k]];
  for (const { first, width, rows, start } of supernodes) {
    for (let i = 0, row = start; i < rows.length; i++, row += width) {
      let value = work[rows[i]];
      for (let k = 0, end = Math.min(i, width); k < end; k++) value -= values[row + k] * work[first + k];
      work[rows[i]] = i < width ? value / values[row + i] : value;
    }
  }
  for (let index = supernodes.length - 1; index >= 0; index--) {
    const { first, width, rows, start } = supernodes[index];
    for (let i = rows.length - 1, row = start + i * width; i >= 0; i--, row -= width) {
      if (i < width) work[first + i] /= values[row + i];
      const value = work[rows[i]];
      for (let k = 0, end = Math.min(i, width); k < end; k++) work[first + k] -= values[row + k] * value;
    }
  }
  for (let k = 0; k < order.length; k++) result[order[k]] = work[k];
  return result;
}
