import { Immer, type Draft } from 'immer';
import type { Net } from '../bezier/net.ts';
import { LIMITS } from '../support/limits.ts';
import { counted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { bodiesWithout, withPatchIds } from './bodies.ts';
import { constraintsWithout, mergeConstraints } from './constraints.ts';
import { allShapes, placeOf, type ModelDocument } from './document.ts';
import { meshSizeFault } from './meshes.ts';
import { objectsWithout } from './object-inputs.ts';
import { withIds } from './objects.ts';
import {
  attributesOf,
  geometryOf,
  type Geometry,
  type Id,
  type Shape,
  type ShapeAttributes,
} from './shapes.ts';

// Freezing an array of doubles boxes each of them, which triples a large model's memory.
const immer = new Immer({ autoFreeze: false });

export function editDocument(
  document: ModelDocument,
  recipe: (draft: Draft<ModelDocument>) => void,
): ModelDocument {
  return immer.produce(document, recipe);
}

/** Sets whole fields. It is quicker than a draft where a long list is rebuilt anyway. */
export function withFields(document: ModelDocument, fields: Partial<ModelDocument>): ModelDocument {
  return editDocument(document, (draft) => void Object.assign(draft, fields));
}

/** Puts each shape in the place of the one that has its id. */
export function updateShapes(document: ModelDocument, shapes: Iterable<Shape>): ModelDocument {
  // A draft would search each new shape for other drafts, which takes longer than a rebuild.
  const lists: { patches?: Shape[]; curves?: Shape[] } = {};
  for (const shape of shapes) {
    const place = placeOf(document, shape.id);
    if (!place) throw new Error(`The document has no shape with id ${shape.id}.`);
    if (document[place.list][place.position] !== shape)
      (lists[place.list] ??= document[place.list].slice())[place.position] = shape;
  }
  return lists.patches || lists.curves ? ({ ...document, ...lists } as ModelDocument) : document;
}

export type NewShape = Geometry & Partial<Omit<ShapeAttributes, 'id'>>;

export interface Addition {
  readonly document: ModelDocument;
  /** The shapes that were made, in the order given. */
  readonly ids: readonly Id[];
}

/** Appends shapes. One without a name is called "Patch 7" or "Curve 7", after its id. */
export function addShapes(document: ModelDocument, added: readonly NewShape[]): Addition {
  const shapes = added.map((shape, index): Shape => {
    const id = document.nextId + index;
    return { ...shape, id, name: shape.name ?? defaultName(shape, id) };
  });
  return {
    document: withShapes(document, [...allShapes(document), ...shapes], document.nextId + shapes.length),
    ids: shapes.map(({ id }) => id),
  };
}

/**
 * Puts pieces in the place of each shape, with its colour and group. The first piece keeps the id and the
 * name. Joins and pins on these shapes are the caller's to carry over.
 */
export function replaceByPieces(
  document: ModelDocument,
  pieces: ReadonlyMap<Id, readonly Net[]>,
): { document: ModelDocument; ids: Map<Id, Id[]> } {
  let { nextId } = document;
  const ids = new Map<Id, Id[]>();
  const shapes = allShapes(document).flatMap((shape) => {
    const made = pieces.get(shape.id)?.map((net, index): Shape => {
      const piece = { ...attributesOf(shape), ...geometryOf(net) };
      if (index === 0) return piece;
      const id = nextId++;
      return { ...piece, id, name: defaultName(piece, id) };
    });
    if (made)
      ids.set(
        shape.id,
        made.map(({ id }) => id),
      );
    return made ?? [shape];
  });
  return { document: withShapes(document, shapes, nextId), ids };
}

/** Deletes shapes, with all that refers to them and the groups that they leave empty. */
export function removeShapes(document: ModelDocument, ids: Iterable<Id>): ModelDocument {
  const deleted = new Set(ids);
  const kept = allShapes(document).filter(({ id }) => !deleted.has(id));
  const usedGroups = new Set(kept.map(({ group }) => group));
  return withFields(withShapes(document, kept, document.nextId), {
    groups: document.groups.filter(({ id }) => usedGroups.has(id)),
    ...constraintsWithout(document, deleted),
    bodies: bodiesWithout(document, deleted),
    objects: objectsWithout(document, [], deleted),
  });
}

/** Adds all that another document holds, under new ids. Coordinates are taken as they are, and variables of one name as one. */
export function mergeDocument(document: ModelDocument, added: ModelDocument): Addition {
  if (document.images.length + added.images.length > LIMITS.images) {
    throw new UserError(`A document holds at most ${counted(LIMITS.images, 'reference image')}.`);
  }
  const meshes = [...document.meshes, ...added.meshes];
  const tooLarge = meshSizeFault(meshes);
  if (tooLarge) throw new UserError(`A document's ${tooLarge}.`);
  const offset = document.nextId - 1;
  const shapes = allShapes(added).map((shape): Shape => {
    const id = shape.id + offset;
    const name = shape.name === defaultName(shape, shape.id) ? defaultName(shape, id) : shape.name;
    return { ...shape, id, name, ...(shape.group !== undefined && { group: shape.group + offset }) };
  });
  const merged = withFields(
    withShapes(document, [...allShapes(document), ...shapes], added.nextId + offset),
    {
      groups: [...document.groups, ...added.groups.map((group) => ({ ...group, id: group.id + offset }))],
      images: [...document.images, ...added.images],
      meshes,
      ...mergeConstraints(document, added, offset),
      bodies: [...document.bodies, ...added.bodies.map((body) => withPatchIds(body, (id) => id + offset))],
      objects: [...document.objects, ...added.objects.map((object) => withIds(object, (id) => id + offset))],
      variables: [
        ...document.variables,
        ...added.variables.filter(({ name }) => !document.variables.some((own) => own.name === name)),
      ],
    },
  );
  return { document: merged, ids: shapes.map(({ id }) => id) };
}

function defaultName({ kind }: Geometry, id: Id): string {
  return `${kind === 'curve' ? 'Curve' : 'Patch'} ${id}`;
}

/** Sets the lists of patches and curves, each in this order. */
export function withShapes(document: ModelDocument, shapes: readonly Shape[], nextId: Id): ModelDocument {
  if (shapes.length > LIMITS.shapes) {
    throw new UserError(`A document holds at most ${counted(LIMITS.shapes, 'patch')} and curves.`);
  }
  return withFields(document, {
    nextId,
    patches: shapes.filter((shape) => shape.kind !== 'curve'),
    curves: shapes.filter((shape) => shape.kind === 'curve'),
  });
}
