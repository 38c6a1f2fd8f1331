// Patches of degree 3 or less, which are most, as polynomials about the middle of their domain. Horner's rule on those
// needs no basis and no loop over the net, and takes less than half the time.

/** Past this ratio of weights, the powers would cancel where the weights are small. */
const EVEN_WEIGHTS = 12;

/** For each degree n, entry [k][i] is the coefficient of tᵏ in Bᵢⁿ(½ + t). */
// prettier-ignore
const CENTRED: readonly (readonly (readonly number[])[])[] = [
  [[1]],
  [[1 / 2, 1 / 2], [-1, 1]],
  [[1 / 4, 1 / 2, 1 / 4], [-1, 0, 1], [1, -2, 1]],
  [[1 / 8, 3 / 8, 3 / 8, 1 / 8], [-3 / 4, -3 / 4, 3 / 4, 3 / 4], [3 / 2, -3 / 2, -3 / 2, 3 / 2], [-1, 3, -3, 1]],
];

/** Entry 16·axis + 4i + j goes with (u − ½)ⁱ(v − ½)ʲ. Undefined for a patch that this form does not suit. */
export function powersOf(weighted: Float64Array, degreeU: number, degreeV: number): Float64Array | undefined {
  if (degreeU > 3 || degreeV > 3) return undefined;
  let [least, most] = [Infinity, 0];
  for (let at = 3; at < weighted.length; at += 4) {
    least = Math.min(least, weighted[at]);
    most = Math.max(most, weighted[at]);
  }
  if (most > EVEN_WEIGHTS * least) return undefined;
  const powers = new Float64Array(64);
  for (let axis = 0; axis < 4; axis++) {
    for (let i = 0; i <= degreeU; i++) {
      for (let l = 0; l <= degreeV; l++) {
        let sum = 0;
        for (let j = 0; j <= degreeV; j++)
          sum += CENTRED[degreeV][l][j] * weighted[4 * (i * (degreeV + 1) + j) + axis];
        for (let k = 0; k <= degreeU; k++) powers[16 * axis + 4 * k + l] += CENTRED[degreeU][k][i] * sum;
      }
    }
  }
  return powers;
}

/** In `sums`: the two parameters, and then three results for each of x, y, z and w. */
// prettier-ignore
export const AT_U = 12, AT_V = 13;

/** Gives each axis its value and its derivatives in u and in v. */
// prettier-ignore
export function sumPowers(c: Float64Array, axes: number, sums: Float64Array): void {
  const u = sums[AT_U] - 0.5, v = sums[AT_V] - 0.5;
  const u2 = u + u, uu3 = 3 * u * u, v2 = v + v, vv3 = 3 * v * v;
  for (let axis = 0; axis < axes && axis < 4; axis++) {
    const at = axis << 4;
    const a1 = c[at + 1], a2 = c[at + 2], a3 = c[at + 3], b1 = c[at + 5], b2 = c[at + 6], b3 = c[at + 7];
    const p0 = c[at] + v * (a1 + v * (a2 + v * a3)), q0 = a1 + v2 * a2 + vv3 * a3;
    const p1 = c[at + 4] + v * (b1 + v * (b2 + v * b3)), q1 = b1 + v2 * b2 + vv3 * b3;
    const c1 = c[at + 9], c2 = c[at + 10], c3 = c[at + 11], d1 = c[at + 13], d2 = c[at + 14], d3 = c[at + 15];
    const p2 = c[at + 8] + v * (c1 + v * (c2 + v * c3)), q2 = c1 + v2 * c2 + vv3 * c3;
    const p3 = c[at + 12] + v * (d1 + v * (d2 + v * d3)), q3 = d1 + v2 * d2 + vv3 * d3;
    sums[3 * axis] = p0 + u * (p1 + u * (p2 + u * p3));
    sums[3 * axis + 1] = p1 + u2 * p2 + uu3 * p3;
    sums[3 * axis + 2] = q0 + u * (q1 + u * (q2 + u * q3));
  }
}

/** Gives each axis its second derivatives: in u twice, in u and v, and in v twice. */
// prettier-ignore
export function sumSecondPowers(c: Float64Array, axes: number, sums: Float64Array): void {
  const u = sums[AT_U] - 0.5, v = sums[AT_V] - 0.5;
  const u2 = u + u, u3 = 3 * u, v2 = v + v, v3 = 3 * v;
  for (let axis = 0; axis < axes && axis < 4; axis++) {
    const at = axis << 4;
    // Column j holds the coefficients of vʲ, as a cubic in u.
    const a1 = c[at + 9], b1 = c[at + 13], a2 = c[at + 10], b2 = c[at + 14], a3 = c[at + 11], b3 = c[at + 15];
    const e2 = c[at + 6], e3 = c[at + 7];
    sums[3 * axis] = 2 * (c[at + 8] + u3 * c[at + 12] + v * (a1 + u3 * b1 + v * (a2 + u3 * b2 + v * (a3 + u3 * b3))));
    sums[3 * axis + 1] = c[at + 5] + u2 * a1 + u3 * u * b1 + v2 * (e2 + u2 * a2 + u3 * u * b2) + v3 * v * (e3 + u2 * a3 + u3 * u * b3);
    sums[3 * axis + 2] = 2 * (c[at + 2] + u * (e2 + u * (a2 + u * b2)) + v3 * (c[at + 3] + u * (e3 + u * (a3 + u * b3))));
  }
}
