import { bernsteinBasis } from '../../bezier/bernstein.ts';
import type { CurveMap } from '../../bezier/combine.ts';
import { segmentMap } from '../../bezier/split.ts';
import { binomialRow } from '../../math/binomial.ts';
import { factorQrInPlace, solveQr } from '../../math/least-squares.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/**
 * A polynomial along a seam, by its Bernstein coefficients. They are vectors of any one length: homogeneous
 * points to measure a seam, or a factor for each control point to write its conditions.
 */
export type VectorPolynomial = readonly Float64Array[];

/** The same with numbers for coefficients. */
export type Polynomial = readonly number[];

export type Term = readonly [factor: Polynomial, strip: VectorPolynomial];

/** Adds a term, raised to `degree`, to coefficients that lie one after another. */
function addTerm(sum: Float64Array, degree: number, [factor, vectors]: Term): void {
  const [m, n, width] = [degree + 1 - vectors.length, vectors.length - 1, vectors[0].length];
  const raised = elevated(factor, m);
  const [ofM, ofN, ofSum] = [binomialRow(m), binomialRow(n), binomialRow(degree)];
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n && raised[i] !== 0; j++) {
      const share = raised[i] * ((ofM[i] * ofN[j]) / ofSum[i + j]);
      const from = vectors[j];
      for (let k = 0, to = (i + j) * width; k < width; k++, to++) sum[to] += share * from[k];
    }
  }
}

function degreeOf([factor, vectors]: Term): number {
  return factor.length + vectors.length - 2;
}

/** The sum of the terms, at the degree of the highest. */
export function sumOf(terms: readonly Term[]): VectorPolynomial {
  const width = terms[0][1][0].length;
  const present = terms.filter(([factor]) => factor.some((value) => value !== 0));
  const degree = present.reduce((most, term) => Math.max(most, degreeOf(term)), 0);
  const flat = new Float64Array((degree + 1) * width);
  for (const term of present) addTerm(flat, degree, term);
  const sum: Float64Array[] = [];
  for (let i = 0; i <= degree; i++) sum.push(flat.subarray(i * width, (i + 1) * width));
  return sum;
}

export function productOf(a: Polynomial, b: Polynomial): number[] {
  const [m, n] = [a.length - 1, b.length - 1];
  const [ofM, ofN, ofSum] = [binomialRow(m), binomialRow(n), binomialRow(m + n)];
  const product = Array<number>(m + n + 1).fill(0);
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n && a[i] !== 0; j++)
      product[i + j] += a[i] * b[j] * ((ofM[i] * ofN[j]) / ofSum[i + j]);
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
  const coefficients = Array<number>(degree + 1).fill(0);
  coefficients[i] = 1;
  return coefficients;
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
  for (const vector of strip)
    for (let k = 0; k < vector.length; k++) size = Math.max(size, Math.abs(vector[k]));
  return size;
}

/** The factors with which `parts` add up most nearly to `target`. */
export function fitCombination(target: VectorPolynomial, parts: readonly Term[]): number[] {
  const degree = Math.max(target.length - 1, ...parts.map(degreeOf));
  const equations = (degree + 1) * target[0].length;
  // A further row for each unknown damps it, as in ridge regression.
  const height = equations + parts.length;
  const ridge = SEAM_TOLERANCES.ridge * (Math.max(...parts.map(([, vectors]) => sizeOf(vectors))) || 1);
  const entries = new Float64Array(height * (parts.length + 1));
  const columnOf = (term: Term, k: number): Float64Array => {
    const column = entries.subarray(k * height, (k + 1) * height);
    addTerm(column, degree, term);
    if (k < parts.length) column[equations + k] = ridge;
    return column;
  };
  const factors = factorQrInPlace(parts.map(columnOf));
  return factors ? [...solveQr(factors, columnOf([[1], target], parts.length))] : parts.map(() => 0);
}

/** Each basis polynomial of a degree times the strip: the parts of an unknown polynomial factor. */
export function multiplesOf(strip: VectorPolynomial, degree: number): Term[] {
  return Array.from({ length: degree + 1 }, (_, i) => [basisPolynomial(degree, i), strip]);
}
