import { describe, expect, test } from 'vitest';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { polynomialText } from '../../../../core/construct/polynomial-text.ts';
import { allShapes, EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { modelArea } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf, sphereNets } from '../../../support/models.ts';

const made = (step) => allShapes(runStep(EMPTY_DOCUMENT, step).document)[0];

test('a new curve and a new triangle have the size asked for', () => {
  const curve = netOf(made({ command: 'addCurve', degree: 5, size: 10, plane: 'xz' }));
  expectClose([evaluate(curve, 0), evaluate(curve, 1)], [-5, 0, 0, 5, 0, 0], 0);
  const { document } = runStep(EMPTY_DOCUMENT, { command: 'addTriangle', size: 2 });
  expectClose(
    [modelArea(document), patchNormal(netOf(document.patches[0]), 0.2, 0.2)],
    [Math.sqrt(3), 0, 0, 1],
    1e-12,
  );
});

test('addNet tells the kind from the rows', () => {
  const [a, b, c] = [
    [0, 0, 0],
    [1, 0, 0, 2],
    [0, 1, 0],
  ];
  expect(made({ command: 'addNet', points: [a, b, c] })).toMatchObject({
    kind: 'curve',
    degree: 2,
    weights: [1, 2, 1],
  });
  expect(
    made({
      command: 'addNet',
      points: [
        [a, b, c],
        [c, b, a],
      ],
    }),
  ).toMatchObject({ kind: 'tensor', degree: [1, 2] });
  expect(made({ command: 'addNet', points: [[a, c], [b]] })).toMatchObject({
    kind: 'triangle',
    points: [0, 0, 0, 0, 1, 0, 1, 0, 0],
  });
  expect(() =>
    made({
      command: 'addNet',
      points: [
        [a, b],
        [a, b, c],
      ],
    }),
  ).toThrow('"points[1]" has 3 points, but needs 2.');
  expect(() => made({ command: 'addNet', points: [a, [1, 1, 1, 0]] })).toThrow(/"points/);
});

describe('addPolynomial', () => {
  const from = (values) => made({ command: 'addPolynomial', ...values });

  test('finds the net of the circle, from text or from coefficients', () => {
    const circle = { kind: 'curve', points: [1, 0, 0, 1, 1, 0, 0, 1, 0], weights: [1, 1, 2] };
    expect(from({ x: '1 − t²', y: '2t', w: '1+t**2' })).toMatchObject(circle);
    expect(from({ x: [1, 0, -1], y: [0, 2], w: [1, 0, 1] })).toMatchObject(circle);
  });

  test('reads back the text that the matrix form shows', () => {
    const polynomial = [
      [-1, 0, 2.5e-7],
      [1, -3],
    ];
    expect(polynomialText(polynomial)).toBe('−1 + 2.5e-7v² + u − 3uv');
    expect(from({ x: polynomialText(polynomial) }).points).toEqual(from({ x: polynomial }).points);
  });

  test('raises the degree until the weights are positive', () => {
    const half = from({ x: '1-u^2', y: '2u', w: '1+u^2', u: [-1, 1] });
    expect(half.degree).toBe(3);
    expectClose(evaluate(netOf(half), 0.75), [0.6, 0.8, 0], 1e-15);
  });

  test.each(['rectangle', 'triangle'])('makes a patch over a %s', (domain) => {
    const patch = from({
      x: 'u',
      y: [[0, 1]],
      z: '-u^2 + 3u(1 - v)^2/4 - 0,5',
      u: [1, 3],
      v: [-1, 0],
      domain,
    });
    expect(patch.degree).toEqual(domain === 'triangle' ? 3 : [2, 2]);
    expectClose(evaluate(netOf(patch), 0.25, 0.5), [1.5, -0.5, -2.25 + (4.5 * 2.25) / 4 - 0.5], 1e-14);
  });

  test.each([
    [{ x: 'sin(u)' }, /"x": "s" is not expected/],
    [{ x: 'u', y: '(u' }, /"y": it ends too early/],
    [{ x: '1/u' }, /denominator goes in "w"/],
    [{ x: 'u^20 u^20' }, /limit of 32/],
    [{ x: 'u^-1' }, /whole number/],
    [{ x: 'u', w: '1-2u' }, /denominator "w" is zero/],
    [{ x: '1' }, /depends on u/],
    [{ x: '1e999u' }, /cannot be made|denominator/],
  ])('refuses %j', (values, message) => expect(() => from(values)).toThrow(message));
});

test('isocurves and edges become curves, but for a pole', () => {
  const sphere = documentOf(sphereNets(2));
  const edges = runStep(sphere, { command: 'extractEdges', patch: 0 });
  expect([edges.document.curves.length, edges.notes[0].text]).toEqual([3, 'Left out 1 curve of no length.']);
  const [latitude] = runStep(sphere, { command: 'extractIsocurve', patch: 0, constant: 'v', at: 0.5 })
    .document.curves;
  expectClose(evaluate(netOf(latitude), 0.5), [1, 1, -Math.SQRT2], 1e-14);
  expect(() => runStep(sphere, { command: 'extractEdges', edges: [{ patch: 0, edge: 'v0' }] })).toThrow(
    /shrinks to a point/,
  );
});
