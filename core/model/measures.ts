import { patchArea } from '../analysis/area.ts';
import { hullBounds, tightBounds } from '../analysis/bounds.ts';
import { bodySolid, solidsOf, totalOf, type Solid } from '../analysis/solids.ts';
import { diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import { defaultSeamTolerance } from '../math/tolerances.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { bodiesAmong, bodyOf, faceAt, presentNets } from './bodies.ts';
import { cavitiesAmong, enclosureOf, type Enclosure } from './cavities.ts';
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
export function modelBounds(document: ModelDocument, shapes?: readonly Shape[]): Bounds | undefined {
  return shapes ? tightBounds(presentNets(document, shapes)) : wholeBounds(document);
}

const wholeBounds = cachedByIdentity((document: ModelDocument) => modelBounds(document, allShapes(document)));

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

/** The closed shells of loose patches, and the solid bodies, among some patches: each less the cavities in it. */
export function modelSolids(
  document: ModelDocument,
  patches: readonly Patch[] = document.patches,
): ModelSolid[] {
  const loose = patches.filter(({ id }) => !faceAt(document, id));
  const tolerance = loose.length > 0 ? seamTolerance(document) : 0;
  const shells = solidsOf(
    loose.map((patch) => netOf(patch)),
    tolerance,
  );
  const enclosures = [
    ...shells.map((solid) => ({
      ...solid,
      patches: solid.patches
        .slice()
        .sort((a, b) => a - b)
        .map((at) => loose[at]),
    })),
    ...bodiesAmong(document, patches).flatMap((body) => {
      const solid = bodySolid(bodyOf(document, body));
      return solid ? { ...solid, ...enclosureOf(document, body) } : [];
    }),
  ];
  const holders = cavitiesAmong(document, enclosures, tolerance);
  const solids = new Map<Enclosure, ModelSolid>(
    enclosures.map((each) => [
      each,
      { volume: each.volume, centroid: each.centroid, patchCount: each.patches.length },
    ]),
  );
  for (const [cavity, holder] of holders) {
    const solid = solids.get(holder) as ModelSolid;
    solids.set(holder, {
      ...totalOf([solid, { ...cavity, volume: -cavity.volume }]),
      patchCount: solid.patchCount + cavity.patches.length,
    });
    solids.delete(cavity);
  }
  return [...solids.values()];
}
