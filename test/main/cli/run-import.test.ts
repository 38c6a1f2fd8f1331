import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { hillPoints, hillsBpt } from '../../support/hill.ts';

test('a script imports a file that lies beside it, or one that it holds', async () => {
  const { file } = scratch();
  const steps = [
    { command: 'import', file: 'two.bpt' },
    { command: 'import', file: 'elsewhere.bpt', text: hillsBpt(1) },
  ];
  const [script, output] = [file('build.json', JSON.stringify(steps)), file('out.patchwright')];
  const missing = await patchwright('run', script, '-o', output);
  expect([missing.code > 0, missing.error]).toEqual([true, expect.stringContaining(file('two.bpt'))]);

  file('two.bpt', hillsBpt(2));
  expect(await patchwright('run', script, '-o', output)).toMatchObject({ code: 0 });
  const { patches } = readModel(output, readFileSync(output)).document;
  expect(patches.map(({ points }) => points)).toEqual([0, 1, 0].map(hillPoints));
});
