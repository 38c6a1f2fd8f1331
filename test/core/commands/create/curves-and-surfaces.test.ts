import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edgeCurve, edgesOf } from '../../../../core/bezier/edges.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { distance } from '../../../../core/math/vec3.ts';
import { modelArea } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, distanceToCurves, made, samplesOf, volumeOf, worstSeam } from '../../../support/modelling.ts';

const { PI, hypot, sqrt } = Math;
const everyCurve = (document) => [...document.curves.keys()];
const worstOf = (values) => Math.max(...values.map(Math.abs));
const patchJoins = ({ joins, patches }) => joins.filter(({ a }) => patches.some(({ id }) => id === a.shape));

/** How far the curves are from the edges of the patches. */
const offEdges = ({ patches, curves }) => {
  const edges = patches.flatMap((patch) => edgesOf(patch).map((edge) => edgeCurve(netOf(patch), edge)));
  return worstOf(
    curves.flatMap((curve) => [0.1, 0.6].map((t) => distanceToCurves(evaluate(netOf(curve), t), edges))),
  );
};

describe('curves', () => {
  const points = [
    [0, 0, 0],
    [1, 2, 0],
    [3, 3, 1],
    [4, 0, 0],
    [6, 1, 0],
    [7, 3, 2],
  ];

  it('by control points is the B-spline, joined C2', () => {
    const { curves, joins } = made({ command: 'drawCurve', points, closed: true });
    // An even cubic B-spline passes (P₀ + 4·P₁ + P₂) / 6 at each knot.
    expectClose(evaluate(netOf(curves[0]), 0), [7 / 6, 11 / 6, 1 / 6], 1e-15);
    expect(joins.map(({ continuity }) => continuity)).toEqual(Array(6).fill('C2'));
  });

  it('through points hits each, joined C4 when quintic', () => {
    const { curves, joins } = made({ command: 'drawCurve', points, by: 'through', degree: 5, closed: true });
    expect(curves.map((curve) => curve.points.slice(0, 3))).toEqual(points);
    expect(joins.map(({ continuity }) => continuity)).toEqual(Array(6).fill('C4'));
  });

  it('draws an exact arc through any three points', () => {
    fc.assert(
      fc.property(fc.integer({ min: 5, max: 340 }), fc.integer({ min: 5, max: 95 }), (degrees, percent) => {
        const on = (angle) => [2 + 3 * Math.cos((angle * PI) / 180), 1, 3 * Math.sin((angle * PI) / 180)];
        const { curves } = made({
          command: 'addArc',
          from: on(0),
          through: on((degrees * percent) / 100),
          to: on(degrees),
        });
        expectClose(worstOf(samplesOf(curves).map((point) => distance(point, [2, 1, 0]) - 3)), 0, 1e-10);
        expectClose(evaluate(netOf(curves[0]), 0.5), on(degrees / curves.length / 2), 1e-10);
      }),
    );
  });

  it('draws an exact ellipse, and a hyperbola for rho above a half', () => {
    const ellipse = made({ command: 'addCircle', radius: 3, secondRadius: 2, plane: 'yz' });
    expectClose(worstOf(samplesOf(ellipse.curves).map(([x, y, z]) => hypot(y / 3, z / 2) - 1 + x)), 0, 1e-15);
    const hyperbola = made({
      command: 'addConic',
      from: [0.5, 2, 0],
      to: [2, 0.5, 0],
      apex: [0.8, 0.8, 0],
      rho: 5 / 9,
    });
    expectClose(worstOf(samplesOf(hyperbola.curves).map(([x, y]) => x * y - 1)), 0, 1e-14);
  });
});

describe('primitives', () => {
  it.each([
    [{ command: 'addBox', size: [2, 3, 5], center: [1, 1, 1], degree: 2 }, 62, 30, 12],
    [{ command: 'addSphere', radius: 2, center: [1, 2, 3] }, 16 * PI, (32 * PI) / 3, 12],
    [{ command: 'addTorus', radius: 3, tube: 1 }, 12 * PI * PI, 6 * PI * PI, 32],
    [{ command: 'addCylinder', radius: 2, height: 5, base: [1, 0, 0] }, 28 * PI, 20 * PI, 20],
    [{ command: 'addCone', radius: 3, height: 4 }, 24 * PI, 12 * PI, 12],
  ])('%j is exact, faces out and is joined all round', (step, area, volume, seams) => {
    const document = made(step);
    expectClose([modelArea(document) / area, volumeOf(document) / volume], [1, 1], 1e-12);
    expect([document.joins.length, document.groups.length]).toEqual([seams, 1]);
  });

  it('keeps a sphere smooth and closed when a point is dragged', () => {
    const document = made(
      { command: 'addSphere', radius: 1 },
      { command: 'movePoint', patch: 0, point: [1, 1], by: [0.1, 0.2, -0.1] },
    );
    expect(worstSeam(document).gap).toBeLessThan(1e-12);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
  });
});

