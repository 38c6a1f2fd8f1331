import { describe, expect, it } from 'vitest';
import { sweepNeeds } from '../../../../core/commands/create/surfaces/sweep-roles.ts';
import { selectionOf } from '../../../../core/model/selection.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, distanceToCurves, made, samplesOf, volumeOf, worstSeam } from '../../../support/modelling.ts';
import {
  arc,
  box,
  circle,
  expectSolid,
  line,
  outcomeOf,
  polygon,
  polyline,
} from '../../../support/outlines.ts';
import { totalVolume } from '../../../support/solids.ts';

const { PI, abs, cos, hypot, sin, SQRT1_2 } = Math;
const sweep = (more = {}) => ({ command: 'sweep', curve: 'P', rail: 'R', ...more });
const worst = (document, errorAt) =>
  samplesOf(document.patches).reduce((most, point) => Math.max(most, abs(errorAt(point))), 0);
const helix = (more) => ({ command: 'addHelix', name: 'R', ...more });
const quiet = (...steps) => {
  const { document, warnings } = outcomeOf(...steps);
  expect(warnings).toEqual([]);
  return document;
};

describe('up', () => {
  it('keeps a thread pointing away from its axis', () => {
    const tooth = polygon(
      'P',
      [
        [6.35, -1],
        [8, 0],
        [6.35, 1],
      ],
      'xz',
    );
    const steps = [helix({ radius: 6.35, height: 8, turns: 2 }), tooth];
    // Pappus: the area of the tooth, times the way of its centroid round the axis.
    expectClose(
      volumeOf(quiet(...steps, sweep({ up: [0, 0, 3], caps: true }))) / (1.65 * 4 * PI * 6.9),
      1,
      2e-3,
    );
  });

  it('keeps a handrail level across, round a corner of the stairs', () => {
    const rail = polyline('R', [
      [0, 0, 0],
      [60, 0, 40],
      [60, 60, 80],
    ]);
    const document = quiet(
      rail,
      polygon('P', box(-3, -1, 3, 1)),
      sweep({ up: [0, 0, 1], square: true, caps: true }),
    );
    const ends = samplesOf(document.patches).filter(([, y, z]) => abs(3 * (y - 60) + 2 * (z - 80)) < 1e-9);
    // Across the last flight it is 6 wide, and 2 high.
    expectClose(Math.max(...ends.map(([x]) => abs(x - 60))), 3, 1e-9);
    expectClose(Math.max(...ends.map(([, y, z]) => hypot(y - 60, z - 80))), 1, 1e-9);
    expectSolid(document, 12 * 2 * hypot(60, 40));
  });

  it('does not flip where the rail is plumb', () => {
    const steps = [arc('R', [20, 0, 0], [0, 0, 20], [-20, 0, 0]), polygon('P', box(19, -3, 21, 3))];
    expectSolid(quiet(...steps, sweep({ up: [0, 0, 1], caps: true })), 240 * PI);
  });

  it('is refused along the rail, and without a direction', () => {
    const start = made(line('R', [0, 0, 0], [0, 0, 9]), circle('P', 1));
    expect(() => after(start, sweep({ up: [0, 0, 1] }))).toThrow('runs along the direction that is up');
    expect(() => after(start, sweep({ up: [0, 0, 0] }))).toThrow('no direction');
  });
});

