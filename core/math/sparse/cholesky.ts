import { dissectionOrder } from './dissection.ts';
import type { SparseRow } from './row.ts';

/** L·D·Lᵀ in the order of elimination. Column k of L, below its unit diagonal, begins at `starts[k]`. */
export interface GramFactor {
  readonly order: readonly number[];
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly diagonal: Float64Array;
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

/** The elimination tree, and where each column of L begins. */
function analyse(
  gram: readonly SparseRow[],
  order: readonly number[],
  rank: Int32Array,
): { parents: Int32Array; starts: Int32Array } {
  const size = order.length;
  const parents = new Int32Array(size).fill(-1);
  const starts = new Int32Array(size + 1);
  const visited = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    visited[k] = k;
    for (const column of gram[order[k]].columns) {
      for (let i = rank[column]; i < k && visited[i] !== k; i = parents[i]) {
        if (parents[i] < 0) parents[i] = k;
        starts[i + 1]++;
        visited[i] = k;
      }
    }
  }
  for (let k = 0; k < size; k++) starts[k + 1] += starts[k];
  return { parents, starts };
}

/** Nearly all the time goes here. As a function of its own it is compiled within the first drag. */
function subtractColumn(
  work: Float64Array,
  rows: Int32Array,
  values: Float64Array,
  from: number,
  to: number,
  factor: number,
): void {
  for (let at = from; at < to; at++) work[rows[at]] -= values[at] * factor;
}

/** Factors A·Aᵀ + diag(damping), a row of L at a time. */
export function factorGram(
  matrix: readonly SparseRow[],
  columnCount: number,
  damping: readonly number[],
): GramFactor {
  const gram = gramMatrix(matrix, columnCount);
  const order = dissectionOrder(gram.map(({ columns }) => columns));
  const size = order.length;
  const rank = new Int32Array(size);
  order.forEach((row, k) => (rank[row] = k));
  const { parents, starts } = analyse(gram, order, rank);
  const [rows, values] = [new Int32Array(starts[size]), new Float64Array(starts[size])];
  const [diagonal, work] = [new Float64Array(size), new Float64Array(size)];
  const [ends, visited, stack] = [starts.slice(), new Int32Array(size), new Int32Array(size)];
  for (let k = 0; k < size; k++) {
    const own = gram[order[k]];
    let top = size;
    visited[k] = k;
    for (let at = 1; at < own.columns.length; at++) {
      let i = rank[own.columns[at]];
      if (i > k) continue;
      work[i] = own.values[at];
      let depth = 0;
      for (; visited[i] !== k; i = parents[i]) {
        stack[depth++] = i;
        visited[i] = k;
      }
      while (depth > 0) stack[--top] = stack[--depth];
    }
    let pivot = own.values[0] + damping[order[k]];
    for (; top < size; top++) {
      const i = stack[top];
      const entry = work[i];
      const end = ends[i]++;
      work[i] = 0;
      subtractColumn(work, rows, values, starts[i], end, entry);
      rows[end] = k;
      values[end] = entry / diagonal[i];
      pivot -= values[end] * entry;
    }
    // In exact arithmetic no pivot is below its damping; rounding can take that of a redundant row there.
    diagonal[k] = Math.max(Math.abs(pivot), damping[order[k]]);
  }
  return { order, starts, rows, values, diagonal };
}

export function solveGram(
  { order, starts, rows, values, diagonal }: GramFactor,
  side: Float64Array,
): Float64Array {
  const size = order.length;
  const [work, result] = [new Float64Array(size), new Float64Array(size)];
  for (let k = 0; k < size; k++) work[k] = side[order[k]];
  for (let k = 0; k < size; k++) {
    const value = work[k];
    if (value !== 0) subtractColumn(work, rows, values, starts[k], starts[k + 1], value);
  }
  for (let k = size - 1; k >= 0; k--) {
    let value = work[k] / diagonal[k];
    for (let at = starts[k], end = starts[k + 1]; at < end; at++) value -= values[at] * work[rows[at]];
    work[k] = value;
    result[order[k]] = value;
  }
  return result;
}
