import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { hills, KNOB, knobOf, SUMMIT } from '../../support/hill.ts';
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
  await app.button('Patch').click();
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
  await app.dragFrom(box, [0, box.y - middle.y]);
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
  await app.button('Pull').click();
  await app.drag(SUMMIT, [0, -80]);
  const { patches } = await app.document();
  const start = await app.pixelOf(SUMMIT);
  const spot = await app.pixelOf(evaluate(netOf(patches[0]), 0.5, 0.5));
  expectNear([spot.x - start.x, spot.y - start.y], [0, -80], 3);
  await page.keyboard.press('Escape');
  await expect(app.button('Pull')).toHaveAttribute('aria-pressed', 'false');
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
