import { combinationOf, combine, type Combination } from '../../bezier/combine.ts';
import { pickPoints, type ControlPoints, type CurveNet, type TensorNet } from '../../bezier/net.ts';
import { splinePieces, type SplinePiece } from '../../construct/curves/b-spline.ts';
import { coordinateFault, degreeFault, weightFault } from '../../model/validity.ts';
import { UserError } from '../../support/user-error.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import type {
  Allowance,
  PiecewiseCurve,
  PiecewiseSurface,
  Range,
  Span,
} from '../../construct/surfaces/piecewise.ts';

/** One direction of a B-spline, with `knots.length − degree − 1` control points. */
export interface Basis {
  readonly degree: number;
  readonly knots: readonly number[];
  /** The part that is used. Without it, or if it is empty, the whole domain. */
  readonly range?: Range;
}

/** Checks the numbers. Equal weights are no weights. */
export function controlPoints(points: readonly number[], weights: readonly number[]): ControlPoints {
  const rational = weights.some((weight) => weight !== weights[0]);
  const fault =
    points.map(coordinateFault).find(Boolean) ??
    (rational ? weights.map(weightFault).find(Boolean) : undefined);
  if (fault) throw new UserError(`${fault}.`);
  return { points: Float64Array.from(points), ...(rational && { weights: Float64Array.from(weights) }) };
}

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

/** One piece, whose control points are its Bézier points already. */
function isBezier({ degree, knots, range }: Required<Basis>): boolean {
  return knots.length === 2 * degree + 2 && knots[0] === range[0] && knots[knots.length - 1] === range[1];
}

function spanOf({ range: [from, to] }: Required<Basis>): Span[] {
  return [{ from, to }];
}

/** A knot of multiplicity m leaves continuity of order degree − m; below 0 the pieces may be apart. */
function spansOf(pieces: readonly SplinePiece[], degree: number): Span[] {
  return pieces.map(({ from, to, first }, at) => {
    const order = at > 0 ? degree - (first - pieces[at - 1].first) : -1;
    return order < 0 ? { from, to } : { from, to, order };
  });
}

export function splineCurve(basis: Basis, control: ControlPoints, allowance: Allowance): PiecewiseCurve {
  const tidy = tidied(basis);
  const { degree } = tidy;
  allowance.spend(pieceCount(tidy), degree + 1);
  if (isBezier(tidy)) return { spans: spanOf(tidy), nets: [{ kind: 'curve', degree, ...control }] };
  const pieces = splinePieces(tidy.knots, degree, tidy.range);
  const nets = pieces.map(({ first, map }): CurveNet => {
    const rows = map.map((factors) => combinationOf(factors, (k) => first + k));
    return { kind: 'curve', degree, ...combine(control, rows) };
  });
  return { spans: spansOf(pieces, degree), nets };
}

/** The control points are listed with u fastest, as IGES and OBJ have them. */
export function splineSurface(
  bases: readonly [Basis, Basis],
  control: ControlPoints,
  allowance: Allowance,
): PiecewiseSurface {
  const [u, v] = bases.map(tidied);
  const degree = [u.degree, v.degree] as const;
  allowance.spend(pieceCount(u) * pieceCount(v), (u.degree + 1) * (v.degree + 1));
  if (isBezier(u) && isBezier(v)) {
    const net: TensorNet = { kind: 'tensor', degree, ...pickPoints(control, uFastest([v.degree, u.degree])) };
    return { u: spanOf(u), v: spanOf(v), nets: [[net]] };
  }
  const [inU, inV] = [u, v].map((basis) => splinePieces(basis.knots, basis.degree, basis.range));
  const [across, along] = [u, v].map((basis) => basis.knots.length - basis.degree - 1);
  const nets = inU.map((piece) => {
    const stripRows = piece.map.flatMap((factors) =>
      Array.from({ length: along }, (_, j) => combinationOf(factors, (k) => j * across + piece.first + k)),
    );
    const strip = combine(control, stripRows);
    return inV.map(({ first, map }): TensorNet => {
      const rows: Combination[] = [];
      for (let i = 0; i <= u.degree; i++) {
        for (const factors of map) rows.push(combinationOf(factors, (k) => i * along + first + k));
      }
      return { kind: 'tensor', degree, ...combine(strip, rows) };
    });
  });
  return { u: spansOf(inU, u.degree), v: spansOf(inV, v.degree), nets };
}

/** The knots of Bézier pieces that meet at `breaks`. */
export function bezierKnots(degree: number, breaks: readonly number[] = [0, 1]): number[] {
  const inner = breaks.flatMap((value) => Array.from({ length: degree }, () => value));
  return [breaks[0], ...inner, breaks[breaks.length - 1]];
}

/** The places of a patch's points in the order of IGES and OBJ. */
export function uFastest([m, n]: readonly [number, number]): number[] {
  return Array.from(
    { length: (m + 1) * (n + 1) },
    (_, at) => (at % (m + 1)) * (n + 1) + Math.floor(at / (m + 1)),
  );
}
