import { joinsOn } from '../../joins/lookup.ts';
import { patchIdsOf } from '../../model/bodies.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { partsOf } from '../../model/object-inputs.ts';
import {
  allInputsOf,
  findObject,
  inBuildOrder,
  isBehind,
  ownersOf,
  shapeIdsOf,
  withObjects,
  type Input,
  type LiveObject,
} from '../../model/objects.ts';
import type { Id } from '../../model/shapes.ts';
import { valueOfVariable } from '../../model/variables.ts';
import { MissingEngine } from '../../support/engines.ts';
import { counted } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { withBodiesOn } from '../bodies/place.ts';
import { requireValidShapes } from '../framework/apply.ts';
import type { Note } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { findKind } from './kind.ts';
import { isDrafting, isSlow } from './drafts.ts';
import { withPieces } from './outputs.ts';
import { placedBodies, sameGeometry } from './pieces.ts';
import { buildObject, valuesOfObject, variablesUsedBy, withExpressions } from './recipe.ts';

export interface Rebuilt {
  readonly document: ModelDocument;
  readonly notes: readonly Note[];
  readonly failures: readonly Id[];
}

/** The shapes that are new, or have other geometry. */
export function reshapedIds(before: ModelDocument, after: ModelDocument): Id[] {
  return changedShapes(before, after).flatMap((shape) => {
    const old = findShape(before, shape.id);
    return old && sameGeometry(old, shape) ? [] : shape.id;
  });
}

function hasOtherInputs(
  before: ModelDocument,
  after: ModelDocument,
  old: LiveObject,
  now: LiveObject,
): boolean {
  const partsIn = (document: ModelDocument, { inputs }: LiveObject): string =>
    JSON.stringify(
      Object.entries(inputs).map(([key, list]) => [key, list.flatMap((input) => partsOf(document, input))]),
    );
  return old.inputs !== now.inputs && partsIn(before, old) !== partsIn(after, now);
}

/** Picks are known by the positions of inputs. Where those have changed, at any depth, they are found by their places. */
function withPicksCarried(
  before: ModelDocument,
  old: LiveObject,
  document: ModelDocument,
  now: LiveObject,
): LiveObject {
  const repick = findKind(now.command)?.repicked;
  const isSound = allInputsOf(now).every(
    (input) => !('object' in input) || findObject(document, input.object)?.failure === undefined,
  );
  const set =
    repick && attempted(() => repick(valuesOfObject(before, old), valuesOfObject(document, now), isSound));
  // Picks that the same step has set are meant for the new inputs.
  const kept = Object.entries(set ?? {}).filter(([key]) => old.arguments[key] === now.arguments[key]);
  return kept.length > 0 ? { ...now, arguments: { ...now.arguments, ...Object.fromEntries(kept) } } : now;
}

function withPicksAnchored(document: ModelDocument, object: LiveObject): LiveObject {
  const anchored = findKind(object.command)?.anchored;
  const set = anchored && attempted(() => anchored(valuesOfObject(document, object)));
  return set ? { ...object, arguments: { ...object.arguments, ...set } } : object;
}

/** Whether a change of the recipe, of a variable or of the document's settings asks for a rebuild. */
function isRecipeChanged(
  before: ModelDocument,
  after: ModelDocument,
  old: LiveObject,
  now: LiveObject,
): boolean {
  if (old.arguments !== now.arguments || old.inputPlacement !== now.inputPlacement) return true;
  if (hasOtherInputs(before, after, old, now)) return true;
  const inputs = allInputsOf(now);
  if (before.tolerance !== after.tolerance && inputs.length > 0) return true;
  const joinCount = ({ joins }: ModelDocument, input: Input): number =>
    'shape' in input && !input.edge ? joinsOn(joins, input.shape).length : 0;
  if (
    before.joins !== after.joins &&
    inputs.some((input) => joinCount(before, input) !== joinCount(after, input))
  )
    return true;
  if (before.unit !== after.unit) return withExpressions(now, (text) => text) !== now;
  const valueIn = (document: ModelDocument, name: string): number | undefined =>
    attempted(() => valueOfVariable(document, name));
  return (
    before.variables !== after.variables &&
    [...variablesUsedBy(now)].some((name) => valueIn(before, name) !== valueIn(after, name))
  );
}

