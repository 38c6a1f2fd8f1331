import { expect, it } from 'vitest';
import { readModel } from '../../../core/index.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { readFileSync } from 'node:fs';

const CAN = [
  { command: 'setVariable', name: 'height', value: 8 },
  { command: 'addCircle', radius: 'height/4', name: 'Base', live: true },
  { command: 'extrude', curve: 'Base', by: [0, 0, 'height'], name: 'Can', live: true },
];

it('makes a family of parts from one document with --set, which the library can read', async () => {
  const folder = scratch();
  const [first, second] = ['a.patchwright', 'b.patchwright'].map((name) => folder.file(name, ''));
  const empty = folder.file('empty.json', '[]');
  expect((await patchwright('run', folder.file('can.json', JSON.stringify(CAN)), '-o', first)).code).toBe(0);
  expect((await patchwright('run', empty, first, '--set', 'height=2cm', '-o', second)).code).toBe(0);
  const { objects, variables } = readModel('b.patchwright', readFileSync(second));
  expect(variables).toEqual([{ name: 'height', value: 20, expression: '2cm' }]);
  expect(objects).toMatchObject([
    { name: 'Base', command: 'addCircle', arguments: { radius: 'height/4' }, inputs: [], failure: undefined },
    { name: 'Can', command: 'extrude', inputs: ['Base'], curves: [] },
  ]);
  expectClose(
    objects[1].patches.reduce((sum, patch) => sum + patch.area(), 0),
    2 * Math.PI * 5 * 20,
    1e-8,
  );
  expect(objects[0].handles()).toEqual([[5, 0, 0]]);

  const failing = (set) => patchwright('run', empty, first, '--set', set, '-o', second);
  expect(await failing('width=2')).toMatchObject({
    code: 1,
    error: expect.stringContaining('no variable "width"'),
  });
  expect(await failing('height=-1')).toMatchObject({
    code: 1,
    error: expect.stringContaining('"Base" cannot be rebuilt'),
  });
  expect((await failing('height')).code).toBe(2);
});
