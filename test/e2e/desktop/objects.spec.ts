import { readFileSync } from 'node:fs';
import { boundsOfShapes } from '../../../core/model/measures.ts';
import { expect, test } from '../support/desktop.ts';
import { expectNear } from '../support/near.ts';

test('copies of a vase follow its profile after saving and reopening, and one undo restores them', async ({
  desk,
}) => {
  const first = await desk.launch();
  await first.button('New').click();
  await first.page.keyboard.press('1');
  await first.button('Snap to Grid').click();
  await first.page.keyboard.press('C');
  for (const point of [
    [0, 0, -40],
    [20, 0, -40],
    [40, 0, -10],
    [10, 0, 20],
    [20, 0, 40],
  ])
    await first.click(point);
  await first.apply();
  await first.page.keyboard.press('O');
  await first.apply();
  await first.run('Linear Array');
  await first.fill({ Count: 3, 'Step X': 100 });
  await first.apply();
  const saved = desk.file('vases.patchwright');
  await first.answer(saved);
  await first.page.keyboard.press('ControlOrMeta+S');
  await first.expectTitle('vases.patchwright');
  expect(JSON.parse(readFileSync(saved, 'utf8')).version).toBe(2);
  await first.closeWindow();
  await first.exited();

  const second = await desk.launch([saved]);
  await second.expectTitle('vases.patchwright');
  const opened = await second.document();
  await second.page.keyboard.press('1');
  // A click on the last copy shows the points of the profile that it comes from.
  await second.click([205, 0, -10]);
  await second.drag([20, 0, 40], [0, -40]);
  const { objects, patches } = await second.document();
  const [x, , z] = objects[0].arguments.points[4];
  expect(z).toBeGreaterThan(45);
  for (const copy of [0, 1, 2]) {
    const { min, max } = boundsOfShapes(patches.slice(8 * copy, 8 * copy + 8));
    expectNear([(min[0] + max[0]) / 2, max[2]], [100 * copy, z], 1e-6);
  }
  expectNear([x], [20], 1e-6);
  await second.page.keyboard.press('ControlOrMeta+Z');
  expect(await second.document()).toEqual(opened);
});