describe('extrude and revolve', () => {
  it('makes a solid of a closed curve, whichever way it is dragged', () => {
    for (const z of [5, -5]) {
      const document = made(
        { command: 'addCircle', radius: 2, name: 'c' },
        { command: 'extrude', curve: 'c', by: [1, 0, z], caps: true },
      );
      expectClose(volumeOf(document), 20 * PI, 1e-11);
    }
  });

  it.each([30, 100, -250, 360])("has the area that Pappus's rule gives for %d°", (angle) => {
    const document = made(
      { command: 'addLine', from: [1, 0, 0], to: [4, 0, 4] },
      { command: 'revolve', curve: 0, angle },
    );
    expectClose(modelArea(document), 5 * 2.5 * Math.abs((angle * PI) / 180), 1e-11);
    expectClose(
      worstOf(samplesOf(document.patches).map(([x, y, z]) => hypot(x, y) - 1 - 0.75 * z)),
      0,
      1e-14,
    );
    expect(patchJoins(document)).toHaveLength(document.patches.length - (angle === 360 ? 0 : 1));
  });

  it('closes a pole where the profile nearly meets a tilted axis', () => {
    const arc = { command: 'addArc', from: [1e-7, 0, 0], through: [2, 0, 0], to: [2, 2, 0] };
    const document = made(arc, { command: 'revolve', curve: everyCurve(made(arc)), axis: [1, 1, 0] });
    expectClose(volumeOf(document), (4 / 3) * PI * sqrt(2) ** 3, 1e-5);
    expect(document.poles).toHaveLength(8);
  });
});

describe('surfaces through curves', () => {
  const section = (x, width) => ({
    command: 'drawCurve',
    by: 'through',
    points: [
      [x, 0, 0],
      [x, 0.6 * width, 0.3],
      [x, width, 1],
      [x, width * 1.1, 2],
    ],
  });
  const turned = (step) => ({ ...step, points: [...step.points].reverse() });

  it('lofts the same surface from sections in any order and direction', () => {
    const sections = [section(0, 1), section(2, 2), section(5, 2.5), section(7, 1.5)];
    const lofted = (steps) =>
      after(made(...steps), { command: 'loft', curve: everyCurve(made(...steps)).reverse() });
    const tidy = lofted(sections);
    expect(offEdges(tidy)).toBeLessThan(1e-10);
    expect(new Set(patchJoins(tidy).map(({ continuity }) => continuity))).toEqual(new Set(['C2']));
    fc.assert(
      fc.property(
        fc.shuffledSubarray(sections, { minLength: 4 }),
        fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
        (order, turns) => {
          expectClose(
            modelArea(lofted(order.map((step, at) => (turns[at] ? turned(step) : step)))),
            modelArea(tidy),
            1e-9,
          );
        },
      ),
      { numRuns: 8 },
    );
  });

  it('does not twist between circles that start elsewhere and run the other way', () => {
    const circles = made(
      { command: 'addCircle', radius: 2, name: 'low' },
      { command: 'addCircle', radius: 2, center: [0, 0, 3], name: 'high' },
      { command: 'rotate', curve: 'high', angle: 180, axis: [1, 0.4, 0], center: [0, 0, 3] },
    );
    const document = after(circles, { command: 'ruled', curve: ['high', 'low'] });
    // A twist of 5° would already pull the waist in by this much.
    expect(worstOf(samplesOf(document.patches).map(([x, y]) => hypot(x, y) - 2))).toBeLessThan(2e-3);
    expect(offEdges(document)).toBeLessThan(1e-10);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
  });

  it('passes smoothly from an exact circle to a spline, and matches corners with corners', () => {
    const mixed = made(
      { command: 'addCircle', radius: 2, name: 'a' },
      {
        command: 'drawCurve',
        closed: true,
        points: [
          [3, 0, 4],
          [1, 3, 4],
          [-2, 2, 4],
          [-2, -2, 4],
          [1, -3, 4],
        ],
        name: 'b',
      },
      { command: 'loft', curve: ['a', 'b'] },
    );
    expect(offEdges(mixed)).toBeLessThan(1e-10);
    expect(worstSeam(mixed).angle).toBeLessThan(1e-6);

    const frustum = made(
      {
        command: 'drawCurve',
        by: 'lines',
        closed: true,
        points: [
          [2, 1, 0],
          [-2, 1, 0],
          [-2, -1, 0],
          [2, -1, 0],
        ],
        name: 'a',
      },
      {
        command: 'drawCurve',
        by: 'lines',
        closed: true,
        points: [
          [-1, -1, 3],
          [-1, 1, 3],
          [1, 1, 3],
          [1, -1, 3],
        ],
        name: 'b',
      },
      { command: 'loft', curve: ['a', 'b'], caps: true },
    );
    expectClose([frustum.patches.length, volumeOf(frustum)], [12, 18], 1e-12);
  });

  it('fills four sides, in any order and direction, with the Coons patch of its formula', () => {
    const sides = [
      {
        command: 'addNet',
        points: [
          [0, 0, 0],
          [1, 0, 2, 3],
          [2, 0, 0],
        ],
      },
      {
        command: 'addNet',
        points: [
          [2, 3, 1],
          [1, 3, -1, 0.5],
          [0, 3, 0],
        ],
      },
      {
        command: 'addNet',
        points: [
          [2, 0, 0],
          [3, 1, 1],
          [2, 2, 0],
          [2, 3, 1],
        ],
      },
      {
        command: 'addNet',
        points: [
          [0, 0, 0],
          [0, 3, 0],
        ],
      },
    ];
    const { curves, patches } = after(made(...sides), { command: 'coons', curve: [0, 1, 2, 3] });
    const [u, v] = [0.3, 0.6];
    const [b, t, r, l] = [u, 1 - u, v, v].map((at, side) => evaluate(netOf(curves[side]), at));
    const corners = [2 * u, 3 * v, u * v];
    const expected = [0, 1, 2].map(
      (axis) => (1 - v) * b[axis] + v * t[axis] + (1 - u) * l[axis] + u * r[axis] - corners[axis],
    );
    expectClose(
      Math.min(...[u, 1 - u].map((at) => distance(evaluate(netOf(patches[0]), at, v), expected))),
      0,
      1e-14,
    );
  });

  it('fills three sides, of which one is a chain', () => {
    const outline = made(
      { command: 'addArc', from: [0, 0, 0], through: [2, -1, 1], to: [4, 0, 0] },
      {
        command: 'drawCurve',
        by: 'through',
        points: [
          [2, 5, 1],
          [2.5, 3, 2],
          [3.5, 2, 0],
          [4, 0, 0],
        ],
      },
      { command: 'addLine', from: [0, 0, 0], to: [2, 5, 1] },
    );
    const document = after(outline, { command: 'coons', curve: everyCurve(outline) });
    expect(offEdges(document)).toBeLessThan(1e-10);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
    expect(() => after(outline, { command: 'coons', curve: [0, 3] })).toThrow('separate parts');
  });
});

