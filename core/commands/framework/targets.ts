import { z } from 'zod';
import { EDGE_NAMES, edgesOf, type EdgeName } from '../../bezier/edges.ts';
import { pointIndex, pointPlace, rowCount, rowLength } from '../../bezier/net.ts';
import { placeOf, shapeOf, type ModelDocument } from '../../model/document.ts';
import type { EdgeRef, PointRef } from '../../model/references.ts';
import type { Curve, Id, Patch, Shape } from '../../model/shapes.ts';
import { alternatives, counted, quoted } from '../../support/text.ts';
import { CommandError, type Parameter } from './command.ts';
import { optional, type Described } from './parameters.ts';

/** How a script names a patch or a curve: by its name, or by its position from 0. */
export type ShapeName = string | number;

export type ShapeTarget = { readonly patch?: ShapeName; readonly curve?: ShapeName };
export type PointTarget = ShapeTarget & { readonly point: number | readonly number[] };
export type EdgeTarget = ShapeTarget & { readonly edge: EdgeName };

const shapeName = z.union([z.int().min(0), z.string()], { error: 'expected a name or a position from 0' });
const shapeNames = z.union([shapeName, z.array(shapeName)], {
  error: 'expected a name, a position from 0, or a list of them',
});
const shapeFields = { patch: shapeName.optional(), curve: shapeName.optional() };
export const placeSchema = z.union([z.int().min(0), z.array(z.int().min(0)).min(1).max(2)], {
  error: 'expected [i, j] on a patch, or i on a curve',
});
export const pointTargetSchema = z.strictObject({ ...shapeFields, point: placeSchema });
export const edgeTargetSchema = z.strictObject({ ...shapeFields, edge: z.enum(EDGE_NAMES) });

function named<Found extends Shape>(shapes: readonly Found[], noun: string, name: ShapeName): Found {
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
  if (patch !== undefined && curve === undefined) return named(document.patches, 'patch', patch);
  if (curve !== undefined && patch === undefined) return named(document.curves, 'curve', curve);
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
  if (!edgesOf(shape).includes(target.edge)) {
    throw new CommandError(
      `${quoted(shape.name)} has no edge ${target.edge}; use ${alternatives(edgesOf(shape))}.`,
    );
  }
  return { shape: shape.id, edge: target.edge };
}

/** The inverses of the three above: how a script names what the user picked. */
export function shapeTarget(id: Id, document: ModelDocument): ShapeTarget {
  const place = placeOf(document, id);
  return place?.list === 'curves' ? { curve: place.position } : { patch: place?.position };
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
): Parameter<Value, Written> {
  return { label, description, schema, control: { type: 'none' }, resolve };
}

/** In a list of shapes, a name that no shape has may be a group's, and stands for its members. */
function allNamed<Found extends Shape>(
  shapes: readonly Found[],
  noun: string,
  names: ShapeName | ShapeName[],
  { groups }: ModelDocument,
): Found[] {
  const found = [names].flat().flatMap((name) => {
    const isFree = typeof name === 'string' && !shapes.some((shape) => shape.name === name);
    const ids = new Set(isFree ? groups.filter((group) => group.name === name).map(({ id }) => id) : []);
    const members = ids.size > 0 ? shapes.filter(({ group }) => group !== undefined && ids.has(group)) : [];
    return members.length > 0 ? members : [named(shapes, noun, name)];
  });
  return [...new Set(found)];
}

export const patchesParameter: Parameter<Patch[], ShapeName | ShapeName[]> = targetParameter(
  { label: 'Patches', description: 'A patch, a group, or a list of them.' },
  shapeNames,
  (names, document) => allNamed(document.patches, 'patch', names, document),
);

export const curvesParameter: Parameter<Curve[], ShapeName | ShapeName[]> = targetParameter(
  { label: 'Curves', description: 'A curve, a group, or a list of them.' },
  shapeNames,
  (names, document) => allNamed(document.curves, 'curve', names, document),
);

/** `patch` and `curve`, for a command that takes either or both. Read them with `chosenShapes`. */
export const shapeParameters = { patch: optional(patchesParameter), curve: optional(curvesParameter) };

export function chosenShapes(values: { patch: Patch[] | undefined; curve: Curve[] | undefined }): Shape[] {
  const shapes = [...(values.patch ?? []), ...(values.curve ?? [])];
  if (shapes.length === 0) throw new CommandError('Give a "patch" or a "curve".');
  return shapes;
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
  return targetParameter(described, edgeTargetSchema, resolveEdge);
}

export function edgesParameter(described: Described<never>): Parameter<EdgeRef[], EdgeTarget[]> {
  return targetParameter(described, z.array(edgeTargetSchema).min(1), (targets, document) =>
    targets.map((target) => resolveEdge(target, document)),
  );
}
