import { describe, expect, it } from 'vitest';
import { runSteps } from '../../../core/commands/script.ts';
import { isPrintable, meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { judgeSolid, SOUND } from '../../support/crossing-check.ts';

const { PI } = Math;
const lines = (points, name = 'p', closed = true) => ({
  command: 'drawCurve',
  points,
  by: 'lines',
  closed,
  name,
});
const outline = (...points) => lines(points.map(([x, y]) => [x, y, 0]));
const extruded = (caps, curve = 'p') => ({ command: 'extrude', curve, by: [0, 0, 30], caps, name: 'B' });
const walled = (steps, thickness) =>
  runSteps(
    [
      ...steps,
      {
        command: 'thicken',
        patch: 'B',
        thickness: Math.abs(thickness),
        side: thickness < 0 ? 'front' : 'back',
      },
    ],
    EMPTY_DOCUMENT,
  );

// A shape round a sphere of radius r has a wall that is the same shape, scaled by (r − t) / r.
const WEDGE = outline([0, 0], [60, 0], [0, 10]);
const wedgeArea = (t) => 300 * (1 - (t * (70 + Math.hypot(60, 10))) / 600) ** 2;
const coneVolume = (t) => 1000 * PI * (1 - (t * (10 + Math.hypot(10, 30))) / 300) ** 3;
const CONE = { command: 'addCone', radius: 10, height: 30, name: 'B' };

/** Two arcs of radius 25 whose centres are 40 apart, with the radius less t. */
const LENS = [1, -1].map((side) => ({
  command: 'addArc',
  from: [-15 * side, 0, 0],
  through: [0, 5 * side, 0],
  to: [15 * side, 0, 0],
  name: `arc ${side}`,
}));
const lensArea = (t) => 2 * ((25 - t) ** 2 * Math.acos(20 / (25 - t)) - 20 * Math.sqrt((25 - t) ** 2 - 400));

describe('a wall keeps its thickness', () => {
  it.each([
    ['in a wedge', [WEDGE, extruded(false)], 1, 30 * (300 - wedgeArea(1))],
    ['round a wedge', [WEDGE, extruded(false)], -1, 30 * (wedgeArea(-1) - 300)],
    [
      'in a closed wedge of small triangles',
      [WEDGE, extruded(true)],
      2,
      9000 - 26 * wedgeArea(2),
      { maxEdge: 5 },
    ],
    [
      'in a wedge of curved faces',
      [...LENS, extruded(false, ['arc 1', 'arc -1'])],
      2,
      30 * (lensArea(0) - lensArea(2)),
    ],
    ['in the tip of a cone', [CONE], 2, coneVolume(0) - coneVolume(2), { maxEdge: 3, tolerance: 0.02 }],
    [
      'in the tip of a cone of quads',
      [CONE],
      2,
      coneVolume(0) - coneVolume(2),
      { maxEdge: 4, tolerance: 0.02, quads: true },
    ],
    ['round the tip of a cone', [CONE], -1, coneVolume(-1) - coneVolume(0)],
    [
      'in corners that are rounded less than it is thick',
      [{ command: 'addRectangle', size: [30, 20], cornerRadius: 1, name: 'p' }, extruded(true)],
      3,
      30 * (596 + PI) - 24 * 14 * 24,
    ],
    [
      'behind a small chamfer',
      [outline([0, 0], [20, 0], [20, 19], [19, 20], [0, 20]), extruded(true)],
      3,
      30 * 399.5 - 24 * 14 * 14,
    ],
    [
      'under a rib that it fills',
      [outline([0, 0], [20, 0], [20, 10], [11, 10], [11, 20], [10, 20], [10, 10], [0, 10]), extruded(true)],
      1,
      30 * 210 - 28 * 18 * 8,
    ],
    [
      'on both sides of a neck that it fills',
      [
        outline(
          [0, 0],
          [10, 0],
          [10, 4],
          [20, 4],
          [20, 0],
          [30, 0],
          [30, 10],
          [20, 10],
          [20, 5],
          [10, 5],
          [10, 10],
          [0, 10],
        ),
        extruded(true),
      ],
      1,
      30 * 210 - 28 * 2 * 8 * 8,
      { tolerance: 0.02 },
    ],
    ['in a box that it fills', [{ command: 'addBox', size: [4, 10, 10], name: 'B' }], 2.5, 400],
  ])('%s', (_, steps, thickness, volume, settings) => {
    const { document, notes } = walled(steps, thickness);
    const model = meshModel(document, { tolerance: 0.005, ...settings });
    const judged = judgeSolid(model.scene.mesh);
    expect([notes.filter(({ level }) => level === 'warning'), model.warnings]).toEqual([[], []]);
    expect(judged).toMatchObject(SOUND);
    expect(Math.abs(judged.volume / volume - 1)).toBeLessThan(0.004);
  });
});

it('says how thin it gets, and where, round an edge too sharp for a mitre', () => {
  const { notes } = walled([outline([0, 0], [60, 0], [0, 1]), extruded(false)], -1);
  expect(notes.at(-1).text).toMatch(
    /thicken\): The wall of "B" should be 1 mm thick, but thins to 0\.\d+ mm near \(/,
  );
});

it('reports a wall that runs into a distant part of its surface, and is not printable', () => {
  const hook = lines(
    [
      [0, 0],
      [30, 0],
      [30, 20],
      [10, 20],
      [10, 8],
      [10, 0.5],
      [14, 0.5],
    ].map(([x, y]) => [x, y, 0]),
    'p',
    false,
  );
  const { document, notes } = walled([hook, extruded(false)], -1);
  const model = meshModel(document, {});
  expect(judgeSolid(model.scene.mesh).crossings).toBeGreaterThan(0);
  expect(notes.at(-1).text).toMatch(/The wall of "B" passes through itself near \(/);
  expect(isPrintable(model)).toBe(false);
});
