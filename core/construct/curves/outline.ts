import type { CurveNet } from '../../bezier/net.ts';
import { cosSin } from '../../math/rotation.ts';
import { addScaled, distance, lerp, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { curveOf } from './chain.ts';

/** How far from a corner its arc ends, for each unit of radius: the tangent of half the turn. */
export function setbackPerRadius(sides: number): number {
  const [cos, sin] = cosSin(360 / sides);
  return sin / (1 + cos);
}

/** Whether the arcs at the two ends of a side leave less than nothing of it (−1), nothing (0), or some (1). */
export function sideLeft(side: number, setback: number): number {
  const rest = side - 2 * setback;
  return Math.abs(rest) <= CONSTRUCTION_TOLERANCES.vanishingSide * side ? 0 : Math.sign(rest);
}

/**
 * A polygon whose angles are all the same, as each side and then the exact arc that rounds the corner after it.
 * The place of a sharp corner, or of a side that its arcs use up, is left empty.
 */
export function roundedOutline(corners: readonly Vec3[], radius: number): (CurveNet | undefined)[] {
  const setback = radius * setbackPerRadius(corners.length);
  const [weight] = cosSin(180 / corners.length);
  const after = (at: number): number => (at + 1) % corners.length;
  const sides = corners.map((from, at): Vec3[] => {
    const to = corners[after(at)];
    if (sideLeft(distance(from, to), setback) <= 0) return [lerp(from, to, 0.5)];
    const along = normalize(subtract(to, from));
    return [addScaled(from, along, setback), addScaled(to, along, -setback)];
  });
  return sides.flatMap((ends, at) => [
    ends.length > 1 ? curveOf(ends) : undefined,
    radius > 0
      ? curveOf([ends[ends.length - 1], corners[after(at)], sides[after(at)][0]], [1, weight, 1])
      : undefined,
  ]);
}
