import { JobRunner, type JobResult, type JobContext, type PatchJob } from './adaptive/jobs.ts';

/** Patches that can be meshed at the same time. */
export interface Round {
  readonly context: JobContext;
  readonly jobs: readonly PatchJob[];
  /** To be called with each result as it is finished. */
  onResult(result: JobResult): void;
}

/**
 * Meshing as a generator: it yields each round, and resumes with the results in the order of the jobs. It announces
 * its rounds as early as it can, so that helpers load while it prepares the first.
 */
export type Work<Result> = Generator<Round | 'start helpers', Result, JobResult[]>;

/** A `JobRunner` on another thread. */
export interface Helper {
  prepare(context: JobContext): Promise<void>;
  run(job: PatchJob): Promise<JobResult>;
  stop(): void;
}

/** What the platform offers for sharing work. */
export interface Threads {
  readonly cores: number;
  startHelper(): Helper;
  /** Resolves in a later task, so that the helpers' answers get their turn. */
  nextTask(): Promise<unknown>;
}

/** More threads than this gain little, since putting the mesh together is done on one. */
const MOST_THREADS = 6;

export function finishAlone<Result>(work: Work<Result>): Result {
  const runner = new JobRunner();
  let prepared: JobContext | undefined;
  const resultsOf = ({ context, jobs, onResult }: Round): JobResult[] => {
    if (prepared !== context) runner.prepare((prepared = context));
    return jobs.map((job) => {
      const result = runner.run(job);
      onResult(result);
      return result;
    });
  };
  let step = work.next();
  while (!step.done) step = work.next(step.value === 'start helpers' ? [] : resultsOf(step.value));
  return step.value;
}

async function sharedOut(
  { jobs, onResult }: Round,
  helpers: readonly Helper[],
  own: JobRunner,
  nextTask: Threads['nextTask'],
): Promise<JobResult[]> {
  const results: JobResult[] = [];
  // The largest first, so that no thread is left with a long job at the end.
  const queue = [...jobs.keys()].sort((a, b) => jobs[a].estimate - jobs[b].estimate);
  const serve = async (run: Helper['run'], leaving: number): Promise<void> => {
    while (queue.length > leaving) {
      const at = queue.pop() as number;
      onResult((results[at] = await run(jobs[at])));
    }
  };
  const serveHelpers = (leaving: number): Promise<void>[] =>
    helpers.map((helper) => serve((job) => helper.run(job), leaving));
  // Until near the end each helper has a second job in hand, and so need not wait while this thread does its own.
  await Promise.all([
    ...serveHelpers(0),
    serve((job) => nextTask().then(() => own.run(job)), 0),
    ...serveHelpers(helpers.length),
  ]).finally(() => (queue.length = 0));
  return results;
}

/** Helpers are started only when the work is large enough to have rounds. `meanwhile` is run while they load. */
export async function finishTogether<Result>(
  work: Work<Result>,
  { cores, startHelper, nextTask }: Threads,
  meanwhile?: () => void,
): Promise<Result> {
  if (cores < 2) return finishAlone(work);
  let step = work.next();
  if (step.done) return step.value;
  const helpers = Array.from({ length: Math.min(cores, MOST_THREADS) - 1 }, startHelper);
  const own = new JobRunner();
  try {
    let prepared: JobContext | undefined;
    while (!step.done) {
      const round = step.value;
      if (round === 'start helpers') {
        step = work.next([]);
        continue;
      }
      const { context } = round;
      // A helper takes its messages in order, so the jobs need not wait for this.
      const preparing = prepared === context ? [] : helpers.map((helper) => helper.prepare(context));
      const aside = prepared ? undefined : Promise.resolve().then(meanwhile);
      if (prepared !== context) own.prepare((prepared = context));
      step = work.next(
        (await Promise.all([sharedOut(round, helpers, own, nextTask), aside, ...preparing]))[0],
      );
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
