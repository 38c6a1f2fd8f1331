import { findShape } from '../../../../core/model/document.ts';
import type { Shape } from '../../../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';

/** The shape that was selected last, whole or in part, as it is on screen. */
export function useChosenShape(): Shape | undefined {
  return useEditor((state) => {
    const { shapes, points, edges } = state.selection;
    const id = shapes.at(-1) ?? points.at(-1)?.shape ?? edges.at(-1)?.shape;
    return id === undefined ? undefined : findShape(shownDocument(state), id);
  });
}
