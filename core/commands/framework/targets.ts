import { z } from 'zod';
import { EDGE_NAMES, edgesOf, type EdgeName } from '../../bezier/edges.ts';
import { pointIndex, pointPlace, rowCount, rowLength } from '../../bezier/net.ts';
import { faceAt } from '../../model/bodies.ts';
import {
  allShapes,
  findShape,
  placeOf,
  shapeOf,
  type Group,
  type ModelDocument,
} from '../../model/document.ts';
import { idSchema } from '../../model/field-schemas.ts';
import { outputShapes } from '../../model/object-inputs.ts';
import type { EdgeRef, PointRef } from '../../model/references.ts';
import type { Curve, Id, Patch, Shape } from '../../model/shapes.ts';
import { alternatives, counted, quoted } from '../../support/text.ts';
import { CommandError, type Parameter } from './command.ts';
import { optional, type Described } from './parameters.ts';

/** How a script names a patch or a curve: by its name, by its position from 0, or by its id. */
export type ShapeName = string | number | { readonly id: Id };

export type ShapeTarget = { readonly patch?: ShapeName; readonly curve?: ShapeName };
export type PointTarget = ShapeTarget & { readonly point: number | readonly number[] };
export type EdgeTarget = ShapeTarget & { readonly edge: EdgeName };

export const byIdSchema = z.strictObject({ id: idSchema });
export const shapeName = z.union([z.int().min(0), z.string(), byIdSchema], {
  error: 'expected a name, a position from 0 or {"id": n}',
});
const shapeNames = z.union([shapeName, z.array(shapeName)], {
  error: 'expected a name, a position from 0, {"id": n}, or a list of them',
});
const shapeFields = { patch: shapeName.optional(), curve: shapeName.optional() };
export const placeSchema = z.union([z.int().min(0), z.array(z.int().min(0)).min(1).max(2)], {
  error: 'expected [i, j] on a patch, or i on a curve',
});
export const pointTargetSchema = z.strictObject({ ...shapeFields, point: placeSchema });
export const edgeTargetSchema = z.strictObject({ ...shapeFields, edge: z.enum(EDGE_NAMES) });

type Noun = 'patch' | 'curve';

function isA(noun: Noun, shape: Shape | undefined): shape is Shape {
  return shape !== undefined && (shape.kind === 'curve') === (noun === 'curve');
}

function named(document: ModelDocument, noun: Noun, name: ShapeName): Shape {
  const shapes: readonly Shape[] = noun === 'curve' ? document.curves : document.patches;
  if (typeof name === 'object') {
    const shape = findShape(document, name.id);
    if (isA(noun, shape)) return shape;
    throw new CommandError(`There is no ${noun} with the id ${name.id}.`);
  }
  if (typeof name === 'number') {
    if (name < shapes.length) return shapes[name];
    throw new CommandError(
      `There is no ${noun} ${name}: the model has ${counted(shapes.length, noun)}, counted from 0.`,
    );
  }
  const found = shapes.filter((shape) => shape.name === name);
  if (found.length === 1) return found[0];
  throw new CommandError(
    found.length === 0
      ? `There is no ${noun} named ${quoted(name)}.`
      : `${counted(found.length, noun)} are named ${quoted(name)}; give a position instead.`,
  );
}

export function resolveShape({ patch, curve }: ShapeTarget, document: ModelDocument): Shape {
  if (patch !== undefined && curve === undefined) return named(document, 'patch', patch);
  if (curve !== undefined && patch === undefined) return named(document, 'curve', curve);
  throw new CommandError('Give either "patch" or "curve".');
}

export function resolvePoint(target: PointTarget, document: ModelDocument): PointRef {
  const shape = resolveShape(target, document);
  const place = [target.point].flat();
  const [i, j = 0] = place;
  if (place.length !== (shape.kind === 'curve' ? 1 : 2) || i >= rowCount(shape) || j >= rowLength(shape, i)) {
    const degree = [shape.degree].flat().join(' × ');
    throw new CommandError(`${quoted(shape.name)}, of degree ${degree}, has no point [${place.join(', ')}].`);
  }
  return { shape: shape.id, index: pointIndex(shape, i, j) };
}

export function resolveEdge(target: EdgeTarget, document: ModelDocument): EdgeRef {
  const shape = resolveShape(target, document);
  if (faceAt(document, shape.id))
    throw new CommandError(
      `${quoted(shape.name)} is part of a trimmed face, which has its edges elsewhere. Give them as "trims", or untrim it.`,
    );
  if (!edgesOf(shape).includes(target.edge)) {
    throw new CommandError(
      `${quoted(shape.name)} has no edge ${target.edge}; use ${alternatives(edgesOf(shape))}.`,
    );
  }
  return { shape: shape.id, edge: target.edge };
}

