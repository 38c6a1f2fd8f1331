import { expect, test } from 'vitest';
import { evenBasisTable } from '../../../core/bezier/bernstein.ts';
import { patchDerivatives } from '../../../core/bezier/derivatives.ts';
import { emptyGrid, evaluateGrid, gridPositions } from '../../../core/bezier/grid.ts';
import { cross, length, normalize, pointAt } from '../../../core/math/vec3.ts';
import { expectClose } from '../../support/close.ts';
import { exactPoint } from '../../support/exact.ts';
import { randomNet, seeded } from '../../support/random.ts';

test.each([
  [3, 3, 0],
  [5, 3, 0],
  [3, 3, 1],
  [3, 6, 0],
])('a grid of degree %i × %i with weights over %i decades has the points and normals', (m, n, decades) => {
  const net = randomNet(seeded(m + n), { kind: 'tensor', degree: [m, n] }, decades);
  const given = emptyGrid(5 * 4);
  const grid = evaluateGrid(net, evenBasisTable(m, 4), evenBasisTable(n, 3), given);
  expect(grid).toBe(given);
  expect(gridPositions(net, evenBasisTable(m, 4), evenBasisTable(n, 3), new Float64Array(60))).toEqual(
    grid.positions,
  );
  grid.densities.forEach((density, sample) => {
    const [u, v] = [Math.floor(sample / 4) / 4, (sample % 4) / 3];
    const [[, sv], [su]] = patchDerivatives(net, u, v, 1);
    const normal = cross(su, sv);
    expectClose(
      [pointAt(grid.positions, sample), pointAt(grid.normals, sample), density / length(normal)],
      [exactPoint(net, u, v), normalize(normal), 1],
      1e-12,
    );
  });
});
