import { rotationAbout } from '../../math/rotation.ts';
import { angleBetween, cross, dot, length, normalize, ORIGIN, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import {
  areaVector,
  breaksOf,
  centroidOf,
  cutAt,
  evenParameters,
  isClosed,
  pointsAlong,
  reversedChain,
  smoothRuns,
  speedRatio,
  type Chain,
} from '../curves/chain.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';

const SAMPLES = 96;
const ORDERING_SAMPLES = 16;

const [samplesOf, orderingSamplesOf] = [SAMPLES, ORDERING_SAMPLES].map((count) =>
  cachedByIdentity((chain: Chain): readonly Vec3[] => pointsAlong(chain, evenParameters(count))),
);

/** A section whose normal is within about 80° of the way that the loft runs takes its direction from that. */
const CROSSING_COSINE = 0.2;

/** The sections in the order of the shortest path through them that nearest neighbours give. */
export function inOrder(sections: readonly Chain[]): Chain[] {
  const samples = sections.map(orderingSamplesOf);
  const reach = (from: readonly Vec3[], to: readonly Vec3[]): number => {
    let sum = 0;
    for (const point of from) {
      let nearest = Infinity;
      for (const other of to)
        nearest = Math.min(
          nearest,
          (point[0] - other[0]) ** 2 + (point[1] - other[1]) ** 2 + (point[2] - other[2]) ** 2,
        );
      sum += Math.sqrt(nearest);
    }
    return sum;
  };
  const reaches = samples.map((a) => samples.map((b) => reach(a, b)));
  const gaps = reaches.map((row, a) => row.map((there, b) => there + reaches[b][a]));
  const paths = sections.map((_, start) => {
    const path = { order: [start], cost: 0 };
    while (path.order.length < sections.length) {
      const from = gaps[path.order[path.order.length - 1]].map((gap, at) =>
        path.order.includes(at) ? Infinity : gap,
      );
      path.cost += Math.min(...from);
      path.order.push(from.indexOf(Math.min(...from)));
    }
    return path;
  });
  const { order } = paths.reduce((best, path) => (path.cost < best.cost ? path : best));
  return (order[0] < order[order.length - 1] ? order : order.reverse()).map((at) => sections[at]);
}

/** What the user has settled of a section, where the rest is found. */
export interface Steering {
  /** Whether it runs against the way that it was drawn. */
  readonly reversed?: boolean | undefined;
  /** Where a closed one starts, as a parameter from 0 to 1 of the chain as it was drawn. */
  readonly start?: number | undefined;
}

/** Turns each section to run as the one before it does, and starts a closed one opposite that one's start. */
export function untwisted(sections: readonly Chain[], tolerance: number): Chain[] {
  return steered(sections, [], tolerance).map(({ chain }) => chain);
}

/** As `untwisted`. A section that is told its direction turns alone; one that is told its start leads those after it. */
export function steered(
  sections: readonly Chain[],
  steerings: readonly (Steering | undefined)[],
  tolerance: number,
): { chain: Chain; reversed: boolean }[] {
  const aligned = (given: readonly (Steering | undefined)[]): { chain: Chain; reversed: boolean }[] => {
    let previous: Chain | undefined;
    return sections.map((section, at) => {
      const isLoop = isClosed(section, tolerance);
      const loopBefore = isLoop && previous && isClosed(previous, tolerance) ? previous : undefined;
      const {
        start,
        reversed = previous !== undefined && (loopBefore ? loopsOppose : endsOppose)(section, previous),
      } = given[at] ?? {};
      const turned = (chain: Chain): Chain => (reversed ? reversedChain(chain) : chain);
      if (isLoop && start !== undefined) previous = turned(startedNear(section, start, true));
      else if (loopBefore) previous = startedOpposite(turned(section), loopBefore);
      else previous = turned(isLoop && !previous ? fromCorner(section) : section);
      return { chain: previous, reversed };
    });
  };
  const found = aligned([]);
  if (steerings.every((each) => (each?.reversed ?? each?.start) === undefined)) return found;
  return aligned(
    found.map(({ reversed }, at) => ({ ...steerings[at], reversed: steerings[at]?.reversed ?? reversed })),
  );
}

function mismatch(a: readonly Vec3[], b: readonly Vec3[], shift: number = 0): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    const other = b[(at + shift) % b.length];
    for (let axis = 0; axis < 3; axis++) sum += (a[at][axis] - other[axis]) ** 2;
  }
  return sum;
}

