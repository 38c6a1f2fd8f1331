import { expect, it } from 'vitest';
import { emptyModel, PatchwrightError, readModel } from '../../core/index.ts';

const ball = emptyModel().run([{ command: 'addSphere', radius: 1 }]);
const second = (step) => () => ball.run([{ command: 'addPatch' }, step]);
const loop = { command: 'addLine' };
loop.from = [loop];

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was refused.');
}

it.each([
  [{ command: 'addBall' }, 'UNKNOWN_COMMAND', '(addBall): There is no command "addBall".'],
  [{ command: 'addSphere' }, 'INVALID_ARGUMENT', '(addSphere): "radius" is missing.'],
  [{ command: 'addSphere', radius: NaN }, 'INVALID_ARGUMENT', '"radius": expected a finite number, not NaN.'],
  [
    { command: 'move', patch: 0, by: [0, -1 / 0, 0] },
    'INVALID_ARGUMENT',
    '"by[1]": expected a finite number, not -Infinity.',
  ],
  [
    { command: 'move', patch: 0, by: [0, 0, undefined] },
    'INVALID_ARGUMENT',
    '"by[2]": expected a value, not undefined.',
  ],
  [
    { command: 'pin', points: [{ patch: 1n }] },
    'INVALID_ARGUMENT',
    '"points[0].patch": expected a number, not 1n.',
  ],
  [{ command: 'setProperties', patch: 0, color: NaN }, 'INVALID_ARGUMENT', 'not NaN.'],
  [loop, 'INVALID_ARGUMENT', '(addLine): "from": it holds itself'],
  [{ command: 'split', patch: 99 }, 'INVALID_ARGUMENT', 'There is no patch 99'],
  [null, 'INVALID_ARGUMENT', 'step 2: Expected an object with a "command".'],
  [undefined, 'INVALID_ARGUMENT', 'step 2: The step: expected a value, not undefined.'],
  [{ command: 'grow', edges: [{ patch: 0, edge: 'u1' }] }, 'REFUSED', '(grow): '],
])('names the step, the kind and the cause of a failure (%#)', (step, code, message) => {
  const error = errorOf(second(step));
  expect(error).toBeInstanceOf(PatchwrightError);
  expect(error).toMatchObject({
    name: 'PatchwrightError',
    code,
    step: 1,
    message: expect.stringContaining(message),
  });
  expect(error.message).toMatch(/^step 2\b/);
  expect(error.stack).toMatch(/^PatchwrightError: /);
});

it.each([
  [() => readModel('a.bpt', '1\n3 x'), { code: 'CANNOT_READ', line: 2 }],
  [() => readModel('a.csv', '0 0 0\n0 0 0\n'), { code: 'CANNOT_READ' }],
  [() => ball.write('a.bpt'), { code: 'CANNOT_WRITE' }],
  [() => ball.mesh().write('a.igs'), { code: 'CANNOT_WRITE' }],
  [
    () => ball.mesh({ tolerance: NaN }),
    { code: 'INVALID_ARGUMENT', message: expect.stringContaining('not NaN') },
  ],
  [() => ball.patches[0].point(2, 0), { code: 'INVALID_ARGUMENT' }],
  [() => ball.run({ command: 'addPatch' }), { code: 'INVALID_ARGUMENT' }],
  [() => emptyModel().mesh(), { code: 'REFUSED' }],
])('gives a code to every other failure (%#)', (action, expected) => {
  expect(errorOf(action)).toMatchObject({ name: 'PatchwrightError', ...expected });
});

it("takes a copy of a program's values, whatever holds them", () => {
  const from = [0, 0, 0];
  const ends = [Float64Array.of(1, 2, 3), { toJSON: () => [1, 2, 3] }];
  const { curves, objects } = emptyModel().run(
    ends.map((to) => ({ command: 'addLine', from, to, name: undefined, live: true })),
  );
  from[0] = 9;
  expect(curves.map((curve) => curve.point(1))).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
  expect(objects[0].arguments.from).toEqual([0, 0, 0]);
});
