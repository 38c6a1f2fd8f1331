import { hullBounds } from '../../analysis/bounds.ts';
import { edgeRow } from '../../bezier/edges.ts';
import { pointCount } from '../../bezier/net.ts';
import { boundsOfPoints, centerOf, type Bounds } from '../../math/bounds.ts';
import { distance, lerp, pointAt, type Vec3 } from '../../math/vec3.ts';
import { allShapes, shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { mapInterpolations } from '../../model/interpolations.ts';
import type { PointRef } from '../../model/references.ts';
import type { Selection } from '../../model/selection.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { placePoints } from './points/point-edits.ts';
import { CommandError, type Need, type Outcome, type ValuesOf } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { numberParameter, optional } from '../framework/parameters.ts';
import { pointsParameter, pointTarget, shapeParameters } from '../framework/targets.ts';

/** What move, rotate and scale act on. */
export const subjectParameters = { ...shapeParameters, points: optional(pointsParameter) };

export const falloffParameter = numberParameter({
  label: 'Falloff',
  description: 'Control points within this distance of the chosen ones follow, less the farther they are.',
  default: 0,
  min: 0,
  measure: 'length',
});

export function pointsOfShape(shape: Shape): PointRef[] {
  return Array.from({ length: pointCount(shape) }, (_, index) => ({ shape: shape.id, index }));
}

/** The selected control points, and those of the selected edges. */
export function selectedPoints({ points, edges }: Selection, document: ModelDocument): PointRef[] {
  const onEdges = edges.flatMap(({ shape, edge }) =>
    edgeRow(shapeOf(document, shape), edge).map((index) => ({ shape, index })),
  );
  return [...new Map([...points, ...onEdges].map((ref) => [`${ref.shape} ${ref.index}`, ref])).values()];
}

export function positionOf({ shape, index }: PointRef, document: ModelDocument): Vec3 {
  return pointAt(shapeOf(document, shape).points, index);
}

/** The middle of the box around all that is selected. */
export function selectionCenter(selection: Selection, document: ModelDocument): Vec3 {
  const corners = selection.shapes.flatMap((id) => {
    const { min, max } = hullBounds(netOf(shapeOf(document, id)));
    return [...min, ...max];
  });
  const points = selectedPoints(selection, document).flatMap((ref) => positionOf(ref, document));
  return centerOf(boundsOfPoints([...corners, ...points]));
}

export const NEEDS_SUBJECT: Need = {
  prompt: 'Select control points, edges, patches or curves.',
  isMet: ({ shapes, points, edges }) => shapes.length + points.length + edges.length > 0,
  argumentsFor(selection, document) {
    const points = selectedPoints(selection, document).map((ref) => pointTarget(ref, document));
    const shapes = selection.shapes.map((id) => shapeOf(document, id));
    return { ...shapeArguments(shapes, document), ...(points.length > 0 && { points }) };
  },
};

/** Puts the chosen points exactly where `place` says. Those within the falloff go part of the way. */
export function deform(
  document: ModelDocument,
  {
    patch = [],
    curve = [],
    points = [],
    falloff,
  }: ValuesOf<typeof subjectParameters> & { readonly falloff: number },
  place: (point: Vec3, ref: PointRef) => Vec3,
): Outcome {
  const whole = [...patch, ...curve];
  const held = [...whole.flatMap(pointsOfShape), ...points];
  if (held.length === 0) throw new CommandError('Give a "patch", a "curve" or "points".');
  if (points.length === 0) {
    const carried = mapInterpolations(document, new Set(whole.map(({ id }) => id)), (point) =>
      place(point, held[0]),
    );
    return placePoints(withFields(document, carried), held, place);
  }
  if (falloff === 0) return placePoints(document, held, place);

  const sources = points.map((ref) => positionOf(ref, document));
  const reach = boundsOfPoints(sources.flat());
  const shareOf = (point: Vec3): number => {
    const nearest = sources.reduce((least, source) => Math.min(least, distance(point, source)), falloff);
    return (1 - (nearest / falloff) ** 2) ** 2;
  };
  const followers = allShapes(document)
    .filter(
      (shape) => !shape.hidden && !shape.locked && gapBetween(boundsOfPoints(shape.points), reach) < falloff,
    )
    .flatMap(pointsOfShape)
    .filter((ref) => shareOf(positionOf(ref, document)) > 0);
  const softened = placePoints(document, followers, (point, ref) =>
    lerp(point, place(point, ref), shareOf(point)),
  );
  return placePoints(softened.document, held, (_, ref) => place(positionOf(ref, document), ref));
}

function gapBetween(a: Bounds, b: Bounds): number {
  return Math.max(...[0, 1, 2].map((axis) => Math.max(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis])));
}
