import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { createContext, use, useRef, type ReactElement, type ReactNode } from 'react';
import { runAction, type Action } from '../actions/action.ts';
import { shortcutText } from '../actions/shortcuts.ts';
import { firstSentence } from '../../core/support/text.ts';

const Choosing = createContext<(action: Action) => void>(runAction);

interface MenuProps {
  readonly side?: 'right' | 'bottom';
  readonly children: ReactNode;
}

/** The list of a drop-down menu. An action runs once the menu has closed, so that the focus goes where the action puts it. */
export function ActionMenu({ side, children }: MenuProps): ReactElement {
  const chosen = useRef<Action>(undefined);
  const onClosed = (event: Event): void => {
    const action = chosen.current;
    chosen.current = undefined;
    if (!action) return;
    event.preventDefault();
    runAction(action);
  };
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        className="menu"
        side={side}
        align="start"
        collisionPadding={8}
        onCloseAutoFocus={onClosed}
        onContextMenu={(event) => event.preventDefault()}
      >
        <Choosing value={(action) => (chosen.current = action)}>{children}</Choosing>
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}

export function ActionItem({ action }: { readonly action: Action }): ReactElement {
  const choose = use(Choosing);
  const { title, description, shortcuts: [shortcut] = [], icon: Icon } = action;
  const checked = action.isChecked?.();
  const Item = checked === undefined ? DropdownMenu.Item : DropdownMenu.CheckboxItem;
  return (
    <Item
      className="menu-item"
      title={description && firstSentence(description.replaceAll('`', ''))}
      checked={checked}
      disabled={action.isEnabled?.() === false}
      onSelect={() => choose(action)}
    >
      <span className="mark">
        {checked ? <Check size={14} /> : Icon && <Icon size={15} strokeWidth={1.6} aria-hidden="true" />}
      </span>
      {title}
      {shortcut && <kbd aria-hidden="true">{shortcutText(shortcut)}</kbd>}
    </Item>
  );
}
