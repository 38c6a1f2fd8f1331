// Follows docs/tutorial.md step by step, and takes its pictures and the README's on the way.
import { pointAt } from '../../../core/math/vec3.ts';
import { expect, test } from '../support/browser.ts';

async function shoot(app, name) {
  await app.settled();
  await app.page.screenshot({ path: `docs/images/${name}.png` });
}

test.use({ viewport: { width: 1200, height: 760 } });

test('a vase', async ({ app, page }) => {
  await app.button('New').click();
  await page.keyboard.press('1');
  await app.button('Snap to Grid').click();
  await app.button('Draw Curve').click();
  for (const point of [
    [0, 0, -70],
    [30, 0, -70],
    [60, 0, -40],
    [50, 0, 10],
    [10, 0, 40],
    [30, 0, 70],
  ])
    await app.click(point);
  await shoot(app, 'tutorial-profile');
  await app.apply();
  await app.button('Revolve').click();
  await app.apply();
  await page.keyboard.press('0');
  await app.button('Snap to Grid').click();
  const { patches, objects } = await app.document();
  expect(patches).toHaveLength(12);
  await app.drag(objects[0].arguments.points[3], [25, -10]);
  await shoot(app, 'tutorial-vase');

  await page.keyboard.press('Escape');
  await app.click([20, -40, -20]);
  await app.run('Thicken');
  await page.keyboard.type('2');
  await app.apply();
  await page.keyboard.press('Escape');
  await app.button('Export').click();
  await expect(page.locator('.mesh-report')).toHaveAttribute('aria-busy', 'false');
  await expect(page.locator('.mesh-report')).toContainText(/Open edges\s*None/);
  await shoot(app, 'tutorial-export');
});

test('a blend that holds', async ({ app, page }) => {
  for (const [x, z] of [
    [-60, 0],
    [60, 30],
  ]) {
    await app.tool('Create', 'Patch');
    await app.fill({ 'Size u': 60, 'Size v': 80, 'Centre X': x, 'Centre Y': 0, 'Centre Z': z });
    await app.apply();
  }
  await page.keyboard.press('Escape');
  await page.keyboard.press('Home');
  await app.tool('Seams', 'Blend');
  await app.click([-30, 5, 0]);
  await app.click([30, 5, 30]);
  await app.apply();
  await app.click([-60, 0, 0]);
  await app.click([-50, -40 / 3, 0]);
  await app.dragFrom(await app.gizmoPixel('move-2'), [0, -60]);
  await page.keyboard.press('Z');
  await shoot(app, 'tutorial-blend');
});

test('the picture of the README', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 1360, height: 820 });
  await app.button('Hull').click();
  await expect(page.getByRole('treeitem').first()).toBeVisible();
  const side = (await app.document()).patches.find(
    ({ points }) =>
      points[1] <= 0 && Math.min(...points.filter((_, at) => at % 3 === 1)) < -0.7 && Math.max(...points) > 1,
  );
  const spot = [0.6, -0.68, 0.45];
  await app.click(spot);
  await app.click(spot);
  await app.click(pointAt(side.points, 9));
  await page.mouse.move(900, 750);
  await shoot(app, 'modeler');
});
