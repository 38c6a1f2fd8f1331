import { pointCount } from '../../bezier/net.ts';
import { mapCoordinates, type Affine } from '../../math/affine.ts';
import type { ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { mapInterpolations } from '../../model/interpolations.ts';
import type { PointRef } from '../../model/references.ts';
import type { Shape } from '../../model/shapes.ts';
import type { Outcome } from '../framework/command.ts';

export function allPointsOf(shapes: readonly Shape[]): PointRef[] {
  return shapes.flatMap((shape) =>
    Array.from({ length: pointCount(shape) }, (_, index) => ({ shape: shape.id, index })),
  );
}

/**
 * Maps whole shapes, and holds all their points. Every basis here adds up to 1, so mapping the control
 * points maps the shape, and weights and q stay. Data points go along with the shapes computed from them.
 */
export function mapShapes(document: ModelDocument, shapes: readonly Shape[], matrix: Affine): Outcome {
  const mapped = shapes.map((shape) => ({ ...shape, points: mapCoordinates(matrix, shape.points) }));
  const { interpolations } = mapInterpolations(document, new Set(shapes.map(({ id }) => id)), matrix);
  return { document: { ...updateShapes(document, mapped), interpolations }, held: allPointsOf(shapes) };
}
