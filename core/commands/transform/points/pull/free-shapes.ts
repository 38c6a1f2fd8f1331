import type { Uv } from '../../../../bezier/split-triangle.ts';
import { fairPull } from '../../../../joins/pull/fair-pull.ts';
import { SEAM_TOLERANCES } from '../../../../joins/tolerances.ts';
import { length, type Vec3 } from '../../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../model/document.ts';
import { updateShapes } from '../../../../model/edit.ts';
import { allInputsOf, type Input } from '../../../../model/objects.ts';
import type { Shape } from '../../../../model/shapes.ts';
import { pointsOfShape } from '../../deform.ts';
import type { Pulled, Puller } from './puller.ts';

/** Bends free patches or curves within a reach. Undefined if the constraints hold the spot fast. */
export function freeShapePuller(
  document: ModelDocument,
  shape: Shape,
  at: Uv,
  asked: number,
): Puller | undefined {
  const found = fairPull(document, shape, at, asked);
  if (!found) return undefined;
  const { fields, reach } = found;
  const shapes = [...new Set(fields.flatMap((field) => [...(field?.keys() ?? [])]))].map((id) =>
    shapeOf(document, id),
  );
  // The field keeps every constraint, so nothing follows the pull unless an object is built on what it moves.
  const moves = (input: Input): boolean =>
    'shape' in input && fields.some((field) => field?.has(input.shape));
  const sequel = document.objects.flatMap(allInputsOf).some(moves)
    ? { held: shapes.flatMap(pointsOfShape) }
    : { settled: true };
  return (by: Vec3): Pulled | undefined => {
    if (by.some((part, axis) => !fields[axis] && Math.abs(part) > SEAM_TOLERANCES.exact * length(by)))
      return undefined;
    const moved = shapes.map((each) => {
      const points = [...each.points];
      fields.forEach((field, axis) =>
        field
          ?.get(each.id)
          ?.forEach((share, index) => share !== 0 && (points[3 * index + axis] += share * by[axis])),
      );
      return { ...each, points };
    });
    return { outcome: { document: updateShapes(document, moved), ...sequel }, reach };
  };
}
