import { sharedLength } from '../support/lists.ts';
import { findShape, type ModelDocument } from './document.ts';
import type { Shape } from './shapes.ts';

/** The shapes of `after` that are new or are not the very object that `before` has. */
export function changedShapes(before: ModelDocument, after: ModelDocument): Shape[] {
  const moved: Shape[] = [];
  for (const list of ['patches', 'curves'] as const) {
    const [old, now] = [before[list], after[list]];
    if (old === now) continue;
    for (let position = 0; position < now.length; position++) {
      position += sharedLength(old, position, now, position);
      if (position < now.length) moved.push(now[position]);
    }
  }
  return moved.filter((shape) => findShape(before, shape.id) !== shape);
}
