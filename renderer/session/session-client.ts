// The interface's side of the modelling session. Work goes to the worker one piece at a time, and the answer
// is a difference that is applied to the document that the work started from. So the interface always has
// every document that the worker has, and a worker can be ended at any moment and replaced by a new one.
import type { Outcome } from '../../core/commands/framework/command.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { withDifference } from './difference.ts';
import type { Answer, Refusal, Request, Version, Work } from './messages.ts';
import { SharedDocuments } from './shared-documents.ts';

export interface Listener {
  started(): void;
  answered(answer: Answer): void;
  died(): void;
}

export interface Connection {
  send(request: Request): void;
  end(): void;
}

export type Attempt = { readonly outcome: Outcome } | { readonly refusal: Refusal };

interface Job {
  readonly document: ModelDocument;
  readonly work: Work;
  readonly signal: AbortSignal | undefined;
  resolve(attempt: Attempt | undefined): void;
  reject(fault: unknown): void;
  /** A worker has died over it once. */
  isRetry?: boolean;
}

interface Sent {
  readonly job: Job;
  readonly result: Version;
  /** Since when a worker that has started has had it. */
  since?: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Work that is no longer wanted may run this long, since a new worker takes time and has no factorisations. */
export const PATIENCE_MS = 1_000;

const DIED: Refusal = {
  text: 'The modelling stopped unexpectedly, twice over. The model and its history are unchanged.',
  remedies: [],
};

export class SessionClient {
  private readonly connect: (listener: Listener) => Connection;
  private readonly history: () => ReadonlySet<ModelDocument>;
  private worker: { connection: Connection; documents: SharedDocuments; hasStarted: boolean } | undefined;
  private waiting: Job[] = [];
  private sent: Sent | undefined;

  /** `history` gives the documents that the worker is to keep. */
  constructor(connect: (listener: Listener) => Connection, history: () => ReadonlySet<ModelDocument>) {
    this.connect = connect;
    this.history = history;
  }

  /** Starts the worker ahead of the first work, which would otherwise do so. */
  start(): void {
    this.worker ??= this.startWorker();
  }

  /** Undefined, at once, when `signal` aborts or `stop` is called. It rejects only for a fault of ours. */
  run(document: ModelDocument, work: Work, signal?: AbortSignal): Promise<Attempt | undefined> {
    return new Promise((resolve, reject) => {
      const abandon = (): void => {
        resolve(undefined);
        this.replaceIfUnwanted();
      };
      if (signal?.aborted) return resolve(undefined);
      signal?.addEventListener('abort', abandon, { once: true });
      const settle = (attempt: Attempt | undefined): void => {
        signal?.removeEventListener('abort', abandon);
        resolve(attempt);
      };
      this.waiting.push({ document, work, signal, resolve: settle, reject });
      this.sendNext();
    });
  }

  /** Gives up all work. A step cannot be interrupted, so its worker is ended. */
  stop(): void {
    for (const job of this.waiting.splice(0)) job.resolve(undefined);
    if (!this.sent) return;
    this.endWorker()?.resolve(undefined);
    this.worker = this.startWorker();
  }

  private startWorker(): NonNullable<SessionClient['worker']> {
    const isCurrent = (): boolean => this.worker === worker;
    const connection = this.connect({
      started: () => {
        worker.hasStarted = true;
        if (isCurrent()) this.startClock();
      },
      answered: (answer) => isCurrent() && this.receive(answer),
      died: () => isCurrent() && this.recover(),
    });
    const worker = { connection, documents: new SharedDocuments(), hasStarted: false };
    return worker;
  }

  /** Gives the job that it was working on. */
  private endWorker(): Job | undefined {
    this.worker?.connection.end();
    this.worker = undefined;
    return this.takeSent()?.job;
  }

  private takeSent(): Sent | undefined {
    const { sent } = this;
    this.sent = undefined;
    clearTimeout(sent?.timer);
    return sent;
  }

  private sendNext(): void {
    this.waiting = this.waiting.filter(({ signal }) => !signal?.aborted);
    const job = this.sent ? undefined : this.waiting.shift();
    if (!job) return;
    const { connection, documents, hasStarted } = (this.worker ??= this.startWorker());
    const request = { work: job.work, ...documents.handOver(job.document, this.history()) };
    this.sent = { job, result: request.result };
    try {
      connection.send(request);
      if (hasStarted) this.startClock();
    } catch (error) {
      // The worker has missed what it was to keep and forget, so it cannot go on.
      this.endWorker()?.reject(error);
      this.sendNext();
    }
  }

  private startClock(): void {
    if (this.sent) this.sent.since = performance.now();
    this.replaceIfUnwanted();
  }

  private replaceIfUnwanted(): void {
    const { sent } = this;
    if (sent?.since === undefined || !sent.job.signal?.aborted) return;
    const replace = (): void => {
      this.endWorker();
      this.worker = this.startWorker();
      this.sendNext();
    };
    const left = sent.since + PATIENCE_MS - performance.now();
    if (left > 0) sent.timer ??= setTimeout(replace, left);
    else replace();
  }

  private receive(answer: Answer): void {
    const sent = this.takeSent();
    if (!sent) return;
    const { job, result } = sent;
    if ('fault' in answer) job.reject(answer.fault);
    else if ('refusal' in answer) job.resolve(answer);
    else {
      const document = withDifference(job.document, answer.difference);
      if (answer.difference) this.worker?.documents.add(document, result);
      job.resolve({ outcome: { ...answer.outcome, document } });
    }
    this.sendNext();
  }

  /** The work in hand gets a second try. The next worker starts only when there is work, so a broken one cannot spin. */
  private recover(): void {
    const job = this.endWorker();
    if (job?.isRetry) job.resolve({ refusal: DIED });
    else if (job) this.waiting.unshift({ ...job, isRetry: true });
    this.sendNext();
  }
}
