import nurbs from 'nurbs';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { presentCoupling } from '../../../core/joins/make/touching.ts';
import { modelArea } from '../../../core/model/measures.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expectClose } from '../../support/close.ts';
import { readText, reloaded } from '../../support/files.ts';
import { seeded } from '../../support/random.ts';

const read = (text) => readText('a.obj', text);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const numbers = (count) => times(count, (at) => at + 1).join(' ');

const GRID = times(9, (at) => `v ${2 * (at % 3)} ${2 * Math.floor(at / 3)} 0\n`).join('');
const SHEET = `${GRID}cstype bezier\ndeg 2 2\nsurf 0 1 0 1 ${numbers(9)}\nparm u 0 1\nparm v 0 1\n`;

describe('B-splines', () => {
  it.each(times(12, (at) => at + 1))(
    'agree with another library on unclamped knots and a part of the domain (seed %i)',
    (seed) => {
      const random = seeded(seed);
      const degree = [1 + (seed % 5), 2 + (seed % 3)];
      const counts = degree.map((each) => each + 4);
      const knots = degree.map((each, axis) => {
        let knot = -2;
        return times(
          counts[axis] + each + 1,
          (at) => (knot += each > 1 && at === each + 2 ? 0 : 0.2 + random()),
        );
      });
      const ranges = knots.map((own, axis) => [own[degree[axis]] + 0.1, own[counts[axis]] - 0.15]);
      const points = times(counts[0], (i) => times(counts[1], (j) => [i + random(), j + random(), random()]));
      const weights = times(counts[0], () => times(counts[1], () => (seed % 2 ? 0.5 + random() : 1)));
      const { document } = read(
        [
          ...times(counts[1], (j) =>
            times(counts[0], (i) => `v ${points[i][j].join(' ')} ${weights[i][j]}`),
          ).flat(),
          `cstype rat bspline\ndeg ${degree.join(' ')}`,
          `surf ${ranges.flat().join(' ')} ${numbers(counts[0] * counts[1])}`,
          `parm u ${knots[0].join(' ')}\nparm v ${knots[1].join(' ')}\nend`,
        ].join('\n'),
      );
      const other = nurbs({ points, weights, knots, degree });
      const [inU, inV] = ranges.map(([from, to], axis) => [
        from,
        ...new Set(knots[axis].filter((knot) => knot > from && knot < to)),
        to,
      ]);
      expect(document.patches).toHaveLength((inU.length - 1) * (inV.length - 1));
      document.patches.forEach((patch, at) => {
        const [i, j, s, t] = [Math.floor(at / (inV.length - 1)), at % (inV.length - 1), random(), random()];
        const expected = other.evaluate(
          [],
          inU[i] + s * (inU[i + 1] - inU[i]),
          inV[j] + t * (inV[j + 1] - inV[j]),
        );
        expectClose(evaluate(netOf(patch), s, t), expected, 1e-13);
      });

      expect(document.joins).toHaveLength(2 * document.patches.length - (inU.length - 1) - (inV.length - 1));
      for (const join of document.joins) {
        const axis = join.a.edge === 'u1' ? 0 : 1;
        const position = join.b.shape - 1;
        const knot =
          axis === 0 ? inU[Math.floor(position / (inV.length - 1))] : inV[position % (inV.length - 1)];
        const order = degree[axis] - knots[axis].filter((each) => each === knot).length;
        expect(join.continuity).toBe(`C${order}`);
        if (order === 0 || seed % 2) continue;
        expect(presentCoupling(document, join, 1e-9, order)).toMatchObject({
          continuity: join.continuity,
          ratio: expect.closeTo(join.ratio, 9),
        });
      }
      expect(reloaded(document)).toEqual(document);
    },
  );

  it('a periodic one is joined where it closes, and the joins hold when a point moves', () => {
    const { document } = read(
      `v 0 0 0\nv 3 0 0\nv 4 2 1\nv 1 4 0\nv -1 2 0\ncstype bspline\ndeg 3\ncurv 3 8 1 2 3 4 5 1 2 3\nparm u 0 ${numbers(11)}\nend`,
    );
    expect(document.joins.map(({ continuity }) => continuity)).toEqual(Array(5).fill('C2'));
    const { curves } = runStep(document, {
      command: 'movePoint',
      curve: 0,
      point: 0,
      by: [0, 0, 1],
    }).document;
    expectClose(curves[4].points.slice(-3), curves[0].points.slice(0, 3), 1e-12);
    expect(curves[0].points[2]).toBeCloseTo(document.curves[0].points[2] + 1, 12);
  });
});

