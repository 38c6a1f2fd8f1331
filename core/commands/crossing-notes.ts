import {
  reshapedPatches,
  selfIntersectionsAt,
  selfIntersectionText,
  type SelfIntersection,
} from '../formats/mesh/self-intersections.ts';
import { findShape, type ModelDocument } from '../model/document.ts';
import type { Note } from './framework/command.ts';

/** Whether the patches of a place crossed in an earlier document too. */
function wasThere(document: ModelDocument, { kind, patches }: SelfIntersection): boolean {
  const present = patches.filter((id) => findShape(document, id));
  return selfIntersectionsAt(document, present).some(
    (place) => place.kind === kind && place.patches.some((id) => present.includes(id)),
  );
}

/**
 * Warnings for the places where the last of a run of documents passes through itself and the first did not, by the
 * step that caused them: step k leads from document k to the next. Only the last is searched, unless there are any.
 */
export function crossingNotes(documents: readonly ModelDocument[]): Map<number, Note> {
  const [first, last] = [documents[0], documents[documents.length - 1]];
  const byStep = new Map<number, SelfIntersection[]>();
  for (const place of selfIntersectionsAt(last, reshapedPatches(first, last))) {
    if (wasThere(first, place)) continue;
    let [without, within] = [0, documents.length - 1];
    while (within - without > 1) {
      const middle = (without + within) >> 1;
      if (wasThere(documents[middle], place)) within = middle;
      else without = middle;
    }
    byStep.set(without, [...(byStep.get(without) ?? []), place]);
  }
  return new Map(
    [...byStep].map(([step, places]) => [
      step,
      { level: 'warning', text: selfIntersectionText(last, places) },
    ]),
  );
}
