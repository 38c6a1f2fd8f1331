// Fits a spline with a chosen number of handles to a grid of pieces, by least squares.
import { subtract } from '../../math/vec3.ts';
import { parametersOfSteps } from '../curves/chain.ts';
import { axisWithBreaks, basisAt, POINT_AXIS, rangeOf, spansOf, type Axis, type Break } from './axis.ts';
import { gridDeviation } from './deviation.ts';
import { fitLattice, splineOfLattice } from './lattice.ts';
import {
  extentOf,
  gridOfSpline,
  pieceBoundaries,
  pieceCount,
  placeOn,
  pointOn,
  seamLineBefore,
  spanLengths,
  stepLengths,
  type ParametrisedGrid,
  type PieceGrid,
} from './piece-grid.ts';
import { commonDegrees, exactTolerance } from './recognise.ts';
import { splineNets, type Pair, type Spline, type Way } from './spline.ts';

/** What is wanted in one direction. */
export interface FitRequest {
  readonly count: number;
  readonly degree: number;
  /** The rows of pieces that a crease comes before. */
  readonly creases: readonly number[];
}

export interface Refit {
  readonly spline: Spline;
  /** The given pieces, with the parameters that the spline has at their places. */
  readonly source: ParametrisedGrid;
  readonly deviation: number;
}

/** Arc length is measured in at least this many steps, in all and in each piece. */
const LENGTH_STEPS = { all: 256, piece: 4 } as const;
/** The share of the mean step that one without length gets, so that the parameter goes on rising. */
const SHORTEST_STEP = 1e-6;

function rowsOf(grid: PieceGrid, way: Way): number[] {
  return Array.from({ length: pieceCount(grid, way) }, (_, row) => row);
}

export function creasesOf(grid: PieceGrid, way: Way): number[] {
  return rowsOf(grid, way).filter(
    (row) => (row > 0 || grid.closed[way]) && seamLineBefore(grid, way, row).isCrease,
  );
}

/** The number of handles that gives one span from each crease or end to the next. */
export function fewestHandles(degree: number, creases: number, closed: boolean): number {
  return closed ? degree * creases : degree * (creases + 1) + 1;
}

/** Keeps the pieces' own pace, with which a spline that has the same knots is met exactly. */
function ownStations(grid: PieceGrid, way: Way): number[] {
  const ratios = rowsOf(grid, way).map((row) => (row > 0 ? seamLineBefore(grid, way, row).ratio : undefined));
  return parametersOfSteps(spanLengths(grid, way, ratios));
}

/** Runs at an even speed, which spreads the handles evenly. */
function evenStations(grid: PieceGrid, way: Way): number[] {
  const steps = Math.max(LENGTH_STEPS.piece, Math.ceil(LENGTH_STEPS.all / pieceCount(grid, way)));
  const lengths = rowsOf(grid, way).flatMap((row) => stepLengths(grid, way, row, steps));
  const mean = lengths.reduce((sum, each) => sum + each) / lengths.length || 1;
  return parametersOfSteps(lengths.map((each) => Math.max(each, SHORTEST_STEP * mean)));
}

/** Full knots at the creases, and equal spans between them. Each further span goes where they are longest. */
function axisFor(source: ParametrisedGrid, way: Way, { count, degree, creases }: FitRequest): Axis {
  const [closed, boundaries] = [source.closed[way], pieceBoundaries(source, way)];
  const starts = [...(closed && creases.length > 0 ? [] : [0]), ...creases.map((row) => boundaries[row])];
  const end = starts[0] + 1;
  const runs = starts.map((from, at) => ({ from, length: (starts[at + 1] ?? end) - from, spans: 1 }));
  const spans = count - (degree - 1) * creases.length - (closed ? 0 : degree);
  for (let given = runs.length; given < spans; given++)
    runs.reduce((longest, run) => (run.length / run.spans > longest.length / longest.spans ? run : longest))
      .spans++;
  const breaks = runs.flatMap((run) =>
    Array.from({ length: run.spans }, (_, span): Break => ({
      at: run.from + (run.length * span) / run.spans,
      multiplicity: span === 0 && creases.length > 0 ? degree : 1,
    })),
  );
  return axisWithBreaks(degree, breaks, end, closed);
}

/** Enough in every span for both the spline and the pieces that lie there, and the ends. */
function samplesFor(axis: Axis, pieces: number, pieceDegree: number): number[] {
  if (axis.degree === 0) return [0];
  const spans = spansOf(axis);
  const steps = Math.max(2 * (axis.degree + 1), Math.ceil((2 * pieces * (pieceDegree + 1)) / spans.length));
  const inside = spans.flatMap(({ at, to }) =>
    Array.from({ length: steps }, (_, step) => at + ((to - at) * step) / steps),
  );
  return axis.closed ? inside : [...inside, rangeOf(axis)[1]];
}

function fitted(source: ParametrisedGrid, requests: readonly FitRequest[]): Refit {
  const axes: Pair<Axis> = [
    axisFor(source, 0, requests[0]),
    requests[1] ? axisFor(source, 1, requests[1]) : POINT_AXIS,
  ];
  const [extent, degrees] = [extentOf(source), commonDegrees(source)];
  const [inU, inV] = ([0, 1] as const).map((way) => {
    const samples = samplesFor(axes[way], pieceCount(source, way), degrees[way]);
    return {
      places: samples.map((t) => placeOn(source, way, t)),
      basis: samples.map((t) => basisAt(axes[way], t)),
    };
  });
  const [rows, columns] = [inU.places.length, inV.places.length];
  const values = new Float64Array(4 * rows * columns).fill(1);
  inU.places.forEach((u, i) =>
    inV.places.forEach((v, j) =>
      values.set(subtract(pointOn(source, u, v), extent.origin), 4 * (i * columns + j)),
    ),
  );
  const handles = fitLattice({ rows, columns, values }, axes, [inU.basis, inV.basis]);
  const { points } = splineOfLattice(handles, axes, extent, exactTolerance(source)).control;
  const spline = { axes, control: { points } };
  return { spline, source, deviation: gridDeviation(source, gridOfSpline(spline, splineNets(spline))) };
}

/** The nearer of two polynomial fits. It keeps corners and poles, and fits each open edge by itself. A chain takes one request. */
export function refitSpline(grid: PieceGrid, requests: readonly FitRequest[]): Refit {
  const fitBy = (stationsOf: typeof ownStations): Refit =>
    fitted(
      { ...grid, stations: [stationsOf(grid, 0), requests[1] ? stationsOf(grid, 1) : [0, 1]] },
      requests,
    );
  const own = fitBy(ownStations);
  const even = own.deviation > 0 ? fitBy(evenStations) : own;
  return even.deviation < own.deviation ? even : own;
}
