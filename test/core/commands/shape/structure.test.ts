import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curveDerivatives } from '../../../../core/bezier/derivatives.ts';
import { edgeCurve } from '../../../../core/bezier/edges.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { distance, scale } from '../../../../core/math/vec3.ts';
import { allShapes } from '../../../../core/model/document.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf } from '../../../support/models.ts';
import { randomNet, seeded } from '../../../support/random.ts';

const degree = fc.integer({ min: 1, max: 7 });
const LAYOUTS = {
  curve: fc.record({ kind: fc.constant('curve'), degree: fc.integer({ min: 1, max: 28 }) }),
  tensor: fc.record({ kind: fc.constant('tensor'), degree: fc.tuple(degree, degree) }),
  triangle: fc.record({ kind: fc.constant('triangle'), degree }),
};
const SPOTS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0.3, 0.45],
  [0.81, 0.1],
];

const run = (document, step) =>
  runStep(document, { [document.curves.length > 0 ? 'curve' : 'patch']: 0, ...step });
const nets = ({ document }) => allShapes(document).map((shape) => netOf(shape));
const made = (seed, layout, decades = 0) => documentOf([randomNet(seeded(seed), layout, decades)]);
const sameShape = (net, whole, place = (u, v) => [u, v], tolerance = 1e-12) => {
  for (const [u, v] of SPOTS) expectClose(evaluate(net, u, v), evaluate(whole, ...place(u, v)), tolerance);
};

/** Polynomial and rational shapes of one kind, and q-shapes where the kind has them. */
function forShapes(kind, check) {
  fc.assert(
    fc.property(
      fc.nat(),
      LAYOUTS[kind],
      fc.constantFrom(0, 1),
      fc.constantFrom(1, 1, 0.35),
      (seed, layout, decades, q) => {
        let document = made(seed, layout, decades);
        if (kind !== 'triangle') ({ document } = run(document, { command: 'setQ', q: [q, q * q] }));
        check(document, nets({ document })[0]);
      },
    ),
  );
}

describe.each(['curve', 'tensor', 'triangle'])('a %s', (kind) => {
  test('keeps its shape and its q through elevation', () => {
    forShapes(kind, (document, net) => {
      const raised = run(document, { command: 'elevate', u: 3, v: 1 });
      expect(nets(raised)[0].degree).toEqual(
        kind === 'tensor' ? [net.degree[0] + 3, net.degree[1] + 1] : net.degree + 3,
      );
      expect(allShapes(raised.document)[0].q).toEqual(allShapes(document)[0].q);
      sameShape(nets(raised)[0], net);
    });
  });

  test('gets its net back when reduction follows elevation', () => {
    forShapes(kind, (document, net) => {
      const raised = run(document, { command: 'elevate', u: 3, v: 1 }).document;
      const keepTangents = Math.min(...[net.degree].flat()) > 4;
      const back = run(raised, { command: 'reduce', u: 3, v: 1, keepTangents });
      expectClose(nets(back)[0].points, net.points, 1e-10);
      expect(back.notes.at(-1).text).toMatch(/Deviation: none/);
    });
  });

  test('keeps its shape when reversed', () => {
    forShapes(kind, (document, net) => {
      sameShape(nets(run(document, { command: 'reverse' }))[0], net, (u, v) => [
        kind === 'triangle' ? 1 - u - v : 1 - u,
        v,
      ]);
    });
  });

  test('follows an affine map', () => {
    const matrix = [
      [1, 2, 0, 5],
      [0, -1, 0.5, 0],
      [3, 0, 1, -2],
    ];
    forShapes(kind, (document, net) => {
      const outcome = run(document, { command: 'transform', matrix });
      const [x, y, z] = evaluate(net, 0.2, 0.7);
      expectClose(evaluate(nets(outcome)[0], 0.2, 0.7), [x + 2 * y + 5, 0.5 * z - y, 3 * x + z - 2], 1e-12);
      expect(outcome.held).toHaveLength(net.points.length / 3);
    });
  });

  test('keeps its corners under a real reduction, with positive weights', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const document = made(seed, { kind, degree: kind === 'tensor' ? [5, 4] : 5 }, seed % 3);
      const [before, after] = [
        nets({ document })[0],
        nets(run(document, { command: 'reduce', u: 2, v: 1 }))[0],
      ];
      for (const [u, v] of SPOTS.slice(0, 3))
        expectClose(evaluate(after, u, v), evaluate(before, u, v), 1e-15);
    }
  });
});

