import { expect, test } from 'vitest';
import { tensorOf } from './mesh-models.ts';
import { sphereNets } from './models.ts';
import { distanceToPatch } from './patch-distance.ts';

test.each([
  ['a sphere', sphereNets(), [1, 2, 2], 2],
  // A weight crowds the parameters and leaves a flat patch flat.
  [
    'a square with a very heavy point',
    [tensorOf(3, 3, (i, j) => [i, j, 0, i * j === 1 ? 1e8 : 1])],
    [2.5, 0.5, 0.25],
    0.25,
  ],
])('the check of meshes finds the distance to %s', (_, nets, point, distance) => {
  const found = Math.min(...nets.map((net) => distanceToPatch(net, point, 0)));
  expect(found).toBeGreaterThanOrEqual(distance * (1 - 1e-12));
  expect(found).toBeLessThan(distance * 1.011);
});
