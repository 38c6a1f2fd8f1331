// The sweep along two rails. A profile's frame spans from a point of one to a point of the other, and it grows with that.
import { distanceToSegment, flattenCurve } from '../../bezier/flatten.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { pointText, roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { keepingLast } from '../../support/cache.ts';
import {
  areaVector,
  endOf,
  isClosed,
  mappedChain,
  reversedChain,
  startOf,
  type Chain,
} from '../curves/chain.ts';
import { marginOf, samplesOfCurves, sizeOfChain } from '../curves/nesting.ts';
import { fromLocal, toLocal, type Station } from './rail-leg.ts';
import { Rail, type RailOptions } from './rail.ts';
import { fittedSweep, type Stretch, type Thread } from './sweep-fit.ts';
import {
  accuracyOf,
  blendOf,
  LEAST_SPACING,
  piecesOfTrack,
  rangeOfProfiles,
  sweptOf,
  tracksOfProfiles,
  type Section,
  type Swept,
} from './sweep-profiles.ts';

export interface TwoRailOptions extends Omit<RailOptions, 'up'> {
  /** Only the width follows the rails. Otherwise the profile keeps its proportions. */
  readonly keepHeight: boolean;
  readonly accuracy?: number | undefined;
}

/** Of its size: a profile this near to a rail was meant to touch it. */
const TOUCHING = 0.01;
/** Of the rails' length: where they meet, the frame takes its directions from this far on. */
const BESIDE_TIP = 1e-5;

/** Places on the two rails that one section spans. On closed rails they count on past 1. */
type Rung = readonly [first: number, second: number];

function distanceTo(chain: Chain, tolerance: number): (point: Vec3) => number {
  const corners = chain.flatMap((net) => {
    const { points, parameters } = flattenCurve(net, marginOf(chain, tolerance));
    return Array.from(parameters, (_, at) => pointAt(points, at));
  });
  return (point) =>
    corners.reduce(
      (least, end, at) => Math.min(least, distanceToSegment(point, corners[at - 1] ?? end, end)),
      Infinity,
    );
}

/** Where a rail comes nearest to a profile, and by how much it misses it. */
function touchOf(rail: Rail, profile: Chain, tolerance: number): { along: number; point: Vec3; gap: number } {
  const gapAt = distanceTo(profile, tolerance);
  const anchor = rail.cheapest(gapAt, ORIGIN, 0);
  const [point, along] = [rail.stationAt(anchor).origin, rail.alongOf(anchor)];
  const gap = gapAt(point) > TOUCHING * sizeOfChain(profile) ? gapAt(point) : 0;
  return { along, point, gap };
}

export function spansRails(profile: Chain, paths: readonly Chain[], options: RailOptions): boolean {
  return paths.every((path) => touchOf(new Rail(path, options), profile, options.tolerance).gap === 0);
}

function runningAlike(first: Chain, second: Chain, tolerance: number): Chain {
  if (isClosed(first, tolerance) !== isClosed(second, tolerance))
    throw new UserError('One rail is closed and the other is not. Close both, or neither.');
  const apart = (other: Chain): number =>
    distance(startOf(first), startOf(other)) + distance(endOf(first), endOf(other));
  const isAlike = isClosed(first, tolerance)
    ? dot(areaVector(samplesOfCurves(first)), areaVector(samplesOfCurves(second))) >= 0
    : apart(second) <= apart(reversedChain(second));
  return isAlike ? second : reversedChain(second);
}

/** The station at a place, on the leg that holds `within`. */
function stationOn(rail: Rail, along: number, within: number): Station {
  const lap = rail.closed ? Math.floor(rail.isLoop ? along : within) : 0;
  const { leg } = rail.anchorAt(within - lap);
  return rail.legs[leg].stationAt(
    (along - lap - rail.breaks[leg]) / (rail.breaks[leg + 1] - rail.breaks[leg]),
  );
}

function frameOf([a, b]: readonly Station[]): Station {
  const across = normalize(subtract(b.origin, a.origin));
  const up = normalize(cross(add(a.axes[2], b.axes[2]), across));
  return { origin: a.origin, axes: [across, up, cross(across, up)] };
}

