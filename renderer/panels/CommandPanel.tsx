import { createElement, useEffect, useRef, useState, type ReactElement } from 'react';
import type { Remedy } from '../../core/commands/framework/command.ts';
import { firstSentence } from '../../core/support/text.ts';
import { cancelSlowWork } from '../state/work.ts';
import { commitIfValid } from './keyboard.ts';
import { contribution } from '../features/all.ts';
import { Message } from '../fields/Message.tsx';
import { useEditor } from '../state/editor.ts';
import type { NoticeButton } from '../state/notices.ts';
import { usePointer } from '../state/pointer.ts';
import {
  applyRemedy,
  cancelCommand,
  editArguments,
  useRunning,
  type RunningCommand,
} from '../state/running-command.ts';
import { ParameterField } from '../fields/ParameterField.tsx';

function buttonsFor(remedies: readonly Remedy[]): NoticeButton[] {
  return remedies.map((remedy) => ({ title: remedy.title, run: () => applyRemedy(remedy) }));
}

function cancel(): void {
  cancelSlowWork();
  cancelCommand();
}

/** The first sentence, and the rest on request, so that the fields stay in sight. */
function Description({ text }: { readonly text: string }): ReactElement {
  const [isWhole, setWhole] = useState(false);
  const plain = text.replaceAll('`', '');
  const first = firstSentence(plain);
  return (
    <p className="muted">
      {isWhole ? plain : first}{' '}
      {!isWhole && first !== plain && (
        <button className="link" onClick={() => setWhole(true)}>
          More
        </button>
      )}
    </p>
  );
}

/** The topmost field. Of a shift along one axis, as an extrusion's is, the one that holds the distance. */
function leadingField(inputs: readonly HTMLInputElement[]): HTMLInputElement | undefined {
  const row = inputs.filter((input) => input.closest('.row') === inputs[0].closest('.row'));
  return row.find(({ value }) => value !== '0') ?? inputs[0];
}

/** The running command's fields, made from its declaration, and what its preview has to say. */
export function CommandPanel({ running }: { readonly running: RunningCommand }): ReactElement {
  const { command, given, result, waiting, isPending } = running;
  const document = useEditor((state) => state.document);
  const fields = useRef<HTMLDivElement>(null);
  const custom = contribution('commandPanels', command.name);
  const isWaiting = waiting?.for === 'selection';
  const hidden = isWaiting ? [] : (command.irrelevant?.(given, document) ?? []);

  // A value can be typed at once, unless the command is steered in the viewport. A new solid or a fillet takes either.
  useEffect(() => {
    const { tool } = usePointer.getState();
    if (isWaiting || (tool && !tool.keepsDimensions && command.group !== 'Create')) return;
    const inputs = [
      ...(fields.current?.querySelectorAll<HTMLInputElement>('input[type="text"]') ?? []),
    ].filter(
      // A name is seldom wanted, and would swallow the keys that turn the view.
      ({ ariaLabel }) => ariaLabel !== 'Name' || !command.parameters.name?.optional,
    );
    (
      inputs.find(({ ariaLabel }) => ariaLabel === useRunning.getState().firstField) ?? leadingField(inputs)
    )?.focus();
  }, [isWaiting, command]);

  return (
    <section className="side-panel command-panel" aria-label={command.title}>
      <h2>{command.title}</h2>
      <div className="side-panel-body">
        <Description text={command.description} />
        {waiting && <Message level="info" text={waiting.prompt} />}
        {custom && createElement(custom, { running })}
        <div ref={fields} className="fields">
          {Object.entries(command.parameters).map(
            ([key, parameter]) =>
              !isWaiting &&
              !hidden.includes(key) && (
                <ParameterField
                  key={key}
                  parameter={parameter}
                  value={given[key] ?? parameter.default}
                  onChange={(value) => editArguments({ [key]: value })}
                />
              ),
          )}
        </div>
      </div>
      <div className="side-panel-messages" aria-busy={isPending}>
        {result && 'refusal' in result && (
          <Message level="error" text={result.refusal.text} buttons={buttonsFor(result.refusal.remedies)} />
        )}
        {result &&
          'outcome' in result &&
          result.outcome.notes?.map(({ level, text, remedy }) => (
            <Message key={text} level={level} text={text} buttons={buttonsFor(remedy ? [remedy] : [])} />
          ))}
      </div>
      <div className="side-panel-buttons">
        <button className="button" onClick={cancel}>
          Cancel <kbd>Esc</kbd>
        </button>
        <button
          className="button primary"
          disabled={!isPending && (!result || 'refusal' in result)}
          onClick={commitIfValid}
        >
          Apply <kbd>Enter</kbd>
        </button>
      </div>
    </section>
  );
}
