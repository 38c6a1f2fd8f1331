import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/close.ts';
import { SOUND } from '../../../support/crossing-check.ts';
import { circles, judged, linesOf, lofted } from '../../../support/lofts.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';
import { netsOf } from '../../../support/objects.ts';
import { seeded } from '../../../support/random.ts';
import {
  outcomeOf,
  frusta,
  radiusOf,
  expectVolume,
  continuitiesAcross,
} from '../../../support/loft-checks.ts';

const { abs, max, min } = Math;

const BOTTLE = [
  [30, 0],
  [35, 5],
  [35, 100],
  [14, 130],
  [14, 150],
];

describe('the order of sections', () => {
  it.each([
    [
      'a pulley',
      [
        [30, 0],
        [10, 2],
        [28, 4],
        [12, 6],
      ],
    ],
    [
      'a flange on a shaft',
      [
        [10, 0],
        [10, 5],
        [30, 5],
        [30, 7],
        [10, 7],
        [10, 20],
      ],
    ],
  ])('is kept along %s', (_, rings) => {
    const { document, said } = outcomeOf(lofted(circles(...rings), { straight: true, caps: true }));
    expect(said).toBe('');
    expectClose(volumeOf(document), frusta(rings), 1e-6);
  });

  it('is kept along a corrugated sheet, and round a bend', () => {
    const folds = [0, 1, 2, 3, 4].map((x) => ({
      command: 'addLine',
      from: [x, 0, 5 * (x % 2)],
      to: [x, 9, 5 * (x % 2)],
      name: `f${x}`,
    }));
    const { patches } = made(...lofted(folds, { straight: true }));
    expect(patches.map(({ points }) => points[0])).toEqual([0, 1, 2, 3]);
    const bend = [0, 70, 140, 210, 280].flatMap((angle) => [
      { command: 'addCircle', radius: 2, center: [10, 0, 0], plane: 'xz', name: `r${angle}` },
      { command: 'rotate', curve: `r${angle}`, angle, center: [0, 0, 0] },
    ]);
    expect(outcomeOf(lofted(bend)).said).not.toMatch(/turn back/);
  });

  it.each([
    [
      'along an axis',
      [
        [10, 0],
        [12, 20],
        [14, 10],
      ],
      [0, 2, 1],
    ],
    [
      'in one plane',
      [
        [10, 0],
        [30, 0],
        [20, 0],
      ],
      [0, 2, 1],
    ],
  ])('is sorted, with a word, where they turn back %s', (_, rings, sequence) => {
    const steps = lofted(circles(...rings), { straight: true });
    const { document, notes } = outcomeOf(steps);
    expect(document.patches).toEqual(
      made(...lofted(circles(...rings), { straight: true, sequence })).patches,
    );
    expect(notes[0]).toMatchObject({ level: 'warning', text: expect.stringMatching(/sorted/) });
    expect(notes[0].remedy.steps).toEqual([{ ...steps.at(-1), order: 'given' }]);
    expect(outcomeOf([...circles(...rings), ...notes[0].remedy.steps]).notes[0].remedy.title).toBe(
      'Sort by distance',
    );
  });

  it('takes a start and a direction for each', () => {
    const pair = circles([10, 0], [10, 20]);
    const waist = (options) => min(...linesOf(made(...lofted(pair, options)).patches).map(radiusOf));
    // A quarter turn between two circles makes a hyperboloid.
    expectClose(waist({ starts: [0, 0.25] }), 10 * Math.SQRT1_2, 1e-9);
    expectClose(waist({ starts: [0.25, null] }), 10, 1e-9);
    expectClose(waist({ directions: [-1, -1] }), 10, 1e-9);
    expect(waist({ directions: [0, -1] })).toBeLessThan(5);
    expect(() => made(...lofted(pair, { sequence: [2] }))).toThrow(/no section 2 among the 2/);
  });
});

