import { edgeRow } from '../../bezier/edges.ts';
import { addScaled, distance, dot, length, pointAt, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { AXIS_NAMES } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import type { PointRef } from '../../model/references.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { isImmovable, joinsOn, mirrorsOn, pinsOn } from '../lookup.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { shapesOf, type Edit } from './edit-context.ts';
import { withPlanesMoved } from './mirrors.ts';

/** Whether one affine map takes each of the first lists of points to the second. */
function isAffine(old: readonly (readonly number[])[], now: readonly (readonly number[])[]): boolean {
  const [origin, image] = [pointAt(old[0], 0), pointAt(now[0], 0)];
  const axes: [from: Vec3, to: Vec3][] = [];
  /** A point's part outside the span of the axes found so far, before and after. */
  const rest = (shape: number, index: number): [Vec3, Vec3] => {
    let [from, to] = [
      subtract(pointAt(old[shape], index), origin),
      subtract(pointAt(now[shape], index), image),
    ];
    for (const [axis, mapped] of axes) {
      const share = dot(from, axis);
      [from, to] = [addScaled(from, axis, -share), addScaled(to, mapped, -share)];
    }
    return [from, to];
  };
  let [size, mappedSize] = [0, 0];
  for (;;) {
    let [farthest, reach, error] = [rest(0, 0), 0, 0];
    old.forEach((points, shape) => {
      for (let index = 0; 3 * index < points.length; index++) {
        const left = rest(shape, index);
        if (length(left[0]) > reach) [farthest, reach] = [left, length(left[0])];
        error = Math.max(error, length(left[1]));
      }
    });
    [size, mappedSize] = [Math.max(size, reach), Math.max(mappedSize, error)];
    if (axes.length === 3 || reach <= SEAM_TOLERANCES.noise * size)
      return error <= SEAM_TOLERANCES.noise * (mappedSize + length(image) + length(origin));
    axes.push([scale(farthest[0], 1 / reach), scale(farthest[1], 1 / reach)]);
  }
}

/**
 * An affine map keeps every join between the shapes that it moves, so only those at the boundary of that set
 * need checking. A mirror plane moves with its shapes, if it is still at right angles to an axis.
 */
export function withoutAffinePart(edit: Edit): Edit {
  const { before, changed, reshaped } = edit;
  if (changed.size === 0 || reshaped.size > 0) return edit;
  const pointsIn = (document: ModelDocument): Shape['points'][] =>
    [...changed].map((id) => shapeOf(document, id).points);
  if (!isAffine(pointsIn(before), pointsIn(edit.after))) return edit;
  const { document: after, holding } = withPlanesMoved(edit.after, changed);
  const isAtBoundary = (id: Id): boolean =>
    joinsOn(after.joins, id).some(({ a, b }) => !changed.has(a.shape) || !changed.has(b.shape)) ||
    mirrorsOn(after.mirrors, id).some((mirror) => !holding.has(mirror));
  const boundary = new Set([...changed].filter(isAtBoundary));
  const added = new Set(edit.added);
  after.mirrors.forEach(
    (mirror, at) => mirror !== edit.after.mirrors[at] && boundary.size > 0 && added.add(mirror),
  );
  return { ...edit, after, changed: boundary, added };
}

/** Puts held points of a centre line back into the mirror plane, which they cannot leave. */
export function keptOnCentreLines({ before, after }: Edit, held: readonly PointRef[]): ModelDocument {
  const clipped = new Map<Id, number[]>();
  for (const { shape: id, index } of after.mirrors === before.mirrors ? held : []) {
    for (const { a, b, axis } of mirrorsOn(after.mirrors, id)) {
      const [old, now] = [shapeOf(before, id), shapeOf(after, id)];
      const at = 3 * index + AXIS_NAMES.indexOf(axis);
      const isCentre = joinsOn(after.joins, id).some(
        (join) =>
          String(shapesOf(join).sort()) === String([a, b].sort()) &&
          a !== b &&
          edgeRow(old, (join.a.shape === id ? join.a : join.b).edge).includes(index),
      );
      if (!isCentre || now.points[at] === old.points[at]) continue;
      if (!clipped.has(id)) clipped.set(id, [...now.points]);
      clipped.get(id)?.splice(at, 1, old.points[at]);
    }
  }
  const shapes = [...clipped].map(([id, points]) => ({ ...shapeOf(after, id), points }));
  return shapes.length > 0 ? updateShapes(after, shapes) : after;
}

/**
 * The fallback when all held points moved by one vector: translates everything that is joined to them. That is
 * always a solution, but in a very stiff network with rounded numbers the solver can miss it.
 */
export function translatedWhole(
  { before, after }: Edit,
  held: readonly PointRef[],
): { document: ModelDocument; followers: Id[] } | undefined {
  const placeOf = (document: ModelDocument, { shape, index }: PointRef): Vec3 =>
    pointAt(shapeOf(document, shape).points, index);
  const moveOf = (point: PointRef): Vec3 => subtract(placeOf(after, point), placeOf(before, point));
  if (held.length === 0) return undefined;
  const by = moveOf(held[0]);
  const rounding = SEAM_TOLERANCES.rounding * (length(placeOf(after, held[0])) + length(by));
  if (held.some((point) => distance(moveOf(point), by) > rounding)) return undefined;
  const ids = new Set(held.map(({ shape }) => shape));
  for (const id of ids) {
    if (isImmovable(after, id) || pinsOn(after.pins, id).length + mirrorsOn(after.mirrors, id).length > 0)
      return undefined;
    for (const other of joinsOn(after.joins, id).flatMap(shapesOf)) ids.add(other);
  }
  const points = new Map(
    [...ids].map((id) => [id, shapeOf(before, id).points.map((value, at) => value + by[at % 3])]),
  );
  for (const point of held) points.get(point.shape)?.splice(3 * point.index, 3, ...placeOf(after, point));
  const shapes = [...points].map(([id, moved]) => ({ ...shapeOf(after, id), points: moved }));
  return { document: updateShapes(after, shapes), followers: [...ids] };
}
