import { describe, expect, it } from 'vitest';
import { modelArea } from '../../../../core/model/measures.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';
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

const { PI } = Math;
const extrude = (curve, more = {}) => ({
  command: 'extrude',
  curve,
  by: [0, 0, 4],
  caps: true,
  name: 'E',
  ...more,
});
// Its area is 72, and its middle lies outside it.
const CHANNEL = [
  [0, 0],
  [12, 0],
  [12, 14],
  [10, 14],
  [10, 2],
  [2, 2],
  [2, 14],
  [0, 14],
];

describe('caps', () => {
  it.each([
    [CHANNEL, 4],
    [CHANNEL, -4],
    [CHANNEL.toReversed(), 4],
    [CHANNEL.toReversed(), -4],
  ])('are trimmed planes on an outline that a fan cannot cover (%#)', (pairs, height) => {
    const document = made(polygon('C', pairs), extrude('C', { by: [1, 0, height] }));
    expect(document.bodies.map(({ faces }) => faces.length)).toEqual([10]);
    expectClose(totalVolume(document), 288, 1e-9);
    expectSolid(document, 288, { genus: 0 });
  });

  it('stay fans in a script where those cover, and are planes on a live object', () => {
    const fans = made(circle('C', 5), extrude('C'));
    expect([fans.patches.length, fans.bodies.length]).toEqual([12, 0]);
    const live = made(circle('C', 5), extrude('C', { live: true }));
    expect(live.bodies.map(({ faces, edges }) => [faces.length, edges.length])).toEqual([[3, 3]]);
    expectClose(modelArea(live), 90 * PI, 1e-7);
  });

  it('have a hole for each outline within, and an island within that', () => {
    const washer = made(circle('O', 10), circle('H', 5), extrude(['H', 'O']));
    expectClose(totalVolume(washer), 300 * PI, 1e-7);
    expectSolid(washer, 300 * PI, { genus: 1 });
    const plate = made(
      polygon('P', box(0, 0, 40, 20).toReversed()),
      circle('A', 8, [10, 10, 0]),
      polygon('B', box(25, 5, 35, 15)),
      circle('I', 4, [10, 10, 0]),
      extrude(['A', 'I', 'P', 'B']),
    );
    expectSolid(plate, 4 * (700 - 48 * PI), { shells: 2, genus: 2 });
  });

  it('tell a thin wall from a crossing', () => {
    const turned = { command: 'rotate', curve: 'H', axis: [0, 0, 1], angle: 17 };
    const thin = made(circle('O', 10), circle('H', 9.99), turned, extrude(['O', 'H']));
    expectClose(totalVolume(thin), 4 * PI * (100 - 9.99 ** 2), 1e-7);
    expect(made(circle('O', 10), circle('H', 5, [6, 0, 0]), extrude(['O', 'H'])).bodies).toEqual([]);
  });

  it('warn of outlines that overlap without making a hole', () => {
    const warningsFor = (center) =>
      outcomeOf(circle('O', 10), circle('H', 5, center), extrude(['O', 'H'])).warnings;
    for (const center of [
      [6, 0, 0],
      [0, 0, 1],
    ])
      expect(warningsFor(center)).toEqual([expect.stringContaining('solids overlap at (')]);
    for (const center of [
      [1, 0, 0],
      [15, 0, 0],
      [0, 0, 4],
    ])
      expect(warningsFor(center)).toEqual([]);
    const rings = [circle('A', 3, [10, 0, 0], 'xz'), circle('B', 3, [0, 13, 0], 'yz')];
    expect(outcomeOf(...rings, { command: 'revolve', curve: ['A', 'B'] }).warnings[0]).toContain(
      'solids overlap',
    );
  });

  it('take no solid that stands on another for a hole', () => {
    const document = made(circle('A', 10), circle('B', 5, [0, 0, 4]), extrude(['A', 'B']));
    expectClose(volumeOf(document), 500 * PI, 1e-7);
  });

  it('close an outline on a slant that is rounded to six digits', () => {
    const points = CHANNEL.map(([x, y]) =>
      [100 + x * Math.cos(0.7), y, 200 + x * Math.sin(0.7)].map((value) => Number(value.toPrecision(6))),
    );
    const document = made({ ...polyline('C', points), closed: true }, extrude('C'));
    expectSolid(document, 288 * Math.cos(0.7));
  });

  it('follow a hole that is moved, and keep their ids', () => {
    const live = (step) => ({ ...step, live: true });
    const start = made(live(circle('O', 10)), live(circle('H', 2)), live(extrude(['O', 'H'])));
    const edited = after(start, {
      command: 'editObject',
      object: 'H',
      set: { radius: 3, center: [4, 0, 0] },
    });
    expect(edited.patches.map(({ id }) => id)).toEqual(start.patches.map(({ id }) => id));
    expectSolid(edited, 364 * PI, { genus: 1 });
    const outside = after(edited, { command: 'editObject', object: 'H', set: { center: [20, 0, 0] } });
    expectSolid(outside, 436 * PI, { shells: 2, genus: 0 });
  });

  it('are refused where a hole touches the outline in a corner', () => {
    const steps = [
      polygon('O', box(0, 0, 9, 9)),
      polygon('H', [
        [0, 0],
        [5, 2],
        [2, 5],
      ]),
    ];
    expect(() => made(...steps, extrude(['O', 'H']))).toThrow('its outlines touch');
  });

  it('leave the wall of a hole facing inward without them too', () => {
    const document = made(circle('O', 10), circle('H', 5), extrude(['O', 'H'], { caps: false }));
    // The walls carry two thirds of the flux.
    expectClose(volumeOf(document), 200 * PI, 1e-7);
  });
});

