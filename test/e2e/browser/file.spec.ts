import { writeFileSync } from 'node:fs';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { modelSolids } from '../../../core/model/measures.ts';
import { withEngines } from '../../../core/support/engines.ts';
import { hillsBpt, SUMMIT } from '../../support/hill.ts';
import { igesText, outline, square } from '../../support/iges.ts';
import { documentOf, sphereNets } from '../../support/models.ts';
import { BrowserModeler, expect, serve, test } from '../support/browser.ts';
import { pickKnob } from '../support/editing.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((at) =>
  [at & 1, (at >> 1) & 1, at >> 2].map((bit) => 1000 + 37.5 * bit),
);
const CUBE = `o Block\n${CORNERS.map((corner) => `v ${corner.join(' ')}\n`).join('')}f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n`;
const HEIGHTS = 'Höhen\n1,5;2;3;1\n2;4,5;3;2\n1;2;2;0\n';
const importFile = (app, name, content) =>
  app.giveFile(() => app.page.keyboard.press('ControlOrMeta+I'), name, content);

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], fileName));
      return transfer;
    },
    [name, content],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('polygons come in as a reference mesh to snap to, hide, smooth and delete', async ({ app, page }) => {
  await app.open('block.OBJ', CUBE);
  const row = page.getByRole('treeitem', { name: 'Block' });
  await expect(row).toBeVisible();
  const middle = await app.pixelOf([1019, 1019, 1019]);
  const shown = (await app.picture())(middle);
  await row.getByTitle('Hide', { exact: true }).click();
  expect((await app.picture())(middle)).not.toEqual(shown);
  await app.run('Hide or Show Reference Meshes');
  expect((await app.picture())(middle)).toEqual(shown);

  await app.run('Snap to Curves');
  await app.run('Draw Curve');
  for (const point of [
    [1037.7, 1037.6, 1037.4],
    [1020, 1000, 1037.6],
  ])
    await app.click(point);
  await app.apply();
  const { points } = (await app.document()).curves[0];
  expect(points).toEqual([...CORNERS[7], expect.closeTo(1020, 0), 1000, 1037.5]);

  await row.getByTitle('Use as cage', { exact: true }).click();
  await app.button(/^Apply/).click();
  await row.getByTitle('Place', { exact: true }).click();
  await app.fill({ Scale: 2 });
  await app.apply();
  const { patches, meshes } = await app.document();
  expect([patches.length, meshes[0].vertices[0]]).toEqual([6, [2000, 2000, 2000]]);
  await row.getByTitle('Delete', { exact: true }).click();
  await expect(row).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(row).toBeVisible();
});

test("IGES is scaled to the document's unit, and keeps its trim", async ({ app, page }) => {
  await app.openDocument(documentOf(sphereNets().slice(0, 1)));
  const loop = [outline([0, 0], [4, 0], [0, 4]), { type: 142, data: [0, 1, 3, 0, 1] }];
  await importFile(
    app,
    'deck.igs',
    igesText([square(), ...loop, { type: 144, data: [1, 1, 0, 5], label: 'Deck' }], { unit: '10,2HCM' }),
  );
  await expect(page.getByRole('treeitem', { name: 'Deck' })).toBeVisible();
  expect((await app.document()).bodies).toMatchObject([
    {
      name: 'Deck',
      vertices: [
        [0, 0, 0],
        [40, 0, 0],
        [0, 40, 0],
      ],
    },
  ]);
  expect((await app.document()).patches[1].points.slice(-3)).toEqual([40, 40, 0]);
  await drop(page, 'part.sldprt', 'PK');
  await expect(page.getByText('Export it as STEP or IGES')).toBeVisible();
});

test('an STL file comes in as a reference mesh', async ({ app, page }) => {
  await app.openDocument(documentOf(sphereNets().slice(0, 1)));
  const facet = 'facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 2 0\nendloop\nendfacet';
  await importFile(app, 'scan.stl', `solid Scan\n${facet}\nendsolid Scan\n`);
  await expect(page.getByText('1 polygon came in as 1 reference mesh')).toBeVisible();
  expect((await app.document()).meshes).toMatchObject([{ name: 'Scan', faces: [[0, 1, 2]] }]);
});

