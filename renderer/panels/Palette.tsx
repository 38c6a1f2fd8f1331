import { Command } from 'cmdk';
import { useState, type ReactElement } from 'react';
import { runAction, TOOL_GROUPS, type Action } from '../actions/action.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { shortcutText } from '../actions/shortcuts.ts';
import { showDialog } from '../state/interface.ts';

/** The whole title ranks first, then its start, its words, and last the description. 0 is no match. */
function rank({ title, description = '', menu }: Action, search: string): number {
  const name = title.toLowerCase().replace(/…$/, '');
  const hasAll = (text: string): boolean => search.split(/\s+/).every((word) => text.includes(word));
  const tests = [
    name === search,
    name.startsWith(search),
    hasAll(name),
    hasAll(`${name} ${menu} ${description}`.toLowerCase()),
  ];
  return tests.includes(true) ? tests.length - tests.indexOf(true) : 0;
}

function toolOrder({ tool }: Action): number {
  return tool ? TOOL_GROUPS.indexOf(tool) : TOOL_GROUPS.length;
}

function choose(action: Action): void {
  showDialog(undefined);
  // After the dialog has given the focus back, so that the action can take it.
  setTimeout(() => runAction(action));
}

/** Every action, by name. */
export function Palette(): ReactElement {
  const [text, setText] = useState('');
  const search = text.trim().toLowerCase();
  const found = ACTIONS.filter(
    (action) => action.menu && (action.isEnabled?.() ?? true) && rank(action, search) > 0,
  ).sort((a, b) => rank(b, search) - rank(a, search) || toolOrder(a) - toolOrder(b));
  return (
    <Command className="palette" label="Find a command" shouldFilter={false} loop>
      <Command.Input placeholder="Find a command…" value={text} onValueChange={setText} />
      <Command.List label="Commands">
        <Command.Empty className="muted empty">No command matches.</Command.Empty>
        {found.map((action) => (
          <Command.Item
            key={action.id}
            value={action.id}
            className="menu-item"
            onSelect={() => choose(action)}
          >
            <span className="mark">
              {action.icon && <action.icon size={16} strokeWidth={1.6} aria-hidden="true" />}
            </span>
            {action.title}
            <span className="description">{action.description?.replaceAll('`', '') ?? action.menu}</span>
            {action.shortcuts?.[0] && <kbd>{shortcutText(action.shortcuts[0])}</kbd>}
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}
