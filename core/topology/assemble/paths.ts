// Cutting, moving and measuring paths.
import { curveDerivatives } from '../../bezier/derivatives.ts';
import type { ControlPoints, CurveNet } from '../../bezier/net.ts';
import type { Foot } from '../../bezier/point-inversion.ts';
import { curveSegment } from '../../bezier/split.ts';
import { reversedChain } from '../../construct/curves/chain.ts';
import type { PiecewiseCurve, Range, Span } from '../../construct/surfaces/piecewise.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { distance, dot, pointAt, setPointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Path } from '../body.ts';
import { pathPoint, pieceAt, rangeOf } from '../evaluate.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

export function breaksOfSpans(spans: readonly Span[]): number[] {
  return [spans[0].from, ...spans.map(({ to }) => to)];
}

export function pathOfCurve({ spans, nets }: PiecewiseCurve): Path {
  return { breaks: breaksOfSpans(spans), nets };
}

export function spansOfBreaks(breaks: readonly number[]): Span[] {
  return breaks.slice(1).map((to, at) => ({ from: breaks[at], to }));
}

export function curveOfPath({ breaks, nets }: Path): PiecewiseCurve {
  return { spans: spansOfBreaks(breaks), nets };
}

export function straightPath(from: Vec3, to: Vec3, breaks: Range = [0, 1]): Path {
  const points = new Float64Array(6);
  setPointAt(points, 0, from);
  setPointAt(points, 1, to);
  return { breaks, nets: [{ kind: 'curve', degree: 1, points }] };
}

/** Not cached: a large file has so many small nets that keeping their boxes costs more than finding them. */
export const netBounds = ({ points }: ControlPoints): Bounds => boundsOfPoints(points);

/** The box round its control points. */
export function pathBounds({ nets }: Path): Bounds {
  return nets.length === 1 ? netBounds(nets[0]) : boundsOfPieces(nets);
}

const boundsOfPieces = cachedByIdentity((nets: Path['nets']) => unionOf(nets.map(netBounds)) as Bounds);

export const pathSize = (path: Path): number => diagonalOf(pathBounds(path));

export function distanceToBox({ min, max }: Bounds, point: Vec3): number {
  const beyond = (axis: number): number => Math.max(0, min[axis] - point[axis], point[axis] - max[axis]);
  return Math.sqrt(beyond(0) ** 2 + beyond(1) ** 2 + beyond(2) ** 2);
}

export function parameterAt(path: Path, share: number): number {
  const [from, to] = rangeOf(path);
  return share === 1 ? to : from + share * (to - from);
}

/** Even steps within each piece, and no fewer than `least` in all. */
export function stepsOver(breaks: readonly number[], each: number, least: number = 0): number[] {
  const count = Math.max(each, Math.ceil(least / (breaks.length - 1)));
  const steps = [breaks[0]];
  for (let piece = 1; piece < breaks.length; piece++) {
    const [from, to] = [breaks[piece - 1], breaks[piece]];
    for (let step = 1; step < count; step++) steps.push(from + (step / count) * (to - from));
    steps.push(to);
  }
  return steps;
}

/** The ends of a range, and the values that lie clear of them and of each other, rising. */
export function breaksWithin([from, to]: Range, values: readonly number[]): number[] {
  const least = ASSEMBLY_TOLERANCES.parameter * (to - from);
  const breaks = [from];
  for (const value of [...values].sort((a, b) => a - b))
    if (value > breaks[breaks.length - 1] + least && value < to - least) breaks.push(value);
  return [...breaks, to];
}

