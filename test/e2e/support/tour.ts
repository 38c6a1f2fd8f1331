import { expect } from '@playwright/test';
import { made } from '../../support/modelling.ts';

/** Something of each kind, so that most commands find what they need among the selection. */
export const TOUR_MODEL = made(
  { command: 'addPatch', center: [-70, 0, 0], name: 'Panel' },
  { command: 'movePoint', patch: 0, point: [1, 1], by: [0, 0, 40] },
  { command: 'addPatch', center: [70, 0, 30], name: 'Other panel' },
  {
    command: 'drawCurve',
    points: [
      [20, 80, 0],
      [60, 80, 10],
      [50, 80, 50],
      [30, 80, 70],
    ],
    name: 'Profile',
  },
  { command: 'addCircle', radius: 8, center: [20, 80, 0], plane: 'yz' },
);

/** Opens every tool of the column, every panel and every dialog in turn, and calls `look` at each. */
export async function tour(app, look) {
  const { page } = app;
  await look('start');
  await app.openDocument(TOUR_MODEL);
  await look('document');
  await app.click([-90, -30, 2]);
  await look('patch');
  await app.click([-120 + 100 / 3, -50 + 100 / 3, 40]);
  await look('point');

  const selections = {
    Points: () => app.click([-120 + 100 / 3, -50 + 100 / 3, 40]),
    Seams: async () => {
      await app.click([-20, 5, 0]);
      await app.click([20, 5, 30], { hold: 'Shift' });
    },
    Surface: async () => {
      await page.getByRole('treeitem', { name: 'Circle' }).click();
      await page.getByRole('treeitem', { name: 'Profile' }).click({ modifiers: ['Control'] });
    },
  };
  for (const group of await page.getByRole('navigation', { name: 'Tools' }).getByRole('group').all()) {
    await page.keyboard.press('Home');
    await page.getByRole('treeitem', { name: 'Panel', exact: true }).click();
    const heading = await group.getAttribute('aria-label');
    await selections[heading]?.();
    await app.button(`${heading} tools`).click();
    // The others have panels that are made from their declarations alone.
    const withIcons = page.locator('.menu-item:has(svg):not([aria-disabled="true"])');
    const names = await withIcons.evaluateAll((items) => items.map((item) => item.childNodes[1].textContent));
    await page.keyboard.press('Escape');
    for (const name of names) {
      if (name === 'Reference Image…') continue;
      await app.tool(heading, name);
      await look(name);
      // Slow work shows a Cancel button of its own over the viewport.
      const leave = page.locator('.side').getByRole('button', { name: /^(Cancel Esc|Close panel)$/ });
      if (await leave.count()) await leave.click();
      else {
        await app.settled();
        if (await app.button('Undo').isEnabled()) await app.button('Undo').click();
      }
    }
  }
  for (const title of [
    'Export Mesh',
    'History',
    'Evaluate',
    'Matrix Form',
    'Preferences',
    'Keyboard and Mouse',
    'Manual',
    'About Patchwright',
  ]) {
    await app.run(title);
    await expect(page.getByRole('heading', { name: title }).first()).toBeVisible();
    await look(title);
    await page.keyboard.press('Escape');
  }
  await page.keyboard.press('ControlOrMeta+K');
  await look('palette');
}
