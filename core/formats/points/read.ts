import type { Rows } from '../../construct/interpolation/recipe.ts';
import { transposed } from '../../construct/interpolation/spacing.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import type { SourceFile } from '../format.ts';
import { isAirfoil, readAirfoil } from './airfoil.ts';
import { arrangeSamples, pointsOf } from './arrange.ts';
import { isEsriGrid, readEsriGrid } from './esri.ts';
import { findLattice } from './lattice.ts';
import { isMonotone, matrixPoints, readMatrix } from './matrix.ts';
import { isOffsetTable, readOffsets } from './offsets.ts';
import {
  PointSource,
  type OptionName,
  type PointLayout,
  type PointOptions,
  type PointReading,
} from './options.ts';
import { sectionsOf, type Sections } from './sections.ts';
import { isText, readTable, type Line, type Table } from './table.ts';
import {
  coordinateColumns,
  hasTripleHeadings,
  readSamples,
  readTriples,
  type Columns,
  type Sample,
} from './xyz.ts';

export const POINT_FILE_EXTENSIONS: readonly string[] = ['csv', 'tsv', 'txt', 'xyz', 'dat', 'pts', 'asc'];

const TITLES: Readonly<Record<PointLayout, string>> = {
  xyz: 'A grid of x y z points',
  curve: 'A list of points along a curve',
  triples: 'Rows of x y z points',
  heights: 'A matrix of heights',
  offsets: 'A table of offsets',
  airfoil: 'An airfoil',
};

interface Found {
  readonly layout: PointLayout;
  readonly rows: Rows;
}

export const flagName: OptionName = (option, value) =>
  `--${option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}${value ? ` ${value}` : ''}`;

/** Reads a grid or a list of points from a file or from pasted cells, and says how it understood them. */
export function readPoints(
  file: SourceFile,
  options: PointOptions = {},
  optionName: OptionName = flagName,
): PointReading {
  const source = new PointSource(file, options, optionName);
  const found = readLayout(source, readTable(source));
  const rows = found.rows.length === 1 ? transposed(found.rows) : found.rows;
  const [count, length] = [rows.length, rows[0].length];
  if (count * length > LIMITS.gridPoints)
    throw source.error(undefined, `a grid holds at most ${counted(LIMITS.gridPoints, 'point')}.`);
  if (count < 2) throw source.error(undefined, 'there is only one point in this file.');
  const size = length === 1 ? counted(count, 'point') : `${count} × ${length} points`;
  const { summary, warnings, unit } = source;
  return {
    rows,
    layout: found.layout,
    summary: [`${TITLES[found.layout]}: ${size}.`, ...summary],
    warnings,
    unit,
  };
}

function readLayout(source: PointSource, table: Table): Found {
  const { layout, transpose } = source.options;
  const turned = (found: Found): Found => (transpose ? { ...found, rows: transposed(found.rows) } : found);
  if ((layout ?? 'offsets') === 'offsets' && isOffsetTable(table.lines))
    return turned({ layout: 'offsets', rows: readOffsets(source, table) });
  if ((layout ?? 'heights') === 'heights' && isEsriGrid(table.lines))
    return { layout: 'heights', rows: readEsriGrid(source, table) };
  const sections = sectionsOf(source, table);
  if (layout === 'triples' || (!layout && holdsTriples(sections)))
    return turned({ layout: 'triples', rows: readTriples(source, sections) });
  if (layout === 'offsets') {
    source.summary.push('The values are half-breadths: X is the station, Y the value and Z the waterline.');
    return { layout, rows: matrixPoints(readMatrix(source, sections), (x, z, y) => [x, y, z]) };
  }
  const { listed, announced } = withoutCounts(sections);
  const columns = coordinateColumns(listed);
  const asPoints = layout
    ? layout !== 'heights'
    : source.options.rowLength !== undefined || holdsPoints(source, listed, columns);
  if (asPoints) return turned(readList(source, listed, columns, announced));
  return { layout: 'heights', rows: matrixPoints(readMatrix(source, sections), (x, y, z) => [x, y, z]) };
}

/** Headed so, or with two of every three columns spelling out a regular grid, which heights never do. */
function holdsTriples(sections: Sections): boolean {
  const { body, width } = sections;
  if (hasTripleHeadings(sections)) return true;
  if (width < 6 || width % 3 !== 0 || body.length < 2) return false;
  const follows = (axis: number, across: boolean): boolean => {
    const along = across
      ? body[0].values.filter((_, column) => column % 3 === axis)
      : body.map(({ values }) => values[axis]);
    const agrees = ({ values }: Line, row: number): boolean =>
      values.every(
        (value, column) => column % 3 !== axis || value === along[across ? Math.floor(column / 3) : row],
      );
    return isMonotone(along) && body.every(agrees);
  };
  return [true, false].every((across) => [0, 1, 2].some((axis) => follows(axis, across)));
}

