import { expect, it } from 'vitest';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { offsetSurface } from '../../../core/construct/surfaces/offset.ts';
import { Allowance } from '../../../core/construct/surfaces/piecewise.ts';
import { angleBetween } from '../../../core/math/vec3.ts';
import { spansOfBreaks } from '../../../core/topology/assemble/paths.ts';
import { sphereNets } from '../../support/models.ts';

it('fits an offset within its tolerance, with no crease between the pieces', () => {
  const [whole, tolerance] = [spansOfBreaks([0, 1]), 1e-5];
  const { nets } = offsetSurface(
    { u: whole, v: whole, nets: [[sphereNets()[0]]] },
    0.25,
    new Allowance(),
    tolerance,
  );
  const radius = Math.hypot(...evaluate(nets[0][0], 0, 0));
  expect([Math.abs(radius - 1), nets.length > 1, nets[0].length > 1]).toEqual([
    expect.closeTo(0.25, 9),
    true,
    true,
  ]);
  const shares = [0.05, 0.2, 0.45, 0.7, 0.9];
  for (const [i, row] of nets.entries()) {
    for (const [j, net] of row.entries()) {
      for (const s of shares) {
        // The errors along u and along v can add up.
        for (const t of shares)
          expect(Math.abs(Math.hypot(...evaluate(net, s, t)) - radius)).toBeLessThan(2 * tolerance);
        if (i > 0)
          expect(angleBetween(patchNormal(net, 0, s), patchNormal(nets[i - 1][j], 1, s))).toBeLessThan(2e-6);
        if (j > 0)
          expect(angleBetween(patchNormal(net, s, 0), patchNormal(row[j - 1], s, 1))).toBeLessThan(2e-6);
      }
    }
  }
});
