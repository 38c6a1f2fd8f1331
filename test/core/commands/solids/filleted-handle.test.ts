import { expect, it, vi } from 'vitest';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { SOUND } from '../../../support/crossing-check.ts';
import { filletedHandle } from '../../../support/handles.ts';

vi.setConfig({ testTimeout: 120_000 });

it.each([
  ['the fitted inside of a wall', 'wall', 0],
  ['slight creases, at which the engine folds its surface', 'rounded', 12],
  ['a cage, where the ring closes only roughly', 'cage', 3],
])('a fillet round a handle on %s opens again and can be printed', async (_, kind, number) => {
  await OPEN_CASCADE.load();
  expect(filletedHandle(kind, number)).toMatchObject({ obstacles: [], ...SOUND, genus: 1 });
});
