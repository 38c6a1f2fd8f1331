import { PNG } from 'pngjs';
import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';

const brightness = ([red, green, blue]) => (red + green + blue) / 3;
const ball = (name, radius, center) => ({ command: 'addSphere', name, radius, center, live: true });

/** The darkest and the brightest of the pixels in a row through one. */
function rangeAt(picture, { x, y }, reach) {
  const row = Array.from({ length: 2 * reach + 1 }, (_, at) => brightness(picture({ x: x + at - reach, y })));
  return Math.max(...row) - Math.min(...row);
}

test('a smooth seam is faint and leaves a click to its object, until edges are picked', async ({
  app,
  page,
}) => {
  await app.openDocument(made(ball('Ball', 10, [0, 0, 0])));
  await page.keyboard.press('1');
  const onSeam = [0, -8, 6];
  const contrast = async () => rangeAt(await app.picture(), await app.pixelOf(onSeam), 3);
  expect(await contrast()).toBeLessThan(30);
  await app.click(onSeam);
  expect((await app.selection()).shapes).toHaveLength(8);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Alt+3');
  await page.mouse.move(0, 0);
  expect(await contrast()).toBeGreaterThan(80);
  await app.click(onSeam);
  expect((await app.selection()).edges).toHaveLength(1);
});

test('Esc puts the view back after a large preview, even if that was looked at from another side', async ({
  app,
  page,
}) => {
  await app.openDocument(made(ball('Ball', 10, [0, 0, 0])));
  const before = await app.camera();
  await app.run('Sphere');
  await app.fill({ 'Centre X': 0, Radius: 5000 });
  await expect.poll(async () => (await app.camera()).distance).toBeGreaterThan(10_000);
  await app.dragFrom({ x: 400, y: 200 }, [60, 0], { button: 'right' });
  await page.keyboard.press('Escape');
  expect(await app.camera()).toEqual(before);
});

test('the clipping plane fills a solid, follows its handle, and hides from the pointer what it takes away', async ({
  app,
  page,
}) => {
  const document = made(
    { command: 'addBox', name: 'Block', size: [40, 40, 40], center: [0, 0, 0], live: true },
    { command: 'setProperties', patch: 'Block', color: '#e04040' },
    { command: 'addBox', name: 'Front', size: [10, 6, 10], center: [40, -17, 0], live: true },
  );
  await app.openDocument(document);
  await app.button('Clipping Plane').click();
  const position = async () => Number(await app.field('Clip position').inputValue());
  expect(await position()).toBe(0);

  const box = await page.locator('.clip-handle').boundingBox();
  const grip = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  await app.dragFrom(grip, [20, -14], { release: false });
  expect(await position()).toBeGreaterThan(1);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await position()).toBe(0);

  await page.keyboard.press('1');
  const [picture, middle] = [await app.picture(), await app.pixelOf([5, 0, 5])];
  // It is hatched in the block's own colour, where the inside of a surface would be an even blue.
  expect(picture(middle)[0]).toBeGreaterThan(2 * picture(middle)[2]);
  expect(rangeAt(picture, middle, 6)).toBeGreaterThan(15);

  const [block, front] = document.objects.map(({ outputs }) => outputs.map(({ shape }) => shape));
  const clicked = async (point) => {
    await page.keyboard.press('Escape');
    await app.click(point);
    const { shapes, edges } = await app.selection();
    return [...shapes, ...edges];
  };
  expect(await clicked([-12, 0, -12])).toEqual(block);
  expect(await clicked([41, -20, 1])).toEqual([]);
  expect(await clicked([45, -20, 1])).toEqual([]);

  await app.run('Line');
  const corner = await app.pixelOf([45, -20, 5]);
  await page.mouse.move(corner.x + 2, corner.y);
  await expect(page.locator('.snap')).toHaveCount(0);
  await app.button('Other side').click();
  await page.mouse.move(corner.x + 2, corner.y);
  await expect(page.locator('.snap')).toHaveText('Corner');
  await page.keyboard.press('Escape');
  expect(await clicked([41, -20, 1])).toEqual(front);
  expect(await app.document()).toEqual(JSON.parse(JSON.stringify(document)));
});

test('the presentation view is loaded on first use, shows finishes and a shadow, and makes the picture', async ({
  app,
  page,
}) => {
  const loaded = () =>
    page.evaluate(
      () => performance.getEntriesByType('resource').filter(({ name }) => /studio|pbr/.test(name)).length,
    );
  await app.openDocument(made(ball('Ball', 10, [0, 0, 10])));
  await app.settled();
  expect(await loaded()).toBe(0);
  await app.click([3, -9, 13]);
  const { bytes } = await app.download(() => app.run('Save Picture'));
  expect(await loaded()).toBeGreaterThan(0);
  await expect(app.button('Presentation')).toHaveAttribute('aria-pressed', 'false');
  // It has neither the orange of the selection nor the colours of handles and axes.
  const { data } = PNG.sync.read(bytes);
  expect(data.findIndex((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 25)).toBe(-1);

  await app.button('Presentation').click();
  await expect(app.button('Presentation')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Escape');
  const [satin, middle] = [await app.picture(), await app.pixelOf([0, 0, 15])];
  const [under, beside] = [await app.pixelOf([-4, -5, 0]), await app.pixelOf([-18, -8, 0])];
  expect(brightness(satin(under))).toBeLessThan(brightness(satin(beside)) - 25);
  await app.click([3, -9, 13]);
  await page.getByRole('combobox', { name: 'Finish' }).selectOption('Chrome');
  expect((await app.document()).patches.map(({ finish }) => finish)).toEqual(Array(8).fill('chrome'));
  await page.locator('.pane').press('Escape');
  expect(rangeAt(await app.picture(), middle, 150)).toBeGreaterThan(rangeAt(satin, middle, 150) + 40);
});
