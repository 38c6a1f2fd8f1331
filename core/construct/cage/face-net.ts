import { elevated } from '../../bezier/polynomial.ts';
import { alongU, alongV, hermite, plainStrip, type CornerJet, type Strip } from './seam-strips.ts';

/** One coordinate of a tensor patch's control points. */
export interface ScalarNet {
  readonly degree: readonly [number, number];
  readonly values: Float64Array;
}

const blendsByDegree: Float64Array[][] = [];

/** The quintics that have value, slope or second derivative 1 at their start, and 0 for the other five. */
function blendsOf(degree: number): readonly Float64Array[] {
  return (blendsByDegree[degree] ??= [0, 1, 2].map((order) =>
    Float64Array.from(
      elevated(
        hermite(
          [0, 1, 2].map((each) => Number(each === order)),
          [0, 0, 0],
        ),
        degree,
      ),
    ),
  ));
}

/**
 * The quintic Coons patch: the one with these four strips that twists least between them. Corners and
 * strips run counter-clockwise from (0, 0), and strip k starts at corner k.
 */
export function coonsNet(corners: readonly CornerJet[], strips: readonly Strip[]): ScalarNet {
  const degreeOf = (side: number): number => Math.max(strips[side][2].length, strips[side + 2][2].length) - 1;
  const [m, n] = [degreeOf(0), degreeOf(1)];
  const [inU, inV] = [blendsOf(m), blendsOf(n)];
  const values = new Float64Array((m + 1) * (n + 1));
  // What blending the sides v = 0 and v = 1 gives to the other two sides already.
  const [given1, given0] = [1, 3].map((side) =>
    plainStrip(alongU(corners[side]), alongV(corners[(side + 1) % 4])),
  );
  for (let order = 0; order < 3; order++) {
    const [v0, v1] = [0, 2].map((side) => elevated(strips[side][order], m));
    const [u1, u0, had1, had0] = [strips[1], strips[3], given1, given0].map((strip) =>
      elevated(strip[order], n),
    );
    const [blendU, blendV] = [inU[order], inV[order]];
    for (let j = 0; j <= n; j++) {
      const nearV = blendV[j];
      const farV = blendV[n - j];
      const nearU = u0[n - j] - had0[n - j];
      const farU = u1[j] - had1[j];
      for (let i = 0, at = j; i <= m; i++, at += n + 1)
        values[at] += v0[i] * nearV + v1[m - i] * farV + farU * blendU[m - i] + nearU * blendU[i];
    }
  }
  return { degree: [m, n], values };
}

/** The uniform cubic B-spline's value, slope and second derivative at a knot, from three points. */
const SPLINE_STENCILS = [
  [1 / 6, 2 / 3, 1 / 6],
  [-1 / 2, 0, 1 / 2],
  [1, -2, 1],
] as const;

/** The jet of the bicubic B-spline at the middle of the 3 × 3 points `at(i, j)`, with i and j from −1 to 1. */
export function splineJet(at: (i: number, j: number) => number): CornerJet {
  const jet = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const value = at(i - 1, j - 1);
      for (let m = 0; m < 3; m++)
        for (let n = 0; n < 3; n++) jet[3 * m + n] += SPLINE_STENCILS[m][i] * SPLINE_STENCILS[n][j] * value;
    }
  }
  return jet;
}
