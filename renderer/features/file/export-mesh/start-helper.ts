import { wrap } from 'comlink';
import type { Drafter } from '../../../../core/mesh/adaptive/drafts.ts';
import type { Helper } from '../../../../core/mesh/work.ts';

/** A worker of the mesher's own worker, which ends with it. */
export function startHelper(): Helper {
  const worker = new Worker(new URL('./drafter.worker.ts', import.meta.url), { type: 'module' });
  const drafter = wrap<Drafter>(worker);
  // An error that this worker does not handle reaches the page as one of the mesher's, and fails the job.
  return {
    prepare: (context) => drafter.prepare(context),
    draft: (job) => drafter.draft(job),
    stop: () => worker.terminate(),
  };
}
