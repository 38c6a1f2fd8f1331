import { distance, lerp, type Vec3 } from './vec3.ts';

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** The box around a flat list x, y, z, x, y, z, … that holds at least one point. */
export function boundsOfPoints(coordinates: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < coordinates.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = coordinates[at + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

/** Undefined when there is no box. */
export function unionOf(boxes: readonly Bounds[]): Bounds | undefined {
  if (boxes.length === 0) return undefined;
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      if (box.min[axis] < min[axis]) min[axis] = box.min[axis];
      if (box.max[axis] > max[axis]) max[axis] = box.max[axis];
    }
  }
  return { min, max };
}

export function diagonalOf(bounds: Bounds): number {
  return distance(bounds.min, bounds.max);
}

export function centerOf(bounds: Bounds): Vec3 {
  return lerp(bounds.min, bounds.max, 0.5);
}
