import { existsSync, readFileSync } from 'node:fs';

const THREAD_TIMES = '/proc/thread-self/schedstat';

/** On Linux this thread's own processor time, which other programs do not add to. It moves in ticks of a few ms. */
const threadTime = () =>
  existsSync(THREAD_TIMES) ? Number.parseInt(readFileSync(THREAD_TIMES, 'utf8')) / 1e6 : performance.now();

/** The time that some work takes, in milliseconds, and its result. */
export function timed(work, clock = threadTime) {
  const start = clock();
  const result = work();
  return [clock() - start, result];
}

/** The best time of some runs, in milliseconds, and the last result. */
export function bestOf(runs, work) {
  let [best, result] = [Infinity, undefined];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    result = work();
    best = Math.min(best, performance.now() - start);
  }
  return [best, result];
}

export const quantile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;
