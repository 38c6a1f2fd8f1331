import { reorder, reversal, swapping } from '../../bezier/reorient.ts';
import { carryConstraints } from '../../joins/carry/carry.ts';
import { reorientedPiece } from '../../joins/carry/pieces.ts';
import type { Reorientation } from '../../joins/restore/mirrors.ts';
import { faceAt, patchIdsOf, turnedBody, type StoredBody } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields } from '../../model/edit.ts';
import { mapInputs, type LiveObject } from '../../model/objects.ts';
import { selectionOf } from '../../model/selection.ts';
import { controlNetOf, netOf, withNet, type Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, defineCommand, type Outcome } from '../framework/command.ts';
import { NEEDS_PATCHES, NEEDS_SHAPES } from '../framework/needs.ts';
import { choiceParameter } from '../framework/parameters.ts';
import { chosenShapes, patchesParameter, shapeParameters } from '../framework/targets.ts';
import { shapesGiven } from './degree-steps.ts';
import { ordinaryFormNotes } from './ordinary-form.ts';

/** The q-basis is not symmetric, so only a direction whose q is 1 can be reversed in q-form. */
function keepsQ(shape: Shape, turn: Reorientation): boolean {
  return shape.kind === 'tensor' && (turn === 'swap' || shape.q?.[turn === 'u' ? 0 : 1] === 1);
}

function turned(shape: Shape, turn: Reorientation): Shape {
  const order = turn === 'swap' ? swapping(shape) : reversal(shape, turn);
  if (shape.kind !== 'tensor' || !shape.q || !keepsQ(shape, turn))
    return withNet(shape, reorder(netOf(shape), order));
  const q = turn === 'swap' ? [shape.q[1], shape.q[0]] : shape.q;
  return { ...withNet(shape, reorder(controlNetOf(shape), order)), q } as Shape;
}

function turnShapes(document: ModelDocument, shapes: readonly Shape[], turn: Reorientation): Outcome {
  const after = updateShapes(
    document,
    shapes.map((shape) => turned(shape, turn)),
  );
  const pieces = new Map(shapes.map(({ id, kind }) => [id, [reorientedPiece(id, kind, turn)]]));
  return {
    document: carryConstraints(document, after, pieces),
    selection: selectionOf({ shapes: shapes.map(({ id }) => id) }),
    notes: ordinaryFormNotes(shapes.filter((shape) => !keepsQ(shape, turn))),
  };
}

export const reverse = defineCommand({
  name: 'reverse',
  title: 'Reverse Direction',
  description:
    'Runs a curve, or one direction of a patch, the other way. The shape stays, and a normal turns over.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    direction: choiceParameter({
      label: 'Direction',
      description: 'The parameter to reverse. On a triangle it changes places with 1 − u − v.',
      default: 'u',
      options: [
        ['u', 'u'],
        ['v', 'v'],
      ],
    }),
  },
  needs: NEEDS_SHAPES,
  irrelevant: (given, document) =>
    shapesGiven(given, document).every(({ kind }) => kind === 'curve') ? ['direction'] : [],
  run(document, values) {
    if (values.direction === 'v' && values.curve?.length) {
      throw new CommandError(`${quoted(values.curve[0].name)} is a curve and has only the direction u.`);
    }
    return turnShapes(document, chosenShapes(values), values.direction);
  },
});

export const swap = defineCommand({
  name: 'swap',
  title: 'Swap u and v',
  description: 'Exchanges the two directions of a patch. The shape stays, and the normal turns over.',
  group: 'Shape',
  parameters: { patch: patchesParameter },
  needs: NEEDS_PATCHES,
  run: (document, { patch }) => turnShapes(document, patch, 'swap'),
});

/** A turned face lists the trims of each loop backward, and what is built on them must keep to the same edges. */
function withTurnedTrims(
  object: LiveObject,
  document: ModelDocument,
  bodies: ReadonlySet<StoredBody>,
): LiveObject {
  return mapInputs(object, (input) => {
    const place = 'shape' in input ? faceAt(document, input.shape) : undefined;
    if (!place || input.trim === undefined || !bodies.has(place.body)) return [input];
    const { loops } = place.body.faces[place.face];
    return [
      { ...input, trim: loops.flatMap((loop) => [...loop].reverse()).indexOf(loops.flat()[input.trim]) },
    ];
  });
}

export const flip = defineCommand({
  name: 'flip',
  title: 'Flip Normal',
  description: 'Makes the back of a patch its front, by reversing u.',
  group: 'Shape',
  parameters: { patch: patchesParameter },
  needs: NEEDS_PATCHES,
  run(document, { patch }) {
    // The faces of a body must agree, so it turns over as a whole.
    const bodies = new Set(patch.flatMap(({ id }) => faceAt(document, id)?.body ?? []));
    const shapes = new Set([...patch, ...[...bodies].flatMap(patchIdsOf).map((id) => shapeOf(document, id))]);
    const outcome = turnShapes(document, [...shapes], 'u');
    if (bodies.size === 0) return outcome;
    return {
      ...outcome,
      document: withFields(outcome.document, {
        bodies: document.bodies.map((body) => (bodies.has(body) ? turnedBody(body) : body)),
        objects: outcome.document.objects.map((object) => withTurnedTrims(object, document, bodies)),
      }),
    };
  },
});
