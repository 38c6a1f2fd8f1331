import { pointIndex, pointPlace, rowCount, rowLength, sameLayout, type Layout } from '../../bezier/net.ts';
import { distance, pointAt } from '../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields } from '../../model/edit.ts';
import type { PointRef } from '../../model/references.ts';
import { Conflict } from '../conflict.ts';
import { fixedPointsOf, type Edit } from './edit-context.ts';
import { pinsOn } from '../lookup.ts';

export function distinctPoints(points: readonly PointRef[]): PointRef[] {
  return [...new Map(points.map((point) => [`${point.shape} ${point.index}`, point])).values()];
}

/** A control point's Greville abscissae: the (u, v) at which its basis function is largest. */
export function grevilleOf(layout: Layout, index: number): [number, number] {
  const [i, j] = pointPlace(layout, index);
  return [i / (rowCount(layout) - 1), j / (rowLength(layout, 0) - 1 || 1)];
}

export function pointNearest(layout: Layout, [u, v]: readonly [number, number]): number {
  const i = Math.round(u * (rowCount(layout) - 1));
  return pointIndex(
    layout,
    i,
    Math.min(rowLength(layout, i) - 1, Math.round(v * (rowLength(layout, 0) - 1))),
  );
}

/**
 * Refuses an edit that holds a pinned point somewhere else, and puts back any other that it has moved. Where
 * a shape has another degree, its pins pass to the nearest points of the new net.
 */
export function carryPins({ before, after, changed }: Edit, held: readonly PointRef[]): ModelDocument {
  const carried = new Map<PointRef, PointRef>();
  const moved: PointRef[] = [];
  for (const id of changed) {
    for (const pin of pinsOn(after.pins, id)) {
      if (!pinsOn(before.pins, id).includes(pin)) continue;
      const [old, now] = [shapeOf(before, id), shapeOf(after, id)];
      if (!sameLayout(old, now))
        carried.set(pin, { shape: id, index: pointNearest(now, grevilleOf(old, pin.index)) });
      else if (distance(pointAt(old.points, pin.index), pointAt(now.points, pin.index)) > 0) moved.push(pin);
    }
  }
  const placed = moved.length > 0 ? fixedPointsOf(held) : undefined;
  const pins = moved.filter(({ shape, index }) => placed?.get(shape)?.has(index));
  if (pins.length > 0) throw new Conflict('contradiction', { pins }, after);
  const restored = [...fixedPointsOf(moved)].map(([id, indices]) => {
    const [old, now] = [shapeOf(before, id), shapeOf(after, id)];
    return {
      ...now,
      points: now.points.map((value, at) => (indices.has(Math.floor(at / 3)) ? old.points[at] : value)),
    };
  });
  const document = restored.length > 0 ? updateShapes(after, restored) : after;
  if (carried.size === 0) return document;
  return withFields(document, { pins: distinctPoints(after.pins.map((pin) => carried.get(pin) ?? pin)) });
}
