import type { ReactElement } from 'react';
import { TOOL_GROUPS } from '../actions/action.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { ActionButton } from '../fields/ActionButton.tsx';

const GROUPS = TOOL_GROUPS.map((name) => ({
  name,
  actions: ACTIONS.filter(({ tool, icon }) => tool === name && icon),
})).filter(({ actions }) => actions.length > 0);

export function ToolColumn(): ReactElement {
  return (
    <nav className="tools" aria-label="Tools">
      {GROUPS.map(({ name, actions }) => (
        <div key={name} role="group" aria-label={name}>
          <h2>{name}</h2>
          {actions.map((action) => (
            <ActionButton key={action.id} action={action} side="right" />
          ))}
        </div>
      ))}
    </nav>
  );
}
