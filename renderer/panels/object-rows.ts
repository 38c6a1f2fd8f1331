import { usedUpBy } from '../../core/commands/objects/use-up.ts';
import { faceAt } from '../../core/model/bodies.ts';
import { allShapes, shapeOf, type Group, type ModelDocument } from '../../core/model/document.ts';
import type { ReferenceMesh } from '../../core/model/meshes.ts';
import { outputShapes } from '../../core/model/object-inputs.ts';
import {
  allInputsOf,
  findObject,
  isEdgeInput,
  ownerOf,
  ownersOf,
  type LiveObject,
} from '../../core/model/objects.ts';
import { piecesText, type Id, type Shape } from '../../core/model/shapes.ts';

/** A line of the object list: a live object, a group, the pieces of an object, or one shape. */
export interface ObjectRow {
  /** Its path from the top, since an input is listed under each object that is made from it. */
  readonly key: string;
  readonly name: string;
  readonly shapes: readonly Shape[];
  readonly kind: Shape['kind'] | 'group' | 'object' | 'pieces' | 'face';
  readonly object?: LiveObject;
  /** From 1 at the top. */
  readonly level: number;
  /** Undefined for a row with nothing beneath it. */
  readonly isOpen: boolean | undefined;
}

export interface MeshRow {
  readonly key: string;
  readonly kind: 'mesh';
  readonly shapes: readonly [];
  readonly mesh: ReferenceMesh;
  readonly position: number;
}

interface Entry extends Pick<ObjectRow, 'name' | 'shapes' | 'kind' | 'object'> {
  readonly id: Id | 'pieces';
  children?(): Entry[];
}

function shapeEntry(shape: Shape): Entry {
  return { id: shape.id, name: shape.name, shapes: [shape], kind: shape.kind };
}

/** The entries that a document's objects, groups and free shapes make. */
class Outline {
  private readonly document: ModelDocument;
  private readonly members: Map<Id | undefined, Shape[]>;
  /** Objects that another is made from as a whole. They are listed beneath that. */
  private readonly consumed: ReadonlySet<Id>;

  constructor(document: ModelDocument) {
    this.document = document;
    this.members = new Map([undefined, ...document.groups.map(({ id }) => id)].map((id) => [id, []]));
    for (const shape of allShapes(document)) this.members.get(shape.group)?.push(shape);
    this.consumed = new Set(
      document.objects
        .flatMap(allInputsOf)
        .flatMap((input) => ('object' in input && !isEdgeInput(input) ? input.object : [])),
    );
  }

  top(): Entry[] {
    const groups = this.userGroups();
    const grouped = new Set<Id | undefined>(groups.map(({ id }) => id));
    const objects = this.document.objects.filter(
      ({ id, outputs }) =>
        !this.consumed.has(id) && !grouped.has(shapeOf(this.document, outputs[0].shape).group),
    );
    const usedUp = new Set(this.document.objects.flatMap((object) => usedUpBy(this.document, object)));
    const free = [
      ...groups.map((group) => this.groupEntry(group)),
      ...this.freeAmong(this.members.get(undefined) ?? []),
    ];
    return [
      ...objects.map((object) => this.objectEntry(object)),
      // What an object has used up is listed beneath it.
      ...free.filter(({ shapes }) => shapes.length === 0 || shapes.some(({ id }) => !usedUp.has(id))),
    ];
  }

  /** Whatever matches, wherever it stands. The pieces of a matching object or group stay beneath it. */
  matching(matches: (named: { readonly name: string }) => boolean): Entry[] {
    const wholes = [
      ...this.document.objects.filter(matches).map((object) => this.objectEntry(object)),
      ...this.userGroups()
        .filter(matches)
        .map((group) => this.groupEntry(group)),
    ];
    const covered = new Set(wholes.flatMap(({ shapes }) => shapes));
    return [
      ...wholes,
      ...allShapes(this.document)
        .filter((shape) => !covered.has(shape) && matches(shape))
        .map(shapeEntry),
    ];
  }

  /** The group that holds just the pieces of one object needs no row of its own. */
  private userGroups(): Group[] {
    return this.document.groups.filter(({ id }) => {
      const owners = (this.members.get(id) ?? []).map((shape) => ownerOf(this.document, shape.id));
      return (
        !owners[0] ||
        owners.some((owner) => owner !== owners[0]) ||
        shapeOf(this.document, owners[0].outputs[0].shape).group !== id
      );
    });
  }

