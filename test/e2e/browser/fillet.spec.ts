import { handlesOf } from '../../../core/commands/objects/handles.ts';
import { made } from '../../support/modelling.ts';
import { totalVolume } from '../../support/solids.ts';
import { expect, test } from '../support/browser.ts';

const box = (center) => ({ command: 'addBox', center, size: [40, 30, 20], live: true });

test('edges are clicked, a size that is too large is mended, and a handle sets it', async ({
  app,
  page,
}, info) => {
  test.setTimeout(180_000);
  await app.openDocument(made(box([0, 0, 0])));
  await app.click([5, -15, 3]);
  await app.run('Chamfer');
  await app.fill({ Distance: 2 });
  await app.idle();
  for (const point of [
    [0, -13, 10],
    [18, 0, 10],
    [18, 0, 10],
  ]) {
    await app.click(point);
    await app.idle();
  }
  expect(totalVolume(await app.shownDocument())).toBeCloseTo(24000 - 2 * 40, 4);

  const previewed = async () => {
    const document = await app.shownDocument();
    return handlesOf(document, document.objects[1]).dimensions[0];
  };
  const knob = await previewed();
  const [grip, edge] = [await app.pixelOf(knob.position), await app.pixelOf(knob.from)];
  await app.dragFrom(grip, [2 * (grip.x - edge.x), 2 * (grip.y - edge.y)]);
  await app.settled();
  await page.screenshot({ path: info.outputPath('handle.png') });
  expect((await previewed()).value).toBeCloseTo(6, 0);

  await app.fill({ Distance: 25 });
  await app.idle();
  await expect(page.getByRole('alert')).toContainText('does not fit');
  await app.button(/^Use \d/).click();
  await app.apply();
  const large = await app.document();
  const [{ position, value }] = handlesOf(large, large.objects[1]).dimensions;
  expect(totalVolume(large)).toBeCloseTo(24000 - 20 * value ** 2, 4);

  const [from, to] = [await app.pixelOf(position), await app.pixelOf([0, -15, 10])];
  await app.dragFrom(from, [0.75 * (to.x - from.x), 0.75 * (to.y - from.y)]);
  const { distance } = (await app.document()).objects[1].arguments;
  expect(distance).toBeLessThan(value / 2);

  await app.button('Change Edges').click();
  await app.click([0, 14, 10]);
  expect(totalVolume(await app.document())).toBeCloseTo(24000 - 40 * distance ** 2, 4);
});

test('the slicer preset unites solids that overlap', async ({ app, page }) => {
  await app.openDocument(made(box([0, 0, 0]), box([20, 0, 10])));
  await app.run('Export Mesh');
  await expect(app.panel()).toContainText('48000 mm³');
  await page.getByRole('combobox', { name: 'For', exact: true }).selectOption('Slicer');
  await expect(app.panel()).toContainText('42000 mm³', { timeout: 30_000 });
});

test('a rounded box is opened, its labels keep apart, and the export preview has none', async ({
  app,
  page,
}, info) => {
  await app.button('New').click();
  await app.button('Rectangle').click();
  await app.click([-40, -25, 0]);
  await app.click([40, 25, 0]);
  await app.button('Extrude').click();
  await app.fill({ 'By Z': 30 });
  await app.apply();
  await app.button('Fillet').click();
  await app.apply();
  const rounded = totalVolume(await app.document());
  await app.button('Shell').click();
  await app.settled();
  await app.click([0, 0, 30]);
  await app.apply();
  expect((rounded - totalVolume(await app.document())) / (76 * 46 * 28)).toBeCloseTo(1, 2);

  await app.button('Circle').click();
  await app.click([-20, -25, 15]);
  await app.click([-15, -25, 15]);
  await app.button('Extrude').click();
  await app.fill({ 'By Y': 5 });
  await app.apply();
  await app.settled();
  await page.screenshot({ path: info.outputPath('case.png') });
  const labels = page.locator('.label.dimension');
  const boxes = await labels.evaluateAll((all) => all.map((label) => label.getBoundingClientRect().toJSON()));
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes).toHaveLength(7);
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
  await app.button('Export').click();
  await expect(app.panel()).toContainText('Printable');
  await expect(labels).toHaveCount(0);
});
