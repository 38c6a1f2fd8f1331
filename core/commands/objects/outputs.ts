// Puts the pieces of a rebuild in the place of an object's outputs. A piece whose key was there before keeps its
// id, name, colour, wall and joins.
import type { EdgeName } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { flipped } from '../../construct/surfaces/nets.ts';
import { carryConstraints } from '../../joins/carry/carry.ts';
import { reorientedPiece } from '../../joins/carry/pieces.ts';
import { edgeKey } from '../../joins/make/declare.ts';
import type { Affine } from '../../math/affine.ts';
import { constraintsWithout, type Join } from '../../model/constraints.ts';
import { allShapes, findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields, withShapes } from '../../model/edit.ts';
import { openEdgesAmong, outputShapes } from '../../model/object-inputs.ts';
import {
  findObject,
  mapInputs,
  outputOf,
  shapeIdsOf,
  withObjects,
  type Input,
  type LiveObject,
} from '../../model/objects.ts';
import type { EdgeRef } from '../../model/references.ts';
import { attributesOf, netOf, withNet, type Shape, type ShapeAttributes } from '../../model/shapes.ts';
import type { ObjectPiece } from './kind.ts';
import { isPieceName, outputFor, pieceName, placedGeometry, sameGeometry } from './pieces.ts';

const TURNED: Partial<Record<EdgeName, EdgeName>> = { u0: 'u1', u1: 'u0' };

/** Reverses u on the outputs that the rebuild has flipped, so that joins and inputs on their edges go along. */
function withFlips(
  document: ModelDocument,
  object: LiveObject,
  pieces: readonly ObjectPiece[],
): ModelDocument {
  const flags = new Map(pieces.map(({ key, flipped: flag }) => [key, Boolean(flag)]));
  const turned = object.outputs.filter(({ key, flipped: flag }) => flags.get(key) === !flag);
  if (turned.length === 0) return document;
  const shapes = turned
    .map(({ shape }) => shapeOf(document, shape))
    .map((shape) => withNet(shape, flipped(netOf(shape) as TensorNet)));
  const carried = carryConstraints(
    document,
    updateShapes(document, shapes),
    new Map(shapes.map(({ id }) => [id, [reorientedPiece(id, 'tensor', 'u')]])),
  );
  const keys = new Set([undefined, ...turned.map(({ key }) => key)]);
  const follow = (input: Input): Input[] => {
    const edge = input.edge && TURNED[input.edge];
    return [
      edge && 'object' in input && input.object === object.id && keys.has(input.key)
        ? { ...input, edge }
        : input,
    ];
  };
  return withFields(carried, { objects: carried.objects.map((each) => mapInputs(each, follow)) });
}

/** The shapes for the pieces, in their order, and the ids and the group that the new ones need. */
function shapesFor(
  document: ModelDocument,
  object: LiveObject,
  pieces: readonly ObjectPiece[],
): { shapes: Shape[]; fields: Pick<ModelDocument, 'nextId' | 'groups'> } {
  const olds = new Map(object.outputs.map(({ key, shape }) => [key, shapeOf(document, shape)]));
  let { nextId, groups } = document;
  let sibling: ShapeAttributes = shapeOf(document, object.outputs[0].shape);
  const grouping = object.outputs.length === 1 &&
    pieces.length > 1 &&
    sibling.group === undefined && { group: nextId++ };
  if (grouping) groups = [...groups, { id: grouping.group, name: object.name }];
  const shapes = pieces.map((piece, at): Shape => {
    const [old, geometry] = [olds.get(piece.key), placedGeometry(piece, object.placement)];
    const isKept = old !== undefined && (old.kind === 'curve') === (geometry.kind === 'curve');
    const name =
      isKept && !isPieceName(old.name, object.name) ? old.name : pieceName(object.name, at, pieces.length);
    sibling = isKept ? attributesOf(old) : { ...attributesOf(sibling as Shape), ...piece.look, id: nextId++ };
    return isKept && !grouping && name === old.name && sameGeometry(old, geometry)
      ? old
      : { ...sibling, ...grouping, ...geometry, name };
  });
  return { shapes, fields: { nextId, groups } };
}

/** The outputs stand together, where the first of them stood, as they would after a fresh build. */
function withShapesReplaced(
  document: ModelDocument,
  object: LiveObject,
  pieces: readonly ObjectPiece[],
): ModelDocument {
  const { shapes, fields } = shapesFor(document, object, pieces);
  const olds = new Set(shapeIdsOf(object));
  const lists = (['patches', 'curves'] as const).flatMap((list): Shape[] => {
    const all: readonly Shape[] = document[list];
    const others = all.filter(({ id }) => !olds.has(id));
    const first = all.findIndex(({ id }) => olds.has(id));
    const at = first < 0 ? others.length : first;
    return [
      ...others.slice(0, at),
      ...shapes.filter(({ kind }) => (kind === 'curve') === (list === 'curves')),
      ...others.slice(at),
    ];
  });
  const outputs = pieces.map((piece, at) => outputFor(piece, shapes[at].id));
  const present = findObject(document, object.id) ?? object;
  return withObjects(withFields(withShapes(document, lists, fields.nextId), fields), [
    { ...present, outputs },
  ]);
}

