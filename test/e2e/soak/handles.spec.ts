import { expect, test } from '@playwright/test';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { UserError } from '../../../core/support/user-error.ts';
import { judgeSolid, SOUND } from '../../support/crossing-check.ts';
import { reloaded } from '../../support/files.ts';
import { filletedHandle } from '../../support/handles.ts';
import { made } from '../../support/modelling.ts';
import { seeded } from '../../support/random.ts';

const COUNT = 40;

function outcomeOf(number) {
  const random = seeded(9000 + number);
  const shaken = (points, most) =>
    points.map((point) => point.map((value) => value + most * (2 * random() - 1)));
  const belly = shaken(
    [
      [62, 14],
      [66, 48],
      [52, 72],
    ],
    3,
  );
  const rail = shaken(
    [
      [-42, 58],
      [-84, 72],
      [-106, 48],
      [-84, 22],
      [-44, 25],
    ],
    2,
  );
  let document;
  try {
    document = made(...filletedHandle(belly, rail));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return 'refused';
  }
  expect(reloaded(document).bodies, `handle ${number}`).toEqual(document.bodies);
  const { obstacles, scene } = meshModel(document, { tolerance: 0.02 });
  if (obstacles.length > 0) return 'warned';
  expect.soft(judgeSolid(scene.mesh), `handle ${number}`).toMatchObject({ ...SOUND, genus: 1 });
  return 'sound';
}

test('filleted handles open again, and are sound or say that they are not', async () => {
  test.setTimeout(3_600_000);
  await OPEN_CASCADE.load();
  const outcomes = Array.from({ length: COUNT }, (_, number) => outcomeOf(number));
  const count = (outcome) => outcomes.filter((each) => each === outcome).length;
  console.log(['sound', 'warned', 'refused'].map((outcome) => `${count(outcome)} ${outcome}`).join(', '));
  expect(count('sound')).toBeGreaterThan(COUNT / 2);
});
