// Takes the pictures of the manual and the README.
import { pointAt } from '../../../core/math/vec3.ts';
import { expect, test } from '../support/browser.ts';
import { makeMug } from '../support/tutorial.ts';

async function shoot(app, name) {
  await app.settled();
  await app.page.screenshot({ path: `docs/images/${name}.png` });
}

test.use({ viewport: { width: 1200, height: 760 } });

test('a mug', async ({ app }) => {
  test.setTimeout(360_000);
  await makeMug(app, (name) => shoot(app, `tutorial-${name}`));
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
  await shoot(app, 'blend');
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