/**
 * Finds an edge of the old outputs among the new. An open edge at the end of a row stays at the end when the row
 * grows or shrinks: it passes to the newly open edge whose key differs in one place.
 */
function edgeFinder(
  before: ModelDocument,
  old: LiveObject,
  after: ModelDocument,
  now: LiveObject,
): (edge: EdgeRef) => EdgeRef | undefined {
  let open: Set<string>[] | undefined;
  const openIn = (document: ModelDocument, object: LiveObject): Set<string> =>
    new Set(openEdgesAmong(document, outputShapes(document, object)).map(edgeKey));
  return (ref) => {
    const [wasOpen, isOpen] = (open ??= [openIn(before, old), openIn(after, now)]);
    if (isOpen.has(edgeKey(ref)) || !wasOpen.has(edgeKey(ref))) return findShape(after, ref.shape) && ref;
    const place = (outputOf(before, ref.shape)?.key ?? '').split(/[./]/);
    const heirs = now.outputs.filter(({ key, shape }) => {
      const [other, edge] = [key.split(/[./]/), edgeKey({ shape, edge: ref.edge })];
      return (
        isOpen.has(edge) &&
        !wasOpen.has(edge) &&
        other.length === place.length &&
        other.filter((part, at) => part !== place[at]).length === 1
      );
    });
    const isInRow = place.length > 1 || shapeOf(before, ref.shape).kind === 'curve';
    return isInRow && heirs.length === 1 ? { ...ref, shape: heirs[0].shape } : undefined;
  };
}

/** Passes joins and inputs on to the new outputs, and drops the constraints whose shapes are gone. */
function withReferencesCarried(before: ModelDocument, old: LiveObject, after: ModelDocument): ModelDocument {
  const now = findObject(after, old.id) as LiveObject;
  const find = edgeFinder(before, old, after, now);
  const olds = new Map(old.outputs.map(({ key, shape }) => [key, shape]));
  const ids = new Set(olds.values());
  const joins = after.joins.flatMap((join): Join[] => {
    const [a, b] = [join.a, join.b].map((side) => (ids.has(side.shape) ? find(side) : side));
    return a && b ? [a === join.a && b === join.b ? join : { ...join, a, b }] : [];
  });
  const follow = (input: Input): Input[] => {
    const shape =
      'object' in input && input.object === old.id && input.key !== undefined
        ? olds.get(input.key)
        : undefined;
    const heir = shape !== undefined && input.edge ? find({ shape, edge: input.edge }) : undefined;
    return [
      heir && heir.shape !== shape
        ? { object: old.id, key: outputOf(after, heir.shape)?.key, edge: heir.edge }
        : input,
    ];
  };
  const used = new Set(allShapes(after).map(({ group }) => group));
  return withFields(after, {
    ...constraintsWithout({ ...after, joins }, new Set([...ids].filter((id) => !findShape(after, id)))),
    groups: after.groups.filter(({ id }) => used.has(id)),
    objects: after.objects.map((each) => mapInputs(each, follow)),
  });
}

/** The pieces that were found to be as their outputs are. A kind may give the same ones for each frame of a drag. */
const unchanged = new WeakMap<object, { readonly shape: Shape; readonly placement: Affine | undefined }>();

/** Gives an object these pieces. An output whose geometry is as it was stays the same object. */
export function withPieces(
  document: ModelDocument,
  object: LiveObject,
  pieces: readonly ObjectPiece[],
): ModelDocument {
  const olds = outputShapes(document, object);
  const isSameLayout =
    pieces.length === olds.length &&
    pieces.every(({ key, flipped: flag, geometry }, at) => {
      const output = object.outputs[at];
      return (
        key === output.key &&
        !flag === !output.flipped &&
        (geometry === olds[at] || geometry.kind === olds[at].kind)
      );
    });
  if (!isSameLayout) {
    const turned = withFlips(document, object, pieces);
    return withReferencesCarried(turned, object, withShapesReplaced(turned, object, pieces));
  }
  const changed: Shape[] = [];
  pieces.forEach((piece, at) => {
    const old = olds[at];
    if (piece.geometry === old && !object.placement) return;
    const known = unchanged.get(piece.geometry);
    if (known?.shape === old && known.placement === object.placement) return;
    const geometry = placedGeometry(piece, object.placement);
    if (sameGeometry(old, geometry))
      unchanged.set(piece.geometry, { shape: old, placement: object.placement });
    else changed.push({ ...(old.weights || old.q ? attributesOf(old) : old), ...geometry } as Shape);
  });
  return changed.length > 0 ? updateShapes(document, changed) : document;
}
