import { expect, it } from 'vitest';
import { highestCoupling } from '../../../core/joins/conditions/find-coupling.ts';
import { measureSeam } from '../../../core/joins/report/measure.ts';
import { revolved } from '../../support/models.ts';
import { netFrom } from '../../support/seams.ts';

const seamOf = (a, b) => ({ a: { net: a, edge: 'u1' }, b: { net: b, edge: 'u0' }, reversed: false });
const floor = netFrom([3, 3], (u, v) => [u - 1, v, 0]);

it('reads a fold of 2° and a gap where they are largest', () => {
  const slope = Math.tan(Math.PI / 90);
  const { gap, angle } = measureSeam(
    seamOf(
      floor,
      netFrom([3, 3], (u, v) => [u + 0.01 * (1 - v), v, slope * u]),
    ),
  );
  expect(angle.value).toBeCloseTo(2, 3);
  expect([gap.value, gap.at]).toEqual([expect.closeTo(0.01, 14), 0]);
});

it('finds a kink that is zero at both ends and in the middle', () => {
  const kinked = netFrom([3, 3], (u, v) => [u, v, u * [0, 0.1, -0.1, 0][3 * v]]);
  expect(measureSeam(seamOf(floor, kinked)).angle.value).toBeGreaterThan(1.5);
  expect(highestCoupling(seamOf(floor, kinked), 2, 1e-5).continuity).toBe('C0');
});

it.each([1, 1000])(
  'finds a plane tangent to a cylinder of radius %d smooth, but not in curvature',
  (radius) => {
    const [arc, next] = revolved([
      [radius, 0],
      [radius, radius],
    ]);
    const plane = netFrom([2, 1], (u, v) => [-u * radius, radius, v * radius]);
    expect(highestCoupling(seamOf(arc, plane), 2, 1e-5 * radius).continuity).toBe('C1');
    expect(highestCoupling(seamOf(arc, next), 2, 1e-5 * radius).continuity).toBe('G2');
  },
);