describe('overshoot', () => {
  it('is reported with its size, and a tight loft is offered', () => {
    const { document, notes } = outcomeOf(lofted(circles(...BOTTLE)));
    const swelling = max(...linesOf(document.patches).map(radiusOf)) - 35;
    expect(swelling).toBeGreaterThan(13);
    expect(
      abs(Number(/by ([\d.]+) mm between sections 2 and 3/.exec(notes[0].text)[1]) - swelling),
    ).toBeLessThan(0.5);
    expect(outcomeOf([...circles(...BOTTLE), ...notes[0].remedy.steps]).notes).toEqual([]);
    expect(outcomeOf(lofted(circles([10, 0], [20, 10], [10, 20]))).notes).toEqual([]);
  });

  it('is absent from a tight loft, which is C2', () => {
    const random = seeded(3);
    for (let round = 0; round < 6; round++) {
      let z = 0;
      const rings = Array.from({ length: 5 }, () => [1 + 30 * random(), (z += 10 ** (3 * random() - 1))]);
      const document = made(...lofted(circles(...rings), { tight: true }));
      document.patches.forEach((patch, at) => {
        const [from, to] = rings.slice(at % 4);
        for (const point of linesOf([patch])) {
          const shares = [radiusOf(point), point[2]].map((value, k) => (value - from[k]) / (to[k] - from[k]));
          expect(max(...shares.map((share) => abs(share - 0.5)))).toBeLessThan(0.501);
        }
      });
      expect([...continuitiesAcross(document)].filter((each) => !/^C[2-4]$/.test(each))).toEqual([]);
    }
  });

  it('leaves a tight cone straight, and says where a shoulder forces a crease', () => {
    const cone = made(...lofted(circles([10, 0], [9, 1], [2, 8]), { tight: true }));
    for (const point of linesOf(cone.patches)) expectClose(radiusOf(point) + point[2], 10, 1e-12);
    expect(outcomeOf(lofted(circles([10, 0], [10, 5], [20, 5]), { tight: true })).said).toMatch(
      /crease at section 2/,
    );
  });

  it.each([
    [
      'through its axis',
      [
        [30, 0],
        [2, 3],
        [2, 40],
        [30, 43],
      ],
      {},
    ],
    [
      'through its cap',
      [
        [5, 0],
        [20, 1],
        [20, 2],
        [20, 60],
      ],
      {},
    ],
    [
      'through the other wall of a cup',
      [
        [60, 0],
        [40, 5],
        [40, 55],
        [40, 60],
        [38, 60],
        [38, 55],
        [38, 30],
        [38, 10],
      ],
      { order: 'given' },
    ],
  ])('does not take the default %s', (_, rings, options) => {
    const { document, said } = outcomeOf(lofted(circles(...rings), { caps: true, ...options }));
    const solid = judged(document);
    expect(solid).toMatchObject(SOUND);
    expect(said).toMatch(/this one is tight/);
    expect([solid.min[2], solid.max[2]]).toEqual(
      [0, max(...rings.map(([, z]) => z))].map((z) => expect.closeTo(z, 6)),
    );
  });
});

describe('nested outlines', () => {
  const RINGS = circles([10, 0], [6, 0], [8, 12], [3, 12]);
  it.each([[[0, 1, 2, 3]], [[0, 2, 3, 1]], [[3, 0, 1, 2]]])('are holes, listed as %j', (order) => {
    const document = made(...RINGS, { command: 'loft', curve: order.map((at) => `s${at}`), caps: true });
    const { genus } = expectVolume(
      document,
      frusta([
        [10, 0],
        [8, 12],
      ]) -
        frusta([
          [6, 0],
          [3, 12],
        ]),
    );
    expect(genus).toBe(1);
  });

  it('are refused where a hole is in one section only', () => {
    expect(() => made(...lofted(RINGS.slice(0, 3), { caps: true }))).toThrow(
      /Section 2 lies within section 1/,
    );
  });

  it('are sections where they are listed as the profile of a spool', () => {
    const spool = made(...RINGS, { command: 'loft', curve: ['s0', 's1', 's3', 's2'], straight: true });
    expect(spool.patches).toHaveLength(12);
  });
});

it('a live loft has its tip as a handle, and is after a move what it would be afresh', () => {
  const options = { end: 'rounded', tight: true, live: true };
  const start = made(...lofted(circles([10, 0], [12, 10]), { ...options, endPoint: [0, 0, 20] }));
  const moved = after(start, { command: 'moveHandle', object: 'Loft', handle: 0, by: [1, 0, 5] });
  const afresh = made(...lofted(circles([10, 0], [12, 10]), { ...options, endPoint: [1, 0, 25] }));
  expect(netsOf(moved.patches)).toEqual(netsOf(afresh.patches));
});
