import { pointCount } from '../../bezier/net.ts';
import type { Affine } from '../../math/affine.ts';
import type { ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import type { PointRef } from '../../model/references.ts';
import { mappedGeometry, type Shape } from '../../model/shapes.ts';
import type { Outcome } from '../framework/command.ts';
import { placeObjects } from '../objects/placement.ts';

export function allPointsOf(shapes: readonly Shape[]): PointRef[] {
  return shapes.flatMap((shape) =>
    Array.from({ length: pointCount(shape) }, (_, index) => ({ shape: shape.id, index })),
  );
}

/** Maps whole shapes, and holds all their points. Whole objects stay live. */
export function mapShapes(start: ModelDocument, chosen: readonly Shape[], matrix: Affine): Outcome {
  const { document, shapes } = placeObjects(start, chosen, matrix);
  return {
    document: updateShapes(
      document,
      shapes.map((shape) => mappedGeometry(matrix, shape)),
    ),
    held: allPointsOf(shapes),
  };
}
