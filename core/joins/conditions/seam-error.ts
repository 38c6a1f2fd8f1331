import { polynomialAt } from '../../bezier/bernstein.ts';
import { fallingFactorial } from '../../math/binomial.ts';
import { conditionOf, weightFactorOf, UNIT_WEIGHT_FACTOR } from './conditions.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { degreeAcross, frameOf, pointJets, type Frame, type Jets, type Seam } from './jets.ts';
import { lastDigitOf } from './last-digit.ts';
import { sizeOf, type VectorPolynomial } from './polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

export const SAMPLES = Array.from({ length: 17 }, (_, k) => k / 16);

/** A file's rounding may cause this many times the error in a higher order that it does in the lower ones. */
export const NOISE_SPREAD = 30;

/** A seam with its derivatives up to some order, and the limits on its error. Each is a share of the seam's size. */
export interface PreparedSeam {
  readonly seam: Seam;
  readonly frame: Frame;
  readonly jets: Jets;
  /** An error up to this is the rounding of doubles: the seam is exact. */
  readonly exact: number;
  /** The distance at which edges touch. No larger error is accepted. */
  readonly touching: number;
  /** The error that rounding to the last decimal of its coordinates can cause. */
  readonly rounding: number;
}

export function prepareSeam(seam: Seam, order: number, tolerance: number): PreparedSeam {
  const frame = frameOf(seam);
  const exact = SEAM_TOLERANCES.exact + (4 * SEAM_TOLERANCES.rounding * frame.magnitude) / frame.size;
  const touching = tolerance / frame.size;
  const rounding = Math.min(
    touching,
    (2 * Math.max(lastDigitOf(seam.a.net), lastDigitOf(seam.b.net))) / frame.size,
  );
  return { seam, frame, jets: pointJets(seam, order, frame), exact, touching, rounding };
}

/** The largest error among the conditions, as a share of the seam's size. Infinite if one does not hold. */
export function seamErrorOf(
  { seam, jets, exact, touching, rounding }: PreparedSeam,
  coupling: Coupling,
): number {
  const weightsOf = (list: readonly VectorPolynomial[]): VectorPolynomial[] =>
    list.map((vectors) => vectors.map((at) => at.slice(3)));
  const rational = seam.a.net.weights || seam.b.net.weights;
  const rho = rational
    ? weightFactorOf({ a: weightsOf(jets.a), b: weightsOf(jets.b) }, coupling)
    : UNIT_WEIGHT_FACTOR;
  const [first] = coupling.transition ?? [];
  const ratio = first
    ? Math.min(...[0, 0.5, 1].map((t) => polynomialAt(first.across, t) / polynomialAt(first.scale, t)))
    : (coupling.ratio ?? 1);
  let worst = 0;
  for (let k = 0; k <= orderOf(coupling.continuity); k++) {
    const [inA, inB] = [seam.a, seam.b].map((side) => 2 ** k * fallingFactorial(degreeAcross(side), k));
    const scales = (k > 0 ? (coupling.transition?.slice(0, k) ?? []) : []).map(({ scale }) =>
      Math.min(...SAMPLES.map((t) => polynomialAt(scale, t))),
    );
    const defect = sizeOf(conditionOf(jets, coupling, rho, k)) / ((scales[0] ?? 1) ** k * (scales[1] ?? 1));
    const error = defect / (ratio ** k * inA + inB || 1);
    const share = k === 1 ? SEAM_TOLERANCES.printedSlope : SEAM_TOLERANCES.printedBend;
    const close = k === 0 || defect <= share * Math.max(sizeOf(jets.b[k]), ratio ** k * sizeOf(jets.a[k]));
    // In a fine network higher derivatives nearly agree anyway, so from order 2 only rounding is excused.
    const noise = k < 2 ? touching : Math.min(touching, Math.max(rounding, NOISE_SPREAD * worst));
    if (!(error <= exact || (close && error <= noise))) return Infinity;
    worst = Math.max(worst, error);
  }
  return worst;
}

/** The coupling with the slack that it has on this seam, if it holds. */
export function withMeasuredSlack(
  prepared: PreparedSeam,
  { slack: _old, ...coupling }: Coupling,
): Coupling | undefined {
  const error = seamErrorOf(prepared, coupling);
  if (error === Infinity) return undefined;
  return error <= prepared.exact
    ? coupling
    : { ...coupling, slack: Math.min(1, Number(error.toPrecision(2))) };
}
