import type { Remote } from 'comlink';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../../core/model/document.ts';
import type { Reply } from '../../host/protocol.ts';
import { differenceOf, type Difference } from '../../session/difference.ts';
import { shownDocument } from '../../state/editor.ts';
import { explain } from '../../state/notices.ts';
import { BackgroundJob, Cancelled } from '../../workers/background-job.ts';
import type { AnalysisApi } from './analysis.worker.ts';

/** `document` is the one that was measured, which the one on screen may have left behind. */
export interface Measurement<Result> {
  readonly result?: Result;
  readonly document?: ModelDocument;
  readonly fault?: string;
}

type Ask<Result> = (api: Remote<AnalysisApi>, update: Difference) => Promise<Reply<Result>>;

export function startAnalysisWorker(): Worker {
  return new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' });
}

/** Measures the model on screen in a worker. Changes that come meanwhile are taken together in the next run. */
export class LiveMeasure<Result> {
  private readonly job = new BackgroundJob<AnalysisApi>(startAnalysisWorker);
  private readonly ask: Ask<Result>;
  private readonly show: (measurement: Measurement<Result>) => void;
  private sent: ModelDocument | undefined;
  private isBusy = false;
  private isStale = false;

  constructor(ask: Ask<Result>, show: (measurement: Measurement<Result>) => void) {
    this.ask = ask;
    this.show = show;
  }

  refresh(): void {
    this.isStale = true;
    if (!this.isBusy) void this.catchUp();
  }

  stop(): void {
    this.isStale = false;
    this.job.cancel();
    this.show({});
  }

  private async catchUp(): Promise<void> {
    this.isBusy = true;
    while (this.isStale) {
      this.isStale = false;
      // Pictures and reference meshes can be large, and are not measured.
      const document = { ...shownDocument(), images: EMPTY_DOCUMENT.images, meshes: EMPTY_DOCUMENT.meshes };
      const update = differenceOf(this.sent, document);
      try {
        // oxlint-disable-next-line no-await-in-loop -- each run builds on the last
        const result = await this.job.run((api) => this.ask(api, update));
        this.sent = document;
        this.show({ result, document });
      } catch (error) {
        // What the worker holds is now unknown.
        this.sent = undefined;
        if (!(error instanceof Cancelled)) this.show({ fault: explain(error) });
      }
    }
    this.isBusy = false;
  }
}
