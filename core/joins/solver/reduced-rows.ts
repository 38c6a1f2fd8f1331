import { addRow, dotRow, sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Equalities, RowGroup } from './equalities.ts';

/** Rounding in a file is magnified about this much by taking one condition out of another. */
const NOISE_GAIN = 100;

/** A group's conditions on the merged unknowns, without those that repeat others. */
export interface ReducedRows {
  readonly rows: readonly SparseRow[];
  /** Each row as a combination of the original rows, counted over all groups. */
  readonly combinations: readonly SparseRow[];
  /** The error of their coefficients. */
  readonly noise: number;
}

/**
 * Makes a group's rows orthonormal, by Gram–Schmidt. Differences of high order are nearly parallel, and a product
 * of the matrix with its transpose would square that. A soft constraint keeps its rows, since they are its weights.
 */
export function reducedRows(
  { rows, compliance, slack }: RowGroup,
  firstRow: number,
  { roots, shares }: Equalities,
): ReducedRows {
  const noise = Math.min(SEAM_TOLERANCES.repeatedWithSlack, NOISE_GAIN * slack);
  const negligible = Math.max(SEAM_TOLERANCES.repeated, noise);
  const places = new Map<number, number>();
  for (const { columns } of rows) {
    for (const column of columns)
      if (shares[column] !== 0 && !places.has(roots[column])) places.set(roots[column], places.size);
  }
  const [local, combinations]: SparseRow[][] = [[], []];
  if (places.size === 0) return { rows: local, combinations, noise };
  const [entries, combination] = [new Float64Array(places.size), new Float64Array(rows.length)];
  rows.forEach(({ columns, values }, row) => {
    entries.fill(0);
    combination.fill(0)[row] = 1;
    for (let k = 0; k < columns.length; k++) {
      if (shares[columns[k]] !== 0)
        entries[places.get(roots[columns[k]]) as number] += values[k] * shares[columns[k]];
    }
    for (let earlier = 0; earlier < local.length && !compliance; earlier++) {
      const overlap = dotRow(local[earlier], entries);
      if (overlap === 0) continue;
      addRow(entries, local[earlier], -overlap);
      addRow(combination, combinations[earlier], -overlap, firstRow);
    }
    let squared = 0;
    for (let k = 0; k < entries.length; k++) squared += entries[k] * entries[k];
    if (squared <= negligible * negligible) return;
    const scale = compliance ? 1 : 1 / Math.sqrt(squared);
    local.push(sparseRowOf(entries, scale));
    combinations.push(sparseRowOf(combination, scale, firstRow));
  });
  const unknowns = [...places.keys()];
  return {
    rows: local.map(({ columns, values }) => ({ columns: columns.map((place) => unknowns[place]), values })),
    combinations,
    noise,
  };
}
