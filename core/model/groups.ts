import { LIMITS } from '../support/limits.ts';
import { allShapes, type ModelDocument } from './document.ts';
import { updateShapes, withFields } from './edit.ts';
import type { Shape } from './shapes.ts';

/** Room for the numbers that are put after a name. */
const NUMBERING_LENGTH = 16;

/** `wanted`, or "`wanted` 2" and so on: the first that no shape, group or object has. */
export function freeName(document: ModelDocument, wanted: string): string {
  const taken = new Set(
    [...document.groups, ...document.objects, ...allShapes(document)].map(({ name }) => name),
  );
  const stem = wanted.slice(0, LIMITS.nameLength - NUMBERING_LENGTH);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

/** Puts shapes into a new group, or into none. A group that is left empty goes. */
export function regroup(
  document: ModelDocument,
  shapes: readonly Shape[],
  name: string | undefined,
): ModelDocument {
  const id = document.nextId;
  const moved = updateShapes(
    document,
    shapes.map(({ group: _old, ...shape }) => (name === undefined ? shape : { ...shape, group: id })),
  );
  const used = new Set(allShapes(moved).map(({ group }) => group));
  const groups = [...document.groups, ...(name === undefined ? [] : [{ id, name }])].filter((group) =>
    used.has(group.id),
  );
  return withFields(moved, { groups, nextId: name === undefined ? id : id + 1 });
}
