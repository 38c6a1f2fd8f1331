import { findCommand } from '../../core/commands/catalog.ts';
import type { Note, Outcome, Remedy, Step } from '../../core/commands/framework/command.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import type { Refusal } from '../session/messages.ts';
import type { Attempt } from '../session/session-client.ts';
import { commit, isCommitted, useEditor } from './editor.ts';
import { dismiss, notify, type Notice, type NoticeButton } from './notices.ts';
import { Previewer } from './previewer.ts';
import { holdTurns, inTurn } from './turns.ts';
import { attempt } from './work.ts';

function titleOf(steps: readonly Step[]): string {
  return findCommand(steps[steps.length - 1].command)?.title ?? 'Edit';
}

function buttonFor({ title, steps }: Remedy): NoticeButton {
  return { title, run: () => void perform(steps) };
}

function announceRefusal({ text, remedies, culprits }: Refusal): void {
  useEditor.setState({ culprits });
  const notice: Notice = { level: 'error', text, buttons: remedies.map(buttonFor) };
  notify(notice);
  // Its remedies were made for this document, so it must not outlive it.
  const stop = useEditor.subscribe((now, before) => {
    if (now.document === before.document) return;
    dismiss(notice);
    stop();
  });
}

/** A note's remedy runs in place of the command, so it is offered only before the command is committed. */
export function announceNotes(notes: readonly Note[] = []): void {
  for (const { level, text } of notes) notify({ level, text });
}

/**
 * Runs steps in their turn, and commits them as one step of the history. False when they are refused, with a
 * message, or cancelled. `onCommit` runs straight after the commit, in place of announcing the notes.
 */
export function perform(
  steps: readonly Step[],
  title: string = titleOf(steps),
  onCommit: (outcome: Outcome) => void = ({ notes }) => announceNotes(notes),
): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (result: Attempt | undefined): void => {
      resolve(result !== undefined && 'outcome' in result);
      if (!result) return;
      if ('refusal' in result) return announceRefusal(result.refusal);
      commit(title, result.outcome, steps);
      onCommit(result.outcome);
    };
    inTurn(
      () => holdTurns(attempt(title, useEditor.getState().document, { steps }), finish),
      () => resolve(false),
    );
  });
}

export function announceWarnings({ notes }: Outcome): void {
  announceNotes(notes?.filter(({ level }) => level === 'warning'));
}

/**
 * A drag or a slider. Each update is computed from the document at the start, so the whole is one step of
 * the history, and cancelling leaves no trace. While a step is refused, the last good one stays on screen.
 */
export class LiveEdit {
  private readonly onResult: ((refusal: string | undefined) => void) | undefined;
  private start: ModelDocument | undefined;
  private previewer: Previewer | undefined;
  /** The newest step, while the edit waits for its turn. */
  private early: Step | undefined;
  private good: { step: Step; outcome: Outcome } | undefined;
  private refusal: Refusal | undefined;
  private isOver = false;

  /** `onResult` is called for each step that is shown, with the reason if it was refused. */
  constructor(onResult?: (refusal: string | undefined) => void) {
    this.onResult = onResult;
    inTurn(
      () => {
        this.start = useEditor.getState().document;
        if (this.early) this.update(this.early);
      },
      () => (this.isOver = true),
    );
  }

  update(step: Step): void {
    if (!this.start) this.early = step;
    else if (this.isAlive()) {
      this.previewer ??= new Previewer(
        titleOf([step]),
        this.start,
        (shown, result) => this.show(shown, result),
        true,
      );
      this.previewer.request(step);
    }
  }

  /** Commits the newest step, once it has been run. */
  finish(): void {
    inTurn(
      () => this.previewer?.whenCurrent(() => this.commit()),
      () => this.cancel(),
    );
  }

  cancel(): void {
    this.isOver = true;
    this.previewer?.stop();
    if (this.previewer) useEditor.setState({ preview: undefined, culprits: undefined });
  }

  private show(step: Step, result: Attempt | undefined): void {
    if (!result) return this.cancel();
    if (!this.isAlive()) return;
    this.refusal = 'refusal' in result ? result.refusal : undefined;
    if ('outcome' in result) {
      this.good = { step, outcome: result.outcome };
      useEditor.setState({ preview: result.outcome, culprits: undefined });
    } else useEditor.setState({ culprits: result.refusal.culprits });
    this.onResult?.(this.refusal?.text);
  }

  private commit(): void {
    if (!this.isAlive()) return;
    this.isOver = true;
    if (this.good) {
      const { step, outcome } = this.good;
      commit(titleOf([step]), outcome, [step]);
      announceWarnings(outcome);
    }
    if (this.refusal) announceRefusal(this.refusal);
  }

  /** Something else, such as an undo, may have changed the document since the start. */
  private isAlive(): boolean {
    return !this.isOver && this.start !== undefined && isCommitted(this.start);
  }
}
