// The steps of docs/tutorial.md, one for one. `look` is called wherever the page has a picture.
import { expect } from '@playwright/test';

const PROFILE = [
  [0, 0],
  [20, 0],
  [40, 0],
  [40, 22],
  [40, 46],
  [40, 76],
];
const HANDLE = [
  [37, 58],
  [62, 58],
  [78, 42],
  [62, 24],
  [37, 24],
];

/** A hand misses by a pixel or two. */
async function draw(app, points) {
  await app.button('Draw Curve').click();
  for (const [at, [x, z]] of points.entries()) await app.click([x, 0, z + (at % 2 ? -0.3 : 0.3)]);
}

async function exportPanel(app) {
  await app.button('Export').click();
  await app.page.getByRole('combobox', { name: 'For', exact: true }).selectOption('Slicer');
  await expect(app.panel().getByText('Printable', { exact: true })).toBeVisible({ timeout: 60_000 });
}

/** Ends with the export panel open. Gives the document from before the profile was changed. */
export async function makeMug(app, look = async () => undefined) {
  const { keyboard } = app.page;
  await app.button('New').click();
  await keyboard.press('1');
  await draw(app, PROFILE);
  await look('profile');
  await app.apply();

  await app.suggestion('Revolve').click();
  await app.apply();
  await app.suggestion('Thicken to Solid').click();
  await expect(app.field('Thickness')).toBeFocused();
  await keyboard.type('5');
  await app.apply();

  await keyboard.press('Escape');
  await draw(app, HANDLE);
  await app.apply();
  await app.suggestion('Pipe').click();
  await expect(app.field('Radius')).toBeFocused();
  await keyboard.type('5');
  await look('handle');
  await app.apply();

  await app.click([-15, -37, 40], { hold: 'Shift' });
  await app.suggestion('Union').click();
  await app.apply();
  await app.suggestion('Fillet').click();
  await expect(app.field('Radius')).toBeFocused();
  await keyboard.type('2');
  await app.apply();

  await keyboard.press('Escape');
  await keyboard.press('0');
  await keyboard.press('Home');
  await exportPanel(app);
  await look('export');
  await app.button('Close panel').click();
  const before = await app.document();

  await app.page.locator('.pane').focus();
  await keyboard.press('1');
  await app.click([-15, -37, 40]);
  const { points } = before.objects[0].arguments;
  for (const [[x, y, z], [right, up]] of [
    [points[5], [1, 11]],
    [points[2], [-5, 0]],
  ]) {
    const [from, to] = [await app.pixelOf([x, y, z]), await app.pixelOf([x + right, y, z + up])];
    await app.dragFrom(from, [to.x - from.x, to.y - from.y]);
  }
  await keyboard.press('Escape');
  await keyboard.press('0');
  await keyboard.press('Home');
  await look('changed');
  await exportPanel(app);
  return before;
}
