import { drilledBlock, withBodies } from '../../support/bodies.ts';
import { mapped, meridian, turnedBody } from '../../support/trimmed-bodies.ts';
import { expect, test } from '../support/browser.ts';
import { documentBytes } from '../support/editing.ts';

test.use({ viewport: { width: 1024, height: 700 } });

const meshed = (app) => app.page.evaluate(() => window.inspect.counters().meshed);

test('trimmed faces are drawn, picked, dragged without meshing, and exported closed', async ({
  app,
  page,
}) => {
  const ball = mapped(turnedBody(meridian(10)), ([x, y, z]) => [x + 60, y + 15, z + 10]);
  await app.open('parts.patchwright', documentBytes(withBodies(drilledBlock(), ball)));
  await expect(page).toHaveTitle('parts.patchwright – Patchwright');
  const { patches } = await app.document();
  await page.keyboard.press('7');
  await app.settled();
  // Both are on the top's plane: in the hole, and beyond the block.
  for (const point of [
    [20, 15, 10],
    [46, 15, 10],
  ]) {
    await app.click(point);
    expect((await app.selection()).shapes).toEqual([]);
  }
  await app.click([6, 15, 10]);
  expect((await app.selection()).shapes).toContain(patches[1].id);

  await page.keyboard.press('ControlOrMeta+A');
  const before = await meshed(app);
  await app.dragFrom(await app.gizmoPixel('move-0'), [60, 0]);
  expect((await app.document()).patches[0].points[0]).toBeGreaterThan(patches[0].points[0] + 1);
  expect(await meshed(app)).toBe(before);

  await page.keyboard.press('ControlOrMeta+E');
  await expect(page.locator('.mesh-report .row', { hasText: 'Open edges' })).toContainText('None');
});
