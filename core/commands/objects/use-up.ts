// An object such as a Boolean takes the place of its inputs. While it is live they are kept, hidden and marked.
import { changedShapes } from '../../model/changes.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { inputShapeIds } from '../../model/object-inputs.ts';
import { findObject, inBuildOrder, ownersOf, type LiveObject } from '../../model/objects.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { findKind } from './kind.ts';

export function usedUpBy(document: ModelDocument, object: LiveObject): Id[] {
  const keys = findKind(object.command)?.usesUp;
  if (!keys) return [];
  const inputs = Object.fromEntries(keys.map((key) => [key, object.inputs[key] ?? []]));
  return inputShapeIds(document, { ...object, inputs });
}

/** These shapes, and all that was used up to make them. */
export function withAllUsedUp(document: ModelDocument, ids: readonly Id[]): Id[] {
  const below = ownersOf(document, ids).flatMap((object) => usedUpBy(document, object));
  return below.length > 0 ? [...new Set([...ids, ...withAllUsedUp(document, below)])] : [...ids];
}

/**
 * These shapes, and what the Booleans and the like among them are made from, so that a part moves as a whole. An
 * object leaves all its inputs behind if it shares one with an object that stays, or is cut by one that is in sight.
 */
export function withOwnInputs(document: ModelDocument, shapes: readonly Shape[]): readonly Shape[] {
  const users = inBuildOrder(document.objects).filter((object) => usedUpBy(document, object).length > 0);
  if (users.length === 0) return shapes;
  const moving = new Set(shapes.map(({ id }) => id));
  const moves = ({ outputs }: LiveObject): boolean => outputs.every(({ shape }) => moving.has(shape));
  for (const object of users.reverse()) {
    if (!moves(object)) continue;
    const inputs = inputShapeIds(document, object).map((id) => shapeOf(document, id));
    const staying = document.objects.filter((other) => !moves(other));
    const shared = new Set(staying.flatMap((other) => inputShapeIds(document, other)));
    const isOwn = ({ id, kind, usedUp }: Shape): boolean =>
      moving.has(id) || (!shared.has(id) && (usedUp === true || kind === 'curve'));
    if (inputs.every(isOwn)) for (const { id } of inputs) moving.add(id);
  }
  return [...moving].map((id) => shapeOf(document, id));
}

/**
 * Marks what objects now use up, and gives back what they no longer do. The inputs of an object that was freed stay
 * used up, since its shape is still there, until the user shows them.
 */
export function withInputsUsedUp(before: ModelDocument, after: ModelDocument): ModelDocument {
  const needed = new Set(after.objects.flatMap((object) => usedUpBy(after, object)));
  // Only these can be given back. To look at every patch would take most of a step of a drag.
  const candidates = new Set([
    ...before.objects.flatMap((object) =>
      usedUpBy(before, object).flatMap((id) => findShape(after, id) ?? []),
    ),
    ...changedShapes(before, after),
  ]);
  const spare = [...candidates].filter(({ id, usedUp }) => usedUp && !needed.has(id));
  if (needed.size + spare.length === 0) return after;
  const isFreed = ({ id, outputs }: LiveObject): boolean =>
    !findObject(after, id) && outputs.some(({ shape }) => findShape(after, shape));
  const released = new Set(
    before.objects.flatMap((object) => (isFreed(object) ? [] : usedUpBy(before, object))),
  );
  // A copy of an input alone is a shape of its own. One that comes in with its result, as by an import, is not.
  const added =
    after.patches.length > before.patches.length
      ? after.patches.filter(({ id }) => !findShape(before, id))
      : [];
  if (added.every(({ usedUp }) => usedUp)) for (const { id } of added) released.add(id);
  const givenBack = spare
    .filter(({ id, hidden }) => !hidden || released.has(id))
    .map(({ usedUp: _usedUp, hidden: _hidden, ...shape }): Shape => shape);
  const taken = [...needed]
    .map((id) => shapeOf(after, id))
    .flatMap((shape): Shape[] => (shape.usedUp ? [] : [{ ...shape, usedUp: true, hidden: true }]));
  return updateShapes(after, [...givenBack, ...taken]);
}