/** The inverses of the three above: how a step names what the user picked, whatever comes to stand before it. */
export function shapeTarget(id: Id, document: ModelDocument): ShapeTarget {
  return placeOf(document, id)?.list === 'curves' ? { curve: { id } } : { patch: { id } };
}

export function pointTarget({ shape: id, index }: PointRef, document: ModelDocument): PointTarget {
  const shape = shapeOf(document, id);
  return { ...shapeTarget(id, document), point: shape.kind === 'curve' ? index : pointPlace(shape, index) };
}

export function edgeTarget({ shape, edge }: EdgeRef, document: ModelDocument): EdgeTarget {
  return { ...shapeTarget(shape, document), edge };
}

/** A parameter that the app fills from the selection. */
export function targetParameter<Written, Value>(
  { label, description }: Described<never>,
  schema: z.ZodType<Written>,
  resolve: (written: Written, document: ModelDocument) => Value,
  refersTo: Parameter['refersTo'] = 'other',
): Parameter<Value, Written> {
  return { label, description, schema, control: { type: 'none' }, refersTo, resolve };
}

/** The shapes of the groups and objects that have this name or id. */
function membersOf(document: ModelDocument, name: Exclude<ShapeName, number>): Shape[] {
  const isMeant = (each: Group): boolean =>
    typeof name === 'string' ? each.name === name : each.id === name.id;
  const groups = new Set(document.groups.filter(isMeant).map(({ id }) => id));
  return [
    ...document.objects.filter(isMeant).flatMap((object) => outputShapes(document, object)),
    ...(groups.size > 0
      ? allShapes(document).filter(({ group }) => group !== undefined && groups.has(group))
      : []),
  ];
}

/** In a list of shapes, a name or an id that no shape has may be an object's or a group's, and stands for its members. */
function allNamed(document: ModelDocument, noun: Noun, names: ShapeName | ShapeName[]): Shape[] {
  const shapes: readonly Shape[] = noun === 'curve' ? document.curves : document.patches;
  const found = [names].flat().flatMap((name) => {
    const isShape =
      typeof name === 'number' ||
      (typeof name === 'string' ? shapes.some((shape) => shape.name === name) : findShape(document, name.id));
    const members = isShape ? [] : membersOf(document, name).filter((shape) => isA(noun, shape));
    return members.length > 0 ? members : [named(document, noun, name)];
  });
  return [...new Set(found)];
}

export const patchesParameter: Parameter<Patch[], ShapeName | ShapeName[]> = targetParameter(
  { label: 'Patches', description: 'A patch, an object, a group, or a list of them.' },
  shapeNames,
  (names, document) => allNamed(document, 'patch', names) as Patch[],
  'patches',
);

export const curvesParameter: Parameter<Curve[], ShapeName | ShapeName[]> = targetParameter(
  { label: 'Curves', description: 'A curve, an object, a group, or a list of them.' },
  shapeNames,
  (names, document) => allNamed(document, 'curve', names) as Curve[],
  'curves',
);

/** `patch` and `curve`, for a command that takes either or both. Read them with `chosenShapes`. */
export const shapeParameters = { patch: optional(patchesParameter), curve: optional(curvesParameter) };

export function chosenShapes(values: { patch: Patch[] | undefined; curve: Curve[] | undefined }): Shape[] {
  const shapes = [...(values.patch ?? []), ...(values.curve ?? [])];
  if (shapes.length === 0) throw new CommandError('Give a "patch" or a "curve".');
  return shapes;
}

/** The inverse of `chosenShapes`. */
export function bySort(shapes: readonly Shape[]): { patch: Patch[] | undefined; curve: Curve[] | undefined } {
  const [patch, curve] = [
    shapes.filter((shape) => shape.kind !== 'curve'),
    shapes.filter((shape) => shape.kind === 'curve'),
  ];
  return { patch: patch.length > 0 ? patch : undefined, curve: curve.length > 0 ? curve : undefined };
}

export function onlyShape(values: Parameters<typeof chosenShapes>[0]): Shape {
  const [shape, ...others] = chosenShapes(values);
  if (others.length > 0) throw new CommandError('Give one patch or one curve.');
  return shape;
}

export const pointsParameter: Parameter<PointRef[], PointTarget[]> = targetParameter(
  {
    label: 'Points',
    description: 'Control points, each as `{"patch": 0, "point": [2, 1]}` or `{"curve": 0, "point": 2}`.',
  },
  z.array(pointTargetSchema).min(1),
  (targets, document) => targets.map((target) => resolvePoint(target, document)),
);

export function edgeParameter(described: Described<never>): Parameter<EdgeRef, EdgeTarget> {
  return targetParameter(described, edgeTargetSchema, resolveEdge, 'edge');
}

export function edgesParameter(described: Described<never>): Parameter<EdgeRef[], EdgeTarget[]> {
  return targetParameter(
    described,
    z.array(edgeTargetSchema).min(1),
    (targets, document) => targets.map((target) => resolveEdge(target, document)),
    'edges',
  );
}
