import { describe, expect, test } from 'vitest';
import { meets } from '../../../core/joins/report/orders.ts';
import { splitTensor } from '../../../core/bezier/split.ts';
import { seamReport } from '../../../core/joins/report/seam-report.ts';
import {
  CLOSED_MODELS,
  mapped,
  rectangle,
  repaced,
  tensor,
  tensorOf,
  transposed,
} from '../../support/mesh-models.ts';
import { documentOf, sphereNets, torusNets } from '../../support/models.ts';
import { edge, joinAll, movePoint, netFrom, run, starOf, wavyGrid } from '../../support/seams.ts';

const seamsOf = (nets, thresholds) => seamReport(documentOf(nets), thresholds).seams;
const only = (nets, thresholds) => {
  const seams = seamsOf(nets, thresholds);
  expect(seams).toHaveLength(1);
  return seams[0];
};
const degrees = (radians) => (radians * 180) / Math.PI;
const FLOOR = rectangle(-1, 0, 0, 1);
const ramp = (angle) => tensorOf(1, 1, (i, j) => [i * Math.cos(angle), j, i * Math.sin(angle)]);
const hill = () => netFrom([3, 3], (u, v) => [u + 0.1 * v * v, v, Math.sin(3 * u + v) * Math.cos(2 * v)]);

/** A piece of a cylinder about Y that leaves the plane z = 0 at x = 0. */
function cylinder(radius, sweep) {
  const arc = [
    [0, 0, 1],
    [radius * Math.tan(sweep / 2), 0, Math.cos(sweep / 2)],
    [radius * Math.sin(sweep), 2 * radius * Math.sin(sweep / 2) ** 2, 1],
  ];
  return tensor(arc.map(([x, z, weight]) => [0, 1].map((y) => [x, y, z, weight])));
}

describe('what a seam measures', () => {
  test.each([
    [1, Math.PI / 2],
    [1000, Math.PI / 2],
    [1000, 0.001],
    [1e6, 1e-6],
  ])('a plane tangent to a cylinder of radius %d is G1 and not G2', (radius, sweep) => {
    const seam = only([FLOOR, cylinder(radius, sweep)]);
    expect(seam.geometric).toBe('G1');
    expect(seam.angle.value).toBeLessThan(1e-9);
    expect(seam.curvature.value).toBeCloseTo(1, 9);
    expect([meets(seam, 'G1'), meets(seam, 'G2'), meets(seam, 'C2')]).toEqual([true, false, false]);
  });

  test('two cylinders differ by the ratio of their radii, and the threshold decides', () => {
    const nets = [...mapped([cylinder(2, 1)], (x, y, z) => [-x, y, z]), cylinder(2.1, 0.7)];
    expect(only(nets).curvature.value).toBeCloseTo(1 - 2 / 2.1, 9);
    expect(only(nets).continuity).toBe('G2');
    expect(only(nets, { curvature: 0.04 }).continuity).toBe('G1');
  });

  test('a fold of 2° reads 2°, whichever way the patches face', () => {
    for (const [net, opposed] of [
      [ramp(Math.PI / 90), false],
      [transposed(ramp(Math.PI / 90)), true],
    ]) {
      const seam = only([FLOOR, net]);
      expect(seam.angle.value).toBeCloseTo(2, 10);
      expect(seam).toMatchObject({ continuity: 'C0', opposed });
    }
    expect(only([FLOOR, ramp(Math.PI / 90)], { angle: 2.1 }).geometric).toBe('G2');
    expect(seamsOf([FLOOR, ramp(Math.PI)])[0].angle.value).toBeCloseTo(180, 9);
  });

  test('a kink that is zero at both ends and in the middle is found, at its height and place', () => {
    // The slope is 0.03·t(1 − t)(1 − 2t).
    const { angle, continuity } = only([
      FLOOR,
      tensorOf(1, 3, (i, j) => [i, j / 3, i * [0, 0.01, -0.01, 0][j]]),
    ]);
    expect(angle.value).toBeCloseTo(degrees(Math.atan(0.03 / (6 * Math.sqrt(3)))), 10);
    expect(Math.abs(angle.at - 0.5)).toBeCloseTo(Math.sqrt(3) / 6, 5);
    expect(angle.point[1]).toBeCloseTo(angle.at, 12);
    expect(continuity).toBe('C0');
  });

  test('a kink that uneven weights squeeze into a thousandth of the parameters is found', () => {
    const kinked = tensorOf(1, 3, (i, j) => [i, j / 3, i * [0, 0.01, -0.01, 0][j]]);
    const { angle } = only([repaced(FLOOR, 1, 1000), repaced(kinked, 1, 1000)]);
    expect(angle.value).toBeCloseTo(degrees(Math.atan(0.03 / (6 * Math.sqrt(3)))), 8);
  });

  test('a gap is measured where it is widest, in the unit of the model', () => {
    const nets = [FLOOR, tensorOf(1, 2, (i, j) => [i, j / 2, j === 1 ? 0.0016 : 0])];
    expect(only(nets).gap.value).toBeCloseTo(0.0008, 12);
    expect(only(nets).gap.at).toBeCloseTo(0.5, 4);
    const inMetres = seamReport({ ...documentOf(nets), unit: 'm', tolerance: 0.01 });
    expect(inMetres.seams[0].continuity).toBe('none');
    expect(meets(inMetres.seams[0], 'C0')).toBe(false);
  });

  test('a side whose second row lies on its edge still has its angle', () => {
    const halting = tensorOf(3, 1, (i, j) => [[0, 0, 1, 2][i], j, [0, 0, 1, 2][i]]);
    expect(only([FLOOR, halting]).angle.value).toBeCloseTo(45, 6);
  });

  test('the halves of a patch hold every order, at the ratio of the cut', () => {
    const seam = only(splitTensor(hill(), 'u', 0.2));
    expect(seam.continuity).toBe('C3');
    expect(seam.parametric.ratio).toBeCloseTo(4, 9);
    expect(meets(seam, 'C7')).toBe(true);
  });

  test('flat patches far from the origin and askew are G2', () => {
    const askew = (x, y) => [1e5 + 0.6 * x + 0.1 * y * y, 0.3 * x + y, 0.7 * (0.6 * x + 0.1 * y * y)];
    const nets = [0, 1].map((k) => netFrom([3, 3], (u, v) => askew(k ? u * (1 + v) : u - 1, v)));
    expect(only(nets).geometric).toBe('G2');
  });

  test.each([
    'sphere',
    'unequal degrees and directions',
    'T-junctions',
    'other parametrisations',
    'a T-junction at a pole',
    'a sliver',
    'degree 32',
  ])('%s: closed, and G2 all over', (name) => {
    const { seams, open } = seamReport(documentOf(CLOSED_MODELS[name]()), { gap: 1e-6 });
    expect(open).toEqual([]);
    expect(seams.length).toBeGreaterThanOrEqual(12);
    expect(seams.filter((seam) => seam.geometric !== 'G2' || seam.angle.value > 1e-6)).toEqual([]);
  });

  test('open edges are counted, and collapsed ones are not', () => {
    const { seams, open } = seamReport(documentOf(sphereNets().slice(0, 4)));
    expect([seams.length, open.length]).toEqual([4, 4]);
  });

  test('edges that nearly touch are open, and are pointed out', () => {
    const { seams, open, nearMisses } = seamReport(
      documentOf([rectangle(5, 6, 0, 1), FLOOR, rectangle(0.01, 1, 0, 1)]),
    );
    expect([seams.length, open.length]).toEqual([0, 12]);
    expect(nearMisses).toMatchObject([
      { a: { shape: 2, edge: 'u1' }, b: { shape: 3, edge: 'u0' }, gap: { value: expect.closeTo(0.01, 12) } },
    ]);
  });

  test('a join that has come apart in a file is a seam with a gap', () => {
    const joined = run(documentOf([FLOOR, ramp(0)]), joinAll('G1'));
    const lifted = {
      ...joined.patches[1],
      points: joined.patches[1].points.map((x, at) => x + (at % 3 === 2 ? 0.25 : 0)),
    };
    const [seam] = seamReport({ ...joined, patches: [joined.patches[0], lifted] }).seams;
    expect(seam).toMatchObject({ continuity: 'none', joined: 'G1' });
    expect(seam.gap.value).toBeCloseTo(0.25, 12);
  });
});

