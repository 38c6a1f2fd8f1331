import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { modelBounds } from '../../../core/model/measures.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { judgeSolid, SOUND, weldedCorners } from '../../support/crossing-check.ts';
import { volumesOf } from '../../support/solids.ts';
import { expect, test } from '../support/browser.ts';
import { makeMug } from '../support/tutorial.ts';

test('the tutorial ends with a printable mug that has followed its profile', async ({ app }) => {
  test.setTimeout(360_000);
  const before = await makeMug(app);
  const after = await app.document();
  expect(after.objects.map(({ command, failure }) => failure ?? command)).toEqual([
    'drawCurve',
    'revolve',
    'solidify',
    'drawCurve',
    'pipe',
    'boolean',
    'fillet',
  ]);
  // The first click fell beside the axis, and the foot's three beside the ground.
  expect(after.objects[0].arguments.points.slice(0, 3).map(([, , z]) => z)).toEqual([0, 0, 0]);
  const [low, high] = [before, after].map((document) => modelBounds(withoutUsedUp(document)).max[2]);
  expect(high - low).toBeGreaterThan(8);

  await app.choose('STL');
  const { bytes } = await app.download(() => app.button('Export…').click());
  const { array } = new STLLoader().parse(new Uint8Array(bytes).buffer).attributes.position;
  const judged = judgeSolid(weldedCorners(array));
  expect(judged).toMatchObject({ ...SOUND, genus: 1 });
  expect(volumesOf(after).map((volume) => judged.volume / volume)).toEqual([expect.closeTo(1, 2)]);
});