  private freeAmong(shapes: readonly Shape[]): Entry[] {
    return this.entriesFor(shapes.filter(({ id }) => !ownerOf(this.document, id)));
  }

  /** The patches of a trimmed face are one entry. */
  private entriesFor(shapes: readonly Shape[]): Entry[] {
    return shapes.flatMap((shape): Entry[] => {
      const place = faceAt(this.document, shape.id);
      if (!place) return [shapeEntry(shape)];
      const { patches } = place.body.faces[place.face];
      return patches[0] === shape.id
        ? [
            {
              id: shape.id,
              name: `Face ${place.face + 1}`,
              shapes: patches.map((id) => shapeOf(this.document, id)),
              kind: 'face',
            },
          ]
        : [];
    });
  }

  private groupEntry({ id, name }: Group): Entry {
    const shapes = this.members.get(id) ?? [];
    const objects = (): Entry[] =>
      ownersOf(
        this.document,
        shapes.map((shape) => shape.id),
      ).map((object) => this.objectEntry(object));
    return { id, name, shapes, kind: 'group', children: () => [...objects(), ...this.freeAmong(shapes)] };
  }

  /** Beneath another object, one that is made from something lists only that, or a long recipe would be half patches. */
  private objectEntry(object: LiveObject, isInput: boolean = false): Entry {
    const shapes = outputShapes(this.document, object);
    const pieces: Entry = {
      id: 'pieces',
      name: piecesText(shapes),
      shapes,
      kind: 'pieces',
      children: () => this.entriesFor(shapes),
    };
    return {
      id: object.id,
      name: object.name,
      shapes,
      kind: 'object',
      object,
      children: () => {
        const sources = this.sourcesOf(object);
        return isInput && sources.length > 0 ? sources : [...sources, pieces];
      },
    };
  }

  private sourcesOf(object: LiveObject): Entry[] {
    const inputs = allInputsOf(object);
    const used = new Set(inputs.flatMap((input) => ('shape' in input ? input.shape : [])));
    const entries = inputs.map((input) => {
      if ('object' in input)
        return this.objectEntry(findObject(this.document, input.object) as LiveObject, true);
      const shape = shapeOf(this.document, input.shape);
      const group = this.document.groups.find(({ id }) => id === shape.group);
      if (input.trim !== undefined) return this.entriesFor([shape])[0] ?? shapeEntry(shape);
      return group && this.members.get(group.id)?.every(({ id }) => used.has(id))
        ? this.groupEntry(group)
        : shapeEntry(shape);
    });
    return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
  }
}

/**
 * Reference meshes first, then live objects with what they are made from, groups, and the shapes in none. An object
 * with inputs is open where it is first listed, and all else is closed; `toggled` are the rows that are the other way.
 */
export function objectRows(
  document: ModelDocument,
  toggled: ReadonlySet<string>,
  search: string,
): (ObjectRow | MeshRow)[] {
  const wanted = search.trim().toLowerCase();
  const matches = ({ name }: { readonly name: string }): boolean => name.toLowerCase().includes(wanted);
  const rows: (ObjectRow | MeshRow)[] = document.meshes.flatMap((mesh, position): MeshRow[] =>
    matches(mesh) ? [{ key: `mesh-${position}`, kind: 'mesh', shapes: [], mesh, position }] : [],
  );
  const seen = new Set<LiveObject>();
  const list = ({ id, children, ...entry }: Entry, path: string, level: number): void => {
    const key = `${path}${id}`;
    const { object } = entry;
    const startsOpen =
      object !== undefined && wanted === '' && !seen.has(object) && allInputsOf(object).length > 0;
    if (object) seen.add(object);
    const isOpen = children && startsOpen !== toggled.has(key);
    rows.push({ ...entry, key, level, isOpen });
    if (isOpen) for (const child of children()) list(child, `${key}-`, level + 1);
  };
  const outline = new Outline(document);
  for (const entry of wanted === '' ? outline.top() : outline.matching(matches)) list(entry, '', 1);
  return rows;
}
