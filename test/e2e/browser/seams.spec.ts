import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { pointAt } from '../../../core/math/vec3.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { textOf } from '../../support/files.ts';
import { documentOf } from '../../support/models.ts';
import { expectJoinsHold, joinAll, netFrom, run, wavyGrid } from '../../support/seams.ts';
import { freed } from '../../support/objects.ts';
import { expect, test } from '../support/browser.ts';

const on = (document, patch, u, v) => evaluate(netOf(document.patches[patch]), u, v);
const controlPoint = (document, patch, i, j) => pointAt(document.patches[patch].points, 4 * i + j);
const labels = (page) => page.locator('.labels .label');
const panel = (page) => page.locator('.side-panel');
const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value);

const apart = () =>
  documentOf([0, 1].map((k) => netFrom([3, 3], (u, v) => [1.4 * k + u, v, 0.3 * Math.sin(2 * u + v + k)])));
const pair = (continuity) => run(documentOf(wavyGrid(2, 1)), joinAll(continuity));

test('two edges are joined with a preview, and hold while either side is dragged', async ({ app, page }) => {
  const start = apart();
  await app.openDocument(start);
  await page.keyboard.press('J');
  await app.click(on(start, 0, 1, 0.2));
  await app.click(on(start, 1, 0, 0.8));
  await choose(page, 'Continuity', 'C3');
  await page.getByRole('radio', { name: 'Second' }).click();
  await expect(panel(page)).toContainText('"Patch 2" needs degree 4 × 3.');
  await expect(panel(page)).toContainText(/16 control points move, by up to/);
  expect((await app.document()).joins).toEqual([]);
  await choose(page, 'Continuity', 'C1');
  await expect(labels(page)).toHaveText(['C1']);
  await app.apply();
  await expect(page.locator('.status-bar')).toContainText('Joins: 1 C1');

  for (const [patch, i] of [
    [0, 2],
    [1, 1],
  ]) {
    const before = await app.document();
    await page.keyboard.press('Escape');
    await app.click(on(before, patch, 0.5, 0.5));
    await app.drag(controlPoint(before, patch, i, 1), [0, -40], { release: false });
    const shown = await app.shownDocument();
    expect(shown.patches[1 - patch].points).not.toEqual(before.patches[1 - patch].points);
    expectJoinsHold(shown);
    await expect(page.locator('.labels .label, .gizmo')).toHaveCount(0);
    await page.mouse.up();
    await expect(labels(page)).toHaveText(['C1']);
    await expect(page.locator('.gizmo')).toBeVisible();
  }
});

test('a seam is selected, changed and removed', async ({ app, page }) => {
  const start = pair('C0');
  await app.openDocument(start);
  await expect(labels(page)).toHaveCount(0);
  await app.click(on(start, 0, 0.5, 0.5));
  await expect(labels(page)).toHaveText(['C0']);
  await page.keyboard.press('Escape');
  await app.click(on(start, 0, 1, 0.5));
  await expect(panel(page)).toContainText('Patch 1 and Patch 2');
  await choose(page, 'Continuity', 'G2');
  await expect(labels(page)).toHaveText(['G2']);
  await expect(panel(page)).toContainText('Angle0°');
  expectJoinsHold(await app.document());
  await panel(page).getByRole('button', { name: 'Unjoin' }).click();
  await expect(labels(page)).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(labels(page)).toHaveText(['G2']);
});

test('points that will follow are ringed, and a pin in the way is marked with its cure', async ({
  app,
  page,
}) => {
  const start = run(pair('C1'), { command: 'pin', points: [{ patch: 0, point: [3, 0] }] });
  await app.openDocument(start);
  const isRinged = async (point) => {
    const [picture, { x, y }] = [await app.picture(), await app.pixelOf(point)];
    return [-6, -5, 5, 6]
      .map((by) => picture({ x: x + by, y }))
      .some(([red, green, blue]) => green > red + 40 && green > blue + 15);
  };
  await app.click(on(start, 1, 0.5, 0.5));
  await app.click(controlPoint(start, 1, 1, 2));
  await expect.poll(() => isRinged(controlPoint(start, 0, 2, 2))).toBe(true);
  expect(await isRinged(controlPoint(start, 0, 2, 1))).toBe(false);

  await app.click(controlPoint(start, 1, 3, 3));
  await page.getByRole('checkbox', { name: 'Pinned' }).click();
  expect((await app.document()).pins).toHaveLength(2);
  await app.drag(controlPoint(start, 1, 0, 0), [0, -40]);
  await expect(page.getByRole('alert')).toContainText('cannot hold without moving 1 pinned point');
  await expect(labels(page)).toHaveClass(/danger/);
  expect((await app.document()).patches).toEqual(start.patches);
  await page.getByRole('alert').getByRole('button', { name: 'Unpin' }).click();
  const cured = await app.document();
  expect([cured.pins.length, cured.patches[0].points[38] > start.patches[0].points[38]]).toEqual([1, true]);
  expectJoinsHold(cured);
});

