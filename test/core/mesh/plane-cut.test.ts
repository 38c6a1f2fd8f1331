import { expect, it } from 'vitest';
import { cross, dot, normalize, pointAt, subtract } from '../../../core/math/vec3.ts';
import { displayMesh } from '../../../core/mesh/display.ts';
import { cutSegments, fillCut, wallAround } from '../../../core/mesh/plane-cut.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { mapped, transposed } from '../../support/mesh-models.ts';
import { made } from '../../support/modelling.ts';
import { sphereNets, torusNets } from '../../support/models.ts';

const level = (offset) => ({ normal: [0, 0, 1], offset });
const meshesOf = (nets) => nets.map((net) => displayMesh(net, 1e-4));

/** Overlaps and triangles that are turned over would both add to it. */
function filledArea(meshes, plane) {
  const { positions, indices } = fillCut(
    meshes.flatMap((mesh) => cutSegments(mesh, plane)),
    plane,
  );
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, indices[at + k]));
    area += Math.abs(dot(plane.normal, cross(subtract(b, a), subtract(c, a)))) / 2;
  }
  return area;
}

const cube = made({ command: 'addBox', size: [2, 2, 2], center: [0, 0, 0] }).patches.map(netOf);
const half = Math.SQRT1_2;

it.each([
  ['a sphere, aslant', sphereNets(), { normal: normalize([1, 2, 3]), offset: 0.6 }, 0.64 * Math.PI],
  ['a sphere, through its seams', sphereNets(), { normal: [0, 1, 0], offset: 0 }, Math.PI],
  ['a torus, round its hole', torusNets(2, 1), level(0), 8 * Math.PI],
  ['a hollow ball', [...sphereNets(), ...sphereNets(0.5).map(transposed)], level(0.1), 0.75 * Math.PI],
  ['a cube, in a hexagon', cube, { normal: normalize([1, 1, 1]), offset: 0 }, 3 * Math.sqrt(3)],
  ['a cube that it misses', cube, level(1.5), 0],
  [
    'a cube and its double',
    [...cube, ...cube],
    { normal: normalize([1, 1, 1]), offset: 0 },
    3 * Math.sqrt(3),
  ],
  // Two squares at 45° share an octagon of 8(√2 − 1).
  [
    'two cubes that overlap',
    [...cube, ...mapped(cube, (x, y, z) => [half * (x - y), half * (x + y), z])],
    level(0.3),
    8 - 8 * (Math.SQRT2 - 1),
  ],
])('fills the cut of %s', (_, nets, plane, area) => {
  expect(Math.abs(filledArea(meshesOf(nets), plane) - area)).toBeLessThanOrEqual(1e-3 * area);
});

it.each([
  [0.2, 1 - 0.8 ** 2],
  [-0.2, 1.2 ** 2 - 1],
])('fills a wall of %d on a sphere', (thickness, share) => {
  const walls = meshesOf(sphereNets()).map((mesh) => wallAround(mesh, thickness));
  expect(filledArea(walls, { normal: normalize([1, 2, 3]), offset: 0.3 }) / Math.PI).toBeCloseTo(share, 3);
});
