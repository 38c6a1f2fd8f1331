// How far long work has come. The work counts its steps, and whoever runs it may listen.

let watch: { readonly listener: (share: number) => void; done: number; total: number } | undefined;

export function watchingProgress<Value>(listener: (share: number) => void, work: () => Value): Value {
  watch = { listener, done: 0, total: 0 };
  try {
    return work();
  } finally {
    watch = undefined;
  }
}

/** At least this many steps are still to come. A part of the work may say so again for its own share. */
export function expectSteps(count: number): void {
  if (watch) watch.total = Math.max(watch.total, watch.done + count);
}

export function countStep(): void {
  watch?.listener(++watch.done / Math.max(watch.done, watch.total));
}