describe('reduce', () => {
  const squaredGap = (a, b) => {
    let sum = 0;
    for (let k = 0.5; k < 2000; k++) sum += distance(evaluate(a, k / 2000), evaluate(b, k / 2000)) ** 2;
    return sum;
  };

  test.each([
    [0, false],
    [0, true],
    [0.3, false],
  ])('is the least-squares fit (weights %f, tangents %s)', (decades, keepTangents) => {
    const document = made(4, { kind: 'curve', degree: 9 }, decades);
    const [[before], [after]] = [
      nets({ document }),
      nets(run(document, { command: 'reduce', u: 3, keepTangents })),
    ];
    for (let index = keepTangents ? 2 : 1; index < (keepTangents ? 5 : 6); index++) {
      for (const nudge of [-1e-3, 1e-3]) {
        const points = after.points.map((value, at) => (at === 3 * index ? value + nudge : value));
        expect(squaredGap({ ...after, points }, before)).toBeGreaterThan(squaredGap(after, before));
      }
    }
  });

  test('keeps end tangents on request, whatever the weights', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const document = made(seed, { kind: 'curve', degree: 7 }, seed % 2);
      const [[before], [after]] = [
        nets({ document }),
        nets(run(document, { command: 'reduce', u: 3, keepTangents: true })),
      ];
      for (const t of [0, 1])
        expectClose(curveDerivatives(after, t, 1), curveDerivatives(before, t, 1), 1e-10);
    }
  });

  test('reports the deviation, and refuses to go too low', () => {
    const document = documentOf([{ kind: 'curve', degree: 3, points: [0, 0, 0, 1, 3, 0, 2, 0, 0, 3, 0, 0] }]);
    expect(run(document, { command: 'reduce', u: 2 }).notes[0].text).toBe('Deviation: up to 1.333 mm.');
    expect(() => run(document, { command: 'reduce', u: 3 })).toThrow(/degree 3 and cannot lose 3/);
    expect(() => run(document, { command: 'reduce', u: 1, keepTangents: true })).toThrow(/needs degree 3/);
    expect(() => run(document, { command: 'elevate', u: 30 })).toThrow(/degree 33; the limit is 32/);
  });
});

describe('split', () => {
  test('cuts a curve in two, the lower half first', () => {
    forShapes('curve', (document, net) => {
      const [low, high] = nets(run(document, { command: 'split', u: 0.3 }));
      sameShape(low, net, (t) => [0.3 * t]);
      sameShape(high, net, (t) => [0.3 + 0.7 * t]);
    });
  });

  test('cuts a patch in u, in v or in four', () => {
    forShapes('tensor', (document, net) => {
      sameShape(nets(run(document, { command: 'split', u: 0.3 }))[1], net, (u, v) => [0.3 + 0.7 * u, v]);
      sameShape(nets(run(document, { command: 'split', v: 0.6 }))[0], net, (u, v) => [u, 0.6 * v]);
      const four = nets(run(document, { command: 'split', u: 0.3, v: 0.6 }));
      expect(four).toHaveLength(4);
      sameShape(four[1], net, (u, v) => [0.3 * u, 0.6 + 0.4 * v]);
    });
  });

  test('cuts a triangle in four or at a point, into pieces that share their edges bit for bit', () => {
    forShapes('triangle', (document, net) => {
      const four = nets(run(document, { command: 'split' }));
      sameShape(four[1], net, (u, v) => [0.5 + u / 2, v / 2]);
      sameShape(four[3], net, (u, v) => [0.5 - u / 2, 0.5 - v / 2]);
      const three = nets(run(document, { command: 'split', u: 0.2, v: 0.3 }));
      sameShape(three[2], net, (u, v) => [u + 0.2 * v, 0.3 * v]);
      expect(edgeCurve(three[1], 'v0').points).toEqual(edgeCurve(three[2], 'u0').points);
      expect(nets(run(document, { command: 'split', u: 0.7, v: 0.3 }))).toHaveLength(2);
    });
  });
});

test('extend keeps the old part, and refuses a weight that is not positive', () => {
  const tensor = made(1, { kind: 'tensor', degree: [3, 4] }, 0.05);
  sameShape(
    nets({ document: tensor })[0],
    nets(run(tensor, { command: 'extend', edge: 'v0', by: 0.25 }))[0],
    (u, v) => [u, (v + 0.25) / 1.25],
  );
  const triangle = made(2, { kind: 'triangle', degree: 3 });
  for (const [edge, du, dv] of [
    ['u0', 1, 0],
    ['v0', 0, 1],
    ['w0', 0, 0],
  ]) {
    const [longer] = nets(run(triangle, { command: 'extend', edge, by: 1 }));
    sameShape(nets({ document: triangle })[0], longer, (u, v) => [(u + du) / 2, (v + dv) / 2]);
  }
  const arc = documentOf([
    { kind: 'curve', degree: 2, points: [1, 0, 0, 1, 1, 0, 0, 1, 0], weights: [1, 0.5, 1] },
  ]);
  expect(() => run(arc, { command: 'extend', by: 2 })).toThrow(/a weight would not be positive/);
});

test.each(['tensor', 'triangle'])('swap and flip turn the normal of a %s over', (kind) => {
  forShapes(kind, (document, net) => {
    const [swapped] = nets(run(document, { command: 'swap' }));
    sameShape(swapped, net, (u, v) => [v, u]);
    const [flipped] = nets(run(document, { command: 'flip' }));
    expectClose(
      patchNormal(flipped, kind === 'tensor' ? 0.75 : 0.25, 0.5),
      scale(patchNormal(net, 0.25, 0.5), -1),
      1e-9,
    );
  });
});

test('setQ keeps the net, and the ordinary form keeps the shape', () => {
  const cubic = documentOf([{ kind: 'curve', degree: 3, points: [0, 6, 0, 3, 6, 0, 6, 3, 0, 6, 0, 0] }]);
  const { document } = run(cubic, { command: 'setQ', q: 0.5 });
  expect(document.curves[0].points).toEqual(cubic.curves[0].points);
  const ordinary = run(document, { command: 'toOrdinary' });
  expect(ordinary.document.curves[0].q).toBeUndefined();
  expectClose(evaluate(nets(ordinary)[0], 1 / 3), [71 / 36, 97 / 18, 0], 1e-14);
  expect(run(document, { command: 'split' }).notes[0].text).toMatch(/converted to ordinary form/);
  expect(() => run(cubic, { command: 'setQ', q: 0 })).toThrow(/"q"/);
});
