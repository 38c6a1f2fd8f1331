import { useEditor } from '../state/editor.ts';
import { reportError } from '../state/notices.ts';
import { useRunning } from '../state/running-command.ts';
import { runInSlices } from '../workers/slices.ts';

const REST_MS = 150;

export function isDragPreview(): boolean {
  return useEditor.getState().preview !== undefined && !useRunning.getState().running;
}

/** Work for the picture that can wait until the model has stopped changing, and is then done in slices. */
export class WorkAtRest {
  /** How many of these have something still to do. */
  static waiting: number = 0;
  private readonly work: () => Iterator<unknown>;
  /** Stands for the latest request, until that is done or dropped. */
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(work: () => Iterator<unknown>) {
    this.work = work;
  }

  /** Drops what is under way, and starts afresh after a pause. A drag is waited out: ask again when it ends. */
  request(): void {
    this.drop();
    if (isDragPreview()) return;
    WorkAtRest.waiting++;
    const timer = setTimeout(() => {
      const isWanted = (): boolean => this.timer === timer;
      runInSlices(this.work(), isWanted)
        .catch(reportError)
        .finally(() => isWanted() && this.drop());
    }, REST_MS);
    this.timer = timer;
  }

  drop(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    WorkAtRest.waiting--;
  }
}
