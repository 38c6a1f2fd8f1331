import type { Rows } from '../../construct/interpolation/recipe.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { alternatives, counted, quoted } from '../../support/text.ts';
import { closeGaps } from './gaps.ts';
import { isMonotone } from './matrix.ts';
import type { PointSource } from './options.ts';
import { noteUnit } from './sections.ts';
import { heightsToStem, widthsToStem } from './stems.ts';
import { commonest, isText, numberCount, valueAt, type Line, type Table } from './table.ts';

const MEASURES = {
  height: /\b(?:heights?|elevations?)\b/i,
  width: /\b(?:widths?|(?:half[- ]?)?(?:breadths?|beams?))\b/i,
} as const;
type Measure = keyof typeof MEASURES;

const POSITION = /\b(?:length|position|distance|x)\b/i;
const STATION = /\b(?:stations?|sta|frames?|axis)\b/i;

const wordsOf = (line: Line): string[] => line.cells.filter((_, column) => isText(line, column));

function measureOf(line: Line): Measure | undefined {
  const named = (['height', 'width'] as const).filter((measure) =>
    MEASURES[measure].test(wordsOf(line).join(' ')),
  );
  return named.length === 1 ? named[0] : undefined;
}

/** Whether heights and widths head two parts of the table. */
export function isOffsetTable(lines: readonly Line[]): boolean {
  const measures = new Set(lines.map(measureOf));
  return measures.has('height') && measures.has('width');
}

/**
 * A table of offsets: stations across, and the hull's named lines down, once as heights and once as
 * half-breadths. The grid has a row for each station; X is along the hull, Y the breadth and Z the height.
 */
export function readOffsets(source: PointSource, { lines, spaced }: Table): Rows {
  const start = lines.findIndex(measureOf);
  const numbered = lines.filter((line) => numberCount(line) > 1);
  if (start < 0 || numbered.length === 0)
    throw source.error(lines[0].number, 'this table of offsets has no numbers.');
  noteUnit(
    source,
    lines.filter((line) => numberCount(line) <= 1),
  );
  const width = commonest(numbered.map(({ cells }) => cells.length));
  const labelsOf = (line: Line): number => line.values.findIndex((value) => !Number.isNaN(value));
  const count = width - Math.min(...numbered.filter(({ cells }) => cells.length === width).map(labelsOf));
  // Between spaces a name may take any number of cells, so there the values are counted from the end.
  const firstOf = (line: Line): number => (spaced ? Math.max(0, line.cells.length - count) : width - count);
  const valuesOf = (line: Line): number[] => {
    if (line.cells.length > firstOf(line) + count)
      throw source.error(
        line.number,
        `this row has more than the ${counted(count, 'station')} of the others.`,
      );
    return Array.from({ length: count }, (_, k) => valueAt(source, line, firstOf(line) + k));
  };
  const xs = stationsOf(
    source,
    numbered.filter((line) => isStationLine(line) || line.number < lines[start].number),
    valuesOf,
    count,
  );

  const found: Record<Measure, Map<string, Line>> = { height: new Map(), width: new Map() };
  let measure: Measure | undefined;
  for (const line of lines) {
    measure = measureOf(line) ?? measure;
    if (!measure || line.number < lines[start].number || !numbered.includes(line) || isStationLine(line))
      continue;
    const label = line.cells.slice(0, firstOf(line)).join(' ').replace(MEASURES[measure], '');
    const name =
      label
        .normalize('NFKC')
        .replace(/\([^)]*\)|[^\p{L}\d]+/gu, ' ')
        .trim()
        .toLowerCase() || `line ${found[measure].size + 1}`;
    if (found[measure].has(name))
      throw source.error(line.number, `${quoted(name)} is given twice as a ${measure}.`);
    found[measure].set(name, line);
  }
  const names = [...found.height.keys()].filter((name) => found.width.has(name));
  if (names.length === 0)
    throw source.error(
      lines[start].number,
      'no line of the hull is named under both the heights and the widths.',
    );
  const lonely = [...found.height.keys(), ...found.width.keys()].filter((name) => !names.includes(name));
  if (lonely.length > 0) {
    source.warnings.push(
      `Left out ${counted(lonely.length, 'line')} with only a height or only a width: ${alternatives(lonely.map(quoted))}.`,
    );
  }
  const [heights, widths] = (['height', 'width'] as const).map((each) => {
    const rows = names.flatMap((name) => found[each].get(name) ?? []);
    const values = rows.map(valuesOf);
    const placeOf = (i: number, j: number): { line: number; what: string } => ({
      line: rows[i].number,
      what: `the ${each} of ${quoted(names[i])} in column ${firstOf(rows[i]) + j + 1}`,
    });
    closeGaps(source, values, [names.map((_, k) => k), xs], placeOf, 'fill', (matrix) =>
      each === 'height' ? heightsToStem(matrix) : widthsToStem(matrix, xs),
    );
    return values;
  });
  source.summary.push(
    `The lines are ${names.map(quoted).join(', ')}. X is the station, Y the width and Z the height.`,
  );
  if (names.some((name) => /chine/.test(name))) source.summary.push('For hard chines, use degree 1 in v.');
  return xs.map((x, j) => names.map((_, i): Vec3 => [x, widths[i][j], heights[i][j]]));
}

function isStationLine(line: Line): boolean {
  const words = wordsOf(line).join(' ');
  return numberCount(line) > 1 && (POSITION.test(words) || STATION.test(words));
}

/** Distances where the table has them, and otherwise the stations' numbers times the step. */
function stationsOf(
  source: PointSource,
  candidates: readonly Line[],
  valuesOf: (line: Line) => number[],
  count: number,
): number[] {
  const step = source.options.step?.[0];
  const measured = candidates.find((line) => POSITION.test(wordsOf(line).join(' ')));
  const line = measured ?? candidates.at(-1);
  const given = line && (measured ? valuesOf(line) : line.values.slice(-count));
  if (line && given?.length === count && isMonotone(given) && !(measured && step !== undefined)) {
    source.summary.push(`Line ${line.number} gives the stations.`);
    if (!measured && step === undefined) {
      source.warnings.push(
        `The numbers on line ${line.number} are read as the stations' positions. If they only count them, give their distance with ${source.optionName('step')}.`,
      );
    }
    return given.map((value) => value * (step ?? 1));
  }
  if (measured && step === undefined)
    throw source.error(
      measured.number,
      'the positions of the stations must all be given, and keep rising or falling.',
    );
  if (step === undefined)
    source.warnings.push(
      `The table does not place its stations, so they are 1 apart. Give their distance with ${source.optionName('step')}.`,
    );
  return Array.from({ length: count }, (_, k) => k * (step ?? 1));
}
