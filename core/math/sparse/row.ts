/** The nonzero entries of one row of a matrix. A column that is listed twice counts as the sum. */
export interface SparseRow {
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

/** The nonzero entries of `dense`, times `scale`, with its first entry in column `firstColumn`. */
export function sparseRowOf(dense: ArrayLike<number>, scale: number = 1, firstColumn: number = 0): SparseRow {
  const [columns, values]: number[][] = [[], []];
  for (let k = 0; k < dense.length; k++) {
    if (dense[k] === 0) continue;
    columns.push(firstColumn + k);
    values.push(scale * dense[k]);
  }
  return { columns, values };
}

export function dotRow({ columns, values }: SparseRow, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += values[k] * vector[columns[k]];
  return sum;
}

/** Adds `factor` times a row to a dense vector whose first entry is column `firstColumn`. */
export function addRow(
  into: Float64Array,
  { columns, values }: SparseRow,
  factor: number,
  firstColumn: number = 0,
): void {
  for (let k = 0; k < columns.length; k++) into[columns[k] - firstColumn] += factor * values[k];
}

/** The product of a sparse matrix and a dense one that has `width` columns and is stored row by row. */
export function multiplyRows(
  rows: readonly SparseRow[],
  dense: ArrayLike<number>,
  width: number,
): Float64Array {
  const product = new Float64Array(rows.length * width);
  rows.forEach(({ columns, values }, i) => {
    const start = i * width;
    // Three terms a pass spare most of the stores. A term that is missing has the factor 0.
    for (let k = 0, last = columns.length - 1; k <= last; k += 3) {
      const a = values[k];
      const b = k + 1 <= last ? values[k + 1] : 0;
      const c = k + 2 <= last ? values[k + 2] : 0;
      const p = columns[k] * width;
      const q = columns[Math.min(k + 1, last)] * width;
      const r = columns[Math.min(k + 2, last)] * width;
      for (let j = 0; j < width; j++)
        product[start + j] = product[start + j] + a * dense[p + j] + b * dense[q + j] + c * dense[r + j];
    }
  });
  return product;
}
