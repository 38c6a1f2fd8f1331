import { addScaled, dot, type Vec3 } from '../../math/vec3.ts';

/** The points x with normal·x ≥ level. The normal has length 1. */
export interface HalfSpace {
  readonly normal: Vec3;
  readonly level: number;
}

/** Planes whose normals are nearer than this sine to depending on each other have no point in common. */
const PARALLEL = 1e-4;

/**
 * The nearest point that lies in all the half-spaces, to within `slack`, or undefined if none does. If the best point
 * for the earlier ones misses the next, the new best lies on that one's plane (Seidel's method).
 */
export function nearestWithin(point: Vec3, spaces: readonly HalfSpace[], slack: number): Vec3 | undefined {
  const solve = (start: Vec3, count: number, fixed: readonly Vec3[]): Vec3 | undefined => {
    let best: Vec3 | undefined = start;
    for (let at = 0; at < count && best; at++) {
      const { normal, level } = spaces[at];
      if (dot(normal, best) >= level - slack) continue;
      const free = fixed.reduce(
        (rest, axis) => addScaled(rest, axis, -dot(rest, axis) / dot(axis, axis)),
        normal,
      );
      if (dot(free, free) < PARALLEL * PARALLEL) return undefined;
      best = solve(addScaled(start, free, (level - dot(normal, start)) / dot(free, free)), at, [
        ...fixed,
        free,
      ]);
    }
    return best;
  };
  return solve(point, spaces.length, []);
}
