import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { allShapes } from '../../../core/model/document.ts';
import { boundsOfShapes, modelArea } from '../../../core/model/measures.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expectClose } from '../../support/close.ts';
import { readText } from '../../support/files.ts';
import { igesText, line, outline, rectangle, square } from '../../support/iges.ts';

const { PI, SQRT2, hypot } = Math;
const read = (entities, options) => readText('a.igs', igesText(entities, options));
const areaOf = (entities) => modelArea(read(entities).document);
const boxOf = ({ document }) => Object.values(boundsOfShapes(allShapes(document))).flat();
const samplesOf = ({ document }) =>
  allShapes(document).flatMap((shape) => [0, 0.3, 0.8].map((t) => evaluate(netOf(shape), t, 0.4)));

const Z_AXIS = line([0, 0, 0], [0, 0, 1]);
const Y_AXIS = line([0, 0, 0], [0, 1, 0]);
const circle = (z, radius) => ({ type: 100, data: [z, 0, 0, radius, 0, radius, 0] });
const matrix = (data, rest) => ({ type: 124, data, ...rest });
/** A half circle from (0, −1) to (0, 1), turned about Y: u is its angle from 3π/2, and v the turn. */
const SPHERE = [
  Y_AXIS,
  { type: 100, data: [0, 0, 0, 0, -1, 0, 1] },
  { type: 120, data: [1, 3, 0, 6.28318530718] },
];

describe('curves', () => {
  it('an arc runs counter-clockwise, and a circle is closed and smooth', () => {
    const arc = read([{ type: 100, data: [5, 1, 1, 1, 3, 3, 1] }]);
    expectClose(boxOf(arc), [-1, -1, 5, 3, 3, 5], 1e-8);
    expect(arc.document.curves).toHaveLength(3);
    for (const [x, y] of samplesOf(arc)) expect(hypot(x - 1, y - 1)).toBeCloseTo(2, 14);
    const { joins } = read([circle(0, 1)]).document;
    expect(joins.map(({ continuity }) => continuity)).toEqual(Array(4).fill('C1'));
  });

  it.each([
    ['ellipse', 1, [5, 6, 5, 0, 0, -8], [SQRT2, -SQRT2, -SQRT2, SQRT2]],
    ['hyperbola', 2, [1, 0, -1, 0, 0, -9], [5, -4, 5, 4]],
    ['parabola', 3, [1, 0, 0, 0, -1, 0], [-1, 1, 2, 4]],
  ])('a conic arc lies on its %s', (_, form, [a, b, c, d, e, f], ends) => {
    const reading = read([{ type: 104, form, data: [a, b, c, d, e, f, 0, ends] }]);
    const { curves } = reading.document;
    expectClose([...curves[0].points.slice(0, 2), ...curves.at(-1).points.slice(-3, -1)], ends, 1e-14);
    for (const [x, y] of samplesOf(reading))
      expect(a * x * x + b * x * y + c * y * y + d * x + e * y + f).toBeCloseTo(0, 12);
  });

  it('cubic splines are read from their powers', () => {
    const [curve] = read([
      { type: 112, data: [3, 2, 3, 1, [1, 3], [0, 1, 0, 0], [0, 0, 1, 0], [5, 0, 0, 1]] },
    ]).document.curves;
    expectClose(evaluate(netOf(curve), 0.75), [1.5, 2.25, 5 + 1.5 ** 3], 1e-14);
    const powers = (at) => Array.from({ length: 16 }, (_, k) => Number(k === at));
    const [patch] = read([{ type: 114, data: [6, 1, 1, 1, [0, 2], [0, 3], powers(1), powers(4), powers(6)] }])
      .document.patches;
    expectClose(evaluate(netOf(patch), 0.25, 0.5), [0.5, 1.5, 0.25 * 1.5], 1e-14);
  });
});

describe('surfaces', () => {
  it('a revolved half circle is a sphere, joined all round and with its poles held', () => {
    const reading = read(SPHERE);
    const { curves, joins, poles } = reading.document;
    expect(modelArea(reading.document)).toBeCloseTo(4 * PI, 9);
    for (const point of samplesOf(reading)) expect(hypot(...point)).toBeCloseTo(1, 14);
    expect([curves.length, joins.length, poles.length, reading.warnings]).toEqual([0, 12, 8, []]);
  });

  it('a revolution starts at its start angle', () => {
    const quarter = read([Z_AXIS, line([1, 0, 0], [1, 0, 2]), { type: 120, data: [1, 3, PI / 2, PI] }]);
    expectClose(boxOf(quarter), [-1, 0, 0, 0, 1, 2], 1e-8);
  });

  it.each([0, 1])('a ruled surface of form %i between circles is an exact cone', (form) => {
    const { document, warnings } = read([
      circle(0, 4),
      circle(4, 1),
      { type: 118, form, data: [1, 3, 0, 0] },
    ]);
    expect([modelArea(document), warnings]).toEqual([expect.closeTo(25 * PI, 8), []]);
  });

  it('a ruled surface can reverse its second rail, and says when it is not exact', () => {
    const rails = [line([0, 0, 0], [3, 0, 0]), line([3, 2, 0], [0, 2, 0])];
    expect(areaOf([...rails, { type: 118, form: 1, data: [1, 3, 1, 0] }])).toBeCloseTo(6, 12);
    const { warnings } = read([rails[0], circle(2, 1), { type: 118, form: 1, data: [1, 3, 0, 0] }]);
    expect(warnings).toEqual([expect.stringMatching(/^Approximated 1 ruled surface/)]);
  });

  it('a tabulated cylinder ends at its given point', () => {
    expect(areaOf([circle(0, 2), { type: 122, data: [1, 2, 0, 5] }])).toBeCloseTo(20 * PI, 8);
  });
});