/** Some lists begin with their number of rows and of points in a row. */
function withoutCounts(sections: Sections): { listed: Sections; announced?: number } {
  const [{ values }, ...rest] = sections.body;
  const counts =
    values.length === 2 &&
    sections.width > 2 &&
    values.every(Number.isInteger) &&
    values[0] * values[1] === rest.length;
  return counts ? { listed: { ...sections, body: rest }, announced: values[1] } : { listed: sections };
}

/** Whether the lines are points, and not the rows of a matrix. */
function holdsPoints(source: PointSource, sections: Sections, columns: Columns): boolean {
  const { header, index, step } = source.options;
  const { body, width } = sections;
  if (columns.named) return true;
  if (header || index || step || columns.axes.length < 2) return false;
  const corner = !isText(body[0], 0) && Number.isNaN(body[0].values[0]) && !Number.isNaN(body[1]?.values[0]);
  if (corner) return false;
  if (columns.spare === 0 && columns.axes[0] === 0) return true;
  const complete = body.every(({ values }) =>
    columns.axes.every((column) => Number.isFinite(values[column])),
  );
  if (!complete) return columns.spare === 0;
  if (columns.spare === 0 && (isText(body[0], 0) || body.length > 2 * width)) return true;
  // Plotting programs write further values after x, y and z; a matrix has no blocks.
  const starts = body.flatMap(({ afterGap }, k) => (afterGap && k > 0 ? [k] : []));
  if (
    starts.length > 1 &&
    starts[0] > 1 &&
    [...starts, body.length].every((k, block) => k === (block + 1) * starts[0])
  )
    return true;
  const samples = body.map(({ values, number, afterGap }): Sample => ({
    point: columns.axes.map((column) => values[column]) as unknown as Vec3,
    line: number,
    afterGap,
  }));
  return columns.axes.length === 3 && body.length > width && findLattice(samples)?.complete === true;
}

function readList(
  source: PointSource,
  sections: Sections,
  columns: Columns,
  announced: number | undefined,
): Found {
  const { options, optionName, warnings } = source;
  const samples = readSamples(source, sections, columns);
  const flat = columns.axes.length === 2;
  if (columns.spare > 0) warnings.push(`Left out ${counted(columns.spare, 'column')} after x, y and z.`);
  if (columns.axes.some((column, axis) => column !== axis)) {
    source.summary.push(
      `The coordinates are in columns ${columns.axes.map((column) => column + 1).join(', ')}.`,
    );
  }
  if (
    options.layout === 'airfoil' ||
    (!options.layout && flat && options.rowLength === undefined && isAirfoil(samples))
  ) {
    return { layout: 'airfoil', rows: [withoutRepeats(source, readAirfoil(source, samples))] };
  }
  const tryGrid = options.layout === 'xyz' || options.rowLength !== undefined || (!options.layout && !flat);
  const rows = options.layout !== 'curve' && tryGrid ? arrangeSamples(source, samples, announced) : undefined;
  if (rows) return { layout: 'xyz', rows };
  if (options.layout === 'xyz') {
    throw source.error(
      undefined,
      `these ${counted(samples.length, 'point')} show no rows. Part the rows by blank lines, or give ${optionName('rowLength')}.`,
    );
  }
  if (!options.layout && !flat) {
    const matrix = columns.named ? '' : `, or ${optionName('layout', 'heights')} if these are heights`;
    warnings.push(
      `The points show no rows, so they make a curve. For a surface use ${optionName('rowLength')}${matrix}.`,
    );
  }
  return { layout: 'curve', rows: [withoutRepeats(source, pointsOf(source, samples))] };
}

/** Lists of points often give a corner twice, at the end of one run and the start of the next. */
function withoutRepeats(source: PointSource, points: readonly Vec3[]): Vec3[] {
  const kept = points.filter(
    (point, k) => k === 0 || point.some((value, axis) => value !== points[k - 1][axis]),
  );
  if (kept.length < points.length)
    source.warnings.push(
      `Left out ${counted(points.length - kept.length, 'point')} that only repeated the one before.`,
    );
  return kept;
}
