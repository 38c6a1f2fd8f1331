import { composed, IDENTITY, inverseOf, isTranslation, mapPoint, type Affine } from '../../math/affine.ts';
import { wholeFaces } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { inputShapeIds } from '../../model/object-inputs.ts';
import {
  allInputsOf,
  inBuildOrder,
  shapeIdsOf,
  wholeObjectsAmong,
  withObjects,
  type LiveObject,
} from '../../model/objects.ts';
import { mappedGeometry, type Shape } from '../../model/shapes.ts';
import { placeBodies } from '../bodies/place.ts';
import { expressionsIn } from '../framework/arguments.ts';
import type { Arguments } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { mapPointsIn } from './handles.ts';
import { kindOf } from './kind.ts';
import { argumentValues } from './recipe.ts';
import { reflectionOf } from './reflections.ts';
import { withOwnInputs } from './use-up.ts';

/** The arguments with the map worked into their points, where the kind allows it and no expression is in the way. */
function absorbed(document: ModelDocument, object: LiveObject, matrix: Affine): Arguments | undefined {
  const kind = kindOf(object);
  const keys = [...(kind.points ?? []), ...(kind.anchors ?? [])].filter(
    (key) => object.arguments[key] !== undefined,
  );
  if (
    object.placement ||
    keys.length === 0 ||
    keys.some((key) => expressionsIn(kind.parameters[key], object.arguments[key]).length > 0)
  )
    return undefined;
  const values = argumentValues(document, object);
  if (!(kind.absorbs?.(values, matrix) ?? isTranslation(matrix))) return undefined;
  const mapped = keys.map((key) => [
    key,
    mapPointsIn(object.arguments[key], (point) => mapPoint(matrix, point)),
  ]);
  return { ...object.arguments, ...kind.moving?.(values, new Map()).set, ...Object.fromEntries(mapped) };
}

/** The recipe of an object that is mapped as a whole. Undefined where none gives that, as when it is flattened. */
export function placedObject(
  document: ModelDocument,
  object: LiveObject,
  matrix: Affine,
  withInputs: boolean,
): LiveObject | undefined {
  const hasInputs = allInputsOf(object).length > 0;
  const own = withInputs || !hasInputs ? attempted(() => absorbed(document, object, matrix)) : undefined;
  if (own) return { ...object, arguments: own };
  const after = (old: Affine | undefined): Affine => [...composed(matrix, old ?? IDENTITY)];
  const [placement, inputPlacement] = [
    after(object.placement),
    withInputs && hasInputs ? after(object.inputPlacement) : object.inputPlacement,
  ];
  if (!inverseOf(placement) || (inputPlacement && !inverseOf(inputPlacement))) return undefined;
  return { ...object, placement, ...(inputPlacement && { inputPlacement }) };
}

/** Maps what a mirror image is made from, so that the image follows by `matrix` and the two stay symmetric. */
function withOriginalMapped(start: ModelDocument, image: LiveObject, matrix: Affine): ModelDocument {
  const reflection = reflectionOf(start, image) as Affine;
  const mirrored = composed(inverseOf(reflection) as Affine, composed(matrix, reflection));
  const originals = inputShapeIds(start, image).map((id) => shapeOf(start, id));
  const { document, shapes } = placeObjects(start, originals, mirrored);
  return updateShapes(
    document,
    shapes.map((shape) => mappedGeometry(mirrored, shape)),
  );
}

/** Makes objects and trimmed faces ready for a map of some shapes, and gives the shapes to map. */
export function placeObjects(
  start: ModelDocument,
  chosen: readonly Shape[],
  matrix: Affine,
): { document: ModelDocument; shapes: readonly Shape[] } {
  const { document, shapes } = placeRecipes(start, withOwnInputs(start, wholeFaces(start, chosen)), matrix);
  return { document: placeBodies(document, shapes, matrix), shapes };
}

/**
 * Gives the whole objects among some shapes the recipes that they have after a map, and the shapes to map. An
 * object that is mapped with only some of its inputs is left to follow those.
 */
function placeRecipes(
  document: ModelDocument,
  shapes: readonly Shape[],
  matrix: Affine,
): { document: ModelDocument; shapes: readonly Shape[] } {
  const ids = shapes.map(({ id }) => id);
  const whole = new Set(wholeObjectsAmong(document, ids));
  if (whole.size === 0) return { document, shapes };
  const moving = new Set(ids);
  const placed: LiveObject[] = [];
  const images: LiveObject[] = [];
  for (const object of inBuildOrder(document.objects)) {
    if (!whole.has(object)) continue;
    const inputs = inputShapeIds(document, object);
    const count = inputs.filter((id) => moving.has(id)).length;
    const isLoneImage = count === 0 && inverseOf(matrix) && reflectionOf(document, object);
    if (isLoneImage) images.push(object);
    if (isLoneImage || (count > 0 && count < inputs.length))
      for (const id of shapeIdsOf(object)) moving.delete(id);
    else placed.push(placedObject(document, object, matrix, count > 0) ?? object);
  }
  return {
    document: images.reduce(
      (now, image) => withOriginalMapped(now, image, matrix),
      withObjects(document, placed),
    ),
    shapes: shapes.filter(({ id }) => moving.has(id)),
  };
}
