import { addScaled } from '../../../core/math/vec3.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { samplesOf } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

const newest = async (app) => (await app.document()).objects.at(-1);

async function hover(app, point) {
  const { x, y } = await app.pixelOf(point);
  await app.page.mouse.move(x, y);
}

async function dragBetween(app, from, to, options) {
  const [start, end] = [await app.pixelOf(from), await app.pixelOf(to)];
  await app.dragFrom(start, [end.x - start.x, end.y - start.y], options);
}

/** Playwright would insert a tab as text. */
async function type(app, text) {
  for (const key of text) await app.page.keyboard.press({ '\t': 'Tab', '\n': 'Enter' }[key] ?? key);
}

/** Leaves a screenshot with the test's results. */
async function look(app, name) {
  await app.settled();
  await app.page.screenshot({ path: test.info().outputPath(`${name}.png`) });
}

async function setVariable(app, name, value) {
  await app.button('Add Variable').click();
  for (const field of [{ 'Name of size': name }, { [`Value of ${name}`]: value }]) {
    await app.fill(field);
    await app.page.keyboard.press('Enter');
    await app.idle();
  }
}

test('drags out a box, and stands solids on its faces by clicks and typed values', async ({ app, page }) => {
  await app.button('New').click();
  await setVariable(app, 'tall', 30);
  await app.button('Snap to Grid').click();
  await app.button('Box').click();
  await dragBetween(app, [-40, 30, 0], [40, -30, 0], { release: false });
  await expect(app.field('Width at the pointer')).toHaveAttribute('placeholder', '80');
  await page.mouse.up();
  await hover(app, [40, -30, 20]);
  expect((await app.shownDocument()).objects[0].arguments.size).toEqual([80, 60, 20]);
  await look(app, 'box-height');
  await page.keyboard.type('tall\n');
  const box = await newest(app);
  expect([box.arguments, box.placement]).toEqual([
    { size: [80, 60, 'tall'], center: [0, 0, 'tall/2'], degree: 1 },
    undefined,
  ]);

  await app.button('Cylinder').click();
  await hover(app, [-20, 10, 30]);
  await look(app, 'face');
  await app.click([-20, 10, 30]);
  await page.keyboard.type('oops\n');
  await expect(page.locator('.sketch-readout')).toContainText('oops');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('12\n');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('1,5*8\n25\n');
  expect(await newest(app)).toMatchObject({ arguments: { base: [-20, 10, 30], radius: 12, height: 25 } });

  await app.tool('Create', 'Cone');
  await app.fill({ Radius: 10, Height: 35 });
  await app.click([40.3, 0, 15.4]);
  expectNear((await app.document()).patches.at(-1).points.slice(-3), [75, 0, 15], 1e-12);

  await app.button('Sphere').click();
  await dragBetween(app, [20, -10, 30], [30, -10, 30]);
  expect((await newest(app)).arguments).toEqual({ center: [20, -10, 40], radius: 10 });

  await app.tool('Draw', 'Helix');
  await app.fill({ Pitch: 5 });
  await app.click([-20, -30, 10]);
  await app.click([-10, -30, 10]);
  await hover(app, [-10, -60, 10]);
  await app.click([-10, -60, 10]);
  expect((await newest(app)).arguments).toMatchObject({ radius: 10, pitch: 5, turns: 6 });
  expectNear((await app.document()).curves.at(-1).points.slice(-3), [-10, -60, 10], 1e-12);
});

test('draws flat shapes in square views, and Esc leaves no trace', async ({ app, page }) => {
  await app.button('New').click();
  await setVariable(app, 'r', 50);
  await app.button('Snap to Grid').click();
  await page.keyboard.press('1');
  await app.button('Rectangle').click();
  await app.fill({ 'Corner radius': 5 });
  await app.click([-20, 0, 10]);
  await hover(app, [-70, 0, 50]);
  await type(app, '60\t');
  await look(app, 'rectangle');
  await app.click([-70, 0, 50]);
  expect((await newest(app)).arguments).toEqual({
    size: [60, 40],
    center: [-50, 0, 30],
    cornerRadius: 5,
    plane: 'xz',
  });

  await app.tool('Draw', 'Polygon');
  await app.click([-50, 0, 30]);
  await type(app, '12\t5\t90\n');
  expect((await newest(app)).arguments).toMatchObject({
    center: [-50, 0, 30],
    radius: 12,
    sides: 5,
    angle: 90,
  });

  await app.tool('Draw', 'Arc');
  await hover(app, [10, 0, -40]);
  await type(app, '\t0\t\t0\n60\t0\n');
  await hover(app, [30, 0, 20]);
  await page.keyboard.type('r\n');
  expect((await newest(app)).arguments.to).toEqual([60, 0, 0]);
  // The sagitta of a chord of 60 is 10 at a radius of 50, and 18 at 34.
  const tighter = runStep(await app.document(), { command: 'setVariable', name: 'r', value: 34 }).document;
  expectNear(evaluate(netOf((await app.document()).curves.at(-1)), 0.5), [30, 0, 10], 1e-12);
  expectNear(tighter.curves.at(-1).points.slice(0, 3), [30, 0, 18], 1e-12);

  await app.button('Box').click();
  await dragBetween(app, [10, 0, -20], [50, 0, -50]);
  await app.click([70, 0, -50]);
  expect((await newest(app)).arguments).toMatchObject({ size: [40, 20, 30], center: [30, -10, -35] });

  await app.tool('Draw', 'Line');
  await dragBetween(app, [80, 0, 30], [90, 0, 50], { release: false });
  await type(app, 'r\t90\n');
  await page.mouse.up();
  expect((await newest(app)).arguments).toEqual({ from: [80, 0, 30], to: [80, 0, '30 + r'] });

  const before = [await app.document(), await app.camera(), await app.selection()];
  await app.tool('Create', 'Torus');
  await dragBetween(app, [-40, 0, -40], [-20, 0, -40], { release: false });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await app.button('Sphere').click();
  await app.fill({ 'Centre X': 5000 });
  await expect.poll(() => app.camera()).not.toEqual(before[1]);
  await page.keyboard.press('Escape');
  expect([await app.shownDocument(), await app.camera(), await app.selection()]).toEqual(before);
  await expect(page.locator('.sketch-readout, .command-panel')).toHaveCount(0);
});

