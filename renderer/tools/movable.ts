import type { Arguments, Step } from '../../core/commands/framework/command.ts';
import {
  NEEDS_SUBJECT,
  positionOf,
  selectedPoints,
  selectionCenter,
} from '../../core/commands/transform/deform.ts';
import type { MoveFrame } from '../../core/commands/transform/move.ts';
import { AXES, type Vec3 } from '../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import { legDirection, surfaceFrame, type Frame } from '../../core/model/point-frames.ts';
import { validSelection } from '../../core/model/selection.ts';
import { useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';

/** What the gizmo holds: the selection. */
export interface Movable {
  readonly center: Vec3;
  readonly frame: MoveFrame;
  readonly axes: Frame;
  /** More than one point, so turning and scaling mean something. */
  readonly hasExtent: boolean;
  /** The arguments that name it in move, rotate and scale. */
  subject(): Arguments;
  /** `by` is along the axes of `frame`. */
  moveStep(by: Vec3, frame: MoveFrame): Step;
}

export function currentMovable(document: ModelDocument = useEditor.getState().document): Movable | undefined {
  const { frame: wanted, falloff } = usePointer.getState();
  const selection = validSelection(useEditor.getState().selection, document);
  if (!NEEDS_SUBJECT.isMet(selection, document)) return undefined;
  const points = selectedPoints(selection, document);
  const last = selection.shapes.length === 0 ? points.at(-1) : undefined;
  const frame = last ? wanted : 'world';
  let axes: Frame = AXES;
  if (last && frame !== 'world') {
    const shape = shapeOf(document, last.shape);
    const [u, v, normal] = surfaceFrame(shape, last.index);
    const leg = (axis: 0 | 1): Vec3 => legDirection(shape, last.index, axis, true);
    axes = frame === 'surface' ? [u, v, normal] : [leg(0), leg(1), normal];
  }
  let named: Arguments | undefined;
  const subject = (): Arguments =>
    (named ??= {
      ...NEEDS_SUBJECT.argumentsFor(selection, document),
      ...(falloff > 0 && points.length + selection.handles.length > 0 && { falloff }),
    });
  return {
    center: last && frame !== 'world' ? positionOf(last, document) : selectionCenter(selection, document),
    frame,
    axes,
    hasExtent: selection.shapes.length > 0 || points.length + selection.handles.length > 1,
    subject,
    moveStep: (by, along) => ({ command: 'move', ...subject(), by, ...(along !== 'world' && { along }) }),
  };
}
