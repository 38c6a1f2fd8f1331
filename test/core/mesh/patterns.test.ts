import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../core/bezier/derivatives.ts';
import { flipped, tensorOf } from '../../../core/construct/surfaces/nets.ts';
import { cross, dot, normalize, subtract } from '../../../core/math/vec3.ts';
import { PatchAdjacency } from '../../../core/mesh/boundary/patch-adjacency.ts';
import { meshPatches } from '../../../core/mesh/mesher.ts';
import { Probe } from '../../../core/mesh/surface/probe.ts';
import { Quartic } from '../../../core/mesh/surface/quartic.ts';
import { expectClose } from '../../support/close.ts';
import { farthestFrom, faultsOf, surfaceSamples, trianglesOf } from '../../support/mesh-check.ts';
import { mapped } from '../../support/mesh-models.ts';
import { seeded } from '../../support/random.ts';

const random = seeded(11);
const hill = (degree, ...weights) =>
  tensorOf(degree, (i, j) => [i + 0.3 * random(), j + 0.3 * random(), random()], ...weights);

describe('patches of one shape', () => {
  const net = hill([3, 3]);
  const tolerance = 2e-3;
  const meshOf = (nets) =>
    meshPatches(
      nets.map((each) => ({ net: each })),
      { tolerance, seamTolerance: 1e-6 },
    ).mesh;
  const placesOf = ({ uvs }, { firstVertex, vertexCount }, isReversed) =>
    Array.from({ length: vertexCount }, (_, at) => uvs[2 * (firstVertex + at)])
      .map((u) => (isReversed ? 1 - u : u))
      .sort((a, b) => a - b);

  it('get the same vertices, turned or mirrored, and are within the tolerance', () => {
    const nets = [
      net,
      ...mapped([net], (x, y, z) => [z + 9, x, y]),
      ...mapped([net], (x, y, z) => [-2 - x, y, z]).map(flipped),
    ];
    const mesh = meshOf(nets);
    expectClose(placesOf(mesh, mesh.parts[1]), placesOf(mesh, mesh.parts[0]), 1e-6);
    expectClose(placesOf(mesh, mesh.parts[2], true), placesOf(mesh, mesh.parts[0]), 1e-6);
    expect(faultsOf(mesh, 12)).toEqual({ degenerate: 0, backward: 0, badNormals: 0 });
    expect(farthestFrom(trianglesOf(mesh), surfaceSamples(nets, 40))).toBeLessThanOrEqual(tolerance);
  });

  it('are told from one that differs only inside', () => {
    const rim = tensorOf([5, 5], (i, j) => [i, j, ((i - 2.5) ** 2 + (j - 2.5) ** 2) / 9]);
    // The two opposite points keep their distance, and so the sum by which patches are sorted.
    const dented = {
      ...rim,
      points: rim.points.map((value, at) => value + (at === 44 || at === 65 ? 2 : 0)),
    };
    const [moved] = mapped([rim], (x, y, z) => [x + 9, y, z]);
    expect(meshOf([dented, moved]).parts[1].triangleCount).toBe(meshOf([moved]).parts[0].triangleCount);
  });
});

it.each([
  [hill([3, 3])],
  [hill([1, 2])],
  [hill([2, 3], [1, 0.7, 1], [1, 2, 0.5, 1])],
  [hill([2, 2], [1, 1e6, 1])],
  [hill([5, 3], undefined, [1, 2, 3, 1])],
])("the mesher's derivatives are those of the patch (%#)", (net) => {
  const [surface] = new PatchAdjacency({ sources: [{ net }], seamTolerance: 1e-9, meshTolerance: 1e-3 })
    .surfaces;
  const probe = new Probe();
  probe.at(surface, 0.17, 0.93);
  probe.addSecondDerivatives(surface);
  const [[point, sv, svv], [su, suv], [suu]] = patchDerivatives(net, 0.17, 0.93, 2);
  const normal = normalize(cross(su, sv));
  expectClose(
    [
      [probe.x, probe.y, probe.z],
      [probe.ux, probe.uy, probe.uz],
      [probe.vx, probe.vy, probe.vz],
      [probe.L, probe.M, probe.N],
    ],
    [subtract(point, surface.origin), su, sv, [suu, suv, svv].map((each) => dot(each, normal))],
    1e-9,
  );
});

it('bounds the error of a triangle from above, and finds its peak', () => {
  const quartic = new Quartic();
  for (let round = 0; round < 100; round++) {
    const edges = [0, 1, 2].map(() => [1.5 * random() - 0.4, 0.2 * random() - 0.1, 0.1 * random() - 0.05]);
    const bubble = 0.2 * random() - 0.1;
    edges.forEach(([m, k, q], edge) => quartic.fitEdge(edge, m, 4 * (m - k + q), -4 * (m + k + q)));
    const onEdge = ([m, k, q], a, b) => 4 * a * b * (m + k * (b - a) + q * (b - a) ** 2);
    const at = (a, b, c) =>
      onEdge(edges[0], a, b) + onEdge(edges[1], b, c) + onEdge(edges[2], c, a) + 4 * bubble * a * b * c;
    quartic.fitCentre(at(1 / 3, 1 / 3, 1 / 3));
    let most = 0;
    for (let i = 0; i <= 60; i++)
      for (let j = 0; i + j <= 60; j++) most = Math.max(most, Math.abs(at(1 - (i + j) / 60, i / 60, j / 60)));
    expect(quartic.bound()).toBeGreaterThanOrEqual(most);
    quartic.findPeakInside();
    expect(Math.max(quartic.peak, ...[0, 1, 2].map((edge) => quartic.peakOnEdge(edge)))).toBeGreaterThan(
      0.98 * most,
    );
  }
});
