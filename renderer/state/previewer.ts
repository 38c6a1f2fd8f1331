import type { Step } from '../../core/commands/framework/command.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import type { Attempt } from '../session/session-client.ts';
import { reportError } from './notices.ts';
import { holdTurns } from './turns.ts';
import { attempt, type AttemptOptions } from './work.ts';

/** `result` is undefined when the user has cancelled the work. */
type Show = (step: Step, result: Attempt | undefined) => void;

/** Runs one step after another from the same document. Of those that come while one runs, only the newest is run. */
export class Previewer {
  private readonly title: string;
  private readonly document: ModelDocument;
  private readonly show: Show;
  private readonly stopper = new AbortController();
  private readonly options: AttemptOptions;
  private newest: Step | undefined;
  private catchingUp: Promise<void> | undefined;

  constructor(title: string, document: ModelDocument, show: Show, isDrag: boolean = false) {
    this.options = { signal: this.stopper.signal, isDrag };
    this.title = title;
    this.document = document;
    this.show = show;
  }

  request(step: Step): void {
    this.newest = step;
    this.catchingUp ??= this.catchUp().catch(reportError);
  }

  /** Nothing more is shown. */
  stop(): void {
    this.stopper.abort();
  }

  /** From within a turn: runs `task` when the newest step has been shown, and makes later turns wait for that. */
  whenCurrent(task: () => void): void {
    if (this.catchingUp) holdTurns(this.catchingUp, task);
    else task();
  }

  private runNewest(): { step: Step; work: Promise<Attempt | undefined> } | undefined {
    const step = this.newest;
    this.newest = undefined;
    return (
      step && {
        step,
        work: attempt(
          this.title,
          this.document,
          { steps: [step], isDraft: this.options.isDrag },
          this.options,
        ),
      }
    );
  }

  private async catchUp(): Promise<void> {
    try {
      for (let running = this.runNewest(); running; running ??= this.runNewest()) {
        const { step, work } = running;
        // oxlint-disable-next-line no-await-in-loop -- one at a time, so that a newer step can replace a waiting one
        const result = await work;
        if (this.stopper.signal.aborted) return;
        if (!result) this.stop();
        // The worker starts on the next step while this one is drawn.
        running = result && this.runNewest();
        this.show(step, result);
      }
    } finally {
      this.catchingUp = undefined;
    }
  }
}
