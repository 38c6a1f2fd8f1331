import { edgesOf } from '../bezier/edges.ts';
import { pointCount } from '../bezier/net.ts';
import { facePatches } from './bodies.ts';
import type { Edge } from '../construct/cage/cage.ts';
import { findShape, shapeOf, type ModelDocument } from './document.ts';
import { findObject, ownerOf, ownersOf, shapeIdsOf, wholeObjectsAmong, type LiveObject } from './objects.ts';
import type { EdgeRef, HandleRef, PointRef, TrimRef } from './references.ts';
import type { Id, Shape } from './shapes.ts';
import { edgeOfTrim } from './trims.ts';

/** What the user has picked, each list in the order of picking. It is not saved with the document. */
export interface Selection {
  readonly shapes: readonly Id[];
  readonly points: readonly PointRef[];
  readonly edges: readonly EdgeRef[];
  readonly handles: readonly HandleRef[];
  readonly trims: readonly TrimRef[];
  /** It was taken all at once, as by a box, so its order means nothing. */
  readonly isUnordered?: boolean;
  /** The cage that is being modelled, with those of its edges and faces that `handles` stand for. */
  readonly cage?: { readonly object: Id; readonly edges: readonly Edge[]; readonly faces: readonly number[] };
}

export const NOTHING: Selection = { shapes: [], points: [], edges: [], handles: [], trims: [] };

export function selectionOf(parts: Partial<Selection>): Selection {
  return { ...NOTHING, ...parts };
}

export function selectionSize({ shapes, points, edges, handles, trims }: Selection): number {
  return shapes.length + points.length + edges.length + handles.length + trims.length;
}

/** The objects that are selected whole, in part, or by a handle. */
export function touchedObjects(selection: Selection, document: ModelDocument): LiveObject[] {
  return ownersOf(
    document,
    touchedShapes(selection, document).map(({ id }) => id),
  );
}

/** The shapes that are selected whole or in part. A handle stands for all those of its object. */
export function touchedShapes(selection: Selection, document: ModelDocument): Shape[] {
  const parts = [...selection.points, ...selection.edges].map(({ shape }) => shape);
  for (const { shape } of selection.trims) parts.push(...(facePatches(document, shape) ?? []));
  const objects = [...selection.handles, ...(selection.cage ? [selection.cage] : [])];
  const steered = [...new Set(objects.map(({ object }) => findObject(document, object)))].flatMap((object) =>
    object ? shapeIdsOf(object) : [],
  );
  return [...new Set([...selection.shapes, ...parts, ...steered])].map((id) => shapeOf(document, id));
}

/** The live object that all that is selected belongs to, if there is one. */
export function soleObject(selection: Selection, document: ModelDocument): LiveObject | undefined {
  const shapes = document.objects.length > 0 ? touchedShapes(selection, document) : [];
  const owner = shapes[0] && ownerOf(document, shapes[0].id);
  return shapes.every(({ id }) => ownerOf(document, id) === owner) ? owner : undefined;
}

/** The selection after an edit. An object that was selected whole still is, whatever pieces it has now. */
export function carriedSelection(
  selection: Selection,
  before: ModelDocument,
  after: ModelDocument,
): Selection {
  const grown = wholeObjectsAmong(before, selection.shapes).flatMap(({ id, outputs }) => {
    const now = findObject(after, id);
    return now && now.outputs !== outputs ? shapeIdsOf(now) : [];
  });
  return grown.length > 0
    ? { ...selection, shapes: [...new Set([...selection.shapes, ...grown])] }
    : selection;
}

/** Drops what the document no longer has. A selection that loses nothing is returned as it is. */
export function validSelection(selection: Selection, document: ModelDocument): Selection {
  const shapes = selection.shapes.filter((id) => findShape(document, id));
  const points = selection.points.filter((ref) => {
    const shape = findShape(document, ref.shape);
    return shape && ref.index < pointCount(shape);
  });
  const edges = selection.edges.filter((ref) => {
    const shape = findShape(document, ref.shape);
    return shape && edgesOf(shape).includes(ref.edge);
  });
  const valid = {
    shapes,
    points,
    edges,
    trims: selection.trims.filter((ref) => edgeOfTrim(document, ref)),
    handles: selection.handles.filter(({ object }) => findObject(document, object)),
  };
  return selectionSize(valid) === selectionSize(selection) ? selection : valid;
}
