import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { modelSolids } from '../../../core/model/measures.ts';
import { unitFactor } from '../../../core/model/units.ts';
import { withEngines } from '../../../core/support/engines.ts';
import { cadCheck, hasCadCheck } from '../../support/cad-check.ts';
import { readPath, reloaded, textOf } from '../../support/files.ts';
import { sharedPath } from '../../support/shared.ts';

const expected = hasCadCheck ? JSON.parse(readFileSync(sharedPath('samples/cad/expected.json'), 'utf8')) : {};

test.describe("another program's file survives saving and export", () => {
  for (const [name, { area, volume }] of Object.entries(expected)) {
    test(name, async () => {
      const document = reloaded(
        (await withEngines(() => readPath(sharedPath(`samples/cad/${name}`)))).document,
      );
      const solids = modelSolids(document);
      // Open CASCADE counts sheets into the volume, which then means nothing.
      const hasSheets = solids.reduce((sum, { patchCount }) => sum + patchCount, 0) < document.patches.length;
      const own = solids.reduce((sum, solid) => sum + solid.volume, 0) * unitFactor(document.unit, 'mm') ** 3;
      for (const [file, mergeFaces] of [
        ['a.step', false],
        ['a.step', true],
        ['a.igs', true],
      ]) {
        // oxlint-disable-next-line no-await-in-loop -- one Open CASCADE at a time
        const found = await cadCheck(file, textOf(file, document, { mergeFaces }));
        expect([found.valid, found.solids], `${file}, ${mergeFaces}`).toEqual([true, solids.length]);
        expect(Math.abs(found.area / area - 1)).toBeLessThan(0.003);
        if (!hasSheets) expect(Math.abs(found.volume / (volume ?? own) - 1)).toBeLessThan(0.003);
      }
    });
  }
});
