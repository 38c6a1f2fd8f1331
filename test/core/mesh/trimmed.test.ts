import { describe, expect, it } from 'vitest';
import { arcThrough } from '../../../core/construct/curves/conics.ts';
import { meshModel, modelMeshingWork } from '../../../core/formats/mesh/mesh-model.ts';
import { TooManyTriangles } from '../../../core/mesh/estimate.ts';
import { finishAlone } from '../../../core/mesh/work.ts';
import { SHARES } from '../../support/mesh-check.ts';
import { addBodies } from '../../../core/model/add-bodies.ts';
import { surfacePoint } from '../../../core/topology/evaluate.ts';
import { drilledBlock, withBodies } from '../../support/bodies.ts';
import {
  faultsOf,
  farthestFrom,
  normalOf,
  topologyOfMesh,
  trianglesOf,
  volumeOf,
  WATERTIGHT,
} from '../../support/mesh-check.ts';
import { documentOf, sphereNets, torusNets } from '../../support/models.ts';
import {
  circle,
  hole,
  linesThrough,
  mapped,
  meridian,
  PLANE,
  polygon,
  ring,
  saddle,
  sheet,
  turnedBody,
  withLoops,
} from '../../support/trimmed-bodies.ts';

const { PI, hypot, abs } = Math;
const SOUND = { degenerate: 0, backward: 0, badNormals: 0 };
const meshed = (body, tolerance, more = {}) => meshModel(withBodies(body), { tolerance, ...more });
const countOf = (model) => model.scene.mesh.startsQuad.length;
const worst = (values) => values.reduce((most, value) => Math.max(most, value), 0);

const pointsOn = (model) =>
  trianglesOf(model.scene.mesh).flatMap(([p, q, r]) =>
    SHARES.map(([b, c]) => p.map((x, k) => x + b * (q[k] - x) + c * (r[k] - x))),
  );

function samplesOf({ surface }, keeps = () => true, steps = 29) {
  const along = (breaks) =>
    Array.from({ length: steps + 1 }, (_, at) => breaks[0] + ((breaks.at(-1) - breaks[0]) * at) / steps);
  return along(surface.u).flatMap((u) =>
    along(surface.v).flatMap((v) => (keeps(u, v) ? [surfacePoint(surface, u, v)] : [])),
  );
}

const toProfile =
  (...corners) =>
  ([x, y, z]) =>
    Math.min(
      ...linesThrough(...corners).map(([[a, b], [c, d]]) => {
        const t = Math.min(
          1,
          Math.max(0, ((hypot(x, y) - a) * (c - a) + (z - b) * (d - b)) / hypot(c - a, d - b) ** 2),
        );
        return hypot(hypot(x, y) - a - t * (c - a), z - b - t * (d - b));
      }),
    );
const faceted = (...corners) => turnedBody(...linesThrough(...corners).map((line) => [line]));

const CAN = [
  [0, 0],
  [2, 0],
  [2, 3],
  [0, 3],
];
const CONE = [
  [0, 0],
  [2, 0],
  [0, 3],
];
const FOIL = [
  [0, 0],
  [2, 0],
  [2, 1e-3],
  [0, 1e-3],
];
const TUBE = [
  [2, 0],
  [2, 3],
  [1.999, 3],
  [1.999, 0],
  [2, 0],
];

const SOLIDS = [
  ['a sphere of one face', turnedBody(meridian(2)), (32 * PI) / 3, (p) => abs(hypot(...p) - 2)],
  [
    'a torus of one face',
    turnedBody(ring(2, 0.5)),
    PI * PI,
    ([x, y, z]) => abs(hypot(hypot(x, y) - 2, z) - 0.5),
  ],
  ['a cylinder with turned ends', faceted(...CAN), 12 * PI, toProfile(...CAN)],
  ['a cylinder of one creased face', turnedBody(linesThrough(...CAN)), 12 * PI, toProfile(...CAN)],
  ['a cone', faceted(...CONE), 4 * PI, toProfile(...CONE)],
  ['a disc of foil', faceted(...FOIL), 4e-3 * PI, toProfile(...FOIL)],
  ['a thin tube', faceted(...TUBE), 3 * PI * (4 - 1.999 ** 2), toProfile(...TUBE)],
];

describe.each(SOLIDS)('%s', (_, body, volume, distanceTo) => {
  it.each([3, 0.1, 0.01])('is closed, and within %s both ways', (tolerance) => {
    const model = meshed(body, tolerance);
    const { mesh } = model.scene;
    expect(model.warnings).toEqual([]);
    expect(topologyOfMesh(mesh)).toEqual(WATERTIGHT);
    expect(faultsOf(mesh, 6)).toEqual(SOUND);
    expect(worst(pointsOn(model).map(distanceTo))).toBeLessThanOrEqual(tolerance);
    expect(
      farthestFrom(
        trianglesOf(mesh),
        body.faces.flatMap((face) => samplesOf(face)),
      ),
    ).toBeLessThanOrEqual(tolerance);
    expect(model.volume).toBeGreaterThan(0);
    expect(abs(model.volume - volume)).toBeLessThan(model.area * tolerance);
  });
});

