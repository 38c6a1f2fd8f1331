import { bernsteinBasis } from '../../bezier/bernstein.ts';
import type { CurveMap } from '../../bezier/combine.ts';
import { segmentMap } from '../../bezier/split.ts';
import { binomial } from '../../math/binomial.ts';
import { factorQr, solveQr } from '../../math/least-squares.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/**
 * A polynomial along a seam, by its Bernstein coefficients. They are vectors of any one length: homogeneous
 * points to measure a seam, or a factor for each control point to write its conditions.
 */
export type VectorPolynomial = readonly Float64Array[];

/** The same with numbers for coefficients. */
export type Polynomial = readonly number[];

export type Term = readonly [factor: Polynomial, strip: VectorPolynomial];

/** Σ factor·strip, at the degree of the highest term or at `leastDegree`. */
export function sumOf(terms: readonly Term[], leastDegree: number = 0): VectorPolynomial {
  const width = terms[0][1][0].length;
  const present = terms.filter(([factor]) => factor.some((value) => value !== 0));
  const degree = Math.max(leastDegree, ...present.map(([factor, strip]) => factor.length + strip.length - 2));
  const sum = Array.from({ length: degree + 1 }, () => new Float64Array(width));
  for (const [factor, strip] of present) {
    const [m, n] = [degree + 1 - strip.length, strip.length - 1];
    const raised = elevated(factor, m);
    for (let i = 0; i <= m; i++) {
      for (let j = 0; j <= n && raised[i] !== 0; j++) {
        const share = raised[i] * ((binomial(m, i) * binomial(n, j)) / binomial(degree, i + j));
        const [into, from] = [sum[i + j], strip[j]];
        for (let k = 0; k < width; k++) into[k] += share * from[k];
      }
    }
  }
  return sum;
}

export function productOf(a: Polynomial, b: Polynomial): number[] {
  const [m, n] = [a.length - 1, b.length - 1];
  const product = Array.from({ length: m + n + 1 }, () => 0);
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++)
      product[i + j] += a[i] * b[j] * ((binomial(m, i) * binomial(n, j)) / binomial(m + n, i + j));
  }
  return product;
}

export function elevated(polynomial: Polynomial, degree: number): Polynomial {
  const by = degree + 1 - polynomial.length;
  return by === 0 ? polynomial : productOf(polynomial, Array<number>(by + 1).fill(1));
}

export function scaled(polynomial: Polynomial, factor: number): number[] {
  return polynomial.map((value) => value * factor + 0);
}

/** Bᵢⁿ. */
export function basisPolynomial(degree: number, i: number): number[] {
  return Array.from({ length: degree + 1 }, (_, k) => Number(k === i));
}

export function polynomialSegment(polynomial: Polynomial, from: number, to: number): number[] {
  return mapCoefficients(asVectorPolynomial(polynomial), segmentMap(polynomial.length - 1, from, to)).map(
    ([value]) => value,
  );
}

export function asVectorPolynomial(polynomial: Polynomial): VectorPolynomial {
  return polynomial.map((value) => Float64Array.of(value));
}

export function mapCoefficients(strip: VectorPolynomial, map: CurveMap): VectorPolynomial {
  return map.map((factors) => combination(strip, factors));
}

export function vectorAt(strip: VectorPolynomial, t: number): Float64Array {
  return combination(strip, bernsteinBasis(strip.length - 1, t));
}

export function combination(vectors: VectorPolynomial, factors: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (let i = 0; i < factors.length; i++) {
    const [factor, vector] = [factors[i], vectors[i]];
    if (factor !== 0) for (let k = 0; k < sum.length; k++) sum[k] += factor * vector[k];
  }
  return sum;
}

export function derivativeOf(strip: VectorPolynomial): VectorPolynomial {
  const degree = strip.length - 1;
  if (degree === 0) return [new Float64Array(strip[0].length)];
  return strip.slice(1).map((next, i) => combination([strip[i], next], [-degree, degree]));
}

/** The largest entry. */
export function sizeOf(strip: VectorPolynomial): number {
  let size = 0;
  for (const vector of strip) for (const value of vector) size = Math.max(size, Math.abs(value));
  return size;
}

/** The factors with which `parts` add up most nearly to `target`. */
export function fitCombination(target: VectorPolynomial, parts: readonly Term[]): number[] {
  const degree = Math.max(target.length - 1, ...parts.map(([by, strip]) => by.length + strip.length - 2));
  const flat = (term: Term): Float64Array => {
    const width = target[0].length;
    const entries = new Float64Array((degree + 1) * width + parts.length);
    sumOf([term], degree).forEach((vector, i) => entries.set(vector, i * width));
    return entries;
  };
  const [columns, side] = [parts.map(flat), flat([[1], target])];
  const ridge = SEAM_TOLERANCES.ridge * (Math.max(...parts.map(([, strip]) => sizeOf(strip))) || 1);
  columns.forEach((column, k) => (column[side.length - parts.length + k] = ridge));
  const factors = factorQr(Array.from(side, (_, row) => columns.map((column) => column[row])));
  return factors ? [...solveQr(factors, side)] : parts.map(() => 0);
}

/** Each basis polynomial of a degree times the strip: the parts of an unknown polynomial factor. */
export function multiplesOf(strip: VectorPolynomial, degree: number): Term[] {
  return Array.from({ length: degree + 1 }, (_, i) => [basisPolynomial(degree, i), strip]);
}
