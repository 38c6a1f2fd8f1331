import { describe, expect, test } from 'vitest';
import { bodyArea } from '../../../core/analysis/area.ts';
import { bodyVolume } from '../../../core/analysis/solids.ts';
import { mappedCurve, polyline } from '../../../core/construct/surfaces/piecewise.ts';
import { revolved } from '../../../core/construct/surfaces/swept.ts';
import { Allowance } from '../../../core/construct/surfaces/piecewise.ts';
import { frameMatrix } from '../../../core/math/affine.ts';
import { assembleBodies } from '../../../core/topology/assemble/assemble.ts';
import { placedBody } from '../../../core/topology/assemble/place.ts';
import { isSolid } from '../../../core/topology/body.ts';
import { expectSoundBody } from '../../support/body-check.ts';
import {
  arc,
  back,
  flatFace,
  forth,
  level,
  looseBox,
  panel,
  polygon,
  ring,
  UPRIGHT,
  X,
  Y,
  Z,
} from '../../support/given-faces.ts';

const { PI, sqrt, sin, cos } = Math;
const O = [0, 0, 0];

function bodiesOf(faces, options) {
  const { bodies, failures } = assembleBodies(faces, options);
  expect(failures).toEqual([]);
  for (const { body } of bodies) expectSoundBody(body);
  return bodies.map(({ body }) => body);
}

/** Without a volume it must be a sheet. */
function expectBody(faces, { area, volume, count = faces.length, within = 1e-5 }, options) {
  const [body, ...others] = bodiesOf(faces, options);
  expect(others).toHaveLength(0);
  expect(body.faces).toHaveLength(count);
  expect(Math.abs(bodyArea(body) / area - 1)).toBeLessThan(within);
  expect(isSolid(body)).toBe(volume !== undefined);
  if (volume) expect(Math.abs(bodyVolume(body) / volume - 1)).toBeLessThan(within);
  expect(Math.max(...body.edges.map(({ tolerance }) => tolerance))).toBeLessThan(within * sqrt(area));
  return body;
}

const cylinder = { kind: 'cylinder', ...UPRIGHT, radius: 2 };
const sphere = { kind: 'sphere', ...UPRIGHT, radius: 5 };
const torus = { kind: 'torus', ...UPRIGHT, radius: 5, minorRadius: 2 };
const cone = { kind: 'cone', ...UPRIGHT, radius: 3, slope: -0.75 };
const onCylinder = (angle, z) => [2 * cos(angle), 2 * sin(angle), z];

/** A hole in the cylinder between two angles and two heights. */
const window = (from, to, low, high) => [
  forth(arc(onCylinder(from, low), [0, 0, low], Z, to - from)),
  forth(polyline([onCylinder(to, low), onCylinder(to, high)])),
  back(arc(onCylinder(from, high), [0, 0, high], Z, to - from)),
  forth(polyline([onCylinder(from, high), onCylinder(from, low)])),
];