/** The rungs at the corners between two others: corner to corner if the rails have as many there, or else in proportion. */
function cornersBetween(rails: readonly Rail[], from: Rung, to: Rung): Rung[] {
  const corners = rails.map((rail, side) =>
    cornersOf(rail).filter((along) => along > from[side] + LEAST_SPACING && along < to[side] - LEAST_SPACING),
  );
  if (corners[0].length === corners[1].length) return corners[0].map((along, at) => [along, corners[1][at]]);
  return corners
    .flatMap((own, side) => own.map((along) => (along - from[side]) / (to[side] - from[side])))
    .sort((a, b) => a - b)
    .filter((share, at, all) => at === 0 || share - all[at - 1] > LEAST_SPACING ** 2)
    .map((share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
}

function cornersOf({ isLoop, closed, breaks }: Rail): number[] {
  if (isLoop) return [];
  return closed
    ? [0, 1, 2].flatMap((lap) => breaks.slice(0, -1).map((along) => along + lap))
    : breaks.slice(1, -1);
}

/** The rungs of each smooth part, given those of the profiles. */
function smoothParts(rails: readonly Rail[], profiles: readonly Rung[]): Rung[][] {
  const [first] = profiles;
  const next = ([a, b]: Rung): Rung => [a + 1, b + 1];
  const fixed: readonly Rung[] = rails[0].closed
    ? [...profiles, next(first)]
    : profiles.length > 1
      ? profiles
      : [
          ...(Math.min(...first) > LEAST_SPACING ? [[0, 0] as const] : []),
          first,
          ...(Math.max(...first) < 1 - LEAST_SPACING ? [[1, 1] as const] : []),
        ];
  if (fixed.length < 2 || fixed.some((rung, at) => at > 0 && rung[1] < fixed[at - 1][1]))
    throw new UserError('The profiles do not come in the same order on both rails.');
  const rungs = fixed.flatMap((rung, at) =>
    at > 0 ? [...cornersBetween(rails, fixed[at - 1], rung), rung] : [rung],
  );
  const isCorner = (rung: Rung): boolean =>
    rails.some((rail, side) =>
      cornersOf(rail).some((along) => Math.abs(along - rung[side]) <= LEAST_SPACING),
    );
  // Closed rails are swept from a corner, if they have one.
  const start = rails[0].closed ? Math.max(0, rungs.findIndex(isCorner)) : 0;
  const [head, ...rest] = [...rungs.slice(start), ...rungs.slice(1, start + 1).map(next)];
  const parts = [[head]];
  rest.forEach((rung, at) => {
    parts[parts.length - 1].push(rung);
    if (at < rest.length - 1 && isCorner(rung)) parts.push([rung]);
  });
  return parts;
}

/** One profile goes the whole way; several blend into each other, from the first to the last. */
export function sweepTwoRails(
  sections: readonly Section[],
  paths: readonly Chain[],
  options: TwoRailOptions,
): Swept {
  const { tolerance, keepHeight } = options;
  const rails = [paths[0], runningAlike(paths[0], paths[1], tolerance)].map(
    (path) => new Rail(path, options),
  );
  const [{ closed }, isLoop] = [rails[0], rails.every((rail) => rail.isLoop)];
  const placed = sections
    .map((section) => ({ section, touches: rails.map((rail) => touchOf(rail, section[0], tolerance)) }))
    .sort((a, b) => a.touches[0].along - b.touches[0].along);
  const rungs = placed.map(({ touches: [a, b] }): Rung => {
    if (distance(a.point, b.point) <= tolerance)
      throw new UserError(
        `A profile stands where the rails meet, at ${pointText(a.point)}. It must span them.`,
      );
    return [a.along, b.along + Number(closed && b.along < placed[0].touches[1].along)];
  });
  const { start, span, marks } = rangeOfProfiles(
    rungs.map(([along]) => along),
    closed,
  );
  const blendAt = blendOf(rungs.length, marks);

  // Local coordinates are lengths at the first profile, so they blend and compare as the profiles themselves do.
  const widths = placed.map(({ touches: [a, b] }) => distance(a.point, b.point));
  const sized = ([x, y, z]: Vec3, factor: number): Vec3 =>
    keepHeight ? [x * factor, y, z] : scale([x, y, z], factor);
  const locals = placed.map(({ section }, at) => {
    const frame = frameOf(rails.map((rail, side) => stationOn(rail, rungs[at][side], rungs[at][side])));
    if (dot(frame.axes[1], frame.axes[1]) === 0)
      throw new UserError(
        `The profile at ${pointText(frame.origin)} runs along the rails. It must span them.`,
      );
    return section.map((chain) =>
      mappedChain(chain, (point) => sized(toLocal(frame, point), widths[0] / widths[at])),
    );
  });

  const parts = smoothParts(rails, rungs).map((own) => {
    const stops = own.map(([along]) => (along - start) / span);
    // How far the second rail is ahead of the first changes smoothly from rung to rung.
    const leads = own.slice(0, isLoop ? -1 : undefined).map(([a, b]): Vec3 => [b - a, 0, 0]);
    const leadAt = blendOf(leads.length, stops);
    const rungAt = (t: number): Rung => [start + t * span, start + t * span + leadAt(t)(leads)[0]];
    const middle = (stops[0] + stops[stops.length - 1]) / 2;
    const within = rungAt(middle);
    const stationsAt = (t: number): Station[] =>
      rungAt(t).map((along, side) => stationOn(rails[side], along, within[side]));
    const placeAt = keepingLast((t: number) => {
      const stations = stationsAt(t);
      const width = distance(stations[0].origin, stations[1].origin);
      const isTip = width <= tolerance;
      const { axes } = frameOf(isTip ? stationsAt(t + Math.sign(middle - t) * BESIDE_TIP) : stations);
      const [frame, blend] = [{ origin: stations[0].origin, axes }, blendAt(t)];
      return (thread: Thread): Vec3 => fromLocal(frame, sized(blend(thread), isTip ? 0 : width / widths[0]));
    });
    const breaks = rails
      .flatMap((rail, side) =>
        rail.legs.flatMap(({ breaks: shares }, leg) =>
          shares.map(
            (share) => (rail.alongOf({ leg, share }) - (side && within[1] - within[0]) - start) / span,
          ),
        ),
      )
      .flatMap((t) => (closed ? [t, t + 1, t + 2] : t));
    return { stops, placeAt, breaks: breaks.sort((a, b) => a - b) };
  });

  // At a corner each side has a frame of its own, and the two sections meet half way.
  const stretches = parts.map(({ stops, placeAt, breaks }, at): Stretch => {
    const [from, to] = [stops[0], stops[stops.length - 1]];
    const [before, after] = [at - 1, at + 1].map(
      (other) => parts[closed ? (other + parts.length) % parts.length : other],
    );
    const ends = [
      [placeAt(from), before?.placeAt(before.stops[before.stops.length - 1])],
      [placeAt(to), after?.placeAt(after.stops[0])],
    ];
    return {
      marks: stops,
      breaks,
      closure: isLoop ? 'loop' : undefined,
      pathOf(thread) {
        const gaps = ends.map(([own, other]) =>
          other ? scale(subtract(other(thread), own(thread)), 0.5) : ORIGIN,
        );
        return (t) =>
          addScaled(
            addScaled(placeAt(t)(thread), gaps[0], (to - t) / (to - from)),
            gaps[1],
            (t - from) / (to - from),
          );
      },
    };
  });

  const reach = sizeOfChain(paths.flat());
  const fits = tracksOfProfiles(locals).map((track) => {
    const accuracy = accuracyOf(options.accuracy, track.map(sizeOfChain), reach, false);
    return fittedSweep(
      stretches,
      piecesOfTrack(track, tolerance),
      accuracy,
      closed ? { within: tolerance } : undefined,
    );
  });
  const warnings = placed
    .flatMap(({ touches }) => touches.filter(({ gap }) => gap > 0))
    .map(
      ({ point, gap }) =>
        `A profile misses a rail by ${roundedNumber(gap, 3)} at ${pointText(point)}, so the surface does not lie on that rail.`,
    );
  return sweptOf(fits, warnings);
}
