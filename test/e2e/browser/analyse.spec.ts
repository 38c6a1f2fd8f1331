import { isocurve } from '../../../core/bezier/isocurve.ts';
import { splitTensor } from '../../../core/bezier/split.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { documentOf, sphereNets } from '../../support/models.ts';
import { elevated, mapped, rectangle, tensorOf, transposed } from '../../support/mesh-models.ts';
import { expect, test } from '../support/browser.ts';
import { documentBytes } from '../support/editing.ts';

test.use({ viewport: { width: 1024, height: 700 } });

const panel = (app) => app.page.locator('.side-panel');
const row = (app, label) => panel(app).locator('.row', { hasText: label }).first();
const show = (app, value) => app.page.getByLabel('Show', { exact: true }).selectOption(value);
const range = (count, at) => Array.from({ length: count }, (_, k) => at((k + 0.5) / count));
const pixelsOf = (app, points) =>
  app.page.evaluate((all) => all.map((point) => window.inspect.pixelOf(point)), points);
const share = (list, holds) => list.filter(holds).length / list.length;
const isGuide = ([red, , blue]) => blue - red > 60;

async function load(app, nets, name = 'model') {
  await app.open(`${name}.patchwright`, documentBytes(documentOf(nets)));
  await expect(app.page).toHaveTitle(`${name}.patchwright – Patchwright`);
  for (const button of await app.page.locator('.notice').getByRole('button', { name: 'Dismiss' }).all())
    await button.click();
}

async function expectNoOverflow(app) {
  expect(
    await app.page.locator('.side-panel-body').evaluate((body) => body.scrollWidth - body.clientWidth),
  ).toBe(0);
}

/** Its parameters run unevenly, so that a coarse mesh puts them in the wrong places. */
const HILL = tensorOf(3, 3, (i, j) => [
  [0, 10, 35, 100][i],
  [0, 55, 85, 100][j],
  i % 3 && j % 3 ? 34 : 6 * ((i + j) % 2),
]);

test('at the coarsest quality, stripes run unbroken across a split and break at a crease', async ({
  app,
  page,
}) => {
  await app.run('Preferences');
  await page.getByRole('radio', { name: 'Coarse' }).click();
  await page.keyboard.press('Escape');
  await load(app, [HILL]);
  await page.keyboard.press('Z');
  await app.button('Zebra settings').click();
  await app.field('Slant').fill('45');
  await page.getByLabel('Show edges').uncheck();
  await expectNoOverflow(app);
  const CUT = 0.61;
  const inside = range(30, (u) => range(30, (v) => evaluate(HILL, 0.1 + 0.8 * u, 0.1 + 0.8 * v))).flat();
  const seam = range(200, (v) => evaluate(isocurve(HILL, 'u', CUT), 0.05 + 0.9 * v));
  const look = async () => {
    await page.keyboard.press('7');
    const picture = await app.picture();
    const across = (await pixelsOf(app, seam)).map(({ x, y }) =>
      [-1.5, 0.5].map((by) => picture({ x: x + by, y })[0]),
    );
    return {
      greys: (await pixelsOf(app, inside)).map((pixel) => picture(pixel)[0]),
      jumps: share(across, ([left, right]) => Math.abs(left - right) > 200),
    };
  };
  const whole = await look();
  expect(share(whole.greys, (grey) => grey < 40)).toBeGreaterThan(0.3);
  expect(share(whole.greys, (grey) => grey > 215)).toBeGreaterThan(0.3);

  await page.getByRole('treeitem').first().click();
  await app.run('Split');
  await app.fill({ 'At u': CUT });
  await app.apply();
  await page.keyboard.press('Escape');
  expect((await app.document()).patches).toHaveLength(2);
  const split = await look();
  const changes = split.greys.map((grey, at) => Math.abs(grey - whole.greys[at]));
  expect(Math.max(...changes)).toBeLessThan(16);
  expect(split.jumps).toBeLessThanOrEqual(whole.jumps + 0.01);

  await page.keyboard.press('ControlOrMeta+Z');
  const [lower, upper] = splitTensor(HILL, 'u', CUT);
  const creased = {
    ...upper,
    points: upper.points.map((value, at) => value + (at >= 12 && at % 3 === 2 ? 2 : 0)),
  };
  await load(app, [lower, creased], 'creased');
  const broken = await look();
  expect(broken.jumps).toBeGreaterThan(split.jumps + 0.3);
});

