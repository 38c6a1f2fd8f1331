// What follows a command. Free shapes restore their joins; objects are rebuilt from them; free shapes that are joined
// to those objects follow in turn, and may feed further objects. This goes on until nothing moves.
import { Conflict } from '../../joins/conflict.ts';
import { joinsOn, mirrorsOn } from '../../joins/lookup.ts';
import { makeJoins } from '../../joins/make/make-joins.ts';
import { restoreConstraints, type Restored } from '../../joins/restore/restore.ts';
import { changedShapes } from '../../model/changes.ts';
import type { Join } from '../../model/constraints.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import {
  allInputsOf,
  failureText,
  findObject,
  inBuildOrder,
  isBuilt,
  ownersOf,
  type LiveObject,
} from '../../model/objects.ts';
import type { PointRef } from '../../model/references.ts';
import type { Id } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { CommandError, type Note, type Outcome } from '../framework/command.ts';
import { rebuildStale, reshapedIds, type Rebuilt } from './rebuild.ts';

/** Each round reaches one more object that is fed by the neighbour of another. A circle of those never settles. */
const MOST_ROUNDS = 32;

const fedByFreeShapes = cachedByIdentity((objects: readonly LiveObject[]): ReadonlySet<Id> => {
  const fed = new Set<Id>();
  for (const object of inBuildOrder(objects))
    if (allInputsOf(object).some((input) => 'shape' in input || fed.has(input.object))) fed.add(object.id);
  return fed;
});

/** The joins onto objects that a change of free shapes may rebuild. They must wait for that. */
function waitingJoins(document: ModelDocument): Join[] {
  return [...fedByFreeShapes(document.objects)].flatMap((id) =>
    (findObject(document, id)?.outputs ?? []).flatMap(({ shape }) => joinsOn(document.joins, shape)),
  );
}

function withoutJoins(document: ModelDocument, left: readonly Join[]): ModelDocument {
  const dropped = new Set(left);
  return dropped.size === 0
    ? document
    : { ...document, joins: document.joins.filter((join) => !dropped.has(join)) };
}

// The solver keeps its factorisation for as long as a drag starts from the same document and the same joins.
const withoutWaiting = cachedByIdentity((document: ModelDocument) =>
  withoutJoins(document, waitingJoins(document)),
);

function restoreFreeShapes(
  before: ModelDocument,
  after: ModelDocument,
  held: Outcome['held'],
): { restored: Restored; unsettled: Join[] } {
  const waiting = waitingJoins(after);
  if (waiting.length === 0) return { restored: restoreConstraints(before, after, held), unsettled: [] };
  const start = withoutWaiting(before);
  const edited =
    after.joins === before.joins ? { ...after, joins: start.joins } : withoutJoins(after, waiting);
  const restored = restoreConstraints(start, edited, held);
  const document = { ...restored.document, joins: after.joins };
  const moved = new Set(reshapedIds(before, document));
  return {
    restored: { ...restored, document: restored.document === edited ? after : document },
    unsettled: waiting.filter(({ a, b }) => moved.has(a.shape) || moved.has(b.shape)),
  };
}

/** Makes free shapes follow the rebuilt outputs that they are joined to. The `unsettled` joins are made to hold too. */
function rejoined(
  old: ModelDocument,
  rebuilt: ModelDocument,
  unsettled: readonly Join[],
  held: readonly PointRef[],
): ModelDocument {
  const { joins, mirrors } = rebuilt;
  const tied = changedShapes(old, rebuilt).filter(
    ({ id }) => joinsOn(joins, id).length + mirrorsOn(mirrors, id).length > 0,
  );
  if (tied.length + unsettled.length === 0) return rebuilt;
  // Only the tied outputs are shown to the solver as changed, so that its cost is not that of the whole object.
  const start = {
    ...updateShapes(
      rebuilt,
      tied.flatMap(({ id }) => findShape(old, id) ?? []),
    ),
    joins: withoutJoins(old, unsettled).joins,
  };
  try {
    return restoreConstraints(start, rebuilt, held).document;
  } catch (error) {
    if (!(error instanceof Conflict) || tied.length === 0 || held.length > 0) throw error;
    // The neighbours may need a higher degree now, or another transition.
    const requests = [...new Set(tied.flatMap(({ id }) => joinsOn(joins, id)))].map(
      ({ transition: _transition, ...join }) => join,
    );
    if (requests.length === 0 || tied.some(({ id }) => mirrorsOn(mirrors, id).length > 0)) throw error;
    return makeJoins(rebuilt, requests, { tolerance: 0 }).document;
  }
}

/** One round. An object whose neighbours cannot follow it keeps its last good shape. */
function followOnce(
  before: ModelDocument,
  after: ModelDocument,
  unsettled: readonly Join[],
  held: readonly PointRef[],
): Rebuilt & { readonly built: ModelDocument } {
  const obstacles = new Map<Id, string>();
  for (;;) {
    const { document: built, ...news } = rebuildStale(before, after, obstacles);
    try {
      return { document: rejoined(after, built, unsettled, held), built, ...news };
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      const rebuilt = ownersOf(built, reshapedIds(after, built));
      const near = ownersOf(
        built,
        error.culprits.joins.flatMap(({ a, b }) => [a.shape, b.shape]),
      );
      const blamed = [rebuilt.filter((object) => near.includes(object)), rebuilt]
        .map((objects) =>
          objects.filter(
            ({ id, outputs }) =>
              !obstacles.has(id) &&
              outputs.some(
                ({ shape }) =>
                  joinsOn(built.joins, shape).length + mirrorsOn(built.mirrors, shape).length > 0,
              ),
          ),
        )
        .find(({ length }) => length > 0);
      if (!blamed) throw error;
      for (const { id } of blamed) obstacles.set(id, error.message);
    }
  }
}

/** Brings all that depends on a command's changes up to date. Throws a `Conflict` if the joins forbid them. */
export function followChanges(before: ModelDocument, { document: after, held }: Outcome): Restored & Rebuilt {
  if (after.objects.length === 0)
    return { ...restoreConstraints(before, after, held), notes: [], failures: [] };
  const { restored, unsettled } = restoreFreeShapes(before, after, held);
  const placed = held?.filter(({ shape }) => !isBuilt(after, shape)) ?? [];
  const notes = new Map<string, Note>();
  const tried = new Set<Id>();
  let [built, document] = [before, restored.document];
  for (let round = 0; round === 0 || built !== document; round++) {
    if (round === MOST_ROUNDS)
      throw new CommandError(
        'An object is joined to a patch that it is made from, and each keeps moving the other. Remove that join, or free the object.',
      );
    const result = followOnce(built, document, round === 0 ? unsettled : [], placed);
    ({ built, document } = result);
    for (const note of result.notes) notes.set(note.text, note);
    for (const id of result.failures) tried.add(id);
  }
  // A failure that a later round has mended is no news.
  const failed = document.objects.filter(({ id, failure }) => tried.has(id) && failure !== undefined);
  const warnings = failed.map((object): Note => ({ level: 'warning', text: failureText(object) }));
  return {
    ...restored,
    document,
    notes: [...notes.values(), ...warnings],
    failures: failed.map(({ id }) => id),
  };
}
