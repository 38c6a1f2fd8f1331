// Live objects that pass to another place, another unit or another document.
import { copyShapes } from '../../joins/carry/copy.ts';
import { frameMatrix, mapPoint, type Affine } from '../../math/affine.ts';
import { ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { patchIdsOf, wholeFaces } from '../../model/bodies.ts';
import { allShapes, shapeOf, type ModelDocument } from '../../model/document.ts';
import { removeShapes, withFields, type Addition } from '../../model/edit.ts';
import { mapVariableNames, variableNamesIn } from '../../model/expression.ts';
import { freeName, regroup } from '../../model/groups.ts';
import { inputShapeIds, outputShapes, partsOf } from '../../model/object-inputs.ts';
import {
  findObject,
  mapInputs,
  ownerOf,
  ownersOf,
  shapeIdsOf,
  wholeObjectsAmong,
  withIds,
  type LiveObject,
} from '../../model/objects.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { inUnit } from '../../model/unit-change.ts';
import { unitFactor, type Unit } from '../../model/units.ts';
import { valueOfVariable } from '../../model/variables.ts';
import { copiedBodies, withBodiesOn } from '../bodies/place.ts';
import { measureOf } from '../framework/arguments.ts';
import { freeObjects, withJoinsOf } from './free.ts';
import { findKind } from './kind.ts';
import { renameObject } from './naming.ts';
import { pieceName } from './pieces.ts';
import { placedObject } from './placement.ts';
import { variablesUsedBy, withExpressions } from './recipe.ts';

export function withVariablesRenamed(
  document: ModelDocument,
  names: ReadonlyMap<string, string>,
): ModelDocument {
  const rename = (text: string): string => mapVariableNames(text, (name) => names.get(name) ?? name);
  return withFields(document, {
    variables: document.variables.map(({ name, value }) => ({
      name: names.get(name) ?? name,
      value: typeof value === 'string' ? rename(value) : value,
    })),
    objects: document.objects.map((object) => withExpressions(object, rename)),
  });
}

function scaledLengths(argument: unknown, factor: number, unit: Unit): unknown {
  if (Array.isArray(argument))
    return argument.map((entry, at) =>
      at === 3 && argument.length === 4 && !Array.isArray(entry) ? entry : scaledLengths(entry, factor, unit),
    );
  if (typeof argument === 'object' && argument !== null && 'near' in argument)
    return { ...argument, near: scaledLengths(argument.near, factor, unit) };
  return typeof argument === 'number'
    ? argument * factor
    : typeof argument === 'string'
      ? `(${argument})${unit}`
      : argument;
}

/** The same real sizes in another unit, recipes included. An expression is marked with the unit it was written in. */
export function withUnit(document: ModelDocument, unit: Unit): ModelDocument {
  if (unit === document.unit) return document;
  const factor = unitFactor(document.unit, unit);
  const rescaled = (matrix: Affine): Affine =>
    frameMatrix(
      scale(mapPoint(matrix, ORIGIN), factor),
      [0, 1, 2].map((column) => [matrix[0][column], matrix[1][column], matrix[2][column]]),
    );
  const objects = document.objects.map((object): LiveObject => {
    const entries = Object.entries(object.arguments).map(([key, argument]) => {
      const parameter = findKind(object.command)?.parameters[key];
      return [
        key,
        parameter && measureOf(parameter) === 'length'
          ? scaledLengths(argument, factor, document.unit)
          : argument,
      ];
    });
    const { placement, inputPlacement } = object;
    return {
      ...object,
      arguments: Object.fromEntries(entries),
      ...(placement && { placement: rescaled(placement) }),
      ...(inputPlacement && { inputPlacement: rescaled(inputPlacement) }),
    };
  });
  return withFields(inUnit(document, unit), { objects });
}

/** A document that is about to be merged into another, with the names of its objects and variables made distinct. */
export function withDistinctNames(added: ModelDocument, into: ModelDocument): ModelDocument {
  const taken = new Set([...into.variables, ...added.variables].map(({ name }) => name));
  const names = new Map<string, string>();
  for (const { name } of added.variables) {
    const isRival =
      into.variables.some((own) => own.name === name) &&
      valueOfVariable(into, name) !== valueOfVariable(added, name);
    for (let number = 2; isRival && !names.has(name); number++)
      if (!taken.has(`${name}${number}`)) taken.add(names.set(name, `${name}${number}`).get(name) as string);
  }
  return added.objects.reduce(
    (document, { id, name }) => {
      if (freeName(into, name) === name) return document;
      const both = { ...into, objects: [...into.objects, ...document.objects] };
      return renameObject(document, findObject(document, id) as LiveObject, freeName(both, name));
    },
    withVariablesRenamed(added, names),
  );
}

/** Some shapes as a document of their own. Whole objects stay live, and bring their inputs and variables along. */
export function extractShapes(source: ModelDocument, shapes: readonly Shape[]): ModelDocument {
  const kept = new Set(wholeFaces(source, shapes).map(({ id }) => id));
  const live = new Set(wholeObjectsAmong(source, [...kept]));
  for (const object of live) {
    for (const id of inputShapeIds(source, object)) {
      const owner = ownerOf(source, id);
      if (owner && !live.has(owner)) for (const output of shapeIdsOf(owner)) kept.add(output);
      if (owner) live.add(owner);
      kept.add(id);
    }
  }
  const document = freeObjects(
    source,
    ownersOf(source, [...kept]).filter((object) => !live.has(object)),
  );
  const part = removeShapes(
    document,
    allShapes(document).flatMap(({ id }) => (kept.has(id) ? [] : id)),
  );
  const used = new Set(part.objects.flatMap((object) => [...variablesUsedBy(object)]));
  for (const name of used)
    for (const other of variableNamesIn(
      String(part.variables.find((each) => each.name === name)?.value ?? ''),
    ))
      used.add(other);
  return withFields(part, {
    images: [],
    meshes: [],
    pins: [],
    mirrors: [],
    variables: part.variables.filter(({ name }) => used.has(name)),
  });
}

/** Appends moved copies. That of a whole object is live, and is made from the copies of its inputs if all have one. */
export function duplicateShapes(start: ModelDocument, chosen: readonly Shape[], by: Vec3): Addition {
  const shapes = wholeFaces(start, chosen);
  const originals = wholeObjectsAmong(
    start,
    shapes.map(({ id }) => id),
  ).filter(({ givesWay }) => !givesWay);
  const copyIds = new Map(originals.map(({ id }, at) => [id, start.nextId + at]));
  const source = withJoinsOf(
    start,
    shapes.filter(({ id }) => !copyIds.has(ownerOf(start, id)?.id ?? 0)),
  );
  const copied = copyShapes(withFields(start, { nextId: start.nextId + originals.length }), shapes, {
    source,
    place: (shape) => ({ ...shape, points: shape.points.map((value, at) => value + by[at % 3]) }),
  });
  shapes.forEach(({ id }, at) => copyIds.set(id, copied.ids[at]));
  const copyOf = (id: Id): Id => copyIds.get(id) ?? id;
  const bodies = copiedBodies(start, shapes, copied.ids, frameMatrix(by));
  let document = withBodiesOn(copied.document, [], bodies);
  // The copy of a body is picked apart from the original.
  for (const body of bodies)
    document = regroup(
      document,
      patchIdsOf(body).map((id) => shapeOf(document, id)),
      freeName(document, body.name),
    );
  for (const original of originals) {
    const withInputs = inputShapeIds(start, original).every((id) => copyIds.has(id));
    const plain = mapInputs(original, (input) =>
      withInputs && 'object' in input && !copyIds.has(input.object) ? partsOf(start, input) : [input],
    );
    const name = freeName(document, original.name);
    const copy = { ...withIds(plain, copyOf), name, ...(!withInputs && { inputs: original.inputs }) };
    const named = outputShapes(document, copy).map((shape, at, all) => ({
      ...shape,
      name: pieceName(name, at, all.length),
    }));
    document = regroup(document, named, named.length > 1 ? name : undefined);
    document = withFields(document, {
      objects: [...document.objects, placedObject(start, copy, frameMatrix(by), withInputs) ?? copy],
    });
  }
  return { document, ids: copied.ids };
}
