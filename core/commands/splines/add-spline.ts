// The two kinds of live spline. A curve is handled as a surface that is one handle wide.
import { z } from 'zod';
import { centroidOf } from '../../construct/curves/chain.ts';
import { handleCount, HIGHEST_SPLINE_DEGREE } from '../../construct/splines/axis.ts';
import { creasedRows } from '../../construct/splines/rows.ts';
import { handleFactors, polesOf, rowHandles, waysOf, type Pair } from '../../construct/splines/spline.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { coordinateSchema, weightSchema } from '../../model/field-schemas.ts';
import type { Arguments, Parameter } from '../framework/command.ts';
import {
  choiceParameter,
  numberParameter,
  optional,
  pairParameter,
  plainParameter,
  toggleParameter,
} from '../framework/parameters.ts';
import { attempted } from '../objects/attempt.ts';
import { addObject, defineObject } from '../objects/define-object.ts';
import type { Moves, ObjectKind } from '../objects/kind.ts';
import {
  CLOSINGS,
  CURVE_COMMAND,
  MOST_HANDLES,
  splineOf,
  SURFACE_COMMAND,
  type Closing,
  type CurveValues,
  type SplineValues,
  type SurfaceValues,
} from './arguments.ts';
import { deleteRows } from './edit-rows.ts';
import { buildSpline } from './pieces.ts';

export const DEGREE_RANGE = { integer: true, min: 1, max: HIGHEST_SPLINE_DEGREE } as const;
const USUAL_DEGREE = 3;

const pointSchema = z.tuple([coordinateSchema, coordinateSchema, coordinateSchema, weightSchema.optional()]);
const pointsSchema = z.array(pointSchema).min(2).max(MOST_HANDLES);
const knotsSchema = z.array(coordinateSchema).max(MOST_HANDLES + HIGHEST_SPLINE_DEGREE + 1);

/** A pair that a script may also give as one number for both directions. */
export function oneOrBoth(
  pair: Parameter<Pair<number>>,
  each: z.ZodType<number>,
): Parameter<Pair<number>, number | Pair<number>> {
  return {
    ...pair,
    schema: z.union([pair.schema, each]),
    resolve: (argument) => (typeof argument === 'number' ? [argument, argument] : (argument as Pair<number>)),
  };
}

export function degreesParameter(description: string): Parameter<Pair<number>, number | Pair<number>> {
  return oneOrBoth(
    pairParameter({ label: 'Degree', description, default: [USUAL_DEGREE, USUAL_DEGREE], ...DEGREE_RANGE }),
    z.int().min(1).max(HIGHEST_SPLINE_DEGREE),
  );
}

function closedWays(closing: unknown): Pair<boolean> {
  if (Array.isArray(closing)) return [closing[0] === true, closing[1] === true];
  return [closing === 'u' || closing === 'both', closing === 'v' || closing === 'both'];
}

const closedParameter: Parameter<Pair<boolean>, Closing | Pair<boolean>> = {
  ...choiceParameter({
    label: 'Closed',
    description:
      'The directions that run on smoothly from the last points to the first. Also `[true, false]` and the like.',
    default: 'none',
    options: [
      ['none', 'Open'],
      ['u', 'In u'],
      ['v', 'In v'],
      ['both', 'Both'],
    ],
  }),
  schema: z.union([z.enum(CLOSINGS), z.tuple([z.boolean(), z.boolean()])], {
    error: 'expected "none", "u", "v", "both", or a pair such as [true, false]',
  }),
  resolve: closedWays,
};

function legs(values: SplineValues): [number, number][] {
  const spline = attempted(() => splineOf(values));
  if (!spline) return [];
  return waysOf(spline).flatMap((way) => {
    const axis = spline.axes[way];
    const rows = Array.from({ length: handleCount(axis) }, (_, row) => rowHandles(spline, way, row));
    return rows
      .slice(0, axis.closed ? undefined : -1)
      .flatMap((row, at) =>
        row.map((handle, k): [number, number] => [handle, rows[(at + 1) % rows.length][k]]),
      );
  });
}

function sharpPoints(values: SplineValues): number[] {
  const spline = attempted(() => splineOf(values));
  if (!spline) return [];
  return waysOf(spline).flatMap((way) =>
    creasedRows(spline.axes[way]).flatMap((row) => rowHandles(spline, way, row)),
  );
}

/** A pole stays one point: all its handles go to the mean of those that are moved. */
function keepingPoles(values: SplineValues, given: Moves): { moves: Moves } {
  const moves = new Map(given);
  for (const { handles } of attempted(() => polesOf(splineOf(values))) ?? []) {
    const places = handles.flatMap((at) => (given.has(at) ? [given.get(at) as Vec3] : []));
    if (places.length === 0) continue;
    const place = places.every((each) => String(each) === String(places[0])) ? places[0] : centroidOf(places);
    for (const at of handles) moves.set(at, place);
  }
  return { moves };
}

