import { modelSolids } from '../../../core/model/measures.ts';
import { readText } from '../../support/files.ts';
import { plate, PLATE_VOLUME, rhinoFile } from '../../support/rhino.ts';
import { canFaces, product, solid, stepText, washerStep } from '../../support/step.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

test('a STEP solid is drawn with its hole, and its edge is extruded and its face untrimmed', async ({
  app,
  page,
}, info) => {
  await app.open('washer.STP', washerStep());
  await expect(page).toHaveTitle('washer.STP – Patchwright');
  await page.keyboard.press('7');
  await app.settled();
  const [colorAt, ...pixels] = [
    await app.picture(),
    await app.pixelOf([9, 8, 5]),
    await app.pixelOf([2.3, 1.4, 5]),
  ];
  const [onFace, inBore] = pixels.map(colorAt).map(([red, , blue]) => blue - red);
  expect([onFace > 60, inBore > 60]).toEqual([true, false]);
  await app.click([2.3, 1.4, 5]);
  expect((await app.selection()).shapes).toEqual([]);

  await page.keyboard.press('0');
  await app.settled();
  await app.click([9, 8, 5]);
  await expect(app.panel()).toContainText('Solid');
  await app.click([-6, 0, 5]);
  expect((await app.selection()).trims).toHaveLength(1);
  await app
    .panel()
    .getByRole('button', { name: /^Extrude/ })
    .click();
  await app.apply();
  expect((await app.document()).objects).toMatchObject([{ command: 'extrude' }]);
  await app.settled();
  await page.screenshot({ path: info.outputPath('washer.png') });

  await page.keyboard.press('ControlOrMeta+Z');
  await page.getByRole('treeitem', { name: 'Washer' }).click();
  await app.run('Untrim');
  expect((await app.document()).bodies).toEqual([]);
});

test('a 3dm file loads its engine only when it comes, and the page still may not evaluate', async ({
  app,
  page,
}) => {
  const fetched = [];
  page.context().on('request', (request) => fetched.push(request.url()));
  await app.open('washer.step', washerStep());
  await expect(page).toHaveTitle('washer.step – Patchwright');
  expect(fetched.filter((url) => url.includes('rhino'))).toEqual([]);
  await app.giveFile(
    () => app.run('Import'),
    'plate.3dm',
    rhinoFile((objects) => objects.add(plate(), null)),
  );
  await expect(page.getByRole('treeitem', { name: 'Solid 1' })).toBeVisible();
  expect(fetched.filter((url) => /rhino.*\.wasm$/.test(url))).toHaveLength(1);
  const { bytes } = await app.download(() => page.keyboard.press('ControlOrMeta+S'));
  expectNear(
    modelSolids(readText('a.patchwright', bytes).document).map(({ volume }) => volume),
    [1820 * Math.PI, PLATE_VOLUME],
    1e-5,
  );
  expect((await page.request.get(page.url())).headers()['content-security-policy']).toContain(
    "script-src 'self';",
  );
});

test('a long import shows its progress, and Esc leaves the open model alone', async ({ app, page }, info) => {
  await app.open('washer.step', washerStep());
  await expect(page).toHaveTitle('washer.step – Patchwright');
  const cans = Array.from({ length: 6000 }, (_, at) => solid(canFaces(1 + at, 2)));
  await app.open('many.step', stepText(product('Can', cans).entities));
  await expect(page.getByRole('progressbar', { name: 'Reading many.step' })).toBeVisible({ timeout: 30_000 });
  await page.screenshot({ path: info.outputPath('progress.png') });
  await page.keyboard.press('Escape');
  await expect(page.getByRole('progressbar')).toBeHidden();
  expect((await app.document()).bodies.map(({ name }) => name)).toEqual(['Washer']);
});
