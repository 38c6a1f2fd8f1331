import { bernsteinDerivatives } from '../../bezier/bernstein.ts';
import { binomial } from '../../math/binomial.ts';
import { factorLu, solveLu, type LuFactors } from '../../math/lu.ts';
import { gaussRule } from '../../math/quadrature.ts';
import type { ScalarNet } from './face-net.ts';

/** The powers of the two variables in each term of a Taylor polynomial, from order 1 to 3. */
const POWERS = [1, 2, 3].flatMap((order) =>
  Array.from({ length: order + 1 }, (_, second) => [order - second, second] as const),
);
const FACTORIALS = [1, 1, 2, 6];
const SAMPLES = 8;
/** Keeps a flat layout's speed even. Curvature varied least on cubes and prisms between 10 and 30. */
const LAYOUT_TENSION = 15;

/** At each Gauss point, the Taylor coefficients of a net in the order of `POWERS`. */
function taylorTerms({ degree, values }: ScalarNet): number[][] {
  const [inU, inV] = degree.map(basesOf);
  const width = degree[1] + 1;
  return inU.flatMap((atU) => {
    const curves = atU.map((basis) => {
      const curve = new Float64Array(width);
      for (let i = 0; i < basis.length; i++)
        for (let j = 0; j < width; j++) curve[j] += basis[i] * values[i * width + j];
      return curve;
    });
    return inV.map((atV) => POWERS.map(([m, n]) => dotOf(curves[m], atV[n])));
  });
}

const basesByDegree: Float64Array[][][] = [];

function basesOf(degree: number): Float64Array[][] {
  return (basesByDegree[degree] ??= Array.from(gaussRule(SAMPLES).nodes, (t) =>
    FACTORIALS.map((factorial, order) =>
      bernsteinDerivatives(degree, t, order).map((value) => value / factorial),
    ),
  ));
}

export function dotOf(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function truncatedProduct(a: readonly number[], b: readonly number[]): number[] {
  const product = POWERS.map(() => 0);
  POWERS.forEach(([m, n], i) =>
    POWERS.forEach(([p, q], j) => {
      const order = m + n + p + q;
      if (order <= 3) product[(order * (order + 1)) / 2 - 1 + n + q] += a[i] * b[j];
    }),
  );
  return product;
}

/** Numbers that depend linearly on a net, and whose squares add up to its energy. */
export type Roughness = (net: ScalarNet) => Float64Array;

/**
 * ∫ |∇³f|², the variation of curvature of a height f above the flat patch `plane`. Without that patch the
 * derivatives are those by u and v, and the second ones count too.
 */
export function roughnessOver(plane?: readonly [x: ScalarNet, y: ScalarNet]): Roughness {
  const { weights } = gaussRule(SAMPLES);
  const [xs, ys] = plane?.map(taylorTerms) ?? [];
  const samples = Array.from({ length: SAMPLES * SAMPLES }, (_, at) => {
    const weight = weights[Math.floor(at / SAMPLES)] * weights[at % SAMPLES];
    if (!plane) return { weight, chainRule: undefined };
    const [x, y] = [xs[at], ys[at]];
    // Column k is the term k in x and y, written out in u and v.
    const columns = POWERS.map(([m, n]) =>
      [...Array<number[]>(m).fill(x), ...Array<number[]>(n).fill(y)].reduce(truncatedProduct),
    );
    const matrix = POWERS.flatMap((_term, row) => columns.map((column) => column[row]));
    const chainRule = factorLu(matrix, POWERS.length) as LuFactors;
    return { weight: weight * Math.abs(x[0] * y[1] - x[1] * y[0]), chainRule };
  });
  const factors = POWERS.map(([m, n]) => {
    const share = [0, 0, plane ? 0 : LAYOUT_TENSION, 1][m + n];
    return FACTORIALS[m] * FACTORIALS[n] * Math.sqrt(share * binomial(m + n, m));
  });
  return (net) => {
    const weighed = new Float64Array(samples.length * POWERS.length);
    taylorTerms(net).forEach((terms, at) => {
      const { weight, chainRule } = samples[at];
      const flat = chainRule ? solveLu(chainRule, terms) : terms;
      factors.forEach(
        (factor, k) => (weighed[at * POWERS.length + k] = Math.sqrt(weight) * factor * flat[k]),
      );
    });
    return weighed;
  };
}
