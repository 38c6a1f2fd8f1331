import '../../core/model/field-schemas.ts';
import { loadWantedEngines } from '../../core/support/engines.ts';
import { watchingProgress } from '../../core/support/progress.ts';
import { messageOf } from '../../core/support/user-error.ts';
import type { Answer, Request, WorkerMessage } from './messages.ts';
import { ModellingSession } from './modelling-session.ts';
import { rehearseWhenIdle, stopRehearsing } from './rehearsal.ts';

const session = new ModellingSession();
const send = (message: WorkerMessage): void => postMessage(message);

/** Progress is told in steps of this share, so that it does not flood the interface. */
const PROGRESS_STEP = 0.01;

function answerWithProgress(request: Request): Answer {
  let told = 0;
  const tell = (progress: number): void => {
    if (Math.abs(progress - told) >= PROGRESS_STEP) send({ progress: (told = progress) });
  };
  return watchingProgress(tell, () => session.answer(request));
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  stopRehearsing();
  const answer = answerWithProgress(data);
  if (!('steps' in data.work) && session.hasJoins(data.result)) rehearseWhenIdle();
  const loading = loadWantedEngines();
  if (!loading) return send(answer);
  // The documents were handed over by the first try.
  loading.then(
    () => send(answerWithProgress({ ...data, supply: undefined, forget: [] })),
    (error: unknown) => send({ fault: new Error(messageOf(error)) }),
  );
});

// No event tells a page that its worker has ended, but the worker's lock comes free.
if (isSecureContext) {
  const lock = `session ${crypto.randomUUID()}`;
  void navigator.locks.request(lock, () => new Promise(() => send({ lock })));
} else send({ lock: undefined });
