import { tabulated } from '../../support/lists.ts';
import type { PerDirection } from './recipe.ts';

/** The control points of all pieces as one net, in which neighbours share a row. A curve has degree 0 in v. */
export interface Solution {
  readonly degree: PerDirection<number>;
  readonly pieces: PerDirection<number>;
  /** u runs fastest, as the solver's second pass leaves them. */
  readonly points: Float64Array;
}

/** Where the x of the control point (i, j) stands. */
export function placeIn({ degree, pieces }: Solution, i: number, j: number): number {
  return 3 * (j * (pieces[0] * degree[0] + 1) + i);
}

/** Where a piece's first coordinate stands. Pieces are counted with v fastest. */
export function startOf(solution: Solution, piece: number): number {
  const { degree, pieces } = solution;
  return placeIn(solution, Math.floor(piece / pieces[1]) * degree[0], (piece % pieces[1]) * degree[1]);
}

/** For each coordinate of a piece, how far it stands from the piece's first one. */
export function offsetsOf(solution: Solution): number[] {
  const [m, n] = solution.degree;
  return tabulated(3 * (m + 1) * (n + 1), (at) => {
    const point = Math.floor(at / 3);
    return placeIn(solution, Math.floor(point / (n + 1)), point % (n + 1)) + (at % 3);
  });
}
