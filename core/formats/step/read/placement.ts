import { frameMatrix, type Affine } from '../../../math/affine.ts';
import { addScaled, AXES, cross, dot, length, normalize, scale, type Vec3 } from '../../../math/vec3.ts';
import type { Frame } from '../../../topology/assemble/given.ts';
import type { Entity } from './entity.ts';

/** Of a unit vector. A direction of which less lies across an axis runs along it. */
const LEAST_ACROSS = 1e-9;

export function directionOf(entity: Entity): Vec3 {
  const direction = entity.coordinates();
  if (length(direction) === 0) throw entity.error('is a direction of no length');
  return normalize(direction);
}

export function vectorOf(entity: Entity): Vec3 {
  return scale(directionOf(entity.entity(1)), entity.number(2));
}

function optionalDirection(entity: Entity, field: number): Vec3 | undefined {
  const direction = entity.optional(field);
  return direction && directionOf(direction);
}

/** The part of `wanted` at right angles to the axis. Without one it is X, or else Y. */
function across(axis: Vec3, wanted: Vec3 | undefined): Vec3 {
  const parts = [wanted ?? AXES[0], ...AXES].map((each) => addScaled(each, axis, -dot(each, axis)));
  return normalize(parts.find((part) => length(part) > LEAST_ACROSS) as Vec3);
}

export function frameOf(placement: Entity): Frame {
  if (!placement.is('AXIS2_PLACEMENT_3D', 'AXIS2_PLACEMENT_2D', 'AXIS1_PLACEMENT'))
    throw placement.error(`is a ${placement.noun} where a placement should be`);
  const isFlat = placement.is('AXIS2_PLACEMENT_2D');
  const axis = (!isFlat && optionalDirection(placement, 2)) || AXES[2];
  const reference = across(axis, optionalDirection(placement, isFlat ? 2 : 3));
  return { origin: placement.entity(1).coordinates(), axis, reference };
}

export function matrixOfFrame({ origin, axis, reference }: Frame): Affine {
  return frameMatrix(origin, [reference, cross(axis, reference), axis]);
}

/** Of a placement or a transformation operator, which may scale and mirror. Its origin is multiplied by `factor`. */
export function matrixOf(entity: Entity, factor: number): Affine {
  if (!entity.is('CARTESIAN_TRANSFORMATION_OPERATOR_3D')) {
    const frame = frameOf(entity);
    return matrixOfFrame({ ...frame, origin: scale(frame.origin, factor) });
  }
  // Programs differ in how many names they put first, so its fields are counted from the end.
  const z = optionalDirection(entity, -1) ?? AXES[2];
  const x = across(z, optionalDirection(entity, -5));
  const y = scale(cross(z, x), dot(cross(z, x), optionalDirection(entity, -4) ?? cross(z, x)) < 0 ? -1 : 1);
  const size = entity.fields.at(-2) === undefined ? 1 : entity.number(-2);
  if (!(size > 0)) throw entity.error('has a scale that is not positive');
  return frameMatrix(
    scale(entity.entity(-3).coordinates(), factor),
    [x, y, z].map((axis) => scale(axis, size)),
  );
}
