import { readFileSync } from 'node:fs';
import { interpolationsOf } from '../../../support/objects.ts';
import { describe, expect, test } from 'vitest';
import { curveDerivatives, patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { edgeParameters } from '../../../../core/bezier/edges.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { length, scale } from '../../../../core/math/vec3.ts';
import { changedShapes } from '../../../../core/model/changes.ts';
import { allShapes, EMPTY_DOCUMENT, shapeOf } from '../../../../core/model/document.ts';
import { mergeDocument } from '../../../../core/model/edit.ts';
import { boundsOfShapes } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, reloaded } from '../../../support/files.ts';
import { seeded } from '../../../support/random.ts';

const range = (count) => Array.from({ length: count }, (_, k) => k);
const grid = (m, n, pointAt) => range(m).map((i) => range(n).map((j) => pointAt(i, j)));
const bumpy = (m, n, random = seeded(m * n)) =>
  grid(m, n, (i, j) => [i + 0.6 * random(), j + 0.6 * random(), random()]);
const through = (points, settings = {}) =>
  runStep(EMPTY_DOCUMENT, { command: 'interpolate', points, ...settings });
const freed = (document) =>
  runStep(document, { command: 'freeInterpolation', [document.curves.length ? 'curve' : 'patch']: 0 })
    .document;
const RUNGE = range(11).map((k) => [k / 5 - 1, 0, 1 / (1 + 25 * (k / 5 - 1) ** 2)]);
const torus = (m, n) =>
  grid(m, n, (i, j) => {
    const [a, b] = [(2 * Math.PI * (i + 0.3 * Math.sin(i))) / m, (2 * Math.PI * j) / n];
    return [(3 + Math.cos(b)) * Math.cos(a), (3 + Math.cos(b)) * Math.sin(a), Math.sin(b)];
  });

/** The point of the whole live shape at (u, v). */
function pointOf(document, u, v = 0) {
  const [{ form, parameters, shapes }] = interpolationsOf(document);
  if (form !== 'network') return evaluate(netOf(shapeOf(document, shapes[0])), u, v);
  const [[i, s], [j, t]] = [u, v].map((value, direction) => {
    const list = parameters[direction];
    const cell = Math.max(
      0,
      list.findLastIndex((each, k) => each <= value && k < list.length - 1),
    );
    return [cell, (value - list[cell]) / (list[cell + 1] - list[cell])];
  });
  return evaluate(netOf(shapeOf(document, shapes[i * Math.max(1, parameters[1].length - 1) + j])), s, t);
}

function expectHits(document) {
  const [{ rows, parameters }] = interpolationsOf(document);
  expectClose(
    rows.map((row, i) => row.map((_, j) => pointOf(document, parameters[0][i], parameters[1][j]))),
    rows,
    1e-10,
  );
}

/** Compares derivatives across each join on the shapes themselves. */
function expectJoinsHold(document) {
  for (const { a, b, continuity, ratio = 1 } of document.joins) {
    const order = Number(continuity.slice(1));
    const [before, after] = [a, b].map(({ shape, edge }) => {
      const net = netOf(shapeOf(document, shape));
      const [u, v] = edgeParameters(edge, 0.37);
      if (net.kind === 'curve') return curveDerivatives(net, u, order);
      const partials = patchDerivatives(net, u, v, order);
      return edge[0] === 'u' ? partials.map(([each]) => each) : partials[0];
    });
    before.forEach((each, k) =>
      expectClose(scale(each, ratio ** k), after[k], 1e-9 * (1 + length(after[k]))),
    );
  }
}

describe.each([
  [3, 4],
  [4, 3],
  [7, 9],
  [2, 2],
  [6, 5],
])('a grid of %i × %i', (m, n) => {
  test.each(['auto', 'uniform', 'chord', 'centripetal'])(
    'is hit with %s spacing, and its joins hold',
    (spacing) => {
      for (const settings of [{ form: 'single' }, { degree: 3 }, { degree: 5 }, { degree: [3, 1] }]) {
        const { document } = through(bumpy(m, n), { ...settings, spacing });
        expect(interpolationsOf(document)[0].rows).toEqual(bumpy(m, n));
        expectHits(document);
        const free = freed(document);
        expect(free.joins).toHaveLength(settings.form ? 0 : (m - 2) * (n - 1) + (m - 1) * (n - 2));
        expect(
          free.joins.every(
            ({ a, continuity }) =>
              continuity === `C${[settings.degree, settings.degree].flat()[a.edge === 'u1' ? 0 : 1] - 1}`,
          ),
        ).toBe(true);
        expectJoinsHold(free);
      }
    },
  );
});

test('parameters follow the spacing, or are the given ones', () => {
  const parameters = (settings) =>
    interpolationsOf(
      through(
        [
          [0, 0, 0],
          [1, 0, 0],
          [1, 4, 0],
        ],
        settings,
      ).document,
    )[0].parameters[0][1];
  expectClose(
    ['uniform', 'chord', 'centripetal'].map((spacing) => parameters({ spacing })),
    [1 / 2, 1 / 5, 1 / 3],
    1e-15,
  );
  expect(parameters({ u: [10, 13, 14] })).toBe(0.75);
});

