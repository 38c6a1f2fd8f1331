// Keys that are typed while a step is being committed may be meant for a panel or a field that is not there
// yet. They are held back, and played to whatever has the focus when their turn comes.
import { flushSync } from 'react-dom';
import { inTurn, mustWait, afterSteps } from '../state/turns.ts';
import { isTextField, shortcutOf } from './shortcuts.ts';

const TAB_STOPS = 'a[href], button, input, select, textarea, summary, [tabindex]';

/** What the browser does with a real key in a text field, and not with one that is played back. */
const EDITING: Readonly<Record<string, string | undefined>> = {
  Backspace: 'delete',
  Delete: 'forwardDelete',
  'CmdOrCtrl+A': 'selectAll',
};

let heldKeys = 0;

export function hasHeldKeys(): boolean {
  return heldKeys > 0;
}

/** Whether input at `target` is typed ahead. A field that will outlast the step takes its input at once. */
export function isTypedAhead(target: EventTarget | null): boolean {
  if (!mustWait() || !(target instanceof Element)) return false;
  if (hasHeldKeys() || target.closest('.command-panel')) return true;
  return !isTextField(target) && !target.closest('[role$="dialog"], [role^="menu"], select, [type="range"]');
}

function moveFocus(from: Element, by: number): void {
  const stops = [...document.querySelectorAll<HTMLElement>(TAB_STOPS)].filter(
    (each) =>
      each === from || (each.tabIndex >= 0 && each.offsetParent && !each.matches(':disabled, [inert] *')),
  );
  stops[stops.findIndex((each) => each === from) + by]?.focus();
}

function play(key: KeyboardEvent): void {
  const target = document.activeElement ?? document.body;
  if (!target.dispatchEvent(new KeyboardEvent('keydown', key))) return;
  const editing = EDITING[shortcutOf(key)];
  if (key.key === 'Tab') moveFocus(target, key.shiftKey ? -1 : 1);
  else if (isTextField(target)) {
    if (editing) document.execCommand(editing);
    else if (key.key.length === 1 && !key.ctrlKey && !key.metaKey)
      document.execCommand('insertText', false, key.key);
  } else if (
    target instanceof HTMLElement &&
    /^(Enter| )$/.test(key.key) &&
    target.matches('button, input, summary')
  )
    target.click();
}

/** `isKept` plays it even if the step is cancelled. */
export function holdKey(event: KeyboardEvent, isKept: boolean): void {
  event.preventDefault();
  event.stopImmediatePropagation();
  // A key that is kept down waits only once, so that the model does not run on after it is let go.
  if (event.repeat && hasHeldKeys()) return;
  heldKeys++;
  const playBack = (): void => {
    heldKeys--;
    // The panel that a key opens must have the focus before the next key.
    flushSync(() => play(event));
  };
  if (isKept) void afterSteps(playBack);
  else inTurn(playBack, () => heldKeys--);
}
