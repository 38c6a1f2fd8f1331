import { useCallback, useEffect, type ReactElement } from 'react';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { valuesOfObject } from '../../../../core/commands/objects/recipe.ts';
import {
  edgePartsOf,
  facePartsOf,
  toggled,
  type NamedSolid,
  type PartPick,
} from '../../../../core/commands/solids/picks.ts';
import { namedSolids, solidsGiven } from '../../../../core/commands/solids/rework.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { findObject, ownPoint, type LiveObject } from '../../../../core/model/objects.ts';
import type { Id, Patch } from '../../../../core/model/shapes.ts';
import { counted } from '../../../../core/support/text.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Choice, Row } from '../../../fields/controls.tsx';
import { changeObject } from '../../../state/editing-objects.ts';
import { useEditor } from '../../../state/editor.ts';
import { takeUpTool } from '../../../state/pointer.ts';
import { editArguments, useRunning, type RunningCommand } from '../../../state/running-command.ts';
import { surfaceAt } from '../../../viewport/ray-casting.ts';
import { dragPreviewHandle } from '../../../tools/preview-drags.ts';
import { PickingButton } from '../PickingButton.tsx';

const EDGES = {
  key: 'edges',
  partsOf: edgePartsOf,
  hint: 'Click an edge to take its whole smooth chain, and again to leave it.',
};
const FACES = {
  key: 'open',
  partsOf: facePartsOf,
  hint: 'Click a face to leave it open, and its rim to close it again.',
};

const pickedBy = (command: string): typeof EDGES | typeof FACES => (command === 'shell' ? FACES : EDGES);

/** In pixels. A click on an outline may just miss the solid. */
const AROUND = [
  [0, 0],
  [5, 0],
  [-5, 0],
  [0, 5],
  [0, -5],
];

function takeClicks(command: string, onClick: (point: Vec3) => void): () => void {
  return takeUpTool({
    hint: pickedBy(command).hint,
    keepsDimensions: true,
    drag: dragPreviewHandle,
    click(spot) {
      const [hit] = AROUND.flatMap(([x, y]) => surfaceAt({ ...spot, x: spot.x + x, y: spot.y + y }) ?? []);
      if (hit) onClick(hit.position);
    },
  });
}

/** The first click takes the place of "sharp" or "cut". */
function afterClick(
  command: string,
  solids: readonly NamedSolid[],
  given: Arguments,
  point: Vec3,
): Arguments {
  const { key, partsOf } = pickedBy(command);
  const [parts, picks] = [partsOf(solids), given[key]];
  return parts.length > 0
    ? { [key]: toggled(parts, Array.isArray(picks) ? (picks as PartPick[]) : [], point) }
    : {};
}

interface RowProps {
  readonly command: string;
  readonly given: Arguments;
  onChange(changes: Arguments): void;
}

function PicksRow({ command, given, onChange }: RowProps): ReactElement {
  const picks = given[pickedBy(command).key];
  const count = Array.isArray(picks) ? picks.length : 0;
  if (command === 'shell') {
    return (
      <Row label="Open" hint={FACES.hint}>
        {count > 0 ? counted(count, 'face') : 'No face'}
        {count > 0 && (
          <button className="link" onClick={() => onChange({ open: [] })}>
            Close All
          </button>
        )}
      </Row>
    );
  }
  const options = [
    { value: 'sharp', label: 'All sharp edges' },
    { value: 'cut', label: 'Those of the cut' },
    ...(Array.isArray(picks) ? [{ value: 'picked', label: `${count} picked` }] : []),
  ];
  return (
    <Row label="Edges" hint={EDGES.hint}>
      <Choice
        label="Edges"
        options={options}
        value={typeof picks === 'string' ? picks : 'picked'}
        onChange={(edges) => edges !== 'picked' && onChange({ edges })}
      />
    </Row>
  );
}

function pickForCommand(point: Vec3): void {
  const { running } = useRunning.getState();
  if (!running) return;
  const solids = solidsGiven(useEditor.getState().document, running.given.object);
  editArguments(afterClick(running.command.name, solids, running.given, point));
}

export function PicksPanel({ running }: { readonly running: RunningCommand }): ReactElement | null {
  const [{ name }, hasSolid] = [running.command, running.waiting?.for !== 'selection'];
  useEffect(() => (hasSolid ? takeClicks(name, pickForCommand) : undefined), [name, hasSolid]);
  if (!hasSolid) return null;
  return (
    <>
      <p className="muted">{pickedBy(name).hint}</p>
      <PicksRow command={name} given={running.given} onChange={editArguments} />
    </>
  );
}

function pickForObject(id: Id, point: Vec3): void {
  const { document } = useEditor.getState();
  const object = findObject(document, id);
  if (!object) return;
  const changes = attempted(() => {
    const { values, context } = valuesOfObject(document, object);
    const solids = namedSolids(context.document, values.object as Patch[]);
    return afterClick(object.command, solids, values, ownPoint(object, point));
  });
  if (changes) void changeObject(object, changes);
}

export function PicksProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const { id, command } = object;
  const pick = useCallback(() => takeClicks(command, (point) => pickForObject(id, point)), [id, command]);
  return (
    <>
      <ArgumentFields object={object} />
      <PicksRow
        command={command}
        given={object.arguments}
        onChange={(changes) => void changeObject(object, changes)}
      />
      <div className="buttons">
        <PickingButton takeUp={pick}>{command === 'shell' ? 'Change Faces' : 'Change Edges'}</PickingButton>
      </div>
    </>
  );
}