describe('closed surfaces', () => {
  test.each([0, 1, PI])('two circles on a cylinder get a seam, with their vertices %f apart', (angle) => {
    const [bottom, top] = [ring(2, 0, 0.3), ring(2, 5, 0.3 + angle)];
    const faces = [
      { surface: cylinder, loops: [[back(top)], [forth(bottom)]] },
      level(0, [[back(bottom)]], true),
      level(5, [[forth(top)]]),
    ];
    const body = expectBody(faces, { area: 28 * PI, volume: 20 * PI }, { sews: false });
    expect(body.edges).toHaveLength(angle === 0 ? 3 : 4);
  });

  test("a file's own seam is kept, wherever it lies", () => {
    const seam = polyline([onCylinder(2, 0), onCylinder(2, 5)]);
    const surface = revolved(
      polyline([onCylinder(0, 6), onCylinder(0, -1)]),
      O,
      Z,
      [0, 2 * PI],
      new Allowance(),
    );
    const loop = [forth(ring(2, 0, 2)), forth(seam), back(ring(2, 5, 2)), back(seam)];
    for (const each of [surface, cylinder])
      expect(expectBody([{ surface: each, loops: [loop] }], { area: 20 * PI }).edges).toHaveLength(3);
  });

  test('a slanting cut through a cylinder', () => {
    const ellipse = mappedCurve(ring(2, 0, 1), frameMatrix([0, 0, 5], [[1, 0, 0.75], Y, Z]));
    const lid = { kind: 'plane', origin: [0, 0, 5], axis: [-0.6, 0, 0.8], reference: Y };
    const faces = [
      { surface: cylinder, loops: [[forth(ring(2, 0))], [back(ellipse)]] },
      level(0, [[forth(ring(2, 0, 2))]]),
      { surface: lid, loops: [[forth(ellipse)]] },
    ];
    expectBody(faces, { area: 29 * PI, volume: 20 * PI });
  });

  test('holes that leave no room for a seam are cut by it', () => {
    const holes = [window(-1, 2, 1, 2), window(1.5, 4, 2.5, 3), window(3.5, 6, 3.5, 4.5)];
    const loops = [[forth(ring(2, 0))], [back(ring(2, 5))], ...holes];
    expectBody([{ surface: cylinder, loops }], { area: 20 * PI - 2 * (3 + 1.25 + 2.5) });
  });

  test('a loop that crosses the seam of the surface', () => {
    const surface = revolved(
      polyline([onCylinder(0, 6), onCylinder(0, -1)]),
      O,
      Z,
      [0, 2 * PI],
      new Allowance(),
    );
    expectBody([{ surface, loops: [window(-2, 2, 0, 5), window(-0.5, 1, 1, 2)] }], { area: 37 });
  });

  test('a sphere and a torus need no loop', () => {
    expectBody([{ surface: sphere, loops: [] }], { area: 100 * PI, volume: (500 * PI) / 3 });
    expectBody([{ surface: sphere, loops: [[]], reversed: true }], {
      area: 100 * PI,
      volume: (500 * PI) / 3,
    });
    expectBody([{ surface: torus, loops: [] }], { area: 40 * PI * PI, volume: 40 * PI * PI });
  });

  test('a sphere and a torus with only their seams', () => {
    const meridian = arc([0, 0, 5], O, [0.6, 0.8, 0], PI);
    expectBody([{ surface: sphere, loops: [[forth(meridian), back(meridian)]] }], {
      area: 100 * PI,
      volume: (500 * PI) / 3,
    });
    const [round, across] = [ring(7, 0), arc([7, 0, 0], [5, 0, 0], Y)];
    const loops = [[forth(round), forth(across), back(round), back(across)]];
    expectBody([{ surface: torus, loops }], { area: 40 * PI * PI, volume: 40 * PI * PI });
  });

  test.each([
    ['round the axis', Z, [4, 0, 3]],
    ['beside it', X, [3, 4, 0]],
    ['aslant, round a pole', [0.6, 0, 0.8], [1.8, 4, 2.4]],
    ['through a pole', [0.8, 0, 0.6], [2.4, 4, 1.8]],
  ])('the direction of a circle on a sphere chooses the cap: %s', (_, axis, start) => {
    const circle = arc(
      start,
      axis.map((value) => 3 * value),
      axis,
    );
    expectBody([{ surface: sphere, loops: [[forth(circle)]] }], { area: 20 * PI });
    expectBody([{ surface: sphere, loops: [[back(circle)]] }], { area: 80 * PI });
    expectBody([{ surface: sphere, loops: [[back(circle)]], reversed: true }], { area: 20 * PI });
  });

  // Any nearer, and it is taken to run through the pole.
  test.each([3e-5, -1e-4, 1e-3, -1e-2])('a circle that misses a pole by %f of the radius', (miss) => {
    const [axis, height] = [[0.8, 0, 0.6], 3 + 5 * miss];
    const circle = arc(
      [0.8 * height, sqrt(25 - height ** 2), 0.6 * height],
      axis.map((value) => height * value),
      axis,
    );
    expectBody([{ surface: sphere, loops: [[forth(circle)]] }], { area: 10 * PI * (5 - height) });
  });

  test('a loop that just crosses a knot keeps the span beyond it', () => {
    const tilt = Math.acos(0.8) - 3e-4;
    const axis = [cos(tilt), 0, sin(tilt)];
    const start = axis.map(
      (value, at) => 4 * value + 3 * (cos(1) * Y[at] + sin(1) * [-axis[2], 0, axis[0]][at]),
    );
    expectBody(
      [
        {
          surface: sphere,
          loops: [
            [
              forth(
                arc(
                  start,
                  axis.map((value) => 4 * value),
                  axis,
                ),
              ),
            ],
          ],
        },
      ],
      { area: 10 * PI },
    );
  });

  test('two halves of a sphere whose rim runs through both poles', () => {
    const circle = arc([0, 4, 3], O, X);
    const faces = [forth, back].map((use) => ({ surface: sphere, loops: [[use(circle)]] }));
    expectBody(faces, { area: 100 * PI, volume: (500 * PI) / 3 }, { sews: false });
  });

  test('the direction of two circles on a torus chooses the band', () => {
    const [outer, top] = [ring(7, 0), ring(5, 2, 1)];
    const quarter = 4 * PI * (2.5 * PI + 2);
    expectBody([{ surface: torus, loops: [[forth(outer)], [back(top)]] }], { area: quarter });
    expectBody([{ surface: torus, loops: [[back(outer)], [forth(top)]] }], { area: 40 * PI * PI - quarter });
    const [first, second] = [arc([7, 0, 0], [5, 0, 0], Y), arc([0, 5, 2], [0, 5, 0], X)];
    expectBody([{ surface: torus, loops: [[forth(first)], [forth(second)]] }], { area: 10 * PI * PI });
  });

  test('a torus that passes through itself', () => {
    const surface = { ...torus, radius: 1 };
    expectBody([{ surface, loops: [[forth(ring(3, 0))], [back(ring(1, 2))]] }], {
      area: 4 * PI * (PI / 2 + 2),
    });
  });

  test('a cone reaches its apex, with or without a seam', () => {
    const [rim, seam] = [
      ring(3, 0),
      polyline([
        [3, 0, 0],
        [0, 0, 4],
      ]),
    ];
    for (const loop of [[forth(rim)], [forth(rim), forth(seam), back(seam)]])
      expectBody([{ surface: cone, loops: [loop] }, level(0, [[back(rim)]], true)], {
        area: 24 * PI,
        volume: 12 * PI,
      });
  });

  test('an extrusion is as long as its loops', () => {
    const surface = { kind: 'extrusion', curve: ring(2, -40), direction: [0, 0, 3] };
    expectBody([{ surface, loops: [[forth(ring(2, 1))], [back(ring(2, 6))]] }], { area: 20 * PI });
  });
});

