import { Check } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { useRef, type ReactElement } from 'react';
import { runAction } from '../actions/action.ts';
import { useActionState } from '../actions/changes.ts';
import { currentMenus, findAction } from '../features/all-actions.ts';
import { shortcutText } from '../actions/shortcuts.ts';

/** The menus, for a browser, which has no native ones. */
export function MenuBar(): ReactElement {
  const chosen = useRef<string>(undefined);

  // An action runs once the menu has closed, so that the focus goes where the action puts it.
  function onClosed(event: Event): void {
    const action = findAction(chosen.current ?? '');
    chosen.current = undefined;
    if (!action) return;
    event.preventDefault();
    runAction(action);
  }

  return (
    <Menubar.Root className="menu-bar">
      {currentMenus().map(({ label }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger>{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content
              className="menu"
              align="start"
              sideOffset={4}
              collisionPadding={8}
              onCloseAutoFocus={onClosed}
            >
              <MenuItems label={label} onChoose={(id) => (chosen.current = id)} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

/** Made only while its menu is open. */
function MenuItems({
  label,
  onChoose,
}: {
  readonly label: string;
  onChoose(id: string): void;
}): ReactElement {
  const items = useActionState(currentMenus).find((menu) => menu.label === label)?.items ?? [];
  return (
    <>
      {items.map((item, at) => {
        if (item.type !== 'action')
          return item.type === 'separator' && <Menubar.Separator key={at} className="separator" />;
        const Item = item.checked === undefined ? Menubar.Item : Menubar.CheckboxItem;
        return (
          <Item
            key={item.id}
            className="menu-item"
            disabled={!item.enabled}
            checked={item.checked}
            onSelect={() => onChoose(item.id)}
          >
            <span className="mark">{item.checked && <Check size={14} />}</span>
            {item.label}
            {item.shortcut && <kbd aria-hidden="true">{shortcutText(item.shortcut)}</kbd>}
          </Item>
        );
      })}
    </>
  );
}
