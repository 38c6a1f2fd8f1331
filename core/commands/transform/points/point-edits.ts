import { pointCount } from '../../../bezier/net.ts';
import { pointAt, setPointAt, type Vec3 } from '../../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { updateShapes } from '../../../model/edit.ts';
import type { PointRef } from '../../../model/references.ts';
import type { Id, Shape } from '../../../model/shapes.ts';
import { CommandError, type Outcome, type ValuesOf } from '../../framework/command.ts';
import { optional } from '../../framework/parameters.ts';
import { pointsParameter } from '../../framework/targets.ts';
import { placeHandles } from '../../objects/handles.ts';
import { handlesParameter } from '../../objects/targets.ts';

function editEachShape(
  document: ModelDocument,
  refs: readonly PointRef[],
  edit: (shape: Shape, indices: ReadonlySet<number>) => Shape,
): Outcome {
  const byShape = new Map<Id, Set<number>>();
  for (const { shape, index } of refs)
    byShape.set(shape, (byShape.get(shape) ?? new Set<number>()).add(index));
  const shapes = [...byShape].map(([id, indices]) => edit(shapeOf(document, id), indices));
  return { document: updateShapes(document, shapes), held: refs };
}

/** Puts each point where `place` says, and holds it there. */
export function placePoints(
  document: ModelDocument,
  refs: readonly PointRef[],
  place: (point: Vec3, ref: PointRef) => Vec3,
): Outcome {
  return editEachShape(document, refs, (shape, indices) => {
    const points = [...shape.points];
    for (const index of indices)
      setPointAt(points, index, place(pointAt(points, index), { shape: shape.id, index }));
    return { ...shape, points };
  });
}

/** `points` and `handles`, for a command that takes either or both. */
export const pointOrHandleParameters = {
  points: optional(pointsParameter),
  handles: optional(handlesParameter),
};

export function placePointsAndHandles(
  document: ModelDocument,
  { points = [], handles = [] }: ValuesOf<typeof pointOrHandleParameters>,
  place: (point: Vec3) => Vec3,
): Outcome {
  if (points.length + handles.length === 0) throw new CommandError('Give "points" or "handles".');
  const placed = placePoints(document, points, place);
  return { ...placed, ...placeHandles(placed.document, handles, place) };
}

/** A shape whose weights all become 1 is polynomial again. */
export function weighPoints(document: ModelDocument, refs: readonly PointRef[], weight: number): Outcome {
  return editEachShape(document, refs, ({ weights: old, ...shape }, indices) => {
    const weights = Array.from({ length: pointCount(shape) }, (_, index) =>
      indices.has(index) ? weight : (old?.[index] ?? 1),
    );
    return weights.every((each) => each === 1) ? shape : { ...shape, weights };
  });
}