describe('trims', () => {
  const onSquare = (curve, domain) => ({
    type: 142,
    data: [0, 1, domain ? curve : 0, domain ? 0 : curve, 1],
  });
  const ELL = outline([0, 0], [3, 0], [3, 1], [1, 1], [1, 4], [0, 4]);

  describe.each([true, false])('given in the domain: %s', (domain) => {
    it.each([
      ['the rim', rectangle(0, 0, 4, 4), 16],
      ['a rectangle inside', rectangle(1, 0.5, 3, 2), 3],
      ['an L', ELL, 6],
      ['a corner', rectangle(0, 0, 1, 1), 1],
    ])('%s is honoured', (_, loop, area) => {
      const { document, warnings } = read([
        square(),
        loop,
        onSquare(3, domain),
        { type: 144, data: [1, 1, 0, 5] },
      ]);
      expect([modelArea(document), document.curves, warnings]).toEqual([expect.closeTo(area, 9), [], []]);
    });

    it('a hole is cut, and the rest stays joined', () => {
      const { document } = read([
        square(),
        rectangle(1, 1, 2, 3),
        onSquare(3, domain),
        { type: 144, data: [1, 0, 1, 0, 5] },
      ]);
      expect([modelArea(document), document.patches.length, document.joins.length]).toEqual([
        expect.closeTo(14, 9),
        8,
        8,
      ]);
    });

    it.each([
      [outline([0, 0], [4, 0], [0, 4]), 8],
      [{ type: 100, data: [0, 2, 2, 3, 2, 3, 2] }, PI],
    ])('any other makes a trimmed face (%#)', (loop, area) => {
      const { document, warnings } = read([
        square(),
        loop,
        onSquare(3, domain),
        { type: 144, data: [1, 1, 0, 5] },
      ]);
      expect([modelArea(document), document.bodies.length, warnings]).toEqual([
        expect.closeTo(area, 9),
        1,
        [],
      ]);
    });
  });

  it('are read from a bounded surface', () => {
    expect(
      areaOf([
        square(),
        ELL,
        { type: 141, data: [1, 0, 1, 1, 3, 1, 1, 3] },
        { type: 143, data: [1, 1, 1, 5] },
      ]),
    ).toBeCloseTo(6, 12);
  });

  it('go by the angles of an arc and of a revolution', () => {
    const zone = rectangle(2 * PI - 0.2, 0.5, 2 * PI + 0.7, 2.5);
    const area = areaOf([
      ...SPHERE,
      zone,
      { type: 142, data: [0, 5, 7, 0, 1] },
      { type: 144, data: [5, 1, 0, 9] },
    ]);
    expect(area).toBeCloseTo(2 * (Math.sin(0.7) + Math.sin(0.2)), 9);
  });

  it('bound an endless cylinder in a solid, whose face turns as its shell says', () => {
    const solid = (agrees) => [
      { type: 116, data: [0, 0, 0] },
      { type: 123, data: [0, 0, 1] },
      { type: 192, data: [1, 3, 2] },
      circle(1, 2),
      circle(4, 2),
      { type: 504, form: 1, data: [2, [7, 0, 1, 0, 1], [9, 0, 2, 0, 2]] },
      { type: 508, form: 1, data: [1, 0, 11, 1, 1, 0] },
      { type: 508, form: 1, data: [1, 0, 11, 2, 0, 0] },
      { type: 510, form: 1, data: [5, 2, 0, 13, 15] },
      { type: 514, form: 1, data: [1, 17, agrees] },
      { type: 186, data: [19, 1, 0], label: 'Tube', color: 2 },
    ];
    for (const agrees of [1, 0]) {
      const { document, warnings } = read(solid(agrees));
      const net = netOf(document.patches[0]);
      const [here, inU, inV] = [
        [0, 0],
        [1, 0],
        [0, 1],
      ].map(([u, v]) => evaluate(net, u, v));
      const outward = (inU[2] - here[2]) * (here[1] * inV[0] - here[0] * inV[1]);
      expect([modelArea(document), outward > 0, warnings]).toEqual([
        expect.closeTo(12 * PI, 8),
        agrees === 1,
        [],
      ]);
      expect([document.groups[0].name, document.patches[0].color]).toEqual(['Tube', '#ff0000']);
    }
  });

  it('keep the side of a seam on which they lie, though it is the larger or the smaller', () => {
    for (const [y, share] of [
      [1, 0.25],
      [-1, 0.75],
    ]) {
      const section = (transform) => ({ type: 100, data: [0, 3, 0, 4, 0, 4, 0], transform });
      const area = areaOf([
        { type: 116, data: [0, 0, 0] },
        { type: 123, data: [0, 0, 1] },
        { type: 123, data: [1, 0, 0] },
        { type: 198, form: 1, data: [1, 3, 3, 1, 5] },
        matrix([1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]),
        matrix([0, 0, y, 0, y, 0, 0, 0, 0, 1, 0, 0]),
        section(9),
        section(11),
        { type: 100, data: [0, 0, 0, 4, 0, 0, 4 * y] },
        { type: 102, data: [4, 13, 17, 15, 17] },
        { type: 142, data: [0, 7, 0, 19, 2] },
        { type: 144, data: [7, 1, 0, 21] },
      ]);
      expect(area).toBeCloseTo(share * 12 * PI ** 2, 7);
    }
  });

  it('bound a plane', () => {
    const plane = { type: 108, data: [0, 0, 2, 0, 0, 0, 0, 0, 0] };
    expect(areaOf([plane, ELL, onSquare(3, false), { type: 144, data: [1, 1, 0, 5] }])).toBeCloseTo(6, 9);
  });
});
