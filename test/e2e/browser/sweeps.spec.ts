import { modelSolids } from '../../../core/model/measures.ts';
import { made } from '../../support/modelling.ts';
import { arc, circle, line, polygon, polyline } from '../../support/outlines.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

const drawn = (...steps) => made(...steps.map((step) => ({ ...step, live: true })));
const volumeIn = async (app) => modelSolids(await app.document()).map(({ volume }) => volume);

async function sweepAll(app, document) {
  await app.openDocument(document);
  await app.page.keyboard.press('ControlOrMeta+A');
  await app.button('Sweep').click();
}

test('sweeps a thread upright, and lets it roll when told to', async ({ app, page }) => {
  const tooth = polygon(
    'Tooth',
    [
      [6, -1],
      [7.5, 0],
      [6, 1],
    ],
    'xz',
  );
  await sweepAll(app, drawn({ command: 'addHelix', radius: 6, pitch: 4, turns: 2 }, tooth));
  await expect(
    page.getByRole('radiogroup', { name: 'Keep upright' }).getByRole('radio', { name: 'Z' }),
  ).toBeChecked();
  await page.getByText('Close the ends').click();
  await app.apply();
  expectNear(await volumeIn(app), [1.5 * 4 * Math.PI * 6.5], 0.5);
  await app.choose('No');
  expect((await app.document()).objects.at(-1).arguments.up).toBeUndefined();
});

test('sweeps two circles round a corner into a pipe', async ({ app, page }) => {
  const rail = polyline('Rail', [
    [0, 0, 0],
    [0, 0, 30],
    [30, 0, 30],
  ]);
  await sweepAll(app, drawn(circle('Outer', 6), circle('Bore', 4), rail));
  await page.getByText('Close the ends').click();
  await app.apply();
  expectNear(await volumeIn(app), [1200 * Math.PI], 1e-4);
});

test('finds two rails in the selection, and can drop the second', async ({ app, page }) => {
  const rails = [line('Left', [0, -5, 0], [40, -15, 0]), line('Right', [0, 5, 0], [40, 15, 0])];
  await sweepAll(app, drawn(arc('Arch', [0, -5, 0], [0, 0, 5], [0, 5, 0]), ...rails));
  await expect(app.field('Twist')).toBeHidden();
  await app.apply();
  const height = async () =>
    Math.max(
      ...(await app.document()).patches.flatMap(({ points }) => points.filter((_, at) => at % 3 === 2)),
    );
  expectNear([await height()], [15], 1e-6);
  await page.getByText('Keep the height').click();
  expectNear([await height()], [5], 1e-6);
  await app.button('Remove Right').click();
  await expect(app.field('Twist')).toBeVisible();
});
