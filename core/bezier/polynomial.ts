import { binomial } from '../math/binomial.ts';

/** Bernstein coefficients. */
export type Polynomial = readonly number[];

const productWeights: Float64Array[][] = [];

/** Bᵢᵐ·Bⱼⁿ is Bᵢ₊ⱼᵐ⁺ⁿ times entry i·(n + 1) + j. */
function weightsOf(m: number, n: number): Float64Array {
  return ((productWeights[m] ??= [])[n] ??= Float64Array.from({ length: (m + 1) * (n + 1) }, (_, at) => {
    const [i, j] = [Math.floor(at / (n + 1)), at % (n + 1)];
    return (binomial(m, i) * binomial(n, j)) / binomial(m + n, i + j);
  }));
}

export function productOf(a: Polynomial, b: Polynomial): number[] {
  const weights = weightsOf(a.length - 1, b.length - 1);
  const product: number[] = [];
  for (let k = 1; k < a.length + b.length; k++) product.push(0);
  for (let i = 0, at = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j] * weights[at++];
  }
  return product;
}

const ones: Polynomial[] = [];

export function elevated(polynomial: Polynomial, degree: number): Polynomial {
  const by = degree + 1 - polynomial.length;
  return by === 0 ? polynomial : productOf(polynomial, (ones[by] ??= Array<number>(by + 1).fill(1)));
}
