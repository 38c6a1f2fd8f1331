// One direction of a spline: its degree and its knots.
import { combinationOf, type Combination } from '../../bezier/combine.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { blossoms } from '../curves/b-spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

export const HIGHEST_SPLINE_DEGREE = 7;
export const FEWEST_CLOSED_HANDLES = 3;

export interface Axis {
  readonly degree: number;
  /** For n handles, n + degree + 1 knots. A closed axis has n + 1, and they repeat: the last is the first again. */
  readonly knots: readonly number[];
  readonly closed: boolean;
}

/** The second direction of a curve, which makes it a surface that is one handle wide. */
export const POINT_AXIS: Axis = { degree: 0, knots: [0, 1], closed: false };

/** The start of a piece, and how many knots stand there. */
export interface Break {
  readonly at: number;
  readonly multiplicity: number;
}

/** The stretch of one piece. Where it starts, the continuity is degree − multiplicity. */
export interface KnotSpan extends Break {
  readonly to: number;
  /** It starts at `knotAt` this, and depends on the handles from this − degree to this. */
  readonly index: number;
}

export function handleCount({ degree, knots, closed }: Axis): number {
  return knots.length - 1 - (closed ? 0 : degree);
}

/** Equal spans of length 1. An open axis is clamped, so that it ends at its first and last handle. */
export function uniformAxis(degree: number, count: number, closed: boolean): Axis {
  const knots = Array.from({ length: count + 1 + (closed ? 0 : degree) }, (_, at) =>
    closed ? at : Math.min(count - degree, Math.max(0, at - degree)),
  );
  return { degree, knots, closed };
}

/** Whether the knots are those of `uniformAxis`, but for their origin and scale, which do not affect the shape. */
export function isUniform(axis: Axis): boolean {
  const { degree, knots, closed } = axis;
  const even = uniformAxis(degree, handleCount(axis), closed).knots;
  const shareOf = (list: readonly number[], at: number): number =>
    (list[at] - list[0]) / (list[list.length - 1] - list[0]);
  return knots.every(
    (_, at) => Math.abs(shareOf(knots, at) - shareOf(even, at)) <= SPLINE_TOLERANCES.rounding,
  );
}

/** An open axis is clamped, whatever the first multiplicity. */
export function axisWithBreaks(degree: number, breaks: readonly Break[], end: number, closed: boolean): Axis {
  const repeated = (knot: number, times: number): number[] => Array<number>(times).fill(knot);
  const knots = breaks.flatMap(({ at, multiplicity }, k) =>
    repeated(at, k === 0 && !closed ? degree + 1 : multiplicity),
  );
  return { degree, closed, knots: knots.concat(repeated(end, closed ? 1 : degree + 1)) };
}

/** The knots of a closed axis are shifted by this, so that handle i stands near the i-th of them. */
function leadOf({ degree, closed }: Axis): number {
  return closed ? Math.ceil(degree / 2) : 0;
}

/** Handle i acts from knot i to knot i + degree + 1. A closed axis has knots for every index. */
export function knotAt(axis: Axis, index: number): number {
  const { knots } = axis;
  const last = knots.length - 1;
  // Differences are carried round, not the period, so that equal knots stay equal to the last bit.
  const periodic = (at: number): number =>
    at > last
      ? knots[last] + (periodic(at - last) - knots[0])
      : at < 0
        ? knots[0] - (knots[last] - periodic(at + last))
        : knots[at];
  return periodic(index - leadOf(axis));
}

export function wrapped(index: number, count: number): number {
  return ((index % count) + count) % count;
}

export const spansOf = cachedByIdentity((axis: Axis): readonly KnotSpan[] => {
  const count = handleCount(axis);
  const [first, end] = axis.closed ? [leadOf(axis), leadOf(axis) + count] : [axis.degree, count];
  const indices: number[] = [];
  for (let index = first; index < end; index++)
    if (knotAt(axis, index) < knotAt(axis, index + 1)) indices.push(index);
  const beforeFirst = axis.closed ? indices[indices.length - 1] - count : -1;
  return indices.map((index, k) => ({
    index,
    at: knotAt(axis, index),
    to: knotAt(axis, index + 1),
    multiplicity: index - (indices[k - 1] ?? beforeFirst),
  }));
});

