import { joinsOn, mirrorsOn, pinsOn, polesOn } from '../../joins/lookup.ts';
import { declareJoins, declarePoles } from '../../joins/make/declare.ts';
import { holdTouching, joinHolds } from '../../joins/make/touching.ts';
import { SEAM_TOLERANCES } from '../../joins/tolerances.ts';
import { diagonalOf, type Bounds } from '../../math/bounds.ts';
import { changedShapes } from '../../model/changes.ts';
import type { Constraints, Join } from '../../model/constraints.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { hullOfShapes } from '../../model/measures.ts';
import { objectsWithout, outputShapes } from '../../model/object-inputs.ts';
import {
  findObject,
  ownerOf,
  ownersOf,
  shapeIdsOf,
  type LiveObject,
  type Output,
} from '../../model/objects.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted, quoted } from '../../support/text.ts';
import type { Note, Outcome } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { findKind, type FreeingCause } from './kind.ts';
import { gapBetweenNets, partOfKey, placedGeometry } from './pieces.ts';
import { buildObject } from './recipe.ts';

export function withBuiltJoins(
  document: ModelDocument,
  { joins = [], poles = [] }: Partial<Constraints>,
): ModelDocument {
  return declarePoles(joins.length > 0 ? declareJoins(document, joins) : document, poles);
}

/** What the kind says of the stored outputs, as far as it is true of them: they may be from an older release. */
function joinsByConstruction(
  document: ModelDocument,
  object: LiveObject,
): { constraints: Partial<Constraints>; complete: boolean } | undefined {
  const { pieces, joins: joinsFor } = attempted(() => buildObject(document, object)) ?? {};
  const shapes = outputShapes(document, object);
  if (
    !joinsFor ||
    pieces?.length !== shapes.length ||
    pieces.some(({ key }, at) => key !== object.outputs[at].key)
  )
    return undefined;
  const tolerance = SEAM_TOLERANCES.exact * diagonalOf(hullOfShapes(shapes) as Bounds);
  const complete = pieces.every(
    (piece, at) => gapBetweenNets(placedGeometry(piece, object.placement), shapes[at]) <= tolerance,
  );
  const { joins = [], poles } = joinsFor(shapeIdsOf(object));
  const isInner = ({ a, b }: Join): boolean =>
    [a, b].every(({ shape }) => ownerOf(document, shape) === object);
  const holding = joins.filter((join) => (complete && isInner(join)) || joinHolds(document, join));
  return { constraints: { joins: holding, ...(complete && { poles }) }, complete };
}

/** Joins the outputs at what they have, each part by itself. */
export function withMeasuredJoins(document: ModelDocument, { outputs }: LiveObject): ModelDocument {
  const parts = new Map<string, Id[]>();
  for (const { key, shape } of outputs) {
    const part = partOfKey(key);
    if (!parts.get(part)?.push(shape)) parts.set(part, [shape]);
  }
  return [...parts.values()].reduce((joined, ids) => holdTouching(joined, ids), document);
}

/** The objects that give way to constraints, and have one. */
export function boundObjects(document: ModelDocument): LiveObject[] {
  const { joins, poles, pins, mirrors } = document;
  const isBound = ({ shape }: Output): boolean =>
    [joinsOn(joins, shape), polesOn(poles, shape), pinsOn(pins, shape), mirrorsOn(mirrors, shape)].some(
      ({ length }) => length > 0,
    );
  return document.objects.filter(({ givesWay, outputs }) => givesWay && outputs.some(isBound));
}

/** Drops the recipes of objects, and gives their shapes the joins that hold between them. Nothing moves. */
export function freeObjects(
  document: ModelDocument,
  objects: readonly LiveObject[],
  cause: FreeingCause = 'other',
): ModelDocument {
  if (objects.length === 0) return document;
  let free = withFields(document, {
    objects: objectsWithout(
      document,
      objects.map(({ id }) => id),
      new Set(),
    ),
  });
  for (const object of document.objects.filter(({ id }) => !findObject(free, id))) {
    const own = findKind(object.command)?.freed?.(free, object, document, cause);
    const known = own ? undefined : joinsByConstruction(document, object);
    free = own ?? withBuiltJoins(free, known?.constraints ?? {});
    if (!own && !known?.complete) free = withMeasuredJoins(free, object);
  }
  return freeObjects(free, boundObjects(free));
}

/** The same shapes with the joins that their objects would give them, for copies that are not live. */
export function withJoinsOf(document: ModelDocument, shapes: readonly Shape[]): ModelDocument {
  return freeObjects(
    document,
    ownersOf(
      document,
      shapes.map(({ id }) => id),
    ),
  );
}

interface Disturbance {
  readonly objects: readonly LiveObject[];
  readonly cause: FreeingCause;
}

/** The objects that a command has edited other than through their recipes, or has robbed of a part or an input. */
export function disturbedBy(
  before: ModelDocument,
  { document: after, frees = [] }: Outcome,
): Disturbance | undefined {
  if (before.objects.length === 0) return undefined;
  const reshaped = changedShapes(before, after).filter((shape) => {
    const old = findShape(before, shape.id);
    return old && (old.points !== shape.points || old.weights !== shape.weights || old.q !== shape.q);
  });
  const pinned = after.pins === before.pins ? [] : after.pins.map(({ shape }) => shape);
  const edited = ownersOf(before, [...reshaped.map(({ id }) => id), ...pinned]).filter((old) => {
    const now = findObject(after, old.id);
    return now?.arguments === old.arguments && now.placement === old.placement;
  });
  if (edited.length > 0) return { objects: edited, cause: 'edited' };
  const constrained = (['joins', 'poles', 'mirrors'] as const).some((list) => before[list] !== after[list]);
  const named = new Set([...frees, ...(constrained ? boundObjects(after).map(({ id }) => id) : [])]);
  const isDeletion =
    after.patches.length < before.patches.length || after.curves.length < before.curves.length;
  const objects = before.objects.filter(
    ({ id, outputs }) =>
      named.has(id) ||
      (isDeletion && !findObject(after, id) && outputs.some(({ shape }) => findShape(after, shape))),
  );
  return objects.length > 0 ? { objects, cause: 'other' } : undefined;
}

// Each frame of a drag starts from the same document, and must find the same freed one for its caches.
const freedVersions = cachedByIdentity((_document: ModelDocument) => new Map<string, ModelDocument>());

export function freedFor(document: ModelDocument, { objects, cause }: Disturbance): ModelDocument {
  const [known, key] = [freedVersions(document), `${cause} ${objects.map(({ id }) => id).join()}`];
  if (!known.has(key)) known.set(key, freeObjects(document, objects, cause));
  return known.get(key) as ModelDocument;
}

/** Tells of the objects that a step has freed without being asked to. */
export function freeingNotes(live: ModelDocument, free: ModelDocument): Note[] {
  const freed = live.objects.filter(({ id }) => !findObject(free, id));
  if (freed.length === 0) return [];
  const [{ name, command }, ...others] = freed;
  const recipe = command === 'interpolate' ? 'its data points' : 'its recipe';
  const text =
    others.length === 0
      ? `${quoted(name)} no longer follows ${recipe}: it is now free, with its joins.`
      : `${quoted(name)} and ${counted(others.length, 'other object')} no longer follow their recipes: they are now free, with their joins.`;
  return [{ level: 'warning', text }];
}
