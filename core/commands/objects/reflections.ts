import { composed, IDENTITY, inverseOf, mapPoint, type Affine } from '../../math/affine.ts';
import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { outputShapes } from '../../model/object-inputs.ts';
import { allInputsOf, inBuildOrder, type LiveObject } from '../../model/objects.ts';
import type { Note } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { findKind, type Moves } from './kind.ts';
import { argumentValues } from './recipe.ts';

export const CENTRE_LINE_NOTE: Note = {
  level: 'info',
  text: 'Points of the centre line stay in the mirror plane.',
};

/** The map that takes the inputs of a mirror image to it, in the world. Undefined for any other object. */
export function reflectionOf(document: ModelDocument, object: LiveObject): Affine | undefined {
  const kind = findKind(object.command);
  const own = kind?.reflection && attempted(() => kind.reflection?.(argumentValues(document, object)));
  const back = object.inputPlacement && inverseOf(object.inputPlacement);
  return own && composed(object.placement ?? IDENTITY, composed(own, back ?? IDENTITY));
}

/** The reflections of the mirror images that are made from an object, at any depth. */
function reflectionsOver(document: ModelDocument, source: LiveObject): Affine[] {
  const fed = new Set([source.id]);
  return inBuildOrder(document.objects).flatMap((object) => {
    if (!allInputsOf(object).some((input) => 'object' in input && fed.has(input.object))) return [];
    fed.add(object.id);
    const reflection = reflectionOf(document, object);
    return reflection ? [reflection] : [];
  });
}

/** New places for an object's points, of which those in a mirror plane stay in it, so that the halves do not part. */
export function keptInMirrorPlanes(
  document: ModelDocument,
  object: LiveObject,
  points: readonly Vec3[],
  places: Moves,
): Moves {
  return reflectionsOver(document, object).reduce((kept, reflection) => {
    const tolerance = seamTolerance(document, outputShapes(document, object));
    const isCentral = (at: number): boolean =>
      at < points.length && distance(points[at], mapPoint(reflection, points[at])) <= tolerance;
    return new Map(
      [...kept].map(([at, place]) => [
        at,
        isCentral(at) ? lerp(place, mapPoint(reflection, place), 0.5) : place,
      ]),
    );
  }, places);
}
