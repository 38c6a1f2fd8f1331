import { plate, rhinoFile } from '../../support/rhino.ts';
import { washerStep } from '../../support/step.ts';
import { expect, test } from '../support/desktop.ts';

test('opens a STEP file, and imports a 3dm file by its engine', async ({ desk }) => {
  const app = await desk.launch([desk.file('washer.step', washerStep())]);
  await app.expectTitle('washer.step');
  const [red, , blue] = (await app.picture())(await app.pixelOf([9, 8, 5]));
  expect(blue - red).toBeGreaterThan(60);
  await app.answer(
    desk.file(
      'plate.3dm',
      rhinoFile((objects) => objects.add(plate(), null)),
    ),
  );
  await app.menu('File', 'Import…');
  await app.expectTitle('• washer.step');
  expect((await app.document()).bodies.map(({ faces }) => faces.length)).toEqual([4, 7]);
});
