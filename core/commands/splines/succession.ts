// Puts a spline in the place of a grid of shapes. Keys count pieces, so they cannot tell which new piece lies where
// an old one lay; the common parameters do. Ids, colours, walls, joins and inputs are passed on by those.
import type { Corners, Uv } from '../../bezier/split-triangle.ts';
import { boundariesOf } from '../../construct/splines/axis.ts';
import type { Pair, Spline } from '../../construct/splines/spline.ts';
import { SPLINE_TOLERANCES } from '../../construct/splines/tolerances.ts';
import { carryConstraints } from '../../joins/carry/carry.ts';
import { boxCorners, type Piece } from '../../joins/carry/pieces.ts';
import { seamKey } from '../../joins/make/declare.ts';
import { NO_CONSTRAINTS, type Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields } from '../../model/edit.ts';
import { outputShapes, partsOf } from '../../model/object-inputs.ts';
import { findObject, mapInputs, withObjects, type Input, type LiveObject } from '../../model/objects.ts';
import { appearanceOf, type Id, type Shape } from '../../model/shapes.ts';
import { withPieces } from '../objects/outputs.ts';
import { keyedPieces, netsOfSpline } from './pieces.ts';

/** A shape in a grid, and how it is turned there: the grid's directions are reversed first, and then swapped. */
export interface Cell {
  readonly shape: Id;
  readonly reversed: Pair<boolean>;
  readonly swapped: boolean;
}

export interface Predecessors {
  readonly cells: readonly (readonly Cell[])[];
  /** The spline's parameters where each row and each column of cells starts, and the last one ends. */
  readonly boundaries: Pair<readonly number[]>;
}

/** An old and a new stretch of one direction that lie on each other. */
interface Overlap {
  readonly old: number;
  readonly now: number;
  /** Where the new one starts and ends, with the old one running from 0 to 1. */
  readonly ends: Pair<number>;
  readonly length: number;
}

/** The longest come first. */
function overlapsOf(olds: readonly number[], news: readonly number[], closed: boolean): Overlap[] {
  const period = olds[olds.length - 1] - olds[0];
  const overlaps: Overlap[] = [];
  for (const shift of closed ? [-period, 0, period] : [0])
    for (let old = 0, now = 0; old + 1 < olds.length && now + 1 < news.length;) {
      const [from, to, start, end] = [olds[old], olds[old + 1], news[now] + shift, news[now + 1] + shift];
      const length = Math.min(to, end) - Math.max(from, start);
      if (length > SPLINE_TOLERANCES.sameKnot * Math.min(to - from, end - start))
        overlaps.push({ old, now, length, ends: [(start - from) / (to - from), (end - from) / (to - from)] });
      if (to < end) old++;
      else now++;
    }
  return overlaps.sort((a, b) => b.length - a.length);
}

function cornersIn({ reversed, swapped }: Cell, inU: Overlap, inV: Overlap): Corners {
  const [origin, atU, atV] = boxCorners(inU.ends, inV.ends).map((corner): Uv => {
    const [u, v] = corner.map((t, way) => (reversed[way] ? 1 - t : t));
    return swapped ? [v, u] : [u, v];
  });
  return [origin, atU, atV];
}

/** With the colour, the finish and the wall of a cell's shape. A wall stays on its side when the patch is turned over. */
function lookingLike(
  shape: Shape,
  document: ModelDocument,
  { shape: source, reversed, swapped }: Cell,
): Shape {
  const model = shapeOf(document, source);
  const { color, finish, thickness: own } = model;
  const thickness = own && (reversed[0] !== reversed[1]) !== swapped ? -own : own;
  if (shape.color === color && shape.finish === finish && shape.thickness === thickness) return shape;
  const { color: _color, finish: _finish, thickness: _thickness, ...plain } = shape;
  return { ...plain, ...appearanceOf(model), ...(thickness && { thickness }) };
}

/** A stretch that was cut and is whole again has one join, over both parts. */
function mergedJoins(joins: readonly Join[], isOwn: (shape: Id) => boolean): Join[] {
  const merged = new Map<string | Join, Join>();
  for (const join of joins) {
    const key = isOwn(join.a.shape) || isOwn(join.b.shape) ? seamKey(join) : join;
    const first = merged.get(key);
    if (!first) merged.set(key, join);
    else if (join.transition || first.a.shape !== join.a.shape) merged.set(join, join);
    else {
      const [a, b] = (['a', 'b'] as const).map((side) => {
        const ends = [first, join].flatMap((each) => each[side].span ?? [0, 1]);
        const [{ shape, edge }, span] = [join[side], [Math.min(...ends), Math.max(...ends)] as const];
        return { shape, edge, ...(span[1] - span[0] < 1 && { span }) };
      });
      merged.set(key, { ...first, a, b });
    }
  }
  return [...merged.values()];
}

