// A grid of patches, or a chain of curves, taken as one surface with parameters that run through all its pieces.
import { curveDerivatives, patchDerivatives } from '../../bezier/derivatives.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { angleBetween, distance, length, ORIGIN, pointAt, scale, type Vec3 } from '../../math/vec3.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { boundariesOf, intervalAt, wrapped } from './axis.ts';
import type { Extent } from './lattice.ts';
import type { NetGrid, Pair, Spline, SplineNet, Way } from './spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

export interface PieceGrid {
  readonly nets: NetGrid;
  readonly closed: Pair<boolean>;
}

export interface ParametrisedGrid extends PieceGrid {
  /** The common parameter at equal steps of the pieces' own, as many for each piece. It is linear between them. */
  readonly stations: Pair<readonly number[]>;
}

export function gridOfSpline({ axes: [u, v] }: Spline, nets: NetGrid): ParametrisedGrid {
  return { nets, closed: [u.closed, v.closed], stations: [boundariesOf(u), boundariesOf(v)] };
}

export function pieceCount({ nets }: PieceGrid, way: Way): number {
  return way === 0 ? nets.length : nets[0].length;
}

export function extentOf({ nets }: PieceGrid): Extent {
  const bounds = unionOf(nets.flat().map(({ points }) => boundsOfPoints(points))) as Bounds;
  return { origin: pointAt(nets[0][0].points, 0), size: diagonalOf(bounds) };
}

/** The common parameter where each piece starts, and the last one ends. */
export function pieceBoundaries(grid: ParametrisedGrid, way: Way): number[] {
  const steps = (grid.stations[way].length - 1) / pieceCount(grid, way);
  return grid.stations[way].filter((_, at) => at % steps === 0);
}

export interface GridPlace {
  readonly piece: number;
  /** The piece's own parameter, and how fast that runs with the common one. */
  readonly at: number;
  readonly rate: number;
}

export function placeOn(grid: ParametrisedGrid, way: Way, given: number): GridPlace {
  const stations = grid.stations[way];
  const [from, to] = [stations[0], stations[stations.length - 1]];
  const t = grid.closed[way] ? from + wrapped(given - from, to - from) : Math.min(to, Math.max(from, given));
  const steps = (stations.length - 1) / pieceCount(grid, way);
  const step = intervalAt((at) => stations[at], stations.length - 1, t);
  const rate = 1 / (steps * (stations[step + 1] - stations[step]));
  const at = Math.min(1, (step % steps) / steps + (t - stations[step]) * rate);
  return { piece: Math.floor(step / steps), at, rate };
}

export function pointOn({ nets }: PieceGrid, u: GridPlace, v: GridPlace): Vec3 {
  return evaluate(nets[u.piece][v.piece], u.at, v.at);
}

/** The point and its two first derivatives. A curve's second is zero. */
export function jetOf(net: SplineNet, u: number, v: number): readonly Vec3[] {
  if (net.kind === 'curve') return [...curveDerivatives(net, u, 1), ORIGIN];
  const [[point, inV], [inU]] = patchDerivatives(net, u, v, 1);
  return [point, inU, inV];
}

const PLACES_ALONG = [0.1, 0.5, 0.9] as const;

/** For some lines that cross a row of pieces: the piece and its parameters, `at` of the way through. */
function crossings({ nets }: PieceGrid, way: Way, row: number, at: number): [SplineNet, number, number][] {
  return (way === 0 ? nets[row] : nets.map((each) => each[row])).flatMap((net) =>
    (net.kind === 'curve' ? [0] : PLACES_ALONG).map((along): [SplineNet, number, number] =>
      way === 0 ? [net, at, along] : [net, along, at],
    ),
  );
}

/** The mean length of each of some equal steps through a row of pieces. */
export function stepLengths(grid: PieceGrid, way: Way, row: number, steps: number): number[] {
  const lines = Array.from({ length: steps + 1 }, (_, step) =>
    crossings(grid, way, row, step / steps).map((place) => evaluate(...place)),
  );
  return lines
    .slice(1)
    .map(
      (line, step) => line.reduce((sum, point, k) => sum + distance(point, lines[step][k]), 0) / line.length,
    );
}

export interface SeamLine {
  /** Its two sides meet at an angle somewhere. */
  readonly isCrease: boolean;
  /** The speed after it over the speed before it, where the derivatives agree with one ratio all along. */
  readonly ratio: number | undefined;
}

/** What the seams before a row of pieces are like in space. Before the first row is the last. */
export function seamLineBefore(grid: PieceGrid, way: Way, row: number): SeamLine {
  const sides = [
    crossings(grid, way, wrapped(row - 1, pieceCount(grid, way)), 1),
    crossings(grid, way, row, 0),
  ];
  const [before, after] = sides.map((side) => side.map((place) => jetOf(...place)[1 + way]));
  const [facing, onward] = sides.map((side, k) =>
    side.map(([net, u, v], at) => (net.kind === 'curve' ? [before, after][k][at] : patchNormal(net, u, v))),
  );
  const [arriving, leaving] = [before, after].map((each) =>
    each.reduce((sum, speed) => sum + length(speed), 0),
  );
  const ratio = leaving / arriving;
  const slack = (CONSTRUCTION_TOLERANCES.corner * leaving) / after.length;
  return {
    isCrease: facing.some((direction, at) => angleBetween(direction, onward[at]) > SPLINE_TOLERANCES.crease),
    ratio:
      ratio > 0 && before.every((speed, at) => distance(scale(speed, ratio), after[at]) <= slack)
        ? ratio
        : undefined,
  };
}

const LENGTH_STEPS = 4;

/**
 * A parameter length for each row of pieces. `ratios` gives it over that of the row before, where the two are tied;
 * each run of tied rows takes a share in proportion to its length.
 */
export function spanLengths(grid: PieceGrid, way: Way, ratios: readonly (number | undefined)[]): number[] {
  const start = Math.max(0, ratios.indexOf(undefined));
  const spans = ratios.map(() => 1);
  const runs: number[][] = [];
  ratios.forEach((_, step) => {
    const row = (start + step) % ratios.length;
    const ratio = step === 0 ? undefined : ratios[row];
    if (ratio === undefined) runs.push([]);
    else spans[row] = ratio * spans[wrapped(row - 1, ratios.length)];
    runs[runs.length - 1].push(row);
  });
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value);
  for (const run of runs.length > 1 ? runs : []) {
    const size = sum(run.flatMap((row) => stepLengths(grid, way, row, LENGTH_STEPS))) || 1;
    const factor = size / sum(run.map((row) => spans[row]));
    for (const row of run) spans[row] *= factor;
  }
  return spans;
}