test('an imported model is offered its joins', async ({ app, page }) => {
  await app.open('sheet.bpt', textOf('sheet.bpt', run(documentOf(wavyGrid(2, 2)), joinAll('C2'))));
  await expect(page.getByText('sheet.bpt has 4 seams')).toBeVisible();
  const { patches } = await app.document();
  await app.button('Join the seams').click();
  await expect(page.locator('.status-bar')).toContainText('Joins: 4 C2');
  expect((await app.document()).patches).toEqual(patches);

  // They are labelled only on request or during work on seams, and never over an analysis.
  await expect(labels(page)).toHaveCount(0);
  await page.keyboard.press('J');
  await expect(labels(page)).toHaveCount(4);
  await page.keyboard.press('Escape');
  await expect(labels(page)).toHaveCount(0);
  await app.run('All Seam Labels');
  await expect(labels(page)).toHaveText(['C2', 'C2', 'C2', 'C2']);
  await app.run('Zebra');
  await expect(labels(page)).toHaveCount(0);
  await app.button(/^Turn off Zebra/).click();
  await expect(labels(page)).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+E');
  await expect(labels(page)).toHaveCount(0);
});

test('a join that a file only claims is shown as missing, and can be made', async ({ app, page }) => {
  const creased = pair('C0');
  await app.openDocument({ ...creased, joins: [{ ...creased.joins[0], continuity: 'C2' }] });
  await expect(labels(page)).toHaveText(['not C2']);
  await labels(page).click();
  await app.button('Make it C2').click();
  await expect(labels(page)).toHaveText(['C2']);
  expectJoinsHold(await app.document());
});

test('a gap is blended, the result grown and mirrored, and both halves follow a drag', async ({
  app,
  page,
}) => {
  const start = apart();
  await app.openDocument(start);
  await app.click(on(start, 0, 1, 0.2));
  await app.click(on(start, 1, 0, 0.8), { hold: 'Shift' });
  await panel(page).getByRole('button', { name: 'Blend' }).click();
  await choose(page, 'At second', 'C4');
  await app.fill({ 'Bulge first': 1.5 });
  await app.apply();
  await page.keyboard.press('Escape');
  await app.click(on(start, 0, 0, 0.5));
  await app.run('Grow from Edge');
  await app.apply();
  expect(freed(await app.document()).joins.map(({ continuity }) => continuity)).toEqual(['C2', 'C4', 'C2']);

  await page.keyboard.press('ControlOrMeta+A');
  await app.run('Mirror');
  await expect(panel(page)).toContainText('Adds 2 mirror images. The centre line has 2 seams.');
  await app.apply();
  const whole = await app.document();
  await page.keyboard.press('Escape');
  await app.click(on(whole, 1, 0.5, 0.5));
  await app.drag(controlPoint(whole, 1, 3, 2), [10, -30]);
  const dragged = await app.document();
  const [x, y, z] = controlPoint(dragged, 1, 3, 2);
  expect(z).toBeGreaterThan(controlPoint(whole, 1, 3, 2)[2]);
  controlPoint(dragged, 5, 0, 2).forEach((value, axis) => expect(value).toBeCloseTo([x, -y, z][axis], 12));
  expect(dragged.objects.map(({ command, failure }) => failure ?? command)).toEqual([
    'blend',
    'grow',
    'mirror',
  ]);
  expectJoinsHold(freed(dragged));
});

test('a hole is filled from one of its edges', async ({ app }) => {
  const holed = run(documentOf(wavyGrid(3, 3)), joinAll('C1'), { command: 'delete', patch: 4 });
  await app.openDocument(holed);
  await app.click(on(holed, 1, 1, 0.5));
  await app.run('Fill Hole');
  await app.apply();
  const filled = freed(await app.document());
  expect([filled.patches.length, filled.joins.length]).toEqual([9, 12]);
  expectJoinsHold(filled);
});
