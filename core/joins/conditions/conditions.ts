// The continuity conditions of a seam. With t along it and s across it from side A into side B, Cʳ says that
// ∂ᵏB/∂sᵏ = ratioᵏ·∂ᵏA/∂sᵏ for k ≤ r, and G1 and G2 say the same after the change of parameters that the join stores.
// Both sides are polynomials in t, so a condition holds along the whole seam when its Bernstein coefficients vanish.
// The same code measures a seam, when the coefficients are points, and writes its equations, when they are rows.
import { binomial } from '../../math/binomial.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { meanWeight, type Jets } from './jets.ts';
import { productOf, type Polynomial } from '../../bezier/polynomial.ts';
import {
  derivativeOf,
  fitCombination,
  multiplesOf,
  scaled,
  sizeOf,
  sumOf,
  type VectorPolynomial,
  type Term,
} from './polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

/**
 * Rational sides agree when their homogeneous forms do up to a scalar function: B = ρ·A. Entry 0 is ρ on the seam,
 * a constant; entry k is its k-th cross derivative, divided by that. It is fitted to the weights.
 */
export type WeightFactor = readonly Polynomial[];

export const UNIT_WEIGHT_FACTOR: WeightFactor = [[1]];

/** The k-th derivative of side a in the direction that b's parameter takes. */
function directionalDerivative({ a }: Jets, { ratio = 1, shear = 0 }: Coupling, k: number): VectorPolynomial {
  const terms: Term[] = [];
  for (let j = 0; j <= (shear === 0 ? 0 : k); j++) {
    let vectors = a[k - j];
    for (let times = 0; times < j; times++) vectors = derivativeOf(vectors);
    terms.push([[binomial(k, j) * ratio ** (k - j) * shear ** j], vectors]);
  }
  return sumOf(terms);
}

/** λ²·Bₛₛ − α²·Aₛₛ − 2αβ·Aₛₜ − β²·Aₜₜ, which a G2 seam has in its tangent plane. */
export function secondOrderTermOf({ a, b }: Jets, coupling: Coupling, factorOfB: number): VectorPolynomial {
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

/** The condition of order k, which is zero where the join holds. Missing entries of `rho` are zero. */
export function conditionOf(jets: Jets, coupling: Coupling, rho: WeightFactor, k: number): VectorPolynomial {
  const { a, b } = jets;
  const factorOfB = 1 / rho[0][0];
  const term = k > 0 ? coupling.transition?.[k - 1] : undefined;
  if (term) {
    return sumOf([
      k === 1
        ? [scaled(term.scale, factorOfB), b[1]]
        : [term.scale, secondOrderTermOf(jets, coupling, factorOfB)],
      [scaled(term.across, -1), a[1]],
      [scaled(term.along, -1), derivativeOf(a[0])],
      [scaled(rho[k] ?? [0], -1), a[0]],
    ]);
  }
  const terms: Term[] = [[[factorOfB], b[k]]];
  for (let j = 0; j <= k && j < rho.length; j++)
    terms.push([
      j === 0 ? [-1] : scaled(rho[j], -binomial(k, j)),
      directionalDerivative(jets, coupling, k - j),
    ]);
  return sumOf(terms);
}

/** The ρ that fits the weights best. With `constant` it does not vary along the seam. */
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
