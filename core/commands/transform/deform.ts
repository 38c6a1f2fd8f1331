import { hullBounds } from '../../analysis/bounds.ts';
import { edgeRow } from '../../bezier/edges.ts';
import { pointCount } from '../../bezier/net.ts';
import { isImmovable } from '../../joins/lookup.ts';
import type { Affine } from '../../math/affine.ts';
import { boundsOfPoints, centerOf, type Bounds } from '../../math/bounds.ts';
import { distance, lerp, pointAt, type Vec3 } from '../../math/vec3.ts';
import { allShapes, shapeOf, type ModelDocument } from '../../model/document.ts';
import { wholeObjectsAmong } from '../../model/objects.ts';
import type { PointRef } from '../../model/references.ts';
import { selectionSize, type Selection } from '../../model/selection.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { CommandError, type Need, type Outcome, type ValuesOf } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { numberParameter, optional } from '../framework/parameters.ts';
import { pointsParameter, pointTarget, shapeParameters } from '../framework/targets.ts';
import { handlePositions, placeHandles } from '../objects/handles.ts';
import { placeObjects } from '../objects/placement.ts';
import { handleArguments, handlesParameter } from '../objects/targets.ts';
import { placePoints } from './points/point-edits.ts';

/** What move, rotate and scale act on. */
export const subjectParameters = {
  ...shapeParameters,
  points: optional(pointsParameter),
  handles: optional(handlesParameter),
};

export const falloffParameter = numberParameter({
  label: 'Falloff',
  description:
    'Control points or handles within this distance of the chosen ones follow, less the farther they are.',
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
  return centerOf(
    boundsOfPoints([...corners, ...points, ...handlePositions(selection.handles, document).flat()]),
  );
}

export const NEEDS_SUBJECT: Need = {
  prompt: 'Select objects, handles, control points or edges.',
  isMet: (selection) => selectionSize(selection) > selection.trims.length,
  argumentsFor(selection, document) {
    const points = selectedPoints(selection, document).map((ref) => pointTarget(ref, document));
    const shapes = selection.shapes.map((id) => shapeOf(document, id));
    return {
      ...shapeArguments(shapes, document),
      ...(points.length > 0 && { points }),
      ...handleArguments(selection),
    };
  },
};

type Subject = ValuesOf<typeof subjectParameters> & { readonly falloff: number };
type Placing = (point: Vec3, ref?: PointRef) => Vec3;

/** How much of the way a point goes along with the nearest of the chosen ones. */
function sharesAround(sources: readonly Vec3[], falloff: number): (point: Vec3) => number {
  return (point) => {
    const nearest = sources.reduce((least, source) => Math.min(least, distance(point, source)), falloff);
    return (1 - (nearest / falloff) ** 2) ** 2;
  };
}

/**
 * Puts the chosen points and handles exactly where `place` says. Those within the falloff go part of the way.
 * Where `matrix` is the same map, whole objects stay live.
 */
export function deform(
  start: ModelDocument,
  { patch = [], curve = [], points = [], handles = [], falloff }: Subject,
  place: Placing,
  matrix?: Affine,
): Outcome {
  const chosen = [...patch, ...curve];
  if (chosen.length + points.length + handles.length === 0)
    throw new CommandError('Give a "patch", a "curve", "points" or "handles".');
  const { document, shapes } = matrix
    ? placeObjects(start, chosen, matrix)
    : { document: start, shapes: chosen };
  const moved = deformNets(document, shapes, points, falloff, place);
  const whole = new Set(
    wholeObjectsAmong(
      start,
      chosen.map(({ id }) => id),
    ).map(({ id }) => id),
  );
  const single = handles.filter(({ object }) => !whole.has(object));
  if (single.length === 0) return moved;
  const shares = falloff > 0 ? sharesAround(handlePositions(single, start), falloff) : undefined;
  return { ...moved, ...placeHandles(moved.document, single, (point) => place(point), shares) };
}

function deformNets(
  document: ModelDocument,
  whole: readonly Shape[],
  points: readonly PointRef[],
  falloff: number,
  place: Placing,
): Outcome {
  const held = [...whole.flatMap(pointsOfShape), ...points];
  if (points.length === 0 || falloff === 0) return placePoints(document, held, place);
  const sources = points.map((ref) => positionOf(ref, document));
  const reach = boundsOfPoints(sources.flat());
  const shareOf = sharesAround(sources, falloff);
  const followers = allShapes(document)
    .filter(
      (shape) =>
        !shape.hidden &&
        !isImmovable(document, shape.id) &&
        gapBetween(boundsOfPoints(shape.points), reach) < falloff,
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