describe('the report agrees with the joins', () => {
  /** Also with the joins forgotten, as in a file of another format. */
  function expectAtLeast(document, continuity) {
    for (const each of [document, { ...document, joins: [] }]) {
      const { seams } = seamReport(each);
      expect(seams).toHaveLength(document.joins.length);
      expect(seams.filter((seam) => !meets(seam, continuity))).toEqual([]);
    }
  }
  const weighed = (net, k) => ({
    ...net,
    weights: Float64Array.from({ length: 16 }, (_, at) => 1 + 0.3 * Math.sin(at + k) ** 2),
  });

  test.each(['C0', 'G1', 'C1', 'G2', 'C2', 'C3', 'C5'])(
    '%s, plain and rational, with a ratio, and after a drag',
    (continuity) => {
      for (const nets of [wavyGrid(2, 1), wavyGrid(2, 1).map(weighed)]) {
        for (const ratio of [undefined, 0.4]) {
          const joined = run(documentOf(nets), {
            command: 'join',
            a: edge(1, 'u0'),
            b: edge(0, 'u1'),
            continuity,
            ratio,
          });
          expectAtLeast(joined, continuity);
          const dragged = run(joined, movePoint(0, [2, 1]));
          expectAtLeast(dragged, continuity);
          if (continuity !== 'C5')
            expect(seamReport(dragged).seams[0].continuity).toMatch(new RegExp(`${continuity[1]}$`));
        }
      }
    },
  );

  test.each(['C0', 'G1', 'C2'])(
    '%s closes a gap that touches at the size of a boat, but is over the threshold',
    (continuity) => {
      const [left, right] = mapped(splitTensor(hill(), 'u', 0.5), (x, y, z) => [
        5000 * x,
        5000 * y,
        5000 * z,
      ]);
      const document = documentOf([left, ...mapped([right], (x, y, z) => [x, y, z + 0.01])]);
      expect(seamReport(document).seams[0].continuity).toBe('none');
      expectAtLeast(run(document, joinAll(continuity)), continuity);
    },
  );

  test.each([
    ['a star of 3', () => starOf(3), 'G1'],
    ['a star of 5', () => starOf(5), 'G1'],
    ['a grid', () => wavyGrid(3, 3), 'C2'],
    ['a sphere', sphereNets, 'G1'],
    ['a sphere', sphereNets, 'G2'],
    ['a torus', torusNets, 'G2'],
  ])('%s (%#)', (_, nets, continuity) => {
    const joined = run(documentOf(nets()), joinAll(continuity));
    expectAtLeast(joined, continuity);
    expectAtLeast(run(joined, movePoint(0, [1, 1])), continuity);
  });
});
