import type { CurveNet } from '../../bezier/net.ts';
import { controlPointsOf, endOf, startOf } from '../../construct/curves/chain.ts';
import { composed, determinant, IDENTITY, mapPoint, type Affine } from '../../math/affine.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import {
  polyline,
  type Allowance,
  type PiecewiseCurve,
  type PiecewiseSurface,
  type Range,
} from '../../construct/surfaces/piecewise.ts';
import { extruded, revolved, turn } from '../../construct/surfaces/swept.ts';
import type { AnalyticSurface, Frame } from '../../topology/assemble/given.ts';
import type { Entity } from './file.ts';
import { placementOf } from './placement.ts';

const [IMPLICIT_PLANE, PLANE, CYLINDER, CONE, SPHERE, TORUS] = [108, 190, 192, 194, 196, 198];

/** Where each kind has its pointer to the axis, and to the direction from which angles are counted. */
const FRAMES: Readonly<Record<number, readonly [axis: number, reference: number]>> = {
  [PLANE]: [2, 3],
  [CYLINDER]: [2, 4],
  [CONE]: [2, 5],
  [SPHERE]: [3, 4],
  [TORUS]: [2, 5],
};

export function isAnalytic({ type }: Entity): boolean {
  return type === IMPLICIT_PLANE || type in FRAMES;
}

/** On these a loop can bound either of its two sides. */
export const hasNoRim = ({ type }: Entity): boolean => type === SPHERE || type === TORUS;

function frameOf(entity: Entity, outer: Affine = IDENTITY): Frame {
  const placement = composed(outer, placementOf(entity));
  const turned = (vector: Vec3): Vec3 =>
    normalize(subtract(mapPoint(placement, vector), mapPoint(placement, ORIGIN)));
  const [axisAt, referenceAt] = FRAMES[entity.type] ?? [];
  const implicit = entity.type === IMPLICIT_PLANE;
  const given = implicit
    ? entity.point(1)
    : entity.type === SPHERE && entity.form === 0
      ? ([0, 0, 1] as const)
      : entity.part(axisAt).point(1);
  if (!(length(given) > 0)) throw entity.error('its axis has no direction.');
  const origin = implicit ? scale(given, entity.number(4) / dot(given, given)) : entity.part(1).point(1);
  const axis = turned(given);
  const across =
    !implicit && entity.form === 1 ? cross(axis, turned(entity.part(referenceAt).point(1))) : ORIGIN;
  const reference = length(across) > 0 ? normalize(cross(across, axis)) : perpendicularTo(axis);
  return { origin: mapPoint(placement, origin), axis, reference };
}

/** Within the transform `outer`, which moves, turns or mirrors it, or scales it evenly. */
export function unboundedSurface(entity: Entity, outer: Affine): AnalyticSurface {
  const frame = frameOf(entity, outer);
  const factor = Math.cbrt(Math.abs(determinant(composed(outer, placementOf(entity)))));
  const size = (at: number): number => factor * entity.number(at);
  switch (entity.type) {
    case CYLINDER:
      return { kind: 'cylinder', ...frame, radius: size(3) };
    case CONE:
      return { kind: 'cone', ...frame, radius: size(3), slope: slopeOf(entity) };
    case SPHERE:
      return { kind: 'sphere', ...frame, radius: size(2) };
    case TORUS:
      return { kind: 'torus', ...frame, radius: size(3), minorRadius: size(4) };
    default:
      return { kind: 'plane', ...frame };
  }
}

const slopeOf = (cone: Entity): number => Math.tan((cone.number(4) * Math.PI) / 180);

function extentAlong(points: readonly Vec3[], origin: Vec3, direction: Vec3): Range {
  const values = points.map((point) => dot(subtract(point, origin), direction));
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** As much of it as holds the curves that bound a face, for cutting along isolines. It begins at the file's own seam. */
export function analyticSurface(
  entity: Entity,
  rim: readonly CurveNet[],
  allowance: Allowance,
): PiecewiseSurface | undefined {
  const { origin, axis, reference } = frameOf(entity);
  const points = rim.flatMap(controlPointsOf);
  const at = (radius: number, height: number): Vec3 =>
    addScaled(addScaled(origin, reference, radius), axis, height);
  // From top to bottom, so that u along the profile and v round the axis face outward.
  const turned = (profile: PiecewiseCurve): PiecewiseSurface =>
    revolved(profile, origin, axis, [0, 2 * Math.PI], allowance);
  const meridian = (start: Vec3, center: Vec3, angle: number): PiecewiseCurve =>
    turn(start, center, cross(axis, reference), [0, angle]);
  if (entity.type === SPHERE) return turned(meridian(at(0, entity.number(2)), origin, Math.PI));
  if (entity.type === TORUS)
    return turned(meridian(at(entity.number(3) + entity.number(4), 0), at(entity.number(3), 0), 2 * Math.PI));
  if (points.length === 0) return undefined;
  if (entity.type === CYLINDER || entity.type === CONE) {
    const slope = entity.type === CONE ? slopeOf(entity) : 0;
    const [low, high] = extentAlong(points, origin, axis);
    return turned(polyline([high, low].map((height) => at(entity.number(3) + slope * height, height))));
  }
  // With a straight side along u, all the sides of a rectangle are isolines.
  const side = rim.find(({ degree }) => degree === 1) ?? rim[0];
  const normal = cross(axis, subtract(endOf([side]), startOf([side])));
  const inV = length(normal) > 0 ? normalize(normal) : cross(axis, reference);
  const inU = cross(inV, axis);
  const [[left, right], [near, far]] = [inU, inV].map((direction) => extentAlong(points, origin, direction));
  const corner = (along: number): Vec3 => add(addScaled(origin, inU, along), scale(inV, near));
  return extruded(polyline([corner(left), corner(right)]), scale(inV, far - near));
}
