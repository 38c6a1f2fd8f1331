import { afterEach, expect, test, vi } from 'vitest';
import { runStep } from '../../core/commands/run-step.ts';
import { ModellingSession } from '../../renderer/session/modelling-session.ts';
import { rehearsal } from '../../renderer/session/rehearsal.ts';
import { PATIENCE_MS, SessionClient } from '../../renderer/session/session-client.ts';
import { hills } from '../support/hill.ts';
import { after } from '../support/modelling.ts';

afterEach(() => vi.useRealTimers());

/** A client whose workers are sessions in this thread, and answer only when told to. */
function connected() {
  const [workers, history] = [[], new Set()];
  const client = new SessionClient(
    (listener) => {
      const session = new ModellingSession();
      const worker = {
        ...listener,
        requests: [],
        answer: () => listener.answered(structuredClone(session.answer(worker.requests.at(-1)))),
        send: (request) => worker.requests.push(structuredClone(request)),
        end: vi.fn(),
      };
      workers.push(worker);
      return worker;
    },
    () => history,
  );
  client.start();
  const run = (document, ...steps) => {
    const result = client.run(document, { steps });
    workers.at(-1).answer();
    return result;
  };
  return { client, workers, history, run };
}

const lift = (patch) => ({ command: 'move', patch, by: [0, 0, 1] });

test('a document crosses once, and one that left the history is forgotten', async () => {
  const { workers, history, run } = connected();
  const start = hills(50);
  history.add(start);
  const { document: first } = (await run(start, lift(3))).outcome;
  const { document: second } = (await run(first, lift(4))).outcome;
  expect(second).toEqual(after(start, lift(3), lift(4)));
  expect(second.patches.flatMap((patch, at) => (patch === start.patches[at] ? [] : at))).toEqual([3, 4]);
  await run(start, lift(5));
  expect((await run(first, lift(6))).outcome.document).toEqual(after(start, lift(3), lift(6)));
  const { requests } = workers[0];
  expect(requests.map(({ supply }) => supply !== undefined)).toEqual([true, false, false, true]);
  expect(requests[2].forget).toEqual([requests[1].start]);
});

test('outcomes, remedies and culprits are those of the step itself', async () => {
  const { run } = connected();
  const joined = after(
    hills(2),
    { command: 'joinAll', continuity: 'C1' },
    { command: 'pin', points: [{ patch: 0, point: [3, 1] }] },
  );
  const pull = (point) => ({ command: 'movePoint', patch: 1, point, by: [0, 0, 1] });
  expect((await run(joined, pull([1, 2]))).outcome).toEqual({ notes: [], ...runStep(joined, pull([1, 2])) });
  const { refusal } = await run(joined, pull([0, 1]));
  expect(refusal.remedies.length * refusal.culprits.points.length).toBeGreaterThan(0);
  const { text: message, ...details } = refusal;
  expect(() => runStep(joined, pull([0, 1]))).toThrow(expect.objectContaining({ message, ...details }));
});

test('a step that kills two workers is refused, and the next one runs', async () => {
  const { client, workers, run } = connected();
  const result = client.run(hills(2), { steps: [lift(0)] });
  workers[0].died();
  workers[0].died();
  workers[1].died();
  expect((await result).refusal.text).toContain('history are unchanged');
  expect(workers).toHaveLength(2);
  expect((await run(hills(2), lift(1))).outcome.document).toEqual(after(hills(2), lift(1)));
});

test('unwanted work ends its worker only once it is overdue', async () => {
  vi.useFakeTimers();
  const { client, workers } = connected();
  workers[0].started();
  const stopper = new AbortController();
  const unwanted = client.run(hills(2), { steps: [lift(0)] }, stopper.signal);
  const wanted = client.run(hills(2), { steps: [lift(1)] });
  stopper.abort();
  expect(await unwanted).toBeUndefined();
  vi.advanceTimersByTime(PATIENCE_MS - 1);
  expect(workers[0].end).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(workers[0].end).toHaveBeenCalled();
  workers[0].answer();
  workers[1].answer();
  expect((await wanted).outcome.document).toEqual(after(hills(2), lift(1)));
});

test('the rehearsal of a drag has neighbours follow at every step', () => {
  const [, ...steps] = rehearsal();
  expect(steps).not.toHaveLength(0);
  for (const { difference } of steps) {
    const { runs } = new Map(difference.changes).get('patches');
    expect(runs.filter(({ change }) => change).length).toBeGreaterThan(3);
  }
});
