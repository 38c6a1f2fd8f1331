import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { findCommand } from '../../core/commands/catalog.ts';
import { selectionSize } from '../../core/model/selection.ts';
import type { Action } from '../actions/action.ts';
import { ACTIONS, findAction } from '../features/all-actions.ts';
import { useEditor } from '../state/editor.ts';
import { ActionItem, ActionMenu } from './ActionMenu.tsx';
import { suggestions } from './suggestions.ts';

const ALWAYS = ['edit.undo', 'edit.paste', 'select.all', 'view.frame'];
const WITH_SELECTION = ['edit.copy', 'edit.hide', 'edit.isolate', 'duplicate', 'delete'];

/** What suits the selection, all the commands that it is enough for, and then a few that are always wanted. */
function offered(): { leading: Action[]; submenus: [string, Action[]][]; plain: Action[] } {
  const { selection, document } = useEditor.getState();
  const applies = ({ id }: Action): boolean => findCommand(id)?.needs?.isMet(selection, document) ?? true;
  const hasSelection = selectionSize(selection) > 0;
  const commands = ACTIONS.filter(
    (action) =>
      action.tool &&
      applies(action) &&
      (findCommand(action.id)?.needs !== undefined) === hasSelection &&
      findCommand(action.id),
  );
  return {
    leading: [...new Set([...ACTIONS.filter((action) => action.isOffered?.()), ...suggestions()])],
    submenus: [...new Set(commands.map(({ tool }) => tool ?? ''))].map((name) => [
      name,
      commands.filter(({ tool }) => tool === name),
    ]),
    plain: [...(hasSelection ? WITH_SELECTION : []), ...ALWAYS]
      .flatMap((id) => findAction(id) ?? [])
      .filter((action) => applies(action) && (action.isEnabled?.() ?? true)),
  };
}

export function ContextMenu({
  x,
  y,
  onClose,
}: {
  readonly x: number;
  readonly y: number;
  onClose(): void;
}): ReactElement {
  const { leading, submenus, plain } = offered();
  const item = (action: Action): ReactElement => <ActionItem key={action.id} action={action} />;
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger className="menu-anchor" aria-label="Context menu" style={{ left: x, top: y }} />
      <ActionMenu>
        {leading.map(item)}
        {leading.length > 0 && <DropdownMenu.Separator className="separator" />}
        {submenus.map(([name, actions]) => (
          <DropdownMenu.Sub key={name}>
            <DropdownMenu.SubTrigger className="menu-item">
              <span className="mark" />
              {name}
              <kbd aria-hidden="true">›</kbd>
            </DropdownMenu.SubTrigger>
            <DropdownMenu.Portal>
              <DropdownMenu.SubContent className="menu" collisionPadding={8}>
                {actions.map(item)}
              </DropdownMenu.SubContent>
            </DropdownMenu.Portal>
          </DropdownMenu.Sub>
        ))}
        {submenus.length > 0 && <DropdownMenu.Separator className="separator" />}
        {plain.map(item)}
      </ActionMenu>
    </DropdownMenu.Root>
  );
}
