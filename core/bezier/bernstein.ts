import { fallingFactorial } from '../math/binomial.ts';

/** B₀ⁿ(t) … Bₙⁿ(t) by Bᵢⁿ = (1 − t)·Bᵢⁿ⁻¹ + t·Bᵢ₋₁ⁿ⁻¹, which subtracts nothing on [0, 1]. */
export function bernsteinBasis(degree: number, t: number): Float64Array {
  return bernsteinDerivatives(degree, t, 0);
}

/** The `order`-th derivatives of all Bᵢⁿ at t, from (Bᵢⁿ)′ = n·(Bᵢ₋₁ⁿ⁻¹ − Bᵢⁿ⁻¹). */
export function bernsteinDerivatives(degree: number, t: number, order: number): Float64Array {
  const values = new Float64Array(degree + 1);
  putDerivatives(degree, t, order, values, 0);
  return values;
}

/** Puts them into a list of zeros, from `first` on. */
function putDerivatives(degree: number, t: number, order: number, values: Float64Array, first: number): void {
  if (order > degree) return;
  values[first] = fallingFactorial(degree, order);
  for (let level = 1; level <= degree; level++) {
    const differentiating = level > degree - order;
    const keep = differentiating ? -1 : 1 - t;
    const pass = differentiating ? 1 : t;
    for (let at = first + level; at > first; at--) values[at] = keep * values[at] + pass * values[at - 1];
    values[first] *= keep;
  }
}

/** The basis and its first derivative at a list of parameters: entry s·(degree + 1) + i is Bᵢ(tₛ). */
export interface BasisTable {
  readonly parameters: ArrayLike<number>;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

export function basisTable(degree: number, parameters: ArrayLike<number>): BasisTable {
  const values = new Float64Array(parameters.length * (degree + 1));
  const slopes = new Float64Array(values.length);
  for (let sample = 0; sample < parameters.length; sample++) {
    putDerivatives(degree, parameters[sample], 0, values, sample * (degree + 1));
    putDerivatives(degree, parameters[sample], 1, slopes, sample * (degree + 1));
  }
  return { parameters, values, slopes };
}

const MOST_KEPT_STEPS = 128;
/** By steps, and then by degree. */
const evenTables = new Map<number, BasisTable[]>();

/** The table at 0, 1/steps, …, 1, shared by all patches of one degree. */
export function evenBasisTable(degree: number, steps: number): BasisTable {
  let tables = evenTables.get(steps);
  if (!tables) {
    if (evenTables.size >= MOST_KEPT_STEPS) evenTables.clear();
    evenTables.set(steps, (tables = []));
  }
  return (tables[degree] ??= basisTable(
    degree,
    Float64Array.from({ length: steps + 1 }, (_, step) => step / steps),
  ));
}

/** The value at t of a polynomial that is given by its Bernstein coefficients. */
export function polynomialAt(polynomial: readonly number[], t: number): number {
  const values = [...polynomial];
  for (let level = values.length - 1; level > 0; level--)
    for (let i = 0; i < level; i++) values[i] += t * (values[i + 1] - values[i]);
  return values[0];
}
