// Puts the sides of a loop in order, and end to end in the domain.
import { add, distance, lerp, ORIGIN, subtract, type Vec3 } from '../../math/vec3.ts';
import { roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import type { Path } from '../body.ts';
import { DOMAIN_AXES, type Chart, type Pole } from './chart.ts';
import { heldAxisOf, isolineSide } from './lift.ts';
import { extentOf, leastBy, pathBounds, straightPath, withEndAt } from './paths.ts';
import { endsInSpace, entryOf, exitOf, outlineOf, shiftedSide, type Side } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

export interface TracedSide extends Side {
  /** The file has said in which period of a closed surface it lies. */
  readonly isPlaced: boolean;
}

/** A loop in the domain. One that goes round a closed surface ends whole periods from where it starts. */
export interface Circuit {
  readonly sides: readonly Side[];
  readonly winding: Vec3;
}

function widestGap(loop: readonly Side[]): number {
  const ends = loop.map(endsInSpace);
  return ends.reduce(
    (most, [, exit], at) => Math.max(most, distance(exit, ends[(at + 1) % ends.length][0])),
    0,
  );
}

/** Sorting takes the square of the count, so a longer loop must come in order. */
const MOST_SORTED = 2000;

/** The file's order, unless another closes far better. Sides that make several circuits give several loops. */
export function inOrder(chart: Chart, sides: readonly TracedSide[]): (readonly TracedSide[])[] {
  const given = widestGap(sides);
  if (given <= chart.reach || sides.length > MOST_SORTED) return [sides];
  let left = sides.map((side) => ({ side, ends: endsInSpace(side) }));
  const loops: TracedSide[][] = [];
  let [start, reached] = [ORIGIN, ORIGIN];
  while (left.length > 0) {
    const here = reached;
    const gapTo = ({ ends }: (typeof left)[number]): number =>
      Math.min(distance(here, ends[0]), distance(here, ends[1]) + chart.reach);
    let next = leastBy(left, gapTo);
    const begins =
      loops.length === 0 || (distance(here, start) <= chart.reach && gapTo(next) > 2 * chart.reach);
    if (begins) {
      [next, start] = [left[0], left[0].ends[0]];
      loops.push([]);
    }
    const turns = !begins && gapTo(next) < distance(here, next.ends[0]);
    loops[loops.length - 1].push(turns ? { ...next.side, reversed: !next.side.reversed } : next.side);
    reached = next.ends[turns ? 0 : 1];
    left = left.filter((other) => other !== next);
  }
  return loops.every((loop) => widestGap(loop) < given / 2) ? loops : [sides];
}

/** Sides whose directions at a pole differ by less than this share of a turn may be tangent there. */
const TANGENT = 0.02;

/** How far `after` lies round from `before` a little way out from their pole, where tangent sides have parted. */
function spreadAtPole({ axis, value }: Pole, before: Side, after: Side): number {
  const depthOf = (place: Vec3): number => Math.abs(place[axis] - value);
  const outlines = [
    [exitOf(before), ...outlineOf([before]).reverse()],
    [...outlineOf([after]), exitOf(after)],
  ];
  const depth = Math.min(...outlines.map((outline) => extentOf(outline.map(depthOf))[1])) / 2;
  const [from, to] = outlines.map((outline) => {
    const beyond = Math.max(
      1,
      outline.findIndex((place) => depthOf(place) >= depth),
    );
    const [near, far] = [outline[beyond - 1], outline[beyond]];
    return lerp(near, far, (depth - depthOf(near)) / (depthOf(far) - depthOf(near)) || 0)[1 - axis];
  });
  return to - from;
}

/** The periods to add after a pole, so that the loop runs along the pole with the domain on its left. */
function shiftAtPole(chart: Chart, pole: Pole, before: Side, after: Side): Vec3 {
  const { axis, isLast } = pole;
  const period = chart.periods[1 - axis];
  if (period === 0) return ORIGIN;
  const way = (axis === 0) === isLast ? 1 : -1;
  const atPole = (way * (entryOf(after)[1 - axis] - exitOf(before)[1 - axis])) / period;
  // Between tangent sides the face is either a cusp or all the rest of the turn.
  const isTangent = before.edge !== after.edge && Math.abs(atPole - Math.round(atPole)) < TANGENT;
  const rounds = isTangent ? (way * spreadAtPole(pole, before, after)) / period : atPole;
  const shift = way * period * (1 - Math.ceil(rounds - ASSEMBLY_TOLERANCES.crack));
  return axis === 0 ? [0, shift, 0] : [shift, 0, 0];
}

/** Moves each side by whole periods to where the one before it ends. */
export function unrolled(chart: Chart, loop: readonly TracedSide[]): Circuit {
  const poleBefore = (side: Side, before: Side): Pole | undefined => {
    const pole = chart.poleAt(entryOf(side));
    return pole && pole === chart.poleAt(exitOf(before)) ? pole : undefined;
  };
  // A loop that starts at a pole closes along it, however often it has gone round.
  const first = loop.findIndex((side, at) => poleBefore(side, loop.at(at - 1) as Side));
  const turned = first > 0 ? [...loop.slice(first), ...loop.slice(0, first)] : loop;
  const sides = [turned[0]];
  let shift = ORIGIN;
  for (const side of turned.slice(1)) {
    const before = sides[sides.length - 1];
    const [pole, exit, entry] = [poleBefore(side, before), exitOf(before), entryOf(side)];
    const isApart =
      distance(endsInSpace(before)[1], endsInSpace(side)[0]) > ASSEMBLY_TOLERANCES.joint * chart.size;
    if (!(side.isPlaced && before.isPlaced && (pole || isApart)))
      shift = pole ? shiftAtPole(chart, pole, before, side) : chart.shiftTowards(entry, exit);
    sides.push(shiftedSide(side, shift));
  }
  const winding =
    first >= 0 ? ORIGIN : chart.shiftTowards(entryOf(sides[0]), exitOf(sides[sides.length - 1]));
  return { sides, winding };
}

/** Where two sides are made to meet. One that follows an isoline stays on it. */
function meetingOf(before: Side, after: Side, exit: Vec3, entry: Vec3): Vec3 {
  const [u, v] = DOMAIN_AXES.map((axis) => {
    const [first, second] = [before, after].map(
      ({ path }) => pathBounds(path).min[axis] === pathBounds(path).max[axis],
    );
    return first === second ? (exit[axis] + entry[axis]) / 2 : (first ? exit : entry)[axis];
  });
  return [u, v, 0];
}

/** Moves the ends of neighbours together. */
export function weldedLoop(loop: readonly Side[], winding: Vec3 = ORIGIN): Side[] {
  const sides = [...loop];
  loop.forEach((before, at) => {
    const next = (at + 1) % loop.length;
    const offset = next === 0 ? winding : ORIGIN;
    const [exit, entry] = [exitOf(before), add(entryOf(loop[next]), offset)];
    if (exit[0] === entry[0] && exit[1] === entry[1]) return;
    const meeting = meetingOf(before, loop[next], exit, entry);
    sides[at] = { ...sides[at], path: withEndAt(sides[at].path, !before.reversed, meeting) };
    sides[next] = {
      ...sides[next],
      path: withEndAt(sides[next].path, sides[next].reversed, subtract(meeting, offset)),
    };
  });
  return sides;
}

/** Fills the gaps along poles, and along isolines that the file has left out, and closes the narrow ones. */
export function closed(
  chart: Chart,
  { sides, winding }: Circuit,
  isShared: (edge?: Path) => boolean,
): Circuit {
  const filled = sides.flatMap((side, at): Side[] => {
    const next = sides[(at + 1) % sides.length];
    const [exit, entry] = [exitOf(side), add(entryOf(next), at === sides.length - 1 ? winding : ORIGIN)];
    const share = Math.max(
      ...DOMAIN_AXES.map((axis) => Math.abs(entry[axis] - exit[axis]) / chart.width(axis)),
    );
    if (share <= ASSEMBLY_TOLERANCES.domain) return [side];
    const bridge = straightPath(exit, entry);
    const points = [0, 0.25, 0.5, 0.75, 1].map((t) => chart.point(lerp(exit, entry, t)));
    const gap = points.slice(1).reduce((sum, point, step) => sum + distance(point, points[step]), 0);
    const pole = chart.poleAt(exit);
    if ((pole && pole === chart.poleAt(entry)) || (gap <= chart.reach && share > ASSEMBLY_TOLERANCES.astray))
      return [side, { path: bridge, reversed: false }];
    const areNeighbours = isShared(side.edge) && isShared(next.edge);
    const held = heldAxisOf(chart, bridge);
    const widest = areNeighbours
      ? 2 * ASSEMBLY_TOLERANCES.astray
      : held === undefined
        ? ASSEMBLY_TOLERANCES.joint
        : ASSEMBLY_TOLERANCES.crack;
    if (gap <= widest * chart.size) return [side];
    if (held === undefined) throw new UserError(`its boundary has a gap of ${roundedNumber(gap, 2)}`);
    return [side, isolineSide(chart, held, exit, entry)];
  });
  return { sides: weldedLoop(filled, winding), winding };
}
