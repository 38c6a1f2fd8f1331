import '../../core/model/field-schemas.ts';
import type { Request, WorkerMessage } from './messages.ts';
import { ModellingSession } from './modelling-session.ts';

const session = new ModellingSession();
const send = (message: WorkerMessage): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<Request>) => send(session.answer(data)));

// No event tells a page that its worker has ended, but the worker's lock comes free.
if (isSecureContext) {
  const lock = `session ${crypto.randomUUID()}`;
  void navigator.locks.request(lock, () => new Promise(() => send({ lock })));
} else send({ lock: undefined });
