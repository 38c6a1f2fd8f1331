import { binomial, fallingFactorial } from '../math/binomial.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { add, addScaled, AXES, cross, length, normalize, ORIGIN, type Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { patchDerivatives, type Partials } from './derivatives.ts';
import { rowCount, rowLength, type PatchNet } from './net.ts';

/** Series lengths to try in turn: a regular point, a pole, and several rows collapsed together. */
const SERIES_LENGTHS = [1, 2, 8];

/** An inner point that lies on no line of symmetry of the square or the triangle. */
const INSIDE = [0.37, 0.31] as const;

/**
 * The unit normal Su × Sv. Where that vanishes (a collapsed edge, a corner with parallel tangents) it is
 * the limit from inside the patch: the first term of the Taylor series of Su × Sv that does not vanish.
 * A patch with no area at all gets +Z.
 */
export function patchNormal(net: PatchNet, u: number, v: number): Vec3 {
  const [floorU, floorV] = vanishingSpeeds(net);
  const toward = [INSIDE[0] - u, INSIDE[1] - v] as const;
  for (const terms of SERIES_LENGTHS) {
    const partials = patchDerivatives(net, u, v, terms);
    const su = series(partials, [1, 0], toward, floorU);
    const sv = series(partials, [0, 1], toward, floorV);
    for (let power = 0; power < terms; power++) {
      let term = ORIGIN;
      let size = 0;
      for (let k = 0; k <= power; k++) {
        term = add(term, cross(su[k], sv[power - k]));
        size += length(su[k]) * length(sv[power - k]);
      }
      if (length(term) > TOLERANCES.vanishing * size) return normalize(term);
    }
  }
  return AXES[2];
}

/** Taylor coefficients of Su or Sv along the line from the point in the direction `toward`. */
function series(
  partials: Partials,
  [du, dv]: readonly [number, number],
  toward: readonly [number, number],
  floor: number,
): Vec3[] {
  return partials.slice(1).map((_, power) => {
    let sum = ORIGIN;
    for (let k = 0; k <= power; k++) {
      const factor = binomial(power, k) * toward[0] ** k * toward[1] ** (power - k);
      sum = addScaled(sum, partials[k + du][power - k + dv], factor / fallingFactorial(power, power));
    }
    return length(sum) > floor ? sum : ORIGIN;
  });
}

/** The sizes below which Su and Sv are noise. Uneven weights slow a patch down by up to their ratio. */
export const vanishingSpeeds: (net: PatchNet) => readonly [number, number] = cachedByIdentity((net) => {
  const { points } = net;
  const squaredLeg = (from: number, to: number): number =>
    (points[from] - points[to]) ** 2 +
    (points[from + 1] - points[to + 1]) ** 2 +
    (points[from + 2] - points[to + 2]) ** 2;
  let [squaredU, squaredV] = [0, 0];
  for (let i = 0, at = 0, rows = rowCount(net); i < rows; i++) {
    const [count, back] = [rowLength(net, i), 3 * rowLength(net, i - 1)];
    for (let j = 0; j < count; j++, at += 3) {
      if (i > 0) squaredU = Math.max(squaredU, squaredLeg(at, at - back));
      if (j > 0) squaredV = Math.max(squaredV, squaredLeg(at, at - 3));
    }
  }
  const [longestU, longestV] = [Math.sqrt(squaredU), Math.sqrt(squaredV)];
  const slowing = net.weights ? Math.min(...net.weights) / Math.max(...net.weights) : 1;
  return [TOLERANCES.vanishing * slowing * longestU, TOLERANCES.vanishing * slowing * longestV];
});
