// Finds the spline that a grid of pieces is. Pieces that meet point for point are one with full knots; each order
// of continuity that a whole line of seams has, with one ratio, takes one of those knots away.
import type { Combination } from '../../bezier/combine.ts';
import { elevateCurve, elevateTensor } from '../../bezier/elevate.ts';
import { homogeneous } from '../../bezier/net.ts';
import { binomial } from '../../math/binomial.ts';
import { axisWithBreaks, bezierRowsOf, POINT_AXIS, wrapped, type Axis } from './axis.ts';
import {
  fitLattice,
  fitRows,
  gapBetween,
  splineOfLattice,
  sumRows,
  tidied,
  transposed,
  type Extent,
  type Lattice,
} from './lattice.ts';
import { extentOf, pieceCount, spanLengths, type PieceGrid } from './piece-grid.ts';
import type { Pair, Spline, Way } from './spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

/** A seam whose two sides have different control points or weights. It comes before the piece at `cell`. */
export interface Misfit {
  readonly way: Way;
  readonly cell: Pair<number>;
  readonly gap: number;
}

export interface Recognised {
  readonly spline: Spline;
  /** The farthest that a Bézier point has moved. */
  readonly shift: number;
}

/** The highest degree of any piece. A chain has 0 in v. */
export function commonDegrees({ nets }: PieceGrid): Pair<number> {
  const highest = (way: Way): number =>
    nets.flat().reduce((most, { degree }) => Math.max(most, [degree].flat()[way] ?? 0), 0);
  return [highest(0), highest(1)];
}

/** The gap that is still rounding. */
export function exactTolerance(grid: PieceGrid): number {
  const { origin, size } = extentOf(grid);
  return SPLINE_TOLERANCES.exact * size + SPLINE_TOLERANCES.rounding * Math.hypot(...origin);
}

/** All Bézier points at the common degrees, those of a seam once. Each piece's weights are scaled to go on from the last. */
function bezierLattice(
  grid: PieceGrid,
  [p, q]: Pair<number>,
  { origin, size }: Extent,
): { lattice: Lattice; misfit: Misfit } {
  const [rows, columns] = [pieceCount(grid, 0) * p + 1, pieceCount(grid, 1) * q + 1];
  const values = new Float64Array(4 * rows * columns);
  let misfit: Misfit = { way: 0, cell: [0, 0], gap: 0 };
  const compare = (way: Way, cell: Pair<number>, gap: number): void => {
    if (gap > misfit.gap) misfit = { way, cell, gap };
  };
  grid.nets.forEach((row, i) =>
    row.forEach((net, j) => {
      const raised =
        net.kind === 'curve'
          ? elevateCurve(net, p - net.degree)
          : elevateTensor(net, p - net.degree[0], q - net.degree[1]);
      const [own, corner] = [homogeneous(raised, origin), i * p * columns + j * q];
      const factor = corner === 0 ? 1 : values[4 * corner + 3] / own[3];
      const piece = own.map((value) => value * factor);
      for (let a = 0; a <= p; a++)
        for (let b = 0; b <= q; b++) {
          const [from, to] = [a * (q + 1) + b, corner + a * columns + b];
          const seam = a === 0 && i > 0 ? 0 : b === 0 && j > 0 ? 1 : undefined;
          if (seam === undefined) values.set(piece.subarray(4 * from, 4 * from + 4), 4 * to);
          else compare(seam, [i, j], gapBetween(piece, from, values, to, size));
        }
    }),
  );
  for (const way of ([0, 1] as const).filter((each) => grid.closed[each])) {
    const [degree, last, across, along] = way === 0 ? [p, rows - 1, columns, q] : [q, columns - 1, rows, p];
    const indexOf = (row: number, k: number): number => (way === 0 ? row * columns + k : k * columns + row);
    // Weights times ρ⁰, ρ¹, … leave a piece's shape alone, so the last pieces can end on the weights of the first.
    const mismatch = values[3] / values[4 * indexOf(last, 0) + 3];
    for (let k = 0; k < across; k++) {
      for (let step = 1; step <= degree; step++)
        for (let c = 0; c < 4; c++)
          values[4 * indexOf(last - degree + step, k) + c] *= mismatch ** (step / degree);
      const piece = Math.max(0, Math.ceil(k / (along || 1)) - 1);
      compare(
        way,
        way === 0 ? [0, piece] : [piece, 0],
        gapBetween(values, indexOf(last, k), values, indexOf(0, k), size),
      );
    }
  }
  return { lattice: { rows, columns, values }, misfit };
}

/** One direction of a lattice, which is turned so that this is across its rows. */
interface Course {
  readonly grid: PieceGrid;
  readonly way: Way;
  readonly degree: number;
  readonly lattice: Lattice;
  readonly size: number;
  readonly tolerance: number;
}