describe('leanness', () => {
  it('gives a drilled block points on its edges alone, and no more than its circles need', () => {
    const model = meshed(drilledBlock(), 0.01);
    const perCircle = Math.ceil(PI / Math.acos(1 - 0.01 / 6));
    const { mesh } = model.scene;
    expect(topologyOfMesh(mesh)).toEqual(WATERTIGHT);
    expect(mesh.points.length / 3).toBeLessThanOrEqual(8 + 2 * (perCircle + 2));
    expect(Math.min(...pointsOn(model).map(([x, y]) => hypot(x - 20, y - 15)))).toBeGreaterThanOrEqual(
      6 - 0.01,
    );
    expect(abs(model.volume - (12000 - 360 * PI))).toBeLessThan(120 * PI * 0.01);
  });

  it('spends about as much on one face as on its loose patches, and little on creases', () => {
    const loose = (nets) => countOf(meshModel(documentOf(nets), { tolerance: 0.008 }));
    expect(countOf(meshed(turnedBody(meridian(2)), 0.008))).toBeLessThan(1.1 * loose(sphereNets(2)));
    expect(countOf(meshed(turnedBody(ring(2, 1)), 0.008))).toBeLessThan(1.1 * loose(torusNets()));
    expect(countOf(meshed(turnedBody(linesThrough(...CAN)), 0.008))).toBeLessThan(
      1.1 * countOf(meshed(faceted(...CAN), 0.008)),
    );
  });
});

describe('loops on a plane', () => {
  const SQUARE = polygon([-2, -2], [2, -2], [2, 2], [-2, 2]);
  const arc = (...points) => arcThrough(...points.map((point) => [...point, 0]));
  const segmentArea = (height) => {
    const r = (4 + height * height) / (2 * height);
    return r * r * Math.asin(2 / r) - 2 * (r - height);
  };
  const CASES = [
    ['a hole that nearly touches a round outline', [circle([0, 0], 2, 0.3), hole([0.999, 0], 1, 2)], 3 * PI],
    ['a hole that is tangent to it', [circle([0, 0], 2, 0.3), hole([1, 0], 1, 2)], 3 * PI],
    ['a hole that shares its vertex', [circle([0, 0], 2), hole([1, 0], 1)], 3 * PI],
    ['a hole whose vertex lies on a side', [SQUARE, hole([1, 0], 1)], 16 - PI],
    ['a hole that crosses a side by rounding', [SQUARE, hole([1 + 1e-6, 0], 1)], 16 - PI],
    ['two tangent holes', [SQUARE, hole([-0.5, 0], 0.5), hole([0.5, 0], 0.5, 1)], 16 - PI / 2],
    ['a pinhole between an arc and its chord', [circle([0, 0], 2), hole([1.412, 1.412], 1e-3)], 4 * PI],
    ['a ring thinner than the tolerance', [circle([0, 0], 2), hole([0, 0], 1.999, 1)], PI * (4 - 1.999 ** 2)],
    [
      'a thin crescent',
      [[arc([-2, 0], [0, 1], [2, 0]), arc([2, 0], [0, 1.001], [-2, 0])]],
      segmentArea(1.001) - segmentArea(1),
    ],
    [
      'a corner that overshoots',
      [polygon([-2, -2], [2.0001, -2], [2, -2.0001], [2, 2], [-2, 2])],
      16,
      4 * 1e-4,
    ],
  ];
  it.each(CASES)('meshes %s', (_, loops, area, inverted = 1e-6) => {
    for (const tolerance of [0.3, 0.01, 0.001]) {
      const model = meshed(sheet(PLANE, loops), tolerance);
      const { mesh } = model.scene;
      expect(model.warnings).toEqual([]);
      // Every point is on a loop, and every segment of the loops has its triangle.
      expect(topologyOfMesh(mesh)).toMatchObject({ nonManifold: 0, misoriented: 0 });
      expect(new Set(model.scene.boundaryPoints).size).toBe(mesh.points.length / 3);
      const backward = trianglesOf(mesh).reduce(
        (sum, triangle) => sum + Math.max(0, -normalOf(triangle)[2] / 2),
        0,
      );
      expect(backward).toBeLessThan(inverted);
      expect(abs(model.area - area)).toBeLessThan(Math.min(9 * tolerance, area));
    }
  });

  it('names a face whose loops cross widely', () => {
    for (const loops of [
      [SQUARE, hole([2, 0], 1)],
      [SQUARE, circle([0, 0], 1)],
      [polygon([0, 0], [3, 2], [3, 0], [0, 2])],
    ])
      expect(meshed(sheet(PLANE, loops), 0.01).warnings.join()).toMatch(
        /Could not mesh 1 face rightly.*Block-1/,
      );
  });
});

