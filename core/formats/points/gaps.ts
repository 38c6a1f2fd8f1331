import { counted } from '../../support/text.ts';
import type { PointSource } from './options.ts';

/** Where a value is missing: the line of the file, if it has one, and words such as "column 4". */
export type GapPlace = (row: number, column: number) => { line?: number; what: string };

/**
 * Refuses a matrix with NaN in it, or fills each gap: in a straight line between its neighbours in the row,
 * failing that in the column, and otherwise by `fillEnds` or with the nearest value. `positions` are those of rows
 * and columns.
 */
export function closeGaps(
  source: PointSource,
  matrix: number[][],
  positions: readonly [readonly number[], readonly number[]],
  placeOf: GapPlace,
  usually: 'refuse' | 'fill' = 'refuse',
  fillEnds?: (matrix: number[][]) => void,
): void {
  const gaps = matrix.flatMap((row, i) => row.flatMap((value, j) => (Number.isNaN(value) ? [[i, j]] : [])));
  if (gaps.length === 0) return;
  const { line, what } = placeOf(gaps[0][0], gaps[0][1]);
  if ((source.options.missing ?? usually) === 'refuse') {
    const others = gaps.length > 1 ? `, nor for ${(gaps.length - 1).toLocaleString('en-US')} more` : '';
    throw source.error(
      line,
      `there is no value for ${what}${others}. Use ${source.optionName('missing', 'fill')} to fill gaps from their neighbours.`,
    );
  }
  for (const toEnds of [false, true]) {
    if (toEnds) fillEnds?.(matrix);
    for (const row of matrix) fillLine(row, positions[1], toEnds);
    matrix[0].forEach((_, j) => {
      const column = matrix.map((row) => row[j]);
      fillLine(column, positions[0], toEnds);
      column.forEach((value, i) => (matrix[i][j] = value));
    });
  }
  if (matrix[0].some(Number.isNaN))
    throw source.error(line, `there is no value for ${what}, and none to fill it from.`);
  source.warnings.push(
    `Filled ${counted(gaps.length, 'missing value')} from the neighbours; the first is ${what}${line ? ` on line ${line}` : ''}.`,
  );
}

function fillLine(values: number[], positions: readonly number[], toEnds: boolean): void {
  const known = values.flatMap((value, k) => (Number.isNaN(value) ? [] : [k]));
  known.slice(1).forEach((to, at) => {
    const from = known[at];
    for (let k = from + 1; k < to; k++) {
      values[k] =
        values[from] +
        ((values[to] - values[from]) * (positions[k] - positions[from])) / (positions[to] - positions[from]);
    }
  });
  if (!toEnds || known.length === 0) return;
  values.fill(values[known[0]], 0, known[0]);
  values.fill(values[known[known.length - 1]], known[known.length - 1]);
}