describe('corners', () => {
  it('are mitred exactly between straight legs', () => {
    const rail = polyline('R', [
      [0, 0, 0],
      [0, 0, 10],
      [10, 0, 10],
      [13, 4, 10],
      [13, 4, 0],
    ]);
    const document = quiet(rail, circle('P', 1), sweep({ caps: true }));
    expect(document.patches).toHaveLength(4 * 4 + 8);
    expectClose(volumeOf(document), 35 * PI, 1e-7);
    expectSolid(document, 35 * PI, { tolerance: 0.005 });
  });

  it.each([
    ['on the first side at a corner', 'yz', [0, 0, 0]],
    ['on the last side at that corner', 'xz', [0, 0, 0]],
    ['half way along a side', 'yz', [17, 0, 0]],
  ])('make a picture frame of a profile %s', (_, plane, by) => {
    const document = quiet(
      polygon('R', box(0, 0, 40, 30)),
      polygon('P', box(0, 0, 4, 2), plane, by),
      sweep(),
    );
    expectClose(volumeOf(document), 2 * (40 * 30 - 32 * 22), 1e-7);
    expectSolid(document, 992, { genus: 1 });
  });

  it('close on a rail that is not flat, by twisting', () => {
    const points = [
      [0, 0, 0],
      [40, 0, 0],
      [40, 40, 15],
      [0, 30, -5],
    ];
    const reach = points.reduce(
      (sum, point, at) => sum + hypot(...point.map((x, k) => x - points.at(at - 1)[k])),
      0,
    );
    const steps = [
      { ...polyline('R', points), closed: true },
      polygon('P', box(-2, -1, 2, 1), 'yz', [9, 0, 0]),
    ];
    expectSolid(quiet(...steps, sweep()), 8 * reach, { genus: 1 });
  });

  it('keep the radius of a pipe between a line and an arc', () => {
    const steps = [line('A', [-20, 0, 0], [20, 0, 0]), arc('B', [20, 0, 0], [0, 20, 0], [-20, 0, 0])];
    const document = quiet(...steps, circle('P', 3, [0, 0, 0], 'yz'), sweep({ rail: ['A', 'B'] }));
    // Past its ends the arc runs straight on.
    const offArc = ([x, y, z]) => hypot((y > 0 ? hypot(x, y) : abs(x)) - 20, z) - 3;
    expect(
      worst(document, (point) => Math.min(abs(offArc(point)), abs(hypot(point[1], point[2]) - 3))),
    ).toBeLessThan(0.01);
    expect(worstSeam(document).gap).toBeLessThan(1e-9);
  });

  it('pass through each of several profiles', () => {
    const rail = polyline('R', [
      [0, 0, 0],
      [0, 0, 30],
      [30, 0, 30],
    ]);
    const profiles = [circle('A', 2), circle('B', 3, [0, 0, 14]), circle('C', 1, [30, 0, 30], 'yz')];
    const document = quiet(rail, ...profiles, sweep({ curve: ['C', 'A', 'B'] }));
    const level = samplesOf(document.patches).filter(([, , z]) => abs(z - 14) < 1e-6);
    expect(level.length).toBeGreaterThan(20);
    for (const [x, y] of level) expectClose(hypot(x, y), 3, 1e-6);
  });

  it('are smooth below the threshold of the seam report', () => {
    const rail = [
      line('A', [0, 0, 0], [40, 0, 0]),
      arc('B', [40, 0, 0], [47.07, 2.93, 0], [50, 10, 0]),
      line('C', [50, 10, 0], [50, 50, 0]),
    ];
    const steps = [...rail, circle('P', 5, [0, 0, 0], 'yz')];
    expect(worstSeam(quiet(...steps, sweep({ rail: ['A', 'B', 'C'] }))).angle).toBeLessThan(1e-6);
    expectClose(volumeOf(made(...steps, sweep({ rail: ['A', 'B', 'C'], caps: true }))) / 7517, 1, 2e-3);
  });

  it('are named where they cannot be mitred', () => {
    const hairpin = polyline('R', [
      [0, 0, 0],
      [0, 0, 50],
      [1, 0, 0],
    ]);
    expect(() => made(hairpin, circle('P', 1), sweep())).toThrow('turns back by 178.9° at (0, 0, 50)');
    const narrow = polyline('R', [
      [0, 0, 0],
      [0, 0, 9],
      [1, 0, 9],
      [1, 0, 0],
    ]);
    expect(outcomeOf(narrow, circle('P', 1), sweep()).warnings[0]).toContain(
      'from (0, 0, 9) to (1, 0, 9) is too short',
    );
  });
});

describe('a closed rail', () => {
  const ring = circle('R', 25);
  const triangle = [0, 1, 2].map((k) =>
    [25 + 3 * cos((2 * PI * k) / 3), 3 * sin((2 * PI * k) / 3)].map((x) => Number(x.toPrecision(6))),
  );

  it.each([
    [180, polygon('P', box(20, -1, 30, 1), 'xz'), 20],
    [-90, polygon('P', box(23, -2, 27, 2), 'xz'), 16],
    [480, polygon('P', triangle, 'xz'), (27 * Math.sqrt(3)) / 4],
    [45, circle('P', 3, [25, 0, 0], 'xz'), 9 * PI],
    [
      180,
      polygon(
        'P',
        [
          [23, -1],
          [24, -1],
          [27, -1],
          [27, 1],
          [23, 1],
        ],
        'xz',
      ),
      8,
    ],
  ])('takes a twist of %d° that brings the profile onto itself (%#)', (twist, profile, area) => {
    expectSolid(quiet(ring, profile, sweep({ twist })), 50 * PI * area, { genus: 1 });
  });

  it('is smooth where it closes', () => {
    const document = made(
      ring,
      { ...circle('P', 4, [25, 0, 0], 'xz'), secondRadius: 2 },
      sweep({ twist: 180 }),
    );
    expect(document.joins.filter(({ a }) => a.shape >= document.patches[0].id)).toHaveLength(
      2 * document.patches.length,
    );
    expect(worstSeam(document).angle).toBeLessThan(1e-5);
  });

  it('names the twists that would do', () => {
    expect(() => made(ring, polygon('P', box(20, -1, 30, 1), 'xz'), sweep({ twist: 90 }))).toThrow(
      'multiple of 180°',
    );
    expect(() => made(ring, polygon('P', box(21, -1, 30, 1), 'xz'), sweep({ twist: 180 }))).toThrow(
      'multiple of 360°',
    );
  });
});

