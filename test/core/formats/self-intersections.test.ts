import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { runSteps } from '../../../core/commands/script.ts';
import { joinedBytes } from '../../../core/formats/chunks.ts';
import { readModel, writeModel } from '../../../core/formats/exact-formats.ts';
import { selfIntersectionsOf } from '../../../core/formats/mesh/self-intersections.ts';
import { emptyModel } from '../../../core/index.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { CLOSED_MODELS, tensorOf } from '../../support/mesh-models.ts';
import { after, made } from '../../support/modelling.ts';
import { documentOf } from '../../support/models.ts';
import { seeded } from '../../support/random.ts';

const curve = (by, points, more) => ({ command: 'drawCurve', by, points, name: 'p', ...more });
const flat = (...points) => points.map(([x, y]) => [x, y, 0]);
const EXTRUDED = { command: 'extrude', curve: 'p', by: [0, 0, 10], name: 'B' };
const turnedCircle = (x) => [
  { command: 'addCircle', radius: 10, center: [x, 0, 0], plane: 'xz', name: 'p' },
  { command: 'revolve', curve: 'p', name: 'B' },
];
const coil = (pitch) => [
  { command: 'addHelix', radius: 10, pitch, turns: 1.2, name: 'r' },
  { command: 'addCircle', radius: 1, center: [10, 0, 0], plane: 'xz', name: 'p' },
  { command: 'sweep', curve: 'p', rail: 'r' },
];
const pointsOf = (document) => selfIntersectionsOf(document).map(({ point }) => point);
const near = (...point) =>
  point.map((value) => (value === undefined ? expect.any(Number) : expect.closeTo(value, 2)));
const warningsOf = (steps, start = EMPTY_DOCUMENT) =>
  runSteps(steps, start).notes.flatMap(({ text }) =>
    text.includes('passes through itself near') ? text : [],
  );

const HOOK = curve('lines', flat([0, 0], [30, 0], [30, 20], [10, -5]));

