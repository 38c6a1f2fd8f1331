import type { ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields } from '../../model/edit.ts';
import { outputShapes } from '../../model/object-inputs.ts';
import { withObjects, type LiveObject } from '../../model/objects.ts';
import { isPieceName, pieceName } from './pieces.ts';

/** Renames an object, with its group and those of its pieces that are called after it. */
export function renameObject(document: ModelDocument, object: LiveObject, name: string): ModelDocument {
  const shapes = outputShapes(document, object);
  const renamed = shapes.flatMap((shape, at) =>
    isPieceName(shape.name, object.name) ? { ...shape, name: pieceName(name, at, shapes.length) } : [],
  );
  const groups = document.groups.map((group) =>
    group.id === shapes[0].group && group.name === object.name ? { ...group, name } : group,
  );
  return withObjects(withFields(updateShapes(document, renamed), { groups }), [{ ...object, name }]);
}
