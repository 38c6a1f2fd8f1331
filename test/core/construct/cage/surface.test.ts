import { describe, expect, it } from 'vitest';
import { surfaceCurvature } from '../../../../core/bezier/curvature.ts';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { edgeCurve } from '../../../../core/bezier/edges.ts';
import { sidesOf } from '../../../../core/construct/cage/cage.ts';
import { withCreases } from '../../../../core/construct/cage/edit/crease.ts';
import { subdivideFaces } from '../../../../core/construct/cage/edit/cut.ts';
import { extrudeFaces } from '../../../../core/construct/cage/edit/extrude.ts';
import { allEdges } from '../../../../core/construct/cage/parts.ts';
import { cageOf } from '../../../../core/construct/cage/prepare.ts';
import { cageSurface } from '../../../../core/construct/cage/surface.ts';
import { withVerticesAt } from '../../../../core/construct/cage/symmetry.ts';
import { add, distance, pointAt } from '../../../../core/math/vec3.ts';
import {
  gridOf,
  leastFacing,
  primitive,
  prism,
  quadFan,
  range,
  seamErrors,
  shaken,
} from '../../../support/cages.ts';
import { expectClose } from '../../../support/close.ts';
import { seeded } from '../../../support/random.ts';

const cut = (cage) => subdivideFaces(cage, range(cage.faces.length)).cage;
const orders = ({ plan }) => new Set(plan.seams.map(({ continuity }) => continuity));

/** The cages are about 2 across. */
function expectSmooth(cage) {
  const surface = cageSurface(cage);
  const { gap, normal, curvature } = seamErrors(surface);
  expect(gap).toBeLessThan(1e-13);
  expect(normal).toBeLessThan(1e-10);
  expect(curvature).toBeLessThan(1e-7);
  return surface;
}