/** The part over a range, with the same parameter. A piece of which only a crumb would be left is left out. */
export function partOfPath(path: Path, from: number, to: number): Path {
  const { breaks, nets } = path;
  if (from === breaks[0] && to === breaks[nets.length]) return path;
  const crumb = ASSEMBLY_TOLERANCES.parameter ** 2 * (breaks[nets.length] - breaks[0]);
  const first = pieceAt(breaks, from + crumb)[0];
  const last = Math.max(first, pieceAt(breaks, to - crumb)[0]);
  const kept = nets.slice(first, last + 1).map((net, at): CurveNet => {
    const [low, high] = [breaks[first + at], breaks[first + at + 1]];
    if (low >= from && high <= to) return net;
    return curveSegment(
      net,
      Math.max(0, (from - low) / (high - low)),
      Math.min(1, (to - low) / (high - low)),
    );
  });
  return { breaks: [from, ...breaks.slice(first + 1, last + 1), to], nets: kept };
}

/** The same curve over another range. If that falls, the path is turned round, so that its breaks still rise. */
export function stretchedPath(path: Path, [from, to]: Range): Path {
  const [low, high] = rangeOf(path);
  if (from === low && to === high) return path;
  const breaks = path.breaks.map((t) => (t === high ? to : from + ((t - low) / (high - low)) * (to - from)));
  return from < to
    ? { breaks, nets: path.nets }
    : { breaks: breaks.reverse(), nets: reversedChain(path.nets) };
}

export function mappedPath({ breaks, nets }: Path, map: (point: Vec3) => Vec3): Path {
  const mapped = (net: CurveNet): CurveNet => {
    const points = new Float64Array(net.points.length);
    for (let at = 0; at <= net.degree; at++) setPointAt(points, at, map(pointAt(net.points, at)));
    return { ...net, points };
  };
  return { breaks, nets: nets.map(mapped) };
}

/** Moves only the first or the last control point. */
export function withEndAt({ breaks, nets }: Path, isLast: boolean, point: Vec3): Path {
  const at = isLast ? nets.length - 1 : 0;
  const points = nets[at].points.slice();
  points.set(point, isLast ? points.length - 3 : 0);
  return { breaks, nets: nets.map((net, piece) => (piece === at ? { ...net, points } : net)) };
}

const MOST_STEPS = 12;

/** Descends from `start` to where the path is nearest to a point. */
export function footOnPath(path: Path, target: Vec3, start: number): Foot<number> {
  const { breaks, nets } = path;
  const [from, to] = rangeOf(path);
  let best = { at: start, distance: Infinity };
  for (let step = 0, t = start; step < MOST_STEPS; step++) {
    const [piece, own] = pieceAt(breaks, t);
    const [point, velocity] = curveDerivatives(nets[piece], own, 1);
    const gap = distance(point, target);
    if (gap < best.distance) {
      best = { at: t, distance: gap };
      const change = dot(subtract(target, point), velocity) / dot(velocity, velocity) || 0;
      t = Math.min(to, Math.max(from, t + change * (breaks[piece + 1] - breaks[piece])));
    } else t = (t + best.at) / 2;
    if (Math.abs(t - best.at) <= ASSEMBLY_TOLERANCES.parameter ** 2 * (to - from)) break;
  }
  return best;
}

const SEEDS_A_PIECE = 6;

/** Undefined unless the path comes within `reach` of the point. */
export function nearestOnPath(path: Path, target: Vec3, reach: number): Foot<number> | undefined {
  let best: Foot<number> | undefined;
  path.nets.forEach((net, piece) => {
    if (distanceToBox(netBounds(net), target) > (best?.distance ?? reach)) return;
    const [from, to] = [path.breaks[piece], path.breaks[piece + 1]];
    const count = net.degree === 1 ? 1 : SEEDS_A_PIECE;
    const seeds = Array.from({ length: count }, (_, at) => from + ((at + 0.5) / count) * (to - from));
    const seed = leastBy(seeds, (t) => distance(pathPoint(path, t), target));
    const foot = footOnPath(path, target, seed);
    if (foot.distance <= (best?.distance ?? reach)) best = foot;
  });
  return best;
}

/** The first of those that cost least. */
export function leastBy<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  let [best, least] = [items[0], Infinity];
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) [best, least] = [item, cost];
  }
  return best;
}

export function extentOf(values: readonly number[]): Range {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
