import { expect, test } from '../support/browser.ts';

test('a slow example opens from its stored result, and follows its variables', async ({
  app,
  page,
  context,
}) => {
  const engines = [];
  context.on('request', (request) => request.url().endsWith('replicad_single.wasm') && engines.push(request));
  await app.button('Propeller').click();
  await expect(page.getByRole('treeitem', { name: 'Propeller', exact: true })).toBeVisible();
  const faces = async () => (await app.document()).bodies.at(-1).faces.length;
  const three = await faces();
  expect(engines).toEqual([]);
  await page.getByRole('textbox', { name: /value of blades/i }).fill('2');
  await page.keyboard.press('Enter');
  await expect.poll(faces, { timeout: 60_000 }).toBeLessThan(three);
});

test('the vases open with the construction of a q-curve', async ({ app }) => {
  await app.button('Vases').click();
  await expect(app.panel()).toContainText('q-Bernstein basis, q = 0.85', { timeout: 60_000 });
});
