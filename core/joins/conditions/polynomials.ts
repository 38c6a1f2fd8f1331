import { bernsteinBasis } from '../../bezier/bernstein.ts';
import type { CurveMap } from '../../bezier/combine.ts';
import { elevated, type Polynomial } from '../../bezier/polynomial.ts';
import { segmentMap } from '../../bezier/split.ts';
import { binomialRow } from '../../math/binomial.ts';
import { factorQrInPlace, solveQr } from '../../math/least-squares.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/**
 * A polynomial along a seam, by its Bernstein coefficients. They are vectors of any one length: homogeneous
 * points to measure a seam, or a factor for each control point to write its conditions.
 */
export type VectorPolynomial = readonly Float64Array[];

/** A scalar polynomial times a vector one. */
export type Term = readonly [factor: Polynomial, vectors: VectorPolynomial];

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

export function mapCoefficients(vectors: VectorPolynomial, map: CurveMap): VectorPolynomial {
  return map.map((factors) => combination(vectors, factors));
}

export function vectorAt(vectors: VectorPolynomial, t: number): Float64Array {
  return combination(vectors, bernsteinBasis(vectors.length - 1, t));
}

export function combination(vectors: VectorPolynomial, factors: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (let i = 0; i < factors.length; i++) {
    const [factor, vector] = [factors[i], vectors[i]];
    if (factor !== 0) for (let k = 0; k < sum.length; k++) sum[k] += factor * vector[k];
  }
  return sum;
}

export function derivativeOf(vectors: VectorPolynomial): VectorPolynomial {
  const degree = vectors.length - 1;
  if (degree === 0) return [new Float64Array(vectors[0].length)];
  return vectors.slice(1).map((next, i) => combination([vectors[i], next], [-degree, degree]));
}

/** The largest entry. */
export function sizeOf(vectors: VectorPolynomial): number {
  let size = 0;
  for (const vector of vectors)
    for (let k = 0; k < vector.length; k++) size = Math.max(size, Math.abs(vector[k]));
  return size;
}

/** The factors with which `parts` add up to `target`, by least squares. */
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

/** The polynomial times each Bernstein polynomial of a degree: the terms with which to fit an unknown factor. */
export function multiplesOf(vectors: VectorPolynomial, degree: number): Term[] {
  return Array.from({ length: degree + 1 }, (_, i) => [basisPolynomial(degree, i), vectors]);
}
