import type { PointerEvent, ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { shownDocument, useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';
import type { Pane } from '../state/view.ts';
import { currentMovable } from '../tools/movable.ts';
import { SELECT_TOOL } from '../tools/select-tool.ts';
import { gizmoParts, type GizmoPart } from './gizmo-parts.ts';

interface Props {
  readonly pane: Pane;
  onPress(event: PointerEvent, part: GizmoPart): void;
}

/** A drag leaves only the part that it holds, so that the shape is seen as it changes. */
export function Gizmo(props: Props): ReactElement | null {
  const drag = usePointer((state) => state.drag);
  return drag && drag.part === undefined ? null : <Parts {...props} only={drag?.part} />;
}

/** On whole shapes it yields to a control point under the pointer. On points it yields only to a click. */
function Parts({ pane, onPress, only }: Props & { readonly only: string | undefined }): ReactElement | null {
  const [document, selection] = useEditor(
    useShallow((state) => [shownDocument(state), state.selection] as const),
  );
  const [hidden, overPoint] = usePointer(
    useShallow(({ tool, box, hover, ...rest }) => [
      tool !== undefined || box !== undefined,
      hover?.type === 'point' || hover?.type === 'handle',
      rest.frame,
      rest.falloff,
    ]),
  );
  const isRunning = useRunning(({ running }) => running !== undefined);
  const movable = hidden || isRunning ? undefined : currentMovable(document);
  if (!movable) return null;
  return (
    <g className="gizmo" data-yielding={overPoint && selection.shapes.length > 0}>
      {gizmoParts(movable, pane.projector)
        .filter(({ id }) => (only ?? id) === id)
        .map((part) => (
          <g
            key={part.id}
            data-part={part.id}
            className={`axis-${'xyz'[part.axis]}`}
            onPointerDown={(event) =>
              onPress(event, overPoint ? { ...part, click: SELECT_TOOL.click } : part)
            }
          >
            <title>{part.title}</title>
            <path className="reach" d={`${part.stroke ?? ''}${part.fill ?? ''}`} />
            {part.stroke && <path className="line" d={part.stroke} />}
            {part.fill && <path className="solid" d={part.fill} />}
          </g>
        ))}
    </g>
  );
}
