import { describe, expect, it } from 'vitest';
import { arcLength } from '../../../../core/bezier/arc-length.ts';
import { curveDerivatives } from '../../../../core/bezier/derivatives.ts';
import { edgeCurve, edgesOf } from '../../../../core/bezier/edges.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { angleBetween, distance } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, distanceToCurves, made, samplesOf, volumeOf } from '../../../support/modelling.ts';
import { expectSameNets, objectNamed, shapesOfObject } from '../../../support/objects.ts';

const { PI, abs, cos, hypot, max, sin, sqrt, tan } = Math;
const lengthOf = ({ curves }) => curves.reduce((sum, curve) => sum + arcLength(netOf(curve)), 0);
const live = (name, step) => ({ ...step, name, live: true });
const prism = (outline) =>
  made(live('Outline', outline), { command: 'extrude', curve: 'Outline', by: [0, 0, 2], caps: true });

describe('a rectangle', () => {
  const rectangle = { command: 'addRectangle', size: [8, 4], center: [1, 2, 3] };

  it.each([
    [0, 4],
    [1.5, 8],
    [2, 6],
  ])('with corners of radius %d has its outline, length and area, in %d pieces', (cornerRadius, count) => {
    const document = prism({ ...rectangle, cornerRadius });
    expect(document.curves).toHaveLength(count);
    for (const [x, y] of cornerRadius > 0 ? samplesOf(document.curves) : []) {
      const beyond = [abs(x - 1) - 4, abs(y - 2) - 2].map((each) => max(0, each + cornerRadius));
      expectClose([hypot(...beyond)], [cornerRadius], 1e-14);
    }
    expectClose(
      [lengthOf(document), volumeOf(document)],
      [24 - (8 - 2 * PI) * cornerRadius, 2 * (32 - (4 - PI) * cornerRadius ** 2)],
      1e-9,
    );
  });

  it('refuses corners that overlap, and says how large they can be', () => {
    expect(() => made({ ...rectangle, cornerRadius: 2.01 })).toThrow('at most 2,');
  });

  it('keeps the opposite side when one is dragged, and its sides when the corners are made sharp', () => {
    const start = made(live('R', { ...rectangle, cornerRadius: 1, plane: 'xz' }));
    const edited = after(
      start,
      { command: 'moveHandle', object: 'R', handle: 'height', by: [0, 0, 2] },
      { command: 'moveHandle', object: 'R', handle: 'cornerRadius', by: [-5, 0, 5] },
    );
    expect(edited.objects[0].arguments).toMatchObject({ size: [8, 6], center: [1, 2, 4], cornerRadius: 0 });
    expect(edited.curves.map(({ id }) => id)).toEqual([0, 2, 4, 6].map((at) => start.curves[at].id));
  });
});

describe('a polygon', () => {
  it.each([3, 4, 7])('of %d sides has its area, measured to corners or sides, sharp or rounded', (sides) => {
    const area = (options) =>
      volumeOf(prism({ command: 'addPolygon', sides, radius: 5, angle: 17, ...options })) / 2;
    const aroundUnitCircle = sides * tan(PI / sides);
    expectClose(
      [
        area({}),
        area({ to: 'sides' }),
        area({ to: 'sides', cornerRadius: 2 }),
        area({ to: 'sides', cornerRadius: 5 }),
      ],
      [12.5 * sides * sin((2 * PI) / sides), 25 * aroundUnitCircle, 21 * aroundUnitCircle + 4 * PI, 25 * PI],
      1e-8,
    );
  });

  it('lofts to a frustum, and a rectangle lofts to a rounded one', () => {
    const lofted = (...sections) =>
      made(...sections.map((step, at) => live(`S${at}`, { ...step, center: [0, 0, 3 * at] })), {
        command: 'loft',
        curve: ['S0', 'S1'],
        caps: true,
      });
    const hexagons = lofted({ command: 'addPolygon', radius: 2 }, { command: 'addPolygon', radius: 1 });
    const slots = lofted(
      ...[2, 1].map((k) => ({ command: 'addRectangle', size: [4 * k, 3 * k], cornerRadius: k })),
    );
    expectClose([volumeOf(hexagons), volumeOf(slots)], [7 * 1.5 * sqrt(3), 7 * (8 + PI)], 1e-8);
  });
});

