import { existsSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { variablesUsedBy } from '../../core/commands/objects/recipe.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { cadCheck, hasCadCheck } from '../support/cad-check.ts';
import {
  alone,
  builtExample,
  EXAMPLE_NAMES,
  EXAMPLES,
  faultsOf,
  scriptOf,
  storedExample,
} from '../support/examples.ts';
import { textOf } from '../support/files.ts';
import { expectJoinsHold } from '../support/seams.ts';

// test/e2e/soak/examples.spec.ts builds the slow ones too, changes the variables, and has every solid judged in STEP.
vi.setConfig({ testTimeout: 120_000 });

it('has a picture and a list of solids for each example', () => {
  const pictured = EXAMPLE_NAMES.filter((name) => existsSync(`assets/examples/${name}.webp`));
  expect(pictured).toEqual(Object.keys(EXAMPLES).sort());
});

it.each(EXAMPLE_NAMES)('opens the %s without the engine, live, and with sound solids', (name) => {
  const stored = storedExample(name);
  const { document, warnings = [], notes = [] } = stored ?? builtExample(name);
  expect(stored?.script ?? scriptOf(name), 'Run `npm run examples`.').toBe(scriptOf(name));
  expect([...warnings, ...notes.filter(({ level }) => level === 'warning')]).toEqual([]);
  const used = new Set(document.objects.flatMap((object) => [...variablesUsedBy(object)]));
  expect([...used].sort()).toEqual(Object.keys(EXAMPLES[name].trials[0]).sort());
  expect(faultsOf(name, document)).toEqual([]);
});

it('has free patches in the car panel, whose joins hold whichever side is moved', () => {
  const { document } = builtExample('car-panel');
  for (const [patch, point, follower] of [
    ['Bonnet', [2, 4], 2],
    ['Shoulder', [0, 2], 0],
  ]) {
    const moved = runStep(document, { command: 'movePoint', patch, point, by: [0, 0, 30] }).document;
    expect(moved.patches[follower].points).not.toEqual(document.patches[follower].points);
    expectJoinsHold(moved);
  }
});

it.skipIf(!hasCadCheck)('writes the teapot as one valid solid in STEP', async () => {
  const pot = alone(storedExample('teapot').document, 'Pot');
  expect(await cadCheck('pot.step', textOf('pot.step', pot))).toMatchObject({ valid: true, solids: 1 });
});
