import { polynomialAt } from '../../bezier/bernstein.ts';
import { angleBetween, cross, length, type Vec3 } from '../../math/vec3.ts';
import { secondOrderTermOf } from './conditions.ts';
import type { Continuity, Coupling, TransitionTerm } from '../../model/continuity.ts';
import type { Jets } from './jets.ts';
import { withMeasuredSlack, SAMPLES, type PreparedSeam } from './seam-error.ts';
import { type Polynomial } from '../../bezier/polynomial.ts';
import {
  derivativeOf,
  fitCombination,
  multiplesOf,
  scaled,
  sizeOf,
  vectorAt,
  type VectorPolynomial,
} from './polynomials.ts';
import { tangentsAt } from './tangents.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/** A fitted number may be off by this many times the seam's slack. */
const FIT_SPREAD = 100;
/** A round number is a multiple of 1/60, or the inverse of one. */
const ROUND_PARTS = 60;
/** Two errors within this factor of each other count as equal. */
const SAME_NOISE = 4;

/** A fitted coupling, with its numbers rounded if it holds as well then. Round ones agree exactly around a vertex. */
function rounded(
  prepared: PreparedSeam,
  make: (round: (value: number) => number) => Coupling,
): Coupling | undefined {
  const fitted = withMeasuredSlack(
    prepared,
    make((value) => value),
  );
  if (!fitted) return undefined;
  const margin = FIT_SPREAD * (fitted.slack ?? FIT_SPREAD * SEAM_TOLERANCES.rounding);
  const round = (value: number): number => {
    const near = [
      Math.round(value * ROUND_PARTS) / ROUND_PARTS + 0,
      ROUND_PARTS / Math.round(ROUND_PARTS / value),
    ];
    return near.find((each) => Math.abs(each - value) <= margin) ?? value;
  };
  const roundedFit = withMeasuredSlack(prepared, make(round));
  return roundedFit && (roundedFit.slack ?? 0) <= SAME_NOISE * (fitted.slack ?? 0) ? roundedFit : fitted;
}

/** Cʳ with the ratio that the seam has, and with a shear if there is a triangle. */
export function parametricFit(prepared: PreparedSeam, continuity: Continuity): Coupling | undefined {
  const { seam, jets } = prepared;
  const sheared = seam.a.net.kind === 'triangle' || seam.b.net.kind === 'triangle';
  const parts = [jets.a[1], jets.a[0], ...(sheared ? [derivativeOf(jets.a[0])] : [])];
  const [ratio, , shear = 0] = fitCombination(
    jets.b[1],
    parts.map((vectors) => [[1], vectors]),
  );
  if (!(ratio > SEAM_TOLERANCES.collapsed)) return undefined;
  return rounded(prepared, (round) => ({
    continuity,
    ...(round(ratio) !== 1 && { ratio: round(ratio) }),
    ...(round(shear) !== 0 && { shear: round(shear) }),
  }));
}

type Degrees = readonly [scale: number, across: number, along: number];

/** The polynomials of these degrees with scale·target = across·Aₛ + along·Aₜ. The mean of `scale` is 1. */
export function fitTerm(
  { a }: Jets,
  target: VectorPolynomial,
  [inScale, inAcross, inAlong]: Degrees,
): TransitionTerm {
  const zeroMeanBasis = Array.from({ length: inScale }, (_, i) =>
    Array.from({ length: inScale + 1 }, (__, k) => Number(k === i + 1) - Number(k === i)),
  );
  const factors = fitCombination(target, [
    ...zeroMeanBasis.map((basis) => [scaled(basis, -1), target] as const),
    ...multiplesOf(a[1], inAcross),
    ...multiplesOf(derivativeOf(a[0]), inAlong),
    ...multiplesOf(a[0], Math.max(inAcross, inAlong - 1, target.length + inScale - a[0].length)),
  ]);
  const moves = factors.splice(0, inScale);
  const scale = Array.from({ length: inScale + 1 }, (_, k) => 1 + (moves[k - 1] ?? 0) - (moves[k] ?? 0));
  return { scale, across: factors.splice(0, inAcross + 1), along: factors.splice(0, inAlong + 1) };
}

/** A factor must stay above this share of its maximum. Where it nearly vanished, any seam would satisfy it. */
const LEAST_SHARE = 0.05;

function isPositive(polynomial: Polynomial): boolean {
  const values = SAMPLES.map((t) => polynomialAt(polynomial, t));
  return Math.min(...values) > Math.max(0, LEAST_SHARE * Math.max(...values));
}

/** The simplest come first, since each degree costs the seam a degree of freedom. */
function* degreesUpTo(highest: number): Generator<Degrees> {
  yield [0, 0, 0];
  yield [0, 0, 1];
  for (let degree = 1; degree <= highest; degree++) {
    if (degree <= 2) yield [0, 0, degree + 1];
    yield [0, degree, degree + 1];
    yield [degree, degree, degree + 1];
  }
}

export const MOST_TRANSITION_DEGREE = 10;

/** Adds the next term to a transition, at the lowest degree that holds. */
export function geometricFit(
  prepared: PreparedSeam,
  lower: Coupling | undefined,
  highest: number,
): Coupling | undefined {
  const { jets } = prepared;
  const most = Math.min(highest, MOST_TRANSITION_DEGREE);
  const target = lower ? secondOrderTermOf(jets, lower, 1) : jets.b[1];
  const found: Coupling[] = [];
  for (const degrees of degreesUpTo(most)) {
    const { scale, across, along } = fitTerm(jets, target, degrees);
    if (!isPositive(scale) || (!lower && !isPositive(across))) continue;
    const coupling = rounded(prepared, (round) => ({
      continuity: lower ? 'G2' : 'G1',
      transition: [
        ...(lower?.transition ?? []),
        { scale: scale.map(round), across: across.map(round), along: along.map(round) },
      ],
    }));
    // A low degree can come close by accident. It is taken at once only if the file's rounding explains its error.
    if (coupling && (coupling.slack ?? 0) <= Math.max(prepared.rounding, SAME_NOISE * (lower?.slack ?? 0)))
      return coupling;
    if (coupling) found.push(coupling);
  }
  const least = Math.min(...found.map(({ slack = 0 }) => slack));
  return found.find(({ slack = 0 }) => slack <= SAME_NOISE * least);
}

/** Compares the normals at three places, so that most creases need no search for a transition. */
export function mayBeTangent({ jets, seam }: PreparedSeam): boolean {
  if (seam.a.net.kind === 'curve') return true;
  return [0.21, 0.5, 0.83].every((t) => {
    const { along, a, b } = tangentsAt(jets, t);
    return angleBetween(cross(a, along), cross(b, along)) <= 10 * SEAM_TOLERANCES.printedSlope;
  });
}

/** The same for G2: the second derivatives must differ within the tangent plane only. */
export function mayHaveSameCurvature({ jets, seam }: PreparedSeam, lower: Coupling): boolean {
  if (seam.a.net.kind === 'curve') return true;
  const bend = secondOrderTermOf(jets, lower, 1);
  const limit =
    10 * SEAM_TOLERANCES.printedBend * (sizeOf(jets.a[2]) + sizeOf(jets.b[2]) + sizeOf(jets.b[1]));
  return [0.21, 0.5, 0.83].every((t) => {
    const { point, along, a } = tangentsAt(jets, t);
    const [value, normal]: [Float64Array, Vec3] = [vectorAt(bend, t), cross(a, along)];
    const off = normal.reduce((sum, part, axis) => sum + part * (value[axis] - value[3] * point[axis]), 0);
    return Math.abs(off) <= limit * length(normal);
  });
}
