// A B-spline surface or curve over a grid of handles, and its Bézier pieces.
import { combine, type Combination } from '../../bezier/combine.ts';
import { weightAt, type ControlPoints, type CurveNet, type TensorNet } from '../../bezier/net.ts';
import type { SparseRow } from '../../math/sparse/row.ts';
import { bezierRowsOf, handleCount, type Axis } from './axis.ts';

export type Pair<Value> = readonly [Value, Value];

/** 0 is u, along which the rows follow each other, and 1 is v. */
export type Way = 0 | 1;

export type SplineNet = CurveNet | TensorNet;

/** Pieces by row and column. A chain of curves has one in each row. */
export type NetGrid = readonly (readonly SplineNet[])[];

export interface Spline {
  readonly axes: Pair<Axis>;
  /** Handle [i, j] stands at i · columns + j. */
  readonly control: ControlPoints;
}

export function isCurve({ axes }: Spline): boolean {
  return axes[1].degree === 0;
}

/** The directions in which it extends. */
export function waysOf(spline: Spline): Way[] {
  return isCurve(spline) ? [0] : [0, 1];
}

/** The handles of one row: those that have this i, or for way 1 this j. */
export function rowHandles({ axes }: Spline, way: Way, row: number): number[] {
  const columns = handleCount(axes[1]);
  return Array.from({ length: handleCount(axes[1 - way]) }, (_, k) =>
    way === 0 ? row * columns + k : k * columns + row,
  );
}

/** The end rows whose handles are all in one place. */
export function polesOf(
  spline: Spline,
): { readonly way: Way; readonly end: 0 | 1; readonly handles: number[] }[] {
  const { points } = spline.control;
  const isSame = (a: number, b: number): boolean =>
    [0, 1, 2].every((k) => points[3 * a + k] === points[3 * b + k]);
  return (isCurve(spline) ? [] : waysOf(spline)).flatMap((way) =>
    ([0, 1] as const).flatMap((end) => {
      const axis = spline.axes[way];
      const handles = rowHandles(spline, way, end * (handleCount(axis) - 1));
      return !axis.closed && handles.every((at) => isSame(at, handles[0])) ? { way, end, handles } : [];
    }),
  );
}

/** The same handles without weights, where those are all 1. */
export function withoutUnitWeights(control: ControlPoints): ControlPoints {
  return control.weights?.some((weight) => weight !== 1) ? control : { points: control.points };
}

/** The spline whose rows in one direction are these sums of the old ones. */
export function withRows(spline: Spline, way: Way, axis: Axis, rows: readonly Combination[]): Spline {
  const [count, columns] = spline.axes.map(handleCount);
  const sums: Combination[] = [];
  for (let i = 0; i < (way === 0 ? rows.length : count); i++)
    for (let j = 0; j < (way === 0 ? columns : rows.length); j++)
      sums.push(
        way === 0
          ? rows[i].map(([row, factor]) => [row * columns + j, factor])
          : rows[j].map(([row, factor]) => [i * columns + row, factor]),
      );
  const { points, weights } = combine(spline.control, sums);
  // A mean of equal weights is that weight, though its sum may be rounded.
  sums.forEach((terms, at) => {
    const first = weightAt(spline.control, terms[0][0]);
    if (weights && terms.every(([index]) => weightAt(spline.control, index) === first)) weights[at] = first;
  });
  return {
    axes: way === 0 ? [axis, spline.axes[1]] : [spline.axes[0], axis],
    control: withoutUnitWeights({ points, weights }),
  };
}

function handlesIn(rows: readonly Combination[]): number[] {
  return [...new Set(rows.flatMap((terms) => terms.map(([handle]) => handle)))];
}

function pieceNet({ axes, control }: Spline, i: number, j: number): SplineNet {
  const [inU, inV] = [bezierRowsOf(axes[0])[i], bezierRowsOf(axes[1])[j]];
  const [columns, reached] = [handleCount(axes[1]), handlesIn(inV)];
  const isRational =
    control.weights &&
    handlesIn(inU).some((row) => reached.some((column) => weightAt(control, row * columns + column) !== 1));
  const strip = combine(
    isRational ? control : { points: control.points },
    inU.flatMap((terms) =>
      reached.map((column): Combination => terms.map(([row, factor]) => [row * columns + column, factor])),
    ),
  );
  const points = combine(
    strip,
    inU.flatMap((_, row) =>
      inV.map((terms): Combination =>
        terms.map(([column, factor]) => [row * reached.length + reached.indexOf(column), factor]),
      ),
    ),
  );
  return axes[1].degree === 0
    ? { kind: 'curve', degree: axes[0].degree, ...points }
    : { kind: 'tensor', degree: [axes[0].degree, axes[1].degree], ...points };
}

function changedHandles(old: ControlPoints, now: ControlPoints): number[] {
  const changed: number[] = [];
  for (let at = 0; 3 * at < now.points.length; at++) {
    let differs = weightAt(old, at) !== weightAt(now, at);
    for (let k = 3 * at; k < 3 * at + 3; k++) differs ||= old.points[k] !== now.points[k];
    if (differs) changed.push(at);
  }
  return changed;
}

export interface SplinePieces {
  readonly spline: Spline;
  readonly nets: NetGrid;
}

/** `earlier` must have the same knots. Its nets are kept, as the same objects, where no changed handle reaches. */
export function splineNets(spline: Spline, earlier?: SplinePieces): NetGrid {
  const [inU, inV] = spline.axes.map(bezierRowsOf);
  const stale = new Set<number>();
  if (earlier) {
    const [byRow, byColumn] = spline.axes.map((axis) => {
      const pieces = Array.from({ length: handleCount(axis) }, (): number[] => []);
      bezierRowsOf(axis).forEach((rows, piece) => handlesIn(rows).forEach((at) => pieces[at].push(piece)));
      return pieces;
    });
    for (const at of changedHandles(earlier.spline.control, spline.control))
      for (const i of byRow[Math.floor(at / byColumn.length)])
        for (const j of byColumn[at % byColumn.length]) stale.add(i * inV.length + j);
  }
  return inU.map((_, i) =>
    inV.map((__, j) =>
      earlier && !stale.has(i * inV.length + j) ? earlier.nets[i][j] : pieceNet(spline, i, j),
    ),
  );
}

/** Each Bézier point of a piece as factors of the handles' places. With the weights fixed, that is linear. */
export function handleFactors({ axes, control }: Spline, piece: number): SparseRow[] {
  const [inU, inV] = axes.map(bezierRowsOf);
  const width = handleCount(axes[1]);
  return inU[Math.floor(piece / inV.length)].flatMap((across) =>
    inV[piece % inV.length].map((along): SparseRow => {
      const columns = across.flatMap(([i]) => along.map(([j]) => i * width + j));
      const shares = across
        .flatMap(([, a]) => along.map(([, b]) => a * b))
        .map((factor, at) => factor * weightAt(control, columns[at]));
      const total = shares.reduce((sum, share) => sum + share);
      return { columns, values: shares.map((share) => share / total) };
    }),
  );
}
