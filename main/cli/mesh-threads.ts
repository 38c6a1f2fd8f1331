import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { Worker } from 'node:worker_threads';
import type { JobRunner } from '../../core/mesh/adaptive/jobs.ts';
import type { Helper } from '../../core/mesh/work.ts';

export type Port = Parameters<typeof nodeEndpoint>[0];

/** Runs the bundle at `url` again on another thread, where it loads mesh-jobs.ts. */
export function startMeshThread(url: URL): Helper {
  const worker = new Worker(url);
  const runner = wrap<JobRunner>(nodeEndpoint(worker as unknown as Port));
  const died = new Promise<never>((_, reject) => worker.once('error', reject));
  return {
    prepare: (context) => Promise.race([runner.prepare(context), died]),
    run: (job) => Promise.race([runner.run(job), died]),
    stop: () => void worker.terminate(),
  };
}