test('colours give the true curvature and draft: far from the origin, at a pole, at degree 32', async ({
  app,
  page,
}) => {
  const FAR = 1e6;
  const dome = sphereNets(10)
    .slice(4)
    .map((net, at) => (at === 0 ? elevated(net, 30, 0) : net));
  // z = (x² − y²) / 20 about (24, 0), as a triangle: principal curvatures ±0.1 there.
  const corners = [
    [-5, -5],
    [10, -5],
    [-5, 10],
  ];
  const blossom = ([ax, ay], [bx, by]) => [24 + (ax + bx) / 2, (ay + by) / 2, (ax * bx - ay * by) / 20];
  const points = [
    [0, 0],
    [0, 2],
    [2, 2],
    [0, 1],
    [1, 2],
    [1, 1],
  ].flatMap(([a, b]) => blossom(corners[a], corners[b]));
  await load(
    app,
    mapped([...dome, { kind: 'triangle', degree: 2, points: Float64Array.from(points) }], (x, y, z) => [
      x + FAR,
      y,
      z,
    ]),
  );
  await app.tool('Analyse', 'Curvature Map');
  await page.keyboard.press('7');
  await page.getByLabel('Show edges').uncheck();
  const [pole, high, saddle, steep] = await pixelsOf(
    app,
    [
      [0.1, 0.1, 10],
      [1.5, 1.5, 9.8],
      [24, 0, 0],
      [-6.4, -6.4, 4.3],
    ].map(([x, y, z]) => [x + FAR, y, z]),
  );
  const expectColors = async (...pairs) => {
    const picture = await app.picture();
    for (const [pixel, color] of pairs)
      expect(
        Math.max(...picture(pixel).map((part, at) => Math.abs(part - color[at]))),
        `${picture(pixel)} for ${color}`,
      ).toBeLessThan(5);
  };
  const setRange = async (reach) => {
    await app.fill({ From: -reach, To: reach });
    await page.keyboard.press('Enter');
  };
  const [BLUE, GREY, ORANGE] = [
    [0x5b, 0x9b, 0xd8],
    [0xf1, 0xf1, 0xee],
    [0xf3, 0xa3, 0x40],
  ];
  await setRange(0.02);
  await expect(page.locator('.legend-scale')).toHaveText('-0.020 /mm²0.02');
  await expectColors([pole, ORANGE], [high, ORANGE], [saddle, BLUE]);
  for (const [mode, onSaddle] of [
    ['mean', GREY],
    ['greatest', ORANGE],
    ['least', BLUE],
  ]) {
    await show(app, mode);
    await setRange(0.2);
    await expectColors([pole, BLUE], [high, BLUE], [saddle, onSaddle]);
  }
  await expectNoOverflow(app);

  // At `steep` the surface stands 25° from upright, and is lit at 87%.
  await show(app, 'draft');
  const lit = (color) => color.map((part) => 0.874 * part);
  for (const [draft, color] of [
    [22, [0x2a, 0x62, 0xb8]],
    [28, [0xc4, 0xdd, 0xf4]],
  ]) {
    await app.field('Least draft').fill(String(draft));
    await page.keyboard.press('Enter');
    await expectColors([steep, lit(color)]);
  }
  await app.button('Flip').last().click();
  await expectColors([pole, [0xb8, 0x52, 0x0a]], [steep, lit([0xfb, 0xd9, 0xa5])]);
  await expectNoOverflow(app);

  // From above, the pole mirrors a strip light and the rim the ground. Isophotes are rings, 12 from pole to rim.
  await show(app, 'reflection');
  await expectColors([pole, [255, 255, 255]]);
  expect((await app.picture())(steep)[2]).toBeLessThan(130);
  await show(app, 'isophotes');
  const picture = await app.picture();
  const bright = (
    await pixelsOf(
      app,
      range(300, (t) => [FAR - 8.66 * t, 0, 0]),
    )
  ).map((pixel) => picture(pixel)[0] > 120);
  expect(bright.filter((each, at) => at > 0 && each !== bright[at - 1])).toHaveLength(16);
});

