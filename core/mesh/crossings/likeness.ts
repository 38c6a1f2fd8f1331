import type { ControlPoints } from '../../bezier/net.ts';
import { distance, pointAt } from '../../math/vec3.ts';

/** Lengths are told apart to this share of the figure's size, and weights to this much. */
const RESOLUTION = 1e-7;

/**
 * A digest that moving, turning, mirroring and scaling a figure leave as it is, but for rounding. It is made of each
 * control point's distances from the first point, the farthest, and the one before it. `tolerance` counts as a share of the size.
 */
export function likenessOf(nets: readonly ControlPoints[], tolerance: number): string {
  const first = pointAt(nets[0].points, 0);
  let [farthest, size] = [first, 0];
  for (const { points } of nets) {
    for (let at = 0; 3 * at < points.length; at++) {
      const gap = distance(first, pointAt(points, at));
      if (gap > size * (1 + RESOLUTION)) [farthest, size] = [pointAt(points, at), gap];
    }
  }
  let [low, high, before] = [0, 0, first];
  const mix = (value: number): void => {
    const whole = Math.round(value / RESOLUTION);
    low = Math.imul(low ^ whole, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high + whole, 0x85ebca6b) ^ (high >>> 13);
  };
  for (const { points, weights } of nets) {
    mix(points.length * RESOLUTION);
    for (let at = 0; 3 * at < points.length; at++) {
      const point = pointAt(points, at);
      mix(distance(point, first) / size);
      mix(distance(point, farthest) / size);
      mix(distance(point, before) / size);
      if (weights) mix(weights[at]);
      before = point;
    }
  }
  return `${low} ${high} ${Math.round(Math.log10(tolerance / size))}`;
}
