import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';
import { firstSentence } from '../../core/support/text.ts';
import { runAction, type Action } from '../actions/action.ts';
import { useActionState } from '../actions/changes.ts';
import { shortcutText } from '../actions/shortcuts.ts';

interface Props {
  readonly action: Action;
  readonly side?: 'right' | 'bottom';
}

/** An icon with a tooltip that gives the name, the shortcut and what it does. */
export function ActionButton({ action, side = 'bottom' }: Props): ReactElement {
  const pressed = useActionState(() => action.isChecked?.() ?? action.isRunning?.());
  const enabled = useActionState(() => action.isEnabled?.() ?? true);
  const { title, description, shortcuts: [shortcut] = [], icon: Icon } = action;
  const name = title.replace(/…$/, '');
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        className="icon-button"
        aria-label={name}
        aria-pressed={pressed}
        disabled={!enabled}
        onClick={() => runAction(action)}
      >
        {Icon && <Icon size={18} strokeWidth={1.6} aria-hidden="true" />}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
          <strong>{name}</strong> {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
          {description && <p>{firstSentence(description)}</p>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
