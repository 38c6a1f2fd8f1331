/** Unlike a timer, a message is not slowed down in a window that is out of sight. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
}

/** The longest that input and drawing are kept waiting. */
const SLICE_MS = 10;

/** Runs a generator to its end on this thread, a slice at a time, unless `isWanted` turns false. */
export async function runInSlices(work: Iterator<unknown>, isWanted: () => boolean): Promise<void> {
  for (let deadline = performance.now() + SLICE_MS; isWanted() && !work.next().done;) {
    if (performance.now() < deadline) continue;
    // oxlint-disable-next-line no-await-in-loop -- the pause is the purpose
    await nextTask();
    deadline = performance.now() + SLICE_MS;
  }
}
