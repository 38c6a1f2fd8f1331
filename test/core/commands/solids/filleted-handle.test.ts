import { expect, it } from 'vitest';
import { meshModel } from '../../../../core/formats/mesh/mesh-model.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { judgeSolid, SOUND } from '../../../support/crossing-check.ts';
import { reloaded } from '../../../support/files.ts';
import { filletedHandle } from '../../../support/handles.ts';
import { made } from '../../../support/modelling.ts';

// The engine's fillets here have jumps, and one of them closes only to 5e-4.
it('fillets a handle on a free-form wall, and the result opens again and can be printed', async () => {
  await OPEN_CASCADE.load();
  const document = made(
    ...filletedHandle(
      [
        [60, 15],
        [64, 48],
        [52, 72],
      ],
      [
        [-45, 62],
        [-84, 73],
        [-102, 48],
        [-84, 20],
        [-46, 25],
      ],
    ),
  );
  expect(reloaded(document).bodies).toEqual(document.bodies);
  const { obstacles, scene } = meshModel(document, { tolerance: 0.05 });
  expect(obstacles).toEqual([]);
  expect(judgeSolid(scene.mesh)).toMatchObject({ ...SOUND, genus: 1 });
}, 120_000);
