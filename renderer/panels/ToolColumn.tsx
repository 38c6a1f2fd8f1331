import { ChevronRight } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { TOOL_GROUPS, type Action } from '../actions/action.ts';
import { useActionState } from '../actions/changes.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { ActionButton } from '../fields/ActionButton.tsx';
import { ActionItem, ActionMenu } from './ActionMenu.tsx';

/** What most work needs. These stand in the column, and the rest are in the menu of each heading. */
const LEADING = new Set([
  'drawCurve',
  'addCircle',
  'addRectangle',
  'addBox',
  'addCylinder',
  'addSphere',
  'addCage',
  'extrude',
  'revolve',
  'loft',
  'sweep',
  'boolean',
  'fillet',
  'shell',
]);

interface Group {
  readonly name: string;
  readonly actions: readonly Action[];
}

const GROUPS: readonly Group[] = TOOL_GROUPS.map((name) => ({
  name,
  actions: ACTIONS.filter(({ tool }) => tool === name),
}));

function ToolGroup({ name, actions }: Group): ReactElement {
  const isInUse = useActionState(() =>
    actions.some((action) => !LEADING.has(action.id) && (action.isChecked?.() ?? action.isRunning?.())),
  );
  return (
    <div role="group" aria-label={name}>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger className="tool-heading" aria-label={`${name} tools`} data-in-use={isInUse}>
          {name}
          <ChevronRight size={14} aria-hidden="true" />
        </DropdownMenu.Trigger>
        <ActionMenu side="right">
          {actions.map((action) => (
            <ActionItem key={action.id} action={action} />
          ))}
        </ActionMenu>
      </DropdownMenu.Root>
      {actions
        .filter(({ id }) => LEADING.has(id))
        .map((action) => (
          <ActionButton key={action.id} action={action} side="right" named />
        ))}
    </div>
  );
}

export function ToolColumn(): ReactElement {
  return (
    <nav className="tools" aria-label="Tools">
      {GROUPS.map((group) => (
        <ToolGroup key={group.name} {...group} />
      ))}
    </nav>
  );
}
