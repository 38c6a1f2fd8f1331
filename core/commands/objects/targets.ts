import { z } from 'zod';
import { allShapes, type Group, type ModelDocument } from '../../model/document.ts';
import { ownersOf, type LiveObject } from '../../model/objects.ts';
import type { HandleRef } from '../../model/references.ts';
import type { Selection } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted, quoted } from '../../support/text.ts';
import { CommandError, type Parameter } from '../framework/command.ts';
import { byIdSchema, placeSchema, targetParameter } from '../framework/targets.ts';
import { handlesOf, type Handles } from './handles.ts';

/** How a script names a live object: by its name or its id. */
export type ObjectName = string | { readonly id: Id };

/** A point by its position from 0 or as `[i, j]` in a grid, or a dimension by its name. */
export type HandleName = number | readonly number[] | string;

export interface HandleTarget {
  readonly object: ObjectName;
  readonly handle: HandleName;
}

const objectNameSchema = z.union([z.string(), byIdSchema], {
  error: 'expected the name of an object, or {"id": n}',
});

export const handleNameSchema: z.ZodType<HandleName> = z.union([placeSchema, z.string()], {
  error: 'expected a position from 0, [i, j], or the name of a dimension',
});

/** A name that no object has may be that of a group with one object in it. */
export function resolveObject(name: ObjectName, document: ModelDocument): LiveObject {
  const isMeant = (each: Group): boolean =>
    typeof name === 'string' ? each.name === name : each.id === name.id;
  const label = typeof name === 'string' ? quoted(name) : `with the id ${name.id}`;
  let found = document.objects.filter(isMeant);
  if (found.length === 0) {
    const groups = new Set<Id | undefined>(document.groups.filter(isMeant).map(({ id }) => id));
    const shapes = allShapes(document).filter((shape) => isMeant(shape) || groups.has(shape.group));
    found = ownersOf(
      document,
      shapes.map(({ id }) => id),
    );
    if (found.length === 0 && shapes.length > 0)
      throw new CommandError(
        `${typeof name === 'string' ? label : `The shape ${label}`} is not a live object: it was freed, or made without "live": true.`,
      );
  }
  if (found.length === 1) return found[0];
  throw new CommandError(
    found.length === 0
      ? `There is no object ${label}.`
      : `${label} stands for ${counted(found.length, 'object')}; name one of them.`,
  );
}

export const objectParameter: Parameter<LiveObject, ObjectName> = targetParameter(
  { label: 'Object', description: 'The name of a live object, or `{"id": n}`.' },
  objectNameSchema,
  resolveObject,
);

export const objectsParameter: Parameter<LiveObject[], ObjectName | ObjectName[]> = targetParameter(
  { label: 'Objects', description: 'The name of a live object or `{"id": n}`, or a list of them.' },
  z.union([objectNameSchema, z.array(objectNameSchema).min(1)]),
  (names, document) => [...new Set([names].flat().map((name) => resolveObject(name, document)))],
);

export function handleIndex(
  object: LiveObject,
  { points, columns, dimensions }: Handles,
  name: HandleName,
): number {
  const [i, j] = [name].flat();
  if (typeof i === 'string') {
    const at = dimensions.findIndex((dimension) => dimension.name === i);
    if (at >= 0) return points.length + at;
  } else if (j === undefined) {
    if (i < points.length + dimensions.length) return i;
  } else if (columns !== undefined && Number(j) < columns && i * columns < points.length)
    return i * columns + Number(j);
  const grid =
    columns === undefined
      ? counted(points.length, 'point')
      : `${points.length / columns} × ${columns} points`;
  const known = [
    ...(points.length > 0 ? [`${grid}, counted from 0`] : []),
    ...dimensions.map((each) => quoted(each.name)),
  ];
  throw new CommandError(
    `${quoted(object.name)} has no handle ${JSON.stringify(name)}; it has ${known.length > 0 ? known.join(', ') : 'none'}.`,
  );
}

export const handlesParameter: Parameter<HandleRef[], HandleTarget[]> = targetParameter(
  { label: 'Handles', description: 'Handles of live objects, each as `{"object": "Profile", "handle": 2}`.' },
  z.array(z.strictObject({ object: objectNameSchema, handle: handleNameSchema })).min(1),
  (targets, document) => {
    const handlesIn = cachedByIdentity((object: LiveObject) => handlesOf(document, object));
    return targets.map((target) => {
      const object = resolveObject(target.object, document);
      return { object: object.id, index: handleIndex(object, handlesIn(object), target.handle) };
    });
  },
);

/** The `handles` argument for the selected ones, if there are any. */
export function handleArguments({ handles }: Selection): { readonly handles?: HandleTarget[] } {
  return handles.length > 0
    ? { handles: handles.map(({ object, index }) => ({ object: { id: object }, handle: index })) }
    : {};
}
