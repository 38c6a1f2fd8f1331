import { useCallback, useEffect, type ReactElement } from 'react';
import { trim } from '../../../core/commands/solids/trim.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { findObject, shapeIdsOf, ownPoint, type LiveObject } from '../../../core/model/objects.ts';
import type { Id } from '../../../core/model/shapes.ts';
import { counted } from '../../../core/support/text.ts';
import { ArgumentFields } from '../../fields/ArgumentFields.tsx';
import { Row } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { changeObject } from '../../state/editing-objects.ts';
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
import { PickingButton } from './PickingButton.tsx';

const HINT = 'Click each piece to remove.';

/** Only the pieces are tried, so one that lies within its cutter can be clicked too. */
function pointOnPieces(spot: Spot, pieces: readonly Id[]): Vec3 | undefined {
  return surfaceAt(
    spot,
    pieces.flatMap((id) => drawnShapes.byId.get(id) ?? []),
  )?.position;
}

function removePieceAt(spot: Spot): void {
  const near = pointOnPieces(spot, useEditor.getState().preview?.selection?.shapes ?? []);
  if (near) editArguments({ remove: [...(runningArguments(trim).remove ?? []), { near }] });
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

function picksOf({ arguments: { remove } }: LiveObject): readonly unknown[] {
  return Array.isArray(remove) ? remove : [];
}

function removeFromObject(id: Id, spot: Spot): void {
  const object = findObject(useEditor.getState().document, id);
  const point = object && pointOnPieces(spot, shapeIdsOf(object));
  if (!point) return;
  void changeObject(object, { remove: [...picksOf(object), { near: ownPoint(object, point) }] });
}

export function TrimProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const { id } = object;
  const { length } = picksOf(object);
  const takeUp = useCallback(
    () => takeUpTool({ hint: HINT, click: (spot) => removeFromObject(id, spot) }),
    [id],
  );
  return (
    <>
      <ArgumentFields object={object} />
      <Row label="Removed">
        {length > 0 ? counted(length, 'piece') : 'No piece'}
        {length > 0 && (
          <button className="link" onClick={() => void changeObject(object, { remove: [] })}>
            Put All Back
          </button>
        )}
      </Row>
      <div className="buttons">
        <PickingButton takeUp={takeUp}>Remove Pieces</PickingButton>
      </div>
    </>
  );
}