/** A Boolean or the like that was mapped with all its inputs has its shape already, and is slow to build. */
function isCarried(old: LiveObject, now: LiveObject): boolean {
  return (
    old.inputPlacement !== now.inputPlacement &&
    old.arguments === now.arguments &&
    old.inputs === now.inputs &&
    (findKind(now.command)?.usesUp ?? []).some((key) => key in now.inputs)
  );
}

function rebuildOne(document: ModelDocument, object: LiveObject, obstacle: string | undefined): Rebuilt {
  try {
    if (obstacle) throw new UserError(obstacle);
    const made = buildObject(document, object);
    const { pieces, notes = [] } = made;
    const shaped = withPieces(document, object, pieces);
    const ids = shapeIdsOf(findObject(shaped, object.id) as LiveObject);
    const built = withBodiesOn(
      shaped,
      shapeIdsOf(object),
      placedBodies(made, ids, object.placement, object.name),
    );
    requireValidShapes(document, built);
    const { failure, ...mended } = findObject(built, object.id) as LiveObject;
    const dropped = document.joins.length - built.joins.length;
    const texts = notes.flatMap(({ level, text }) => (level === 'warning' ? text : []));
    if (dropped > 0) texts.push(`Drops ${counted(dropped, 'join')} at edges that it no longer has.`);
    return {
      document: failure === undefined ? built : withObjects(built, [mended]),
      notes: texts.map((text) => ({ level: 'warning', text: `${object.name}: ${text}` })),
      failures: [],
    };
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof MissingEngine) throw error;
    return {
      document: withObjects(document, [{ ...object, failure: error.message }]),
      notes: [],
      failures: [object.id],
    };
  }
}

/**
 * Rebuilds the objects that the changes from `before` to `after` reach, each after all that it is made from. One
 * that fails, or has an obstacle, keeps its outputs and is marked with the reason.
 */
export function rebuildStale(
  before: ModelDocument,
  after: ModelDocument,
  obstacles: ReadonlyMap<Id, string>,
): Rebuilt {
  // What the step has added is built already, unless older shapes that it is made from change after all.
  const retrimmed =
    before.bodies === after.bodies
      ? []
      : before.bodies.filter((body) => !after.bodies.includes(body)).flatMap(patchIdsOf);
  const reshaped = [...reshapedIds(before, after).filter((id) => findShape(before, id)), ...retrimmed];
  const changed = new Set([...reshaped, ...ownersOf(after, reshaped).map(({ id }) => id)]);
  const [notes, failures]: [Note[], Id[]] = [[], []];
  const late = new Set<Id>();
  const rewired = new Set<Id>();
  let document = after;
  for (const { id } of inBuildOrder(after.objects)) {
    const [old, now] = [findObject(before, id), findObject(document, id) as LiveObject];
    const sources = allInputsOf(now).map((input) => ('object' in input ? input.object : input.shape));
    const hasNewInput = sources.some((source) => changed.has(source));
    const isWaiting = isBehind(now) || sources.some((source) => late.has(source));
    const isStale = hasNewInput || (old && isRecipeChanged(before, after, old, now));
    if (!isWaiting && (!isStale || (old && isCarried(old, now)))) continue;
    if (isDrafting() && (isWaiting || (hasNewInput && isSlow(now)))) {
      const { failure: _failure, ...waiting } = now;
      late.add(id);
      if (!now.behind) document = withObjects(document, [{ ...waiting, behind: true }]);
      continue;
    }
    const isFedAnew = sources.some((source) => rewired.has(source));
    const isRewired = old !== undefined && (isFedAnew || hasOtherInputs(before, after, old, now));
    if (isRewired) rewired.add(id);
    const carried = isRewired ? withPicksCarried(before, old, document, now) : now;
    const { behind: _behind, ...due } = withPicksAnchored(document, carried);
    const isSame = !now.behind && due.arguments === now.arguments;
    const rebuilt = isSame
      ? rebuildOne(document, now, obstacles.get(id))
      : rebuildOne(withObjects(document, [due]), due, obstacles.get(id));
    if (rebuilt.document.patches !== document.patches || rebuilt.document.curves !== document.curves)
      changed.add(id);
    document = rebuilt.document;
    notes.push(...rebuilt.notes);
    failures.push(...rebuilt.failures);
  }
  return { document, notes, failures };
}
