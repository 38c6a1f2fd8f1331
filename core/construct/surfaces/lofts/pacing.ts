// A guide is a line of the loft only if every section meets it at the same parameter, and the guide meets each
// section at that section's. So the curves are given new parameters, by a C2 cubic spline that keeps them smooth.
import { polynomialAt } from '../../../bezier/bernstein.ts';
import { curveDerivatives } from '../../../bezier/derivatives.ts';
import type { CurveNet } from '../../../bezier/net.ts';
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import { addScaled, ORIGIN, pointAt } from '../../../math/vec3.ts';
import { LIMITS } from '../../../support/limits.ts';
import { breaksOf, curveOf, cutAt, type Chain } from '../../curves/chain.ts';
import type { Stretch } from '../common-form.ts';
import { fitted, fittingNodes } from './fitting.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** A cubic at a cubic pace has the first degree exactly. An arc is fitted with the second, to about 1e-6 of its radius. */
const [CUBIC_DEGREE, ARC_DEGREE] = [9, 13];
/** Each sweep of Gauss and Seidel at least halves the error. */
const SWEEPS = 50;
/** A cubic keeps rising while its end slopes are within these multiples of its chord's. */
const [SLOWEST, FASTEST] = [0.15, 2.85];

export interface Marks {
  /** Parameters of the chain, rising. */
  readonly own: readonly number[];
  /** The parameters that they are to have. */
  readonly wanted: readonly number[];
  /** Where the pace may jump. Unless the first and the last may, they are one place on a closed chain. */
  readonly isCorner: readonly boolean[];
}

/** For each stretch between marks, its pace at both ends over its mean pace. */
function pacesOf({ own, wanted, isCorner }: Marks): [number, number][] {
  const count = own.length - 1;
  const steps = own.slice(1).map((_, k) => wanted[k + 1] - wanted[k]);
  const chords = steps.map((step, k) => (own[k + 1] - own[k]) / step);
  const slopes = chords.map((chord): [number, number] => [chord, chord]);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    slopes.forEach((after, k) => {
      const j = (k + count - 1) % count;
      const before = slopes[j];
      const [arriving, leaving] = [(3 * chords[j] - before[0]) / 2, (3 * chords[k] - after[1]) / 2];
      const limited = (slope: number, ...beside: number[]): number =>
        Math.min(FASTEST * Math.min(...beside), Math.max(SLOWEST * Math.min(...beside), slope));
      if (isCorner[k]) [before[1], after[0]] = [limited(arriving, chords[j]), limited(leaving, chords[k])];
      else {
        const slope = (steps[k] * arriving + steps[j] * leaving) / (steps[j] + steps[k]);
        before[1] = after[0] = limited(slope, chords[j], chords[k]);
      }
    });
  }
  return slopes.map(([from, to], k) => [from / chords[k], to / chords[k]]);
}

/** The curve at the parameter pace(t). Its ends and their tangents are exact. */
function repaced(curve: CurveNet, pace: (t: number) => number, speeds: readonly number[]): CurveNet {
  const degree = curve.weights
    ? Math.max(ARC_DEGREE, curve.degree)
    : Math.min(3 * curve.degree, Math.max(CUBIC_DEGREE, curve.degree + 2), LIMITS.degree);
  const values = fittingNodes(degree + 1).map((t) => evaluate(curve, pace(t)));
  const points = fitted({ curves: [values.map(() => ORIGIN)], weights: undefined }, values);
  [points[0], points[degree]] = [pointAt(curve.points, 0), pointAt(curve.points, curve.degree)];
  points[1] = addScaled(points[0], curveDerivatives(curve, 0, 1)[1], speeds[0] / degree);
  points[degree - 1] = addScaled(points[degree], curveDerivatives(curve, 1, 1)[1], -speeds[1] / degree);
  return curveOf(points);
}

function pacedStretch({ chain, breaks }: Stretch, [from, to]: readonly [number, number]): Stretch {
  if (Math.max(Math.abs(from - 1), Math.abs(to - 1)) <= LOFT_TOLERANCES.evenPace) return { chain, breaks };
  const oldAt = (u: number): number => polynomialAt([0, from / 3, 1 - to / 3, 1], u);
  const speedAt = (u: number): number => polynomialAt([from, 3 - from - to, to], u);
  const news = breaks.map((t) => {
    if (t === 0 || t === 1) return t;
    let u = 0.5;
    for (let stride = 0.25; stride > Number.EPSILON; stride /= 2) u += oldAt(u) < t ? stride : -stride;
    return u;
  });
  const curves = chain.map((curve, at) => {
    const [span, old] = [news[at + 1] - news[at], breaks[at + 1] - breaks[at]];
    const speeds = [news[at], news[at + 1]].map((u) => (speedAt(u) * span) / old);
    return repaced(curve, (t) => (oldAt(news[at] + t * span) - breaks[at]) / old, speeds);
  });
  return { chain: curves, breaks: news };
}

/** The stretches of a chain between its marks, paced so that they run on smoothly at the parameters that are wanted. */
export function paced(chain: Chain, marks: Marks): Stretch[] {
  const breaks = breaksOf(chain);
  return pacesOf(marks).map((pace, k) => {
    const [from, to] = [marks.own[k], marks.own[k + 1]];
    const cuts = [from, ...breaks.filter((t) => t > from && t < to), to];
    const stretch = { chain: cutAt(chain, breaks, cuts), breaks: cuts.map((t) => (t - from) / (to - from)) };
    return pacedStretch(stretch, pace);
  });
}
