import { bendOf } from './conditions.ts';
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
  mayBendAlike,
  mayBeTangent,
  MOST_TRANSITION_DEGREE,
  parametricFit,
} from './fitting.ts';
import { degreeAlong, frameOf, type Seam } from './jets.ts';
import { measured, NOISE_SPREAD, seamErrorOf, prepareSeam } from './seam-error.ts';

/** A G2 join with a transition above this degree leaves too little freedom to be held unasked. */
const SIMPLE_DEGREE = 2;

function searchedDegree({ a, b }: Seam): number {
  return 2 * Math.max(degreeAlong(a), degreeAlong(b));
}

/** The coupling with its slack, if the seam meets it. Edges within `tolerance` of each other touch. */
export function checkCoupling(seam: Seam, coupling: Coupling, tolerance: number): Coupling | undefined {
  return measured(prepareSeam(seam, orderOf(coupling.continuity), tolerance), coupling);
}

/** How far a seam is from meeting a coupling, as a share of its size. */
export function couplingError(seam: Seam, coupling: Coupling): number {
  return seamErrorOf({ ...prepareSeam(seam, orderOf(coupling.continuity), 0), exact: Infinity }, coupling);
}

/** The coupling with which a seam has this continuity already, at whatever ratio, if it has. */
export function findCoupling(seam: Seam, continuity: Continuity, tolerance: number): Coupling | undefined {
  const order = orderOf(continuity);
  const prepared = prepareSeam(seam, order, tolerance);
  const touching = measured(prepared, { continuity: 'C0' });
  if (order === 0 || !touching) return touching;
  if (!isGeometric(continuity)) return parametricFit(prepared, continuity);
  const first = mayBeTangent(prepared) ? geometricFit(prepared, undefined, searchedDegree(seam)) : undefined;
  if (!first || order === 1) return first;
  return mayBendAlike(prepared, first) ? geometricFit(prepared, first, MOST_TRANSITION_DEGREE) : undefined;
}

/**
 * The strongest coupling that a seam meets, up to an order. G2 counts for more than C1, and is C1 too where
 * the seam is; but only with a simple transition, as any other would leave no freedom.
 * Undefined if the edges do not agree point by point.
 */
export function highestCoupling(seam: Seam, most: number, tolerance: number): Coupling | undefined {
  const prepared = prepareSeam(seam, most, tolerance);
  let best = measured(prepared, { continuity: 'C0' });
  if (!best || most === 0 || !mayBeTangent(prepared)) return best;
  const touching = best;
  const slope = parametricFit(prepared, 'C1');
  const doubtful =
    !slope || (slope.slack ?? 0) > Math.max(prepared.digits, NOISE_SPREAD * (touching.slack ?? 0));
  let tangent = doubtful ? geometricFit(prepared, undefined, searchedDegree(seam)) : undefined;
  if (slope && NOISE_SPREAD * (tangent ? (tangent.slack ?? 0) : Infinity) >= (slope.slack ?? 0)) {
    for (let next: Coupling | undefined = slope; next;) {
      best = next;
      const order: number = orderOf(best.continuity) + 1;
      next = order <= most ? measured(prepared, { ...slope, continuity: `C${order}` }) : undefined;
    }
    const term = { scale: [1], across: [slope.ratio ?? 1], along: [slope.shear ?? 0] };
    tangent = { continuity: 'G1', transition: [term], slack: slope.slack };
  } else best = tangent ?? touching;
  const simple = tangent?.transition?.every(({ across }) => across.length <= SIMPLE_DEGREE + 1);
  if (most < 2 || orderOf(best.continuity) > 1 || !tangent || !simple || !mayBendAlike(prepared, tangent))
    return best;
  return geometricFit(prepared, tangent, 2 * SIMPLE_DEGREE) ?? best;
}

/** For a seam that is tangent already: the simple second term that leaves the least to be moved for G2. */
export function secondTermNear(seam: Seam, first: TransitionTerm): TransitionTerm | undefined {
  const prepared = prepareSeam(seam, 2, frameOf(seam).size);
  const lower = measured(prepared, { continuity: 'G1', transition: [first] });
  return lower && fitTerm(prepared.jets, bendOf(prepared.jets, lower, 1), [0, 0, 1]);
}