describe('holes', () => {
  it('make a pipe, which is stood on the rail as one', () => {
    const steps = [
      polyline('R', [
        [0, 0, 0],
        [30, 0, 0],
        [30, 30, 0],
      ]),
      circle('P', 4, [0, 0, 20]),
      circle('H', 2, [0, 0, 20]),
    ];
    const document = quiet(...steps, sweep({ curve: ['H', 'P'], square: true, caps: true }));
    expectClose(totalVolume(document), 720 * PI, 1e-6);
    expectSolid(document, 720 * PI, { genus: 1 });
  });

  it('blend from profile to profile, and must be as many', () => {
    const start = made(
      line('R', [0, 0, 0], [0, 0, 9]),
      circle('A', 4),
      circle('B', 2),
      circle('C', 8, [0, 0, 9]),
      circle('D', 4, [0, 0, 9]),
    );
    expectClose(
      totalVolume(after(start, sweep({ curve: ['D', 'A', 'C', 'B'], caps: true }))),
      3 * PI * (112 - 28),
      1e-6,
    );
    expect(() => after(start, sweep({ curve: ['A', 'B', 'C'] }))).toThrow('they have 1, 0');
  });

  it('are a cavity in a ring', () => {
    const steps = [circle('R', 25), circle('P', 4, [25, 0, 0], 'xz'), circle('H', 3, [25, 0, 0], 'xz')];
    expectClose(volumeOf(quiet(...steps, sweep({ curve: ['P', 'H'] }))) / (350 * PI * PI), 1, 2e-3);
  });
});

describe('accuracy', () => {
  it('holds the radius of a thin wire to 1%', () => {
    const points = Array.from({ length: 9 }, (_, k) => [125 * k, 100 * sin((k * PI) / 2), 50 * cos(1.2 * k)]);
    const start = made({ command: 'drawCurve', by: 'through', points, name: 'R' });
    const { patches } = after(start, circle('P', 0.5), sweep({ square: true }));
    const rail = start.curves.map(netOf);
    for (const point of samplesOf(patches).filter((_, at) => at % 101 === 0))
      expectClose(distanceToCurves(point, rail), 0.5, 0.005);
  });

  it('is not deceived by whole turns between its samples', () => {
    const document = quiet(
      helix({ radius: 10, height: 40, turns: 8 }),
      circle('P', 1),
      sweep({ square: true, caps: true }),
    );
    expectClose(volumeOf(document) / (PI * hypot(160 * PI, 40)), 1, 5e-3);
  });

  it.each([0.05, 1e-3, 1e-6])('can be asked for: %d', (tolerance) => {
    const steps = [circle('R', 25), circle('P', 3, [25, 0, 0], 'xz')];
    const error = worst(quiet(...steps, sweep({ tolerance })), ([x, y, z]) => hypot(hypot(x, y) - 25, z) - 3);
    expect(error).toBeLessThan(tolerance);
    expect(error).toBeGreaterThan(tolerance / 100);
  });

  it('warns with the place where it falls short', () => {
    const rail = polyline('R', [
      [0, 0, 0],
      [0, 0, 50],
      [0.03, 0, 100],
    ]);
    expect(outcomeOf(rail, circle('P', 5), sweep({ twist: 10, tolerance: 1e-7 })).warnings[0]).toMatch(
      /strays by .* near \(.*, 50\)/,
    );
  });
});