describe('sweep', () => {
  it('makes a torus of a circle on a circle, within what it reports', () => {
    const document = made(
      { command: 'addCircle', radius: 5, name: 'rail' },
      { command: 'addCircle', radius: 1, center: [0, 5, 0], plane: 'yz', name: 'profile' },
      { command: 'sweep', curve: 'profile', rail: 'rail' },
    );
    expect(
      worstOf(samplesOf(document.patches).map(([x, y, z]) => hypot(hypot(x, y) - 5, z) - 1)),
    ).toBeLessThan(2e-4 * 17);
    expectClose(volumeOf(document) / (10 * PI * PI), 1, 1e-3);
    expect(patchJoins(document)).toHaveLength(2 * document.patches.length);
  });

  it('grows the profile on the way, and stands it on the rail when asked', () => {
    const document = made(
      { command: 'addLine', from: [9, 0, 0], to: [9, 6, 0], name: 'rail' },
      { command: 'addCircle', radius: 1, name: 'profile' },
      { command: 'sweep', curve: 'profile', rail: 'rail', scale: 3, square: true, caps: true },
    );
    expectClose(volumeOf(document), 2 * PI * (1 + 3 + 9), 1e-9);
  });

  it('blends profiles given in any order, and passes through each', () => {
    const document = made(
      { command: 'addCircle', radius: 0.5, center: [0, 4, 0], plane: 'yz', name: 'end' },
      {
        command: 'drawCurve',
        closed: true,
        points: [
          [5, 0, 1],
          [3, 0, 1],
          [3, 0, -1],
          [5, 0, -1],
        ],
        name: 'start',
      },
      { command: 'addArc', from: [4, 0, 0], through: [sqrt(8), sqrt(8), 0], to: [0, 4, 0], name: 'rail' },
      { command: 'sweep', curve: ['end', 'start'], rail: 'rail' },
    );
    expect(offEdges({ ...document, curves: document.curves.slice(0, 8) })).toBeLessThan(1e-9);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
  });
});