test('points reach their panel by Open, Import, a drop and a paste', async ({ app, page }) => {
  const ways = [
    () => app.open('hill.CSV', HEIGHTS),
    () => importFile(app, 'hill.txt', HEIGHTS),
    () => drop(page, 'hill', HEIGHTS),
    async () => {
      await page.context().grantPermissions(['clipboard-write', 'clipboard-read']);
      await page.evaluate((text) => navigator.clipboard.writeText(text), HEIGHTS.replaceAll(';', '\t'));
      await page.keyboard.press('ControlOrMeta+V');
    },
  ];
  for (const [at, arrive] of ways.entries()) {
    await arrive();
    await expect(page.locator('.command-panel')).toContainText('A matrix of heights: 4 × 3 points.');
    await app.button(/^Apply/).click();
    expect((await app.document()).patches).toHaveLength(6 * (at + 1));
  }
});

test('the File menu exports each exact format, and refuses one that cannot hold the model', async ({
  app,
  page,
}) => {
  await app.openDocument(documentOf(sphereNets()));
  const step = await app.download(() => app.run('Export STEP'));
  expect([step.name, String(step.bytes).match(/MANIFOLD_SOLID_BREP/g).length]).toEqual(['model.step', 1]);
  expect(String(step.bytes).match(/\w+_SURFACE\w*|ADVANCED_FACE/g)).toEqual([
    'SPHERICAL_SURFACE',
    'ADVANCED_FACE',
  ]);
  const obj = await app.download(() => app.run('Export OBJ free-form'));
  expect(readModel(obj.name, obj.bytes).document.patches).toEqual((await app.document()).patches);
  for (const title of ['Export IGES', 'Export Rhino']) {
    const { name, bytes } = await app.download(() => app.run(title));
    const { document } = await withEngines(() => readModel(name, bytes));
    expect(modelSolids(document)).toMatchObject([{ volume: expect.closeTo((4 * Math.PI) / 3, 6) }]);
  }
  await app.run('Export Bézier patches');
  await expect(page.getByText('Use .bv, .igs, .step or .patchwright.')).toBeVisible();
});

test('opens, saves and exports in a browser, and asks before it drops work', async ({ app, page }) => {
  await app.open('hills.bpt', hillsBpt(2));
  await expect(page).toHaveTitle('hills.bpt – Patchwright');
  await app.click(SUMMIT);
  await page.keyboard.press('ArrowUp');
  const edited = await app.document();

  await app.open('other.bpt', hillsBpt(1));
  await page.getByRole('alertdialog').getByRole('button', { name: 'Cancel' }).click();
  expect(await app.document()).toEqual(edited);

  const exported = await app.download(async () => {
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name: /BezierView/ }).click();
  });
  const saved = await app.download(() => page.keyboard.press('ControlOrMeta+S'));
  expect([exported, saved].map(({ name, bytes }) => [name, readModel(name, bytes).document.patches])).toEqual(
    [
      ['hills.bv', edited.patches],
      ['hills.patchwright', edited.patches],
    ],
  );
  await expect(page).toHaveTitle('hills.patchwright – Patchwright');
});

test('offers unsaved work back after a reload', async ({ app, page }) => {
  await pickKnob(app);
  await page.keyboard.press('ArrowUp');
  const edited = await app.document();
  const stored = () =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      return result(
        (await result(indexedDB.open('patchwright'))).transaction('recovery').objectStore('recovery').count(),
      );
    });
  await expect.poll(stored).toBe(1);
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.button('Recover').click();
  await expect(page).toHaveTitle('• model.patchwright – Patchwright');
  expect(await app.document()).toEqual(edited);
});

test('`patchwright web FILE` opens that file, and serves nothing else', async ({ page }, info) => {
  writeFileSync(info.outputPath('skrov 船.bpt'), hillsBpt(2));
  const { address, stop } = await serve(info.outputPath('skrov 船.bpt'));
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const app = new BrowserModeler(page);
  await page.goto(address);
  await expect(page).toHaveTitle('skrov 船.bpt – Patchwright');
  expect((await page.request.get(`${address}..%2fcli/patchwright.js`)).status()).toBe(404);
  expect(
    (await page.request.get(`${address}launch-file`, { headers: { Host: 'elsewhere.example' } })).status(),
  ).toBe(403);
  stop();
  expect(app.errors).toEqual([]);
});
