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
