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
    if (!old || !sameLayout(old, shape)) continue;
    const [was, own] = [old.points, placed.get(id)];
    for (let at = 0; at < points.length; at += 3) {
      const stays =
        points[at] === was[at] && points[at + 1] === was[at + 1] && points[at + 2] === was[at + 2];
      if (!stays && !own?.has(at / 3)) followers.push({ shape: id, index: at / 3 });
    }
  }
  return followers;
}