describe('the surface of a cage', () => {
  it('is the uniform bicubic B-spline where the cage is regular', () => {
    const cage = shaken(
      primitive('torus', [1, 1, 1], { size: [4, 4, 1], sides: 6, tubeSides: 5 }),
      seeded(1),
    );
    const { nets } = cageSurface(cage);
    const basis = (t) => [
      (1 - t) ** 3,
      3 * t ** 3 - 6 * t * t + 4,
      -3 * t ** 3 + 3 * t * t + 3 * t + 1,
      t ** 3,
    ];
    nets.forEach((net, face) => {
      const [row, column, u, v] = [Math.floor(face / 5), face % 5, 0.3, 0.85];
      const expected = range(3).map((axis) =>
        range(16).reduce((sum, at) => {
          const [i, j] = [at >> 2, at & 3];
          const vertex = cage.vertices[((row + i + 5) % 6) * 5 + ((column + j + 4) % 5)];
          return sum + (basis(u)[i] * basis(v)[j] * vertex[axis]) / 36;
        }, 0),
      );
      expect(net.degree).toEqual([3, 3]);
      expectClose(patchDerivatives(net, u, v, 0)[0][0], expected, 1e-14);
    });
  });

  it('has one patch for each side of a cube, joined G2', () => {
    const surface = expectSmooth(shaken(primitive('box'), seeded(2), 0.3));
    expect(surface.nets).toHaveLength(6);
    expect(orders(surface)).toEqual(new Set(['G2']));
  });

  it.each([3, 5, 6, 7, 8, 12])('is G2 at valence %i, beside regular and other vertices', (valence) => {
    const random = seeded(valence);
    for (const cage of [prism(valence), cut(prism(valence)), quadFan(valence)])
      expect(orders(expectSmooth(shaken(cage, random, 0.05)))).not.toContain('C0');
  });

  it.each([3, 4, 5, 6])('is G2 and does not fold where %i faces meet on the boundary', (faces) => {
    const fan = quadFan(faces, Math.PI);
    expect(leastFacing(cageSurface(fan).nets, [0, 0, 1])).toBeGreaterThan(0.1);
    expect(orders(expectSmooth(shaken(fan, seeded(faces))))).toEqual(new Set(['G2']));
  });

  it.each([3, 5, 8, 16])('does not fold where %i faces meet in a plane', (faces) => {
    expect(leastFacing(cageSurface(quadFan(faces)).nets, [0, 0, 1])).toBeGreaterThan(0.1);
  });

  it.each([
    [2, 90],
    [3, 120],
    [3, 270],
    [4, 250],
  ])('is G2 where %i faces fill a corner of %i° between creases', (faces, degrees) => {
    const fan = quadFan(faces, (degrees * Math.PI) / 180);
    const flap = fan.vertices.length;
    const flapped = {
      vertices: [...fan.vertices, [0, 0, -1], [1, 0, -1]],
      faces: [...fan.faces, [1, 0, flap, flap + 1]],
    };
    const cage = cageOf(flapped, [[0, 1]]);
    expect(leastFacing(cageSurface(cage).nets.slice(0, faces), [0, 0, 1])).toBeGreaterThan(0);
    const { plan } = expectSmooth(shaken(cage, seeded(faces), 0.03));
    expect(plan.seams.filter(({ continuity }) => continuity === 'C0')).toHaveLength(1);
  });

  it('stays closed and smooth between any creases', () => {
    const random = seeded(3);
    for (const start of [primitive('box', [2, 3, 1]), prism(5), primitive('plane', [4, 3, 1])]) {
      const cage = shaken(extrudeFaces(start, [1], { distance: 1 }).cage, random, 0.05);
      for (const share of [0.05, 0.2, 0.5]) {
        const edges = allEdges(cage).filter(() => random() < share);
        expectSmooth(withCreases(cage, edges, true));
      }
    }
  });

  it('follows the cubic B-spline of a crease, and is the cage itself when all is creased', () => {
    const cube = primitive('box');
    const rim = cageSurface(withCreases(cube, sidesOf(cube.faces[5]), true));
    const [a, b, , d] = cube.faces[5].map((vertex) => cube.vertices[vertex]);
    const start = pointAt(edgeCurve(rim.nets[5], 'v0').points, 0);
    expectClose(
      start,
      range(3).map((k) => (4 * a[k] + b[k] + d[k]) / 6),
      1e-15,
    );
    for (const net of cageSurface(withCreases(cube, allEdges(cube), true)).nets)
      for (const at of range(16))
        expect(Math.max(...pointAt(net.points, at).map(Math.abs))).toBeCloseTo(1, 14);
  });

  it('shows a crease of a single edge', () => {
    const ball = primitive('ball', [2, 2, 2]);
    const { plan, nets } = expectSmooth(withCreases(ball, [allEdges(ball)[0]], true));
    const seams = plan.seams.map((seam) => ({ ...seam, continuity: 'G2' }));
    expect(seamErrors({ plan: { seams }, nets }).normal).toBeGreaterThan(0.2);
  });

  it.each([3, 4, 5, 6, 7, 8])('is convex above a prism of %i sides', (sides) => {
    const curvatures = cageSurface(prism(sides)).nets.flatMap((net) =>
      gridOf(6).map(([u, v]) => surfaceCurvature(net, u, v).gaussian),
    );
    expect(Math.min(...curvatures)).toBeGreaterThan(0);
  });

  it('lowers nothing when a vertex of a flat regular cage is lifted', () => {
    const plane = primitive('plane', [4, 4, 1]);
    plane.vertices.forEach((point, vertex) => {
      const { nets } = cageSurface(withVerticesAt(plane, new Map([[vertex, add(point, [0, 0, 1])]])));
      const heights = nets.flatMap(({ points }) => [...points].filter((_, at) => at % 3 === 2));
      expect(Math.min(...heights)).toBe(0);
      expect(Math.max(...heights)).toBeGreaterThan(0.4);
    });
  });

  it('keeps the nets that a drag does not reach, and gives the others as if built afresh', () => {
    const random = seeded(4);
    let surface = cageSurface(subdivideFaces(primitive('box', [6, 6, 2]), [40]).cage);
    for (const _ of range(12)) {
      const vertex = Math.floor(random() * surface.cage.vertices.length);
      const cage = withVerticesAt(
        surface.cage,
        new Map([[vertex, add(surface.cage.vertices[vertex], [0.1, 0, 0.1])]]),
      );
      const dragged = cageSurface(cage, surface);
      expect(dragged.plan).toBe(surface.plan);
      expect(dragged.nets.map(({ points }) => points.join())).toEqual(
        cageSurface(cage).nets.map(({ points }) => points.join()),
      );
      expect(dragged.nets.filter((net, at) => net === surface.nets[at]).length).toBeGreaterThan(100);
      surface = dragged;
    }
  });

  it('keeps the keys and nets of the patches away from an extrusion', () => {
    const before = cageSurface(primitive('box', [6, 6, 6]));
    const after = cageSurface(extrudeFaces(before.cage, [14], { distance: 1 }).cage, before);
    const same = before.nets.filter((net, at) => after.nets[at] === net);
    expect(after.plan.pieces.slice(0, 216)).toEqual(before.plan.pieces);
    expect(same).toHaveLength(216 - 9);
  });

  it('moves with its cage, far from the origin too', () => {
    const [cage, far] = [shaken(prism(5), seeded(5)), [1e6, -2e6, 3e6]];
    const moved = cageSurface({ ...cage, vertices: cage.vertices.map((vertex) => add(vertex, far)) });
    cageSurface(cage).nets.forEach(({ points }, at) =>
      expect(distance(add(pointAt(points, 12), far), pointAt(moved.nets[at].points, 12))).toBeLessThan(1e-8),
    );
  });
});

describe('a cage that has no surface', () => {
  const vertices = range(9).map((at) => [at, at * at, at % 3]);
  it.each([
    [
      [
        [0, 1, 2],
        [1, 0, 3],
        [0, 1, 4],
      ],
      /3 faces of the cage \(0, 1, 2\) meet at the edge from vertex 0 to 1.*Vertex 0 is at \(0, 0, 0\)/,
    ],
    [
      [
        [0, 1, 2],
        [2, 3, 4],
      ],
      /Faces 0 and 1 of the cage touch only at vertex 2.*\(2, 4, 2\)/,
    ],
    [
      [
        [0, 1, 3, 2],
        [2, 3, 5, 4],
        [4, 5, 0, 1],
      ],
      /only one side/,
    ],
    [[[0, 1, 9]], /Face 0 of the cage names vertex 9/],
    [[[0, 1]], /Face 0 of the cage has 2 corners/],
    [[[0, 1, 2, 0, 3, 4]], /Face 0 of the cage has vertex 0 twice/],
  ])('%j is refused with the place', (faces, message) => {
    expect(() => cageOf({ vertices, faces })).toThrow(message);
  });
});
