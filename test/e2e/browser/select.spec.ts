import { hills, SUMMIT } from '../../support/hill.ts';
import { expect, test } from '../support/browser.ts';

const indices = async (app) => (await app.selection()).points.map(({ index }) => index).sort((a, b) => a - b);

test('selects by click, row, box, grow and invert', async ({ app, page }) => {
  await app.openDocument(hills(3));
  await page.keyboard.press('7');
  await app.click([45, 15, 7]);
  await page.keyboard.press('=');
  expect((await app.selection()).shapes).toEqual([1, 2, 3]);
  await app.click([75, 15, 7], { hold: 'Control' });
  await page.keyboard.press('ControlOrMeta+Shift+I');
  expect((await app.selection()).shapes).toEqual([3]);

  await app.click(SUMMIT);
  await app.click([10, 15, 12]);
  expect(await indices(app)).toEqual([4, 5, 6, 7]);
  const [from, to] = [await app.pixelOf([5, 25, 0]), await app.pixelOf([25, 15, 0])];
  await app.dragFrom(from, [to.x - from.x, to.y - from.y]);
  expect(await indices(app)).toEqual([6, 10]);
  await page.keyboard.press('U');
  expect(await indices(app)).toEqual([2, 6, 10, 14]);
  await app.click([90, 15, 0]);
  expect((await app.selection()).edges).toEqual([{ shape: 3, edge: 'u1' }]);
});