describe('a helix', () => {
  /** The farthest that it is from the true helix at the same parameter, which bounds its deviation. */
  function deviation(step) {
    const { radius, topRadius = radius, turns, height = step.pitch * turns, angle = 0, hand } = step;
    const { curves } = made({ command: 'addHelix', base: [1, 2, 3], live: true, ...step });
    const gaps = curves.flatMap((curve, at) =>
      [0, 0.2, 0.5, 0.7, 1].map((t) => {
        const share = (at + t) / curves.length;
        const turned = (angle * PI) / 180 + (hand === 'left' ? -2 : 2) * PI * turns * share;
        const reach = radius + (topRadius - radius) * share;
        return distance(evaluate(netOf(curve), t), [
          1 + reach * cos(turned),
          2 + reach * sin(turned),
          3 + height * share,
        ]);
      }),
    );
    return max(...gaps) / max(radius, topRadius);
  }

  it.each([
    [{ radius: 10, height: 30, turns: 3 }, 4e-6],
    [{ radius: 0.2, pitch: 50, turns: 2.37, hand: 'left', angle: 40 }, 4e-6],
    [{ radius: 10, topRadius: 0, height: 5, turns: 0.25 }, 3e-5],
    [{ radius: 1, topRadius: 20, height: 0, turns: 4.5, hand: 'left' }, 3e-5],
  ])('%j strays by less than %d of its radius', (step, bound) => {
    expect(deviation(step)).toBeLessThan(bound);
  });

  it('is joined C3', () => {
    const { joins } = made({ command: 'addHelix', radius: 3, topRadius: 1, height: 4, turns: 1 });
    expect(joins.map(({ continuity }) => continuity)).toEqual(['C3', 'C3', 'C3']);
  });

  it('has a height or a pitch, and more turns when it is dragged taller at one pitch', () => {
    const helix = live('H', { command: 'addHelix', radius: 3, height: 10 });
    const pitched = made(
      helix,
      { command: 'editObject', object: 'H', set: { pitch: 4 } },
      { command: 'moveHandle', object: 'H', handle: 'height', to: [0, 0, 10] },
    );
    expect(pitched.objects[0].arguments).toMatchObject({ pitch: 4, turns: 2.5 });
    const { arguments: cleared } = after(pitched, {
      command: 'editObject',
      object: 'H',
      set: { pitch: null },
    }).objects[0];
    expect([cleared.height, cleared.pitch]).toEqual([10, undefined]);
    expect(() => made({ ...helix, pitch: 1 })).toThrow('either "height" or "pitch"');
    expect(() => made({ ...helix, height: 0 })).toThrow('run over itself');
  });

  it('carries a swept wire, and is extruded and lofted into the surfaces that it spans', () => {
    const helix = { command: 'addHelix', radius: 10, pitch: 6, turns: 1.5 };
    const start = made(
      live('H', helix),
      live('Inner', { ...helix, radius: 4 }),
      live('Wire', { command: 'addPolygon', radius: 1 }),
    );
    const spring = after(start, { command: 'sweep', curve: 'Wire', rail: 'H', square: true, caps: true });
    expectClose([volumeOf(spring) / (1.5 * sqrt(3) * 1.5 * hypot(20 * PI, 6))], [1], 2e-3);
    const wall = after(start, { command: 'extrude', curve: 'H', by: [0, 0, 2] });
    for (const [x, y] of samplesOf(wall.patches)) expectClose([hypot(x, y)], [10], 4e-5);
    const ramp = after(start, { command: 'loft', curve: ['H', 'Inner'] });
    for (const [x, y, z] of samplesOf(ramp.patches))
      expectClose([x / hypot(x, y), y / hypot(x, y)], [cos((PI * z) / 3), sin((PI * z) / 3)], 4e-6);
  });
});

