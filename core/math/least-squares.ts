/** A = Q·R by Householder reflections, which do not square the condition as normal equations would. */
export interface QrFactors {
  readonly rows: number;
  /** Column k holds R above row k, and the k-th reflection's unit vector from row k down. */
  readonly columns: readonly Float64Array[];
  readonly diagonal: Float64Array;
}

/** Takes a matrix as its rows. Undefined when its columns are not independent. */
export function factorQr(matrix: readonly ArrayLike<number>[]): QrFactors | undefined {
  const columns = Array.from({ length: matrix[0].length }, () => new Float64Array(matrix.length));
  matrix.forEach((row, i) => columns.forEach((column, k) => (column[i] = row[k])));
  return factorQrInPlace(columns);
}

/** The same for a matrix that is given as its columns, which become the factors. */
export function factorQrInPlace(columns: readonly Float64Array[]): QrFactors | undefined {
  const rows = columns[0].length;
  const diagonal = new Float64Array(columns.length);
  for (const [k, column] of columns.entries()) {
    const size = normFrom(column, k);
    if (!(size > Number.EPSILON * normFrom(column, 0))) return undefined;
    diagonal[k] = column[k] > 0 ? -size : size;
    column[k] -= diagonal[k];
    const length = normFrom(column, k);
    for (let row = k; row < rows; row++) column[row] /= length;
    // Banded and triangular parts end in zeros, which a reflection need not read.
    let end = rows;
    while (column[end - 1] === 0) end--;
    for (let later = k + 1; later < columns.length; later++) reflect(columns[later], column, k, end);
  }
  return { rows, columns, diagonal };
}

/** The X that makes |A·X − B| least, where B has `width` columns and is stored row by row. */
export function solveQr(
  { rows, columns, diagonal }: QrFactors,
  sides: ArrayLike<number>,
  width: number = 1,
): Float64Array {
  const x = new Float64Array(columns.length * width);
  const side = new Float64Array(rows);
  for (let which = 0; which < width; which++) {
    for (let row = 0; row < rows; row++) side[row] = sides[row * width + which];
    columns.forEach((column, k) => reflect(side, column, k, rows));
    for (let k = columns.length - 1; k >= 0; k--) {
      const value = side[k] / diagonal[k];
      x[k * width + which] = value;
      for (let row = 0; row < k; row++) side[row] -= value * columns[k][row];
    }
  }
  return x;
}

function normFrom(column: Float64Array, first: number): number {
  let sum = 0;
  for (let row = first; row < column.length; row++) sum += column[row] * column[row];
  return Math.sqrt(sum);
}

function reflect(vector: Float64Array, unit: Float64Array, first: number, end: number): void {
  let along = 0;
  for (let row = first; row < end; row++) along += unit[row] * vector[row];
  if (along !== 0) for (let row = first; row < end; row++) vector[row] -= 2 * along * unit[row];
}
