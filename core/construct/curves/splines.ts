import { mapCurve } from '../../bezier/combine.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { splineScheme } from '../interpolation/schemes.ts';
import { coordinatesOf } from '../interpolation/spacing.ts';
import { splinePieces } from './b-spline.ts';
import { curveOf, parametersOfSteps, type Chain } from './chain.ts';

/** The B-spline with even knots on these control points. An open one starts and ends on its end points. */
export function splineByControlPoints(points: readonly Vec3[], wanted: number, closed: boolean): Chain {
  const degree = closed ? wanted : Math.min(wanted, points.length - 1);
  const controls = closed
    ? Array.from({ length: points.length + degree }, (_, k) => points[k % points.length])
    : points;
  const knots = Array.from({ length: controls.length + degree + 1 }, (_, k) =>
    closed ? k : Math.min(controls.length, Math.max(degree, k)),
  );
  return splinePieces(knots, degree).map(({ first, map }) =>
    mapCurve(curveOf(controls.slice(first, first + degree + 1)), map),
  );
}

/**
 * Splines of odd degree through several rows of points at once: result[piece][k][column] is Bézier point k of
 * that piece of the spline through the points of one column. A closed one has a parameter more than rows.
 */
export function splinesThrough(
  rows: readonly (readonly Vec3[])[],
  parameters: readonly number[],
  wanted: number,
): Vec3[][][] {
  const closed = parameters.length > rows.length;
  const degree = !closed && rows.length === 2 ? 1 : wanted;
  const scheme = splineScheme(parameters, degree, closed);
  if (!scheme) throw new UserError('Two neighbouring points or sections are in the same place.');
  const width = rows[0].length;
  const solved = scheme.solve(coordinatesOf(rows), 3 * width);
  return Array.from({ length: scheme.pieces }, (_, piece) =>
    Array.from({ length: degree + 1 }, (__, k) =>
      // The ends are the data themselves, which keeps them to the last bit.
      k % degree === 0
        ? [...rows[(piece + k / degree) % rows.length]]
        : rows[0].map((___, column) => pointAt(solved, (piece * degree + k) * width + column)),
    ),
  );
}

/** Centripetal parameters keep the curve from looping between uneven points. */
export function splineThroughPoints(
  points: readonly Vec3[],
  degree: number,
  closed: boolean,
  parameters?: readonly number[],
): Chain {
  const steps = points
    .slice(0, closed ? undefined : -1)
    .map((point, k) => Math.sqrt(distance(point, points[(k + 1) % points.length])));
  return splinesThrough(
    points.map((point) => [point]),
    parameters ?? parametersOfSteps(steps),
    degree,
  ).map((piece) => curveOf(piece.flat()));
}
