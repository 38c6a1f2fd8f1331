import { secondOrderTermOf } from './conditions.ts';
import {
  isGeometric,
  orderOf,
  type Continuity,
  type Coupling,
  type TransitionTerm,
} from '../../model/continuity.ts';
import {
  fitTerm,
  geometricFit,
  mayHaveSameCurvature,
  mayBeTangent,
  MOST_TRANSITION_DEGREE,
  parametricFit,
} from './fitting.ts';
import { degreeAlong, frameOf, type Seam } from './jets.ts';
import { withMeasuredSlack, NOISE_SPREAD, seamErrorOf, prepareSeam } from './seam-error.ts';

/** G2 is recorded without being asked for only up to this degree of transition. A higher one leaves little freedom. */
const SIMPLE_DEGREE = 2;

function searchedDegree({ a, b }: Seam): number {
  return 2 * Math.max(degreeAlong(a), degreeAlong(b));
}

/** The coupling with its slack, if the seam meets it. Edges within `tolerance` of each other touch. */
export function checkCoupling(seam: Seam, coupling: Coupling, tolerance: number): Coupling | undefined {
  return withMeasuredSlack(prepareSeam(seam, orderOf(coupling.continuity), tolerance), coupling);
}

/** The error of a coupling on a seam, as a share of the seam's size. */
export function couplingError(seam: Seam, coupling: Coupling): number {
  return seamErrorOf({ ...prepareSeam(seam, orderOf(coupling.continuity), 0), exact: Infinity }, coupling);
}

/** The coupling with which a seam has this continuity already, at whatever ratio, if it has. */
export function findCoupling(seam: Seam, continuity: Continuity, tolerance: number): Coupling | undefined {
  const order = orderOf(continuity);
  const prepared = prepareSeam(seam, order, tolerance);
  const atC0 = withMeasuredSlack(prepared, { continuity: 'C0' });
  if (order === 0 || !atC0) return atC0;
  if (!isGeometric(continuity)) return parametricFit(prepared, continuity);
  const first = mayBeTangent(prepared) ? geometricFit(prepared, undefined, searchedDegree(seam)) : undefined;
  if (!first || order === 1) return first;
  return mayHaveSameCurvature(prepared, first)
    ? geometricFit(prepared, first, MOST_TRANSITION_DEGREE)
    : undefined;
}

/**
 * The strongest coupling that a seam meets, up to the order `most`. G2 is preferred to C1, if its transition is
 * simple. Undefined if the two edges differ at equal parameters.
 */
export function highestCoupling(seam: Seam, most: number, tolerance: number): Coupling | undefined {
  const prepared = prepareSeam(seam, most, tolerance);
  let best = withMeasuredSlack(prepared, { continuity: 'C0' });
  if (!best || most === 0 || !mayBeTangent(prepared)) return best;
  const atC0 = best;
  const slope = parametricFit(prepared, 'C1');
  const mayBeGeometric =
    !slope || (slope.slack ?? 0) > Math.max(prepared.rounding, NOISE_SPREAD * (atC0.slack ?? 0));
  let tangent = mayBeGeometric ? geometricFit(prepared, undefined, searchedDegree(seam)) : undefined;
  if (slope && NOISE_SPREAD * (tangent ? (tangent.slack ?? 0) : Infinity) >= (slope.slack ?? 0)) {
    for (let next: Coupling | undefined = slope; next;) {
      best = next;
      const order: number = orderOf(best.continuity) + 1;
      next = order <= most ? withMeasuredSlack(prepared, { ...slope, continuity: `C${order}` }) : undefined;
    }
    const term = { scale: [1], across: [slope.ratio ?? 1], along: [slope.shear ?? 0] };
    tangent = { continuity: 'G1', transition: [term], slack: slope.slack };
  } else best = tangent ?? atC0;
  const simple = tangent?.transition?.every(({ across }) => across.length <= SIMPLE_DEGREE + 1);
  if (
    most < 2 ||
    orderOf(best.continuity) > 1 ||
    !tangent ||
    !simple ||
    !mayHaveSameCurvature(prepared, tangent)
  )
    return best;
  return geometricFit(prepared, tangent, 2 * SIMPLE_DEGREE) ?? best;
}

/** For a seam that is G1 already: the second-order term of low degree that comes nearest to G2. */
export function secondTermNear(seam: Seam, first: TransitionTerm): TransitionTerm | undefined {
  const prepared = prepareSeam(seam, 2, frameOf(seam).size);
  const lower = withMeasuredSlack(prepared, { continuity: 'G1', transition: [first] });
  return lower && fitTerm(prepared.jets, secondOrderTermOf(prepared.jets, lower, 1), [0, 0, 1]);
}
