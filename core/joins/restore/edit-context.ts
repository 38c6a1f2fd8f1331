import { pointCount, sameLayout } from '../../bezier/net.ts';
import { changedShapes } from '../../model/changes.ts';
import type { Join, Mirror } from '../../model/constraints.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import type { EdgeRef, PointRef } from '../../model/references.ts';
import type { Id, Shape } from '../../model/shapes.ts';

/** Points that must stay, by shape. The solver's region does not grow through a shape that is `all` fixed. */
export type FixedPoints = ReadonlyMap<Id, ReadonlySet<number> | 'all'>;

export type Constraint = Join | Mirror | EdgeRef;

/** The changes of a command that matter to the constraints. */
export interface Edit {
  readonly before: ModelDocument;
  readonly after: ModelDocument;
  readonly changed: ReadonlySet<Id>;
  /** Shapes that have another degree, q or weights: their conditions are not the old ones. */
  readonly reshaped: ReadonlySet<Id>;
  readonly added: ReadonlySet<Constraint>;
  readonly made: ReadonlySet<Id>;
}

export function sameNumbers(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a !== undefined && a.length === b?.length && a.every((value, at) => value === b[at]));
}

function sameForm(old: Shape, now: Shape): boolean {
  return sameLayout(old, now) && String(old.q) === String(now.q) && sameNumbers(old.weights, now.weights);
}

/** Constraints between two new shapes do not count as added: the command that made them has satisfied them. */
export function editOf(before: ModelDocument, after: ModelDocument): Edit {
  const [changed, reshaped, added] = [new Set<Id>(), new Set<Id>(), new Set<Constraint>()];
  const made = new Set<Id>();
  for (const shape of changedShapes(before, after)) {
    const old = findShape(before, shape.id);
    if (!old) made.add(shape.id);
    else if (!sameForm(old, shape)) for (const set of [changed, reshaped]) set.add(shape.id);
    else if (!sameNumbers(old.points, shape.points)) changed.add(shape.id);
  }
  for (const list of ['joins', 'mirrors', 'poles'] as const) {
    if (before[list] === after[list]) continue;
    const known = new Set<Constraint>(before[list]);
    for (const constraint of after[list]) {
      if (known.has(constraint)) continue;
      const [a, b] = shapesOf(constraint);
      if (!made.has(a) || !made.has(b)) added.add(constraint);
    }
  }
  return { before, after, changed, reshaped, added, made };
}

export function shapesOf(constraint: Constraint): [Id, Id] {
  if ('shape' in constraint) return [constraint.shape, constraint.shape];
  return 'axis' in constraint ? [constraint.a, constraint.b] : [constraint.a.shape, constraint.b.shape];
}

export function fixedPointsOf(points: Iterable<PointRef>): Map<Id, Set<number>> {
  const fixed = new Map<Id, Set<number>>();
  for (const { shape, index } of points) fixed.set(shape, (fixed.get(shape) ?? new Set<number>()).add(index));
  return fixed;
}

/** Whether a constraint was there before the edit. */
export function isInherited({ added, made }: Edit, constraint: Constraint): boolean {
  return !added.has(constraint) && !made.has(shapesOf(constraint)[0]);
}

export function everyPoint(shape: Shape): Set<number> {
  return new Set(Array.from({ length: pointCount(shape) }, (_, index) => index));
}
