import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { pointAt } from '../../math/vec3.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Shape } from '../../model/shapes.ts';

/**
 * How far a file's rounding has left a patch's poles from being one point, of the patch's size. Edits keep that
 * error, as they keep a seam's: the seams that meet at the pole have it too.
 */
export function poleSlack(shape: Shape): number {
  const size = diagonalOf(boundsOfPoints(shape.points));
  const spreads = edgesOf(shape).map(
    (edge) =>
      diagonalOf(boundsOfPoints(edgeRow(shape, edge).flatMap((at) => pointAt(shape.points, at)))) / size,
  );
  return Math.max(0, ...spreads.filter((spread) => spread <= SEAM_TOLERANCES.printedPole));
}
