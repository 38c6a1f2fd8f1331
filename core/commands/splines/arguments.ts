// Between a spline and the arguments of `addSurface` and `addSplineCurve`.
import { weightAt } from '../../bezier/net.ts';
import {
  FEWEST_CLOSED_HANDLES,
  handleCount,
  isUniform,
  knotFault,
  POINT_AXIS,
  uniformAxis,
  type Axis,
} from '../../construct/splines/axis.ts';
import { isCurve, withoutUnitWeights, type Pair, type Spline } from '../../construct/splines/spline.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted } from '../../support/text.ts';
import { CommandError, type Arguments } from '../framework/command.ts';

export const MOST_HANDLES = 40_000;

export const SURFACE_COMMAND = 'addSurface';
export const CURVE_COMMAND = 'addSplineCurve';

/** x, y, z and perhaps a weight. */
export type WeightedPoint = readonly (number | undefined)[];

export const CLOSINGS = ['none', 'u', 'v', 'both'] as const;
export type Closing = (typeof CLOSINGS)[number];

export interface SurfaceValues {
  readonly points: readonly (readonly WeightedPoint[])[];
  readonly degree: Pair<number>;
  readonly knots: Pair<readonly number[] | null> | undefined;
  readonly closed: Pair<boolean>;
}

export interface CurveValues {
  readonly points: readonly WeightedPoint[];
  readonly degree: number;
  readonly knots: readonly number[] | undefined;
  readonly closed: boolean;
}

export type SplineValues = SurfaceValues | CurveValues;

export function requireHandleLimit(count: number): void {
  if (count > MOST_HANDLES)
    throw new CommandError(
      `A spline has at most ${counted(MOST_HANDLES, 'handle')}, and this would have ${count.toLocaleString('en-US')}.`,
    );
}

/** `where` is " in u", " in v" or nothing. */
export function requireEnoughHandles(count: number, degree: number, closed: boolean, where: string): void {
  const fewest = closed ? FEWEST_CLOSED_HANDLES : degree + 1;
  if (count < fewest)
    throw new CommandError(
      `${closed ? 'A closed spline' : `Degree ${degree}`} needs at least ${fewest} points${where}, and there ${count === 1 ? 'is' : 'are'} ${count}.`,
    );
}

/** The frames of a drag share their axes, and with them all that is cached by an axis. */
const recentAxes = new Map<string, Axis>();
const MOST_RECENT_AXES = 32;

function axisFor(
  count: number,
  degree: number,
  knots: readonly number[] | undefined,
  closed: boolean,
  where: string,
): Axis {
  requireEnoughHandles(count, degree, closed, where);
  const key = JSON.stringify([count, degree, closed, knots]);
  const axis =
    recentAxes.get(key) ?? (knots ? { degree, knots, closed } : uniformAxis(degree, count, closed));
  const fault =
    handleCount(axis) === count
      ? knotFault(axis)
      : `${count} points ${closed ? 'that close' : `of degree ${degree}`} need ${count + 1 + (closed ? 0 : degree)} knots, not ${axis.knots.length}`;
  if (fault) throw new CommandError(`"knots"${where}: ${fault}.`);
  recentAxes.delete(key);
  recentAxes.set(key, axis);
  for (const oldest of [...recentAxes.keys()].slice(0, -MOST_RECENT_AXES)) recentAxes.delete(oldest);
  return axis;
}

function controlOf(rows: readonly (readonly WeightedPoint[])[]): Spline['control'] {
  const count = rows.length * rows[0].length;
  const [points, weights] = [new Float64Array(3 * count), new Float64Array(count)];
  let at = 0;
  for (const row of rows)
    for (const point of row) {
      for (let k = 0; k < 3; k++) points[3 * at + k] = point[k] as number;
      weights[at++] = point[3] ?? 1;
    }
  return withoutUnitWeights({ points, weights });
}

const surfaceControl = cachedByIdentity((rows: SurfaceValues['points']) => {
  const ragged = rows.findIndex(({ length }) => length !== rows[0].length);
  if (ragged >= 0)
    throw new CommandError(
      `"points": row ${ragged} has ${counted(rows[ragged].length, 'point')}, but row 0 has ${rows[0].length}.`,
    );
  requireHandleLimit(rows.length * rows[0].length);
  return controlOf(rows);
});

const curveControl = cachedByIdentity((points: CurveValues['points']) => controlOf([points]));

export function isCurveValues(values: SplineValues): values is CurveValues {
  return typeof values.degree === 'number';
}

/** Throws a `CommandError` where the arguments do not fit each other. */
export function splineOf(values: SplineValues): Spline {
  if (isCurveValues(values)) {
    const { points, degree, knots, closed } = values;
    return {
      control: curveControl(points),
      axes: [axisFor(points.length, degree, knots, closed, ''), POINT_AXIS],
    };
  }
  const { points, degree, knots, closed } = values;
  const control = surfaceControl(points);
  const [u, v] = [points.length, points[0].length].map((count, way) =>
    axisFor(count, degree[way], knots?.[way] ?? undefined, closed[way], ` in ${'uv'[way]}`),
  );
  return { control, axes: [u, v] };
}

/** The command that makes a spline, and its arguments. Uniform knots and weights of 1 are left out. */
export function recipeOfSpline(spline: Spline): { command: string; arguments: Arguments } {
  const { axes, control } = spline;
  const [rows, columns] = axes.map(handleCount);
  requireHandleLimit(rows * columns);
  const points = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (__, j) => {
      const at = i * columns + j;
      const weight = weightAt(control, at);
      return [...control.points.subarray(3 * at, 3 * at + 3), ...(weight === 1 ? [] : [weight])];
    }),
  );
  const [u, v] = axes;
  const knots = axes.map((axis) => (isUniform(axis) ? null : axis.knots));
  if (isCurve(spline))
    return {
      command: CURVE_COMMAND,
      arguments: {
        points: points.flat(),
        degree: u.degree,
        ...(knots[0] && { knots: knots[0] }),
        closed: u.closed,
      },
    };
  return {
    command: SURFACE_COMMAND,
    arguments: {
      points,
      degree: [u.degree, v.degree],
      ...(knots.some(Boolean) && { knots }),
      closed: CLOSINGS[Number(u.closed) + 2 * Number(v.closed)],
    },
  };
}
