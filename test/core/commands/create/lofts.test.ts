import { describe, expect, it } from 'vitest';
import { hullBounds } from '../../../../core/analysis/bounds.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { invertOnPatch } from '../../../../core/bezier/point-inversion.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { seamReport } from '../../../../core/joins/report/seam-report.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { trimsOfFace } from '../../../../core/model/trims.ts';
import { trimTarget } from '../../../../core/commands/framework/trim-targets.ts';
import { expectClose } from '../../../support/close.ts';
import { SOUND } from '../../../support/crossing-check.ts';
import { circles, judged, linesOf, lofted } from '../../../support/lofts.ts';
import { after, made, samplesOf, volumeOf, worstSeam } from '../../../support/modelling.ts';
import { freed, netsOf, shapesOfObject } from '../../../support/objects.ts';
import { seeded } from '../../../support/random.ts';

const { PI, hypot, abs, max, min } = Math;

function outcomeOf(steps) {
  const { document, notes = [] } = runStep(made(...steps.slice(0, -1)), steps.at(-1));
  return { document, notes, said: notes.map(({ text }) => text).join(' ') };
}

const frusta = (rings) =>
  rings.slice(1).reduce((sum, [b, top], at) => {
    const [a, bottom] = rings[at];
    return sum + (PI * (top - bottom) * (a * a + a * b + b * b)) / 3;
  }, 0);
const radiusOf = ([x, y]) => hypot(x, y);
const isInHull = (patch, point) => {
  const hull = hullBounds(netOf(patch));
  return point.every((value, axis) => value > hull.min[axis] - 1e-3 && value < hull.max[axis] + 1e-3);
};
const gapTo = (patches, point) =>
  min(
    ...patches
      .filter((patch) => isInHull(patch, point))
      .map((patch) => invertOnPatch(netOf(patch), point).distance),
  );
const expectThrough = ({ patches, curves }, tolerance) =>
  expect(max(...samplesOf(curves).map((point) => gapTo(patches, point)))).toBeLessThan(tolerance);
const expectVolume = (document, volume) => {
  const solid = judged(document);
  expect(solid).toMatchObject(SOUND);
  expect(abs(solid.volume / volume - 1)).toBeLessThan(0.005);
  return solid;
};
const continuitiesAcross = ({ joins }) =>
  new Set(joins.filter(({ a }) => a.edge[0] === 'v').map(({ continuity }) => continuity));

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

describe('the ends of a loft', () => {
  it('come to a point, on either side', () => {
    expectClose(
      volumeOf(made(...lofted(circles([10, 0]), { endPoint: [3, 0, 30], caps: true }))),
      1000 * PI,
      1e-6,
    );
    const tips = { startPoint: [0, 0, -6], endPoint: [0, 0, 30], straight: true };
    expectClose(volumeOf(made(...lofted(circles([10, 0]), tips))), 1200 * PI, 1e-6);
    expectVolume(made(...lofted(circles([1e-4, 30], [10, 0]), { caps: true, live: true })), 1000 * PI);
  });

  it('are square and rounded as a hemisphere is', () => {
    const dome = made(...lofted(circles([10, 0]), { start: 'square', endPoint: [0, 0, 10], end: 'rounded' }));
    // The cubic for a quarter of a circle is within 2.8e-4 of it.
    for (const point of linesOf(dome.patches)) expect(abs(hypot(...point) - 10)).toBeLessThan(3e-3);
    for (const patch of dome.patches) {
      expectClose(patchNormal(netOf(patch), 0.3, 1), [0, 0, 1], 1e-6);
      expectClose(patchNormal(netOf(patch), 0.3, 0)[2], 0, 1e-12);
    }
  });

  const profile = { command: 'addArc', from: [10, 0, 0], through: [9.6, 0, 2.8], to: [8, 0, 6], name: 'arc' };
  const NEIGHBOURS = {
    'a sphere': [[profile, { command: 'revolve', curve: 'arc' }], 4],
    'a patch with uneven weights': [
      [
        {
          command: 'addNet',
          points: [
            [
              [-8, 9, -6],
              [-8, 7, 0, 1.3],
              [-7, 7, 6],
            ],
            [
              [0, 12, -6, 1.2],
              [0, 11, 0, 0.8],
              [0, 9, 6, 1.1],
            ],
            [
              [8, 9, -6],
              [8, 8, 0],
              [7, 6, 6, 0.9],
            ],
          ],
        },
      ],
      1,
    ],
  };
  it.each(Object.keys(NEIGHBOURS).flatMap((name) => ['G1', 'G2'].map((start) => [start, name])))(
    'go on %s from %s',
    (start, name) => {
      const [steps, count] = NEIGHBOURS[name];
      const far =
        count > 1
          ? { command: 'addCircle', radius: 3, center: [1, 0, 20], name: 'far' }
          : { command: 'addLine', from: [-5, 0, 20], to: [5, 0, 20], name: 'far' };
      const before = made(...steps, far);
      const edges = before.patches.map((patch, at) => ({
        patch: at,
        edge: [0, 2].every((i) => patch.points[9 * i + 8] === 6) ? 'v1' : 'u1',
      }));
      const step = { command: 'loft', curve: 'far', edges, sequence: [1, 0], start };
      const { document, notes } = runStep(before, step);
      expect(notes.filter(({ level }) => level === 'warning')).toEqual([]);
      const isOld = ({ shape }) => before.patches.some(({ id }) => id === shape);
      const seamsOf = (model) => seamReport(model).seams.filter(({ a, b }) => isOld(a) !== isOld(b));
      expect(seamsOf(document).length).toBeGreaterThanOrEqual(count);
      for (const { geometric } of seamsOf(document)) expect(geometric).toBe(start);
      if (count === 1) return;
      for (const model of [document, freed(after(before, { ...step, live: true }))])
        expect(model.joins.filter(({ a, b }) => isOld(a) !== isOld(b)).length).toBe(seamsOf(document).length);
    },
  );

  it('go on from the edge of a trimmed face, and follow it', () => {
    const start = made(...circles([10, 0], [4, 40]), {
      command: 'extrude',
      curve: 's0',
      by: [5, 0, 10],
      caps: true,
      live: true,
      name: 'Tube',
    });
    const step = (trim) => ({
      command: 'loft',
      curve: 's1',
      trims: [trimTarget(trim)],
      end: 'G1',
      live: true,
      name: 'Loft',
    });
    const lofts = trimsOfFace(start, start.patches[0].id).map((trim) => after(start, step(trim)));
    const upper = lofts.find((document) =>
      linesOf(shapesOfObject(document, 'Loft')).every(([, , z]) => z > 9.99),
    );
    const leaned = after(upper, { command: 'editObject', object: 'Tube', set: { by: [0, 3, 10] } });
    for (const patch of shapesOfObject(leaned, 'Loft')) {
      const [, y, z] = patchNormal(netOf(patch), 0.4, 1);
      expect(abs(3 * y + 10 * z) / hypot(3, 10)).toBeLessThan(1e-4);
    }
  });

  it('refuse a shape that does not suit them', () => {
    const pair = circles([10, 0], [5, 10]);
    expect(() => made(...lofted(pair, { start: 'G1' }))).toThrow(
      /start cannot be G1: its section is not the edge/,
    );
    expect(() => made(...lofted(pair, { end: 'rounded' }))).toThrow(/end cannot be rounded: it is no point/);
    expect(() => made(...lofted(pair, { endPoint: [0, 0, 20], closed: true }))).toThrow(
      /cannot end in a point/,
    );
  });
});