test.each([3, 5])(
  'a network of degree %i gives back a polynomial of that degree from uneven heights',
  (degree) => {
    const height = (x, y) => x ** degree - 2 * x * y ** degree + y;
    const [xs, ys] = [
      [0, 0.1, 0.15, 0.4, 0.5, 0.7, 0.95, 1],
      [0, 0.2, 0.3, 0.35, 0.6, 0.8, 1],
    ];
    const { document } = through(
      grid(8, 7, (i, j) => [xs[i], ys[j], height(xs[i], ys[j])]),
      { degree },
    );
    for (const [x, y] of [
      [0.03, 0.97],
      [0.45, 0.5],
      [0.99, 0.1],
    ])
      expectClose(pointOf(document, x, y), [x, y, height(x, y)], 1e-13);
  },
);

describe('closing', () => {
  test.each([
    ['u', 3],
    ['v', 5],
    ['both', 3],
    ['both', 5],
  ])('in %s at degree %i is smooth all round', (closed, degree) => {
    for (const [m, n] of [
      [9, 7],
      [3, 4],
    ]) {
      const { document } = through(torus(m, n), { closed, degree });
      expectHits(document);
      const [inU, inV] = [m - Number(closed === 'v'), n - Number(closed === 'u')];
      expect(document.patches).toHaveLength(inU * inV);
      const free = freed(document);
      expect(free.joins).toHaveLength(2 * inU * inV - (closed === 'u' ? inU : closed === 'v' ? inV : 0));
      expectJoinsHold(free);
    }
  });

  test.each([{ form: 'single' }, { form: 'fit', degree: [7, 5] }])('works on one patch: %j', (settings) => {
    const { document } = through(torus(8, 6), { closed: 'both', ...settings });
    if (settings.form === 'single') expectHits(document);
    expect(freed(document).joins.map(({ continuity }) => continuity)).toEqual(['C2', 'C2']);
    expectJoinsHold(freed(document));
  });

  test.each([{ degree: 3 }, { degree: 5 }, { form: 'single' }])(
    'leaves joins that last through a drag: %j',
    (settings) => {
      const { document } = through(torus(7, 6), { closed: 'both', live: false, ...settings });
      const after = runStep(document, {
        command: 'movePoint',
        patch: 0,
        point: [0, 1],
        by: [0, 0, 0.5],
      }).document;
      expect(after.joins).toEqual(document.joins);
      expectClose(after.patches[0].points[5], document.patches[0].points[5] + 0.5, 0);
      expectJoinsHold(after);
    },
  );

  test('is found from repeated ends, but a corner stays one', () => {
    const ring = range(13).map((k) => [Math.cos((k * Math.PI) / 6), Math.sin((k * Math.PI) / 6), 0]);
    const round = through(ring).document;
    expect([interpolationsOf(round)[0].closed[0], interpolationsOf(round)[0].rows.length]).toEqual([
      true,
      12,
    ]);
    expectClose(length(pointOf(round, 0.99)), 1, 1e-3);
    const drop = freed(through([[5, 0, 0], ...ring.slice(3, 10), [5, 0, 0]]).document);
    expect(drop.joins.map(({ continuity }) => continuity).slice(-2)).toEqual(['C2', 'C0']);
  });

  test('a collapsed row becomes poles', () => {
    const cone = grid(4, 5, (i, j) => [0.1 + i * Math.cos(j), 0.7 + i * Math.sin(j), i]);
    expect(through(cone, { live: false }).document.poles.map(({ edge }) => edge)).toEqual([
      'u0',
      'u0',
      'u0',
      'u0',
    ]);
  });
});

describe("Runge's function", () => {
  const sheet = RUNGE.map(([x, , z]) => [0, 1, 2].map((y) => [x, y, z]));
  const peak = ({ document }) => boundsOfShapes(allShapes(document)).max[2];

  test.each(['auto', 'uniform', 'chord', 'centripetal'])(
    'peaks below 1.05 in a network with %s spacing',
    (spacing) => {
      for (const degree of [3, 5])
        for (const points of [RUNGE, sheet])
          expect(peak(through(points, { spacing, degree }))).toBeLessThan(1.05);
    },
  );

  test('overshoots in one patch, which is said, with the network as the remedy', () => {
    const single = through(sheet, { form: 'single' });
    expectClose(peak(single), 1.96, 0.005);
    const { text, remedy } = single.notes.find(({ level }) => level === 'warning');
    expect(text).toMatch(/One patch overshoots by up to 1\.\d+ mm/);
    expect(peak(runStep(EMPTY_DOCUMENT, remedy.steps[0]))).toBeLessThan(1.05);
  });
});

test('one patch warns of ill-conditioning on rough data, and of nothing on smooth data', () => {
  expect(through(bumpy(21, 3), { form: 'single' }).notes.at(-1).text).toMatch(/ill-conditioned/);
  const smooth = grid(12, 12, (i, j) => [i, j, Math.sin(i / 4) * Math.cos(j / 5)]);
  expect(through(smooth, { form: 'single' }).notes.map(({ level }) => level)).toEqual(['info']);
});

