import type { Connection, Listener } from './session-client.ts';
import type { WorkerMessage } from './messages.ts';

export function startWorker(listener: Listener, onProgress: (share: number) => void): Connection {
  const worker = new Worker(new URL('./session.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
    if ('progress' in data) return onProgress(data.progress);
    if (!('lock' in data)) return listener.answered(data);
    if (data.lock) void navigator.locks.request(data.lock, listener.died);
    listener.started();
  });
  worker.addEventListener('messageerror', listener.died);
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    listener.died();
  });
  return { send: (request) => worker.postMessage(request, []), end: () => worker.terminate() };
}