describe('guides', () => {
  const guide = (name, ...points) => ({ command: 'drawCurve', points, by: 'through', name });
  const around = (degrees, radius, z) => [
    radius * Math.cos((degrees * PI) / 180),
    radius * Math.sin((degrees * PI) / 180),
    z,
  ];
  const guided = (sections, guides, options) => [
    ...guides,
    ...lofted(sections, { guides: guides.map(({ name }) => name), ...options }),
  ];

  it('keep circles round: three arcs of a sphere give that sphere', () => {
    const arcs = [10, 130, 250].map((angle) => ({
      command: 'addArc',
      from: around(angle, 8, -6),
      through: around(angle, 10, 0),
      to: around(angle, 8, 6),
      name: `g${angle}`,
    }));
    const document = made(...guided(circles([8, -6], [8, 6]), arcs));
    for (const point of linesOf(document.patches)) expectClose(hypot(...point), 10, 1e-9);
  });

  it('lie on the loft, which stays smooth, where they meet the sections at unlike places', () => {
    const guides = [
      guide('a', around(0, 10, 0), around(5, 15, 6), around(20, 12, 15), around(10, 6, 40)),
      guide('b', around(100, 10, 0), around(90, 12, 15), around(95, 12, 30), around(120, 6, 40)),
      guide('c', around(180, 10, 0), around(200, 12, 15), around(190, 6, 40)),
      guide('d', around(270, 10, 0), around(280, 12, 15), around(270, 6, 40)),
    ];
    const document = made(...guided(circles([10, 0], [12, 15], [6, 40]), guides));
    expectThrough(document, 2e-5);
    expect(worstSeam(document).angle).toBeLessThan(1e-3);
    expect(judged(document)).toMatchObject({ ...SOUND, openEdges: expect.any(Number) });
  });

  it('run along corners, along the ends of open sections, and into a tip', () => {
    const square = (name, z) => ({ command: 'addRectangle', size: [10, 10], center: [0, 0, z], name });
    const box = made(
      ...guided(
        [square('a', 0), square('b', 20)],
        [guide('g', [5, 5, 0], [9, 5, 10], [5, 5, 20]), guide('h', [-5, 2, 20], [-7, 0, 10], [-5, -1, 0])],
      ),
    );
    expectThrough(box, 1e-8);
    const frames = [0, 30].map((x) => guide(`f${x}`, [x, 0, 0], [x, 6, 2], [x, 8, 8]));
    const lines = [
      guide('keel', [0, 0, 0], [15, 0, -2], [30, 0, 0], [45, 0, 9]),
      guide('sheer', [0, 8, 8], [15, 10, 7], [30, 8, 8], [45, 0, 9]),
    ];
    expectThrough(made(...guided(frames, lines, { endPoint: [45, 0, 9] })), 1e-8);
  });

  it('must touch the sections, in their order', () => {
    const pair = circles([10, 0], [10, 20]);
    const line = (name, from, to, radius = 10) => guide(name, around(from, 10, 0), around(to, radius, 20));
    expect(() => made(...guided(pair, [line('g', 0, 0, 13)]))).toThrow(/Guide 1 misses section 2 by 3/);
    expect(outcomeOf(guided(pair, [line('g', 0, 0, 10.1)])).said).toMatch(/misses a section by 0.1 mm/);
    expect(() => made(...guided(pair, [line('f', 0, 0), line('g', 90, 180), line('h', 180, 90)]))).toThrow(
      /Guides 2 and 3 meet or cross/,
    );
    const bowed = guide('g', [10, 0, 0], [14, 0, 10], [10, 0, 20]);
    expect(outcomeOf(guided(pair, [bowed], { start: 'square' })).said).toMatch(/start misses being square/);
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
