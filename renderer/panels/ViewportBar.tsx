import type { ReactElement } from 'react';
import { MOVE_FRAMES } from '../../core/commands/transform/move.ts';
import type { Action } from '../actions/action.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { ActionButton } from '../fields/ActionButton.tsx';
import { Choice } from '../fields/controls.tsx';
import { useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';

const FRAMES = MOVE_FRAMES.map(([value, label]) => ({ value, label }));

function buttons(label: string, ...sections: string[]): ReactElement {
  const actions: Action[] = ACTIONS.filter(({ section = '', icon }) => icon && sections.includes(section));
  return (
    <div className="bar-group" role="group" aria-label={label}>
      {actions.map((action) => (
        <ActionButton key={action.id} action={action} />
      ))}
    </div>
  );
}

/** What is picked, what the pointer snaps to, and how the model is shown. */
export function ViewportBar(): ReactElement {
  const frame = usePointer((state) => state.frame);
  const hasPoints = useEditor(
    ({ selection }) => selection.shapes.length === 0 && selection.points.length + selection.edges.length > 0,
  );
  return (
    <div className="viewport-bar">
      {buttons('Pick', 'filter')}
      {buttons('Snap', 'snap')}
      {hasPoints && (
        <Choice
          label="Gizmo axes"
          options={FRAMES}
          value={frame}
          onChange={(chosen) => usePointer.setState({ frame: chosen })}
        />
      )}
      <span className="spacer" />
      {buttons('Clip and present', 'showing')}
      {buttons('Display', 'display')}
      {buttons('Views', 'layout')}
    </div>
  );
}
