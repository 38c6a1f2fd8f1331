import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { pointAt } from '../../math/vec3.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Shape } from '../../model/shapes.ts';

/**
 * The spread that a file's rounding has left among the points of a patch's poles, as a share of its size. Edits
 * keep that error, as they keep a seam's, since the seams that meet at the pole have it too.
 */
export function poleSlack(shape: Shape): number {
  const size = diagonalOf(boundsOfPoints(shape.points));
  const spreads = edgesOf(shape).map(
    (edge) =>
      diagonalOf(boundsOfPoints(edgeRow(shape, edge).flatMap((at) => pointAt(shape.points, at)))) / size,
  );
  return Math.max(0, ...spreads.filter((spread) => spread <= SEAM_TOLERANCES.printedPole));
}
