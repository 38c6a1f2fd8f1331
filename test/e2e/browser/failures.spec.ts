import { hills, hillsBpt, SUMMIT } from '../../support/hill.ts';
import { BrowserModeler, expect, test } from '../support/browser.ts';
import { sessionWorker } from '../support/session.ts';

test('an exception in a command costs no work', async ({ app, page }) => {
  await app.openDocument(hills(2));
  await app.click(SUMMIT);
  await (
    await sessionWorker(page)
  ).evaluate(() => {
    const { flatMap } = Array.prototype;
    // oxlint-disable-next-line no-extend-native -- the fault under test
    Array.prototype.flatMap = function (...args) {
      if (!this[0]?.points || !new Error().stack.includes('Object.run')) return flatMap.apply(this, args);
      Array.prototype.flatMap = flatMap; // oxlint-disable-line no-extend-native
      throw new Error('planted fault');
    };
  });
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('alert')).toContainText('the model is unchanged: planted fault');
  expect([await app.document(), app.errors.splice(0)]).toEqual([
    hills(2),
    [expect.stringContaining('planted fault')],
  ]);
  await page.keyboard.press('ArrowUp');
  await expect(page).toHaveTitle(/^• /);
});

test('a dead worker costs no work, and the next job gets a new one', async ({ app, page }) => {
  await app.openDocument(hills(2));
  await page.route(
    '**/files.worker*',
    (route) => route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("dead")' }),
    { times: 1 },
  );
  await app.run('Export STEP');
  await expect(page.getByRole('alert')).toContainText('The background work stopped unexpectedly.');
  expect(await app.document()).toEqual(hills(2));
  const { bytes } = await app.download(() => app.run('Export STEP'));
  expect(String(bytes)).toMatch(/^ISO-10303-21;/);
  expect(app.errors.splice(0).filter((error) => !error.includes('dead'))).toEqual([]);
});

test('without WebGL it says so, and still opens and saves', async ({ page, address }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  const app = new BrowserModeler(page);
  await page.goto(address);
  await app.button('New').waitFor();
  await app.open('hills.bpt', hillsBpt(2));
  await expect(page).toHaveTitle('hills.bpt – Patchwright');
  await expect(page.getByRole('alert')).toContainText('The 3D view needs WebGL 2');
  const { bytes } = await app.download(() => page.keyboard.press('ControlOrMeta+S'));
  expect(JSON.parse(bytes).patches).toHaveLength(2);
});