test('takes the base in one view and the height in another', async ({ app, page }) => {
  await app.button('New').click();
  await app.button('Snap to Grid').click();
  await page.keyboard.press('4');
  for (const [name, x] of [
    ['Cylinder', -50],
    ['Cone', 50],
  ]) {
    await app.tool('Create', name);
    // The second of a double click is passed over.
    for (const reach of [0, 20, 20]) await app.click([x + reach, 0, 0], { pane: 'top' });
    await app.click([x, 0, -40], { pane: 'front' });
  }
  await app.tool('Create', 'Torus');
  for (const y of [0, 50, 60]) await app.click([0, y, 50], { pane: 'right' });
  const { objects, patches } = await app.document();
  expect([objects[0].arguments, objects[0].placement]).toEqual([
    { base: [-50, 0, -40], radius: 20, height: 40, caps: true },
    undefined,
  ]);
  expectNear(patches.at(-17).points.slice(-3), [50, 0, -40], 1e-12);
  for (const [x, y, z] of samplesOf(patches.slice(-16)))
    expectNear([Math.hypot(Math.hypot(y, z - 50) - 50, x)], [10], 1e-9);
});

test('stands a box on a slanted face, and starts a curve there', async ({ app, page }) => {
  await app.button('New').click();
  await app.button('Box').click();
  await app.apply();
  await page.keyboard.press('R');
  await app.fill({ Angle: 30, 'Axis X': 1, 'Axis Z': 0 });
  await app.apply();
  const [along, up] = [
    [0, Math.sqrt(0.75), 0.5],
    [0, -0.5, Math.sqrt(0.75)],
  ];
  const onTop = (x, y) => addScaled(addScaled([x, 0, 0], along, y), up, 20);
  const heights = ({ points }) =>
    points.flatMap((_, at) => (at % 3 ? [] : up[1] * points[at + 1] + up[2] * points[at + 2]));

  await app.button('Box').click();
  await hover(app, onTop(10, -15));
  await look(app, 'slanted');
  await dragBetween(app, onTop(10, -15), onTop(35, 15));
  await page.keyboard.type('15\n');
  const levels = (await app.document()).patches.slice(6).flatMap(heights);
  expectNear([Math.min(...levels), Math.max(...levels)], [20, 35], 1e-9);
  expectNear((await newest(app)).arguments.size, [25, 30, 15], 0.5);

  await app.button('Draw Curve').click();
  for (const point of [onTop(-35, -15), onTop(-25, 15), onTop(-70, 20)]) await app.click(point);
  await app.apply();
  expectNear(heights((await app.document()).curves[0]), [20, 20, 20], 1e-9);
});

test("inserts, deletes and sharpens a profile's points, and the vase follows", async ({ app, page }) => {
  const profile = async () => (await app.document()).objects[0].arguments;
  const menu = async (point, title) => {
    await app.click(point, { button: 'right' });
    await page.getByRole('menuitem', { name: title, exact: true }).click();
  };
  await app.button('New').click();
  await app.button('Snap to Grid').click();
  await page.keyboard.press('1');
  await app.button('Draw Curve').click();
  await app.choose('Through');
  await app.click([20, 0, -60]);
  await app.click([50, 0, -30], { hold: 'Shift' });
  for (const point of [
    [50, 0, 10],
    [20, 0, 40],
  ])
    await app.click(point);
  await app.apply();
  await app.button('Revolve').click();
  await app.apply();
  expect((await profile()).corners).toEqual([1]);

  await menu([35, 0, -45], 'Insert Point Here');
  await expect.poll(async () => (await profile()).corners).toEqual([2]);
  expectNear((await profile()).points[1], [35, 0, -45], 0.5);
  await page.keyboard.press('Delete');
  expect((await profile()).points).toHaveLength(4);

  await menu([50, 0, 10], 'Make Corner');
  await expect.poll(async () => (await profile()).corners).toEqual([1, 2]);
  await page.keyboard.press('Shift+I');
  await dragBetween(app, [50, 0, -10], [70, 0, -10]);
  await app.click([20, 0, 60]);
  await hover(app, [40, 0, 70]);
  await page.keyboard.press('Enter');
  await app.click([50, 0, -30]);
  await app.choose('Smooth');
  const { points, corners } = await profile();
  expect([points.map(([x, , z]) => `${x} ${z}`), corners]).toEqual([
    ['20 -60', '50 -30', '70 -10', '50 10', '20 40', '20 60'],
    [3],
  ]);
  await look(app, 'points');
  const { patches } = await app.document();
  expect(patches).toHaveLength(20);
  expect(Math.max(...patches.flatMap((patch) => patch.points.filter((_, at) => at % 3 === 2)))).toBe(60);
});
