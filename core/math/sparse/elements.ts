// A sparse symmetric matrix as a sum of small dense ones, as in the finite element method.
import type { SparseRow } from './row.ts';

/** A symmetric matrix on some variables, stored row by row. A variable may be listed more than once. */
export interface Element {
  readonly columns: readonly number[];
  readonly matrix: Float64Array;
}

/** The columns that some rows use, and each row with its columns counted among those. */
function compacted(rows: readonly SparseRow[]): { columns: number[]; local: SparseRow[] } {
  const places = new Map<number, number>();
  const placeOf = (column: number): number => places.get(column) ?? places.set(column, places.size).size - 1;
  const local = rows.map(({ columns, values }) => ({ columns: columns.map(placeOf), values }));
  return { columns: [...places.keys()], local };
}

/** factor·AᵀA. */
export function gramElement(rows: readonly SparseRow[], factor: number): Element {
  const { columns, local } = compacted(rows);
  const matrix = new Float64Array(columns.length ** 2);
  for (const { columns: at, values } of local) {
    for (let i = 0; i < at.length; i++)
      for (let j = 0; j < at.length; j++)
        matrix[at[i] * columns.length + at[j]] += factor * values[i] * values[j];
  }
  return { columns, matrix };
}

/** Mᵀ·K·M: the quadratic form K in other variables, where row k of M gives its k-th variable from those. */
export function substitutedElement(form: Float64Array, map: readonly SparseRow[]): Element {
  const { columns, local } = compacted(map);
  const [count, size] = [map.length, columns.length];
  const [half, matrix] = [new Float64Array(count * size), new Float64Array(size * size)];
  local.forEach(({ columns: at, values }, k) => {
    for (let i = 0; i < count; i++) {
      const entry = form[i * count + k];
      for (let j = 0; j < at.length; j++) half[i * size + at[j]] += entry * values[j];
    }
  });
  local.forEach(({ columns: at, values }, k) => {
    for (let i = 0; i < at.length; i++)
      for (let j = 0; j < size; j++) matrix[at[i] * size + j] += values[i] * half[k * size + j];
  });
  return { columns, matrix };
}

/** The sum of the elements, times a vector. */
export function multiplyElements(elements: readonly Element[], vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  for (const { columns, matrix } of elements) {
    for (let i = 0, at = 0; i < columns.length; i++)
      for (let j = 0; j < columns.length; j++) product[columns[i]] += matrix[at++] * vector[columns[j]];
  }
  return product;
}

/** The sum of the elements. No row lists a column twice. */
export function assembleElements(elements: readonly Element[], size: number): SparseRow[] {
  const uses = Array.from({ length: size }, (): [Element, number][] => []);
  for (const element of elements) element.columns.forEach((column, k) => uses[column].push([element, k]));
  const [seenIn, places] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  return uses.map((list, row) => {
    const [columns, values]: number[][] = [[], []];
    for (const [{ columns: own, matrix }, k] of list) {
      for (let j = 0; j < own.length; j++) {
        if (seenIn[own[j]] !== row) {
          seenIn[own[j]] = row;
          places[own[j]] = columns.push(own[j]) - 1;
          values.push(0);
        }
        values[places[own[j]]] += matrix[k * own.length + j];
      }
    }
    return { columns, values };
  });
}
