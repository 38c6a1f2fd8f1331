import { JobRunner, type JobResult, type JobContext, type PatchJob } from './adaptive/jobs.ts';

/** Patches that can be meshed at the same time. */
export interface Round {
  readonly context: JobContext;
  readonly jobs: readonly PatchJob[];
  /** To be called with each result as it is finished. */
  onResult(result: JobResult): void;
}

/** Meshing as a generator: it yields each round, and resumes with the results in the order of the jobs. */
export type Work<Result> = Generator<Round, Result, JobResult[]>;

/** A `JobRunner` on another thread. */
export interface Helper {
  prepare(context: JobContext): Promise<void>;
  run(job: PatchJob): Promise<JobResult>;
  stop(): void;
}

/** More threads than this gain little, since putting the mesh together is done on one. */
const MOST_HELPERS = 6;

export function finishAlone<Result>(work: Work<Result>): Result {
  const runner = new JobRunner();
  let prepared: JobContext | undefined;
  let step = work.next();
  while (!step.done) {
    const { context, jobs, onResult } = step.value;
    if (prepared !== context) runner.prepare((prepared = context));
    step = work.next(
      jobs.map((job) => {
        const result = runner.run(job);
        onResult(result);
        return result;
      }),
    );
  }
  return step.value;
}

/** Helpers are started only when the work is large enough to have rounds. `meanwhile` is then run while they load. */
export async function finishTogether<Result>(
  work: Work<Result>,
  cores: number,
  startHelper: () => Helper,
  meanwhile?: () => void,
): Promise<Result> {
  if (cores < 2) return finishAlone(work);
  let step = work.next();
  if (step.done) return step.value;
  const helpers = Array.from({ length: Math.min(cores, MOST_HELPERS) }, startHelper);
  try {
    meanwhile?.();
    let prepared: JobContext | undefined;
    while (!step.done) {
      const { context, jobs, onResult } = step.value;
      if (prepared !== context) await Promise.all(helpers.map((helper) => helper.prepare(context)));
      prepared = context;
      const results: JobResult[] = [];
      // The largest first, so that no thread is left with a long job at the end.
      const queue = [...jobs.keys()].sort((a, b) => jobs[a].mostVertices - jobs[b].mostVertices);
      const serve = async (helper: Helper): Promise<void> => {
        for (let at = queue.pop(); at !== undefined; at = queue.pop())
          onResult((results[at] = await helper.run(jobs[at])));
      };
      await Promise.all(helpers.map(serve));
      step = work.next(results);
    }
    return step.value;
  } finally {
    for (const helper of helpers) helper.stop();
  }
}

/** The result of work that could have been paused between its steps. */
export function runThrough<Step, Result>(
  work: Generator<Step, Result>,
  onStep?: (step: Step) => void,
): Result {
  let step = work.next();
  for (; !step.done; step = work.next()) onStep?.(step.value);
  return step.value;
}
