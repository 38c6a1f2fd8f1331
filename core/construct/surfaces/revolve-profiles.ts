// How profiles lie to the axis that they are turned about.
import { curveSegment } from '../../bezier/split.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { degreesAbout, rotationAbout } from '../../math/rotation.ts';
import { addScaled, cross, dot, length, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import {
  controlPointsOf,
  curveOf,
  endOf,
  evenParameters,
  isClosed,
  liesOn,
  mappedChain,
  startOf,
  type Chain,
} from '../curves/chain.ts';
import { chainOfLinks, linkChains } from '../curves/linking.ts';
import { marginOf, outlinesAround, overlapsOf, samplesOfCurves } from '../curves/nesting.ts';

export interface Spindle {
  readonly center: Vec3;
  /** Of length 1. */
  readonly axis: Vec3;
  readonly tolerance: number;
}

const STEPS = evenParameters(64);
const HALVINGS = 52;

/** From the axis to a point, at right angles. */
function armOf({ center, axis }: Spindle, point: Vec3): Vec3 {
  const offset = subtract(point, center);
  return addScaled(offset, axis, -dot(offset, axis));
}

/** The way from the axis to the farthest control point. */
function outwardOf(spindle: Spindle, chain: Chain): Vec3 {
  const arms = chain.flatMap(controlPointsOf).map((point) => armOf(spindle, point));
  return normalize(arms.reduce((longest, arm) => (length(arm) > length(longest) ? arm : longest)));
}

/** The parts of a chain on either side of the axis in turn. It is one part unless it lies in a plane with the axis. */
function cutAtAxis(spindle: Spindle, chain: Chain): Chain[] {
  const [outward, margin] = [outwardOf(spindle, chain), marginOf(chain, spindle.tolerance)];
  const offsetOf = (point: Vec3, way: Vec3 = outward): number => dot(subtract(point, spindle.center), way);
  const points = chain.flatMap(controlPointsOf);
  if (
    points.some((point) => Math.abs(offsetOf(point, cross(spindle.axis, outward))) > margin) ||
    points.every((point) => offsetOf(point) >= -margin)
  )
    return [chain];
  const parts: Chain[number][][] = [[]];
  let side = 0;
  for (const net of chain) {
    let [from, last]: [number, number | undefined] = [0, undefined];
    for (const t of STEPS) {
      const offset = offsetOf(evaluate(net, t));
      if (Math.abs(offset) <= margin) continue;
      if (side * offset < 0) {
        if (last !== undefined) {
          let beyond = t;
          for (let round = 0; round < HALVINGS; round++) {
            const middle: number = (last + beyond) / 2;
            if (side * offsetOf(evaluate(net, middle)) > 0) last = middle;
            else beyond = middle;
          }
          parts[parts.length - 1].push(curveSegment(net, from, beyond));
          from = beyond;
        }
        parts.push([]);
      }
      [side, last] = [Math.sign(offset), t];
    }
    parts[parts.length - 1].push(from > 0 ? curveSegment(net, from, 1) : net);
  }
  return parts.length % 2 === 1 && parts.length > 1 && isClosed(chain, margin)
    ? [[...parts[parts.length - 1], ...parts[0]], ...parts.slice(1, -1)]
    : parts;
}

/** Whether half a turn brings each of two chains onto the other. */
function areOpposite({ center, axis, tolerance }: Spindle, a: Chain, b: Chain): boolean {
  const [turned, margin] = [rotationAbout(center, axis, 180), marginOf(a, tolerance)];
  const landsOn = (from: Chain, to: Chain): boolean =>
    samplesOfCurves(from).every((point) => liesOn(to, turned(point), 2 * margin));
  return landsOn(a, b) && (a === b || landsOn(b, a));
}

export interface TurnedProfile {
  readonly chain: Chain;
  readonly degrees: number;
}

/**
 * What to turn so that no surface is made twice: from half a turn on, one side of what is symmetric about the axis,
 * all the way round. With `parted`, a symmetric profile that turns less is cut at the axis. `crossings` are the places
 * where other profiles cross it.
 */
export function profilesToTurn(
  spindle: Spindle,
  chains: readonly Chain[],
  degrees: number,
  parted: boolean,
): { profiles: TurnedProfile[]; crossings: Vec3[] } {
  const [profiles, crossings]: [TurnedProfile[], Vec3[]] = [[], []];
  const [overlaps, whole] = [Math.abs(degrees) >= 180, 360 * Math.sign(degrees)];
  for (const chain of chains) {
    const parts = cutAtAxis(spindle, chain);
    const isSymmetric = parts.length > 1 && areOpposite(spindle, chain, chain);
    const twin = overlaps ? profiles.findIndex((other) => areOpposite(spindle, other.chain, chain)) : -1;
    if (isSymmetric && (overlaps || parted)) {
      // The cut must close the pole, also where it is a rounded break of the profile.
      const margin = marginOf(chain, spindle.tolerance);
      const onAxis = (point: Vec3): Vec3 =>
        length(armOf(spindle, point)) <= margin ? subtract(point, armOf(spindle, point)) : point;
      for (const part of parts.filter((_, at) => !overlaps || at % 2 === 0))
        profiles.push({ chain: mappedChain(part, onAxis), degrees: overlaps ? whole : degrees });
    } else if (twin >= 0) profiles[twin] = { ...profiles[twin], degrees: whole };
    else {
      if (!isSymmetric) crossings.push(...parts.slice(1).map(startOf));
      profiles.push({ chain, degrees });
    }
  }
  return { profiles, crossings };
}

const isOnAxis = (spindle: Spindle, point: Vec3): boolean =>
  length(armOf(spindle, point)) <= spindle.tolerance;

/** A profile that ends on the axis at both ends is closed along it. */
export function closedAlongAxis(spindle: Spindle, chain: Chain): Chain {
  const ends = [endOf(chain), startOf(chain)];
  return !isClosed(chain, spindle.tolerance) && ends.every((end) => isOnAxis(spindle, end))
    ? [...chain, curveOf(ends)]
    : chain;
}

/** The profiles as closed outlines. For a whole turn they need not be drawn in one plane, and are brought into one. */
function outlinesOf(spindle: Spindle, profiles: readonly TurnedProfile[]): Chain[] {
  const outwards = profiles.map(({ chain }) => outwardOf(spindle, chain));
  return profiles.map(({ chain, degrees }, at) => {
    const turn = Math.abs(degrees) === 360 ? degreesAbout(spindle.axis, outwards[at], outwards[0]) : 0;
    return mappedChain(closedAlongAxis(spindle, chain), rotationAbout(spindle.center, spindle.axis, turn));
  });
}

/** For each profile, those that it lies within. */
export function profilesAround(spindle: Spindle, profiles: readonly TurnedProfile[]): number[][] {
  return outlinesAround(outlinesOf(spindle, profiles), spindle.tolerance);
}

/** A place where two closed profiles overlap, although neither lies within the other. */
export function clashOfProfiles(spindle: Spindle, profiles: readonly TurnedProfile[]): Vec3 | undefined {
  return overlapsOf(outlinesOf(spindle, profiles), spindle.tolerance).find(({ isNested }) => !isNested)
    ?.point;
}

/** The outlines of the flat ends of a part of a turn. A hole that reaches the axis is a notch in the outline round it. */
export function outlinesOfEnds(spindle: Spindle, profiles: readonly TurnedProfile[]): Chain[] {
  const isAlongAxis = (net: Chain[number]): boolean =>
    controlPointsOf(net).every((point) => isOnAxis(spindle, point));
  const outlines = profiles.map(({ chain }) => closedAlongAxis(spindle, chain));
  const around = profilesAround(spindle, profiles);
  const notched = new Set(
    outlines.flatMap((outline, at) =>
      outline.some(isAlongAxis) && around[at].length > 0 ? [at, ...around[at]] : [],
    ),
  );
  const linked = (chains: readonly Chain[]): Chain[] =>
    linkChains(chains, spindle.tolerance).map(chainOfLinks);
  const merged = [...notched].flatMap((outermost) => {
    if (around[outermost].length > 0) return [];
    const own = [...notched].filter((at) => at === outermost || around[at].includes(outermost));
    const arcs = linked(
      own.flatMap((at) => outlines[at].filter((net) => !isAlongAxis(net)).map((net) => [net])),
    );
    // Along the axis, material and void take turns from each end of an arc to the next.
    const ends = arcs
      .flatMap((arc) => [startOf(arc), endOf(arc)])
      .sort((a, b) => dot(subtract(a, b), spindle.axis));
    const hinges = ends.flatMap((end, at) => (at % 2 === 1 ? [[curveOf([ends[at - 1], end])]] : []));
    return linked([...arcs, ...hinges]);
  });
  return [...merged, ...outlines.filter((_, at) => !notched.has(at))];
}
