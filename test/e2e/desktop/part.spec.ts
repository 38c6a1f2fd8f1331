import { readFileSync } from 'node:fs';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { handlesOf } from '../../../core/commands/objects/handles.ts';
import { judgeSolid, SOUND, weldedCorners } from '../../support/crossing-check.ts';
import { made } from '../../support/modelling.ts';
import { totalVolume } from '../../support/solids.ts';
import { expect, test } from '../support/desktop.ts';
import { documentBytes } from '../support/editing.ts';

function judged(path) {
  const { array } = new STLLoader().parse(new Uint8Array(readFileSync(path)).buffer).attributes.position;
  return judgeSolid(weldedCorners(array));
}

test('a cage is cut flat, shelled, drilled and filleted, and all of it follows a vertex', async ({
  desk,
}, info) => {
  test.setTimeout(360_000);
  const start = made(
    { command: 'addCage', size: [60, 40, 40], name: 'Body', live: true },
    { command: 'addBox', center: [0, 0, 15], size: [64, 44, 20], name: 'Slab', live: true },
    { command: 'addCylinder', base: [2, 1, -40], radius: 4, height: 40, name: 'Drill', live: true },
  );
  const app = await desk.launch([desk.file('part.patchwright', documentBytes(start))]);
  await app.expectTitle('part.patchwright');
  const shoot = (name) => app.page.screenshot({ path: info.outputPath(`${name}.png`) });
  const subtract = async (from, tool) => {
    await app.click(from);
    await app.click(tool, { hold: 'Shift' });
    await app.run('Boolean');
    await app.choose('Subtract');
    await app.apply();
    await app.page.keyboard.press('Escape');
  };
  const flank = [8, -10, -10];
  await subtract(flank, [10, 10, 25]);

  await app.click(flank);
  await app.run('Shell');
  await app.fill({ Thickness: 2 });
  await app.idle();
  await app.click([6, 0, 5]);
  await expect(app.panel()).toContainText('1 face');
  await app.apply();
  await app.page.keyboard.press('Escape');
  await subtract(flank, [2, 1, -36]);

  await app.click(flank);
  await app.run('Fillet');
  await app.fill({ Radius: 0.5 });
  await app.settled();
  await shoot('fillet');
  await app.apply();
  const before = await app.document();
  expect(before.objects.slice(3).map(({ command }) => command)).toEqual([
    'boolean',
    'shell',
    'boolean',
    'fillet',
  ]);
  expect(before.objects.at(-1).arguments.edges).toBe('cut');

  const vertex = handlesOf(before, before.objects[0]).points.find(([x, y, z]) => x > 0 && y < 0 && z < 0);
  await app.drag(vertex, [80, 60], { release: false });
  await app.settled();
  await shoot('draft');
  expect((await app.shownDocument()).bodies).toEqual(before.bodies);
  // A save straight after the release gets the exact result.
  await app.page.mouse.up();
  await app.page.keyboard.press('ControlOrMeta+S');
  const after = await app.document();
  await app.settled();
  await shoot('exact');
  expect(after.objects.flatMap(({ failure }) => failure ?? [])).toEqual([]);
  expect(totalVolume(after)).toBeGreaterThan(1.01 * totalVolume(before));
  await expect
    .poll(() => JSON.parse(readFileSync(desk.file('part.patchwright'), 'utf8')).bodies?.at(-1)?.vertices)
    .toEqual(after.bodies.at(-1).vertices.map((point) => point.map((each) => expect.closeTo(each, 9))));

  await app.menu('File', 'Export Mesh…');
  await app.page.getByRole('combobox', { name: 'For', exact: true }).selectOption('Slicer');
  await expect(app.page.getByRole('radio', { name: 'Unite solids' })).toBeChecked();
  await app.choose('STL');
  await app.answer(desk.file('part.stl'));
  await app.button('Export…').click();
  await expect(app.page.getByText(/Exported part\.stl/)).toBeVisible({ timeout: 60_000 });
  const { volume, ...census } = judged(desk.file('part.stl'));
  expect(census).toMatchObject({ ...SOUND, shells: 1 });
  expect(volume / totalVolume(after)).toBeCloseTo(1, 1);
});
