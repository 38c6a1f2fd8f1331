import { sameLayout } from '../../bezier/net.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import type { PointRef } from '../../model/references.ts';
import { fixedPointsOf } from './edit-context.ts';

/** The control points that an edit has moved besides those it held. */
export function followersOf(
  before: ModelDocument,
  after: ModelDocument,
  held: readonly PointRef[],
): PointRef[] {
  const placed = fixedPointsOf(held);
  const followers: PointRef[] = [];
  for (const shape of changedShapes(before, after)) {
    const [old, { id, points }] = [findShape(before, shape.id), shape];
    for (let index = 0; old && 3 * index < points.length && (index > 0 || sameLayout(old, shape)); index++) {
      if (placed.get(id)?.has(index)) continue;
      if ([0, 1, 2].some((axis) => points[3 * index + axis] !== old.points[3 * index + axis]))
        followers.push({ shape: id, index });
    }
  }
  return followers;
}
