import { hills, KNOB, SUMMIT } from '../../support/hill.ts';
import { expect, test } from '../support/browser.ts';
import { pickKnob } from '../support/editing.ts';
import { expectNear } from '../support/near.ts';

test('draws the front grey and the back tinted, and no frame while idle', async ({ app, page }) => {
  await app.openDocument(hills(1));
  const blueness = async (key) => {
    await page.keyboard.press(key);
    const [red, , blue] = (await app.picture())(await app.pixelOf([12, 12, 6]));
    return blue - red;
  };
  expect(Math.abs(await blueness('7'))).toBeLessThan(5);
  expect(await blueness('Shift+7')).toBeGreaterThan(25);
  const { frames } = await app.counters();
  await page.waitForTimeout(500);
  expect((await app.counters()).frames).toBe(frames);
});

test('orbits, pans, zooms to the pointer and frames, also in the middle of a command', async ({
  app,
  page,
}) => {
  await app.openDocument(hills(3));
  await app.click(SUMMIT);
  await page.keyboard.press('G');
  const [first, corner] = [await app.camera(), { x: 300, y: 200 }];
  await app.dragFrom(corner, [100, 0], { button: 'right' });
  expectNear([(await app.camera()).yaw], [first.yaw - 35], 1e-9);

  const before = await app.pixelOf(first.target);
  await app.dragFrom(corner, [30, 20], { button: 'middle' });
  const panned = await app.pixelOf(first.target);
  expectNear([panned.x - before.x, panned.y - before.y], [30, 20], 0.01);

  const anchor = await app.pixelOf(SUMMIT);
  await page.mouse.move(anchor.x, anchor.y);
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await app.camera()).distance).toBeLessThan(0.7 * first.distance);
  expectNear(Object.values(await app.pixelOf(SUMMIT)), Object.values(anchor), 1.5);
  await expect(page.getByRole('region', { name: 'Move' })).toBeVisible();

  await page.keyboard.press('Escape');
  await page.keyboard.press('F');
  expect((await app.camera()).target).toEqual([15, 15, 6]);
  await page.locator('[data-side="top"]').click();
  expect(await app.camera()).toMatchObject({ pitch: 90, orthographic: true });
});

test('draws again after the WebGL context is lost', async ({ app, page }) => {
  await pickKnob(app);
  await app.drag(KNOB, [0, -60]);
  const spot = await app.pixelOf([45, 15, 6.75]);
  const before = (await app.picture())(spot);
  await page.evaluate(async () => {
    const canvas = document.querySelector('canvas');
    const event = (name) =>
      new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve, 50)));
    const switcher = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    await Promise.all([event('webglcontextlost'), switcher.loseContext()]);
    await Promise.all([event('webglcontextrestored'), switcher.restoreContext()]);
  });
  await expect.poll(async () => (await app.picture())(spot)).toEqual(before);
});

test('keeps the list short and the draw calls few with 10,000 patches', async ({ app, page }) => {
  await app.openDocument(hills(2));
  await app.settled();
  const { drawCalls } = await app.counters();
  await app.openDocument(hills(10_000));
  await expect(page.getByText('10,000 patches')).toBeVisible({ timeout: 60_000 });
  await app.settled();
  expect((await app.counters()).drawCalls).toBe(drawCalls);
  expect(await page.getByRole('treeitem').count()).toBeLessThan(30);
  await page.getByRole('searchbox', { name: 'Find objects' }).fill('patch 9876');
  await page.getByRole('treeitem').click();
  expect((await app.selection()).shapes).toEqual([9876]);
});
