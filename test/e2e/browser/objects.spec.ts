import { runScript } from '../../../core/commands/script.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { boundsOfShapes } from '../../../core/model/measures.ts';
import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

const row = (page, name) => page.getByRole('treeitem', { name, exact: true });
const typeInto = async (app, name, text) => {
  await app.field(name).fill(text);
  await app.page.keyboard.press('Enter');
  await app.idle();
};

test('a cylinder keeps its radius and height, as handles, fields and variables', async ({
  app,
  page,
}, info) => {
  await app.button('New').click();
  await app.button('Add Variable').click();
  await typeInto(app, 'Name of size', 'height');
  await typeInto(app, 'Value of height', '60');
  await app.run('Cylinder');
  await app.fill({ Radius: 20, Height: 'height' });
  await app.apply();
  await page.keyboard.press('1');
  await expect(app.field('Height')).toHaveValue('height');
  await expect(app.panel().getByText('q in u')).toBeHidden();

  const [from, to] = [await app.pixelOf([20, 0, 0]), await app.pixelOf([35, 0, 0])];
  await app.dragFrom(from, [to.x - from.x, 0], { release: false });
  expectNear([Number(await app.field('Radius').inputValue())], [35], 0.5);
  await page.mouse.up();
  await typeInto(app, 'Value of height', '2in');
  const { max } = boundsOfShapes((await app.document()).patches);
  expectNear(max, [35, 35, 50.8], 0.5);
  await app.settled();
  await page.screenshot({ path: info.outputPath('cylinder.png') });

  await typeInto(app, 'Radius', 'width');
  await expect(app.panel().getByRole('alert')).toHaveText('There is no variable "width".');
  await page.keyboard.press('Escape');
  await typeInto(app, 'Value of height', '-1');
  await expect(row(page, /Cylinder/).getByLabel('Cannot be rebuilt')).toBeVisible();
  await expect(app.panel()).toContainText('This is its last good shape.');
  await typeInto(app, 'Value of height', '30');
  await expect(page.getByLabel('Cannot be rebuilt')).toBeHidden();

  const { bytes } = await app.download(() => app.run('Save Steps as a Script'));
  expect(runScript({ name: 'steps.json', text: String(bytes) }, EMPTY_DOCUMENT).document).toEqual(
    await app.document(),
  );
});

test('a loft lists its sections, and takes, reorders, replaces and drops them', async ({
  app,
  page,
}, info) => {
  const circle = (name, radius, z) => ({ command: 'addCircle', radius, center: [0, 0, z], name, live: true });
  await app.openDocument(
    made(circle('Foot', 20, 0), circle('Belly', 35, 30), circle('Neck', 12, 70), circle('Lip', 18, 90), {
      command: 'loft',
      curve: ['Foot', 'Belly'],
      name: 'Jug',
      live: true,
    }),
  );
  await expect(page.getByRole('treeitem')).toHaveText(['Neck', 'Lip', 'Jug', 'Foot', 'Belly', '4 patches']);
  const sections = app.panel().getByRole('group', { name: 'Sections' }).locator('.link');
  const top = async () => boundsOfShapes((await app.document()).patches).max[2];
  await row(page, 'Jug').click();
  await app.button('Add to Jug').click();
  await row(page, 'Neck').click();
  await expect(sections).toHaveText(['Foot', 'Belly', 'Neck']);
  expectNear([await top()], [70], 1e-9);
  await app.settled();
  await page.screenshot({ path: info.outputPath('loft.png') });

  await app.button('Replace Neck').click();
  await app.click([18 * Math.cos(0.7), -18 * Math.sin(0.7), 90]);
  await expect(sections).toHaveText(['Foot', 'Belly', 'Lip']);
  await app.button('Move Belly up').click();
  await expect(sections).toHaveText(['Belly', 'Foot', 'Lip']);
  expect((await app.document()).patches[0].points[2]).toBe(30);
  await app.button('Remove Lip').click();
  await expect(sections).toHaveText(['Belly', 'Foot']);
  expectNear([await top()], [30], 1e-9);

  // Copied alone, it brings its sections along, and stays live.
  await page.locator('.pane').focus();
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+V');
  await expect(row(page, 'Jug 2')).toBeVisible();
  await expect(row(page, 'Belly 2')).toHaveAttribute('aria-level', '2');
});

test('the points of a profile take the box, the table and the arrow keys, and a Bézier point frees the vase', async ({
  app,
  page,
}, info) => {
  const points = [
    [0, 0, 0],
    [20, 0, 0],
    [35, 0, 20],
    [15, 0, 50],
    [18, 0, 70],
  ];
  await app.openDocument(
    made(
      { command: 'drawCurve', points, name: 'Profile', live: true },
      { command: 'revolve', curve: 'Profile', name: 'Vase', live: true },
    ),
  );
  const profile = async () => (await app.document()).objects[0].arguments.points;
  await row(page, 'Vase').click();
  await app.settled();
  await page.screenshot({ path: info.outputPath('vase.png') });
  // Dragged in perspective, a point of a flat profile stays in its plane.
  await app.drag(points[2], [30, -10]);
  expect((await profile())[2]).toEqual([expect.not.closeTo(35, 0), 0, expect.any(Number)]);

  await page.keyboard.press('1');
  const [from, to] = [await app.pixelOf([10, 0, 75]), await app.pixelOf([25, 0, 45])];
  await app.dragFrom(from, [to.x - from.x, to.y - from.y]);
  expect((await app.selection()).handles.map(({ index }) => index)).toEqual([3, 4]);
  await page.keyboard.press('ArrowUp');
  await typeInto(app, 'X', '10');
  expect((await profile()).slice(3)).toEqual([
    [10, 0, 51],
    [10, 0, 71],
  ]);
  await page.locator('.pane').focus();
  await page.keyboard.press('T');
  await typeInto(app, 'Z of 4', '60');
  expectNear([boundsOfShapes((await app.document()).patches).max[2]], [60], 1e-9);
  await app.button('Close panel').click();

  await row(page, 'Vase').click();
  await app.button('Bézier Points').click();
  await app.drag([-10, 0, 60], [-20, 0]);
  await expect(page.getByText(/"Vase" no longer follows its recipe/)).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  expect((await app.document()).objects).toHaveLength(2);
});
