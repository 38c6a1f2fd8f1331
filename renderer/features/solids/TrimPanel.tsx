import { useEffect, type ReactElement } from 'react';
import { trim } from '../../../core/commands/solids/trim.ts';
import { counted } from '../../../core/support/text.ts';
import { Row } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { useEditor } from '../../state/editor.ts';
import { takeUpTool } from '../../state/pointer.ts';
import {
  editArguments,
  runningArguments,
  useArguments,
  type RunningCommand,
} from '../../state/running-command.ts';
import type { Spot } from '../../state/view.ts';
import { surfaceAt } from '../../viewport/ray-casting.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';

const HINT = 'Click each piece to remove.';

/** Only the pieces are tried, so one that lies within its cutter can be clicked too. */
function removePieceAt(spot: Spot): void {
  const pieces = useEditor.getState().preview?.selection?.shapes ?? [];
  const hit = surfaceAt(
    spot,
    pieces.flatMap((id) => drawnShapes.byId.get(id) ?? []),
  );
  if (hit) editArguments({ remove: [...(runningArguments(trim).remove ?? []), { near: hit.position }] });
}

export function TrimPanel({
  running: { waiting },
}: {
  readonly running: RunningCommand;
}): ReactElement | null {
  const { remove = [] } = useArguments(trim);
  const isReady = !waiting;
  useEffect(() => (isReady ? takeUpTool({ hint: HINT, click: removePieceAt }) : undefined), [isReady]);
  if (!isReady) return null;
  if (remove.length === 0) return <Message level="info" text={HINT} />;
  return (
    <Row label="Removed">
      <span>{counted(remove.length, 'piece')}</span>
      <button className="button" onClick={() => editArguments({ remove: remove.slice(0, -1) })}>
        Put one back
      </button>
    </Row>
  );
}
