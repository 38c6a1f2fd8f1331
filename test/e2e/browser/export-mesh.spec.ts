import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { updateShapes } from '../../../core/model/edit.ts';
import { topologyOf, WATERTIGHT } from '../../support/mesh-check.ts';
import { rectangle } from '../../support/mesh-models.ts';
import { documentOf, sphereNets, torusNets } from '../../support/models.ts';
import { expect, test } from '../support/browser.ts';
import { documentBytes } from '../support/editing.ts';

const panel = (app) => app.page.getByRole('region', { name: 'Export Mesh' });
const figure = (app, label) =>
  panel(app).locator('.mesh-report .row', { hasText: label }).locator('.row-controls');
const ready = (app) =>
  expect(panel(app).locator('.mesh-report')).toHaveAttribute('aria-busy', 'false', { timeout: 20_000 });
const numberIn = async (app, label) => parseFloat((await figure(app, label).innerText()).replaceAll(',', ''));

async function openPanel(app, document) {
  await app.openDocument(document);
  await app.page.keyboard.press('ControlOrMeta+E');
  await ready(app);
}

async function type(app, name, text) {
  await app.fill({ [name]: text });
  await app.page.keyboard.press('Enter');
}

const linesOf = (bytes, word) =>
  bytes
    .toString()
    .split('\n')
    .filter((line) => line.startsWith(`${word} `))
    .map((line) => line.split(' ').slice(1).map(parseFloat));

test('reports on the mesh, and writes that mesh with its colours', async ({ app }) => {
  const sphere = documentOf(sphereNets(10));
  await openPanel(app, updateShapes(sphere, [{ ...sphere.patches[0], color: '#ff8000' }]));
  await expect(figure(app, 'Open edges')).toHaveText('None');
  const coarse = await numberIn(app, 'Triangles');
  await type(app, 'Tolerance', '0,01');
  await ready(app);
  const fine = await numberIn(app, 'Triangles');
  expect(fine).toBeGreaterThan(2.5 * coarse);
  expect(await numberIn(app, 'Deviation')).toBeLessThanOrEqual(0.01);
  expect((await numberIn(app, 'Volume')) / ((4000 / 3) * Math.PI)).toBeCloseTo(1, 2);

  const materials = app.page.waitForEvent('download', (file) => file.suggestedFilename() === 'model.mtl');
  const { name, bytes } = await app.download(() => app.button('Export…').click());
  await materials;
  expect(name).toBe('model.obj');
  expect(linesOf(bytes, 'f')).toHaveLength(fine);
  expect(topologyOf(linesOf(bytes, 'f').flat())).toEqual(WATERTIGHT);

  await panel(app).getByRole('radio', { name: 'Quad grid' }).click();
  await expect(figure(app, 'Triangles')).toContainText('quads');
});

test('marks open edges, and Thicken closes them for a slicer', async ({ app }) => {
  await app.openDocument({ ...documentOf([rectangle(0, 4, 0, 2)]), unit: 'cm' });
  const isRed = async () => {
    const [red, green] = (await app.picture())(await app.pixelOf([1.3, 2, 0]));
    return red > green + 80;
  };
  expect(await isRed()).toBe(false);
  await app.run('Export Mesh');
  await expect(figure(app, 'Open edges')).toContainText('4');
  await expect(figure(app, 'Volume')).toHaveText('Not closed');
  expect(await isRed()).toBe(true);

  await panel(app).getByRole('combobox', { name: 'For' }).selectOption('Slicer');
  await expect(figure(app, 'Size')).toHaveText('40 × 20 × 0 mm');
  await expect(panel(app)).toContainText('not a solid that can be printed');
  await app.button('Thicken…').click();
  await app.fill({ Thickness: '3mm' });
  await app.apply();
  await expect(figure(app, 'Volume')).toHaveText('2400 mm³');
  expect(await isRed()).toBe(false);

  const { name, bytes } = await app.download(() => app.button('Export…').click());
  expect(name).toBe('model.3mf');
  expect(Buffer.from(unzipSync(bytes)['3D/3dmodel.model']).toString()).toContain(
    '<vertex x="40" y="20" z="-3"/>',
  );

  await app.button('Close panel').click();
  await expect(panel(app)).toBeHidden();
  await app.click([2, 1, 0]);
  expect((await app.selection()).shapes).toHaveLength(1);
  await app.button('Remove Wall').click();
  expect((await app.document()).patches[0].thickness).toBeUndefined();
});

test('refuses too fine a mesh, and works on a large one in the background until cancelled', async ({
  app,
}) => {
  await openPanel(app, documentOf(torusNets()));
  await type(app, 'Tolerance', '1e-9');
  await expect(panel(app).getByRole('alert')).toContainText(
    /limit is 20 million\. It would work with a tolerance of/,
  );
  await expect(app.button('Export…')).toBeDisabled();
  await app.button('Use That').click();
  await expect(app.field('Tolerance')).not.toHaveValue('1e-9');

  await type(app, 'Tolerance', '6e-6');
  await expect(panel(app).getByRole('progressbar')).toHaveAttribute('value', /0\.\d+/, { timeout: 20_000 });
  await app.button('Cancel').click();
  await expect(panel(app)).toContainText('Meshing was cancelled.');
  await type(app, 'Tolerance', '');
  await ready(app);
  expect(await numberIn(app, 'Triangles')).toBeLessThan(3000);
});

test('shares a large mesh between threads, in the app and on the command line alike', async ({
  app,
}, testInfo) => {
  const [model, tolerance] = [testInfo.outputPath('sphere.patchwright'), '3e-5'];
  const sphere = documentOf(sphereNets());
  const threads = [];
  app.page.on('request', (request) => request.url().includes('job-runner') && threads.push(request));
  await openPanel(app, sphere);
  expect(threads).toHaveLength(0);
  await type(app, 'Tolerance', tolerance);
  writeFileSync(model, documentBytes(sphere));
  const args = ['mesh', model, '-o', `${model}.stl`, '--tolerance', tolerance, '--json'];
  const report = JSON.parse(execFileSync(process.execPath, ['dist/cli/patchwright.js', ...args]));
  await ready(app);
  expect([await numberIn(app, 'Triangles'), report.openEdges]).toEqual([report.triangles, 0]);
  expect(threads.length > 0).toBe(await app.page.evaluate(() => navigator.hardwareConcurrency > 1));
});