describe("a drawn curve's points", () => {
  const points = [
    [10, 0, 0],
    [30, 0, 5],
    [35, 0, 20],
    [20, 0, 35],
    [22, 0, 50],
    [8, 0, 40],
  ];
  const curve = (options) => live('C', { command: 'drawCurve', points, ...options });
  const recipeOf = (document) => objectNamed(document, 'C').arguments;

  /** The points at which the tangent jumps. */
  function kinksOf({ curves }, closed) {
    const tangent = (at, t) => curveDerivatives(netOf(curves.at(at)), t, 1)[1];
    return curves.flatMap((piece, at) => {
      if (at === 0 && !closed) return [];
      expect(curves.at(at - 1).points.slice(-3)).toEqual(
        piece.points.slice(0, 3).map((each) => expect.closeTo(each, 12)),
      );
      return angleBetween(tangent(at - 1, 1), tangent(at, 0)) > 1e-9 ? [piece.points.slice(0, 3)] : [];
    });
  }

  for (const by of ['control', 'through'])
    for (const closed of [false, true])
      it(`are corners just where they are told to be: ${by}, ${closed ? 'closed' : 'open'}`, () => {
        for (const degree of [3, 5])
          for (const corners of [[], [2], [4, 1], [2, 3]]) {
            const document = made(curve({ by, closed, degree, corners }));
            expect(kinksOf(document, closed)).toEqual(corners.toSorted().map((at) => points[at]));
            if (by === 'through')
              expect(document.curves.map((piece) => piece.points.slice(0, 3))).toEqual(
                points.slice(0, closed ? 6 : 5),
              );
          }
      });

  it('keep their expressions and corners through edits, and the surface follows', () => {
    const variable = { command: 'setVariable', name: 'waist', value: 20 };
    const revolve = live('Vase', { command: 'revolve', curve: 'C' });
    const edited = made(
      variable,
      curve({ points: points.with(3, ['waist', 0, 35]) }),
      revolve,
      { command: 'setCorner', object: 'C', handle: [2, 3] },
      { command: 'insertPoint', object: 'C', at: 1 },
      { command: 'insertPoint', object: 'C', at: 0, point: ['waist/4', 0, 0] },
      { command: 'insertPoint', object: 'C', at: 8 },
      { command: 'delete', handles: [1, 4].map((handle) => ({ object: 'C', handle })) },
      { ...variable, value: 16 },
    );
    const expected = {
      points: [
        ['waist/4', 0, 0],
        [20, 0, 2.5],
        points[1],
        ['waist', 0, 35],
        points[4],
        points[5],
        [-6, 0, 30],
      ],
      corners: [3],
    };
    expect(recipeOf(edited)).toMatchObject(expected);
    expectSameNets(
      shapesOfObject(edited, 'Vase'),
      shapesOfObject(made({ ...variable, value: 16 }, curve(expected), revolve), 'Vase'),
    );
    expect(kinksOf(after(edited, { command: 'setCorner', object: 'C', handle: 3, corner: false }))).toEqual(
      [],
    );
  });

  it('carry a loft and an extrusion along, through corners between pieces of different degrees', () => {
    const far = live('D', {
      command: 'drawCurve',
      points: points.map(([x, , z]) => [x, 30, z]),
      closed: true,
    });
    const edited = made(
      curve({ closed: true }),
      far,
      live('Loft', { command: 'loft', curve: ['C', 'D'] }),
      live('Wall', { command: 'extrude', curve: 'C', by: [0, -5, 0] }),
      { command: 'setCorner', object: 'C', handle: [0, 1, 3] },
      { command: 'insertPoint', object: 'C', at: 6, point: [0, 0, 20] },
    );
    for (const name of ['Loft', 'Wall']) {
      const edges = shapesOfObject(edited, name).flatMap((patch) =>
        edgesOf(patch).map((edge) => edgeCurve(netOf(patch), edge)),
      );
      for (const piece of shapesOfObject(edited, 'C'))
        expect(distanceToCurves(evaluate(netOf(piece), 0.4), edges)).toBeLessThan(1e-9);
    }
  });

  it('go in where the world has them, on a curve that was placed', () => {
    const placement = [
      [0, 1, 0, 5],
      [1, 0, 0, 0],
      [0, 0, 2, 0],
    ];
    const { document, selection } = runStep(made(curve({ by: 'through', placement })), {
      command: 'insertPoint',
      object: 'C',
      at: 2,
      point: [5, 40, 30],
    });
    expect([document.curves[2].points.slice(0, 3), selection.handles[0].index]).toEqual([[5, 40, 30], 2]);
  });

  it('of straight lines can be made smooth one by one', () => {
    const document = made(curve({ by: 'lines' }), {
      command: 'setCorner',
      object: 'C',
      handle: 2,
      corner: false,
    });
    expect(kinksOf(document)).toEqual([1, 3, 4].map((at) => points[at]));
  });

  it('are refused with the reason', () => {
    const start = made(
      curve({ closed: true }),
      live('L', { command: 'addLine', from: points[0], to: points[1] }),
    );
    const handles = (object, ...list) => list.map((handle) => ({ object, handle }));
    for (const [step, reason] of [
      [{ command: 'delete', handles: handles('C', 0, 1, 2, 3) }, 'A closed curve needs at least 3 points'],
      [{ command: 'delete', handles: handles('L', 0) }, '"L" cannot be deleted'],
      [{ command: 'insertPoint', object: 'C', at: 7 }, 'at most 6'],
      [{ command: 'insertPoint', object: 'L', at: 1 }, 'not a drawn curve'],
      [{ command: 'setCorner', object: 'C', handle: 6 }, 'no handle 6'],
      [curve({ corners: [6] }), 'numbered from 0 to 5'],
    ])
      expect(() => after(start, step)).toThrow(reason);
  });
});
