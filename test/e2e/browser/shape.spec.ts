import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { documentOf } from '../../support/models.ts';
import { expect, test } from '../support/browser.ts';

const ARCH = { kind: 'curve', degree: 3, points: [0, 60, 0, 30, 60, 0, 60, 30, 0, 60, 0, 0] };

test('the q slider reshapes a curve live, as one step, and its length and point follow', async ({
  app,
  page,
}) => {
  await app.openDocument(documentOf([ARCH]));
  await app.click(evaluate(netOf(ARCH), 0.5));
  const length = async () =>
    parseFloat(
      await app
        .panel()
        .getByText(/^[\d.]+ mm$/)
        .textContent(),
    );
  const before = await length();
  const { x, y, width, height } = await page.getByRole('slider', { name: 'q slider' }).boundingBox();
  await app.dragFrom({ x: x + width - 6, y: y + height / 2 }, [-width / 2, 0], { release: false });
  expect((await app.shownDocument()).curves[0].q).toBeLessThan(0.7);
  expect((await app.document()).curves[0].q).toBeUndefined();
  expect(await length()).toBeLessThan(before);
  await page.mouse.up();
  await app.field('q').fill('1/2');
  await page.keyboard.press('Enter');

  await app.button('Evaluate').click();
  await app.field('At u').fill('1/3');
  await page.keyboard.press('Enter');
  await page.getByRole('combobox', { name: 'Method' }).selectOption('q corner cutting');
  await expect(page.getByRole('row', { name: /^Point/ })).toHaveText('Point19.72253.8890');
  await app.button('Close panel').click();
  await app.button('To Ordinary Form').click();
  const [ordinary] = (await app.document()).curves;
  expect(ordinary.q).toBeUndefined();
  expect(evaluate(netOf(ordinary), 1 / 3)[0]).toBeCloseTo(710 / 36, 10);
});

test('a patch from polynomials shows them again, and is reduced, mapped and split', async ({ app }) => {
  await app.run('From Polynomials');
  await app.fill({ X: '90u', Y: '60v', Z: '40u^3 - 20uv', 'Range of u From': 0, 'Range of v From': 0 });
  await app.apply();
  await app.button('Matrix Form').click();
  await expect(app.panel()).toContainText('z = −20uv + 40u³');

  await app.run('Lower Degree');
  await expect(app.panel()).toContainText('Deviation: up to 1.925 mm.');
  expect((await app.document()).patches[0].degree).toEqual([3, 1]);
  await app.apply();

  await app.run('Transform by Matrix');
  await app.fill({ 'New X from y': 0.5, 'New Z shift': '1cm' });
  await app.apply();
  expect((await app.document()).patches[0].points.slice(-3)).toEqual([120, 60, 30]);

  await app.run('Split');
  await app.choose('In four');
  await app.apply();
  expect((await app.document()).patches.map(({ degree }) => degree)).toEqual(Array(4).fill([2, 1]));
});
