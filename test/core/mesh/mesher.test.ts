import { describe, expect, test } from 'vitest';
import { splitTensor } from '../../../core/bezier/split.ts';
import { angleBetween, distance, normalize, pointAt } from '../../../core/math/vec3.ts';
import { TooManyTriangles } from '../../../core/mesh/estimate.ts';
import { cornerPoints, edgeCensus } from '../../../core/mesh/measure.ts';
import { meshPatches } from '../../../core/mesh/mesher.ts';
import { expectClose } from '../../support/close.ts';
import {
  diagonalOfNets,
  farthestFrom,
  faultsOf,
  meshToSurface,
  normalOf,
  surfacePoint,
  surfaceSamples,
  topologyOfMesh,
  trianglesOf,
  volumeOf,
  WATERTIGHT,
} from '../../support/mesh-check.ts';
import {
  boxNets,
  CLOSED_MODELS,
  mapped,
  OPEN_MODELS,
  rectangle,
  tensorOf,
  transposed,
  turned,
} from '../../support/mesh-models.ts';
import { sphereNets, torusNets } from '../../support/models.ts';
import { randomNet, seeded } from '../../support/random.ts';

const meshed = (nets, options) =>
  meshPatches(
    nets.map((net) => ({ net })),
    { seamTolerance: 1e-5 * diagonalOfNets(nets), ...options },
  );

/** `share` is the tolerance over the diagonal. */
function expectSound(nets, share, { closed = false, quads = false, folded = false } = {}) {
  const diagonal = diagonalOfNets(nets);
  const tolerance = share * diagonal;
  const { mesh, deviation } = meshed(nets, { tolerance, quads });
  const triangles = trianglesOf(mesh);
  expect(topologyOfMesh(mesh)).toMatchObject(closed ? WATERTIGHT : { nonManifold: 0, misoriented: 0 });
  expect(faultsOf(mesh, diagonal)).toMatchObject({
    degenerate: 0,
    badNormals: 0,
    ...(!folded && { backward: 0 }),
  });
  if (closed) expect(volumeOf(triangles)).toBeGreaterThan(0);
  const toMesh = farthestFrom(triangles, surfaceSamples(nets, Math.ceil(36 / Math.sqrt(nets.length))));
  expect(deviation).toBeLessThanOrEqual(tolerance);
  expect(toMesh).toBeLessThanOrEqual(Math.min(tolerance, deviation + 0.03 * tolerance));
  expect(meshToSurface(nets, mesh, deviation, 60)).toBeLessThanOrEqual(tolerance);
}

describe('closed models are watertight, face outward and keep the tolerance', () => {
  for (const [name, make] of Object.entries(CLOSED_MODELS)) {
    const shares = name === 'degree 32' ? [1e-2] : [0.2, 1e-2, 1e-3];
    test(name, () => shares.forEach((share) => expectSound(make(), share, { closed: true })));
    test(`${name}, as quads`, () => expectSound(make(), 1e-2, { closed: true, quads: true }));
  }

  const changes = {
    mirrored: (nets) => mapped(nets, (x, y, z) => [-x, y, z]),
    'with one patch split': ([first, ...rest]) => [...splitTensor(first, 'v', 0.37), ...rest],
    '10,000 away': (nets) => mapped(nets, (x, y, z) => [x + 1e4, y - 1e4, z + 1e4]),
    'a millionth the size': (nets) => mapped(nets, (...point) => point.map((value) => 1e-6 * value)),
  };
  for (const [name, change] of Object.entries(changes)) {
    test(`a sphere ${name}, at 1e-4`, () => expectSound(change(sphereNets()), 1e-4, { closed: true }));
  }
});

describe('awkward patches keep the tolerance', () => {
  for (const [name, make] of Object.entries(OPEN_MODELS)) {
    const finest = name.includes('spike') ? 1e-2 : name.includes('heavy') ? 1e-3 : 1e-4;
    const shares = [1e-2, 1e-3, 1e-4].filter((share) => share >= finest);
    test(name, () =>
      shares.forEach((share) => expectSound(make(), share, { folded: name.includes('heavy') })),
    );
  }

  test('and so do random ones', () => {
    const random = seeded(5);
    const degree = () => 1 + Math.floor(4 * random());
    for (let round = 0; round < 16; round++) {
      const layout =
        round % 4 ? { kind: 'tensor', degree: [degree(), degree()] } : { kind: 'triangle', degree: degree() };
      expectSound([randomNet(random, layout, round % 3 ? 0 : 0.5)], 3e-3, { folded: true });
    }
  });
});

