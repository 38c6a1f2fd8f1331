import { create } from 'zustand';
import type { ModelDocument } from '../../core/model/document.ts';
import type { Outcome, Step } from '../../core/commands/framework/command.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import type { Work } from '../session/messages.ts';
import { SessionClient, type Attempt } from '../session/session-client.ts';
import { startWorker } from '../session/start-worker.ts';
import { runInSlices } from '../workers/slices.ts';
import { useEditor, type EditorState } from './editor.ts';
import { explain } from './notices.ts';
import { dropTurns, mustWait } from './turns.ts';

/** Work that takes longer than this is shown, and can be cancelled. */
const SLOW_MS = 300;

interface SlowWork {
  readonly title: string;
  cancel(): void;
}

/** The work that the user has been waiting for, oldest first, and how far it has come if it says so. */
export const useSlowWork = create<{ readonly slow: readonly SlowWork[]; readonly progress?: number }>(() => ({
  slow: [],
}));

let unfinished = 0;

/** Shows `title` if `work` takes long. `cancel` must make it settle. */
export async function showingIfSlow<Value>(
  title: string,
  cancel: () => void,
  work: Promise<Value>,
): Promise<Value> {
  const entry = { title, cancel };
  const timer = setTimeout(() => useSlowWork.setState(({ slow }) => ({ slow: [...slow, entry] })), SLOW_MS);
  try {
    return await unseen(work);
  } finally {
    clearTimeout(timer);
    const { slow, progress } = useSlowWork.getState();
    if (slow.includes(entry) || progress !== undefined)
      useSlowWork.setState({ slow: slow.filter((other) => other !== entry), progress: undefined });
  }
}

/** Cancels the work that is shown as running. False when there is none. */
export function cancelSlowWork(): boolean {
  const [shown] = useSlowWork.getState().slow;
  shown?.cancel();
  return shown !== undefined;
}

export function isSlow(): boolean {
  return useSlowWork.getState().slow.length > 0;
}

/** Counts work that holds nothing up, and so is not shown, as still to come. */
export async function unseen<Value>(work: Promise<Value>): Promise<Value> {
  unfinished++;
  try {
    return await work;
  } finally {
    unfinished--;
  }
}

/** Whether something that the user asked for is still to come. */
export function isWorking(): boolean {
  return unfinished > 0 || mustWait();
}

const documentsOf = cachedByIdentity(
  (states: EditorState['history']['states']) => new Set(states.map(({ document }) => document)),
);

const session = new SessionClient(
  (listener) => startWorker(listener, (progress) => useSlowWork.setState({ progress })),
  () => documentsOf(useEditor.getState().history.states),
);

/** Loading the worker any sooner would take a core from the window's own start. */
export function startSessionWhenIdle(): void {
  requestIdleCallback(() => session.start(), { timeout: SLOW_MS });
}

let trial: AbortController | undefined;
let cancellations = 0;

/** Each readies what showing a document will need, and yields often, so that a large change does not block input. */
export const preparers = new Set<(document: ModelDocument) => Iterator<unknown>>();

/** What is drawn in place of the solids that are behind in a document. */
export const draftsOf = new WeakMap<ModelDocument, Outcome['draft']>();

export function prepare(document: ModelDocument, isWanted: () => boolean): Promise<unknown> {
  return Promise.all([...preparers].map((each) => runInSlices(each(document), isWanted)));
}

function stopSession(): void {
  cancellations++;
  dropTurns();
  session.stop();
}

function runGuarded(document: ModelDocument, work: Work, signal?: AbortSignal): Promise<Attempt | undefined> {
  return session
    .run(document, work, signal)
    .catch((error: unknown) => ({ refusal: { text: explain(error), remedies: [] } }));
}

export interface AttemptOptions {
  readonly signal?: AbortSignal;
  /** Another step follows at once, so the result is not worth preparing. */
  readonly isDrag?: boolean;
}

async function runAndPrepare(
  document: ModelDocument,
  work: Work,
  { signal, isDrag }: AttemptOptions,
): Promise<Attempt | undefined> {
  const cancelledBefore = cancellations;
  const isWanted = (): boolean => cancellations === cancelledBefore && !signal?.aborted;
  const result = await runGuarded(document, work, signal);
  const outcome = result && 'outcome' in result ? result.outcome : undefined;
  if (outcome?.draft) draftsOf.set(outcome.document, outcome.draft);
  if (outcome && !isDrag) await prepare(outcome.document, isWanted);
  return isWanted() ? result : undefined;
}

/** Does work in the session, and changes nothing. Undefined when it is cancelled, by the user or by the signal. */
export function attempt(
  title: string,
  document: ModelDocument,
  work: Work,
  options: AttemptOptions = {},
): Promise<Attempt | undefined> {
  trial?.abort();
  return showingIfSlow(title, stopSession, runAndPrepare(document, work, options));
}

/** Tries steps on the committed document unseen. It gives way, with undefined, to any other work. */
export function tryQuietly(steps: readonly Step[]): Promise<Attempt | undefined> {
  if (isWorking()) return Promise.resolve(undefined);
  trial?.abort();
  trial = new AbortController();
  return runGuarded(useEditor.getState().document, { steps }, trial.signal);
}
