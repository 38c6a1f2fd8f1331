import { expect, it } from 'vitest';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { facingOutward, flipped, tensorOf } from '../../../core/construct/surfaces/nets.ts';
import { seeded } from '../../support/random.ts';

/** 256 patches on z = bend · (x² + y²). */
function dish(bend) {
  const at = (x, y) => [x, y, bend * (x * x + y * y)];
  return Array.from({ length: 256 }, (_, k) =>
    tensorOf([2, 2], (i, j) => at((k >> 4) - 8 + i / 2, (k % 16) - 8 + j / 2)),
  );
}

it.each([
  ['a dome up', -0.05, 1],
  ['a bowl down', 0.05, -1],
  ['a bowl that hardly bends down', 1e-5, -1],
  ['a plane up', 0, 1],
])('faces many patches away from their middle: %s', (_, bend, sign) => {
  for (const nets of [dish(bend), dish(bend).map(flipped)])
    expect(new Set(facingOutward(nets).map((net) => Math.sign(patchNormal(net, 0.5, 0.5)[2])))).toEqual(
      new Set([sign]),
    );
});

it('weighs many patches of uneven sizes and degrees as it weighs few', () => {
  // Copies that lie on each other change no mean, so they must not change the verdict.
  const random = seeded(5);
  for (let round = 0; round < 30; round++) {
    const few = [1, 2, 5].map((degree, at) => {
      const size = 10 ** random();
      return tensorOf([degree, 3], (i, j) => [20 * at + (size * i) / degree, size * j, size * random()]);
    });
    const many = Array.from({ length: 70 }, () => few).flat();
    expect(facingOutward(many)[0] === many[0]).toBe(facingOutward(few)[0] === few[0]);
  }
});
