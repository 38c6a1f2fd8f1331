import { patchArea } from '../analysis/area.ts';
import { hullBounds, tightBounds } from '../analysis/bounds.ts';
import { bodySolid, solidsOf, type Solid } from '../analysis/solids.ts';
import { diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import { defaultSeamTolerance } from '../math/tolerances.ts';
import { bodiesAmong, bodyOf, faceAt, patchIdsOf, presentNets } from './bodies.ts';
import { allShapes, type ModelDocument } from './document.ts';
import { netOf, type Patch, type Shape } from './shapes.ts';

/** The box around the curves and surfaces themselves. Undefined when there are none. */
export function boundsOfShapes(shapes: readonly Shape[]): Bounds | undefined {
  return tightBounds(shapes.map((shape) => netOf(shape)));
}

/** The box around the control points: a little larger, and much quicker. */
export function hullOfShapes(shapes: readonly Shape[]): Bounds | undefined {
  return unionOf(shapes.map((shape) => hullBounds(netOf(shape))));
}

/** The box around what is left of some shapes after trimming; by default, of all. */
export function modelBounds(
  document: ModelDocument,
  shapes: readonly Shape[] = allShapes(document),
): Bounds | undefined {
  return tightBounds(presentNets(document, shapes));
}

/** The diagonal of the box around the model, or 0. */
export function modelDiagonal(document: ModelDocument): number {
  const bounds = modelBounds(document);
  return bounds ? diagonalOf(bounds) : 0;
}

/** How close two edges must be to touch. The default goes by the size of `shapes`, or of the whole model. */
export function seamTolerance(document: ModelDocument, shapes?: readonly Shape[]): number {
  return document.tolerance ?? defaultSeamTolerance(shapes ? boundsOfShapes(shapes) : modelBounds(document));
}

export function modelArea(document: ModelDocument, patches: readonly Patch[] = document.patches): number {
  return presentNets(document, patches).reduce((sum, net) => sum + patchArea(net), 0);
}

export interface ModelSolid extends Pick<Solid, 'volume' | 'centroid'> {
  readonly patchCount: number;
}

/** The closed shells of loose patches, and the solid bodies, among some patches. */
export function modelSolids(
  document: ModelDocument,
  patches: readonly Patch[] = document.patches,
): ModelSolid[] {
  const loose = patches.filter(({ id }) => !faceAt(document, id)).map((patch) => netOf(patch));
  const shells = loose.length > 0 ? solidsOf(loose, seamTolerance(document)) : [];
  return [
    ...shells.map(({ volume, centroid, patches: { length } }) => ({ volume, centroid, patchCount: length })),
    ...bodiesAmong(document, patches).flatMap((body) => {
      const solid = bodySolid(bodyOf(document, body));
      return solid ? { ...solid, patchCount: patchIdsOf(body).length } : [];
    }),
  ];
}
