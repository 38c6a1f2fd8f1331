import { wrap } from 'comlink';
import type { JobRunner } from '../../../../core/mesh/adaptive/jobs.ts';
import type { Helper } from '../../../../core/mesh/work.ts';

/** A worker of the mesher's own worker, which ends with it. */
export function startHelper(): Helper {
  const worker = new Worker(new URL('./job-runner.worker.ts', import.meta.url), { type: 'module' });
  const runner = wrap<JobRunner>(worker);
  // An error that this worker does not handle reaches the page as one of the mesher's, and fails the job.
  return {
    prepare: (context) => runner.prepare(context),
    run: (job) => runner.run(job),
    stop: () => worker.terminate(),
  };
}
