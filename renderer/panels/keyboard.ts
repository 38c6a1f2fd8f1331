import { NOTHING } from '../../core/model/selection.ts';
import { hasHeldKeys, holdKey, isTypedAhead } from '../actions/type-ahead.ts';
import { select, useEditor } from '../state/editor.ts';
import { closePanel, useInterface } from '../state/interface.ts';
import { activeMode } from '../state/modes.ts';
import { usePointer } from '../state/pointer.ts';
import { cancelCommand, commitCommand, useRunning } from '../state/running-command.ts';
import { cancelSlowWork, isSlow } from '../state/work.ts';
import { cancelDrag, isDragging } from '../tools/pointer-machine.ts';
import { runAction, type Action } from '../actions/action.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { isTextField, shortcutOf } from '../actions/shortcuts.ts';

/** The browser does these itself: in a field on the text, and elsewhere by raising a clipboard event. */
const CLIPBOARD_KEYS = /^CmdOrCtrl\+[CXV]$/;
const COMMAND_BUTTONS = '.command-panel button:not([role])';
const MODIFIERS = /^(Shift|Control|Alt|Meta)$/;
const TEXT_KEYS = /^CmdOrCtrl\+(Shift\+)?([AZY]|Left|Right|Up|Down|Backspace|Delete)$/;

/** Esc backs out of one thing at a time. */
function escape(): void {
  if (cancelSlowWork()) return void cancelDrag();
  if (cancelDrag()) return;
  if (useRunning.getState().running) return cancelCommand();
  if (useInterface.getState().panel) return closePanel();
  usePointer.setState({ showsBezierPoints: false });
  if (useEditor.getState().selection !== NOTHING) select(NOTHING);
}

/** Commits the running command, unless one of its fields holds something that is not a value. */
export function commitIfValid(): void {
  const invalid = document.querySelector<HTMLElement>('.command-panel [aria-invalid="true"]');
  if (invalid) invalid.focus();
  else commitCommand();
}

function actionFor(shortcut: string): Pick<Action, 'run' | 'runs' | 'isEnabled'> | undefined {
  const run = activeMode()?.keyed(shortcut);
  return run ? { run } : ACTIONS.find(({ shortcuts }) => shortcuts?.includes(shortcut));
}

/** Sees each key before any field does, and holds it back if a step is still being committed. */
function holdIfTypedAhead(event: KeyboardEvent): void {
  if (!event.isTrusted || event.isComposing || !isTypedAhead(event.target)) return;
  const shortcut = shortcutOf(event);
  const runs = actionFor(shortcut)?.runs;
  if (event.key === 'Escape' && (isSlow() || isDragging())) return;
  if (CLIPBOARD_KEYS.test(shortcut) || MODIFIERS.test(event.key)) return;
  // A digit turns the view, unless it may be for a panel that a held key opens, or a tool that is done would take it.
  const isDrawing = useRunning.getState().running && usePointer.getState().tool;
  if (runs === 'now' && !isDrawing && !hasHeldKeys() && !isTextField(event.target)) return;
  holdKey(event, runs === 'always');
}

function onKey(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : document.body;
  if (
    event.defaultPrevented ||
    event.isComposing ||
    target.closest('[role="dialog"], [role="menu"], [role="alertdialog"]')
  )
    return;
  if (event.key === 'Escape') return escape();
  if (isDragging()) return;
  const shortcut = shortcutOf(event);
  if (event.key === 'Enter' && useRunning.getState().running) {
    if (shortcut === 'Enter' && target.closest(`textarea, ${COMMAND_BUTTONS}, .notice button`)) return;
    event.preventDefault();
    return commitIfValid();
  }
  const isTyping = isTextField(target);
  const usesKeysItself =
    target.closest('select, [type="range"], [role="radio"], [role="tree"]') &&
    /(Up|Down|Left|Right|Home|End)$/.test(shortcut);
  if (CLIPBOARD_KEYS.test(shortcut) || usesKeysItself) return;
  if (isTyping && (!/^(CmdOrCtrl|F\d)/.test(shortcut) || TEXT_KEYS.test(shortcut))) return;
  const action = actionFor(shortcut);
  if (!action) return;
  event.preventDefault();
  // Leaving the field commits what was typed, so that Save saves it.
  if (isTyping) target.blur();
  runAction(action);
}

/** A button of a command that was clicked gives up the focus, so that Enter applies and does not press it again. */
function releaseClickedButton({ detail, target }: MouseEvent): void {
  if (detail > 0 && target instanceof Element) target.closest<HTMLElement>(COMMAND_BUTTONS)?.blur();
}

export function listenToKeys(): void {
  window.addEventListener('click', releaseClickedButton, true);
  window.addEventListener('keydown', holdIfTypedAhead, true);
  window.addEventListener('keydown', onKey);
}
