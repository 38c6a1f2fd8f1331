import { expect, it } from 'vitest';
import { pointAt } from '../../../../core/math/vec3.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';

it('arrays a joined solid along a line and round an axis', () => {
  const ball = made({ command: 'addSphere', radius: 1, center: [5, 0, 0] });
  const row = after(ball, { command: 'linearArray', patch: 'Sphere', count: 3, by: [0, 4, 0] });
  expectClose(volumeOf(row), 4 * Math.PI, 1e-11);
  expect([row.joins.length, row.groups.map(({ name }) => name)]).toEqual([
    36,
    ['Sphere', 'Sphere 2', 'Sphere 3'],
  ]);
  const ring = after(ball, { command: 'polarArray', patch: 'Sphere', count: 3, angle: 180 });
  expect([0, 8, 16].map((at) => pointAt(ring.patches[at].points, 0))).toEqual([
    [5, 0, -1],
    [0, 5, -1],
    [-5, 0, -1],
  ]);
});
