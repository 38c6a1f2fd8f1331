import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';

const ring = (radius) =>
  made(
    { command: 'addCircle', radius, center: [15, 0, 0], plane: 'xz', name: 'Profile', live: true },
    { command: 'revolve', curve: 'Profile', name: 'Ring', live: true },
  );
const status = (app) => app.page.locator('.crossings-status');
const warning = (app) => app.page.getByRole('status').filter({ hasText: 'passes through itself near' });

async function isMarked(app, point) {
  const [red, green] = (await app.picture())(await app.pixelOf(point));
  return red > green + 80;
}

test('a drag that makes a surface cross itself warns and marks the place, and undo clears both', async ({
  app,
}) => {
  const points = [
    [0, 0, 0],
    [30, 0, 0],
    [30, 20, 0],
    [10, 10, 0],
  ];
  await app.openDocument(
    made(
      { command: 'drawCurve', points, by: 'lines', name: 'Line', live: true },
      { command: 'extrude', curve: 'Line', by: [0, 0, -8], name: 'Fence', live: true },
    ),
  );
  await app.page.getByRole('treeitem', { name: 'Line' }).first().click();
  const [from, to] = [await app.pixelOf([10, 10, 0]), await app.pixelOf([10, -4, 0])];
  await app.dragFrom(from, [to.x - from.x, to.y - from.y]);
  await expect(warning(app)).toContainText('The surface of "Fence" passes through itself near (');
  await expect(status(app)).toHaveText('1 self-intersection');
  const place = /near \((.*)\)/
    .exec(await warning(app).innerText())[1]
    .split(', ')
    .map(Number);
  expect(Math.abs(place[1])).toBeLessThan(1e-3);
  expect(await isMarked(app, place)).toBe(true);

  await app.page.keyboard.press('ControlOrMeta+Z');
  await expect(warning(app)).toBeHidden();
  await expect(status(app)).toBeHidden();
  expect(await isMarked(app, place)).toBe(false);
});

test('a file that crosses itself is marked, listed, and not called printable', async ({ app }) => {
  await app.openDocument(ring(25));
  await status(app).click();
  await expect(warning(app)).toHaveText([/near \(0, 0, -?20\)/, /near \(0, 0, -?20\)/]);
  expect(await isMarked(app, [0, 0, 20])).toBe(true);

  await app.run('Export Mesh');
  await expect(app.page.locator('.verdict > p')).toHaveText('Not printable', { timeout: 20_000 });
  await app.button('Edit It').click();
  expect((await app.selection()).shapes).toHaveLength((await app.document()).patches.length);
});

test('a slicer gets a mesh as fine as a printer, and is told that it can be printed', async ({ app }) => {
  await app.openDocument(ring(10));
  await app.run('Export Mesh');
  await expect(app.field('Tolerance')).toHaveAttribute('placeholder', '0.073');
  await app.page.getByRole('combobox', { name: 'For', exact: true }).selectOption('Slicer');
  await expect(app.field('Tolerance')).toHaveAttribute('placeholder', '0.02');
  await expect(app.panel()).toContainText(/Deviation0\.01\d* mm/, { timeout: 20_000 });
  await expect(app.page.locator('.verdict')).toHaveText('Printable: a closed solid');
});