describe('revolve', () => {
  const revolve = (curve, more = {}) => ({ command: 'revolve', curve, ...more });
  const upright = (name, radius, center) => circle(name, radius, center, 'xz');
  const ball = (radius) => (4 / 3) * PI * radius ** 3;
  const hollowRing = [polygon('P', box(10, 0, 20, 10), 'xz'), upright('H', 3, [15, 0, 5])];

  it.each([360, -360])('makes a cavity of a profile within another, by %d°', (angle) => {
    const document = made(...hollowRing, revolve(['H', 'P'], { angle }));
    expectClose(volumeOf(document), 30 * PI * (100 - 9 * PI), 1e-6);
    expectSolid(document, 6760, { shells: 2, tolerance: 0.05 });
  });

  it('finds the cavity on the other side of the axis too', () => {
    const document = made(hollowRing[0], upright('H', 3, [-15, 0, 5]), revolve(['P', 'H']));
    expectClose(volumeOf(document), 30 * PI * (100 - 9 * PI), 1e-6);
  });

  it.each([
    ['a circle', [upright('P', 10)], 360, ball(10)],
    ['a circle, by half a turn', [upright('P', 10)], -180, ball(10)],
    [
      'a circle that breaks elsewhere',
      [upright('P', 10), { command: 'rotate', curve: 'P', axis: [0, 1, 0], angle: 20 }],
      270,
      ball(10),
    ],
    ['a rectangle', [polygon('P', box(-5, 0, 5, 8), 'xz')], 360, 200 * PI],
    [
      'a rounded one',
      [
        polygon(
          'P',
          [
            [-5, 0],
            [5.00001, 0],
            [0.00001, 9],
          ],
          'xz',
        ),
      ],
      360,
      75 * PI,
    ],
    ['two circles about one middle', [upright('P', 10), upright('Q', 8)], 360, ball(10) - ball(8)],
    ['a circle on each side', [upright('P', 2, [9, 0, 0]), upright('Q', 2, [-9, 0, 0])], 360, 72 * PI * PI],
  ])('makes once what is symmetric about the axis: %s', (_, steps, angle, volume) => {
    const { document, warnings } = outcomeOf(
      ...steps,
      revolve(
        steps.flatMap(({ name }) => name ?? []),
        { angle },
      ),
    );
    expect(warnings).toEqual([]);
    expectClose(volumeOf(document) / volume, 1, 1e-5);
    expectSolid(document, volume, { tolerance: 0.02 });
  });

  it('makes a bowl once of an arc across the axis', () => {
    const document = made(arc('P', [-5, 0, 0], [0, 0, -5], [5, 0, 0]), revolve('P'));
    expectClose(modelArea(document), 50 * PI, 1e-7);
  });

  it('says where any other profile crosses the axis, but not where one touches it', () => {
    expect(outcomeOf(upright('P', 10, [5, 0, 0]), revolve('P')).warnings).toEqual([
      expect.stringMatching(/crosses the axis at \(0, 0, -?8\.66\)/),
    ]);
    expect(outcomeOf(line('P', [-1, 0, 2], [9, 0, 2]), revolve('P')).warnings[0]).toContain('(0, 0, 2)');
    expect(outcomeOf(upright('P', 10, [10, 0, 0]), revolve('P')).warnings).toEqual([]);
  });

  const half = (name, radius) => arc(name, [0, 0, -radius], [radius, 0, 0], [0, 0, radius]);
  it.each([
    ['a ring with a hole', hollowRing, -100, 30 * PI * (100 - 9 * PI)],
    ['an arc that ends on the axis', [half('P', 10)], 90, ball(10)],
    ['half a turn', [polygon('P', box(0, 0, 5, 8), 'xz')], 180, 200 * PI],
    ['a hollow ball', [half('P', 10), half('Q', 8)], 250, ball(10) - ball(8)],
  ])('caps a part of a turn: %s', (_, steps, angle, whole) => {
    const document = made(
      ...steps,
      revolve(
        steps.map(({ name }) => name),
        { angle, caps: true },
      ),
    );
    expectClose(totalVolume(document) / whole, Math.abs(angle) / 360, 1e-8);
    expectSolid(document, (whole * Math.abs(angle)) / 360, { shells: 1 });
  });
});

it('warns of an outline that is extruded within its own plane', () => {
  const steps = (by) => [
    { command: 'addCircle', radius: 10, name: 'O' },
    { command: 'extrude', curve: 'O', by, caps: true },
  ];
  expect(outcomeOf(...steps([5, 0, 0])).warnings.join()).toContain('encloses nothing');
  expect(outcomeOf(...steps([5, 0, 0.1])).warnings).toEqual([]);
});
