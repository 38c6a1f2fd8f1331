import type { Rows } from '../../construct/interpolation/recipe.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted, quoted } from '../../support/text.ts';
import { closeGaps } from './gaps.ts';
import { matrixPoints } from './matrix.ts';
import type { PointSource } from './options.ts';
import { isText, valueAt, type Line, type Table } from './table.ts';

const KEYWORD = /^(?:ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|no_?data(?:_value)?)$/i;

/** The largest float is a usual sign for no value, and is printed to more digits in one place than in another. */
const SAME_FLOAT = 1e-5;
const HUGE = 1e30;

/** The heading by its keywords. Its cells may be parted otherwise than the values are. */
function headingOf(lines: readonly Line[]): Map<string, { readonly line: number; readonly text: string }> {
  const heading = new Map<string, { line: number; text: string }>();
  for (const { number, cells } of lines) {
    const [word, text = ''] = cells.join(' ').trim().split(/\s+/);
    if (!KEYWORD.test(word)) break;
    heading.set(word.toLowerCase().replace(/^no_?data.*/, 'nodata'), { line: number, text });
  }
  return heading;
}

export function isEsriGrid(lines: readonly Line[]): boolean {
  const heading = headingOf(lines);
  return heading.has('ncols') && heading.has('nrows');
}

/** An ESRI ASCII grid: a heading of keywords, and then the heights row by row from the north, on any lines. */
export function readEsriGrid(source: PointSource, { lines }: Table): Rows {
  const heading = headingOf(lines);
  const numberFor = (key: string): number => Number(heading.get(key)?.text.replace(',', '.') || NaN);
  const sizeFor = (key: string, isWhole: boolean): number => {
    const value = numberFor(key);
    if (value > 0 && value <= LIMITS.coordinate && (!isWhole || Number.isInteger(value))) return value;
    const { line, text = '' } = heading.get(key) ?? {};
    if (line === undefined)
      throw source.error(
        lines[0].number,
        `this grid has no ${key}. Give it with ${source.optionName('step')}.`,
      );
    throw source.error(
      line,
      `${key} must be a ${isWhole ? 'whole ' : ''}number above 0, not ${quoted(text)}.`,
    );
  };
  const [columns, rows] = [sizeFor('ncols', true), sizeFor('nrows', true)];
  const [dx, dy] =
    source.options.step ?? ['dx', 'dy'].map((key) => sizeFor(heading.has(key) ? key : 'cellsize', false));

  const noData = numberFor('nodata');
  const isMissing = (line: Line, column: number): boolean =>
    isText(line, column)
      ? line.cells[column] === heading.get('nodata')?.text
      : Math.abs(line.values[column] - noData) <=
        (Math.abs(noData) > HUGE ? SAME_FLOAT * Math.abs(noData) : 0);
  const body = lines.slice(heading.size);
  const cells = body.flatMap((line) =>
    line.cells.map((_, column) => (isMissing(line, column) ? NaN : valueAt(source, line, column))),
  );
  if (cells.length !== columns * rows) {
    const odd = body.length === rows ? body.find((line) => line.cells.length !== columns) : undefined;
    throw source.error(
      (odd ?? lines[lines.length - 1]).number,
      `the heading announces ${counted(rows, 'row')} of ${counted(columns, 'value')}, but there are ${cells.length} in all.`,
    );
  }
  const values = Array.from({ length: rows }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
  const [ys, xs] = [values.map((_, row) => row * dy), values[0].map((_, column) => column * dx)];
  closeGaps(source, values, [ys, xs], (row, column) => {
    let before = row * columns + column;
    const line = body.find(({ cells: { length } }) => (before -= length) < 0);
    return { line: line?.number, what: `row ${row + 1}, column ${column + 1}` };
  });
  source.summary.push(
    `It is an ESRI grid with cells of ${dx} × ${dy}. North is +Y, and the south-west cell is at the origin.`,
  );
  return matrixPoints({ values: values.reverse(), rows: ys, columns: xs }, (x, y, z) =>
    source.options.transpose ? [y, x, z] : [x, y, z],
  );
}
