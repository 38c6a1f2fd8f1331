import { boundsOfShapes, modelSolids } from '../../../core/model/measures.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';

test('what suits the selection is offered beside it, and covers nothing', async ({ app, page }) => {
  await app.openDocument(
    made(
      { command: 'addBox', size: [40, 40, 20], name: 'Block', live: true },
      { command: 'addCylinder', radius: 5, height: 60, base: [0, 0, -30], name: 'Drill', live: true },
      { command: 'addCircle', radius: 10, center: [70, 0, 0], name: 'Ring', live: true },
      { command: 'addPatch', size: [30, 30], center: [-70, 0, 0], name: 'Sheet' },
    ),
  );
  const bar = page.getByRole('group', { name: 'For the selection' });
  const offers = (...titles) => expect(bar.getByRole('button')).toHaveText(titles);
  await app.click([-60, -10, 0]);
  await offers('Thicken to Solid', 'Thicken', 'Cap Flat Openings', 'Edit as Spline', 'Mirror');
  await page.getByRole('treeitem', { name: 'Ring' }).click();
  await offers('Extrude', 'Revolve', 'Pipe', 'Mirror');
  const [box, ring] = [await bar.boundingBox(), await app.pixelOf([70, 0, 0])];
  expect(ring.x > box.x && ring.x < box.x + box.width).toBe(true);
  expect(Math.abs(box.y - ring.y)).toBeGreaterThan(100);
  expect(Math.abs(box.y - ring.y)).toBeLessThan(170);

  await app.click([12, -20, 0]);
  await offers('Fillet', 'Chamfer', 'Shell', 'Split Solid', 'Mirror');
  // The drill reaches down to where the bar would otherwise be.
  const [{ x, y, width, height }, tip] = [await bar.boundingBox(), await app.pixelOf([0, -5, -28])];
  expect(tip.x > x && tip.x < x + width && tip.y > y && tip.y < y + height).toBe(false);
  await app.click([3.5, -3.5, -25], { hold: 'Shift' });
  await offers('Union', 'Subtract', 'Intersect');
  await app.suggestion('Subtract').click();
  await expect(bar).toBeHidden();
  await app.apply();
  const [{ volume }] = modelSolids(withoutUsedUp(await app.document()));
  expect(volume).toBeCloseTo(20 * (1600 - 25 * Math.PI), 1);
});

test('the list and the side panel keep the sizes that they are given', async ({ app, page }) => {
  await app.button('New').click();
  const [list, side] = [page.locator('.objects'), page.locator('.side')];
  const sizes = async () => [(await side.boundingBox()).width, (await list.boundingBox()).height];
  const [width, height] = await sizes();
  await app.button('Box').click();
  await expect(page.locator('.command-panel')).toBeVisible();
  expect(await sizes()).toEqual([width, height]);
  await page.keyboard.press('Escape');

  const sash = (name) => page.getByRole('separator', { name });
  const { x, y } = await sash('Width').boundingBox();
  await app.dragFrom({ x: x + 3, y: y + 400 }, [-80, 0]);
  await sash('Height').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.reload();
  await app.ready();
  expect(await sizes()).toEqual([width + 80, Math.round(height) + 52]);
  await sash('Height').dblclick();
  expect(await sizes()).toEqual([width + 80, height]);
});

test('the manual is searched, and a link leads to its heading', async ({ app, page }) => {
  await app.run('Manual');
  const [pages, article] = [page.getByRole('navigation', { name: 'Pages' }), page.getByRole('article')];
  await pages.getByRole('searchbox').fill('Cholesky');
  await expect(pages).toHaveText('No page has these words.');
  await pages.getByRole('searchbox').fill('lower degree isocurve');
  await pages.getByRole('button', { name: 'Work on patches' }).click();
  await article.getByRole('button', { name: 'trim', exact: true }).click();
  await expect(article.getByRole('heading', { name: 'Splitting, trimming and closing' })).toBeInViewport();
  await expect(article.getByRole('heading', { level: 1 })).not.toBeInViewport();
});

test('points, shifts and directions are pointed at in place of being typed', async ({ app, page }) => {
  await app.openDocument(
    made(
      { command: 'addBox', size: [40, 40, 20], name: 'Block', live: true },
      { command: 'addBox', size: [10, 10, 10], center: [60, 0, 0], name: 'Die', live: true },
    ),
  );
  await page.getByRole('treeitem', { name: 'Die' }).click();
  await expect(app.panel()).toContainText(/Volume\s*1000 mm³/);
  await app.run('Move');
  await app.button('Point at By').click();
  await app.click([55, -5, -5]);
  await page.keyboard.press('Escape');
  await expect(page.locator('.command-panel')).toBeVisible();
  await app.button('Point at By').click();
  await app.click([55, -5, -5]);
  await app.click([-20, -20, 10]);
  await app.apply();
  expect((await app.document()).objects[1].arguments.center).toEqual([-15, -15, 15]);

  await app.run('Rotate');
  await app.button('Axis along Y').click();
  await app.button('Point at Centre').click();
  await app.click([20, -20, 10]);
  await app.fill({ Angle: 180 });
  await app.apply();
  const { min, max } = boundsOfShapes((await app.document()).patches.slice(6));
  expect([...min, ...max]).toEqual([50, -20, 0, 60, -10, 10].map((value) => expect.closeTo(value, 9)));
});
