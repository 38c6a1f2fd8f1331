import { wholeFaces } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import { removeShapes } from '../../model/edit.ts';
import { findObject, type LiveObject } from '../../model/objects.ts';
import type { HandleRef } from '../../model/references.ts';
import { NOTHING, selectionSize, type Selection } from '../../model/selection.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, defineCommand, type Outcome } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { optional } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { findKind } from '../objects/kind.ts';
import { handleArguments, handlesParameter } from '../objects/targets.ts';

function deleteHandles(document: ModelDocument, handles: readonly HandleRef[]): Outcome {
  return [...new Set(handles.map(({ object }) => object))].reduce<Outcome>(
    (before, id) => {
      const object = findObject(before.document, id) as LiveObject;
      const indices = handles.flatMap((handle) => (handle.object === id ? handle.index : []));
      const after = findKind(object.command)?.deletePoints?.(before.document, object, indices);
      if (!after) throw new CommandError(`The handles of ${quoted(object.name)} cannot be deleted.`);
      return { selection: NOTHING, ...after, notes: [...(before.notes ?? []), ...(after.notes ?? [])] };
    },
    { document },
  );
}

function isOnly(part: 'shapes' | 'handles', selection: Selection): boolean {
  return selection[part].length > 0 && selectionSize(selection) === selection[part].length;
}

export const deleteShapes = defineCommand({
  name: 'delete',
  title: 'Delete',
  description: 'Deletes patches and curves, or points of live objects such as drawn curves.',
  group: 'Objects',
  parameters: { ...shapeParameters, handles: optional(handlesParameter) },
  needs: {
    // A control point cannot go alone, and its whole patch going instead would be a surprise.
    prompt: 'Select whole patches or curves to delete.',
    isMet: (selection) => isOnly('shapes', selection) || isOnly('handles', selection),
    argumentsFor: (selection, document) =>
      isOnly('handles', selection)
        ? handleArguments(selection)
        : NEEDS_SHAPES.argumentsFor(selection, document),
  },
  run(document, { handles, ...shapes }) {
    if (handles && (shapes.patch ?? shapes.curve)) throw new CommandError('Give either shapes or "handles".');
    if (handles) return deleteHandles(document, handles);
    const ids = wholeFaces(document, chosenShapes(shapes)).map(({ id }) => id);
    return { document: removeShapes(document, ids), selection: NOTHING };
  },
});
