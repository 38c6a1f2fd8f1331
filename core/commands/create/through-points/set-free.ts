import { isCurveData } from '../../../construct/interpolation/recipe.ts';
import { changedShapes } from '../../../model/changes.ts';
import { findShape, type ModelDocument } from '../../../model/document.ts';
import { interpolationOf, type Interpolation } from '../../../model/interpolations.ts';
import { setFree } from '../../../joins/make/interpolated.ts';
import type { Outcome } from '../../framework/command.ts';

/** The interpolations whose shapes were edited, deleted in part or constrained, other than through their points. */
function disturbedBy(before: ModelDocument, after: ModelDocument): Interpolation[] {
  const reshaped = changedShapes(before, after).filter((shape) => {
    const old = findShape(before, shape.id);
    return old && (old.points !== shape.points || old.weights !== shape.weights || old.q !== shape.q);
  });
  const added = <Key extends 'joins' | 'poles' | 'pins' | 'mirrors'>(key: Key): ModelDocument[Key] | [] =>
    after[key] === before[key] ? [] : after[key];
  const constrained = [
    ...added('joins').flatMap(({ a, b }) => [a.shape, b.shape]),
    ...[...added('poles'), ...added('pins')].map(({ shape }) => shape),
    ...added('mirrors').flatMap(({ a, b }) => [a, b]),
  ];
  const edited = new Set(reshaped.map(({ id }) => interpolationOf(before, id)));
  const bound = new Set(constrained.map((id) => interpolationOf(before, id)));
  return before.interpolations.filter((entry) => {
    const now = after.interpolations.find(({ id }) => id === entry.id);
    if (now) return bound.has(entry) || (now === entry && edited.has(entry));
    const left = entry.shapes.filter((id) => findShape(after, id)).length;
    return left > 0 && left < entry.shapes.length;
  });
}

// Each frame of a drag starts from the same document, and must find the same freed one for its caches.
const lastFreed = new WeakMap<ModelDocument, { key: string; document: ModelDocument }>();

/**
 * Runs an edit. If it touches shapes that follow data points, they are set free, and it runs again on them
 * with their joins in place.
 */
export function freeingEditedShapes(
  document: ModelDocument,
  edit: (start: ModelDocument) => Outcome,
): Outcome {
  const outcome = edit(document);
  const disturbed = document.interpolations.length === 0 ? [] : disturbedBy(document, outcome.document);
  if (disturbed.length === 0) return outcome;
  const key = disturbed.map(({ id }) => id).join();
  let freed = lastFreed.get(document);
  if (freed?.key !== key) lastFreed.set(document, (freed = { key, document: setFree(document, disturbed) }));
  const redone = freeingEditedShapes(freed.document, edit);
  const noun = disturbed.every(({ rows }) => isCurveData(rows)) ? 'curve' : 'surface';
  const text = `The ${noun} no longer follows its data points: it is now free, with its joins.`;
  return { ...redone, notes: [{ level: 'warning', text }, ...(redone.notes ?? [])] };
}
