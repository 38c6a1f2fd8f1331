import { expect, test } from 'vitest';
import { curveDerivatives } from '../../../core/bezier/derivatives.ts';
import { invertOnCurve, invertOnPatch } from '../../../core/bezier/point-inversion.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { expectClose } from '../../support/close.ts';
import { seeded } from '../../support/random.ts';

const ARC = [
  [1, 0],
  [1, 1],
  [0, 1],
];
const WEIGHTS = [1, Math.SQRT1_2, 1];
const quarterCylinder = {
  kind: 'tensor',
  degree: [2, 1],
  points: Float64Array.from(ARC.flatMap((xy) => [...xy, 0, ...xy, 2])),
  weights: Float64Array.from(WEIGHTS.flatMap((weight) => [weight, weight])),
};

test('the foot on a cylinder lies on the radius through the point, or on the boundary', () => {
  const random = seeded(1);
  for (let trial = 0; trial < 50; trial++) {
    const [angle, radius, z] = [(random() * Math.PI) / 2, 0.8 + 0.4 * random(), 3 * random() - 0.5];
    const [x, y, height] = [Math.cos(angle), Math.sin(angle), Math.min(2, Math.max(0, z))];
    const { at, distance } = invertOnPatch(quarterCylinder, [radius * x, radius * y, z]);
    expectClose(evaluate(quarterCylinder, ...at), [x, y, height], 1e-7);
    expectClose(distance, Math.hypot(radius - 1, z - height), 1e-13);
  }
});

test('the foot on a skewed triangle stays within it', () => {
  const net = { kind: 'triangle', degree: 1, points: Float64Array.of(0, 0, 0, 1, 1, 0, 4, 0, 0) };
  expectClose(evaluate(net, ...invertOnPatch(net, [2, 0.25, 5]).at), [2, 0.25, 0], 1e-14);
  expectClose(evaluate(net, ...invertOnPatch(net, [3.5, 3.5, 0]).at), [2.5, 0.5, 0], 1e-14);
  expectClose(evaluate(net, ...invertOnPatch(net, [9, 1, 0]).at), [4, 0, 0], 1e-14);
});

test('a guess on the wrong branch of a curve is mended by the scan', () => {
  const hook = { kind: 'curve', degree: 3, points: Float64Array.of(0, 0, 0, 9, 0, 0, 9, 1, 0, 0, 1, 0) };
  const foot = invertOnCurve((t) => curveDerivatives(hook, t, 1), evaluate(hook, 0.9), 0.1);
  expectClose(foot.at, 0.9, 1e-14);
  expect(foot.distance).toBeLessThan(1e-14);
});
