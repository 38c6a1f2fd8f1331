import { degreesAbout, rotationAbout } from '../../math/rotation.ts';
import { addScaled, dot, length, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Arguments } from '../framework/command.ts';
import type { Dimension } from './kind.ts';

/** A handle that is put at 23.4 must give 23.4, although its place has been through a matrix. */
function withoutNoise(value: number): number {
  return Number(value.toPrecision(13));
}

/** A dimension that slides along a direction, and stands `value` times that vector away from `from`. */
export function lengthDimension(
  name: string,
  label: string,
  from: Vec3,
  direction: Vec3,
  value: number,
  set: (length: number) => Arguments = (each) => ({ [name]: each }),
): Dimension {
  return {
    name,
    label,
    value,
    from,
    position: addScaled(from, direction, value),
    movedTo: (point) => set(withoutNoise(dot(subtract(point, from), direction) / dot(direction, direction))),
  };
}

/** Within this many degrees of a full turn, a drag means the full turn. */
const FULL_TURN_SNAP = 3;

/** The handle for `angle`, at the place to which it turns `start`. None if that lies on the axis. */
export function angleDimension(
  start: Vec3,
  { angle, axis: given, center }: { readonly angle: number } & Record<'axis' | 'center', Vec3>,
): Dimension[] {
  const axis = normalize(given);
  const from = addScaled(center, axis, dot(subtract(start, center), axis));
  const first = subtract(start, from);
  const movedTo = (point: Vec3): Arguments => {
    const sense = Math.sign(angle) || 1;
    const turned = withoutNoise((sense * degreesAbout(axis, first, subtract(point, from)) + 360) % 360);
    return { angle: sense * (Math.min(turned, 360 - turned) < FULL_TURN_SNAP ? 360 : turned) };
  };
  return length(first) > 0
    ? [
        {
          name: 'angle',
          label: 'Angle',
          value: angle,
          from,
          axis,
          position: rotationAbout(center, axis, angle)(start),
          movedTo,
        },
      ]
    : [];
}
