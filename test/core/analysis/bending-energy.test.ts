import { expect, it } from 'vitest';
import { bendingMatrix } from '../../../core/analysis/bending-energy.ts';
import { expectClose } from '../../support/close.ts';
import { netFrom } from '../../support/seams.ts';

function energyOf(net, values) {
  const matrix = bendingMatrix(net);
  return values.reduce(
    (sum, a, i) => sum + values.reduce((row, b, j) => row + a * b * matrix[i * values.length + j], 0),
    0,
  );
}

const coordinate = ({ points }, axis) => [...points].filter((_, at) => at % 3 === axis);

it('is 4 for each unit of area when a flat triangle is bent by x²', () => {
  const [a, b, c] = [
    [0, 0, 0],
    [1, 3, 0],
    [4, 1, 0],
  ];
  const pairs = [
    [a, a],
    [a, b],
    [b, b],
    [a, c],
    [b, c],
    [c, c],
  ];
  const points = Float64Array.from(pairs.flatMap(([p, q]) => p.map((value, k) => (value + q[k]) / 2)));
  expectClose(
    energyOf(
      { kind: 'triangle', degree: 2, points },
      pairs.map(([p, q]) => p[0] * q[0]),
    ),
    4 * 5.5,
    1e-12,
  );
});

it('is zero for a tilt, however unevenly a flat patch is parametrised', () => {
  const net = netFrom(
    [3, 2],
    (u, v) => [u + u * u + 0.3 * v, v + 0.4 * u * v, 0],
    (u, v) => 1 + u * v,
  );
  expectClose(energyOf(net, coordinate(net, 0)), 0, 1e-11);
  expect(
    energyOf(
      net,
      coordinate(net, 0).map((x) => x * x),
    ),
  ).toBeGreaterThan(1);
});

it('is ∫ cos²θ / r² for the coordinate x on a quarter of a cylinder', () => {
  const weights = [1, Math.SQRT1_2, 1];
  const arc = [
    [2, 0],
    [2, 2],
    [0, 2],
  ];
  const net = netFrom(
    [2, 1],
    (u, v) => [...arc[2 * u], 3 * v],
    (u) => weights[2 * u],
  );
  expectClose(energyOf(net, coordinate(net, 0)) / ((3 * Math.PI) / 8), 1, 0.01);
});
