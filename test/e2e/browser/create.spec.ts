import { interpolationsOf } from '../../support/objects.ts';
import { PNG } from 'pngjs';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';
import { holdAnswers } from '../support/session.ts';

test('adds a patch, deletes it, and says what to select when nothing is', async ({ app, page }) => {
  await app.button('New').click();
  await app.tool('Create', 'Patch');
  await app.fill({ 'Degree u': 5, 'Size v': '2in' });
  await app.apply();
  expect((await app.document()).patches).toMatchObject([{ degree: [5, 3], points: { 1: -25.4 } }]);
  await page.keyboard.press('Delete');
  expect((await app.document()).patches).toEqual([]);
  await page.keyboard.press('W');
  await expect(page.getByRole('region', { name: 'Set Weight' })).toContainText('Select control points');
});

test('draws a circle and an arc by clicks, and sweeps one along the other', async ({ app, page }) => {
  await app.button('New').click();
  await app.button('Snap to Grid').click();
  await page.keyboard.press('7');
  await app.tool('Draw', 'Arc');
  for (const point of [
    [50, 0, 0],
    [-50, 0, 0],
  ])
    await app.click(point);
  // The key comes before the arc is committed, and must still turn the view.
  const { x, y } = await app.pixelOf([0, 50, 0]);
  const release = await holdAnswers(page);
  await page.mouse.click(x, y);
  await page.keyboard.press('1');
  await release();
  await app.button('Circle').click();
  for (const point of [
    [50, 0, 0],
    [50, 0, 20],
  ])
    await app.click(point);
  await app.click([0, 50, 0], { hold: 'Shift' });
  await app.button('Sweep').click();
  await app.apply();
  for (const patch of (await app.document()).patches) {
    const [x, y, z] = evaluate(netOf(patch), 0.3, 0.6);
    expectNear([Math.hypot(Math.hypot(x, y) - 50, z)], [20], 0.05);
  }
});

test('a flat grid follows its dragged data point until it is turned into joined patches', async ({
  app,
  page,
}) => {
  await app.run('Through Points');
  await app.fill({ 'Count u': 3, 'Count v': 5 });
  await app.apply();
  const flat = await app.document();
  await app.drag([0, 0, 0], [0, -90], { release: false });
  const shown = await app.shownDocument();
  const lifted = interpolationsOf(shown)[0].rows[1][2];
  expect(lifted[2]).toBeGreaterThan(10);
  expect(evaluate(netOf(shown.patches[1]), 1, 1)).toEqual(lifted);
  await page.mouse.up();

  await app.field('Z').fill('30');
  await page.keyboard.press('Enter');
  await page.getByLabel('Degree v', { exact: true }).getByText('5 (C4)').click();
  const live = await app.document();
  expect([interpolationsOf(live)[0].rows[1][2][2], live.patches[0].degree]).toEqual([30, [3, 5]]);

  await app.button('Free').click();
  const free = await app.document();
  expect([interpolationsOf(free), free.patches]).toEqual([[], live.patches]);
  expect(free.joins.map(({ continuity }) => continuity).sort()).toEqual([
    ...Array(4).fill('C2'),
    ...Array(6).fill('C4'),
  ]);
  for (let step = 0; step < 4; step++) await page.keyboard.press('ControlOrMeta+Z');
  expect(await app.document()).toEqual(flat);
});

test('pasted cells that overshoot in one patch get the network in one click', async ({ app }) => {
  const row = Array.from({ length: 11 }, (_, k) =>
    (5 / (1 + (k - 5) ** 2)).toFixed(4).replace('.', ','),
  ).join('\t');
  await app.run('Through Points');
  await app.choose('Paste');
  await app.field('Pasted points').fill(`${row}\n${row}\n1\t2`);
  await expect(app.panel()).toContainText('line 3: row 3 has 2 values, but the others have 11');
  await expect(app.button(/^Apply/)).toBeDisabled();
  await app.field('Pasted points').fill(`${row}\n${row}\n${row}`);
  await expect(app.panel()).toContainText('A matrix of heights: 11 × 3 points.');
  await app.choose('Single');
  await expect(app.panel()).toContainText('One patch overshoots');
  await app.button('Use a network').click();
  await expect(app.panel()).toContainText('20 patches of degree 3 × 3, joined C2.');
  await app.button(/^Apply/).click();
  expect((await app.document()).patches).toHaveLength(20);

  await app.choose('Fit');
  await expect(app.panel()).toContainText(/Error: up to \d/);
  await app.choose('Single');
  await app.button('Use a network').click();
  expect((await app.document()).patches).toHaveLength(20);
});

test('a file of points is corrected in the panel, and is then picked as one object', async ({
  app,
  page,
}) => {
  await app.giveFile(() => app.run('Import Points'), 'heights.csv', '1,0,3\n0,4,0\n5,3,2\n2,1,1\n');
  await expect(app.panel()).toContainText('“Layout: heights” if these are heights');
  await page.getByRole('combobox', { name: 'Layout' }).selectOption('Heights');
  await app.choose('cm');
  await app.fill({ 'Step ↔': 4 });
  await app.apply();
  expect(interpolationsOf(await app.document())[0].rows[2][2]).toEqual([80, 80, 20]);
  await page.keyboard.press('Escape');
  await app.click(evaluate(netOf((await app.document()).patches[0]), 0.5, 0.5));
  expect((await app.selection()).shapes).toHaveLength(6);
});

test('shows a reference image the right way up, saves it, and takes a picture of four views', async ({
  app,
  page,
}) => {
  const png = new PNG({ width: 64, height: 32 });
  for (let at = 0; at < 64 * 32; at++)
    png.data.set(at % 64 < 32 && at < 64 * 16 ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * at);
  await app.button('New').click();
  await page.keyboard.press('1');
  await app.giveFile(() => app.tool('Draw', 'Reference Image'), 'plan.PNG', PNG.sync.write(png));
  await app.fill({ Width: 100, Opacity: 1 });
  await app.apply();
  const saved = await app.download(() => page.keyboard.press('ControlOrMeta+S'));
  await app.open('again.patchwright', saved.bytes);
  await expect(page).toHaveTitle(/^again/);
  await page.keyboard.press('4');
  const colorsAt = async (...points) => {
    const colorAt = await app.picture();
    return Promise.all(points.map(async (point) => colorAt(await app.pixelOf(point, 'front'))));
  };
  await expect
    .poll(() => colorsAt([-25, 0, 12], [25, 0, 12], [-25, 0, -12]))
    .toEqual([
      [255, 0, 0],
      [0, 0, 255],
      [0, 0, 255],
    ]);
  const picture = PNG.sync.read((await app.download(() => app.run('Save Picture'))).bytes);
  expect(picture.data.lastIndexOf(Buffer.from([255, 0, 0, 255, 255, 0, 0, 255]))).toBeGreaterThan(
    picture.data.length / 2,
  );
});