test('shading and combs follow a drag, and outlast the preview of an export', async ({ app, page }) => {
  await load(app, [tensorOf(2, 2, (i, j) => [50 * i, 50 * j, 0])]);
  await app.tool('Analyse', 'Curvature Map');
  await show(app, 'mean');
  await page.getByRole('treeitem').first().click();
  await app.tool('Analyse', 'Curvature Combs');
  await app.button('Close panel').click();
  const [bulge, ...beside] = await pixelsOf(app, [[70, 25, 0], ...range(40, (t) => [50, -10 * t - 3, 0])]);
  const flat = await app.picture();
  expect([isGuide(flat(bulge)), beside.some((pixel) => isGuide(flat(pixel)))]).toEqual([false, false]);
  await app.click([50, 0, 0]);
  await app.dragFrom(await app.gizmoPixel('move-2'), [0, -130], { release: false });
  const { points } = (await app.shownDocument()).patches[0];
  // The edge is now a parabola of this height, whose middle tooth stands upright on it.
  const top = points[11] / 2;
  const [dome, tooth] = await pixelsOf(app, [
    [70, 25, 0.42 * 0.5625 * points[11]],
    [50, 0, top + 9],
  ]);
  const bent = await app.picture();
  expect([
    isGuide(bent(dome)),
    range(40, (t) => isGuide(bent({ x: tooth.x + 40 * t - 20, y: tooth.y }))).includes(true),
  ]).toEqual([true, true]);
  await page.mouse.up();

  await app.button('Export').click();
  await expect(panel(app)).toContainText('Triangles');
  await page.keyboard.press('Escape');
  expect((await app.picture())(dome)).toEqual(bent(dome));
});

test('the seam report follows a drag, sorts, zooms to a seam and joins it', async ({ app, page }) => {
  const fold = (angle, x) =>
    tensorOf(1, 1, (i, j) => [x + 40 * i, 40 * j, 40 * i * Math.tan((angle * Math.PI) / 180)]);
  await load(app, [rectangle(-40, 0, 0, 40), fold(2, 0), transposed(rectangle(-80, -40, 0, 40))]);
  await app.tool('Analyse', 'Seam Report');
  const rows = panel(app).locator('tbody');
  await expect(rows).toHaveText([
    /Patch 1 and Patch 2, bottom at X 0C002\.00°0\.0%/,
    /Patch 1 and Patch 3, at X -40C2 ◯/,
  ]);
  await expect(page.locator('.legend')).toContainText(/1 below G1.*8 open edges.*1 with opposed/);
  await expectNoOverflow(app);
  const [red, green] = (await app.picture())(await app.pixelOf([0, 12, 0]));
  expect(red - green).toBeGreaterThan(120);
  await app.button(/^Angle/).click();
  await app.button(/^Angle/).click();
  await expect(rows.first()).toContainText('Patch 3');
  await app.button(/and Patch 3/).click();
  await app.button('Flip Second Patch').click();
  await expect(page.locator('.legend')).toContainText('0 with opposed');

  await page.getByText('Thresholds').click();
  await app.field('Largest angle').fill('3');
  await page.keyboard.press('Enter');
  await expect(page.locator('.legend')).toContainText('0 below G1');
  await app.field('Largest angle').fill('');
  await page.keyboard.press('Enter');
  await app.button(/and Patch 2/).click();
  expect((await app.camera()).target).toEqual([0, 20, 0].map((value) => expect.closeTo(value, 6)));
  await expectNoOverflow(app);
  await app.button('Join…').click();
  await page.getByRole('radio', { name: 'Second' }).click();
  // The preview is measured too.
  await expect(page.locator('.legend')).toContainText('0 below G1');
  await app.apply();
  expect((await app.document()).joins.map(({ continuity }) => continuity)).toEqual(['G1']);

  await page.keyboard.press('ControlOrMeta+Z');
  await app.button('Close panel').click();
  await expect(page.locator('.legend')).toContainText('1 below G1');
  await app.run('Select None');
  await page.keyboard.press('F');
  await app.click([20, 30, 0.7]);
  await app.drag([0, 0, 0], [0, -40], { release: false });
  await expect(page.locator('.legend')).toContainText('10 open edges');
  await page.mouse.up();
});