const SHARED = {
  group: 'Create',
  unlisted: true,
  points: ['points'],
  build: (values: SplineValues) => buildSpline(splineOf(values)),
  legs,
  sharpPoints,
  deletePoints: deleteRows,
  moving: keepingPoles,
  handleMap: (values: SplineValues, piece: number) => handleFactors(splineOf(values), piece),
  absorbs: () => true,
} as const satisfies Partial<Record<keyof ObjectKind, unknown>>;

/** Where no degree is given, fewer points than a cubic needs get the highest that they allow. */
function degreeFor(count: number, closed: boolean, knots: unknown): number {
  return closed || knots ? USUAL_DEGREE : Math.min(USUAL_DEGREE, count - 1);
}

function lengthOf(list: unknown): number | undefined {
  return Array.isArray(list) ? list.length : undefined;
}

/** Knots fit one degree, one closure and one number of points. A direction that changes those becomes uniform. */
function fittingKnots(changes: Arguments, { points, degree, knots, closed }: SurfaceValues): Arguments {
  const rows = Array.isArray(changes.points) ? changes.points : points;
  const [counts, closing] = [
    [rows.length, lengthOf(rows[0])],
    'closed' in changes ? closedWays(changes.closed) : closed,
  ];
  const wanted = 'degree' in changes ? (changes.degree ?? USUAL_DEGREE) : degree;
  const kept = knots?.map((list, way) =>
    counts[way] === [points, points[0]][way].length &&
    closing[way] === closed[way] &&
    (Array.isArray(wanted) ? wanted[way] : wanted) === degree[way]
      ? list
      : null,
  );
  return kept?.some((list, way) => list !== knots?.[way]) ? { knots: kept.some(Boolean) ? kept : null } : {};
}

export const addSurface = defineObject({
  ...SHARED,
  name: SURFACE_COMMAND,
  title: 'Spline Surface',
  description:
    'Adds a B-spline surface over a grid of handles. Its patches are joined at the order that its knots give.',
  noun: 'Surface',
  parameters: {
    points: plainParameter<SurfaceValues['points']>(
      {
        label: 'Points',
        description:
          'Rows of `[x, y, z]`, or `[x, y, z, weight]`. Handle `[i, j]` is point j of row i, and u runs from row to row.',
      },
      z.array(pointsSchema).min(2).max(MOST_HANDLES),
      { type: 'none', measure: 'length' },
    ),
    degree: degreesParameter(
      'In u and in v, or one number for both. Changing it keeps the handles and alters the shape; Raise Degree keeps the shape.',
    ),
    knots: optional(
      plainParameter<NonNullable<SurfaceValues['knots']>>(
        {
          label: 'Knots',
          description:
            'A list for u and one for v; `null` leaves one uniform. n points take n + degree + 1 knots, or n + 1 where they close.',
        },
        z.tuple([knotsSchema.nullable(), knotsSchema.nullable()]),
        { type: 'none' },
      ),
    ),
    closed: closedParameter,
  },
  editing: fittingKnots,
  run(document, values, written) {
    const { points, closed, knots } = values;
    const degree = written.degree
      ? values.degree
      : [points.length, points[0].length].map((count, way) => degreeFor(count, closed[way], knots?.[way]));
    const closing = CLOSINGS[Number(closed[0]) + 2 * Number(closed[1])];
    return addObject(SURFACE_COMMAND, document, { ...values, degree }, { ...written, closed: closing });
  },
});

export const addSplineCurve = defineObject({
  ...SHARED,
  name: CURVE_COMMAND,
  title: 'Spline Curve',
  description:
    'Adds a B-spline curve over a list of handles. Its pieces are joined at the order that its knots give.',
  noun: 'Curve',
  parameters: {
    points: plainParameter<CurveValues['points']>(
      { label: 'Points', description: 'A list of `[x, y, z]`, or `[x, y, z, weight]`.' },
      pointsSchema,
      { type: 'none', measure: 'length' },
    ),
    degree: numberParameter({
      label: 'Degree',
      description: 'Changing it keeps the handles and alters the shape; Raise Degree keeps the shape.',
      default: USUAL_DEGREE,
      ...DEGREE_RANGE,
    }),
    knots: optional(
      plainParameter<readonly number[]>(
        {
          label: 'Knots',
          description:
            'n points take n + degree + 1 knots, or n + 1 where they close. Without them they are uniform.',
        },
        knotsSchema,
        { type: 'none' },
      ),
    ),
    closed: toggleParameter({
      label: 'Closed',
      description: 'Runs on smoothly from the last point to the first.',
      default: false,
    }),
  },
  editing: (changes, values) =>
    (lengthOf(changes.points) ?? values.points.length) !== values.points.length ||
    (['degree', 'closed'] as const).some((key) => key in changes && changes[key] !== values[key])
      ? { knots: null }
      : {},
  run(document, values, written) {
    const degree = written.degree
      ? values.degree
      : degreeFor(values.points.length, values.closed, values.knots);
    return addObject(CURVE_COMMAND, document, { ...values, degree }, written);
  },
});
