import type { Arguments, Step } from '../../core/commands/framework/command.ts';
import { shapeIdsOf, type LiveObject } from '../../core/model/objects.ts';
import { selectionOf } from '../../core/model/selection.ts';
import { select } from './editor.ts';
import { perform } from './steps.ts';

export function editStep({ id }: LiveObject, set: Arguments): Step {
  return { command: 'editObject', object: { id }, set };
}

/** Changes a live object's arguments or inputs, as one step of the history. Undefined clears one. */
export function changeObject(object: LiveObject, changes: Arguments): Promise<boolean> {
  const set = Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, value ?? null]));
  return perform([editStep(object, set)], `Edit ${object.name}`);
}

export function selectObject(object: LiveObject): void {
  select(selectionOf({ shapes: shapeIdsOf(object) }));
}
