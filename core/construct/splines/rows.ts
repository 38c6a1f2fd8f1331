// Adding, removing and creasing rows of handles, and raising the degree. Each changes the knots of one direction.
import type { Combination } from '../../bezier/combine.ts';
import { netSize } from '../../bezier/deviation.ts';
import { factorQr, solveQr, type QrFactors } from '../../math/least-squares.ts';
import {
  axisWithBreaks,
  blossomFactors,
  grevilleAt,
  handleCount,
  innerKnots,
  knotAt,
  rangeOf,
  spanCombination,
  spanIndexAt,
  spansOf,
  wrapped,
  type Axis,
  type Break,
} from './axis.ts';
import { withRows, type Spline, type Way } from './spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

/**
 * The handles on a finer axis that give the same shape: each is the blossom at its inner knots (the Oslo
 * algorithm). The degree may be higher by one; its blossom is then the mean of those that leave out one knot.
 */
function refinement(coarse: Axis, fine: Axis): Combination[] {
  return Array.from({ length: handleCount(fine) }, (_, handle) => {
    // On the first span that the handle reaches, no factor is negative.
    let first = handle;
    while (knotAt(fine, first) === knotAt(fine, first + 1)) first++;
    const index = spanIndexAt(coarse, (knotAt(fine, first) + knotAt(fine, first + 1)) / 2);
    const knots = innerKnots(fine, handle);
    const lists =
      fine.degree === coarse.degree ? [knots] : knots.map((__, left) => knots.filter((___, k) => k !== left));
    const each = lists.map((values) => blossomFactors(coarse, index, values));
    const mean = each[0].map((__, k) => each.reduce((sum, factors) => sum + factors[k], 0) / each.length);
    return spanCombination(coarse, index, mean);
  });
}

function refined(spline: Spline, way: Way, fine: Axis): Spline {
  return withRows(spline, way, fine, refinement(spline.axes[way], fine));
}

function withBreaks(axis: Axis, breaks: readonly Break[], degree: number = axis.degree): Axis {
  const [from, to] = rangeOf(axis);
  const kept = breaks.filter(({ multiplicity }) => multiplicity > 0).sort((a, b) => a.at - b.at);
  // A closed axis that loses its first knot starts and ends at the next.
  return axisWithBreaks(degree, kept, to + (kept[0].at - from), axis.closed);
}

/** How far apart two parameters are, as a share of the range, and the short way round a closed axis. */
function shareBetween(axis: Axis, a: number, b: number): number {
  const [from, to] = rangeOf(axis);
  const share = (a - b) / (to - from);
  return Math.abs(axis.closed ? share - Math.round(share) : share);
}

/** The knot at a parameter. Its multiplicity is 0 where there is none, and above the degree at an open end. */
export function breakAt(axis: Axis, t: number): Break {
  const [from, to] = rangeOf(axis);
  const at = axis.closed
    ? t - Math.floor((t - from) / (to - from)) * (to - from)
    : Math.min(to, Math.max(from, t));
  const breaks = [...spansOf(axis), ...(axis.closed ? [] : [{ at: to, multiplicity: axis.degree + 1 }])];
  const found = breaks.find((each) => shareBetween(axis, each.at, at) <= SPLINE_TOLERANCES.sameKnot);
  return found ?? { at, multiplicity: 0 };
}

function withMultiplicity(axis: Axis, { at }: Break, multiplicity: number): Axis {
  return withBreaks(axis, [...spansOf(axis).filter((span) => span.at !== at), { at, multiplicity }]);
}

/** The row that `placeOf` puts nearest to a parameter. By default, the one that has the most say there. */
function rowNearest(axis: Axis, t: number, placeOf: typeof grevilleAt = grevilleAt): number {
  const gaps = Array.from({ length: handleCount(axis) }, (_, row) =>
    shareBetween(axis, placeOf(axis, row), t),
  );
  return gaps.reduce((best, gap, row) => (gap < gaps[best] ? row : best), 0);
}

/** The row that a knot belongs to, and whose removal takes it away. */
export function rowOfKnot(axis: Axis, knot: Break): number {
  return rowNearest(axis, knot.at, medianKnot);
}

/** The same shape with one more row. The multiplicity of `knot` must be below the degree. */
export function insertKnot(spline: Spline, way: Way, knot: Break): Spline {
  return refined(spline, way, withMultiplicity(spline.axes[way], knot, knot.multiplicity + 1));
}

/** The same shape and the same continuity, with one more row for each span. */
export function raiseDegree(spline: Spline, way: Way): Spline {
  const axis = spline.axes[way];
  const breaks = spansOf(axis).map(({ at, multiplicity }) => ({ at, multiplicity: multiplicity + 1 }));
  return refined(spline, way, withBreaks(axis, breaks, axis.degree + 1));
}

/** The middle of a row's inner knots. */
function medianKnot(axis: Axis, row: number): number {
  const knots = innerKnots(axis, row);
  return (knots[Math.floor((axis.degree - 1) / 2)] + knots[Math.floor(axis.degree / 2)]) / 2;
}

/** The inner rows that stand at a full knot, and so lie on the surface with no smoothness across them. */
export function creasedRows(axis: Axis): number[] {
  const count = handleCount(axis);
  return spansOf(axis)
    .filter(({ multiplicity }, at) => multiplicity === axis.degree && (axis.closed || at > 0))
    .map(({ index }) => wrapped(index - axis.degree, count));
}