describe('loops', () => {
  const square = (low, high) => [
    [low, low, 0],
    [high, low, 0],
    [high, high, 0],
    [low, high, 0],
  ];

  test('come in any order and direction, and so do their sides', () => {
    const [a, b, c, d] = polygon(square(-4, 4));
    expectBody([level(0, [[forth(ring(1, 0))], [a, c, back(d.edge), b]])], { area: 64 - PI });
  });

  test('two outer loops make two faces, and a thin ring one', () => {
    expect(bodiesOf([level(0, [polygon(square(0, 1)), polygon(square(2, 4))])]).map(bodyArea)).toEqual([
      expect.closeTo(4),
      expect.closeTo(1),
    ]);
    expectBody([level(0, [[forth(ring(100, 0))], [forth(ring(99.99, 0, 1))]])], { area: PI * 1.9999 });
  });

  test('a curve in the domain goes by the angle where the surface has a pace', () => {
    const surface = revolved(
      polyline([onCylinder(0, 0), onCylinder(0, 5)]),
      O,
      Z,
      [0, 2 * PI],
      new Allowance(),
    );
    const triangle = polygon([
      [0, 0.3, 0],
      [1, 0.3, 0],
      [0, 4, 0],
    ]).map(({ edge }) => ({ inDomain: edge }));
    expectBody([{ surface, loops: [triangle], lies: 'inside' }], { area: 18.5 });
    const hole = polygon([
      [0.2, 1, 0],
      [0.8, 1, 0],
      [0.2, 3, 0],
    ]).map(({ edge }) => ({ inDomain: edge }));
    expectBody([{ surface, loops: [hole], lies: 'outside' }], { area: 20 * PI - 6 });
  });

  test('an edge off its surface is kept, and its tolerance says how far', () => {
    const [body] = bodiesOf([{ surface: cylinder, loops: [[forth(ring(2.01, 0))], [back(ring(2, 5))]] }]);
    const tolerances = body.edges.map(({ tolerance }) => tolerance);
    expect(Math.max(...tolerances)).toBeGreaterThanOrEqual(0.01);
    expect(Math.max(...tolerances)).toBeLessThan(0.02);
    expect(bodyArea(body)).toBeCloseTo(20 * PI, 4);
  });

  test('a face that fails is named, and the rest go on', () => {
    const open = polygon([
      [0, 0, 0],
      [4, 0, 0],
      [5, 3, 0],
      [0, 5, 0],
    ]).filter((_, at) => at !== 2);
    const { bodies, failures } = assembleBodies([
      level(3, [polygon(square(0, 2))]),
      level(0, [polygon(square(0, 2))]),
      level(0, [open]),
      { surface: cylinder, loops: [] },
    ]);
    expect(bodies.map(({ sources }) => sources)).toEqual([[1]]);
    expect(failures).toEqual([
      { face: 0, reason: 'an edge lies 3 from its surface' },
      { face: 2, reason: 'its boundary has a gap of 5.4' },
      { face: 3, reason: 'its boundary encloses nothing' },
    ]);
  });
});

