import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { angleBetween, distance, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted } from '../../support/text.ts';
import { InterpolationError, isCurveData, lineNoun, type Rows } from './recipe.ts';
import { INTERPOLATION_TOLERANCES } from './tolerances.ts';

/** `auto` takes a height field's own coordinates, so that it stays one, and is otherwise centripetal. */
export const SPACINGS = ['auto', 'uniform', 'chord', 'centripetal'] as const;
export type Spacing = (typeof SPACINGS)[number];

export function transposed<Entry>(rows: readonly (readonly Entry[])[]): Entry[][] {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}

/** The lines of points that run in a direction: 0 for u, 1 for v. */
function linesAlong(rows: Rows, direction: number): Rows {
  return direction === 0 ? transposed(rows) : rows;
}

export function coordinatesOf(rows: Rows): Float64Array {
  const coordinates = new Float64Array(3 * rows.length * rows[0].length);
  let at = 0;
  for (const row of rows) {
    for (const point of row) {
      for (let axis = 0; axis < 3; axis++) coordinates[at++] = point[axis];
    }
  }
  return coordinates;
}

const boundsOfRow = cachedByIdentity((row: Rows[number]) => boundsOfPoints(coordinatesOf([row])));

export function dataSize(rows: Rows): number {
  // A curve has a row for each point, and a drag changes one row of a grid.
  return diagonalOf(
    isCurveData(rows) ? boundsOfPoints(coordinatesOf(rows)) : (unionOf(rows.map(boundsOfRow)) as Bounds),
  );
}

/** Whether the last points in a direction repeat the first. */
export function endsMeet(rows: Rows, direction: number): boolean {
  const same = INTERPOLATION_TOLERANCES.samePoint * dataSize(rows);
  const last = (direction === 0 ? rows : rows[0]).length - 1;
  if (last < 3) return false;
  return direction === 0
    ? rows[0].every((point, j) => distance(point, rows[last][j]) <= same)
    : rows.every((row) => distance(row[0], row[last]) <= same);
}

/** For ends that meet: whether they do so at a corner, as at the trailing edge of a wing. */
export function meetAtCrease(rows: Rows, direction: number): boolean {
  return linesAlong(rows, direction).some((line) => {
    const legs = line.slice(1).map((point, k) => subtract(point, line[k]));
    const turns = legs.map((leg, k) => angleBetween(legs.at(k - 1) ?? leg, leg));
    return (
      turns[0] > INTERPOLATION_TOLERANCES.crease * turns.slice(1).reduce((most, turn) => Math.max(most, turn))
    );
  });
}

/** The parameters of one direction, from 0 to 1. Each line of points has an equal say in them. */
export function spacedParameters(rows: Rows, direction: number, closed: boolean, spacing: Spacing): number[] {
  const lines = linesAlong(rows, direction).map((line) => (closed ? [...line, line[0]] : line));
  if (lines[0].length === 1) return [0];
  const own =
    spacing === 'auto' && !closed && ownCoordinates(rows, 1 - direction) && ownCoordinates(rows, direction);
  if (own) return normalized(own);
  if (spacing === 'uniform') return normalized(lines[0].map((_, k) => k));
  const same = INTERPOLATION_TOLERANCES.samePoint * dataSize(rows);
  const steps = lines[0].slice(1).map(() => 0);
  for (const line of lines) {
    const legs = steps
      .map((_, k) => distance(line[k], line[k + 1]))
      .map((leg) => (leg <= same ? 0 : spacing === 'chord' ? leg : Math.sqrt(leg)));
    const whole = legs.reduce((sum, leg) => sum + leg);
    if (whole > 0) legs.forEach((leg, k) => (steps[k] += leg / whole));
  }
  const repeated = steps.indexOf(0);
  if (repeated >= 0) {
    const next = closed && repeated === steps.length - 1 ? 1 : repeated + 2;
    throw new InterpolationError(
      `The ${lineNoun(rows, direction)}s ${repeated + 1} and ${next} are the same, so they would get the same parameter. Remove one, or use uniform spacing.`,
      'uniform',
    );
  }
  let sum = 0;
  return normalized([0, ...steps.map((step) => (sum += step))]);
}

/** The coordinate that is the same across the grid and keeps rising or falling along the direction, if any. */
function ownCoordinates(rows: Rows, direction: number): number[] | undefined {
  if (isCurveData(rows)) return undefined;
  const [first, ...others] = linesAlong(rows, direction);
  const fits = (axis: number): boolean => {
    const span = first[first.length - 1][axis] - first[0][axis];
    const same = INTERPOLATION_TOLERANCES.samePoint * Math.abs(span);
    const advances = (point: Vec3, k: number): boolean =>
      k === 0 || (point[axis] - first[k - 1][axis]) * Math.sign(span) > same;
    return (
      first.every(advances) &&
      others.every((line) => line.every((point, k) => Math.abs(point[axis] - first[k][axis]) <= same))
    );
  };
  const axis = [0, 1, 2].find(fits);
  return axis === undefined ? undefined : first.map((point) => point[axis]);
}

function normalized(values: readonly number[]): number[] {
  return values.map((value) => Math.abs((value - values[0]) / (values[values.length - 1] - values[0])));
}

/** Why these cannot be the parameters of a direction, if anything. */
export function parameterFault(
  values: readonly number[],
  rows: Rows,
  direction: number,
  closed: boolean,
): string | undefined {
  const noun = lineNoun(rows, direction);
  const count = direction === 0 ? rows.length : rows[0].length;
  if (values.length !== count + Number(closed)) {
    return `${counted(count, noun)} need ${count + Number(closed)} parameters${closed ? ', the last for closing' : ''}, not ${values.length}`;
  }
  const least = INTERPOLATION_TOLERANCES.sameParameter * Math.abs(values[values.length - 1] - values[0]);
  const at = values.findIndex((value, k) => k > 0 && !(value - values[k - 1] > least));
  if (at < 0) return undefined;
  return values[at] < values[at - 1]
    ? `the parameters must rise, but ${noun} ${at + 1} has ${values[at]} after ${values[at - 1]}`
    : `${noun}s ${at} and ${at + 1} have the same parameter, ${values[at]}`;
}

/** The same list gives the same list, so that the steps of a drag find their system factored. */
const normalizedOnce = cachedByIdentity((values: readonly number[]) =>
  values.length === 1 ? [0] : normalized(values),
);

/** The user's own parameters, over any range, brought to 0 … 1. */
export function givenParameters(
  values: readonly number[],
  rows: Rows,
  direction: number,
  closed: boolean,
): number[] {
  const fault = parameterFault(values, rows, direction, closed);
  if (fault) throw new InterpolationError(`"${'uv'[direction]}": ${fault}.`);
  return normalizedOnce(values);
}