test('a sphere is probed, measured, cut and combed', async ({ app, page }) => {
  await load(app, sphereNets(10));
  await app.tool('Analyse', 'Measure');
  await page.keyboard.press('1');
  await expect(row(app, 'Area')).toContainText('1256.63706 mm²');
  await expect(row(app, 'Volume')).toContainText('4188.7902 mm³');
  await expect(row(app, 'Centroid')).toContainText('0, 0, 0');
  const [from, to] = [
    [4.8, -8, 3.6],
    [-4.8, -8, -3.6],
  ];
  const { x, y } = await app.pixelOf(from);
  await page.mouse.move(x, y);
  await expect(page.locator('.probe')).toContainText(
    /Position4\.[78]\d*, -[78][.\d]*, 3\.[56].*Gaussian0\.01 .*Mean-0\.1 .*Radii10, 10 mm/,
  );
  await app.button('Pick Two Points').click();
  for (const point of [from, to]) await app.click(point);
  expect(parseFloat(await row(app, 'Length').locator('.row-controls').innerText())).toBeCloseTo(12, 1);
  expect((await app.selection()).shapes).toEqual([]);
  await app.button('Turn off Measure').click();

  await app.tool('Analyse', 'Sections');
  await page.getByLabel('Stations, along X').uncheck();
  await app.fill({ 'Waterlines first': 6, 'Waterlines count': 1 });
  await page.keyboard.press('Enter');
  await expectNoOverflow(app);
  const cut = await app.picture();
  expect(
    (
      await pixelsOf(app, [
        [4.8, -6.4, 6],
        [4.8, -7.8, 4],
      ])
    ).map((pixel) => isGuide(cut(pixel))),
  ).toEqual([true, false]);
  const svg = await app.download(() => app.button('Export SVG…').click());
  expect(Number(/width="(.*?)mm"/.exec(svg.bytes)[1])).toBeCloseTo(16 + 10, 3);
  const dxf = await app.download(() => app.button('Export DXF…').click());
  expect([dxf.name, String(dxf.bytes).match(/POLYLINE\n.*\nZ_6\n/g).length]).toEqual(['model.dxf', 1]);

  await app.run('Turn Off All Analyses');
  await page.getByRole('treeitem').nth(4).click();
  await app.tool('Analyse', 'Curvature Combs');
  await page.getByRole('radio', { name: 'v', exact: true }).click();
  await expectNoOverflow(app);
  await app.run('Select None');
  const outside = await pixelsOf(
    app,
    range(60, (t) => [10.6 * Math.cos(0.4 + 0.6 * t), 0, 10.6 * Math.sin(0.4 + 0.6 * t)]),
  );
  const combed = await app.picture();
  expect(share(outside, (pixel) => isGuide(combed(pixel)))).toBeGreaterThan(0.05);
});

test('the construction of a known point is stepped through and dragged', async ({ app, page }) => {
  await load(app, [
    { kind: 'curve', degree: 3, points: Float64Array.of(0, 6, 0, 3, 6, 0, 6, 3, 0, 6, 0, 0) },
  ]);
  await page.keyboard.press('7');
  await page.getByRole('treeitem').first().click();
  await app.tool('Analyse', 'Construction');
  await app.run('Select None');
  await app.fill({ t: '1/3', Step: 1 });
  await page.keyboard.press('Enter');
  await expect(row(app, 'Point')).toContainText('2.8889, 5.1111, 0');
  await expect(panel(app).getByRole('row', { name: /De Casteljau/ })).toHaveText('De Casteljau19360');
  await expect(page.locator('.basis-plot polyline')).toHaveCount(4);
  await expectNoOverflow(app);
  const picture = await app.picture();
  // The first level has (4, 5) and (6, 2); the second, not yet shown, ends at (14/3, 4).
  expect(
    (
      await pixelsOf(app, [
        [4, 5, 0],
        [6, 2, 0],
        [10 / 3, 14 / 3, 0],
      ])
    ).map((pixel) => isGuide(picture(pixel))),
  ).toEqual([true, true, false]);

  await show(app, 'wozny-chudy');
  await expect(panel(app)).toContainText('Q3 lies 0.037 of the way from Q2');
  const [start, end] = await pixelsOf(app, [
    [26 / 9, 46 / 9, 0],
    [46 / 9, 26 / 9, 0],
  ]);
  await app.dragFrom(start, [end.x - start.x, end.y - start.y]);
  expect(Number(await app.field('t').inputValue())).toBeCloseTo(2 / 3, 2);

  await show(app, 'corner-cutting');
  await app.field('t').fill('1/3');
  await page.keyboard.press('Enter');
  await app.button('Set q…').last().click();
  await page.locator('.command-panel').getByRole('textbox').first().fill('0.5');
  await app.apply();
  await expect(row(app, 'Point')).toContainText('1.9722, 5.3889, 0');
  await expect(page.locator('.basis-plot')).toContainText('q-Bernstein basis, q = 0.5');

  await show(app, 'subdivision');
  await app.field('Step').fill('6');
  await page.keyboard.press('Enter');
  await expect(row(app, 'Pieces')).toContainText('64');
  await expect(row(app, 'Of the last')).toContainText(/0\.25/);
  await show(app, 'elevation');
  await expect(row(app, 'Degree')).toContainText('9');
});
