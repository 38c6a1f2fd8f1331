import { arcLength } from '../../bezier/arc-length.ts';
import { passagesNear } from '../../bezier/curve-passages.ts';
import { curveDerivatives } from '../../bezier/derivatives.ts';
import { pickPoints, type CurveNet } from '../../bezier/net.ts';
import { curveSegment } from '../../bezier/split.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import {
  add,
  angleBetween,
  cross,
  distance,
  length,
  ORIGIN,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';

/** Curves of which each starts where the one before it ends. */
export type Chain = readonly CurveNet[];

export function curveOf(points: readonly Vec3[], weights?: readonly number[]): CurveNet {
  return {
    kind: 'curve',
    degree: points.length - 1,
    points: Float64Array.from(points.flat()),
    ...(weights && { weights: Float64Array.from(weights) }),
  };
}

export function controlPointsOf({ degree, points }: CurveNet): Vec3[] {
  return Array.from({ length: degree + 1 }, (_, index) => pointAt(points, index));
}

export function startOf(chain: Chain): Vec3 {
  return pointAt(chain[0].points, 0);
}

export function endOf(chain: Chain): Vec3 {
  const last = chain[chain.length - 1];
  return pointAt(last.points, last.degree);
}

export function isClosed(chain: Chain, tolerance: number): boolean {
  return distance(startOf(chain), endOf(chain)) <= tolerance;
}

export function liesOn(curves: readonly CurveNet[], point: Vec3, tolerance: number): boolean {
  return curves.some((net) => passagesNear(net, point, tolerance).length > 0);
}

// A drag rebuilds a surface from curves of which few have changed, so what is known of a curve is kept with it.
const reverses = new WeakMap<CurveNet, CurveNet>();
const lengthOf = cachedByIdentity((net: CurveNet) => arcLength(net));
const endTangentsOf = cachedByIdentity((net: CurveNet) => [0, 1].map((t) => curveDerivatives(net, t, 1)[1]));

function reversedCurve(net: CurveNet): CurveNet {
  let reverse = reverses.get(net);
  if (!reverse) {
    reverse = {
      ...net,
      ...pickPoints(
        net,
        Array.from({ length: net.degree + 1 }, (_, k) => net.degree - k),
      ),
    };
    reverses.set(net, reverse).set(reverse, net);
  }
  return reverse;
}

export function reversedChain(chain: Chain): Chain {
  return chain.map(reversedCurve).reverse();
}

export function mappedChain(chain: Chain, map: (point: Vec3) => Vec3): Chain {
  return chain.map((net) => ({ ...net, points: Float64Array.from(controlPointsOf(net).flatMap(map)) }));
}

/** The second's speed at the joint over the first's. Undefined at a corner. */
export function speedRatio(before: CurveNet, after: CurveNet): number | undefined {
  const [arriving, leaving] = [endTangentsOf(before)[1], endTangentsOf(after)[0]];
  const isSmooth =
    length(arriving) > 0 &&
    length(leaving) > 0 &&
    angleBetween(arriving, leaving) <= CONSTRUCTION_TOLERANCES.corner;
  return isSmooth ? length(leaving) / length(arriving) : undefined;
}

/** The chain cut at its corners. */
export const smoothRuns = cachedByIdentity((chain: Chain): readonly Chain[] => {
  const runs: CurveNet[][] = [];
  chain.forEach((net, at) => {
    if (at === 0 || speedRatio(chain[at - 1], net) === undefined) runs.push([]);
    runs[runs.length - 1].push(net);
  });
  return runs.length === 1 ? [chain] : runs;
});

/**
 * Where each curve starts and the last one ends, from 0 to 1. Within a smooth run the speed does not jump,
 * so a spline gets its own knots back; each run takes a share in proportion to its length.
 */
export const breaksOf = cachedByIdentity((chain: Chain): readonly number[] => {
  const spans = smoothRuns(chain).flatMap((run, _, { length: runCount }) => {
    const own = [1];
    for (let at = 1; at < run.length; at++) own.push(own[at - 1] * (speedRatio(run[at - 1], run[at]) ?? 1));
    const size = (runCount > 1 && run.reduce((sum, net) => sum + lengthOf(net), 0)) || 1;
    const total = own.reduce((sum, span) => sum + span);
    return own.map((span) => (span * size) / total);
  });
  return parametersOfSteps(spans);
});

/** Sums of steps, from 0 to 1. */
export function parametersOfSteps(steps: readonly number[]): number[] {
  const sums = [0];
  for (const step of steps) sums.push(sums[sums.length - 1] + step);
  return sums.map((sum) => sum / sums[steps.length]);
}

/** Which curve holds the chain's parameter t, and that curve's own parameter there. */
export function locate(breaks: readonly number[], t: number): [number, number] {
  let [at, last] = [0, breaks.length - 2];
  while (at < last) {
    const middle = (at + last + 1) >> 1;
    if (breaks[middle] > t) last = middle - 1;
    else at = middle;
  }
  return [at, Math.min(1, Math.max(0, (t - breaks[at]) / (breaks[at + 1] - breaks[at])))];
}

export function pointsAlong(chain: Chain, parameters: readonly number[]): Vec3[] {
  const breaks = breaksOf(chain);
  return parameters.map((t) => {
    const [at, own] = locate(breaks, t);
    return evaluate(chain[at], own);
  });
}

/** 0, 1/count, … and, unless `open`, 1. */
export function evenParameters(count: number, open: boolean = false): number[] {
  return Array.from({ length: open ? count : count + 1 }, (_, step) => step / count);
}

/** The same chain with a curve between each two of `cuts`, which include all its own breaks. */
export function cutAt(chain: Chain, breaks: readonly number[], cuts: readonly number[]): Chain {
  return cuts.slice(1).map((to, piece) => {
    const from = cuts[piece];
    const [at] = locate(breaks, (from + to) / 2);
    const own = (t: number): number => {
      const end = [0, 1].find((side) => Math.abs(t - breaks[at + side]) <= CONSTRUCTION_TOLERANCES.sameBreak);
      return end ?? (t - breaks[at]) / (breaks[at + 1] - breaks[at]);
    };
    const [start, end] = [own(from), own(to)];
    return start === 0 && end === 1 ? chain[at] : curveSegment(chain[at], start, end);
  });
}

export function centroidOf(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, ORIGIN), 1 / points.length);
}

/** Twice the area of a closed polygon, along the normal about which it runs counter-clockwise. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  const arms = points.map((point) => subtract(point, points[0]));
  return arms.reduce((sum, arm, at) => add(sum, cross(arm, arms[(at + 1) % arms.length])), ORIGIN);
}
