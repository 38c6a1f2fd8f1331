import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';
import { firstSentence } from '../../core/support/text.ts';
import { runAction, type Action } from '../actions/action.ts';
import { useActionState } from '../actions/changes.ts';
import { shortcutText } from '../actions/shortcuts.ts';

interface Props {
  readonly action: Action;
  readonly side?: 'right' | 'bottom';
  /** Writes the name beside the icon. */
  readonly named?: boolean;
}

/** An icon with a tooltip that gives the name, the shortcut and what it does. */
export function ActionButton({ action, side = 'bottom', named }: Props): ReactElement {
  const pressed = useActionState(() => action.isChecked?.() ?? action.isRunning?.());
  const enabled = useActionState(() => action.isEnabled?.() ?? true);
  const { title, description, shortcuts: [shortcut] = [], icon: Icon } = action;
  const name = title.replace(/…$/, '');
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        className={named ? 'icon-button named' : 'icon-button'}
        aria-label={name}
        aria-pressed={pressed}
        disabled={!enabled}
        onClick={() => runAction(action)}
      >
        {Icon && <Icon size={18} strokeWidth={1.6} aria-hidden="true" />}
        {named && name}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
          <strong>{name}</strong> {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
          {description && <p>{firstSentence(description.replaceAll('`', ''))}</p>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