/** Inputs that name the object's shapes name its outputs. All of them together are the object. */
function withOwnedInputs(user: LiveObject, { id, outputs }: LiveObject): LiveObject {
  const keys = new Map(outputs.map(({ key, shape }) => [shape, key]));
  const isOwn = (input: Input): input is Input & { shape: Id } => 'shape' in input && keys.has(input.shape);
  if (!Object.values(user.inputs).flat().some(isOwn)) return user;
  const inputs = Object.entries(user.inputs).map(([parameter, list]) => {
    const isWhole =
      new Set(list.filter(isOwn).flatMap(({ shape, edge }) => (edge ? [] : shape))).size === keys.size;
    const owned = list.map((input): Input => {
      if (!isOwn(input)) return input;
      const { shape, edge } = input;
      return { object: id, ...((edge || !isWhole) && { key: keys.get(shape) }), ...(edge && { edge }) };
    });
    return [parameter, [...new Map(owned.map((input) => [JSON.stringify(input), input])).values()]];
  });
  return { ...user, inputs: Object.fromEntries(inputs) };
}

/**
 * `object` has the spline's recipe, and the id under which the document holds the cells' shapes as its outputs.
 * The joins between those, their poles and their pins go. Joins to other shapes are carried, whether or not they hold.
 */
export function withSuccessor(
  document: ModelDocument,
  object: LiveObject,
  spline: Spline,
  { cells, boundaries }: Predecessors,
): ModelDocument {
  const [inU, inV] = spline.axes.map((axis, way) =>
    overlapsOf(boundaries[way], boundariesOf(axis), axis.closed),
  );
  const nets = netsOfSpline(spline);
  const pieces = keyedPieces(nets);
  const pairs = inU.flatMap((u) =>
    inV.map((v) => ({ u, v, cell: cells[u.old][v.old], piece: u.now * nets[0].length + v.now })),
  );
  // Each piece looks like the shape that it has most in common with, and the first such piece takes its id.
  const [sources, heirs] = [new Map<number, Cell>(), new Map<Id, string>()];
  for (const { cell, piece } of pairs) {
    if (sources.has(piece)) continue;
    sources.set(piece, cell);
    if (!heirs.has(cell.shape)) heirs.set(cell.shape, pieces[piece].key);
  }
  const rekeyed = {
    ...object,
    outputs: object.outputs.map(({ shape }) => ({ shape, key: heirs.get(shape) ?? `gone ${shape}` })),
  };
  const built = withPieces({ ...document, ...NO_CONSTRAINTS, objects: [rekeyed] }, rekeyed, pieces);
  const successor = findObject(built, object.id) as LiveObject;
  const placed = updateShapes(
    built,
    outputShapes(built, successor).map((shape, at) => lookingLike(shape, document, sources.get(at) as Cell)),
  );
  const parts = new Map(cells.flat().map(({ shape }): [Id, Piece[]] => [shape, []]));
  for (const { u, v, cell, piece } of pairs)
    parts.get(cell.shape)?.push({ id: successor.outputs[piece].shape, corners: cornersIn(cell, u, v) });
  const byShape = (input: Input): readonly Input[] =>
    'object' in input && input.object === object.id && input.key !== undefined
      ? partsOf(document, input)
      : [input];
  const carried = carryConstraints(
    document,
    withFields(placed, {
      objects: withObjects(document, [successor]).objects.map((each) => mapInputs(each, byShape)),
      joins: document.joins.filter(({ a, b }) => !parts.has(a.shape) || !parts.has(b.shape)),
      mirrors: document.mirrors.filter(({ a, b }) => !parts.has(a) || !parts.has(b)),
      poles: document.poles.filter(({ shape }) => !parts.has(shape)),
      pins: document.pins.filter(({ shape }) => !parts.has(shape)),
    }),
    parts,
  );
  const own = new Set(successor.outputs.map(({ shape }) => shape));
  return withFields(carried, {
    objects: carried.objects.map((each) => withOwnedInputs(each, successor)),
    joins: mergedJoins(carried.joins, (shape) => own.has(shape)),
  });
}