describe('free-form OBJ', () => {
  it('has u fastest, and weights that are not multiplied in', () => {
    const text =
      'v 0 0 0\nv 4 0 0 2\nv 0 3 0\nv 4 3 1\ncstype rat bezier\ndeg 1 1\nsurf 0 1 0 1 -4 -3/1 \\\n -2//1 -1\nend';
    expect(read(text).document.patches).toMatchObject([
      { points: [0, 0, 0, 0, 3, 0, 4, 0, 0, 4, 3, 1], weights: [1, 1, 2, 1] },
    ]);
    expect(read(text.replace('rat ', '')).document.patches[0].weights).toBeUndefined();
  });

  it('cuts a piecewise Bézier grid, keeps its form for the next element, and names both', () => {
    const { patches, curves, groups, joins } = read(
      `${GRID}g deck\no sheet\ncstype bezier\ndeg 1 2\nsurf 0 2 0 1 ${numbers(9)}\nparm u 0 1 2\nparm v 0 1\nend\no rail\ncurv 0 0.5 1 9\nparm u 0 1\nend`,
    ).document;
    expect([patches.length, joins.length, groups.map(({ name }) => name)]).toEqual([2, 1, ['sheet', 'deck']]);
    expect(curves).toMatchObject([{ name: 'rail', points: [0, 0, 0, 2, 2, 0] }]);
  });

  const loop = (corners) =>
    `${corners.map((corner) => `vp ${corner}\n`).join('')}cstype bspline\ndeg 1\ncurv2 -4 -3 -2 -1 -4\nparm u 0 0 1 2 3 4 4\nend\n`;
  it.each([
    [['0 0', '1 0', '1 1', '0 1'], 'trim', 16, 1, 0],
    [['0 .25', '.5 .25', '.5 1', '0 1'], 'trim', 6, 1, 0],
    [['.25 .25', '.5 .25', '.5 .5', '.25 .5'], 'hole', 15, 8, 0],
    [['0 0', '1 0', '.9 1', '0 1'], 'trim', 15.2, 1, 1],
    [['.25 .25', '.75 .25', '.5 .75', '.25 .5'], 'hole', 13.5, 1, 1],
  ])('reads the loop %j as a %s', (corners, keyword, area, count, bodies) => {
    const { document, warnings } = read(`${loop(corners)}${SHEET}${keyword} 0 4 1\nend`);
    expect([modelArea(document), document.patches.length, document.curves]).toEqual([
      expect.closeTo(area, 12),
      count,
      [],
    ]);
    expect([reloaded(document).bodies.length, warnings]).toEqual([bodies, []]);
  });

  it('counts what it leaves out', () => {
    expect(read(`${SHEET}end\ncstype taylor\ncurv 0 1 1 2 3\nend\nbzp 1 2\nusemtl red`).warnings).toEqual([
      'Left out what Patchwright does not read: 1 "bzp" statement, 1 taylor curve.',
    ]);
  });

  it('says when it had to guess the code page of a name', () => {
    const { document, warnings } = readModel('a.obj', Buffer.from(`o Théière\n${SHEET}`, 'latin1'));
    expect([document.patches[0].name, warnings]).toEqual([
      'Théière',
      [expect.stringContaining('Windows-1252')],
    ]);
  });

  it.each([
    [
      SHEET.replace(' 9\n', '\n'),
      'line 12: "deg" and "parm" call for 3 × 3 control points, but 8 are listed.',
    ],
    [SHEET.replace(' 9\n', ' 12\n'), 'line 12: it names vertex 12, but the file has 9 vertices.'],
    [SHEET.replace('deg 2 2', 'deg 99 2'), 'line 11: the degree 99 is not a whole number from 1 to 32.'],
    [`${SHEET}trim 0 1 1`, 'line 15: "1" is not the number of a trim curve.'],
    [`${GRID}surf 0 1 0 1 1 2 3 4`, 'line 10: "cstype" must come before "surf".'],
  ])('names the line and cause of a fault (%#)', (text, message) =>
    expect(() => read(text)).toThrow(`a.obj, ${message}`),
  );
});

describe('reference meshes', () => {
  const { document } = read(`${GRID}f 1 2 5 4\no roof\nf 5 6 9\n`);
  const run = (step) => runStep(document, step).document.meshes;

  it('are made of each object, with only its own vertices, and survive a save and an export', () => {
    expect(document.meshes).toEqual([
      {
        name: 'a',
        vertices: [
          [0, 0, 0],
          [2, 0, 0],
          [0, 2, 0],
          [2, 2, 0],
        ],
        faces: [[0, 1, 3, 2]],
      },
      {
        name: 'roof',
        vertices: [
          [2, 2, 0],
          [4, 2, 0],
          [4, 4, 0],
        ],
        faces: [[0, 1, 2]],
      },
    ]);
    for (const name of ['a.patchwright', 'a.obj', 'a.bv']) expect(reloaded(document, name)).toEqual(document);
  });

  it('are placed, hidden, deleted, and converted with the unit', () => {
    expect(
      run({ command: 'placeMesh', mesh: 1, yUp: true, factor: 10, by: [1, 1, 1] })[1].vertices[1],
    ).toEqual([41, 1, 21]);
    expect(run({ command: 'hideMesh', mesh: 0 }).map(({ hidden }) => hidden)).toEqual([true, undefined]);
    expect([run({ command: 'deleteMesh', mesh: 0 }), run({ command: 'deleteMesh' })]).toEqual([
      [document.meshes[1]],
      [],
    ]);
    expect(run({ command: 'setUnit', unit: 'cm', convert: true })[1].vertices[0]).toEqual([0.2, 0.2, 0]);
  });

  it('are checked in a document', () => {
    const broken = { ...document, meshes: [{ ...document.meshes[1], faces: [[0, 1, 3]] }] };
    expect(() => reloaded(broken)).toThrow('meshes[0].faces[0]: expected three or more positions');
  });
});