describe('sewing', () => {
  test('loose faces close into a solid that faces outward', () => {
    const body = expectBody(looseBox([1, 2, 3], [2, 3, 4]), { area: 52, volume: 24 });
    expect([body.edges.length, body.vertices.length]).toEqual([12, 8]);
    expect(bodiesOf(looseBox(O, [2, 3, 4]), { sews: false })).toHaveLength(6);
  });

  test('T-junctions are split', () => {
    const faces = [
      ...looseBox(O, [2, 3, 4]).slice(0, 5),
      panel([0, 0, 4], [0.7, 0, 0], [0, 3, 0]),
      panel([0.7, 0, 4], [0, 3, 0], [1.3, 0, 0]),
    ];
    expect(expectBody(faces, { area: 52, volume: 24 }).edges).toHaveLength(15);
  });

  test('gaps are crossed, and a sliver keeps its place', () => {
    const walls = looseBox(O, [2, 3, 4]).slice(0, 5);
    expectBody([...walls, panel([1e-4, 0, 4.0002], [2, 0, 0], [0, 3, 0])], {
      area: 52,
      volume: 24,
      within: 1e-4,
    });
    const sliver = flatFace([
      [0, 0, 4],
      [2e-4, 0, 4],
      [2e-4, 3, 4],
      [0, 3, 4],
    ]);
    expectBody([...walls, sliver, panel([2e-4, 0, 4], [2 - 2e-4, 0, 0], [0, 3, 0])], {
      area: 52,
      volume: 24,
    });
  });

  test('sheets that only come near stay apart', () => {
    expect(bodiesOf([panel(O, X, Y), panel([0, 0, 1e-3], X, Y)])).toHaveLength(2);
  });

  test('solids that touch stay two', () => {
    const bodies = bodiesOf([...looseBox(O, [1, 1, 1]), ...looseBox(X, [2, 1, 1])]);
    expect(bodies.map(bodyVolume)).toEqual([expect.closeTo(1), expect.closeTo(2)]);
  });

  test('a shell within a shell is a cavity, and one within that a solid', () => {
    const ball = (radius) => ({ surface: { ...sphere, radius }, loops: [] });
    const bodies = bodiesOf([
      ball(4.99),
      ...looseBox([-5, -5, -5], [10, 10, 10]),
      ball(1),
      ...looseBox([4, 4, 4], [2, 2, 2]),
    ]);
    expect(bodies.map(({ shells }) => shells.map(({ length }) => length))).toEqual([[6, 1], [1], [6]]);
    const volumes = [1000 - (4 / 3) * PI * 4.99 ** 3, (4 / 3) * PI, 8];
    expect(bodies.map(bodyVolume)).toEqual(volumes.map((volume) => expect.closeTo(volume, 4)));
  });
});

test('a mirrored copy still faces outward', () => {
  const [body] = bodiesOf(looseBox(O, [2, 3, 4]));
  const copy = placedBody(body, frameMatrix([5, 0, 0], [[-2, 0, 0], Y, Z]));
  expectSoundBody(copy);
  expect(bodyVolume(copy)).toBeCloseTo(48);
});
