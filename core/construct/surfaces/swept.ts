import { curveDerivatives } from '../../bezier/derivatives.ts';
import type { CurveNet } from '../../bezier/net.ts';
import { controlPointsOf, parametersOfSteps } from '../curves/chain.ts';
import { arcsOfTurn } from '../curves/conics.ts';
import { commonPieces } from './common-form.ts';
import { extrusion } from './extrude.ts';
import { tensorOf } from './nets.ts';
import { gaussRule } from '../../math/quadrature.ts';
import { rotationAbout } from '../../math/rotation.ts';
import { length, ORIGIN, pointAt, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import {
  cutCurve,
  polyline,
  stretched,
  type Allowance,
  type PiecewiseCurve,
  type PiecewiseSurface,
  type Range,
  type Span,
} from './piecewise.ts';

const UNIT_SPAN: readonly Span[] = [{ from: 0, to: 1 }];

/** Files hold π to a few digits, and a turn that misses 360° by that much would not close. */
function degreesOf(radians: number): number {
  const quarters = (2 * radians) / Math.PI;
  const whole = Math.round(quarters);
  return 90 * (Math.abs(quarters - whole) <= 4 * CONSTRUCTION_TOLERANCES.turn ? whole : quarters);
}

/** The path of a point as it is turned about an axis, from one angle to another in radians. */
export function turn(point: Vec3, center: Vec3, axis: Vec3, [from, to]: Range): PiecewiseCurve {
  const degrees = Math.min(360, degreesOf(to - from));
  if (!(degrees > 0)) throw new UserError(`the angle must rise, but it goes from ${from} to ${to}.`);
  if (!(length(axis) > 0)) throw new UserError('the axis has no direction.');
  const start = from === 0 ? point : rotationAbout(center, axis, degreesOf(from))(point);
  const nets = arcsOfTurn(start, center, axis, degrees);
  const step = Math.min(to - from, 2 * Math.PI) / nets.length;
  // On an arc with weights 1, cos(θ/2), 1, the tangent of half the angle from the middle is linear in t.
  const pace = (share: number): number =>
    0.5 + Math.tan(((share - 0.5) * step) / 2) / (2 * Math.tan(step / 4));
  return { nets, spans: nets.map((_, at) => ({ from: from + at * step, to: from + (at + 1) * step, pace })) };
}

/** u runs along the curve, and v is the angle. */
export function revolved(
  { spans, nets }: PiecewiseCurve,
  center: Vec3,
  axis: Vec3,
  angles: Range,
  allowance: Allowance,
): PiecewiseSurface {
  const { spans: v } = turn(center, center, axis, angles);
  allowance.spend(nets.length * v.length, 3 * (nets[0].degree + 1));
  const rows = nets.map((curve) => {
    const paths = controlPointsOf(curve).map((point) => turn(point, center, axis, angles).nets);
    return paths[0].map(({ weights }, arc) =>
      tensorOf([curve.degree, 2], (i, j) => pointAt(paths[i][arc].points, j), curve.weights, weights),
    );
  });
  return { u: spans, v, nets: rows };
}

/** Both parameters run from 0 to 1. */
export function extruded({ spans, nets }: PiecewiseCurve, by: Vec3): PiecewiseSurface {
  return { u: stretched(spans, [0, 1]), v: UNIT_SPAN, nets: extrusion(nets, by).map((net) => [net]) };
}

/** Where rails do not keep pace, each piece is cut into this many, with a true ruling between each two. */
const RULINGS_A_PIECE = 8;

/**
 * Straight lines between points at equal shares of two rails' parameters, or of their lengths. That surface
 * is rational only if the rails keep pace; otherwise it has the same rails, and `exact` is false.
 */
export function ruled(
  rails: readonly PiecewiseCurve[],
  byLength: boolean,
  allowance: Allowance,
): { surface: PiecewiseSurface; exact: boolean } {
  const cutAlike = (curves: readonly PiecewiseCurve[], parts: number): PiecewiseCurve[] => {
    const cuts = curves.flatMap(({ spans }) =>
      spans.flatMap(({ from, to }) =>
        Array.from({ length: parts }, (_, at) => from + (at / parts) * (to - from)),
      ),
    );
    allowance.spend(cuts.length, 2 * (curves[0].nets[0].degree + curves[1].nets[0].degree + 1));
    const distinct = cutCurve(polyline([ORIGIN, ORIGIN]), cuts, CONSTRUCTION_TOLERANCES.sameCut).spans.map(
      ({ to }) => to,
    );
    return curves.map((curve) => cutCurve(curve, distinct, CONSTRUCTION_TOLERANCES.sameCut));
  };
  const paced = rails.map((rail) =>
    byLength ? pacedByLength(rail) : { ...rail, spans: stretched(rail.spans, [0, 1]) },
  );
  const common = cutAlike(paced, 1);
  const paceOf = ({ pace }: Span, share: number): number => pace?.(share) ?? share;
  const exact = common[0].spans.every((span, at) =>
    [0.25, 0.5].every(
      (share) =>
        Math.abs(paceOf(span, share) - paceOf(common[1].spans[at] ?? span, share)) <=
        CONSTRUCTION_TOLERANCES.pace,
    ),
  );
  const [first, second] = exact ? common : cutAlike(paced, RULINGS_A_PIECE);
  if (first.nets.length !== second.nets.length)
    throw new UserError('a rail has a piece that is too short to match.');
  const nets = commonPieces([first.nets, second.nets]).map(({ curves, weights }) => [
    tensorOf([curves[0].length - 1, 1], (i, j) => curves[j][i], weights),
  ]);
  return {
    surface: { u: first.spans.map(({ from, to, pace }) => ({ from, to, pace })), v: UNIT_SPAN, nets },
    exact,
  };
}

function pacedByLength({ nets: all, spans }: PiecewiseCurve): PiecewiseCurve {
  const nets = all.filter((net) => lengthUpTo(net, 1) > 0);
  if (nets.length === 0) return { nets: all, spans: stretched(spans, [0, 1]) };
  const breaks = parametersOfSteps(nets.map((net) => lengthUpTo(net, 1)));
  return {
    nets,
    spans: nets.map((net, at) => ({
      from: breaks[at],
      to: breaks[at + 1],
      pace: (share) => parameterAtLength(net, share),
    })),
  };
}

const MOST_NEWTON_STEPS = 8;
const GAUSS_POINTS = 10;

/** One Gauss rule is ample on lines and arcs, the only rails on which a ruled surface can be exact. */
function lengthUpTo(net: CurveNet, t: number): number {
  const { nodes, weights } = gaussRule(GAUSS_POINTS);
  let sum = 0;
  for (let k = 0; k < GAUSS_POINTS; k++)
    sum += weights[k] * length(curveDerivatives(net, t * nodes[k], 1)[1]);
  return t * sum;
}

function parameterAtLength(net: CurveNet, share: number): number {
  const wanted = share * lengthUpTo(net, 1);
  let t = share;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const change = (wanted - lengthUpTo(net, t)) / length(curveDerivatives(net, t, 1)[1]);
    if (!Number.isFinite(change)) break;
    t = Math.min((t + 1) / 2, Math.max(t / 2, t + change));
    if (Math.abs(change) <= CONSTRUCTION_TOLERANCES.pace) break;
  }
  return t;
}