describe('two rails', () => {
  const arch = arc('P', [0, -2, 0], [0, 0, 2], [0, 2, 0]);
  const parting = [line('R', [0, -2, 0], [30, -5, 0]), line('S', [30, 5, 0], [0, 2, 0])];

  it.each([{ secondRail: 'S' }, { rail: ['R', 'S'] }])('grow the profile as they part (%o)', (rails) => {
    const document = quiet(...parting, arch, sweep(rails));
    expect(worst(document, ([x, y, z]) => hypot(y, z) - 2 - x / 10)).toBeLessThan(1e-9);
    expectClose(Math.max(...samplesOf(document.patches).map(([x]) => x)), 30, 1e-9);
  });

  it('can keep its height', () => {
    const document = quiet(...parting, arch, sweep({ secondRail: 'S', keepHeight: true }));
    expect(worst(document, ([x, y, z]) => hypot(y / (2 + x / 10), z / 2) - 1)).toBeLessThan(1e-9);
  });

  it('may meet at both ends', () => {
    const sides = [arc('R', [-9, 0, 0], [0, -9, 0], [9, 0, 0]), arc('S', [-9, 0, 0], [0, 9, 0], [9, 0, 0])];
    const document = quiet(...sides, circle('P', 9, [0, 0, 0], 'yz'), sweep({ secondRail: 'S', caps: true }));
    expect(worst(document, (point) => hypot(...point) - 9)).toBeLessThan(0.01);
    expectSolid(document, 972 * PI, { genus: 0 });
  });

  it('may be closed, and start anywhere', () => {
    const turned = { command: 'rotate', curve: 'S', axis: [1, 1, 0], angle: 180 };
    const document = quiet(
      circle('R', 20),
      circle('S', 26),
      turned,
      circle('P', 3, [0, -23, 0], 'yz'),
      sweep({ secondRail: 'S' }),
    );
    expect(worst(document, ([x, y, z]) => hypot(hypot(x, y) - 23, z) - 3)).toBeLessThan(0.01);
    expectSolid(document, 414 * PI * PI, { genus: 1 });
  });

  it('meet corner to corner', () => {
    const rails = [polygon('R', box(0, 0, 40, 30)), polygon('S', box(4, 4, 36, 26))];
    const document = quiet(
      ...rails,
      polygon('P', box(0, 0, 4, 2), 'yz', [20, 0, 0]),
      sweep({ secondRail: 'S', keepHeight: true }),
    );
    expectSolid(document, 992, { genus: 1 });
  });

  it('pass through profiles that lean', () => {
    const rails = [line('R', [0, 0, 0], [30, 0, 0]), line('S', [0, 8, 0], [30, 8, 0])];
    const profiles = [
      line('A', [0, 0, 0], [0, 8, 0]),
      arc('B', [12, 0, 0], [15, 4, 5], [18, 8, 0]),
      line('C', [30, 8, 0], [30, 0, 0]),
    ];
    const document = quiet(...rails, ...profiles, sweep({ curve: ['A', 'B', 'C'], secondRail: 'S' }));
    const onArc = samplesOf(document.patches).filter(
      ([x, y]) => abs(4 * (x - 12) - 3 * y) < 1e-6 && y > 1 && y < 7,
    );
    expect(onArc.length).toBeGreaterThan(5);
    for (const [x, y, z] of onArc) expectClose(hypot(x - 15, y - 4, z), 5, 1e-6);
  });

  it('say where a profile misses them, and where one rail has a gap', () => {
    const start = [...parting, arc('P', [0, -2, 0], [0, 0, 2], [0, 2 * SQRT1_2, 2 * SQRT1_2])];
    expect(outcomeOf(...start, sweep({ secondRail: 'S' })).warnings[0]).toContain(
      'misses a rail by 1.53 at (0, 2, 0)',
    );
    expect(() => made(...start, sweep({ rail: ['R', 'S'] }))).toThrow('a gap of 4 at (0, -2, 0)');
  });

  it('are found in a selection, and a hole is no rail', () => {
    const rolesIn = (document) =>
      sweepNeeds.argumentsFor(selectionOf({ shapes: document.curves.map(({ id }) => id) }), document);
    const two = made(arch, ...parting);
    expect(after(two, { command: 'sweep', ...rolesIn(two) }).patches).toEqual(
      after(two, sweep({ secondRail: 'S' })).patches,
    );
    const pipe = made(circle('P', 4), circle('H', 3), line('R', [0, 0, 0], [0, 0, 20]));
    expectClose(totalVolume(after(pipe, { command: 'sweep', ...rolesIn(pipe), caps: true })), 140 * PI, 1e-6);
  });
});