describe('leanness', () => {
  const count = (nets, tolerance) => meshed(nets, { tolerance }).mesh.startsQuad.length;

  test('a sphere takes at most 1.35 times the fewest triangles possible', () => {
    // An equilateral triangle of circumradius √(2·tolerance) has area 3√3·tolerance / 2.
    expect(count(sphereNets(), 1e-3)).toBeLessThan((1.35 * 4 * Math.PI) / (1.5 * Math.sqrt(3) * 1e-3));
  });

  test('planes and rulings are not cut', () => {
    expect(count(boxNets(), 1e-6)).toBe(12);
    // A chord over the angle φ sags by 1 − cos(φ / 2).
    expect(count(turned([1, 0], [1, 50]), 1e-3)).toBeLessThanOrEqual(
      2 * 1.1 * (Math.PI / Math.acos(1 - 1e-3)),
    );
  });
});

describe('normals and parameters', () => {
  test("are the sphere's own, also at its poles and when it was inside out", () => {
    const nets = sphereNets(3).map(transposed);
    const { mesh } = meshed(nets, { tolerance: 0.01 });
    for (const { source, firstVertex, vertexCount } of mesh.parts) {
      for (let vertex = firstVertex; vertex < firstVertex + vertexCount; vertex++) {
        const point = pointAt(mesh.points, mesh.pointOf[vertex]);
        expectClose(pointAt(mesh.normals, vertex), normalize(point), 1e-6);
        expectClose(
          surfacePoint(nets[source], ...mesh.uvs.subarray(2 * vertex, 2 * vertex + 2)),
          point,
          1e-6,
        );
      }
    }
  });

  test("are split at a crease and around a cone's tip", () => {
    const { mesh } = meshed(turned([0, 0], [1, 0], [0, 1]), { tolerance: 1e-3 });
    trianglesOf(mesh).forEach((triangle, at) => {
      for (const vertex of mesh.triangles.subarray(3 * at, 3 * at + 3)) {
        expect(angleBetween(normalOf(triangle), pointAt(mesh.normals, vertex))).toBeLessThan(0.05);
      }
    });
  });

  test('are one across a seam that is smooth to within a degree', () => {
    const distinct = (slope) => {
      const { mesh } = meshed([rectangle(0, 1, 0, 1), tensorOf(1, 1, (i, j) => [1 + i, j, slope * i])], {
        tolerance: 0.01,
      });
      return new Set(Array.from(mesh.pointOf, (point, vertex) => `${point} ${pointAt(mesh.normals, vertex)}`))
        .size;
    };
    expect([distinct(0.01), distinct(0.03)]).toEqual([6, 8]);
  });
});

describe('orientation', () => {
  test('an open shell faces the way that most of its area did', () => {
    const { mesh } = meshed([rectangle(0, 1, 0, 1), transposed(rectangle(1, 4, 0, 1))], { tolerance: 0.1 });
    expect(trianglesOf(mesh).map((triangle) => Math.sign(normalOf(triangle)[2]))).toEqual([-1, -1, -1, -1]);
  });

  test('each closed shell faces outward by itself, also where two share an edge', () => {
    const { mesh } = meshed(
      [...boxNets([1, 1, 1]), ...mapped(boxNets([1, 1, 1]), (x, y, z) => [-2 * x, -y, z])],
      { tolerance: 0.1 },
    );
    expect(volumeOf(trianglesOf(mesh))).toBeCloseTo(3, 12);
    expect(edgeCensus(cornerPoints(mesh), mesh.points.length / 3)).toEqual({
      open: [],
      nonManifold: 1,
      misoriented: 0,
      tangled: [expect.any(Number)],
    });
  });

  test('a Möbius band is reported', () => {
    const band = [0, 1, 2, 3, 4, 5].map((k) =>
      tensorOf(1, 1, (i, j) => {
        const angle = ((k + i) * Math.PI) / 3;
        const radius = 3 + (j - 0.5) * Math.cos(angle / 2);
        return [radius * Math.cos(angle), radius * Math.sin(angle), (j - 0.5) * Math.sin(angle / 2)];
      }),
    );
    const { mesh, oneSided } = meshed(band, { tolerance: 0.01 });
    const { open, misoriented } = edgeCensus(cornerPoints(mesh), mesh.points.length / 3);
    expect(oneSided).toBe(true);
    expect(misoriented).toBeGreaterThan(0);
    expect({ open: open.length, misoriented, nonManifold: 0 }).toEqual(topologyOfMesh(mesh));
  });
});

