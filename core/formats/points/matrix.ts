import { transposed } from '../../construct/interpolation/spacing.ts';
import type { Rows } from '../../construct/interpolation/recipe.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { counted } from '../../support/text.ts';
import { closeGaps } from './gaps.ts';
import type { PointSource } from './options.ts';
import type { Sections } from './sections.ts';
import { waterlinesToStem } from './stems.ts';
import { commonest, isText, valueAt, type Line } from './table.ts';

/** Values over the positions of their rows and columns, both rising. */
export interface Matrix {
  readonly values: readonly (readonly number[])[];
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

const INDEX_HEADING =
  /^(?:|#|[ijxyn]|no\.?|nr\.?|id|idx|index|rows?|unnamed.*|stations?|[xy]\s*[\\/|]\s*[xy]|[xy]\s*[([].*)$/i;
const ROWS_ARE_X = /^x(?:$|\s*[\\/|([])/i;

/** Steps that differ by less than this share are equal: positions are printed to a few digits. */
const EVEN_STEPS = 1e-3;

export function isMonotone(values: readonly number[]): boolean {
  return values.every(
    (value, k) => !Number.isNaN(value) && (k === 0 || (value - values[k - 1]) * (values[1] - values[0]) > 0),
  );
}

function isEven(values: readonly number[]): boolean {
  const step = values[1] - values[0];
  return (
    values.length > 2 &&
    step !== 0 &&
    values.every(
      (value, k) => k === 0 || Math.abs(value - values[k - 1] - step) <= EVEN_STEPS * Math.abs(step),
    )
  );
}

/** 0, 1, 2, … or 1, 2, 3, … */
export function isCounting(values: readonly number[]): boolean {
  return (
    values.length > 2 &&
    (values[0] === 0 || values[0] === 1) &&
    values.every((value, k) => value === values[0] + k)
  );
}

const columnOf = (lines: readonly Line[], column: number): number[] =>
  lines.map(({ values }) => values[column] ?? NaN);

/** Whether the first line of numbers is a header, and the first column an index; a guess is reported. */
function findMargins(
  source: PointSource,
  { header, body, width }: Sections,
): { headed: boolean; indexed: boolean } {
  const { options, optionName, warnings } = source;
  const [top, ...rest] = body;
  const under = rest.length > 1 ? rest : body;
  const labelled = under.every((line) => isText(line, 0));
  const corner =
    rest.length > 1 &&
    Number.isNaN(top.values[0]) &&
    !header &&
    isMonotone(top.values.slice(1)) &&
    (labelled ? !isText(top, 0) || isEven(top.values.slice(1)) : isMonotone(columnOf(rest, 0)));
  const short =
    rest.length > 1 &&
    !header &&
    top.cells.length === width - 1 &&
    isMonotone(top.values) &&
    (labelled || isMonotone(columnOf(rest, 0)));
  // Numbers in even steps beside others that are not were written as positions, most likely.
  const standsOut = (first: readonly number[], second: readonly number[]): boolean =>
    isEven(first) && !isEven(second);
  const topStandsOut = rest.length > 1 && !header && standsOut(top.values.slice(1), rest[0].values.slice(1));
  const sideStandsOut = width > 2 && standsOut(columnOf(under, 0), columnOf(under, 1));
  const bothStandOut = topStandsOut && sideStandsOut && (top.values[0] === 0 || top.values[0] === width - 1);
  const headed = options.header
    ? options.header === 'yes'
    : corner || short || bothStandOut || (topStandsOut && isCounting(top.values));
  const named =
    header !== undefined && (INDEX_HEADING.test(header.cells[0]) || header.cells.length === width - 1);
  const lines = headed ? rest : body;
  const stated =
    labelled ||
    (headed && (corner || short)) ||
    (named && isMonotone(columnOf(lines, 0)) && (header.cells.length === width || sideStandsOut));
  const indexed = options.index
    ? options.index === 'yes'
    : stated || (headed && bothStandOut) || (sideStandsOut && isCounting(columnOf(lines, 0)));
  if (!options.header && !corner && !short && (headed || (topStandsOut && top.values.length > 4))) {
    const [taken, other] = headed ? ['the positions of the columns', 'no'] : ['values', 'yes'];
    warnings.push(
      `Line ${top.number} rises evenly, and is read as ${taken}. If that is wrong, use ${optionName('header', other)}.`,
    );
  }
  if (!options.header && short) {
    warnings.push(
      `Line ${top.number} is one value short, and is read as the positions of the columns. If it is a row of values, one is missing.`,
    );
  }
  if (!options.index && !stated && (indexed || (sideStandsOut && lines.length > 4))) {
    const [taken, other] = indexed ? ['the positions of the rows', 'no'] : ['values', 'yes'];
    warnings.push(
      `The first column rises evenly, and is read as ${taken}. If that is wrong, use ${optionName('index', other)}.`,
    );
  }
  return { headed, indexed };
}

/** A table of one value a cell, with or without the positions of its rows and columns. */
export function readMatrix(source: PointSource, sections: Sections): Matrix {
  const { options, summary } = source;
  const isHull = options.layout === 'offsets';
  const { spaced } = sections;
  const { headed, indexed } = findMargins(source, sections);
  const lines = sections.body.slice(Number(headed));
  if (lines.length === 0)
    throw source.error(sections.body[0].number, 'there are no values under this header.');
  const width = commonest(lines.map(({ cells }) => cells.length));
  const first = Number(indexed);
  const count = width - first;
  if (count === 0) throw source.error(lines[0].number, 'there are no values beside the first column.');
  lines.forEach(({ number, cells }, row) => {
    if (cells.length === width || (cells.length < width && options.missing === 'fill')) return;
    const cure =
      cells.length < width ? ` Use ${source.optionName('missing', 'fill')} if its last cells are empty.` : '';
    throw source.error(
      number,
      `row ${row + 1} has ${counted(cells.length - first, 'value')}, but the others have ${count}.${cure}`,
    );
  });
  const top = headed ? sections.body[0] : undefined;
  if (top && top.cells.length > width && !spaced) {
    source.warnings.push(
      `Line ${top.number} places ${counted(top.cells.length - first, 'column')}, but only ${count} have values.`,
    );
  }
  const heads =
    spaced || (top && top.cells.length < width) ? top?.values.slice(-count) : top?.values.slice(first, width);
  const positions = (
    given: readonly number[] | undefined,
    length: number,
    step: number | undefined,
    what: string,
  ): number[] => {
    if (given?.length === length && step === undefined && isMonotone(given)) {
      summary.push(`The first ${what === 'columns' ? 'row' : 'column'} gives the positions of the ${what}.`);
      return [...given];
    }
    if (given && step === undefined && !given.every(Number.isNaN)) {
      source.warnings.push(
        `The positions of the ${what} do not keep rising or falling, so they are taken as names.`,
      );
    }
    summary.push(
      `The ${what} are ${step ?? 1} apart${step === undefined ? `; ${source.optionName('step')} changes that` : ''}.`,
    );
    return Array.from({ length }, (_, k) => k * (step ?? 1));
  };
  const columns = positions(heads, count, options.step?.[0], 'columns');
  const rows = positions(indexed ? columnOf(lines, 0) : undefined, lines.length, options.step?.[1], 'rows');
  const values = lines.map((line) => columns.map((_, j) => valueAt(source, line, first + j)));
  closeGaps(
    source,
    values,
    [rows, columns],
    (i, j) => ({
      line: lines[i].number,
      what: `row ${i + 1}, column ${first + j + 1}`,
    }),
    isHull ? 'fill' : 'refuse',
    isHull ? waterlinesToStem : undefined,
  );
  if (rows[1] < rows[0]) [rows, values].forEach((list) => list.reverse());
  if (columns[1] < columns[0]) [columns, ...values].forEach((list) => list.reverse());
  const corner = indexed ? (top ?? sections.header)?.cells[0] : undefined;
  const turned = (options.transpose ?? false) !== ROWS_ARE_X.test(corner ?? '');
  summary.push(turned ? 'X runs down the rows.' : 'X runs along each row.');
  return turned ? { values: transposed(values), rows: columns, columns: rows } : { values, rows, columns };
}

/** The point for each cell, with u along X. */
export function matrixPoints(
  { values, rows, columns }: Matrix,
  pointOf: (x: number, across: number, value: number) => Vec3,
): Rows {
  return columns.map((x, j) => rows.map((across, i) => pointOf(x, across, values[i][j])));
}
