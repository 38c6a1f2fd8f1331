import { expect, it } from 'vitest';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { edgeTarget } from '../../../core/commands/framework/targets.ts';
import { recordedSteps } from '../../../core/commands/recording.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { runScript } from '../../../core/commands/script.ts';
import { joinId } from '../../../core/model/constraints.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { after, made } from '../../support/modelling.ts';

const replay = (steps) => runScript({ name: 's.json', text: JSON.stringify(steps) }, EMPTY_DOCUMENT).document;

/** Makes each step from the document so far, as the app does from the selection, and records it. */
function recorded(...makers) {
  let document = EMPTY_DOCUMENT;
  const steps = makers.flatMap((make) => {
    const [before, step] = [document, make(document)];
    const outcome = runStep(before, step);
    ({ document } = outcome);
    return recordedSteps([step], before, outcome);
  });
  return { steps, document };
}

const sheet = (x) => () => ({ command: 'addPatch', size: [10, 10], center: [x, 0, 0] });

it.each([false, true])('a recording holds when an earlier step yields more patches (live: %s)', (live) => {
  const { steps, document } = recorded(
    () => ({ command: 'addCylinder', radius: 1, height: 1, caps: false, live }),
    sheet(20),
    sheet(30),
    (now) => ({
      command: 'setProperties',
      ...shapeArguments(now.patches.slice(0, 4), now),
      color: '#ff0000',
    }),
    (now) => ({
      command: 'join',
      a: edgeTarget({ shape: now.patches[4].id, edge: 'u1' }, now),
      b: edgeTarget({ shape: now.patches[5].id, edge: 'u0' }, now),
    }),
    (now) => ({ command: 'join', join: { id: joinId(now.joins.at(-1)) }, continuity: 'C2' }),
    (now) => ({ command: 'move', ...shapeArguments(now.patches.slice(5), now), by: [0, 0, 3] }),
  );
  expect(replay(steps)).toEqual(document);
  const capped = replay([{ ...steps[0], caps: true }, ...steps.slice(1)]);
  expect(capped.patches.map(({ color }) => color)).toEqual([
    ...Array(12).fill('#ff0000'),
    undefined,
    undefined,
  ]);
  expect(capped.patches.slice(12).map(({ points }) => points)).toEqual(
    document.patches.slice(4).map(({ points }) => points),
  );
  expect(capped.joins.at(-1).continuity).toBe('C2');
});

it('says so when a step no longer makes the shape that a later one names', () => {
  const { steps } = recorded(
    () => ({ command: 'addCylinder', radius: 1, height: 1 }),
    sheet(20),
    (now) => ({ command: 'delete', ...shapeArguments([now.patches[11]], now) }),
  );
  expect(() => replay([{ ...steps[0], caps: false }, ...steps.slice(1)])).toThrow(
    /step 3 .*now makes fewer shapes/,
  );
});

it('replays a passing failure', () => {
  const tube = (value) => () => ({ command: 'editObject', object: 'Torus', set: { tube: value } });
  const { steps, document } = recorded(
    () => ({ command: 'addTorus', radius: 5, tube: 1, live: true }),
    tube(9),
    tube(2),
  );
  expect(replay(steps)).toEqual(document);
});

it('names shapes and joins by id', () => {
  const box = made({ command: 'addBox', size: [1, 1, 1] });
  expect(after(box, { command: 'unjoin', joins: [{ id: joinId(box.joins[3]) }] }).joins).toEqual(
    box.joins.filter((_, at) => at !== 3),
  );
  expect(after(box, { command: 'delete', patch: { id: 2 } }).patches.map(({ id }) => id)).toEqual([
    1, 3, 4, 5, 6,
  ]);
  expect(() => after(box, { command: 'delete', patch: { id: 99 } })).toThrow(
    'There is no patch with the id 99.',
  );
  expect(() => after(box, { command: 'unjoin', joins: [{ id: '1.u0-1.u1' }] })).toThrow(
    /no join with the id/,
  );
});
