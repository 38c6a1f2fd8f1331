import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { hills, KNOB, knobOf, SUMMIT } from '../../support/hill.ts';
import { samplesOf } from '../../support/modelling.ts';
import { documentOf } from '../../support/models.ts';
import { joinAll, netFrom, run } from '../../support/seams.ts';
import { expect, test } from '../support/browser.ts';
import { pickKnob } from '../support/editing.ts';
import { expectNear } from '../support/near.ts';

test('a dragged point follows the pointer, re-meshes one patch, and is one step of the history', async ({
  app,
  page,
}) => {
  await pickKnob(app);
  const [start, before] = [await app.pixelOf(KNOB), await app.counters()];
  await app.dragFrom(start, [-40, -70]);
  const moved = knobOf(await app.document());
  const end = await app.pixelOf(moved);
  expectNear([end.x - start.x, end.y - start.y], [-40, -70], 0.01);
  expect((await app.counters()).meshed - before.meshed).toBe(3);

  await page.keyboard.press('ControlOrMeta+Z');
  expect(await app.document()).toEqual(hills(3));
  await expect(page).toHaveTitle('model.patchwright – Patchwright');
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  expect(knobOf(await app.document())).toEqual(moved);
  await expect(page).toHaveTitle('• model.patchwright – Patchwright');
});

test('Esc leaves no trace of a drag or of a command', async ({ app, page }) => {
  await pickKnob(app);
  await app.drag(KNOB, [0, -50], { release: false });
  expect(knobOf(await app.shownDocument())).not.toEqual(KNOB);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await app.tool('Create', 'Patch');
  expect((await app.shownDocument()).patches).toHaveLength(4);
  await page.keyboard.press('Escape');
  expect(await app.shownDocument()).toEqual(hills(3));
  await expect(app.button('Undo')).toBeDisabled();
});

test('takes typed coordinates and weights, and marks a bad value', async ({ app, page }) => {
  await pickKnob(app);
  for (const [name, text] of [
    ['X', '3/8'],
    ['Y', '1,5'],
    ['Z', '2in'],
    ['Weight', '2*12'],
  ]) {
    await app.field(name).fill(text);
    await page.keyboard.press('Enter');
  }
  const typed = await app.document();
  expect([knobOf(typed), typed.patches[0].weights[5]]).toEqual([[0.375, 1.5, 50.8], 24]);

  await app.field('Weight').fill('-1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('It must be more than 0.');
  expect(await app.document()).toEqual(typed);
});

test('turns and scales by the gizmo, nudges in three steps, and snaps to a corner', async ({ app, page }) => {
  await app.openDocument(hills(2));
  await page.keyboard.press('7');
  await app.click(SUMMIT);
  const [middle, grip] = [await app.pixelOf([15, 15, 6]), await app.gizmoPixel('turn-2')];
  const [dx, dy] = [grip.x - middle.x, grip.y - middle.y];
  await app.dragFrom(grip, [dy - dx, -dx - dy]);
  expectNear(knobOf(await app.document()), [20, 10, 12], 1e-3);
  await page.keyboard.press('ControlOrMeta+Z');

  const box = await app.gizmoPixel('scale-1');
  await app.dragFrom(box, [0, box.y - middle.y], { release: false });
  await expect(page.locator('.gizmo > g')).toHaveAttribute('data-part', 'scale-1');
  await page.mouse.up();
  expectNear(knobOf(await app.document()), [10, 5, 12], 1e-3);
  await page.keyboard.press('ControlOrMeta+Z');

  await app.click(KNOB);
  for (const key of ['ArrowRight', 'Shift+ArrowUp', 'Alt+PageUp']) await page.keyboard.press(key);
  expectNear(knobOf(await app.document()), [11, 20, 12.1], 1e-12);
  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');

  const dragToCorner = async (from, corner) => {
    const [start, end] = [await app.pixelOf(from), await app.pixelOf(corner)];
    await app.dragFrom(start, [end.x - start.x + 4, end.y - start.y - 3]);
    return knobOf(await app.document());
  };
  expect(await dragToCorner([11, 10, 12], [60, 30, 0])).toEqual([60, 30, 12]);
  await page.keyboard.press('0');
  await page.keyboard.press('Home');
  expect(await dragToCorner([60, 30, 12], [60, 0, 0])).toEqual([60, 0, 0]);
});

test('pulls the surface itself', async ({ app, page }) => {
  await app.openDocument(hills(1));
  await app.tool('Points', 'Pull');
  await app.drag(SUMMIT, [0, -80]);
  const { patches } = await app.document();
  const start = await app.pixelOf(SUMMIT);
  const spot = await app.pixelOf(evaluate(netOf(patches[0]), 0.5, 0.5));
  expectNear([spot.x - start.x, spot.y - start.y], [0, -80], 3);
  await page.keyboard.press('Escape');
  await expect(app.button('Points tools')).toHaveAttribute('data-in-use', 'false');
});

test('pulls within a reach that the wheel and the field set', async ({ app, page }) => {
  const cells = Array.from({ length: 144 }, (_, k) => [Math.floor(k / 12) - 6, (k % 12) - 6]);
  const nets = cells.map(([x, y]) => netFrom([3, 3], (u, v) => [10 * (x + u), 10 * (y + v), 0]));
  await app.openDocument(run(documentOf(nets), joinAll('C2')));
  await app.tool('Points', 'Pull');
  const spot = [2, 3, 0];
  const { x, y } = await app.pixelOf(spot);
  const farthestMoved = async () => {
    const moved = samplesOf((await app.document()).patches).filter(([, , z]) => z !== 0);
    return Math.max(...moved.map((point) => Math.hypot(point[0] - spot[0], point[1] - spot[1])));
  };

  const plain = await app.picture();
  await page.mouse.move(x, y);
  await expect(app.field('Reach')).toHaveAttribute('placeholder', 'Automatic: 42');
  await page.mouse.wheel(0, -200);
  await expect(app.field('Reach')).toHaveValue(/^51\.3/);
  expect(await app.pixelOf(spot)).toEqual({ x, y });
  const outlined = await app.picture();
  const [onOutline, inside] = await Promise.all(
    [51.3, 40].map((r) => app.pixelOf([2 + 0.6 * r, 3 - 0.8 * r, 0])),
  );
  expect(outlined(onOutline)).not.toEqual(plain(onOutline));
  expect(outlined(inside)).toEqual(plain(inside));

  await app.drag(spot, [0, -80], { release: false });
  await page.mouse.wheel(0, 100);
  await expect(page.getByText(/with a reach of 46\.4/)).toBeVisible();
  await page.mouse.up();
  expectNear([await farthestMoved()], [43], 3.5);

  await page.keyboard.press('ControlOrMeta+Z');
  await app.field('Reach').fill('6cm');
  await page.keyboard.press('Enter');
  await app.drag(spot, [0, -80]);
  expectNear([await farthestMoved()], [56], 4);
});

test('takes spreadsheet cells in the net table', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.openDocument(hills(1));
  await app.click(SUMMIT);
  await page.keyboard.press('T');
  await page.evaluate(() => navigator.clipboard.writeText('11\t20,5\r\n21\t22,5\r\n'));
  await app.field('Y of 1, 1').click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect
    .poll(async () => (await app.document()).patches[0].points.slice(15, 21))
    .toEqual([10, 11, 20.5, 10, 21, 22.5]);
  await app.button('Copy table').click();
  expect((await page.evaluate(() => navigator.clipboard.readText())).split('\n')[6]).toBe('10\t11\t20.5\t1');
});
