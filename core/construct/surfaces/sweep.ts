// The sweep along one rail. sweep-course.ts says where each point of a profile goes, and sweep-fit.ts makes patches of that.
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { cosSin, perpendicularTo } from '../../math/rotation.ts';
import {
  addScaled,
  AXES,
  cross,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { pointText, roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { evenParameters, liesOn, mappedChain, type Chain } from '../curves/chain.ts';
import { marginOf, samplesOfCurves, sizeOfChain } from '../curves/nesting.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { levelAcross, toLocal, type Station } from './rail-leg.ts';
import { Rail, type RailOptions } from './rail.ts';
import { Course, turned } from './sweep-course.ts';
import { fittedSweep, worstOf } from './sweep-fit.ts';
import {
  accuracyOf,
  outlineOf,
  piecesOfTrack,
  sweptOf,
  tracksOfProfiles,
  type Section,
  type Swept,
} from './sweep-profiles.ts';

export interface SweepOptions extends RailOptions {
  /** The size at the end over the size at the start. */
  readonly scale: number;
  /** In degrees, over the whole way. */
  readonly twist: number;
  /** Carries each profile to the rail and stands it square, in place of taking it where it lies. */
  readonly square: boolean;
  /** How far it may stray from the ideal surface. Without it, that follows the sizes of the rail and the profile. */
  readonly accuracy?: number | undefined;
}

/** In degrees. Only a circle comes back onto itself by this. */
const ODD_TURN = 180 / Math.PI;
const THREAD_STEPS = evenParameters(4, true);

/** The frame that a profile has by itself, as like a station's as its plane allows. */
function ownFrame(middle: Vec3, normal: Vec3, { axes }: Station, up: Vec3 | undefined): Station {
  const facing = dot(normal, axes[2]) < 0 ? scale(normal, -1) : normal;
  const flat = addScaled(axes[0], facing, -dot(axes[0], facing));
  // A profile that is drawn level has its top where the view from above has it.
  const level =
    up && (levelAcross(up, facing) ?? levelAcross(AXES[2], facing) ?? levelAcross(AXES[1], facing));
  const across =
    level ?? (length(flat) > CONSTRUCTION_TOLERANCES.corner ? normalize(flat) : perpendicularTo(facing));
  return { origin: middle, axes: [across, cross(facing, across), facing] };
}

/** A profile in the coordinates of the rail's frame where the rail passes through its plane near it, or else nearest. */
function anchored(
  section: Section,
  rail: Rail,
  { square, up, tolerance }: SweepOptions,
): { along: number; local: Section } {
  const { points, middle, normal } = outlineOf(section[0]);
  const anchor = rail.cheapest(
    (origin) =>
      10 * Math.abs(dot(subtract(origin, middle), square ? ORIGIN : normal)) +
      Math.min(distance(origin, middle), ...points.map((point) => distance(point, origin))),
    normal,
    10 * marginOf(section[0], tolerance),
  );
  const station = rail.stationAt(anchor);
  const frame = square && length(normal) > 0 ? ownFrame(middle, normal, station, up) : station;
  return {
    along: rail.alongOf(anchor),
    local: section.map((chain) => mappedChain(chain, (point) => toLocal(frame, point))),
  };
}

/** The twist to use on a closed rail. Refuses one that does not bring each profile onto itself. */
function closingTwist(sections: readonly Section[], twist: number, margin: number): number {
  const returnsBy = (degrees: number): boolean =>
    sections.every((section) =>
      section
        .flatMap(samplesOfCurves)
        .every((point) => liesOn(section.flat(), turned(point, cosSin(degrees)), margin)),
    );
  if (twist % 360 === 0) return twist;
  if (!returnsBy(twist)) {
    const order = Array.from({ length: 24 }, (_, at) => 24 - at).find((each) => returnsBy(360 / each)) ?? 1;
    throw new UserError(
      `On a closed rail the profile must come back onto itself, and a twist of ${roundedNumber(twist, 6)}° does not bring it there. Use a multiple of ${roundedNumber(360 / order, 8)}°.`,
    );
  }
  return returnsBy(ODD_TURN) ? 0 : twist;
}

/** One profile goes the whole rail; several blend into each other, from the first to the last. */
export function sweep(sections: readonly Section[], path: Chain, options: SweepOptions): Swept {
  const { tolerance, scale: growth } = options;
  const rail = new Rail(path, options);
  if (rail.closed && growth !== 1)
    throw new UserError('On a closed rail the profile must come back as it left: use scale 1.');
  const placed = sections
    .map((section) => anchored(section, rail, options))
    .sort((a, b) => a.along - b.along);
  const locals = placed.map(({ local }) => local);
  const margin = 2 * Math.max(...sections.map(([outer]) => marginOf(outer, tolerance)));
  const twist = rail.closed ? closingTwist(locals, options.twist, margin) : options.twist;
  const size = sizeOfChain(locals.flat(2));
  const course = new Course(
    rail,
    placed.map(({ along }) => along),
    { size, growth, twist },
  );

  const tracks = tracksOfProfiles(locals).map((track) => ({
    track,
    pieces: piecesOfTrack(track, tolerance),
  }));
  const threads = tracks[0].pieces.flatMap((piece) =>
    THREAD_STEPS.map((u) => piece.map((curve) => evaluate(curve, u))),
  );
  const { miss, short } = course.mitreFaults(threads);
  const fits = tracks.map(({ track, pieces }) => {
    const sizes = track.map(sizeOfChain).flatMap((each) => [each, each * growth]);
    const accuracy = accuracyOf(
      options.accuracy,
      sizes,
      size + sizeOfChain(path),
      rail.legs.length === 1 && rail.closed === rail.isLoop,
    );
    const closes = rail.closed ? { within: margin } : undefined;
    // Refinement cannot make up for legs that miss each other, so it stops where it would no longer show.
    const aim = Math.max(accuracy.aim - miss.deviation, miss.deviation / 2);
    return fittedSweep(course.stretches, pieces, { ...accuracy, aim }, closes);
  });
  const warnings = short
    .slice(0, 1)
    .map(
      ({ first, last }) =>
        `The rail from ${pointText(first.origin)} to ${pointText(last.origin)} is too short for the mitres of this profile, so the surface folds there.`,
    );
  return sweptOf(
    fits.map((fit) => ({
      ...fit,
      place: worstOf([fit, miss]).place,
      deviation: fit.deviation + miss.deviation,
    })),
    warnings,
  );
}
