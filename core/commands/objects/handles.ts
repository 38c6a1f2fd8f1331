// An object's handles are its points, and after them its dimensions. Both are given in the world's coordinates.
import { inverseOf, mapPoint, type Affine } from '../../math/affine.ts';
import { add, distance, lerp, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import { findObject, withObjects, type LiveObject } from '../../model/objects.ts';
import type { HandleRef } from '../../model/references.ts';
import type { Selection } from '../../model/selection.ts';
import { coordinateFault } from '../../model/validity.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Arguments, type Outcome } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { findKind, kindOf, type Dimension, type Moves } from './kind.ts';
import { argumentValues, markChecked, valuesOfObject } from './recipe.ts';
import { CENTRE_LINE_NOTE, keptInMirrorPlanes } from './reflections.ts';

export interface Handles {
  readonly points: readonly Vec3[];
  /** The length of a row, where the points are a grid. */
  readonly columns: number | undefined;
  readonly dimensions: readonly Dimension[];
}

const NO_HANDLES: Handles = { points: [], columns: undefined, dimensions: [] };

/** A point has three numbers and perhaps a weight, any of which may be written as an expression. */
function isPoint(value: readonly unknown[]): boolean {
  return value.length > 0 && !Array.isArray(value[0]);
}

const pointsInList = cachedByIdentity((list: readonly unknown[]): readonly Vec3[] => {
  const points: Vec3[] = [];
  mapPointsIn(list, (point) => void points.push(point));
  return points;
});

/** The same nested lists with each point replaced. Whatever `map` leaves alone keeps its identity. */
export function mapPointsIn(value: unknown, map: (point: Vec3) => Vec3 | undefined): unknown {
  if (!Array.isArray(value)) return value;
  if (isPoint(value)) {
    const mapped = map(pointAt(value, 0));
    return mapped ? [...mapped, ...value.slice(3)] : value;
  }
  const entries = value.map((entry) => mapPointsIn(entry, map));
  return entries.every((entry, at) => entry === value[at]) ? value : entries;
}

function placedDimension(dimension: Dimension, placement: Affine): Dimension {
  const [from, back] = [mapPoint(placement, dimension.from), inverseOf(placement) as Affine];
  return {
    ...dimension,
    from,
    position: mapPoint(placement, dimension.position),
    axis:
      dimension.axis && normalize(subtract(mapPoint(placement, add(dimension.from, dimension.axis)), from)),
    movedTo: (point) => dimension.movedTo(mapPoint(back, point)),
  };
}

/** An object whose arguments cannot be worked out has none. */
export function handlesOf(
  document: ModelDocument,
  object: LiveObject,
  hasDimensions: boolean = true,
): Handles {
  const { placement } = object;
  const find = (): Handles => {
    const kind = kindOf(object);
    const values = argumentValues(document, object);
    const lists = (kind.points ?? []).map((key) => values[key]);
    const points =
      kind.derivedPoints?.(values) ??
      NO_HANDLES.points.concat(...lists.map((list) => (Array.isArray(list) ? pointsInList(list) : [])));
    const [rows] = lists as (readonly unknown[][] | undefined)[];
    const given = hasDimensions && kind.dimensions && valuesOfObject(document, object);
    const dimensions = (given && kind.dimensions?.(given.values, given.context)) || [];
    return {
      points: placement ? points.map((point) => mapPoint(placement, point)) : points,
      columns: Array.isArray(rows?.[0]?.[0]) ? rows[0].length : undefined,
      dimensions: placement ? dimensions.map((each) => placedDimension(each, placement)) : dimensions,
    };
  };
  return attempted(find) ?? NO_HANDLES;
}

/** A point as scripts name it. */
export function handleLabel({ columns }: Handles, index: number): string {
  return columns === undefined ? String(index) : `[${Math.floor(index / columns)}, ${index % columns}]`;
}

/** The arguments that hold an object's points, with each point mapped as it is written, expressions included. */
export function withWrittenPoints(
  object: LiveObject,
  map: (point: readonly unknown[], index: number) => readonly unknown[],
): Arguments {
  let index = 0;
  const walk = (value: unknown): unknown =>
    !Array.isArray(value) ? value : isPoint(value) ? map(value, index++) : value.map(walk);
  const keys = (findKind(object.command)?.points ?? []).filter((key) => key in object.arguments);
  return Object.fromEntries(keys.map((key) => [key, walk(object.arguments[key])]));
}

/** Undefined where a placement stands between the recipe's coordinates and the world's. */
export function writtenPoint(object: LiveObject, index: number): readonly unknown[] | undefined {
  let found: readonly unknown[] | undefined;
  if (!object.placement) withWrittenPoints(object, (point, at) => (at === index ? (found = point) : point));
  return found;
}

export function handlePosition({ points, dimensions }: Handles, index: number): Vec3 | undefined {
  return points[index] ?? dimensions[index - points.length]?.position;
}

/** The pairs of an object's points that are neighbours. */
export function legsOf(
  document: ModelDocument,
  object: LiveObject,
  { points, columns }: Handles,
): readonly (readonly [number, number])[] {
  const own = points.length > 0 ? kindOf(object).legs?.(argumentValues(document, object)) : [];
  if (own) return own;
  const width = columns ?? points.length;
  return points.flatMap((_, at): [number, number][] => [
    ...((at + 1) % width > 0 ? [[at, at + 1] as [number, number]] : []),
    ...(at + width < points.length ? [[at, at + width] as [number, number]] : []),
  ]);
}

/** What is stored for a new value: the old text wherever a number is as it was, so that its expression stays. */
function keepingExpressions(written: unknown, old: unknown, now: unknown, replaced: string[]): unknown {
  if (written === old) return now;
  if (old === now) return written ?? now;
  if (Array.isArray(written) && Array.isArray(old) && Array.isArray(now) && written.length === now.length)
    return now.map((entry, at) => keepingExpressions(written[at], old[at], entry, replaced));
  if (typeof written === 'string' && typeof now === 'number') replaced.push(written);
  return now;
}

/** Sets arguments to new values, as a drag does. It is rebuilt after the command. */
export function setValues(document: ModelDocument, object: LiveObject, changes: Arguments): Outcome {
  const values = argumentValues(document, object);
  const replaced: string[] = [];
  const written = Object.entries(changes).map(([key, value]) => [
    key,
    keepingExpressions(object.arguments[key], values[key], value, replaced),
  ]);
  const text = `${quoted(object.name)} now has a plain number in place of ${quoted(replaced[0] ?? '')}.`;
  return {
    document: withObjects(document, [
      { ...object, arguments: { ...object.arguments, ...Object.fromEntries(written) } },
    ]),
    notes: replaced.length > 0 ? [{ level: 'warning', text }] : [],
  };
}

/** Puts handles of one object at places in the world. A dimension goes as near as it can. */
export function moveHandlesOf(document: ModelDocument, object: LiveObject, wanted: Moves): Outcome {
  const kind = kindOf(object);
  const values = argumentValues(document, object);
  const { points, dimensions } = handlesOf(document, object);
  const places = keptInMirrorPlanes(document, object, points, wanted);
  const back = object.placement && inverseOf(object.placement);
  const own = new Map(
    [...places].flatMap(([at, place]) =>
      at < points.length ? [[at, back ? mapPoint(back, place) : place] as const] : [],
    ),
  );
  const { moves = own, set } = (own.size > 0 && kind.moving?.(values, own)) || {};
  let at = 0;
  const moved = (moves.size > 0 ? (kind.points ?? []) : []).flatMap((key) =>
    values[key] === undefined ? [] : [[key, mapPointsIn(values[key], () => moves.get(at++))] as const],
  );
  for (const point of moves.values()) {
    const fault = point.map(coordinateFault).find(Boolean);
    if (fault) throw new CommandError(`A handle cannot go there: ${fault}.`);
  }
  for (const [key, list] of moved) markChecked(kind.parameters[key], list as object);
  const sized = [...places].map(([index, place]) => dimensions[index - points.length]?.movedTo(place));
  const outcome = setValues(document, object, Object.assign(Object.fromEntries(moved), set, ...sized));
  const isClipped =
    places !== wanted && [...places].some(([index, place]) => distance(place, wanted.get(index) as Vec3) > 0);
  return isClipped ? { ...outcome, notes: [...(outcome.notes ?? []), CENTRE_LINE_NOTE] } : outcome;
}

/** Drops the handles that their objects no longer have. A selection that loses nothing is returned as it is. */
export function withExistingHandles(selection: Selection, document: ModelDocument): Selection {
  const handlesIn = cachedByIdentity((object: LiveObject) => handlesOf(document, object));
  const handles = selection.handles.filter(({ object, index }) =>
    handlePosition(handlesIn(findObject(document, object) as LiveObject), index),
  );
  return handles.length === selection.handles.length ? selection : { ...selection, handles };
}

/** Where these handles are. */
export function handlePositions(refs: readonly HandleRef[], document: ModelDocument): Vec3[] {
  const known = new Map(
    [...new Set(refs.map(({ object }) => object))].map((id) => [
      id,
      handlesOf(document, findObject(document, id) as LiveObject),
    ]),
  );
  return refs.flatMap(({ object, index }) => {
    const position = handlePosition(known.get(object) as Handles, index);
    return position ? [position] : [];
  });
}

/** Puts each handle where `place` says. Other points of the same objects go the `share` of the way that is theirs. */
export function placeHandles(
  document: ModelDocument,
  refs: readonly HandleRef[],
  place: (point: Vec3) => Vec3,
  share?: (point: Vec3) => number,
): Outcome {
  return [...new Set(refs.map(({ object }) => object))].reduce<Outcome>(
    (outcome, id) => {
      const object = findObject(document, id) as LiveObject;
      const handles = handlesOf(document, object);
      const places = new Map<number, Vec3>();
      if (share)
        handles.points.forEach(
          (point, at) => share(point) > 0 && places.set(at, lerp(point, place(point), share(point))),
        );
      for (const { index } of refs.filter((ref) => ref.object === id))
        places.set(index, place(handlePosition(handles, index) as Vec3));
      const moved = moveHandlesOf(outcome.document, object, places);
      return { document: moved.document, notes: [...(outcome.notes ?? []), ...(moved.notes ?? [])] };
    },
    { document },
  );
}
