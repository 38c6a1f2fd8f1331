import { isPolyline, listedPoints } from '../../../../../core/commands/create/curves/point-lists.ts';
import { attempted } from '../../../../../core/commands/objects/attempt.ts';
import { findObject, ownerOf, type LiveObject } from '../../../../../core/model/objects.ts';
import { soleObject } from '../../../../../core/model/selection.ts';
import { useEditor } from '../../../../state/editor.ts';
import { perform } from '../../../../state/steps.ts';

function isDrawn(object: LiveObject | undefined): object is LiveObject {
  return object?.command === 'drawCurve';
}

/** The drawn curve that all that is selected belongs to. */
export function selectedCurve(): LiveObject | undefined {
  const { selection, document } = useEditor.getState();
  const [[shape], [handle], [edge]] = [selection.shapes, selection.handles, selection.edges];
  // The menus ask often, so a large selection of other things is turned away by its first member.
  const first = handle ? findObject(document, handle.object) : ownerOf(document, shape ?? edge?.shape);
  return isDrawn(first) ? soleObject(selection, document) : undefined;
}

/** The selected points of drawn curves, but for open ends, which are neither corners nor smooth. */
export function selectedBends(): { object: LiveObject; index: number; isCorner: boolean }[] {
  const { selection, document } = useEditor.getState();
  return [...new Set(selection.handles.map(({ object }) => object))].flatMap((id) => {
    const object = findObject(document, id);
    if (!isDrawn(object)) return [];
    const list = attempted(() => listedPoints(object)) ?? [];
    const end = object.arguments.closed ? 0 : 1;
    return selection.handles.flatMap(({ object: owner, index }) =>
      owner === id && index >= end && index < list.length - end
        ? { object, index, isCorner: isPolyline(object) || list[index].isCorner }
        : [],
    );
  });
}

export function setCorners(corner: boolean): void {
  const bends = selectedBends();
  const steps = [...new Set(bends.map(({ object }) => object))].map((curve) => ({
    command: 'setCorner',
    object: { id: curve.id },
    handle: bends.flatMap(({ object, index }) => (object === curve ? index : [])),
    corner,
  }));
  void perform(steps, corner ? 'Make Corner' : 'Make Smooth');
}

export function hasOnePoint(): boolean {
  return useEditor.getState().selection.handles.length === 1 && selectedCurve() !== undefined;
}

/** Beside the one point that is selected. */
export function insertBeside(side: 'before' | 'after'): void {
  const [{ object, index }] = useEditor.getState().selection.handles;
  void perform([{ command: 'insertPoint', object: { id: object }, at: index + Number(side === 'after') }]);
}
