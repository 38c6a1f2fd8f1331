import { factorLu, solveLu, type LuFactors } from '../../../math/lu.ts';
import { addScaled, ORIGIN, pointAt, type Vec3 } from '../../../math/vec3.ts';
import { sharesAt, type CommonPiece } from '../common-form.ts';

/** Chebyshev's nodes on [0, 1], at which interpolation is nearly the best fit. They avoid the ends, and so corners and poles. */
export function fittingNodes(count: number): number[] {
  return Array.from({ length: count }, (_, k) => (1 - Math.cos((Math.PI * (k + 0.5)) / count)) / 2);
}

/** The control points, with a piece's degree and weights, that give these values at its `fittingNodes`. */
export function fitted(piece: CommonPiece, values: readonly Vec3[]): Vec3[] {
  const matrix = fittingNodes(values.length).flatMap((t) => sharesAt(piece, t));
  const solved = solveLu(factorLu(matrix, values.length) as LuFactors, Float64Array.from(values.flat()), 3);
  return values.map((_, at) => pointAt(solved, at));
}

/** Σ shares[i]·points[first + i] */
export function weightedSum(shares: ArrayLike<number>, points: readonly Vec3[], first: number = 0): Vec3 {
  let sum = ORIGIN;
  for (let i = 0; i < shares.length; i++) sum = addScaled(sum, points[first + i], shares[i]);
  return sum;
}
