import { shapeIdsOf } from '../../core/model/objects.ts';
import { selectionOf, touchedObjects } from '../../core/model/selection.ts';
import { select, useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';

/** Switches live objects between their handles and their control nets. What was picked among the one gives way to its object. */
export function toggleBezierPoints(): void {
  const { document, selection } = useEditor.getState();
  usePointer.setState(({ showsBezierPoints }) => ({ showsBezierPoints: !showsBezierPoints }));
  const objects =
    selection.points.length + selection.handles.length > 0 ? touchedObjects(selection, document) : [];
  if (objects.length > 0) select(selectionOf({ shapes: objects.flatMap(shapeIdsOf) }));
}
