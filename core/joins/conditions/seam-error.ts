import { polynomialAt } from '../../bezier/bernstein.ts';
import { fallingFactorial } from '../../math/binomial.ts';
import { conditionOf, weightFactorOf, UNIT_WEIGHT_FACTOR } from './conditions.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { degreeAcross, frameOf, pointJets, type Frame, type Jets, type Seam } from './jets.ts';
import { lastDigitOf } from './last-digit.ts';
import { sizeOf, type VectorPolynomial } from './polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

export const SAMPLES = Array.from({ length: 17 }, (_, k) => k / 16);

/** How much larger than at the lower orders the same noise may turn out. */
export const NOISE_SPREAD = 30;

/** A seam, ready to be measured up to some order. */
export interface PreparedSeam {
  readonly seam: Seam;
  readonly frame: Frame;
  readonly jets: Jets;
  /** The shifts, of the seam's size, up to which it is exact, and up to which it holds as a file can. */
  readonly exact: number;
  readonly printed: number;
  /** The shift that the digits of its coordinates explain. */
  readonly digits: number;
}

export function prepareSeam(seam: Seam, order: number, tolerance: number): PreparedSeam {
  const frame = frameOf(seam);
  const exact = SEAM_TOLERANCES.exact + (4 * SEAM_TOLERANCES.rounding * frame.magnitude) / frame.size;
  const printed = tolerance / frame.size;
  const digits = Math.min(
    printed,
    (2 * Math.max(lastDigitOf(seam.a.net), lastDigitOf(seam.b.net))) / frame.size,
  );
  return { seam, frame, jets: pointJets(seam, order, frame), exact, printed, digits };
}

/** The largest shift, of the seam's size, among the conditions. Infinite if one of them does not hold. */
export function seamErrorOf(
  { seam, jets, exact, printed, digits }: PreparedSeam,
  coupling: Coupling,
): number {
  const weightsOf = (strips: readonly VectorPolynomial[]): VectorPolynomial[] =>
    strips.map((strip) => strip.map((at) => at.slice(3)));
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
    const shift = defect / (ratio ** k * inA + inB || 1);
    const share = k === 1 ? SEAM_TOLERANCES.printedSlope : SEAM_TOLERANCES.printedBend;
    const close = k === 0 || defect <= share * Math.max(sizeOf(jets.b[k]), ratio ** k * sizeOf(jets.a[k]));
    // Higher derivatives of a fine network nearly agree anyway, so their error must be the file's own.
    const noise = k < 2 ? printed : Math.min(printed, Math.max(digits, NOISE_SPREAD * worst));
    if (!(shift <= exact || (close && shift <= noise))) return Infinity;
    worst = Math.max(worst, shift);
  }
  return worst;
}

/** The coupling with the slack that it has on this seam, if it holds. */
export function measured(
  prepared: PreparedSeam,
  { slack: _old, ...coupling }: Coupling,
): Coupling | undefined {
  const shift = seamErrorOf(prepared, coupling);
  if (shift === Infinity) return undefined;
  return shift <= prepared.exact
    ? coupling
    : { ...coupling, slack: Math.min(1, Number(shift.toPrecision(2))) };
}
