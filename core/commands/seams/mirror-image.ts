// The symmetry of a live object is a second live object, its image. Editing the image's control points frees both,
// and ties them two ways as free patches are.
import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { findCoupling } from '../../joins/conditions/find-coupling.ts';
import { seamOf } from '../../joins/lookup.ts';
import { findMirrorPartners } from '../../joins/make/symmetry.ts';
import { findTouching, holdTouching } from '../../joins/make/touching.ts';
import { mirrorImage, reflectionIn, type Plane } from '../../joins/restore/mirrors.ts';
import { diagonalOf, type Bounds } from '../../math/bounds.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { faceAt, turnedBody, wholeFaces } from '../../model/bodies.ts';
import { AXIS_NAMES, type Mirror } from '../../model/constraints.ts';
import type { Continuity } from '../../model/continuity.ts';
import { allShapes, shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { inputShapeIds, outputShapes } from '../../model/object-inputs.ts';
import { ownerOf, ownersOf, shapeIdsOf, type LiveObject } from '../../model/objects.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { counted } from '../../support/text.ts';
import { copiedBodies } from '../bodies/place.ts';
import type { Arguments, Outcome, ValuesOf } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { choiceParameter, numberParameter } from '../framework/parameters.ts';
import { bySort, chosenShapes, shapeParameters } from '../framework/targets.ts';
import { attempted } from '../objects/attempt.ts';
import { addObject } from '../objects/define-object.ts';
import { freeObjects, withMeasuredJoins } from '../objects/free.ts';
import { registerKind, type ObjectKind } from '../objects/kind.ts';
import { copyPieces } from '../objects/pieces.ts';
import { valuesOfObject } from '../objects/recipe.ts';

export const planeParameters = {
  axis: choiceParameter({
    label: 'Across',
    description: 'The axis that the mirror plane stands across.',
    default: 'y',
    options: AXIS_NAMES.map((axis) => [axis, axis.toUpperCase()] as const),
  }),
  offset: numberParameter({
    label: 'At',
    description: 'Where the plane crosses that axis.',
    default: 0,
    measure: 'length',
  }),
};

const parameters = { ...shapeParameters, ...planeParameters };

/** How many edges of these shapes lie in the plane, and at how many of them a shape meets its image at an angle. */
function centreLineOf(
  document: ModelDocument,
  shapes: readonly Shape[],
  plane: Plane,
): { seams: number; creases: number } {
  const hull = hullOfShapes(shapes) as Bounds;
  const [axis, tolerance] = [
    AXIS_NAMES.indexOf(plane.axis),
    document.tolerance ?? TOLERANCES.seam * diagonalOf(hull),
  ];
  const seams = shapes.flatMap((shape) =>
    edgesOf(shape)
      .filter((edge) =>
        edgeRow(shape, edge).every(
          (index) => Math.abs(shape.points[3 * index + axis] - plane.offset) <= tolerance,
        ),
      )
      .map((edge) => ({
        a: { net: netOf(shape), edge },
        b: { net: mirrorImage(netOf(shape), plane, []), edge },
        reversed: false,
      })),
  );
  return {
    seams: seams.length,
    creases: seams.filter((seam) => !findCoupling(seam, 'G1', tolerance)).length,
  };
}

const MIRROR_IMAGE: ObjectKind<typeof parameters> = {
  name: 'mirror',
  title: 'Mirror Image',
  description: 'The mirror image of live objects, which follows them.',
  group: 'Seams',
  noun: 'Mirror image',
  parameters,
  build(values, { document, previous }) {
    const shapes = wholeFaces(document, chosenShapes(values));
    const was =
      previous && !shapes.some(({ id }) => faceAt(document, id)) && centreLineOf(document, previous, values);
    const is = was && was.seams > 0 ? centreLineOf(document, shapes, values) : undefined;
    const fault =
      !was || !is
        ? undefined
        : is.seams === 0
          ? 'The halves no longer meet in the mirror plane.'
          : is.creases > 0 && was.creases === 0 && 'The centre line was smooth, and now has a crease.';
    return {
      pieces: copyPieces(document, shapes, '', (shape) => mirrorImage(netOf(shape), values, ['u'])),
      bodies: (ids) => copiedBodies(document, shapes, ids, reflectionIn(values)).map(turnedBody),
      notes: fault ? [{ level: 'warning', text: fault }] : [],
    };
  },
  reflection: reflectionIn,
  freed(free, object, live, cause) {
    const given =
      cause === 'edited' && !object.placement
        ? attempted(() => valuesOfObject(live, object).values as ValuesOf<typeof parameters>)
        : undefined;
    const sources = given ? chosenShapes(given).map(({ id }) => id) : [];
    const joined = withMeasuredJoins(free, object);
    if (!given || object.failure || sources.length !== object.outputs.length) return joined;
    const ties = sources.map((a, at): Mirror => ({
      a,
      b: object.outputs[at].shape,
      axis: given.axis,
      offset: given.offset,
    }));
    const both = holdTouching(freeObjects(joined, ownersOf(joined, sources)), [
      ...sources,
      ...shapeIdsOf(object),
    ]);
    return withFields(both, { mirrors: [...both.mirrors, ...ties] });
  },
};

registerKind(MIRROR_IMAGE);

/** The images that these shapes are part of, or are mirrored in. */
export function liveImagesOf(document: ModelDocument, shapes: readonly Shape[]): LiveObject[] {
  const ids = new Set(shapes.map(({ id }) => id));
  return document.objects.filter(
    (object) =>
      object.command === MIRROR_IMAGE.name &&
      [...shapeIdsOf(object), ...inputShapeIds(document, object)].some((id) => ids.has(id)),
  );
}

/** Adds the image of live objects and trimmed faces, the `chosen` among `all` that are mirrored. Neither can give way at the centre line. */
export function addLiveImage(
  outcome: Outcome,
  chosen: readonly Shape[],
  all: readonly Shape[],
  { continuity, live, ...plane }: Plane & { readonly continuity: Continuity; readonly live: boolean },
  written: Arguments,
): Outcome {
  const { document } = outcome;
  if (chosen.length === 0) return outcome;
  const tolerance = seamTolerance(document);
  const partners = findMirrorPartners(chosen, allShapes(document), plane, tolerance);
  const owners = ownersOf(
    document,
    chosen.filter((_, at) => !partners[at]).map(({ id }) => id),
  );
  const notes = [...(outcome.notes ?? [])];
  const faces = wholeFaces(
    document,
    chosen.filter(({ id }) => !ownerOf(document, id)),
  );
  if (owners.length + faces.length === 0)
    return {
      ...outcome,
      notes: [...notes, { level: 'info', text: 'The mirror images of the live objects are there already.' }],
    };
  const shapes = [...owners.flatMap((object) => outputShapes(document, object)), ...faces];
  const name = owners.length === 1 ? `${owners[0].name} mirrored` : undefined;
  const added = addObject(MIRROR_IMAGE.name, document, { ...bySort(shapes), ...plane, name, live }, written);
  const images = added.selection?.shapes ?? [];
  const isImage = new Set(images);
  const centre = findTouching(
    [...shapes, ...images.map((id) => shapeOf(added.document, id))].filter(
      ({ id }) => !faceAt(added.document, id),
    ),
    tolerance,
  ).pairs.filter(({ a, b }) => isImage.has(a.shape) !== isImage.has(b.shape));
  const rough = centre.filter((pair) => !findCoupling(seamOf(added.document, pair), continuity, tolerance));
  notes.push({
    level: 'info',
    text: `Adds ${counted(images.length, 'mirror image')}${live ? ', following the original' : ''}.`,
  });
  if (rough.length > 0) {
    const steps = [
      { command: 'freeObject', object: owners.map(({ id }) => ({ id })) },
      { ...written, command: 'mirror', ...shapeArguments(all, { ...document, objects: [] }) },
    ];
    const text = `The centre line is not ${continuity} along ${counted(rough.length, 'seam')}, because a live object keeps the shape of its recipe.`;
    notes.push({
      level: 'warning',
      text,
      remedy: { title: `Free it, and make the centre line ${continuity}`, steps },
    });
  }
  return { document: added.document, notes };
}