/** Where a row is creased: at its own knot if that is not full, else where it has the most say. */
export function creaseKnot(axis: Axis, row: number): Break {
  const own = breakAt(axis, medianKnot(axis, row));
  return own.multiplicity < axis.degree ? own : breakAt(axis, grevilleAt(axis, row));
}

/**
 * Fills a row's knot, which puts a row on the surface with no smoothness across it, and takes that row a share of
 * the way to the old one. On a uniform cubic, all the way is the crease rule of subdivision.
 */
export function creaseRow(
  spline: Spline,
  way: Way,
  row: number,
  sharpness: number,
): { spline: Spline; row: number } {
  const axis = spline.axes[way];
  const knot = creaseKnot(axis, row);
  const fine = withMultiplicity(axis, knot, axis.degree);
  const [rows, sharp] = [refinement(axis, fine), rowNearest(fine, knot.at)];
  const mixed: Combination = [
    [row, sharpness],
    ...rows[sharp].map(([old, factor]) => [old, factor * (1 - sharpness)] as const),
  ];
  rows[sharp] = mixed.filter(([, factor]) => factor !== 0);
  return { spline: withRows(spline, way, fine, rows), row: sharp };
}

/** The rows that come nearest to the old ones when the knot is put back. Those that it would only copy stay. */
function coarsening(insertion: readonly Combination[], count: number): Combination[] {
  const copies = new Map(
    insertion.flatMap((terms, row) => (terms.length === 1 ? [[terms[0][0], row] as const] : [])),
  );
  const all = Array.from({ length: count }, (_, handle) => handle);
  const unknowns = all.filter((handle) => !copies.has(handle));
  const equations = [...insertion.keys()].filter((row) => insertion[row].length > 1);
  const factorOf = (row: number, handle: number): number =>
    insertion[row].reduce((sum, [each, factor]) => sum + (each === handle ? factor : 0), 0);
  const known = [...new Set(equations.flatMap((row) => insertion[row].map(([handle]) => handle)))].filter(
    (handle) => copies.has(handle),
  );
  const sources = [...equations, ...known.map((handle) => copies.get(handle) as number)];
  const solution =
    unknowns.length > 0
      ? solveQr(
          factorQr(equations.map((row) => unknowns.map((handle) => factorOf(row, handle)))) as QrFactors,
          equations.flatMap((row) => [
            ...equations.map((other) => Number(other === row)),
            ...known.map((handle) => -factorOf(row, handle)),
          ]),
          sources.length,
        )
      : [];
  return all.map((handle): Combination => {
    const [copy, start] = [copies.get(handle), unknowns.indexOf(handle) * sources.length];
    return copy === undefined ? sources.map((row, k) => [row, solution[start + k]]) : [[copy, 1]];
  });
}

/** A fitted weight below this share of the least old one would throw its handle far away. */
const LEAST_WEIGHT_SHARE = 0.5;

/** The spline without a knot, and how far its handles are from the old ones when the knot is put back. */
function withoutKnot(spline: Spline, way: Way, knot: Break): { coarser: Spline; loss: number } {
  const [axis, { points, weights }] = [spline.axes[way], spline.control];
  const coarse = withMultiplicity(axis, knot, knot.multiplicity - 1);
  const rows = coarsening(refinement(coarse, axis), handleCount(coarse));
  const judged = (coarser: Spline): { coarser: Spline; loss: number } => {
    const restored = refined(coarser, way, axis).control.points;
    return {
      coarser,
      loss: Math.sqrt(restored.reduce((sum, value, at) => sum + (value - points[at]) ** 2, 0)),
    };
  };
  const fitted = judged(withRows(spline, way, coarse, rows));
  const [oldLeast, least] = [weights, fitted.coarser.control.weights].map(
    (list) => list?.reduce((a, b) => Math.min(a, b)) ?? 1,
  );
  const isExact = fitted.loss <= SPLINE_TOLERANCES.exact * netSize(spline.control);
  if (least > (isExact ? 0 : LEAST_WEIGHT_SHARE * oldLeast)) return fitted;
  // Then only the places are fitted, and each row takes the weights of the nearest old one.
  const nearest = rows.map((_, row): Combination => [[rowNearest(axis, grevilleAt(coarse, row)), 1]]);
  const places = withRows({ ...spline, control: { points } }, way, coarse, rows);
  return judged({
    ...places,
    control: { ...withRows(spline, way, coarse, nearest).control, points: places.control.points },
  });
}

/**
 * Removes the knot of a row, which undoes an insertion exactly. At an even degree a row stands between two, and the
 * one goes that is missed less. An open axis must have two spans.
 */
export function removeRow(given: Spline, way: Way, row: number): Spline {
  const old = given.axes[way];
  const clamped = withBreaks(old, spansOf(old));
  const spline =
    old.closed || String(clamped.knots) === String(old.knots) ? given : refined(given, way, clamped);
  const axis = spline.axes[way];
  const inner = spansOf(axis).slice(axis.closed ? 0 : 1);
  const gaps = inner.map(({ at }) => shareBetween(axis, at, medianKnot(axis, row)));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  const options = inner
    .filter((_, at) => gaps[at] - least <= SPLINE_TOLERANCES.sameSpan)
    .map((knot) => withoutKnot(spline, way, knot));
  return options.reduce((best, each) => (each.loss < best.loss ? each : best)).coarser;
}
