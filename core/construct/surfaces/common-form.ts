import { bernsteinBasis } from '../../bezier/bernstein.ts';
import { mapCurve } from '../../bezier/combine.ts';
import { elevateCurve, elevationMap } from '../../bezier/elevate.ts';
import type { CurveNet } from '../../bezier/net.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { LIMITS } from '../../support/limits.ts';
import { UserError } from '../../support/user-error.ts';
import { breaksOf, controlPointsOf, curveOf, cutAt, smoothRuns, type Chain } from '../curves/chain.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { sharedBreaks } from './lofts/shared-breaks.ts';

/** One piece of several chains, all of one degree and with the same weights, so that points can be blended. */
export interface CommonPiece {
  readonly weights: readonly number[] | undefined;
  /** The control points of each chain. */
  readonly curves: readonly (readonly Vec3[])[];
}

/** A chain with the parameters, from 0 to 1, at which its curves start and the last one ends. */
export interface Stretch {
  readonly chain: Chain;
  readonly breaks: readonly number[];
}

/**
 * Cuts chains into the same number of pieces. Corners are matched with corners when all have as many. No piece is
 * left that is everywhere shorter than `tolerance`, for the sake of breaks that nearly agree.
 */
export function matchPieces(chains: readonly Chain[], tolerance: number = 0): Chain[] {
  const runs = chains.map(smoothRuns);
  const parts = runs.every(({ length }) => length === runs[0].length) ? runs : chains.map((chain) => [chain]);
  const cut = parts[0].map(
    (_, part) =>
      cutAlike(
        parts.map((each) => ({ chain: each[part], breaks: breaksOf(each[part]) })),
        tolerance,
      ).chains,
  );
  return chains.map((_, at) => cut.flatMap((part) => part[at]));
}

/** Each chain cut at the breaks of all. */
export function cutAlike(
  stretches: readonly Stretch[],
  tolerance: number,
): { chains: Chain[]; cuts: number[] } {
  const breaks = sharedBreaks(stretches, tolerance);
  const cuts = breaks
    .flat()
    .sort((a, b) => a - b)
    .filter((t, at, all) => at === 0 || t - all[at - 1] > CONSTRUCTION_TOLERANCES.sameBreak);
  return { chains: stretches.map(({ chain }, at) => cutAt(chain, breaks[at], cuts)), cuts };
}

/** One chain's curve of a common piece. */
export function curveOfPiece({ curves, weights }: CommonPiece, chain: number): CurveNet {
  return curveOf(curves[chain], weights);
}

/** For each chain, the control points of all its pieces. `flatMap` is too slow for a drag. */
export function pointsByChain(pieces: readonly CommonPiece[]): Vec3[][] {
  return pieces[0].curves.map((_, chain) => {
    const points: Vec3[] = [];
    for (const { curves } of pieces) for (const point of curves[chain]) points.push(point);
    return points;
  });
}

/** What each control point of a piece counts for at t. */
export function sharesAt({ curves: [{ length }], weights }: CommonPiece, t: number): number[] {
  const terms = Array.from(bernsteinBasis(length - 1, t), (value, i) => value * (weights?.[i] ?? 1));
  const sum = terms.reduce((total, term) => total + term);
  return terms.map((term) => term / sum);
}

/** For chains with the same number of pieces. */
export function commonPieces(chains: readonly Chain[]): CommonPiece[] {
  return chains[0].map((_, piece) => overOneDenominator(chains.map((chain) => chain[piece])));
}

/**
 * Each curve is multiplied, above and below, by the denominators of the others. Blending in homogeneous space
 * would need no higher degree, but it creases the surface where a circle meets a spline, and weights can turn
 * negative between sections.
 */
function overOneDenominator(curves: readonly CurveNet[]): CommonPiece {
  const denominators = curves.map(({ weights }) =>
    weights?.some((weight) => weight !== weights[0])
      ? Array.from(weights, (weight) => weight / weights[0])
      : undefined,
  );
  const isSame = (a: number[], b: number[] | undefined): boolean =>
    a.length === b?.length &&
    a.every((weight, k) => Math.abs(weight / b[k] - 1) <= CONSTRUCTION_TOLERANCES.sameWeights);
  const distinct = denominators
    .filter((each) => each !== undefined)
    .filter((each, at, all) => all.findIndex((other) => isSame(other, each)) === at);
  const others = denominators.map((own) => distinct.filter((each) => !isSame(each, own)));
  const degree = Math.max(
    ...curves.map((curve, at) => others[at].reduce((sum, each) => sum + each.length - 1, curve.degree)),
  );
  if (degree > LIMITS.degree) {
    throw new UserError(
      `These rational curves would need degree ${degree} together, and the limit is ${LIMITS.degree}. Use fewer, or rebuild them.`,
    );
  }
  const raised = curves
    .map((curve, at) => others[at].reduce(timesDenominator, curve))
    .map((curve) => elevateCurve(curve, degree - curve.degree));
  const { weights } = raised[0];
  return {
    weights:
      weights && distinct.length > 0 ? Array.from(weights, (weight) => weight / weights[0]) : undefined,
    curves: raised.map(controlPointsOf),
  };
}

/** A product of Bernstein polynomials is an elevation in which each term carries the other's coefficient. */
function timesDenominator(curve: CurveNet, denominator: readonly number[]): CurveNet {
  const map = elevationMap(curve.degree, denominator.length - 1).map((factors, i) =>
    factors.map((factor, k) => factor && factor * denominator[i - k]),
  );
  return mapCurve({ ...curve, weights: curve.weights ?? new Float64Array(curve.degree + 1).fill(1) }, map);
}
