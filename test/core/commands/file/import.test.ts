import { expect, test } from 'vitest';
import { importStep } from '../../../../core/commands/file/import.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { writeDocument } from '../../../../core/formats/document/write.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { hillPoints, hills, hillsBpt } from '../../../support/hill.ts';
import { after, made } from '../../../support/modelling.ts';

const throughJson = (step) => JSON.parse(JSON.stringify(step));
const textOf = (document) => [...writeDocument(document)].join('');

test.each([
  ['UTF-8', Buffer.from(`\uFEFF${hillsBpt(2)}`), 'text'],
  ['UTF-16', Buffer.from(`\uFEFF${hillsBpt(2)}`, 'utf16le'), 'base64'],
  ['UTF-16 with no mark', Buffer.from(hillsBpt(2), 'utf16le'), 'text'],
  ['Windows-1252', Buffer.from(`# Hügel\n${hillsBpt(2)}`, 'latin1'), 'base64'],
])('a file in %s is added and selected', (_, bytes, key) => {
  const step = throughJson(importStep('two.bpt', bytes));
  const { document, selection } = runStep(hills(1), step);
  expect(Object.keys(step)).toEqual(['command', 'file', key]);
  expect(document.patches.map(({ points }) => points)).toEqual([0, 0, 1].map(hillPoints));
  expect(selection.shapes).toEqual(document.patches.slice(1).map(({ id }) => id));
});

test('pasted shapes keep their real size and their joins', () => {
  const inches = after({ ...hills(2), unit: 'in' }, { command: 'joinAll', continuity: 'C0' });
  const step = { command: 'paste', text: textOf(inches) };
  const { patches, joins, unit } = after(hills(1), step);
  expect([unit, joins.map(({ a, b }) => [a.shape, b.shape])]).toEqual([
    'mm',
    [[patches[1].id, patches[2].id]],
  ]);
  expect(patches[1].points[15]).toBeCloseTo(254, 10);
  expect(made(step).unit).toBe('in');
});

test.each([
  [{ command: 'import', file: 'a.bpt' }, 'either "text" or "base64"'],
  [{ command: 'import', file: 'a.bpt', base64: '*' }, '"base64": expected bytes'],
  [{ command: 'import', file: 'a.bpt', text: '1\n3 3\n0 0 x\n' }, 'a.bpt, line 3'],
  [{ command: 'import', file: 'a.csv', text: '1,2\n3,4\n' }, 'it holds points'],
  [{ command: 'paste', text: '{}' }, 'not a Patchwright document'],
])('refuses %j', (step, message) => {
  expect(() => runStep(EMPTY_DOCUMENT, step)).toThrow(message);
});
