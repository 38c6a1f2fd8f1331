// B-splines as files give them: their numbers are checked and tidied before they are cut into Bézier pieces.
import type { ControlPoints } from '../../bezier/net.ts';
import { bezierCurves, bezierPatches, type Basis } from '../../construct/surfaces/b-spline-pieces.ts';
import type { Allowance, PiecewiseCurve, PiecewiseSurface } from '../../construct/surfaces/piecewise.ts';
import { coordinateFault, degreeFault, weightFault } from '../../model/validity.ts';
import { UserError } from '../../support/user-error.ts';
import { READING_TOLERANCES } from '../tolerances.ts';

/** Checks the numbers. Equal weights are no weights. */
export function controlPoints(points: readonly number[], weights: readonly number[]): ControlPoints {
  const rational = weights.some((weight) => weight !== weights[0]);
  const fault =
    points.map(coordinateFault).find(Boolean) ??
    (rational ? weights.map(weightFault).find(Boolean) : undefined);
  if (fault) throw new UserError(`${fault}.`);
  return { points: Float64Array.from(points), ...(rational && { weights: Float64Array.from(weights) }) };
}

/** Merges knots that rounding has parted, and snaps the range to them. An empty range is the whole domain. */
function tidied({ degree, knots: given, range }: Basis): Required<Basis> {
  const fault = degreeFault(degree);
  if (fault) throw new UserError(`${fault}.`);
  const count = given.length - degree - 1;
  if (count <= degree) throw new UserError(`degree ${degree} needs ${degree + 1} control points or more.`);
  const length = given[count] - given[degree];
  const knots = [...given];
  for (let at = 1; at < knots.length; at++) {
    const step = knots[at] - knots[at - 1];
    if (Math.abs(step) <= READING_TOLERANCES.knot * length) knots[at] = knots[at - 1];
    else if (!(step > 0 && step < Infinity))
      throw new UserError(`the knots must rise, but ${given[at]} follows ${given[at - 1]}.`);
  }
  const domain = [knots[degree], knots[count]] as const;
  if (!(domain[0] < domain[1])) throw new UserError('the knots are all the same.');
  if (!range || range[0] === range[1]) return { degree, knots, range: domain };
  const [from, to] = [Math.min(...range), Math.max(...range)].map((end) => {
    const inside = Math.min(domain[1], Math.max(domain[0], end));
    const nearest = knots.reduce((best, knot) =>
      Math.abs(knot - inside) < Math.abs(best - inside) ? knot : best,
    );
    return Math.abs(nearest - inside) <= READING_TOLERANCES.range * length ? nearest : inside;
  });
  if (!(from < to))
    throw new UserError(`the range ${range.join(' to ')} lies outside the knots, ${domain.join(' to ')}.`);
  return { degree, knots, range: [from, to] };
}

function pieceCount({ knots, range: [from, to] }: Required<Basis>): number {
  return 1 + knots.filter((knot, at) => knot > from && knot < to && knot !== knots[at - 1]).length;
}

export function splineCurve(basis: Basis, control: ControlPoints, allowance: Allowance): PiecewiseCurve {
  const tidy = tidied(basis);
  allowance.spend(pieceCount(tidy), tidy.degree + 1);
  return bezierCurves(tidy, control);
}

/** The control points are listed with u fastest. */
export function splineSurface(
  bases: readonly [Basis, Basis],
  control: ControlPoints,
  allowance: Allowance,
): PiecewiseSurface {
  const [u, v] = bases.map(tidied);
  allowance.spend(pieceCount(u) * pieceCount(v), (u.degree + 1) * (v.degree + 1));
  return bezierPatches([u, v], control);
}

/** The knots of Bézier pieces that meet at `breaks`. */
export function bezierKnots(degree: number, breaks: readonly number[] = [0, 1]): number[] {
  const inner = breaks.flatMap((value) => Array.from({ length: degree }, () => value));
  return [breaks[0], ...inner, breaks[breaks.length - 1]];
}
