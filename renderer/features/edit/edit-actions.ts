import { Eye, EyeOff, Focus, Lock, Redo2, Undo2 } from 'lucide-react';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { allShapes } from '../../../core/model/document.ts';
import { NOTHING, touchedShapes } from '../../../core/model/selection.ts';
import type { Shape } from '../../../core/model/shapes.ts';
import type { Action } from '../../actions/action.ts';
import { isTextField } from '../../actions/shortcuts.ts';
import { goToState, select, useEditor, hasSelection } from '../../state/editor.ts';
import { cancelCommand, startCommand, useRunning } from '../../state/running-command.ts';
import { perform } from '../../state/steps.ts';

/** In a text field the menu's Undo and Redo are the text's; in a command, Undo cancels it. */
function step(verb: 'undo' | 'redo'): void {
  if (isTextField(document.activeElement) && document.execCommand(verb)) return;
  if (verb === 'undo' && useRunning.getState().running) return cancelCommand();
  goToState(useEditor.getState().history.position + (verb === 'undo' ? -1 : 1));
}

/** Sets properties on the shapes that `takes` picks, given whether each is selected. */
function setOn(
  title: string,
  changes: object,
  takes: (shape: Shape, isSelected: boolean) => boolean | undefined,
  onCommit?: () => void,
): void {
  const { document, selection } = useEditor.getState();
  const selected = new Set(touchedShapes(selection, document));
  const shapes = allShapes(document).filter((shape) => takes(shape, selected.has(shape)));
  if (shapes.length > 0)
    void perform(
      [{ command: 'setProperties', ...shapeArguments(shapes, document), ...changes }],
      title,
      onCommit,
    );
}

const deselect = (): void => select(NOTHING);

const history = { menu: 'Edit', section: 'history' } as const;
const visibility = { menu: 'Edit', section: 'visibility' } as const;
const onSelection = { ...visibility, isEnabled: hasSelection } as const;

export const EDIT_ACTIONS: readonly Action[] = [
  {
    ...history,
    id: 'edit.undo',
    title: 'Undo',
    icon: Undo2,
    shortcuts: ['CmdOrCtrl+Z'],
    isEnabled: () => useEditor.getState().history.position > 0 || useRunning.getState().running !== undefined,
    run: () => step('undo'),
  },
  {
    ...history,
    id: 'edit.redo',
    title: 'Redo',
    icon: Redo2,
    shortcuts: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'],
    isEnabled: () => useEditor.getState().history.position < useEditor.getState().history.states.length - 1,
    run: () => step('redo'),
  },
  {
    id: 'edit.backspace',
    title: 'Delete',
    shortcuts: ['Backspace'],
    isEnabled: () => !useRunning.getState().running && hasSelection(),
    run: () => startCommand('delete'),
  },
  {
    ...onSelection,
    id: 'edit.hide',
    title: 'Hide',
    icon: EyeOff,
    shortcuts: ['H'],
    run: () => setOn('Hide', { hidden: true }, (_, isSelected) => isSelected, deselect),
  },
  {
    ...onSelection,
    id: 'edit.isolate',
    title: 'Isolate',
    description: 'Hides all that is not selected.',
    icon: Focus,
    shortcuts: ['Shift+H'],
    run: () => setOn('Isolate', { hidden: true }, (_, isSelected) => !isSelected),
  },
  {
    ...visibility,
    id: 'edit.showAll',
    title: 'Show All',
    icon: Eye,
    shortcuts: ['Alt+H'],
    run: () => setOn('Show All', { hidden: false }, ({ hidden, usedUp }) => hidden && !usedUp),
  },
  {
    ...onSelection,
    id: 'edit.lock',
    title: 'Lock',
    icon: Lock,
    run: () => setOn('Lock', { locked: true }, (_, isSelected) => isSelected, deselect),
  },
  {
    ...visibility,
    id: 'edit.unlockAll',
    title: 'Unlock All',
    run: () => setOn('Unlock All', { locked: false }, ({ locked }) => locked),
  },
];
