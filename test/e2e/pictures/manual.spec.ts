// Takes the pictures of the manual and the README.
import { expect, test } from '../support/browser.ts';
import { makeMug } from '../support/tutorial.ts';

async function shoot(app, name) {
  await app.settled();
  // The bar beside the selection, and the shadows, come after a rest.
  await app.page.waitForTimeout(1000);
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
  await app.button('Teapot').click();
  await expect(page.getByRole('treeitem').first()).toBeVisible({ timeout: 60_000 });
  await page.keyboard.press('Shift+P');
  await expect(app.button('Presentation')).toHaveAttribute('aria-pressed', 'true');
  await app.click([20, -70, 50]);
  await page.mouse.move(900, 750);
  await shoot(app, 'modeler');
});
