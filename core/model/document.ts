import type { Bodies } from './bodies.ts';
import { NO_CONSTRAINTS, type Constraints } from './constraints.ts';
import type { ReferenceImage } from './images.ts';
import type { ReferenceMesh } from './meshes.ts';
import type { Objects } from './objects.ts';
import type { Curve, Id, Patch, Shape } from './shapes.ts';
import type { Unit } from './units.ts';
import type { Variables } from './variables.ts';

export interface Group {
  readonly id: Id;
  readonly name: string;
}

/** Plain immutable data. An edit makes a new document that shares all that it left alone. */
export interface ModelDocument extends Constraints, Objects, Variables, Bodies {
  readonly unit: Unit;
  /** How close two edges must be to touch, in model units. Without it, see `seamTolerance`. */
  readonly tolerance?: number;
  /** Larger than every id in use. */
  readonly nextId: Id;
  readonly groups: readonly Group[];
  readonly patches: readonly Patch[];
  readonly curves: readonly Curve[];
  readonly images: readonly ReferenceImage[];
  readonly meshes: readonly ReferenceMesh[];
}

export const EMPTY_DOCUMENT: ModelDocument = {
  unit: 'mm',
  nextId: 1,
  groups: [],
  patches: [],
  curves: [],
  images: [],
  meshes: [],
  ...NO_CONSTRAINTS,
  objects: [],
  variables: [],
  bodies: [],
};

export function allShapes(document: ModelDocument): Shape[] {
  return [...document.patches, ...document.curves];
}

/** Where a shape stands: scripts name it by this position. */
export interface Place {
  readonly list: 'patches' | 'curves';
  readonly position: number;
}

interface PlaceTable {
  readonly places: ReadonlyMap<Id, Place>;
  readonly document: WeakRef<ModelDocument>;
}

// A drag makes a document for each frame and moves nothing in the lists. So one table serves them all,
// and is checked on use, which keeps a look-up from costing a pass over the model. A rebuild works in a small
// document of its inputs meanwhile, so there is a table for each order of size.
const tables: (PlaceTable | undefined)[] = [];

export function placeOf(document: ModelDocument, id: Id): Place | undefined {
  const size = Math.clz32(document.patches.length + document.curves.length);
  const known = tables[size]?.places.get(id);
  if (known && document[known.list][known.position]?.id === id) return known;
  if (tables[size]?.document.deref() === document) return undefined;
  const places = new Map<Id, Place>();
  for (const list of ['patches', 'curves'] as const) {
    document[list].forEach((shape, position) => places.set(shape.id, { list, position }));
  }
  tables[size] = { places, document: new WeakRef(document) };
  return places.get(id);
}

export function findShape(document: ModelDocument, id: Id): Shape | undefined {
  const place = placeOf(document, id);
  return place && document[place.list][place.position];
}

/** For an id that is known to be in the document. */
export function shapeOf(document: ModelDocument, id: Id): Shape {
  const shape = findShape(document, id);
  if (!shape) throw new Error(`The document has no shape with id ${id}.`);
  return shape;
}
