import { made, samplesOf } from '../../support/modelling.ts';
import { VASE } from '../../support/objects.ts';
import { errorOfPieces, splineIn } from '../../support/splines.ts';
import { expect, test } from '../support/browser.ts';

const recipeOf = async (app) => splineIn(await app.document()).arguments;
const between = (a, b) => a.map((value, k) => (value + b[k]) / 2);

async function shoot(app, name) {
  await app.settled();
  await app.page.screenshot({ path: test.info().outputPath(`${name}.png`) });
}

test('a spline is shaped by its handles and rows', async ({ app, page }) => {
  await app.button('New').click();
  await app.run('Spline Surface');
  await app.apply();
  await app.click([0, 0, 0]);
  await app.dragFrom(await app.gizmoPixel('move-2'), [0, -110]);
  await app.field('Weight').fill('3');
  await page.keyboard.press('Enter');
  const lifted = await recipeOf(app);
  expect(lifted.points[3][3]).toEqual([0, 0, expect.any(Number), 3]);
  const heights = samplesOf((await app.document()).patches).map(([, , z]) => z);
  expect(Math.min(...heights)).toBe(0);
  expect(Math.max(...heights)).toBeGreaterThan(5);
  await shoot(app, 'lifted');

  await app.button('Insert Row').click();
  await app.click([37.5, -45, 0]);
  await expect(app.field('At')).toHaveValue('0.875');
  await expect(app.panel()).toContainText('Deviation: none');
  await shoot(app, 'insert');
  await app.apply();
  const inserted = await recipeOf(app);
  expect(inserted.knots).toEqual([[0, 0, 0, 0, 1, 2, 3, 3.5, 4, 4, 4, 4], null]);

  await app.button('Crease Row').click();
  await app.click(between(inserted.points[0][3], inserted.points[1][3]));
  await expect(page.getByRole('radio', { name: 'Column' })).toBeChecked();
  await expect(app.field('Number')).toHaveValue('3');
  await app.apply();
  await app.dragFrom(await app.gizmoPixel('move-2'), [0, -40]);
  await shoot(app, 'crease');

  await app.button('Remove Row').click();
  await app.click(between(inserted.points[2][0], inserted.points[2][1]));
  await expect(app.panel()).toContainText(/Deviation: up to [\d.]+ mm/);
  await shoot(app, 'remove');
  await app.apply();
  await app.panel().getByRole('button', { name: 'Raise Degree' }).click();
  await app.apply();
  const raised = await recipeOf(app);
  expect(raised.degree).toEqual([4, 4]);
  expect(errorOfPieces((await app.document()).patches, raised)).toBeLessThan(1e-11);
});

test('a vase and its profile become splines', async ({ app, page }) => {
  await app.openDocument(made(...VASE));
  await page.getByRole('treeitem', { name: 'Vase', exact: true }).click();
  await app.button('Edit as Spline').click();
  await expect(app.panel()).toContainText('8 × 5 handles of degree 2 × 3. Deviation: none');
  await shoot(app, 'edit-as-spline');
  await app.button('Rebuild').click();
  await expect(app.panel()).toContainText(/Deviation: up to/);
  await shoot(app, 'rebuild');
  await page.keyboard.press('Escape');

  await page.getByRole('treeitem', { name: 'Profile', exact: true }).click();
  await app.button('Rebuild as Spline').click();
  await app.fill({ Handles: 7 });
  await app.apply();
  await page.keyboard.press('1');
  await app.button('Crease Row').click();
  await app.click((await recipeOf(app)).points[4]);
  await expect(app.field('Number')).toHaveValue('4');
  await app.apply();
  expect((await app.document()).objects.map(({ command }) => command)).toEqual(['addSplineCurve', 'revolve']);
  await shoot(app, 'curve');
});
