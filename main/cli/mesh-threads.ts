import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { parentPort, Worker } from 'node:worker_threads';
import { JobRunner } from '../../core/mesh/adaptive/jobs.ts';
import type { Helper } from '../../core/mesh/work.ts';

type Port = Parameters<typeof nodeEndpoint>[0];

/** Runs the bundle at `url` again on another thread, where it calls `serveMeshJobs`. */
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

export function serveMeshJobs(): void {
  expose(new JobRunner(), nodeEndpoint(parentPort as unknown as Port));
}
