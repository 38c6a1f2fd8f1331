import { expect, test } from '@playwright/test';
import { runStep } from '../../../core/commands/run-step.ts';
import { modelSolids } from '../../../core/model/measures.ts';
import { unitFactor } from '../../../core/model/units.ts';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { cadCheck, hasCadCheck } from '../../support/cad-check.ts';
import { alone, builtExample, EXAMPLES, faultsOf, storedExample } from '../../support/examples.ts';
import { textOf } from '../../support/files.ts';

const volumeOf = (document, solid) => modelSolids(alone(document, solid))[0].volume;
const warningsOf = ({ notes = [] }) => notes.filter(({ level }) => level === 'warning');

async function expectValidStep(document, solid) {
  const cad = await cadCheck('part.step', textOf('part.step', alone(document, solid)));
  expect(cad, solid).toMatchObject({ valid: true, solids: 1 });
  expect(cad.volume / unitFactor(document.unit, 'mm') ** 3 / volumeOf(document, solid), solid).toBeCloseTo(
    1,
    3,
  );
}

for (const [name, { solids, trials }] of Object.entries(EXAMPLES)) {
  test(`the ${name} builds, is valid in STEP, and survives other values of its variables`, async () => {
    test.setTimeout(1_200_000);
    await OPEN_CASCADE.load();
    const built = builtExample(name);
    expect([...warningsOf(built), ...faultsOf(name, built.document)]).toEqual([]);
    const { document } = storedExample(name) ?? built;
    for (const solid of Object.keys(solids)) {
      expect(volumeOf(document, solid) / volumeOf(built.document, solid)).toBeCloseTo(1, 5);
      if (hasCadCheck) await expectValidStep(document, solid);
    }
    const volumesOf = (model) => Object.keys(solids).map((solid) => volumeOf(model, solid));
    for (const values of trials) {
      const changed = runStep(document, { command: 'setVariables', values });
      expect([...warningsOf(changed), ...faultsOf(name, changed.document)], JSON.stringify(values)).toEqual(
        [],
      );
      expect(volumesOf(changed.document)).not.toEqual(volumesOf(document));
    }
  });
}
