import { boundsOfShapes } from '../../../core/model/measures.ts';
import { circles, linesOf } from '../../support/lofts.ts';
import { made } from '../../support/modelling.ts';
import { expect, test } from '../support/browser.ts';
import { expectNear } from '../support/near.ts';

const onCircle = (radius, z, angle = -0.7) => [radius * Math.cos(angle), radius * Math.sin(angle), z];
const namesOf = (app) =>
  app.panel().getByRole('group', { name: 'Sections' }).locator('.loft-name:not(.row-label)');
const radiiOf = ({ patches }) => linesOf(patches).map(([x, y]) => Math.hypot(x, y));
const choose = (app, name, label) =>
  app.page.getByRole('combobox', { name, exact: true }).selectOption({ label });

test('sections are numbered as they are picked, and are reordered, reversed, restarted and made tight', async ({
  app,
  page,
}, info) => {
  const rings = [
    [30, 0],
    [35, 8],
    [35, 60],
    [14, 80],
  ];
  await app.openDocument(made(...circles(...rings).map((step) => ({ ...step, live: true }))));
  await app.click(onCircle(...rings[0]));
  await page.keyboard.press('L');
  await expect(app.panel()).toContainText('Shift+click the next section');
  for (const at of [2, 3]) await app.click(onCircle(...rings[at]), { hold: 'Shift' });
  await page.getByRole('treeitem', { name: 's1', exact: true }).click({ modifiers: ['ControlOrMeta'] });
  await expect(namesOf(app)).toHaveText(['s0', 's2', 's3', 's1']);
  await expect(app.panel()).toContainText('The sections turn back');
  await choose(app, 'Number of s1', '2');
  await expect(namesOf(app)).toHaveText(['s0', 's1', 's2', 's3']);
  await expect(page.locator('.label.beside')).toHaveCount(4);
  await expect(app.panel()).toContainText('It overshoots');
  await app.settled();
  await page.screenshot({ path: info.outputPath('overshoot.png') });
  await app.button('Make it tight').click();
  await expect(page.getByRole('checkbox', { name: 'Tight' })).toBeChecked();
  await app.apply();
  expectNear([Math.max(...radiiOf(await app.document()))], [35], 1e-6);

  await app.button('Reverse s2').click();
  expect(Math.min(...radiiOf(await app.document()))).toBeLessThan(10);
  await app.button('Untwist').click();
  await app.button('Move the start of s0').click();
  await app.click([0, -30, 0]);
  const { patches } = await app.document();
  expectNear(
    [patches[0].points.slice(0, 3), patches[0].points.slice(-18, -15)].sort((a, b) => a[1] - b[1])[0],
    [0, -30, 0],
    1e-9,
  );
  await page.getByRole('checkbox', { name: 'Tight' }).click();
  await app.button('Make it tight').click();
  await expect(page.getByRole('checkbox', { name: 'Tight' })).toBeChecked();
  await app.settled();
  await page.screenshot({ path: info.outputPath('live.png') });
});

test('a loft goes on from an edge, and follows a guide that is clicked', async ({ app, page }, info) => {
  await app.openDocument(
    made(
      { command: 'addPatch', degree: [1, 1], size: [40, 40], center: [0, 0, 0], name: 'Floor' },
      { command: 'addLine', from: [-20, 50, 30], to: [20, 50, 30], name: 'Top' },
      {
        command: 'drawCurve',
        points: [
          [20, 20, 0],
          [20, 35, 0],
          [40, 45, 15],
          [20, 50, 30],
        ],
        name: 'Side',
        live: true,
      },
    ),
  );
  await app.click([-8, 20, 0]);
  await app.click([-8, 50, 30], { hold: 'Shift' });
  await page.keyboard.press('L');
  await expect(namesOf(app)).toHaveText(['Edge of Floor', 'Top']);
  await choose(app, 'Start', 'Tangent (G1)');
  await app.button('Add a guide').click();
  await app.click([27.5, 38.75, 9.375]);
  await expect(app.panel().getByRole('group', { name: 'Guides' })).toContainText('Side');
  await app.settled();
  await page.screenshot({ path: info.outputPath('guide.png') });
  await app.apply();
  const ramp = (await app.document()).patches.slice(1);
  expect(boundsOfShapes(ramp).max[0]).toBeGreaterThan(28);
  expect(linesOf(ramp).filter(([, y, z]) => y < 23 && z > 0.3)).toEqual([]);
});

test('one section ends in a point that is clicked on its axis', async ({ app, page }, info) => {
  await app.openDocument(
    made(...circles([20, 0]), { command: 'addLine', from: [-40, 0, 0], to: [-40, 0, 40] }),
  );
  await app.click(onCircle(20, 0));
  await page.keyboard.press('L');
  await app.button('End in a point').click();
  await app.click([0, 0, 30]);
  await choose(app, 'End', 'Rounded');
  await choose(app, 'Start', 'Square');
  await app.settled();
  await page.screenshot({ path: info.outputPath('dome.png') });
  await app.apply();
  expect((await app.document()).objects[0].arguments).toMatchObject({
    endPoint: [0, 0, expect.closeTo(30, 0)],
    end: 'rounded',
  });
});
