import { modelArea } from '../../../core/model/measures.ts';
import { textOf } from '../../support/files.ts';
import { made } from '../../support/modelling.ts';
import { totalVolume } from '../../support/solids.ts';
import { expect, test } from '../support/browser.ts';

const row = (page, name) => page.getByRole('treeitem', { name, exact: true });
const fileOf = (...steps) =>
  textOf('part.patchwright', made(...steps.map((step) => ({ ...step, live: true }))));
const ROD = { command: 'addCylinder', name: 'Rod', radius: 10, height: 60, base: [20, 0, -30] };

test('a block is drilled, its drill is edited, and a circle drawn on it becomes a pocket', async ({
  app,
  page,
}, info) => {
  const volume = async () => totalVolume(await app.document());
  await app.open('part.patchwright', fileOf({ command: 'addBox', name: 'Block', size: [80, 50, 20] }, ROD));
  await row(page, 'Block').click();
  await row(page, 'Rod').click({ modifiers: ['ControlOrMeta'] });
  await app.run('Boolean');
  await page.getByRole('radio', { name: 'Subtract' }).click();
  await app.settled();
  await page.screenshot({ path: info.outputPath('preview.png') });
  await app.apply();
  expect(await volume()).toBeCloseTo(80000 - 2000 * Math.PI, 2);
  await expect(app.panel()).toContainText(/Area\s*13828.3 mm²\s*Volume\s*73716.8 mm³/);

  await expect(app.panel().getByRole('group', { name: 'Others' })).toContainText('Rod');
  await app.button('Swap').click();
  await expect.poll(volume).toBeCloseTo(4000 * Math.PI, 2);
  await page.keyboard.press('ControlOrMeta+Z');

  await row(page, 'Rod').click();
  await app.field('Radius').fill('12');
  await page.keyboard.press('Enter');
  await expect.poll(volume).toBeCloseTo(80000 - 2880 * Math.PI, 2);

  await app.run('Circle');
  await app.click([-20, 0, 10]);
  await app.click([-12, 0, 10]);
  await app.run('Extrude');
  await expect(app.field('By Z')).toBeFocused();
  await app.fill({ 'By Z': 5 });
  // The handle is dragged through the face while the command still runs.
  const [from, to] = [await app.pixelOf([-20, 0, 15]), await app.pixelOf([-20, 0, 5])];
  await app.dragFrom(from, [to.x - from.x, to.y - from.y]);
  expect(Number(await app.field('By Z').inputValue())).toBeCloseTo(-5, 0);
  await app.fill({ 'By Z': -5 });
  await app.apply();
  await expect(page.getByLabel('With the solid').getByRole('radio', { name: 'Auto' })).toBeChecked();
  const { radius } = (await app.document()).objects.find(({ command }) => command === 'addCircle').arguments;
  expect(await volume()).toBeCloseTo(80000 - (2880 + 5 * radius ** 2) * Math.PI, 2);
  await app.settled();
  await page.screenshot({ path: info.outputPath('pocket.png') });
});

test('the piece of a sheet that is clicked is trimmed away', async ({ app, page }, info) => {
  await app.open('part.patchwright', fileOf({ command: 'addPatch', name: 'Panel', size: [80, 50] }, ROD));
  await row(page, 'Panel').click();
  await row(page, 'Rod').click({ modifiers: ['ControlOrMeta'] });
  await app.run('Trim');
  await expect(page.getByText('It is cut into 2 pieces')).toBeVisible({ timeout: 60_000 });
  await app.settled();
  await app.click([20, 0, 0]);
  await expect(app.button('Put one back')).toBeVisible();
  await app.settled();
  await page.screenshot({ path: info.outputPath('trim.png') });
  await app.apply();
  const area = async () => {
    await app.settled();
    const document = await app.document();
    return modelArea(
      document,
      document.patches.filter(({ name }) => name.startsWith('Trimmed')),
    );
  };
  expect(await area()).toBeCloseTo(4000 - 100 * Math.PI, 2);

  await app.button('Put All Back').click();
  expect(await area()).toBeCloseTo(4000, 2);
  await app.button('Remove Pieces').click();
  await app.click([-20, 0, 0]);
  expect(await area()).toBeCloseTo(100 * Math.PI, 2);
  await page.screenshot({ path: info.outputPath('picked-again.png') });
});