/** Where each piece starts, and the last one ends. */
export function boundariesOf(axis: Axis): number[] {
  const spans = spansOf(axis);
  return [spans[0].at, ...spans.map(({ to }) => to)];
}

export function rangeOf(axis: Axis): [from: number, to: number] {
  const spans = spansOf(axis);
  return [spans[0].at, spans[spans.length - 1].to];
}

/** The last of `count` rising values that is not above `t`, or else the first. */
export function intervalAt(valueAt: (index: number) => number, count: number, t: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (valueAt(middle) <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The `index` of the span that holds a parameter. On a closed axis both may lie in any turn. */
export function spanIndexAt(axis: Axis, t: number): number {
  const [spans, [from, to]] = [spansOf(axis), rangeOf(axis)];
  const turns = axis.closed ? Math.floor((t - from) / (to - from)) : 0;
  const found = intervalAt((k) => spans[k].at, spans.length, t - turns * (to - from));
  return spans[found].index + turns * handleCount(axis);
}

/** The handles of a span, each with one of these factors. */
export function spanCombination(axis: Axis, index: number, factors: readonly number[]): Combination {
  const terms = combinationOf(
    factors.map((factor) => (Math.abs(factor) < SPLINE_TOLERANCES.noFactor ? 0 : factor)),
    (k) => wrapped(index - axis.degree + k, handleCount(axis)),
  );
  return terms.length === 1 ? [[terms[0][0], 1]] : terms;
}

export function blossomFactors(axis: Axis, index: number, values: readonly number[]): number[] {
  return blossoms((at) => knotAt(axis, at), index, values);
}

/** The values of the B-splines at a parameter. */
export function basisAt(axis: Axis, t: number): Combination {
  const index = spanIndexAt(axis, t);
  return spanCombination(axis, index, blossomFactors(axis, index, Array<number>(axis.degree).fill(t)));
}

/** The Bézier points of each piece, from the handles. Neighbours share one sum, and so meet to the last bit. */
export const bezierRowsOf = cachedByIdentity((axis: Axis): readonly (readonly Combination[])[] => {
  const { degree, closed } = axis;
  const pieces = spansOf(axis).map(({ index, at, to }) =>
    Array.from({ length: degree + 1 }, (_, i) => {
      const values = Array.from({ length: degree }, (__, level) => (level < degree - i ? at : to));
      return spanCombination(axis, index, blossomFactors(axis, index, values));
    }),
  );
  pieces.forEach((rows, k) => {
    if (closed || k + 1 < pieces.length) rows[degree] = pieces[(k + 1) % pieces.length][0];
  });
  return pieces;
});

/** The knots inside a handle's reach. Its place is the blossom there. */
export function innerKnots(axis: Axis, handle: number): number[] {
  return Array.from({ length: axis.degree }, (_, k) => knotAt(axis, handle + 1 + k));
}

/** The Greville abscissa: handles that stand at these give a straight line at constant speed. */
export function grevilleAt(axis: Axis, handle: number): number {
  return innerKnots(axis, handle).reduce((sum, knot) => sum + knot, 0) / axis.degree;
}

/** Why these knots make no connected spline on which every handle acts, if anything. */
export function knotFault(axis: Axis): string | undefined {
  const { degree, knots, closed } = axis;
  const falling = knots.findIndex((knot, at) => knot < knots[at - 1]);
  if (falling >= 0) return `knot ${falling} is below the one before it`;
  const spans = spansOf(axis);
  if (spans.length === 0) return 'they leave no span';
  const heavy = spans.find(({ multiplicity }, k) => (closed || k > 0) && multiplicity > degree);
  if (heavy)
    return `${heavy.at} stands ${heavy.multiplicity} times, and more than ${degree} would tear the spline apart`;
  if (!closed && (spans[0].index > degree || spans[spans.length - 1].index < handleCount(axis) - 1))
    return `an end knot stands too often, so that the ${spans[0].index > degree ? 'first' : 'last'} handle has no effect`;
  return undefined;
}