describe('holes in a curved face', () => {
  it('leaves out those that straddle patches, and keeps the rest within the tolerance', () => {
    const holes = [
      [[0, 0], 0.9],
      [[-1.45, 1.2], 0.6],
      [[1, -2], 0.999],
    ];
    const body = sheet(saddle(), [circle([0, 0], 3.5), ...holes.map((each) => hole(...each))]);
    const outside = (x, y) =>
      Math.max(hypot(x, y) - 3.5, ...holes.map(([[a, b], r]) => r - hypot(x - a, y - b)));
    for (const tolerance of [0.05, 0.008]) {
      const model = meshed(body, tolerance);
      const { mesh } = model.scene;
      expect(model.warnings).toEqual([]);
      expect(faultsOf(mesh, 8)).toEqual(SOUND);
      const off = ([x, y, z]) => abs(z - (x * y) / 4 - (x * x) / 8) / hypot(1, (x + y) / 4, x / 4);
      expect(worst(pointsOn(model).map(off))).toBeLessThanOrEqual(tolerance);
      expect(worst(pointsOn(model).map(([x, y]) => outside(x, y)))).toBeLessThanOrEqual(tolerance);
      expect(
        farthestFrom(
          trianglesOf(mesh),
          samplesOf(body.faces[0], (x, y) => outside(x, y) < 0, 70),
        ),
      ).toBeLessThanOrEqual(tolerance);
    }
  });

  it('cuts one through a crease, and one beside a pole', () => {
    for (const [body, distanceTo, centre] of [
      [turnedBody(linesThrough(...CAN)), toProfile(...CAN), [1.1, 1.9]],
      [turnedBody(meridian(2)), (p) => abs(hypot(...p) - 2), [1.1, 1.69]],
    ]) {
      const loop = polygon(
        ...[
          [-1, -1],
          [-1, 1],
          [1, 1],
          [1, -1],
        ].map(([a, b]) => [centre[0] + 0.3 * a, centre[1] + 0.3 * b]),
      );
      const model = meshed(withLoops(body, [loop], 60), 0.005);
      const { mesh } = model.scene;
      expect(model.warnings).toEqual([]);
      expect(topologyOfMesh(mesh)).toMatchObject({ nonManifold: 0, misoriented: 0 });
      expect(worst(pointsOn(model).map(distanceTo))).toBeLessThanOrEqual(0.005);
      const kept = (u, v) => Math.max(abs(u - centre[0]), abs(v - centre[1])) > 0.3;
      expect(farthestFrom(trianglesOf(mesh), samplesOf(body.faces[0], kept, 60))).toBeLessThanOrEqual(0.005);
      expect(
        farthestFrom(trianglesOf(mesh), [surfacePoint(body.faces[0].surface, ...centre)]),
      ).toBeGreaterThan(0.05);
    }
  });
});

describe('solids', () => {
  const inward = meridian(1)
    .map((piece) => piece.toReversed())
    .reverse();
  const hollow = { ...turnedBody(meridian(2), inward), shells: [[0], [1]] };

  it('face outward and their cavities inward, also after a mirror', () => {
    for (const body of [hollow, mapped(hollow, ([x, y, z]) => [-x, y, z])]) {
      const { mesh } = meshed(body, 0.01).scene;
      const volumes = mesh.parts.map(({ firstTriangle, triangleCount }) =>
        volumeOf(trianglesOf(mesh).slice(firstTriangle, firstTriangle + triangleCount)),
      );
      expect(volumes[0] / ((32 * PI) / 3)).toBeCloseTo(1, 1);
      expect(volumes[1] / ((4 * PI) / 3)).toBeCloseTo(-1, 1);
      expect(faultsOf(mesh, 4)).toEqual(SOUND);
    }
  });

  it('stay apart where they touch, beside loose patches', () => {
    const bodies = [drilledBlock(), mapped(drilledBlock(), ([x, y, z]) => [x, y, z + 10])];
    const { document } = addBodies(
      documentOf(sphereNets(2)),
      bodies.map((body, at) => ({ body, name: `Part ${at}`, color: at ? '#ff0000' : undefined })),
    );
    const model = meshModel(document, { tolerance: 0.01 });
    expect(topologyOfMesh(model.scene.mesh)).toEqual(WATERTIGHT);
    expect(model.volume / (2 * (12000 - 360 * PI) + (32 * PI) / 3)).toBeCloseTo(1, 3);
    expect(
      model.scene.surfaces.slice(-2).map(({ name, members }) => [name, members.length, members[6].color]),
    ).toEqual([
      ['Part 0', 7, undefined],
      ['Part 1', 7, '#ff0000'],
    ]);
  });

  it('are closed over loose edges, and say when those break the tolerance', () => {
    const loose = mapped(
      faceted(...CAN),
      (p) => p,
      ([x, y, z]) => [x + 0.003, y, z + 0.004],
    );
    const [coarse, fine] = [meshed(loose, 0.01), meshed(loose, 0.001)];
    for (const model of [coarse, fine]) expect(topologyOfMesh(model.scene.mesh)).toEqual(WATERTIGHT);
    expect(coarse.warnings).toEqual([]);
    expect(worst(pointsOn(coarse).map(toProfile(...CAN)))).toBeLessThanOrEqual(0.01);
    expect(fine.warnings.join()).toMatch(/at .Block-\d.*gaps of up to 0.005 mm/);
  });
});

