// Steps run in a worker, but what the user does must take effect in the order of doing: a key that follows
// Enter means the model as Enter leaves it. So whatever reads or changes the document or the selection takes a
// turn. While no commit is under way its turn is at once, and nothing is asynchronous.

interface Turn {
  run(): void;
  /** Called in place of `run` when the step that it waits for is cancelled. Without it, it runs all the same. */
  drop?(): void;
}

let waiting: Turn[] = [];
let isHeld = false;
let isDraining = false;
/** During a turn: where the turns that it asks for go, ahead of those that came after it. */
let insertAt: number | undefined;

/** Whether something that is done now would have to wait. */
export function mustWait(): boolean {
  return isHeld || (insertAt === undefined && waiting.length > 0);
}

function during(task: () => void): void {
  const outer = insertAt;
  insertAt ??= 0;
  try {
    task();
  } finally {
    if (outer === undefined) insertAt = undefined;
  }
}

function take(turn: Turn): void {
  if (mustWait()) waiting.splice(insertAt === undefined ? waiting.length : insertAt++, 0, turn);
  else during(turn.run);
}

/** Runs `task` once all earlier steps are committed or refused. If the user cancels one, `onDropped` runs instead. */
export function inTurn(task: () => void, onDropped: () => void = () => undefined): void {
  take({ run: task, drop: onDropped });
}

/** The same for what must happen even after a cancel, such as a save. */
export function afterSteps<Value>(task: () => Value | Promise<Value>): Promise<Value> {
  // An async function runs at once, and turns an exception into a rejection.
  return new Promise((resolve) => take({ run: () => resolve((async () => task())()) }));
}

/** From within a turn: makes all later turns wait until `work` is done and `finish` has run. */
export function holdTurns<Value>(work: Promise<Value>, finish: (value: Value) => void): void {
  isHeld = true;
  const release = (run: () => void): void => {
    isHeld = false;
    waiting.unshift({ run });
    void drain();
  };
  work.then(
    (value) => release(() => finish(value)),
    (error: unknown) => release(() => window.reportError(error)),
  );
}

async function drain(): Promise<void> {
  if (isDraining) return;
  isDraining = true;
  for (let turn = waiting.shift(); turn; turn = isHeld ? undefined : waiting.shift()) {
    insertAt = 0;
    try {
      turn.run();
    } catch (error) {
      window.reportError(error);
    }
    // Lets React render, and code that awaits this turn go on as part of it. No event can come in between.
    // oxlint-disable-next-line no-await-in-loop -- one turn after another
    await Promise.resolve();
    insertAt = undefined;
  }
  isDraining = false;
}

/** What was done on the strength of a cancelled step must not happen to the model without it. */
export function dropTurns(): void {
  const all = waiting;
  waiting = all.filter(({ drop }) => !drop);
  for (const { drop } of all) drop?.();
}
