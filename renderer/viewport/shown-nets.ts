import { faceAt } from '../../core/model/bodies.ts';
import { ownerOf } from '../../core/model/objects.ts';
import type { Shape } from '../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';
import { drawnShapes } from './drawn-shapes.ts';
import { steering } from './shown-handles.ts';

/** More nets than this would hide the model, so none show. */
const MOST_NETS = 600;

/** A live object is steered by its handles, and its nets stay out of the way unless they are asked for. A trimmed face has none to drag. */
export function hidesNet({ id }: Shape): boolean {
  if (faceAt(shownDocument(), id)) return true;
  return !usePointer.getState().showsBezierPoints && ownerOf(shownDocument(), id) !== undefined;
}

/** The shapes whose control nets are drawn and can be picked. */
export function shownNets(): Shape[] {
  const { nets, preview } = useEditor.getState();
  const { filter } = usePointer.getState();
  const all = filter === 'points' && drawnShapes.byId.size <= MOST_NETS;
  const ids = all
    ? [...drawnShapes.byId.keys()]
    : preview?.selection?.shapes.length
      ? preview.selection.shapes
      : nets;
  if (filter === 'objects' || filter === 'edges') return [];
  const wanted = new Set([
    ...(ids.length > MOST_NETS ? [] : ids),
    ...steering().inputCurves.map(({ id }) => id),
  ]);
  return [...wanted]
    .flatMap((id) => drawnShapes.byId.get(id)?.shape ?? [])
    .filter((shape) => !shape.locked && !hidesNet(shape));
}
