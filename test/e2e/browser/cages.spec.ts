import { worldCageOf } from '../../../core/commands/cage/cage-object.ts';
import '../../../core/commands/catalog.ts';
import { boxCage } from '../../../core/construct/cage/approximate.ts';
import { expect, test } from '../support/browser.ts';

async function cageIn(app) {
  const document = await app.document();
  return worldCageOf(document, document.objects[0]);
}

const bar = (page, name) =>
  page.getByRole('toolbar', { name: 'Cage' }).getByRole('button', { name, exact: true });
const partsIn = async (app) => (await app.selection()).cage;

/** Drags from where one point of the model is seen to where another is. */
async function dragBetween(app, from, to) {
  const [start, end] = [await app.pixelOf(from), await app.pixelOf(to)];
  await app.dragFrom(start, [end.x - start.x, end.y - start.y]);
}

async function addCage(app, values = {}) {
  await app.button('Smooth Cage').click();
  await app.fill(values);
  await app.button(/^Apply/).click();
}

test.beforeEach(({ app }) => app.button(/^New/).first().click());

test('a stool is modelled from a box with the mouse', async ({ app, page }) => {
  await addCage(app, {
    'Size X': 360,
    'Size Y': 360,
    'Size Z': 60,
    'Divisions X': 3,
    'Divisions Y': 3,
    'Divisions Z': 1,
  });
  await app.choose('X');
  await app.run('Frame All');

  // Look from below, and from farther away.
  await app.dragFrom(await app.pixelOf([0, 0, 0]), [0, -170], { button: 'right' });
  await page.mouse.wheel(0, 500);
  await app.settled();
  await app.click([120, -120, -30]);
  await app.click([120, 120, -30], { hold: 'Shift' });
  expect((await partsIn(app)).faces).toHaveLength(2);

  await bar(page, 'Extrude').click();
  await dragBetween(app, [120, 120, -30], [120, 120, -230]);
  await page.mouse.down();
  await page.mouse.up();
  await bar(page, 'Crease').click();
  const legs = await cageIn(app);
  const floor = Math.min(...legs.vertices.map(([, , z]) => z));
  expect(floor).toBeLessThan(-250);
  expect(legs.vertices.filter(([, , z]) => z === floor)).toHaveLength(16);
  expect([legs.faces.length, legs.creases.length]).toEqual([46, 16]);

  // A loop round one leg, slid toward the seat, gets an image on the other side.
  await bar(page, 'Insert Loop').click();
  const onLeg = (share) => [180, -180, -30 + share * (floor + 30)];
  const { x, y } = await app.pixelOf(onLeg(0.5));
  await page.mouse.move(x - 2, y);
  await dragBetween(app, onLeg(0.5), onLeg(0.3));
  await app.button(/^Apply/).click();
  const looped = await cageIn(app);
  expect(looped.faces).toHaveLength(54);
  expect(looped.vertices.at(-1)[2]).toBeCloseTo(onLeg(0.3)[2], -1);

  // The foot of that leg splays out, by the gizmo.
  await app.click([120, -120, floor]);
  await app.dragFrom(await app.gizmoPixel('move-0'), [30, 0]);
  const xs = (await cageIn(app)).vertices.map(([each]) => each);
  expect(Math.max(...xs)).toBeGreaterThan(195);
  expect(Math.min(...xs)).toBe(-Math.max(...xs));

  const document = await app.document();
  expect([document.patches.length, document.objects[0].arguments.continuity]).toEqual([54, 'G2']);
  const { bytes } = await app.download(() => app.run('Export STEP'));
  expect(bytes.toString().match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
});

test('loops, rings and boxes are selected, and the keys model them', async ({ app, page }) => {
  await addCage(app);
  // Off the edge's middle, where the first click puts the gizmo's arrow.
  const edge = await app.pixelOf([37, -50, 0]);
  await page.mouse.dblclick(edge.x, edge.y);
  expect((await partsIn(app)).edges).toHaveLength(8);
  await page.keyboard.press('Shift+V');
  await expect(app.field('By')).toBeFocused();
  await page.keyboard.type('0.5');
  await app.apply();
  expect((await cageIn(app)).vertices.filter(([, , z]) => Math.abs(z) === 25)).toHaveLength(8);
  await page.keyboard.press('Delete');
  expect((await cageIn(app)).faces).toHaveLength(16);

  await app.click([50, -50, 20]);
  await bar(page, 'Ring').click();
  expect((await partsIn(app)).edges).toHaveLength(8);

  await bar(page, 'Faces').click();
  await page.keyboard.press('1');
  await app.settled();
  await dragBetween(app, [60, -50, 58], [-56, -50, 40]);
  expect((await partsIn(app)).faces).toHaveLength(4);
  await page.keyboard.press('I');
  await app.fill({ Distance: 60 });
  await expect(page.getByRole('alert')).toContainText('too small');
  await app.fill({ Distance: 10 });
  await app.apply();
  await page.keyboard.press('X');
  expect((await cageIn(app)).faces).toHaveLength(20);
  await expect(bar(page, 'Insert Loop')).toBeVisible();
});

test('a vertex is dragged, and Tab shows the flat cage', async ({ app, page }) => {
  await addCage(app, { 'Divisions X': 1, 'Divisions Y': 1, 'Divisions Z': 1 });
  const corner = await app.pixelOf([44, -50, -44]);
  const smooth = (await app.picture())(corner);
  await page.keyboard.press('Tab');
  await expect(bar(page, 'Flat')).toHaveAttribute('aria-pressed', 'true');
  expect((await app.picture())(corner)).not.toEqual(smooth);
  await page.keyboard.press('Tab');
  expect((await app.picture())(corner)).toEqual(smooth);

  await app.drag([50, -50, 50], [20, -20]);
  const moved = (await cageIn(app)).vertices.filter((vertex) =>
    vertex.some((value) => Math.abs(value) !== 50),
  );
  expect(moved).toHaveLength(1);
  await page.keyboard.press('ControlOrMeta+Z');
  expect((await app.document()).objects[0].arguments.vertices).toBeUndefined();
});

test('an OBJ becomes a cage, and one that is no manifold is refused with the place', async ({
  app,
  page,
}) => {
  const { vertices, faces } = boxCage([0, 0, 0], [2, 4, 1], [1, 2, 1]);
  const objOf = (list) =>
    [
      ...vertices.map((each) => `v ${each.join(' ')}`),
      ...list.map((face) => `f ${face.map((k) => k + 1).join(' ')}`),
    ].join('\n');
  await app.run('Smooth Cage');
  await expect(app.panel()).toContainText('24 patches');
  await app.giveFile(() => app.button('Load OBJ…').click(), 'finned.obj', objOf([...faces, [0, 1, 12]]));
  await expect(page.getByRole('alert')).toContainText(/3 faces of the cage .* is at \(/);
  await app.giveFile(() => app.button('Load OBJ…').click(), 'open.obj', objOf(faces.slice(1)));
  await app.button('Turn Y up to Z').click();
  await app.button(/^Apply/).click();
  const { patches } = await app.document();
  expect(patches).toHaveLength(9);
  expect(
    Math.max(...patches.flatMap(({ points }) => points.filter((_, at) => at % 3 === 2))),
  ).toBeGreaterThan(1.5);
});