function endsOppose(section: Chain, previous: Chain): boolean {
  const [own, other] = [section, previous].map(samplesOf);
  return mismatch(other, own) > mismatch(other, [...own].reverse());
}

const loopSamples = cachedByIdentity((chain: Chain): { arms: Vec3[]; middle: Vec3; normal: Vec3 } => {
  const points = pointsAlong(chain, evenParameters(SAMPLES, true));
  const middle = centroidOf(points);
  return {
    arms: points.map((point) => subtract(point, middle)),
    middle,
    normal: normalize(areaVector(points)),
  };
});

function loopsOppose(section: Chain, previous: Chain): boolean {
  const [before, own] = [loopSamples(previous), loopSamples(section)];
  const travel = normalize(subtract(own.middle, before.middle));
  const [crossingBefore, crossing] = [dot(before.normal, travel), dot(own.normal, travel)];
  const isCrossed = Math.min(Math.abs(crossingBefore), Math.abs(crossing)) > CROSSING_COSINE;
  return (isCrossed ? crossingBefore * crossing : dot(before.normal, own.normal)) < 0;
}

function startedOpposite(section: Chain, previous: Chain): Chain {
  // The section before is laid into this one's plane, so that a bend is not taken for a twist.
  const [before, { arms, normal }] = [loopSamples(previous), loopSamples(section)];
  const hinge = cross(before.normal, normal);
  const laid =
    length(hinge) > 0
      ? before.arms.map(rotationAbout(ORIGIN, hinge, (angleBetween(before.normal, normal) * 180) / Math.PI))
      : before.arms;
  const costs = arms.map((_, shift) => mismatch(laid, arms, shift));
  const best = costs.indexOf(Math.min(...costs)) / SAMPLES;
  return startedNear(section, best, cornersOf(section).length === cornersOf(previous).length);
}

/** A closed chain started at t, or at a break within `reach` of it. With `atCorner`, at the nearest corner if it has one. */
export function startedNear(
  loop: Chain,
  t: number,
  atCorner: boolean,
  reach: number = CONSTRUCTION_TOLERANCES.nearBreak,
): Chain {
  const breaks = breaksOf(loop).slice(0, -1);
  const apart = (other: number): number => Math.abs(((other - t + 1.5) % 1) - 0.5);
  const corners = atCorner ? cornersOf(loop) : [];
  const [nearest] = (corners.length > 0 ? corners : [...breaks.keys()]).sort(
    (a, b) => apart(breaks[a]) - apart(breaks[b]),
  );
  if (corners.length > 0 || apart(breaks[nearest]) <= reach) return startingAt(loop, nearest);
  const cuts = [...breaks, t, 1].sort((a, b) => a - b);
  return startingAt(cutAt(loop, [...breaks, 1], cuts), cuts.indexOf(t));
}

/** The curves of a closed chain that start at a corner. */
export function cornersOf(loop: Chain): number[] {
  return [...loop.keys()].filter(
    (at) => speedRatio(loop[(at + loop.length - 1) % loop.length], loop[at]) === undefined,
  );
}

function startingAt(loop: Chain, at: number): Chain {
  return [...loop.slice(at), ...loop.slice(0, at)];
}

/** A closed chain started at a corner, if it has one, so that `smoothRuns` gives its sides. */
export function fromCorner(loop: Chain): Chain {
  return startingAt(loop, cornersOf(loop)[0] ?? 0);
}

export function sidesOfLoop(loop: Chain): readonly Chain[] {
  return smoothRuns(fromCorner(loop));
}
