import { describe, expect, test } from 'vitest';
import { invertOnPatch } from '../../../core/bezier/point-inversion.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { sourceFileOf } from '../../../core/formats/exact-formats.ts';
import { readPoints } from '../../../core/formats/points/read.ts';
import { joinHolds } from '../../../core/joins/make/touching.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { boundsOfShapes } from '../../../core/model/measures.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { made } from '../../support/modelling.ts';

const read = (text, options) => readPoints(sourceFileOf('a.asc', Buffer.from(text)), options);

describe('a table of offsets', () => {
  const HULL = `length,station,0,100,200,300,400,500
heights,sheer,80,78,78,82,90,100
,bilge,x,30,25,35,x,x
,keel,x,5,0,10,x,x
widths,sheer,40,50,55,30,6,1
,bilge,x,30,40,5,x,x
,keel,x,0,0,0,x,x`;
  const { rows } = read(HULL);

  test('ends its short lines on the stem, and on the transom', () => {
    expect(rows[5]).toEqual([
      [500, 1, 100],
      [500, 1, 53],
      [500, 0, 28],
    ]);
    expect(rows[4][1]).toEqual([400, 3, 43]);
    expect(rows[0]).toEqual([
      [0, 40, 80],
      [0, 24, 32],
      [0, 0, 7],
    ]);
    const waterlines = read('x 2 3 x\n1 4 5 2\n2 5 6 3', { layout: 'offsets', header: 'no', index: 'no' });
    expect(waterlines.rows.map(([[, y]]) => y)).toEqual([0, 2, 3, 0]);
  });

  test.each([[3], [5], [[3, 1]]])(
    'of degree %j keeps to its side, through its points and with its joins',
    (degree) => {
      const step = { command: 'interpolate', points: rows, degree, live: false };
      expect(boundsOfShapes(made(step).patches).min[1]).toBeLessThan(-0.01);
      const document = made({ ...step, halfHull: true });
      expect(boundsOfShapes(document.patches).min[1]).toBe(0);
      expect(document.joins).toEqual(made(step).joins);
      expect(document.joins.filter((join) => !joinHolds(document, join))).toEqual([]);
      for (const point of rows.flat())
        expect(
          Math.min(...document.patches.map((patch) => invertOnPatch(netOf(patch), point).distance)),
        ).toBeLessThan(1e-9);
    },
  );

  test('is left alone where it does not cross, and one patch that does is warned of', () => {
    const step = { command: 'interpolate', points: rows.slice(0, 3), live: false };
    expect(made({ ...step, halfHull: true })).toEqual(made(step));
    const { notes } = runStep(EMPTY_DOCUMENT, { ...step, points: rows, form: 'single', halfHull: true });
    expect(notes.at(-1).text).toMatch(/crosses the centre plane/);
  });
});

describe('an ESRI grid', () => {
  const grid = (heading, cells = '1 2 3\n4 -9999 6\n7 8 9') =>
    `NCOLS 3\nnrows 3\nxllcenter 5e5\nyllcenter 4e6\n${heading}\n${cells}\n`;
  const USUAL = grid('cellsize 30\nNODATA_value -9999.0');

  test('keeps its cell size, with north up, and fills what has no value', () => {
    const { rows } = read(USUAL, { missing: 'fill' });
    expect([rows[0][0], rows[1][1], rows[2][2]]).toEqual([
      [0, 0, 7],
      [30, 30, 5],
      [60, 60, 3],
    ]);
    const wrapped = grid(
      'dx 2\ndy 5\nnodata_value -3.4028234663852886e+38',
      '1 2 3 4\n-3.4028235e+38 6 7 8\n9',
    );
    expect(read(wrapped, { missing: 'fill' }).rows[1][1]).toEqual([2, 5, 5]);
    expect(read(grid('cellsize 30'), { step: [1, 2] }).rows[1][1]).toEqual([1, 2, -9999]);
  });

  test('says what is wrong, and where', () => {
    expect(() => read(USUAL)).toThrow(/8.*no value for row 2, column 2.*--missing fill/);
    expect(() => read(grid('cellsize 0'))).toThrow(/5.*cellsize must be a number above 0/);
    expect(() => read(grid('cellsize 1', '1 2 3\n4 5\n7 8 9'))).toThrow(
      /7.*3 rows of 3 values, but there are 8/,
    );
  });
});