describe('a place is found', () => {
  it('where a profile crosses its axis', () => {
    const heights = pointsOf(made(...turnedCircle(5))).sort((a, b) => a[2] - b[2]);
    expect(heights).toEqual([near(0, 0, -Math.sqrt(75)), near(0, 0, Math.sqrt(75))]);
  });

  it('where it does so just beside its pole', () => {
    const steps = [
      curve('control', [
        [0, 0, 0],
        [-0.2, 0, -0.1],
        [2.5, 0, 0.8],
        [5.5, 0, 2.2],
      ]),
      { command: 'revolve', curve: 'p' },
    ];
    expect(pointsOf(made(...steps))).toEqual([near(0, 0, -0.0064)]);
  });

  it('where it does so just before its end', () => {
    const steps = [
      curve('lines', [
        [90, 0, 0],
        [-0.1, 0, 90.1],
      ]),
      { command: 'revolve', curve: 'p' },
    ];
    expect(pointsOf(made(...steps))).toEqual([near(0, 0, 90)]);
  });

  it('between patches, and between the faces of a trimmed body', () => {
    const document = made(HOOK, EXTRUDED);
    const body = readModel('a.step', joinedBytes(writeModel('a.step', document).chunks)).document;
    expect(body.bodies).toHaveLength(1);
    for (const each of [document, body]) expect(pointsOf(each)).toEqual([near(14, 0, undefined)]);
  });

  it('just along a seam of one sheet, or of both', () => {
    for (const start of [flat([0, 0]), flat([0, 0], [10, 0])]) {
      const points = [...start, ...flat([30, 0], [30, 20], [10, 10], [10, 0], [10, -10])];
      expect(pointsOf(made(curve('lines', points), EXTRUDED))).toEqual([near(10, 0, undefined)]);
    }
  });

  it('where coils overlap by less than a mesh shows', () => {
    expect(pointsOf(made(...coil(1.99))).length).toBeGreaterThan(0);
    expect(pointsOf(made(...coil(2.01)))).toEqual([]);
  });

  it('where a flat patch folds over', () => {
    expect(pointsOf(documentOf([tensorOf(2, 1, (i, j) => [[0, 2, 1][i], j, 0])]))[0]).toEqual(
      near(4 / 3, undefined, 0),
    );
  });

  it.each([false, true])('between a surface and its mirror image (live: %s)', (live) => {
    const steps = [
      { ...curve('lines', flat([0, 6], [10, -4])), live },
      { ...EXTRUDED, live },
    ];
    expect(warningsOf([...steps, { command: 'mirror', patch: 'B', axis: 'y' }])).toEqual([
      expect.stringMatching(/^step 3 \(mirror\): .* near \(6, 0, /),
    ]);
  });

  it('in a cage whose corner is pushed through it', () => {
    const cage = made({ command: 'addCage', size: [20, 20, 20], name: 'Cage', live: true });
    expect(pointsOf(cage)).toEqual([]);
    expect(
      warningsOf([{ command: 'moveHandle', object: 'Cage', handle: 0, by: [90, 90, 90] }], cage),
    ).toHaveLength(1);
  });

  it('in random extrusions exactly when their curves cross', () => {
    const random = seeded(5);
    const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const verdicts = Array.from({ length: 24 }, () => {
      const points = Array.from({ length: 5 }, (_, at) => [10 * random(), 2 * at + 10 * random(), 0]);
      const document = made(curve('through', points), EXTRUDED);
      const line = document.curves.flatMap((piece) =>
        Array.from({ length: 60 }, (_, at) => evaluate(netOf(piece), at / 60)),
      );
      line.push(points[4]);
      const straddles = (i, j) =>
        turn(line[i - 1], line[i], line[j - 1]) * turn(line[i - 1], line[i], line[j]) < 0;
      const crosses = line.some((_, i) =>
        line.some((__, j) => j > 0 && j < i - 1 && straddles(i, j) && straddles(j, i)),
      );
      expect(pointsOf(document).length > 0).toBe(crosses);
      return crosses;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe('nothing is reported', () => {
  it.each(Object.keys(CLOSED_MODELS))('in %s', (name) =>
    expect(pointsOf(documentOf(CLOSED_MODELS[name]()))).toEqual([]),
  );

  it.each([
    ['where a profile only touches its axis', turnedCircle(10)],
    [
      'where an edge rests on its own surface',
      [curve('lines', flat([0, 0], [30, 0], [30, 20], [10, 0])), EXTRUDED],
    ],
    ['where a crease does', [curve('lines', flat([0, 0], [30, 0], [30, 20], [10, 0], [0, 20])), EXTRUDED]],
    ['where coils touch', coil(2.0001)],
    [
      'at a cusped trailing edge',
      [
        curve('control', flat([0, 0], [0, 12], [40, 6], [80, 0]), { name: 'a' }),
        curve('control', flat([80, 0], [40, 6], [0, 2], [0, 0]), { name: 'b' }),
        { ...EXTRUDED, curve: ['a', 'b'], by: [20, 5, 100] },
      ],
    ],
    [
      'between solids that overlap',
      [0, 5].map((x) => ({ command: 'addSphere', radius: 5, center: [x, 0, 0] })),
    ],
    [
      'between solids that share an edge',
      [0, 2].map((x) => ({ command: 'addBox', size: [2, 2, 2], center: [x, x, 0] })),
    ],
    [
      'between a solid and its mirror image',
      [
        { command: 'addSphere', radius: 5, center: [0, 2, 0], name: 'B' },
        { command: 'mirror', patch: 'B', axis: 'y' },
      ],
    ],
  ])('%s', (_, steps) => expect(pointsOf(made(...steps))).toEqual([]));
});

it('tells a sound surface from its copy with one point moved', () => {
  const hook = (x, y) => made(curve('lines', flat([x, 0], [x + 30, 0], [x + 30, 20], [x + 10, y])), EXTRUDED);
  expect([hook(0, 5), hook(7, 5), hook(7, -5)].map((each) => pointsOf(each).length)).toEqual([0, 0, 1]);
});

describe('the warning', () => {
  const FAR = { command: 'addBox', size: [2, 2, 2], center: [100, 0, 0] };
  const SIMPLE = [
    { ...curve('lines', flat([0, 0], [30, 0], [30, 20], [10, 5])), live: true },
    { ...EXTRUDED, live: true },
  ];
  const pushed = (y) => ({ command: 'moveHandle', object: 'p', handle: 3, to: [10, y, 0] });

  it('comes once, from the step that causes it', () => {
    const steps = [...SIMPLE, FAR, pushed(-5), pushed(-6), { command: 'move', patch: 'B', by: [0, 0, 1] }];
    expect(warningsOf(steps)).toEqual([
      expect.stringMatching(/^step 4 \(moveHandle\): The surface of "B" passes through itself near \(14/),
    ]);
    expect(warningsOf([pushed(-6)], made(...SIMPLE, pushed(-5)))).toEqual([]);
    expect(warningsOf([...SIMPLE, pushed(-5), pushed(5)])).toEqual([]);
  });

  it('comes when one patch of a large surface is edited', () => {
    const rows = Array.from({ length: 30 }, (_, at) => [at, at % 2, 0]);
    const start = after(made(curve('lines', [...rows, [29, 9, 0], [9, 9, 0], [9, 5, 0]]), EXTRUDED), FAR);
    const lowered = [0, 1].map((j) => ({ command: 'movePoint', patch: 31, point: [1, j], by: [0.5, -9, 0] }));
    expect(warningsOf(lowered, start)).toEqual([expect.stringMatching(/^step 1 /)]);
  });

  it('reaches the library, whose mesh is then not printable', () => {
    const [spindle, torus] = [5, 15].map((x) => emptyModel().run(turnedCircle(x)));
    expect(spindle.warnings.join()).toContain(
      'step 2 (revolve): The surface of "B" passes through itself near (0, 0, ',
    );
    expect([spindle, torus].map((model) => model.mesh({ tolerance: 0.2 }).printable)).toEqual([false, true]);
  });

  it('is listed by check, and repeated by mesh', async () => {
    const { file } = scratch();
    const model = file('hook.patchwright');
    await patchwright('run', file('hook.json', JSON.stringify([HOOK, EXTRUDED])), '-o', model);
    expect(JSON.parse((await patchwright('check', model, '--json')).out).selfIntersections).toMatchObject([
      { point: near(14, 0, undefined), kind: 'surface', patches: [0, 2] },
    ]);
    expect((await patchwright('check', model)).out).toMatch(/Self-intersections +1\n.*near \(14, 0, /);
    const { out, error } = await patchwright('mesh', model, '-o', file('hook.obj'), '--json');
    expect(JSON.parse(out)).toMatchObject({ selfIntersections: 1, printable: false });
    expect(error).toContain('passes through itself near (14, 0, ');
  });
});
