// The profiles of a sweep in the frames that carry them, made alike so that they can blend.
import { bernsteinBasis } from '../../bezier/bernstein.ts';
import { addScaled, distance, normalize, ORIGIN, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import {
  areaVector,
  centroidOf,
  curveOf,
  evenParameters,
  locate,
  mappedChain,
  pointsAlong,
  type Chain,
} from '../curves/chain.ts';
import { sizeOfChain, tracksOf } from '../curves/nesting.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { commonPieces, matchPieces } from './common-form.ts';
import { untwisted } from './sections.ts';
import type { Skin } from './loft.ts';
import {
  splinesAt,
  worstOf,
  type Accuracy,
  type Fit,
  type ProfilePiece,
  type Straying,
  type Thread,
} from './sweep-fit.ts';

const SAMPLES = 24;

/** Profiles closer together than this, of the rail's length, stand in one place. */
export const LEAST_SPACING = 1e-4;

/** A profile: one chain, or a closed one and those within it. */
export type Section = readonly Chain[];

export function outlineOf(profile: Chain): { points: Vec3[]; middle: Vec3; normal: Vec3 } {
  const points = pointsAlong(profile, evenParameters(SAMPLES));
  return {
    points,
    middle: centroidOf(points.slice(distance(points[0], points[SAMPLES]) === 0 ? 1 : 0)),
    normal: normalize(areaVector(points)),
  };
}

/** The part of a rail that is swept, and where on it the profiles stand, from 0 to 1. `places` must rise. */
export function rangeOfProfiles(
  places: readonly number[],
  closed: boolean,
): { start: number; span: number; marks: number[] } {
  const [first, last] = [places[0], places[places.length - 1]];
  const [start, span] = closed ? [first, 1] : places.length === 1 ? [0, 1] : [first, last - first];
  const marks =
    places.length === 1 ? [0, 1] : [...places.map((along) => (along - start) / span), ...(closed ? [1] : [])];
  if (marks.some((mark, at) => at > 0 && !((mark - marks[at - 1]) * span > LEAST_SPACING)))
    throw new UserError(
      'Two profiles stand at the same place on the rail, and neither lies within the other.',
    );
  return { start, span, marks };
}

/** For each outline of the first section, it and its like in the others. */
export function tracksOfProfiles(sections: readonly Section[]): Chain[][] {
  const tracks = tracksOf(sections);
  if (!tracks) {
    const counts = sections.map(({ length }) => length - 1).join(', ');
    throw new UserError(
      `Each profile needs as many holes as the others, but along the rail they have ${counts}.`,
    );
  }
  return tracks;
}

export function piecesOfTrack(track: readonly Chain[], tolerance: number): ProfilePiece[] {
  // Set apart along the local Z, the profiles are aligned as the sections of a straight loft would be.
  const size = sizeOfChain(track.flat());
  const lifted = (chain: Chain, by: number): Chain =>
    mappedChain(chain, ([x, y, z]) => [x, y, z + by * size]);
  const aligned = untwisted(track.map(lifted), tolerance).map((chain, at) => lifted(chain, -at));
  return commonPieces(matchPieces(aligned)).map(({ curves, weights }) =>
    curves.map((points) => curveOf(points, weights)),
  );
}

/** The C2 blend of `count` profiles that stand at `marks`. With a mark more than that, it repeats. */
export function blendOf(count: number, marks: readonly number[]): (t: number) => (thread: Thread) => Vec3 {
  if (count === 1) return () => (thread) => thread[0];
  const profiles = [...Array(count).keys()];
  const spans = splinesAt(
    profiles.map((row) => profiles.map((column): Vec3 => [Number(row === column), 0, 0])),
    marks,
  );
  return (t) => {
    const [at, own] = locate(marks, marks.length > count ? t - Math.floor(t) : t);
    const basis = bernsteinBasis(spans[at].length - 1, own);
    const factors = profiles.map((column) =>
      spans[at].reduce((sum, row, k) => sum + basis[k] * row[column][0], 0),
    );
    return (thread) =>
      thread.reduce((sum, point, profile) => addScaled(sum, point, factors[profile]), ORIGIN);
  };
}

/** A profile that shrinks to nothing counts as this share of its largest size. */
const LEAST_SIZE = 0.1;

/** `sizes` are those that the profile has on its way, and `reach` is that of the profiles and the rail together. */
export function accuracyOf(
  asked: number | undefined,
  sizes: readonly number[],
  reach: number,
  isSmooth: boolean,
): Accuracy {
  if (asked !== undefined) return { aim: asked, allowed: asked };
  const { sweep, sweptProfile, keptSweep } = CONSTRUCTION_TOLERANCES;
  const size = Math.max(Math.min(...sizes), LEAST_SIZE * Math.max(...sizes));
  return {
    aim: Math.min(sweep * reach, sweptProfile * size),
    allowed: keptSweep * size,
    first: isSmooth ? sweep * reach : undefined,
  };
}

export interface Swept extends Straying {
  /** One for each outline of a profile. */
  readonly skins: Skin[];
  /** Whether it is as accurate as it was meant to be. */
  readonly isAccurate: boolean;
  readonly warnings: readonly string[];
}

export function sweptOf(fits: readonly Fit[], warnings: readonly string[]): Swept {
  const { deviation, place } = worstOf(fits);
  const isAccurate = fits.every((fit) => fit.deviation <= fit.allowed);
  return { skins: fits.map(({ skin }) => skin), deviation, place, isAccurate, warnings };
}
