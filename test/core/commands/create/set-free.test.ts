import { interpolationsOf } from '../../../support/objects.ts';
import { expect, test } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { expectClose } from '../../../support/close.ts';

const points = [0, 1, 2, 3].map((i) => [0, 1, 2].map((j) => [i * i, j, Math.sin(i + 2 * j)]));
const { document: live } = runStep(EMPTY_DOCUMENT, { command: 'interpolate', points });
const { document: free } = runStep(live, { command: 'freeInterpolation', patch: 0 });
const ALL = [0, 1, 2, 3, 4, 5];

test.each([
  { command: 'movePoint', patch: 2, point: [0, 1], by: [0, 0, 1] },
  { command: 'setQ', patch: ALL, q: [1, 0.9] },
  { command: 'split', patch: 2, u: 0.5 },
  { command: 'elevate', patch: 0, u: 1 },
  { command: 'delete', patch: 3 },
])('$command sets a live surface free first, and says so', (step) => {
  const { document, notes } = runStep(live, step);
  expect(document).toEqual(runStep(free, step).document);
  expect(document.joins.length).toBeGreaterThan(0);
  expect(notes[0].text).toMatch(/no longer follows its data points/);
});

test('a colour, or a move of the whole, leaves it live', () => {
  expect(runStep(live, { command: 'setProperties', patch: 0, color: '#102030' }).document.objects).toBe(
    live.objects,
  );
  const moved = runStep(live, { command: 'move', patch: ALL, by: [1, 2, 3] }).document;
  const [interpolations, { joins }] = [interpolationsOf(moved), moved];
  expectClose(interpolations[0].rows[0][0], [1, 2, 3], 0);
  expect(joins).toEqual([]);
});

test('deleting the whole leaves nothing behind', () => {
  const { document, notes = [] } = runStep(live, { command: 'delete', patch: ALL });
  expect([interpolationsOf(document), document.groups, notes]).toEqual([[], [], []]);
});
