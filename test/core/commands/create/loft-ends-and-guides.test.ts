import { describe, expect, it } from 'vitest';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { seamReport } from '../../../../core/joins/report/seam-report.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { trimsOfFace } from '../../../../core/model/trims.ts';
import { trimTarget } from '../../../../core/commands/framework/trim-targets.ts';
import { expectClose } from '../../../support/close.ts';
import { SOUND } from '../../../support/crossing-check.ts';
import { circles, judged, linesOf, lofted } from '../../../support/lofts.ts';
import { after, made, volumeOf, worstSeam } from '../../../support/modelling.ts';
import { freed, shapesOfObject } from '../../../support/objects.ts';
import { outcomeOf, expectThrough, expectVolume } from '../../../support/loft-checks.ts';

const { PI, hypot, abs } = Math;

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
