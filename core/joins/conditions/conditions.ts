import { binomial } from '../../math/binomial.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { meanWeight, type Jets } from './jets.ts';
import {
  derivativeOf,
  fitCombination,
  multiplesOf,
  productOf,
  scaled,
  sizeOf,
  sumOf,
  type Polynomial,
  type VectorPolynomial,
  type Term,
} from './polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/**
 * Rational sides agree when their homogeneous forms do up to a factor: B = ρ·A. Entry 0 is ρ on the seam,
 * a constant; entry k is its k-th derivative across, divided by that. It follows from the weights.
 */
export type WeightFactor = readonly Polynomial[];

export const UNIT_WEIGHT_FACTOR: WeightFactor = [[1]];

/** The k-th derivative of side a in the direction that b's parameter takes. */
function directed({ a }: Jets, { ratio = 1, shear = 0 }: Coupling, k: number): VectorPolynomial {
  const terms: Term[] = [];
  for (let j = 0; j <= (shear === 0 ? 0 : k); j++) {
    let strip = a[k - j];
    for (let times = 0; times < j; times++) strip = derivativeOf(strip);
    terms.push([[binomial(k, j) * ratio ** (k - j) * shear ** j], strip]);
  }
  return sumOf(terms);
}

/** λ²·Bₛₛ − α²·Aₛₛ − 2αβ·Aₛₜ − β²·Aₜₜ, which a G2 seam has in its tangent plane. */
export function bendOf({ a, b }: Jets, coupling: Coupling, factorOfB: number): VectorPolynomial {
  const { ratio = 1, shear = 0 } = coupling;
  const { scale, across, along } = coupling.transition?.[0] ?? {
    scale: [1],
    across: [ratio],
    along: [shear],
  };
  return sumOf([
    [scaled(productOf(scale, scale), factorOfB), b[2]],
    [scaled(productOf(across, across), -1), a[2]],
    [scaled(productOf(across, along), -2), derivativeOf(a[1])],
    [scaled(productOf(along, along), -1), derivativeOf(derivativeOf(a[0]))],
  ]);
}

/** The condition of order k, which is zero where the join holds. Gauge entries that are missing are zero. */
export function conditionOf(jets: Jets, coupling: Coupling, rho: WeightFactor, k: number): VectorPolynomial {
  const { a, b } = jets;
  const factorOfB = 1 / rho[0][0];
  const term = k > 0 ? coupling.transition?.[k - 1] : undefined;
  if (term) {
    return sumOf([
      k === 1 ? [scaled(term.scale, factorOfB), b[1]] : [term.scale, bendOf(jets, coupling, factorOfB)],
      [scaled(term.across, -1), a[1]],
      [scaled(term.along, -1), derivativeOf(a[0])],
      [scaled(rho[k] ?? [0], -1), a[0]],
    ]);
  }
  const terms: Term[] = [[[factorOfB], b[k]]];
  for (let j = 0; j <= k && j < rho.length; j++)
    terms.push([j === 0 ? [-1] : scaled(rho[j], -binomial(k, j)), directed(jets, coupling, k - j)]);
  return sumOf(terms);
}

/** The gauge that suits the weights best. With `constant` it does not vary along the seam. */
export function weightFactorOf(weights: Jets, coupling: Coupling, constant: boolean = false): WeightFactor {
  const [edge] = weights.a;
  const factor = meanWeight(weights.b[0]) / meanWeight(edge);
  const rho: Polynomial[] = [[Math.abs(factor - 1) <= SEAM_TOLERANCES.rounding ? 1 : factor]];
  for (let k = 1; k <= orderOf(coupling.continuity); k++) {
    const rest = conditionOf(weights, coupling, rho, k);
    const degree = constant ? 0 : Math.max(0, rest.length - edge.length);
    const noise = Math.max(SEAM_TOLERANCES.exact, coupling.slack ?? 0) * sizeOf(edge);
    rho.push(sizeOf(rest) <= noise ? [0] : fitCombination(rest, multiplesOf(edge, degree)));
  }
  return rho;
}
