import { patchArea } from '../analysis/area.ts';
import { hullBounds, tightBounds } from '../analysis/bounds.ts';
import { diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import { defaultSeamTolerance } from '../math/tolerances.ts';
import { allShapes, type ModelDocument } from './document.ts';
import { netOf, type Shape } from './shapes.ts';

/** The box around the curves and surfaces themselves. Undefined when there are none. */
export function boundsOfShapes(shapes: readonly Shape[]): Bounds | undefined {
  return tightBounds(shapes.map((shape) => netOf(shape)));
}

/** The box around the control points: a little larger, and much quicker. */
export function hullOfShapes(shapes: readonly Shape[]): Bounds | undefined {
  return unionOf(shapes.map((shape) => hullBounds(netOf(shape))));
}

/** The diagonal of the box around the model, or 0. */
export function modelDiagonal(document: ModelDocument): number {
  const bounds = boundsOfShapes(allShapes(document));
  return bounds ? diagonalOf(bounds) : 0;
}

/** How close two edges must be to touch. The default goes by the size of `shapes`, or of the whole model. */
export function seamTolerance(document: ModelDocument, shapes?: readonly Shape[]): number {
  return document.tolerance ?? defaultSeamTolerance(boundsOfShapes(shapes ?? allShapes(document)));
}

export function modelArea(document: ModelDocument): number {
  return document.patches.reduce((sum, patch) => sum + patchArea(netOf(patch)), 0);
}