describe('options', () => {
  const changed = (document, change) => ({
    ...document,
    patches: document.patches.map((patch) => ({ ...patch, ...change(patch) })),
  });

  it('keep the longest edge and the largest angle', () => {
    for (const body of [drilledBlock([8, 6, 2], 1), turnedBody(meridian(2)), faceted(...CAN)]) {
      const { mesh } = meshed(body, 1, { maxEdge: 0.7, maxAngle: 12 }).scene;
      expect(topologyOfMesh(mesh)).toEqual(WATERTIGHT);
      const lengths = trianglesOf(mesh).flatMap((corners) =>
        corners.map((p, k) => hypot(...p.map((x, c) => x - corners[(k + 1) % 3][c]))),
      );
      expect(worst(lengths)).toBeLessThanOrEqual(0.7);
      const turns = Array.from(mesh.triangles, (a, at) => {
        const b = mesh.triangles[at % 3 === 2 ? at - 2 : at + 1];
        return hypot(...[0, 1, 2].map((c) => mesh.normals[3 * a + c] - mesh.normals[3 * b + c]));
      });
      expect(worst(turns)).toBeLessThanOrEqual(2 * Math.sin(PI / 30) + 1e-6);
    }
  });

  it('keep the narrow triangles of a thin ring upright under a limit on the angle', () => {
    const { mesh } = meshed(turnedBody(ring(30, 0.3)), 1, { maxAngle: 20 }).scene;
    expect(faultsOf(mesh, 80)).toEqual(SOUND);
  });

  it('take the default tolerance from what is left of a vast plane', () => {
    expect(meshModel(withBodies(sheet(PLANE, [circle([0, 0], 2)])), {}).scene.tolerance).toBeCloseTo(
      hypot(4, 4) / 1000,
      6,
    );
  });

  it('leave out a hidden face', () => {
    const model = meshModel(
      changed(withBodies(drilledBlock()), ({ name }) => ({ hidden: name.startsWith('Block-7') })),
      { tolerance: 0.001 },
    );
    expect(model.area).toBeCloseTo(3800 - 72 * PI, 0);
    expect(model.volume).toBeUndefined();
  });

  it('give a trimmed sheet a wall', () => {
    const washer = withBodies(sheet(PLANE, [circle([0, 0], 2), hole([0.5, 0], 1)]));
    const model = meshModel(
      changed(washer, () => ({ thickness: 0.5 })),
      { tolerance: 1e-4 },
    );
    expect(topologyOfMesh(model.scene.mesh)).toEqual(WATERTIGHT);
    expect(model.volume).toBeCloseTo(1.5 * PI, 2);
    const ball = meshModel(
      changed(withBodies(turnedBody(meridian(2))), () => ({ thickness: 0.5 })),
      { tolerance: 0.01 },
    );
    expect(ball.warnings).toEqual([]);
    expect(abs(ball.volume - ((4 * PI) / 3) * (8 - 1.5 ** 3))).toBeLessThan(0.01 * ball.area);
  });

  it('refuse too many triangles before meshing, and report progress', () => {
    expect(() => meshed(turnedBody(meridian(2)), 1e-8)).toThrow(TooManyTriangles);
    expect(() => meshed(drilledBlock(), 0.1, { maxEdge: 1e-3 })).toThrow(TooManyTriangles);
    expect(() => meshed(sheet(PLANE, [circle([0, 0], 2)]), 0.1, { maxEdge: 1e-4 })).toThrow(TooManyTriangles);
    const shares = [];
    finishAlone(
      modelMeshingWork(withBodies(drilledBlock()), { tolerance: 0.01 }, (share) => shares.push(share)),
    );
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeCloseTo(1, 9);
  });
});
