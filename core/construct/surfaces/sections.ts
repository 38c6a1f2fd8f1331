import { rotationAbout } from '../../math/rotation.ts';
import {
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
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

/** Turns each section to run as the one before it does, and starts a closed one opposite that one's start. */
export function untwisted(sections: readonly Chain[], tolerance: number): Chain[] {
  const aligned = [isClosed(sections[0], tolerance) ? fromCorner(sections[0]) : sections[0]];
  for (const section of sections.slice(1)) {
    const previous = aligned[aligned.length - 1];
    aligned.push(
      isClosed(section, tolerance) && isClosed(previous, tolerance)
        ? alignLoop(section, previous)
        : alignOpen(section, previous),
    );
  }
  return aligned;
}

function mismatch(a: readonly Vec3[], b: readonly Vec3[], shift: number = 0): number {
  return a.reduce((sum, point, at) => sum + distance(point, b[(at + shift) % b.length]) ** 2, 0);
}

function alignOpen(section: Chain, previous: Chain): Chain {
  const [own, other] = [section, previous].map(samplesOf);
  return mismatch(other, own) <= mismatch(other, [...own].reverse()) ? section : reversedChain(section);
}

function loopSamples(chain: Chain): { arms: Vec3[]; middle: Vec3; normal: Vec3 } {
  const points = pointsAlong(chain, evenParameters(SAMPLES, true));
  const middle = centroidOf(points);
  return {
    arms: points.map((point) => subtract(point, middle)),
    middle,
    normal: normalize(areaVector(points)),
  };
}

function alignLoop(given: Chain, previous: Chain): Chain {
  const [before, first] = [loopSamples(previous), loopSamples(given)];
  const travel = normalize(subtract(first.middle, before.middle));
  const [crossingBefore, crossing] = [dot(before.normal, travel), dot(first.normal, travel)];
  const isCrossed = Math.min(Math.abs(crossingBefore), Math.abs(crossing)) > CROSSING_COSINE;
  const section =
    (isCrossed ? crossingBefore * crossing : dot(before.normal, first.normal)) < 0
      ? reversedChain(given)
      : given;

  // The section before is laid into this one's plane, so that a bend is not taken for a twist.
  const { arms, normal } = loopSamples(section);
  const hinge = cross(before.normal, normal);
  const laid =
    length(hinge) > 0
      ? before.arms.map(rotationAbout(ORIGIN, hinge, (angleBetween(before.normal, normal) * 180) / Math.PI))
      : before.arms;
  const costs = arms.map((_, shift) => mismatch(laid, arms, shift));
  const best = costs.indexOf(Math.min(...costs)) / SAMPLES;

  const breaks = breaksOf(section).slice(0, -1);
  const apart = (t: number): number => Math.abs(((t - best + 1.5) % 1) - 0.5);
  const matchesCorners =
    cornersOf(section).length > 0 && cornersOf(section).length === cornersOf(previous).length;
  const [nearest] = (matchesCorners ? cornersOf(section) : [...breaks.keys()]).sort(
    (a, b) => apart(breaks[a]) - apart(breaks[b]),
  );
  if (matchesCorners || apart(breaks[nearest]) <= CONSTRUCTION_TOLERANCES.nearBreak)
    return startingAt(section, nearest);
  const cuts = [...breaks, best, 1].sort((a, b) => a - b);
  return startingAt(cutAt(section, [...breaks, 1], cuts), cuts.indexOf(best));
}

/** The curves of a closed chain that start at a corner. */
function cornersOf(loop: Chain): number[] {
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
