import { elevated, productOf, type Polynomial } from '../../bezier/polynomial.ts';
import { binomial } from '../../math/binomial.ts';

/** One coordinate's derivatives at a corner of a patch: ∂ᵐ/∂uᵐ ∂ⁿ/∂vⁿ stands at 3m + n, up to m = n = 2. */
export type CornerJet = readonly number[];

/**
 * How the two patches at an edge lie to each other at one of its ends. With u along the edge, and v and w
 * running into the patches A and B, the seam is G2 because all along it
 *
 *     Aᵥ + B_w = b·Aᵤ    and    Aᵥᵥ − B_ww = 2·(b·Dᵤ + e·D),  where D = (Aᵥ − B_w) / 2.
 *
 * These are b and e at the end. Both die away to the third order toward the other end, so that a vertex
 * need not know the valence of its neighbours.
 */
export interface Skew {
  readonly b: number;
  readonly e: number;
}

export const NO_SKEW: Skew = { b: 0, e: 0 };

/** The first and second derivatives at 0 of (1 − u)³, with which b and e die away. */
const FADE_SLOPE = -3;
const FADE_BEND = 6;

/** The skew between faces that each fill `angle` of a flat surface whose edges start at an even speed. */
export function skewOf(angle: number): Skew {
  if (angle === Math.PI / 2) return NO_SKEW;
  const b = 2 * Math.cos(angle);
  return { b, e: (-FADE_SLOPE * b * b) / (2 + b) };
}

/** b and e along an edge. */
export function skewAlong(start: Skew, end: Skew): { b: number[]; e: number[] } {
  return { b: [start.b, 0, 0, -end.b], e: [start.e, 0, 0, end.e] };
}

/** The polynomial of least degree with these derivatives at its ends. Each end's are taken inward. */
export function hermite(start: readonly number[], end: readonly number[]): number[] {
  const degree = start.length + end.length - 1;
  const pointOf = (derivatives: readonly number[], i: number): number => {
    let sum = 0;
    for (let order = 0, falling = 1; order <= i; falling *= degree - order++)
      sum += (binomial(i, order) * derivatives[order]) / falling;
    return sum;
  };
  const points: number[] = [];
  for (let i = 0; i <= degree; i++)
    points.push(i < start.length ? pointOf(start, i) : pointOf(end, degree - i));
  return points;
}

/** At one end of an edge: for the orders 0, 1 and 2 across it, the derivatives along it. */
export type EndJet = readonly (readonly number[])[];

export function alongU(jet: CornerJet): EndJet {
  return [
    [jet[0], jet[3], jet[6]],
    [jet[1], jet[4], jet[7]],
    [jet[2], jet[5], jet[8]],
  ];
}

export function alongV(jet: CornerJet): EndJet {
  return [jet.slice(0, 3), jet.slice(3, 6), jet.slice(6, 9)];
}

/** Both patches at one end of an edge. */
export interface EdgeEnd {
  readonly own: EndJet;
  readonly other: EndJet;
  readonly skew: Skew;
}

/**
 * What the two conditions of a `Skew` and their first two derivatives leave over at an end. The last of each
 * lacks its term in a third derivative, which is free to take it up unless b is 0.
 */
export function misfitsAt({ own, other, skew: { b, e } }: EdgeEnd): { slope: number[]; bend: number[] } {
  const [curve, d] = [own[0], halfDifference(own[1], other[1])];
  const sum = own[1].map((value, order) => value + other[1][order]);
  const gap = halfDifference(own[2], other[2]);
  return {
    slope: [
      sum[0] - b * curve[1],
      sum[1] - b * (curve[2] + FADE_SLOPE * curve[1]),
      sum[2] - b * (2 * FADE_SLOPE * curve[2] + FADE_BEND * curve[1]),
    ],
    bend: [
      gap[0] - b * d[1] - e * d[0],
      gap[1] - b * (d[2] + FADE_SLOPE * d[1]) - e * (d[1] + FADE_SLOPE * d[0]),
      gap[2] -
        b * (2 * FADE_SLOPE * d[2] + FADE_BEND * d[1]) -
        e * (d[2] + 2 * FADE_SLOPE * d[1] + FADE_BEND * d[0]),
    ],
  };
}

function halfDifference(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, at) => (value - b[at]) / 2);
}

export function derivativeOf(polynomial: Polynomial): number[] {
  return polynomial.slice(1).map((next, i) => (polynomial.length - 1) * (next - polynomial[i]));
}

function sumOf(...terms: Polynomial[]): number[] {
  const degree = Math.max(...terms.map((term) => term.length)) - 1;
  const sum = [...elevated(terms[0], degree)];
  for (const term of terms.slice(1)) elevated(term, degree).forEach((value, i) => (sum[i] += value));
  return sum;
}

/** A patch along one of its edges: the curve, and the first and second derivatives into the patch. */
export type Strip = readonly Polynomial[];

/** For an edge that is C2, or sharp. */
export function plainStrip(start: EndJet, end: EndJet): Strip {
  return start.map((derivatives, order) => hermite(derivatives, end[order]));
}

/** For an edge that is G2. The patch on its other side gets the strip that goes with this one. */
export function skewStrip(start: EdgeEnd, end: EdgeEnd): Strip {
  const [first, last] = [start, end].map((at) => {
    const { own, other, skew } = at;
    const [curve, d] = [[...own[0]], halfDifference(own[1], other[1])];
    if (skew.b !== 0) {
      const { slope, bend } = misfitsAt(at);
      curve.push(slope[2] / skew.b);
      d.push(bend[2] / skew.b);
    }
    return { curve, d, mean: own[2].map((value, order) => (value + other[2][order]) / 2) };
  });
  const { b, e } = skewAlong(start.skew, end.skew);
  const [curve, d] = [hermite(first.curve, last.curve), hermite(first.d, last.d)];
  const halfB = b.map((value) => value / 2);
  return [
    curve,
    sumOf(d, productOf(halfB, derivativeOf(curve))),
    sumOf(hermite(first.mean, last.mean), productOf(b, derivativeOf(d)), productOf(e, d)),
  ];
}
