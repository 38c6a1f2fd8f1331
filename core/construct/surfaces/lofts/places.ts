import { boundsOfPoints, centerOf, diagonalOf, unionOf, type Bounds } from '../../../math/bounds.ts';
import { principalAxes } from '../../../math/principal-axes.ts';
import {
  addScaled,
  AXES,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  subtract,
  type Vec3,
} from '../../../math/vec3.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import { curveOf, evenParameters, pointsAlong, startOf, type Chain } from '../../curves/chain.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

const SAMPLES = 48;
/** A section has a plane if it spreads this much less out of it than within it. */
const FLATNESS = 0.5;
/** And it is a line if it spreads this much less across than along. */
const STRAIGHTNESS = 1e-4;

/** A loft crosses the plane of a section if it gains this share of its length along the normal. */
export const CROSSING = 0.2;

/** Where a section lies, roughly. */
export interface Place {
  readonly middle: Vec3;
  /** The root mean square distance from the middle. A point has 0. */
  readonly size: number;
  /** The way that it spreads most. */
  readonly along: Vec3;
  /** Of the nearest plane, to either side. A line and a point have none. */
  readonly normal: Vec3 | undefined;
}

export function pointSection(point: Vec3): Chain {
  return [curveOf([point, point])];
}

export const isPoint = (section: Chain): boolean =>
  section.length === 1 && section[0].points.every((value, at, all) => value === all[at % 3]);

const hullOf = cachedByIdentity(
  (chain: Chain) => unionOf(chain.map(({ points }) => boundsOfPoints(points))) as Bounds,
);

/**
 * Sections too small to tell from a point become one. The pieces of such a section are not known to belong together,
 * so those that follow each other in one place count once.
 */
export function withPoints(sections: readonly Chain[], tolerance: number): Chain[] {
  const limit = LOFT_TOLERANCES.point * tolerance;
  const groups: (Chain | { hull: Bounds })[] = [];
  for (const section of sections) {
    const [hull, last] = [hullOf(section), groups.at(-1)];
    if (diagonalOf(hull) > limit) groups.push(section);
    else if (last && 'hull' in last && distance(centerOf(last.hull), centerOf(hull)) <= 2 * limit)
      last.hull = unionOf([last.hull, hull]) as Bounds;
    else groups.push({ hull });
  }
  return groups.map((group) => ('hull' in group ? pointSection(centerOf(group.hull)) : group));
}

export const placeOf = cachedByIdentity((section: Chain): Place => {
  if (isPoint(section)) return { middle: startOf(section), size: 0, along: ORIGIN, normal: undefined };
  const points = pointsAlong(section, evenParameters(SAMPLES));
  // Each side of the polygon counts by its length, so that it does not matter how the curve is paced.
  const sides = points
    .slice(1)
    .map((to, at) => ({ at: lerp(points[at], to, 0.5), size: distance(points[at], to) }));
  const whole = sides.reduce((sum, { size }) => sum + size, 0);
  const middle = sides.reduce((sum, { at, size }) => addScaled(sum, at, size / whole), ORIGIN);
  const { axes } = principalAxes(points);
  const [most, less, least] = axes.map((axis) =>
    Math.sqrt(
      sides.reduce((sum, { at, size }) => sum + (size / whole) * dot(subtract(at, middle), axis) ** 2, 0),
    ),
  );
  return {
    middle,
    size: Math.hypot(most, less, least),
    along: axes[0],
    normal: less > STRAIGHTNESS * most && least < FLATNESS * less ? axes[2] : undefined,
  };
});

/** The normal that these sections share, if they are parallel. A point is parallel to any. */
export function commonNormal(places: readonly Place[]): Vec3 | undefined {
  const normals = places.filter(({ size }) => size > 0).map(({ normal }) => normal);
  const [first] = normals;
  return first &&
    normals.every((normal) => normal && length(cross(normal, first)) <= LOFT_TOLERANCES.parallel)
    ? first
    : undefined;
}

export function withoutPart(vector: Vec3, unit: Vec3): Vec3 {
  return addScaled(vector, unit, -dot(vector, unit));
}

/** The normal and two axes across it, which are the world's where they can be. Without a normal, the world's. */
export function axesAbout(normal: Vec3 | undefined): readonly Vec3[] {
  if (!normal) return AXES;
  const flattest = AXES.reduce((best, axis) =>
    Math.abs(dot(axis, normal)) < Math.abs(dot(best, normal)) - LOFT_TOLERANCES.still ? axis : best,
  );
  const across = normalize(withoutPart(flattest, normal));
  return [normal, across, cross(normal, across)];
}
