import { composed, IDENTITY, type Affine } from '../../math/affine.ts';
import { AXES, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { LIMITS } from '../../support/limits.ts';
import type { Entity } from './file.ts';

/** The map that takes the three axes to these vectors, and the origin to `origin`. */
export function frameOf(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Affine {
  const row = (axis: number): Affine[0] => [x[axis], y[axis], z[axis], origin[axis]];
  return [row(0), row(1), row(2)];
}

/** By one factor, or by one for each axis; then a move to `origin`. */
export function scaling(factors: number | Vec3, origin: Vec3 = ORIGIN): Affine {
  const [x, y, z] = AXES.map((axis, at) => scale(axis, typeof factors === 'number' ? factors : factors[at]));
  return frameOf(x, y, z, origin);
}

/** An entity's own transform, or another that it points to. A matrix can itself have one, which acts after it. */
export function placementOf(entity: Entity, transform: number = entity.transform): Affine {
  let placement = IDENTITY;
  for (let [owner, pointer, depth] = [entity, transform, 0]; pointer > 0; depth++) {
    const matrix = owner.other(pointer);
    if (matrix.type !== 124) throw owner.error(`its transform, entry ${matrix.pointer}, is not a matrix.`);
    if (depth === LIMITS.nesting) throw entity.error('its transforms point to each other in a loop.');
    const row = (at: number): Affine[0] => [...matrix.point(at), matrix.number(at + 3)];
    placement = composed([row(1), row(5), row(9)], placement);
    [owner, pointer] = [matrix, matrix.transform];
  }
  return placement;
}
