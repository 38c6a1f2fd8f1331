import { runScript } from '../../../core/commands/script.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';

test('copies and pastes a group with its joins, and hides and locks from the list', async ({ app, page }) => {
  await app.openDocument(made({ command: 'addSphere', radius: 10 }));
  await app.click([5, -7, 5]);
  expect((await app.selection()).shapes).toHaveLength(8);
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+V');
  await expect.poll(async () => (await app.document()).joins.length).toBe(24);

  const [first, second] = await page.getByRole('treeitem').all();
  await second.hover();
  await second.getByTitle('Hide').click();
  await first.hover();
  await first.getByTitle('Lock').click();
  await app.click([5, -7, 5]);
  expect((await app.selection()).shapes).toEqual([]);
  await page.keyboard.press('Alt+H');
  await app.click([5, -7, 5], { button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect
    .poll(async () => (await app.document()).patches.map(({ locked }) => locked))
    .toEqual(Array(8).fill(true));
});

test('lists the history, and saves it as a script that builds the same model', async ({ app, page }) => {
  await app.button('New').click();
  await app.button('Cylinder').click();
  await app.apply();
  await app.dragFrom(await app.gizmoPixel('move-0'), [60, 0]);
  await app.run('Polar Array');
  await app.apply();
  const built = await app.document();
  await app.run('History');
  const { name, bytes } = await app.download(() => app.button(/^Save steps/).click());
  expect(runScript({ name, text: bytes.toString() }, EMPTY_DOCUMENT).document).toEqual(built);
  await page.getByRole('listitem').filter({ hasText: 'Cylinder' }).click();
  expect((await app.document()).patches).toHaveLength(12);
});
