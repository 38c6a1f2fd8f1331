import { beforeAll, expect, it } from 'vitest';
import { runStep } from '../../core/commands/run-step.ts';
import { OPEN_CASCADE } from '../../core/solids/engine.ts';
import { objectRows } from '../../renderer/panels/object-rows.ts';
import { made } from '../support/modelling.ts';

beforeAll(() => OPEN_CASCADE.load());

const outline = (document) =>
  objectRows(document, new Set(), '').flatMap(({ kind, level, name }) =>
    kind === 'pieces' ? [] : `${level} ${name}`,
  );

it('lists a free input once: beneath the object that uses it up, or by itself when that is freed', () => {
  const document = made(
    { command: 'addBox', size: [20, 20, 20], name: 'Block' },
    { command: 'addCylinder', radius: 4, height: 40, name: 'Drill' },
    { command: 'boolean', operation: 'subtract', a: 'Block', b: 'Drill', name: 'Part', live: true },
  );
  expect(outline(document)).toEqual(['1 Part', '2 Block', '2 Drill']);
  const freed = runStep(document, { command: 'freeObject', object: 'Part' }).document;
  expect(outline(freed).sort()).toEqual(['1 Block', '1 Drill', '1 Part']);
});
