import { beforeAll, expect, it, vi } from 'vitest';
import { isPrintable, meshModel } from '../../../../core/formats/mesh/mesh-model.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { made } from '../../../support/solid-steps.ts';
import { totalVolume } from '../../../support/solids.ts';

vi.setConfig({ testTimeout: 60_000, hookTimeout: 60_000 });
beforeAll(() => OPEN_CASCADE.load());

const CONE = { command: 'addCone', radius: 20, height: 40, base: [0, 0, 0], name: 'Cone' };
const SHAFT = { command: 'addCylinder', radius: 20, height: 30, base: [0, 0, -30], name: 'Shaft' };
const PENCIL = [
  CONE,
  SHAFT,
  { command: 'boolean', operation: 'union', a: 'Cone', b: 'Shaft', name: 'Pencil' },
];
const shell = (object, ...open) => ({
  command: 'shell',
  object,
  thickness: 2,
  open: open.map((near) => ({ near })),
});

/** Of a cone like that one. An offset of 2 moves its tip by `LIFT`. */
const cone = (height) => (Math.PI * height ** 3) / 12;
const LIFT = 2 * Math.sqrt(5);

it.each([
  ['a cone that is open below', [CONE, shell('Cone', [0, 0, 0])], cone(40) - cone(40 - LIFT)],
  ['a closed cone', [CONE, shell('Cone')], cone(40) - cone(38 - LIFT)],
  [
    'a cone on a cylinder',
    [...PENCIL, shell('Pencil', [0, 0, -30])],
    cone(40) - cone(36) + Math.PI * (400 * 30 - 324 * (34 - LIFT)),
  ],
  [
    'the outside of a cone',
    [CONE, { command: 'solidify', object: 'Cone', thickness: 2, side: 'front' }],
    cone(42 + LIFT) - cone(40),
  ],
])('makes a wall that ends in a point for %s', (_, steps, volume) => {
  const document = made(steps);
  expect(totalVolume(document) / volume).toBeCloseTo(1, 4);
  const meshed = meshModel(document, {});
  expect(isPrintable(meshed)).toBe(true);
  expect(meshed.scene.mesh.startsQuad.length).toBeLessThan(2_000);
});

it('refuses an oval tip, whose offset ends in a ridge', () => {
  const oval = made([CONE, { command: 'scale', patch: 'Cone', stretch: [1.5, 1, 1] }]);
  expect(() => made([shell('Cone', [0, 0, 0])], oval)).toThrow(/pointed tip near/);
});