/** The order, at most `most`, to which the differences on both sides of the seams before a row of pieces agree. */
function seamBefore(
  { grid, way, degree, lattice, size, tolerance }: Course,
  row: number,
  most: number,
): { order: number; ratio: number } {
  if (row === 0 && !grid.closed[way]) return { order: 0, ratio: 1 };
  const [end, start] = [row === 0 ? lattice.rows - 1 : row * degree, row * degree];
  const differences = (order: number): Float64Array[] =>
    [end - order, start].map((first) => {
      const terms = Array.from(
        { length: order + 1 },
        (_, k) => [first + k, (-1) ** (order - k) * binomial(order, k)] as const,
      );
      // As lengths: weights count in shares of the size, and all of it relative to the weight on the seam.
      return sumRows(lattice, [terms]).values.map(
        (value, at) =>
          (value * (at % 4 === 3 ? size : 1)) /
          lattice.values[4 * start * lattice.columns + at - (at % 4) + 3],
      );
    });
  const [arriving, leaving] = differences(1).map((each) =>
    Math.sqrt(each.reduce((sum, value) => sum + value * value, 0)),
  );
  if (Math.min(arriving, leaving) <= tolerance) return { order: 0, ratio: 1 };
  const ratio = leaving / arriving;
  const agrees = (order: number): boolean => {
    const [[before, after], factor] = [differences(order), ratio ** order];
    return before.every(
      (value, at) => Math.abs(factor * value - after[at]) <= tolerance * 2 ** order * Math.max(1, factor),
    );
  };
  let order = 0;
  while (order < Math.min(most, degree - 1) && agrees(order + 1)) order++;
  return { order, ratio };
}

/** The rows of the lattice as sums of handles. */
function latticeBasis(axis: Axis): Combination[] {
  const pieces = bezierRowsOf(axis);
  return [pieces[0][0], ...pieces.flatMap((rows) => rows.slice(1))];
}

function axisWithSeams(
  { grid, way, degree, size, tolerance }: Course,
  seams: readonly { order: number; ratio: number }[],
): Axis {
  // Once round a closed spline the spans must come back to their length. If they do not, it has a full knot at its start.
  const drift = seams.every(({ order }) => order > 0)
    ? seams.reduce((sum, { ratio }) => sum + Math.log(ratio), 0)
    : 0;
  const closes = Math.abs(drift) <= (SPLINE_TOLERANCES.closingRatio * tolerance) / size;
  const orders = seams.map(({ order }, row) => (row === 0 && !closes ? 0 : order));
  const correction = closes ? Math.exp(-drift / seams.length) : 1;
  const spans = spanLengths(
    grid,
    way,
    seams.map(({ ratio }, row) => (orders[row] > 0 ? ratio * correction : undefined)),
  );
  let end = 0;
  const breaks = spans.map((span, row) => {
    const at = end;
    end += tidied(span / spans[0], span / spans[0], SPLINE_TOLERANCES.sameSpan);
    return { at, multiplicity: degree - orders[row] };
  });
  return axisWithBreaks(degree, breaks, end, grid.closed[way]);
}

/** The fewest knots that give the lattice back. Beside a very short piece a seam can pass for smoother than it is. */
function axisOf(course: Course, most: number): Axis {
  const { grid, way, degree, lattice, size, tolerance } = course;
  if (degree === 0) return POINT_AXIS;
  let seams = Array.from({ length: pieceCount(grid, way) }, (_, row) => seamBefore(course, row, most));
  for (let round = 0; ; round++) {
    const axis = axisWithSeams(course, seams);
    if (seams.every(({ order }) => order === 0)) return axis;
    const basis = latticeBasis(axis);
    const { values } = sumRows(fitRows(lattice, axis, basis), basis);
    const doubted = new Set<number>();
    for (let at = 0; 4 * at < values.length; at++) {
      if (gapBetween(values, at, lattice.values, at, size) <= tolerance) continue;
      const piece = Math.floor(at / lattice.columns / degree);
      for (const seam of [piece, piece + 1]) doubted.add(wrapped(seam, seams.length));
    }
    if (doubted.size === 0) return axis;
    seams = seams.map((seam, row) =>
      doubted.has(row) || round > degree ? { ...seam, order: Math.max(0, seam.order - 1) } : seam,
    );
  }
}

/** The spline whose pieces these are to within `tolerance`, one for one, or the seam that is most in the way. */
export function recogniseSpline(grid: PieceGrid, tolerance: number): Recognised | Misfit {
  const [degrees, extent] = [commonDegrees(grid), extentOf(grid)];
  const { lattice, misfit } = bezierLattice(grid, degrees, extent);
  if (misfit.gap > tolerance) return misfit;
  // Positive Bézier weights can need negative ones at the handles. With fuller knots they do not.
  for (let most = Math.max(...degrees) - 1; ; most--) {
    const [u, v] = ([0, 1] as const).map((way) =>
      axisOf(
        {
          grid,
          way,
          degree: degrees[way],
          lattice: way === 0 ? lattice : transposed(lattice),
          size: extent.size,
          tolerance,
        },
        most,
      ),
    );
    const bases = [latticeBasis(u), latticeBasis(v)] as const;
    const handles = fitLattice(lattice, [u, v], bases);
    if (most > 0 && handles.values.some((value, at) => at % 4 === 3 && !(value > 0))) continue;
    const { values } = transposed(sumRows(transposed(sumRows(handles, bases[0])), bases[1]));
    let shift = misfit.gap;
    for (let at = 0; 4 * at < values.length; at++)
      shift = Math.max(shift, gapBetween(values, at, lattice.values, at, extent.size));
    return { spline: splineOfLattice(handles, [u, v], extent, tolerance), shift };
  }
}
