/** `Cr`: derivatives agree up to order r. `G1`, `G2`: they would after a change of parameters. */
export type Continuity = `C${number}` | 'G1' | 'G2';

export const CONTINUITY_PATTERN: RegExp = /^(C([12]?\d|3[01])|G[12])$/;

export function orderOf(continuity: Continuity): number {
  return Number(continuity.slice(1));
}

export function isGeometric(continuity: Continuity): boolean {
  return continuity.startsWith('G');
}

/** Whether a seam that has the first continuity also has the second. */
export function implies(has: Continuity, wanted: Continuity): boolean {
  const order = orderOf(wanted);
  return orderOf(has) >= order && (order === 0 || isGeometric(wanted) || !isGeometric(has));
}

/**
 * One order of the change of parameters of a geometric join: three polynomials along the seam, as
 * Bernstein coefficients. With t along the seam and s across it, from side A into side B,
 *
 *     order 1:  scale·Bₛ = across·Aₛ + along·Aₜ
 *     order 2:  scale·(λ²·Bₛₛ − α²·Aₛₛ − 2αβ·Aₛₜ − β²·Aₜₜ) = across·Aₛ + along·Aₜ
 *
 * where λ, α and β are the three polynomials of order 1.
 */
export interface TransitionTerm {
  readonly scale: readonly number[];
  readonly across: readonly number[];
  readonly along: readonly number[];
}

/** How the two sides of a seam continue each other. With this fixed, the conditions are linear. */
export interface Coupling {
  readonly continuity: Continuity;
  /** B's parameter length across the seam over A's; 1 when left out. */
  readonly ratio?: number;
  /** Bₛ = ratio·Aₛ + shear·Aₜ. Triangles that do not form a parallelogram need it. */
  readonly shear?: number;
  /** For G1 and G2, a term for each order. Without it `ratio` and `shear` serve. */
  readonly transition?: readonly TransitionTerm[];
  /** The relative error to which the seam held when it was joined, where that is more than rounding. */
  readonly slack?: number;
}

/** How much faster B's parameter crosses the seam than A's; where that varies, about its mean. */
export function ratioOf({ ratio = 1, transition }: Coupling): number {
  const meanOf = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value) / values.length;
  return transition ? meanOf(transition[0].across) / meanOf(transition[0].scale) : ratio;
}

/** A part of an edge: from and to, in rising order, in the edge's own parameter. */
export type Span = readonly [number, number];
