// The B-splines of STEP, with knots that are listed or implied.
import { curveWithoutJumps, LARGEST_CHANGE, surfaceWithoutJumps } from '../../../construct/surfaces/jumps.ts';
import type { ControlPoints } from '../../../bezier/net.ts';
import type { Basis } from '../../../construct/surfaces/b-spline-pieces.ts';
import type {
  Allowance,
  PiecewiseCurve,
  PiecewiseSurface,
  Range,
} from '../../../construct/surfaces/piecewise.ts';
import { degreeFault } from '../../../model/validity.ts';
import { counted } from '../../../support/text.ts';
import { bezierKnots, controlPoints, splineCurve, splineSurface } from '../../splines/b-splines.ts';
import type { Entity } from './entity.ts';
import type { StepFile } from './file.ts';
import type { Value } from './values.ts';

const KINDS = [
  'B_SPLINE_@',
  'B_SPLINE_@_WITH_KNOTS',
  'RATIONAL_B_SPLINE_@',
  'BEZIER_@',
  'UNIFORM_@',
  'QUASI_UNIFORM_@',
];
export const [SPLINE_CURVES, SPLINE_SURFACES] = ['CURVE', 'SURFACE'].map((noun) =>
  KINDS.map((kind) => kind.replace('@', noun)),
);

const counting = (count: number, from: number): number[] =>
  Array.from({ length: count }, (_, at) => from + at);

/** `fields` are where its degree, its multiplicities and its knots stand. */
function basisOf(entity: Entity, count: number, fields: readonly number[]): Basis {
  const degree = entity.number(fields[0]);
  const fault = degreeFault(degree);
  if (fault) throw entity.error(`is not valid: ${fault}`);
  const size = count + degree + 1;
  if (entity.is('BEZIER_CURVE', 'BEZIER_SURFACE') && (count - 1) % degree === 0)
    return { degree, knots: bezierKnots(degree, counting((count - 1) / degree + 1, 0)) };
  if (entity.is('UNIFORM_CURVE', 'UNIFORM_SURFACE')) return { degree, knots: counting(size, -degree) };
  if (!entity.is('B_SPLINE_CURVE_WITH_KNOTS', 'B_SPLINE_SURFACE_WITH_KNOTS'))
    return {
      degree,
      knots: counting(size, -degree).map((knot) => Math.max(0, Math.min(count - degree, knot))),
    };
  const [repeats, values] = [entity.numbers(fields[1]), entity.numbers(fields[2])];
  const isWhole =
    repeats.length === values.length && repeats.every((each) => Number.isInteger(each) && each >= 0);
  if (!isWhole || repeats.reduce((sum, each) => sum + each, 0) !== size)
    throw entity.error(`does not have the ${size} knots that ${count} points of degree ${degree} need`);
  return { degree, knots: values.flatMap((knot, at) => Array.from({ length: repeats[at] }, () => knot)) };
}

function controlOf(
  entity: Entity,
  points: readonly Value[],
  weights: readonly Value[] | undefined,
): ControlPoints {
  if (weights && weights.length !== points.length)
    throw entity.error('does not have a weight for each point');
  return controlPoints(
    points.flatMap((point) => entity.asEntity(point).coordinates()),
    weights?.map((weight) => entity.asNumber(weight)) ?? [],
  );
}

export function readSplineCurve(entity: Entity, allowance: Allowance): PiecewiseCurve {
  const [points, rational] = [entity.list(2), entity.part('RATIONAL_B_SPLINE_CURVE')];
  const control = controlOf(entity, points, rational && entity.asList(rational.at(-1)));
  const curve = splineCurve(basisOf(entity, points.length, [1, 6, 7]), control, allowance);
  const mended = curveWithoutJumps(curve);
  if (mended.spans.length < curve.spans.length) entity.isMended = true;
  return mended;
}

export function readSplineSurface(
  entity: Entity,
  allowance: Allowance,
  ranges: readonly Range[] = [],
): PiecewiseSurface {
  const [rows, rational] = [entity.list(3), entity.part('RATIONAL_B_SPLINE_SURFACE')];
  const width = entity.asList(rows[0]).length;
  const uFastest = (grid: Value): Value[] => {
    const lists = entity.asList(grid).map((row) => entity.asList(row));
    if (lists.some((row) => row.length !== width)) throw entity.error('has rows of different lengths');
    return counting(width, 0).flatMap((column) => lists.map((row) => row[column]));
  };
  const surface = splineSurface(
    [
      { ...basisOf(entity, rows.length, [1, 8, 10]), range: ranges[0] },
      { ...basisOf(entity, width, [2, 9, 11]), range: ranges[1] },
    ],
    controlOf(entity, uFastest(rows), rational && uFastest(rational.at(-1))),
    allowance,
  );
  const mended = surfaceWithoutJumps(surface);
  if (mended.u.length + mended.v.length < surface.u.length + surface.v.length) entity.isMended = true;
  return mended;
}

export function mendingWarning(file: StepFile): string[] {
  const mended = file.all(...SPLINE_CURVES, ...SPLINE_SURFACES).filter(({ isMended }) => isMended);
  if (mended.length === 0) return [];
  return [
    `Smoothed over a tiny fold in ${counted(mended.length, 'spline')}, such as #${mended[0].id}. ` +
      `That moves each by at most ${LARGEST_CHANGE} of its size.`,
  ];
}
