import { linearAbout } from '../math/affine.ts';
import { ORIGIN, scale } from '../math/vec3.ts';
import { mappedBody } from './bodies.ts';
import { allShapes, type ModelDocument } from './document.ts';
import { updateShapes, withFields } from './edit.ts';
import { unitFactor, type Unit } from './units.ts';

/** The same real sizes, with every length written in another unit. Recipes are left to `withUnit` among the commands. */
export function inUnit(document: ModelDocument, unit: Unit): ModelDocument {
  if (unit === document.unit) return document;
  const factor = unitFactor(document.unit, unit);
  const shapes = allShapes(document).map((shape) => ({
    ...shape,
    points: shape.points.map((value) => value * factor),
    ...(shape.thickness !== undefined && { thickness: shape.thickness * factor }),
  }));
  const { tolerance } = document;
  return withFields(updateShapes(document, shapes), {
    unit,
    bodies: document.bodies.map((body) =>
      mappedBody(
        body,
        linearAbout(ORIGIN, (vector) => scale(vector, factor)),
      ),
    ),
    images: document.images.map((image) => ({
      ...image,
      center: scale(image.center, factor),
      width: image.width * factor,
    })),
    meshes: document.meshes.map((mesh) => ({
      ...mesh,
      vertices: mesh.vertices.map((vertex) => scale(vertex, factor)),
    })),
    mirrors: document.mirrors.map((mirror) => ({ ...mirror, offset: mirror.offset * factor })),
    ...(tolerance !== undefined && { tolerance: tolerance * factor }),
  });
}