test('a fit is the regression, and reports its error', () => {
  const { document, notes } = through(
    [6, 5, 7, 10].map((y, k) => [k + 1, y, 0]),
    { form: 'fit', degree: 1, spacing: 'uniform' },
  );
  expectClose(document.curves[0].points, [1, 4.9, 0, 4, 9.1, 0], 1e-13);
  expect(notes[0].text).toMatch(/up to 1.3 mm, at point 2; root mean square 1.02 mm/);
  const bowl = through(
    grid(9, 8, (i, j) => [i, j, i * i + j ** 3]),
    { form: 'fit', degree: [2, 3] },
  ).document;
  expectHits(bowl);
});

test.each([
  [[...bumpy(2, 4), bumpy(1, 3)[0]], {}, /row 3 has 3 points, but row 1 has 4/],
  [[0, 1, 1, 2].map((i) => bumpy(3, 3)[i]), {}, /rows 2 and 3 are the same/],
  [bumpy(3, 3), { v: [0, 1, 1] }, /"v": columns 2 and 3 have the same parameter/],
  [bumpy(3, 3), { u: [0, 2, 1] }, /must rise, but row 3/],
  [bumpy(3, 3), { u: [0, 1] }, /3 rows need 3 parameters/],
  [bumpy(34, 2), { form: 'single' }, /34 rows needs degree 33/],
  [bumpy(12, 2), { form: 'single', u: [...range(11).map((k) => k * 1e-8), 1] }, /singular|ill-conditioned/],
  [bumpy(3, 3), { form: 'fit' }, /degree 2 at most/],
  [bumpy(3, 3), { degree: 4 }, /3 or 5/],
  [bumpy(2, 3), { closed: 'u' }, /2 rows cannot be closed/],
  [
    [
      [1, 1, 1],
      [1, 1, 1],
    ],
    {},
    /two different points/,
  ],
])('bad data is refused with its cause (%#)', (points, settings, message) => {
  expect(() => through(points, settings)).toThrow(message);
});

describe('a live surface', () => {
  const { document } = through(bumpy(5, 6));
  const moved = (start, point = [2, 3]) =>
    runStep(start, { command: 'moveDataPoint', patch: 3, point, by: [0, 0, 2] }).document;

  test('follows a data point, also after it is saved, merged or mapped', () => {
    const matrix = [
      [2, 0, 0, 1],
      [0, 1, 1, 0],
      [0, 0, 1, 0],
    ];
    const mapped = runStep(document, { command: 'transform', patch: range(20), matrix }).document;
    expectHits(mapped);
    for (const start of [
      document,
      reloaded(document),
      mergeDocument({ ...EMPTY_DOCUMENT, nextId: 9 }, document).document,
      mapped,
    ]) {
      const after = moved(start);
      expectClose(interpolationsOf(after)[0].rows[2][3][2], interpolationsOf(start)[0].rows[2][3][2] + 2, 0);
      expectHits(after);
    }
    expect(() => moved(document, [5, 0])).toThrow(/no data point \[5, 0\] among the 5 × 6/);
  });

  test('keeps its points through a change of unit', () => {
    const converted = runStep(document, { command: 'setUnit', unit: 'cm', convert: true }).document;
    expectClose(interpolationsOf(converted)[0].rows[4][5], scale(bumpy(5, 6)[4][5], 0.1), 1e-15);
    expectHits(converted);
  });

  test('leaves far patches alone, with its joins still holding', () => {
    const long = through(bumpy(90, 3)).document;
    const after = moved(long, [0, 1]);
    expect(changedShapes(long, after).length).toBeLessThan(70);
    expectHits(after);
    expectJoinsHold(freed(after));
  });

  test('changes its form and back', () => {
    const single = runStep(document, { command: 'editInterpolation', patch: 7, form: 'single' }).document;
    expect(single.patches.map(({ degree }) => degree)).toEqual([[4, 5]]);
    expectHits(reloaded(single));
    const back = runStep(single, { command: 'editInterpolation', patch: 0, form: 'network' }).document;
    expect(reloaded(back).patches.map(({ points }) => points)).toEqual(
      document.patches.map(({ points }) => points),
    );
    expect(
      runStep(back, { command: 'editInterpolation', patch: 0, closed: 'v', degree: 5 }).document.patches,
    ).toHaveLength(24);
  });

  test('gets a group when one patch becomes many', () => {
    const single = through(bumpy(3, 3), { form: 'single' }).document;
    const { groups, patches } = reloaded(
      runStep(single, { command: 'editInterpolation', patch: 0, form: 'network' }).document,
    );
    expect(patches.map(({ group }) => group)).toEqual(Array(4).fill(groups[0].id));
  });

  test('is refused from a damaged file', () => {
    const file = JSON.parse(readFileSync('test/fixtures/format-1.patchwright', 'utf8'));
    file.interpolations[0].rows[1].pop();
    expect(() => readText('a.patchwright', JSON.stringify(file))).toThrow(
      /interpolations\[0\]\.rows\[1\]: expected 3 points/,
    );
  });
});
