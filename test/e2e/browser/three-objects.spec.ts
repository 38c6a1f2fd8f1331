import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { modelArea } from '../../../core/model/measures.ts';
import { topologyOf, volumeOf, WATERTIGHT } from '../../support/mesh-check.ts';
import { worstSeam } from '../../support/modelling.ts';
import { freed } from '../../support/objects.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

/** Exports an OBJ, and gives its triangles as three.js reads them and its topology by position index. */
async function exported(app) {
  await app.page.keyboard.press('ControlOrMeta+E');
  const { bytes } = await app.download(() => app.button('Export…').click());
  const text = bytes.toString();
  const coordinates = new OBJLoader()
    .parse(text)
    .children.filter(({ isMesh }) => isMesh)
    .flatMap(({ geometry }) => [...geometry.attributes.position.array]);
  const points = Array.from({ length: coordinates.length / 3 }, (_, at) =>
    coordinates.slice(3 * at, 3 * at + 3),
  );
  const corners = text.match(/^f .*/gm).flatMap((face) => face.split(' ').slice(1).map(parseFloat));
  return {
    points,
    triangles: Array.from({ length: points.length / 3 }, (_, at) => points.slice(3 * at, 3 * at + 3)),
    topology: topologyOf(corners),
  };
}

async function drawCurve(app, points) {
  for (const point of points) await app.click(point);
  await app.apply();
}

test.beforeEach(async ({ app }) => {
  await app.button('New').click();
});

test('a vase: draw, revolve, thicken', async ({ app, page }) => {
  await page.keyboard.press('1');
  await app.button('Snap to Grid').click();
  await app.button('Draw Curve').click();
  await drawCurve(app, [
    [0, 0, -60],
    [30, 0, -60],
    [60, 0, -30],
    [10, 0, 30],
    [30, 0, 60],
  ]);
  expect((await app.document()).curves[0].points.slice(0, 6)).toEqual([0, 0, -60, 30, 0, -60]);
  await app.button('Revolve').click();
  await app.apply();
  await app.run('Thicken');
  await app.fill({ Thickness: 2 });
  await app.apply();

  const { points, triangles, topology } = await exported(app);
  expect(topology).toEqual(WATERTIGHT);
  // The wall stands inside, so it holds a little less than the area times its thickness.
  const slab = 2 * modelArea(await app.document());
  expect(volumeOf(triangles) / slab).toBeGreaterThan(0.9);
  expect(volumeOf(triangles) / slab).toBeLessThan(1);
  expectNear([Math.min(...points.map(([, , z]) => z))], [-60], 1e-4);
});

test('a hull: sections, loft, live mirror, drag', async ({ app, page }) => {
  await page.keyboard.press('3');
  await app.button('Snap to Grid').click();
  for (const [x, beam] of [
    [-60, 30],
    [60, 20],
    [0, 50],
  ]) {
    await page.keyboard.press('C');
    await app.field('Draw at X').fill(String(x));
    const section = [
      [x, 0, -30],
      [x, beam - 10, -30],
      [x, beam, -10],
      [x, beam, 20],
    ];
    await drawCurve(app, x > 0 ? section.reverse() : section);
  }
  await page.keyboard.press('0');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('L');
  await app.apply();
  await app.run('Mirror');
  await app.apply();

  const mirrored = await app.document();
  expect(mirrored.patches).toHaveLength(4);
  const sheer = [0, 50, 20];
  await app.button('Snap to Grid').click();
  await app.button('Pick Points').click();
  await app.click(sheer);
  await app.dragFrom(await app.gizmoPixel('move-2'), [0, -60]);
  const hull = await app.document();
  expect(worstSeam(freed(hull)).angle).toBeLessThan(1e-6);

  const { points, topology } = await exported(app);
  expect(topology).toMatchObject({ nonManifold: 0, misoriented: 0 });
  const highest = (side) => Math.max(...points.filter(([, y]) => side * y > 0).map(([, , z]) => z));
  expect(highest(-1)).toBeGreaterThan(30);
  expectNear([highest(1)], [highest(-1)], 0.2);
});

test('two panels and a C2 blend', async ({ app, page }) => {
  for (const values of [
    { 'Centre X': -60, 'Centre Z': 0 },
    { 'Centre X': 60, 'Centre Z': 30 },
  ]) {
    await app.tool('Create', 'Patch');
    await app.fill({ 'Size u': 60, 'Size v': 80, 'Centre Y': 0, ...values });
    await app.apply();
  }
  await page.keyboard.press('Escape');
  await page.keyboard.press('Home');
  await app.tool('Seams', 'Blend');
  await app.click([-30, 5, 0]);
  await app.click([30, 5, 30]);
  await app.apply();
  expect(freed(await app.document()).joins.map(({ continuity }) => continuity)).toEqual(['C2', 'C2']);

  const { points, topology } = await exported(app);
  expect(topology).toMatchObject({ nonManifold: 0, misoriented: 0 });
  // Between two level panels the blend is an S through half height at its middle, with no overshoot.
  const heightsNear = (x) => points.filter((point) => Math.abs(point[0] - x) < 1e-3).map(([, , z]) => z);
  expectNear([Math.max(...heightsNear(-30)), Math.min(...heightsNear(30))], [0, 30], 1e-4);
  for (const [x, , z] of points.filter((point) => Math.abs(point[0]) < 30)) {
    expect((z - 15) * x).toBeGreaterThanOrEqual(-1e-3);
    expect(Math.abs(z - 15)).toBeLessThanOrEqual(15);
  }
});
