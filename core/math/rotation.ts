import { add, addScaled, AXES, cross, dot, normalize, scale, subtract, type Vec3 } from './vec3.ts';

/** Cosine and sine of an angle in degrees, exact at the multiples of 90. */
export function cosSin(degrees: number): [number, number] {
  const quarter = (((degrees / 90) % 4) + 4) % 4;
  if (Number.isInteger(quarter)) return [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
  return [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
}

/** Rodrigues' rotation, counter-clockwise as seen from the tip of `axis`. */
export function rotationAbout(center: Vec3, axis: Vec3, degrees: number): (point: Vec3) => Vec3 {
  const unit = normalize(axis);
  const [cos, sin] = cosSin(degrees);
  return (point) => {
    const arm = subtract(point, center);
    const along = scale(unit, dot(unit, arm));
    return add(center, addScaled(addScaled(along, subtract(arm, along), cos), cross(unit, arm), sin));
  };
}

/** The turn about a unit axis, from −180° to 180°, between two vectors at right angles to it. */
export function degreesAbout(axis: Vec3, from: Vec3, to: Vec3): number {
  return (Math.atan2(dot(cross(from, to), axis), dot(from, to)) * 180) / Math.PI;
}

/** A unit vector at right angles to `direction`. */
export function perpendicularTo(direction: Vec3): Vec3 {
  const [least] = [...AXES].sort((a, b) => Math.abs(dot(a, direction)) - Math.abs(dot(b, direction)));
  return normalize(cross(least, direction));
}
