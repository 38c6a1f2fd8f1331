import { shapesOf } from '../../joins/restore/edit-context.ts';
import { faceAt } from '../../model/bodies.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { selectionOf } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Step } from '../framework/command.ts';

/** Refuses a step that changes the surface under a trimmed face, or ties it to something, since its edges would not follow. */
export function requireFacesIntact(before: ModelDocument, after: ModelDocument, step: Step): void {
  if (before.bodies.length === 0) return;
  const reshaped = changedShapes(before, after).filter((shape) => {
    const old = findShape(before, shape.id);
    return old && (old.points !== shape.points || old.weights !== shape.weights || old.q !== shape.q);
  });
  const added = <List extends 'joins' | 'poles' | 'pins' | 'mirrors'>(
    list: List,
  ): ModelDocument[List] | [] => (after[list] === before[list] ? [] : after[list]);
  const tied = [
    ...[...added('joins'), ...added('poles'), ...added('mirrors')].flatMap(shapesOf),
    ...added('pins').map(({ shape }) => shape),
  ];
  const isLeftBehind = (id: Id): boolean =>
    faceAt(after, id) !== undefined &&
    faceAt(after, id)?.body.edges === faceAt(before, id)?.body.edges &&
    faceAt(after, id)?.body.faces === faceAt(before, id)?.body.faces;
  const shapes = [
    ...reshaped.map(({ id }) => id).filter(isLeftBehind),
    ...tied.filter((id) => faceAt(after, id)),
  ].flatMap((id) => findShape(before, id) ?? []);
  if (shapes.length === 0) return;
  throw new CommandError(
    `${quoted(shapes[0].name)} is part of a trimmed face, which can only be moved, turned or scaled as a whole.`,
    {
      culprits: selectionOf({ shapes: shapes.map(({ id }) => id) }),
      remedies: [
        { title: 'Untrim it', steps: [{ command: 'untrim', patch: shapes.map(({ id }) => ({ id })) }, step] },
      ],
    },
  );
}