describe.each([false, true])('limits, with quads %s', (quads) => {
  const edgesOf = ({ triangles }) =>
    Array.from(triangles, (vertex, at) => [vertex, triangles[at % 3 === 2 ? at - 2 : at + 1]]);
  const nets = CLOSED_MODELS['T-junctions']();

  test('on the length of edges', () => {
    const { mesh } = meshed([...nets, rectangle(5, 8, 0, 1)], { tolerance: 1, maxEdge: 0.4, quads });
    const lengths = edgesOf(mesh).map((ends) =>
      distance(...ends.map((end) => pointAt(mesh.points, mesh.pointOf[end]))),
    );
    expect(Math.max(...lengths)).toBeLessThanOrEqual(0.4);
    expect(Math.max(...lengths)).toBeGreaterThan(0.35);
  });

  test('on the angle between normals, also where the model is smaller than the tolerance', () => {
    for (const tolerance of [0.05, 100]) {
      const { mesh } = meshed(nets, { tolerance, maxAngle: 0.25, quads });
      const angles = edgesOf(mesh).map((ends) =>
        angleBetween(...ends.map((end) => pointAt(mesh.normals, end))),
      );
      expect(Math.max(...angles)).toBeLessThanOrEqual(0.25 + 1e-6);
      expect(Math.max(...angles)).toBeGreaterThan(0.2);
    }
  });

  test('on triangles: a refusal comes before any meshing, with limits that would do', () => {
    const onProgress = () => expect.unreachable();
    const refusalOf = (options) => {
      try {
        meshed(torusNets(), { ...options, quads, onProgress });
      } catch (error) {
        expect(error).toBeInstanceOf(TooManyTriangles);
        return error;
      }
    };
    // Counts grow as 1 / tolerance, and as 1 / edge².
    const count = (options) => meshed(torusNets(), { ...options, quads }).mesh.startsQuad.length;
    const { tolerance } = refusalOf({ tolerance: 1e-12 }).suggestion;
    const { maxEdge, ...rest } = refusalOf({ tolerance: 1, maxEdge: 1e-5 }).suggestion;
    for (const foretold of [
      2000 * count({ tolerance: 2000 * tolerance }),
      1600 * count({ tolerance: 1, maxEdge: 40 * maxEdge }),
    ]) {
      expect(foretold).toBeGreaterThan(5e6);
      expect(foretold).toBeLessThan(20e6);
    }
    expect(rest.tolerance).toBe(1);
  });
});

test('a quad grid has only quads, four at each point, where whole edges meet', () => {
  const { mesh } = meshed(CLOSED_MODELS['unequal degrees and directions'](), {
    tolerance: 0.02,
    quads: true,
  });
  const valences = new Map();
  for (let at = 0; at < mesh.triangles.length; at += 6) {
    const [a, b, c, sameA, sameC, d] = mesh.triangles.subarray(at, at + 6);
    expect([mesh.startsQuad[at / 3], sameA, sameC]).toEqual([1, a, c]);
    for (const vertex of [a, b, c, d])
      valences.set(mesh.pointOf[vertex], 1 + (valences.get(mesh.pointOf[vertex]) ?? 0));
  }
  expect(new Set(valences.values())).toEqual(new Set([4]));
});

test('a gap wider than the tolerance is closed, and counted in the deviation', () => {
  const { mesh, deviation } = meshed([rectangle(0, 1, 0, 1), rectangle(1.01, 2, 0, 1)], {
    tolerance: 1e-3,
    seamTolerance: 0.02,
  });
  expect(topologyOfMesh(mesh).open).toBe(6);
  expect(deviation).toBeCloseTo(0.01, 9);
});
