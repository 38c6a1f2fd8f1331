import type { ReactElement } from 'react';
import { firstSentence } from '../../../../core/support/text.ts';
import { runAction } from '../../../actions/action.ts';
import { shortcutText } from '../../../actions/shortcuts.ts';
import { useEditor } from '../../../state/editor.ts';
import { usePointer } from '../../../state/pointer.ts';
import { useRunning } from '../../../state/running-command.ts';
import { editedCage, toggleFlat, useCages } from './cage-state.ts';
import { editOperations, PICK_OPERATIONS, selectOperations, type Operation } from './operations.ts';

const FLAT: Operation = {
  title: 'Flat',
  description: 'Shows cages as their flat faces, in place of their smooth surfaces.',
  shortcut: 'Tab',
  run: toggleFlat,
};

interface ButtonProps {
  readonly operation: Operation;
  readonly pressed?: boolean;
  readonly showsKey?: boolean;
}

function OperationButton({ operation, pressed, showsKey }: ButtonProps): ReactElement {
  const { title, description, shortcut } = operation;
  const key = shortcut && shortcutText(shortcut);
  return (
    <button
      aria-pressed={pressed}
      title={`${firstSentence(description)}${key ? ` (${key})` : ''}`}
      // The focus stays in the viewport, where Tab switches the display.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => runAction(operation)}
    >
      {title}
      {showsKey && key && <kbd aria-hidden="true">{key}</kbd>}
    </button>
  );
}

/** What can be done to the selected cage, over the viewport. */
export function CageBar(): ReactElement | null {
  useEditor((state) => state.document);
  useEditor((state) => state.selection);
  const hasTool = usePointer(({ tool }) => tool !== undefined);
  const isShown = usePointer(() => editedCage() !== undefined);
  const isRunning = useRunning(({ running }) => running !== undefined);
  const picks = useCages((state) => state.picks);
  const isFlat = useCages((state) => state.isFlat);
  const isEditing = isShown && !isRunning && !hasTool;
  if (!isEditing && !isFlat) return null;
  return (
    <div className="cage-bar" role="toolbar" aria-label="Cage">
      <div className="cage-row">
        {isEditing &&
          PICK_OPERATIONS.map((each) => (
            <OperationButton key={each.title} operation={each} pressed={each.kind === picks} />
          ))}
        {isEditing && <hr />}
        <OperationButton operation={FLAT} pressed={isFlat} showsKey />
        {isEditing && selectOperations().length > 0 && <hr />}
        {isEditing && selectOperations().map((each) => <OperationButton key={each.title} operation={each} />)}
      </div>
      {isEditing && (
        <div className="cage-column">
          {editOperations().map((each) => (
            <OperationButton key={each.title} operation={each} showsKey />
          ))}
        </div>
      )}
    </div>
  );
}
