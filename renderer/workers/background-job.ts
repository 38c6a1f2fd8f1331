import { wrap, type Remote } from 'comlink';
import { UserError } from '../../core/support/user-error.ts';
import type { Reply } from '../host/protocol.ts';

export class Cancelled extends Error {}

/**
 * A worker that does one job at a time. A newer job replaces an older one, whose promise then fails with
 * `Cancelled`. A worker that dies fails its job, and the next job starts a new one.
 */
export class BackgroundJob<Api> {
  /** How many jobs that somebody waits for are under way, in all workers. */
  static running: number = 0;
  private readonly start: () => Worker;
  private readonly weight: number;
  private current: { worker: Worker; api: Remote<Api> } | undefined;
  private fail: ((error: Error) => void) | undefined;
  private isClosed = false;

  constructor(start: () => Worker, { isAwaited }: { isAwaited: boolean } = { isAwaited: true }) {
    this.weight = Number(isAwaited);
    this.start = start;
  }

  async run<Value>(job: (api: Remote<Api>) => Promise<Reply<Value>>): Promise<Value> {
    if (this.isClosed) throw new Cancelled();
    this.cancel();
    const { api } = (this.current ??= this.startWorker());
    let fail: typeof this.fail;
    BackgroundJob.running += this.weight;
    try {
      const reply = await new Promise<Reply<Value>>((resolve, reject) => {
        this.fail = fail = reject;
        job(api).then(resolve, reject);
      });
      if ('error' in reply) throw new UserError(reply.error);
      return reply.value;
    } finally {
      BackgroundJob.running -= this.weight;
      if (this.fail === fail) this.fail = undefined;
    }
  }

  /** Stops the job in progress at once, by ending its worker. An idle worker is kept. */
  cancel(): void {
    if (this.fail) this.stop(new Cancelled());
  }

  /** Ends the worker for good. Any later job fails with `Cancelled`. */
  close(): void {
    this.isClosed = true;
    this.stop(new Cancelled());
  }

  private stop(reason: Error): void {
    this.current?.worker.terminate();
    this.fail?.(reason);
    this.current = this.fail = undefined;
  }

  private startWorker(): { worker: Worker; api: Remote<Api> } {
    const worker = this.start();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.stop(
        new UserError('The background work stopped unexpectedly. The model is unchanged; try again.'),
      );
    });
    return { worker, api: wrap<Api>(worker) };
  }
}
