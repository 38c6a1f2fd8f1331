import { expect, it } from 'vitest';
import { findSharedEdges } from '../../../../core/adjacency/shared-edges.ts';
import { runSteps } from '../../../../core/commands/script.ts';
import { meshInput } from '../../../../core/formats/mesh/mesh-input.ts';
import { meshModel } from '../../../../core/formats/mesh/mesh-model.ts';
import { meshPatches } from '../../../../core/mesh/mesher.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { modelSolids, seamTolerance } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { meshCrossings, SOUND } from '../../../support/crossing-check.ts';
import { joukowski, judged, lofted, naca, rib } from '../../../support/lofts.ts';
import { made, worstSeam } from '../../../support/modelling.ts';

const areaOf = (foil) =>
  foil.reduce((sum, [x, y], k) => sum + (foil.at(k - 1)[0] * y - x * foil.at(k - 1)[1]) / 2, 0);
const wing = (foil, digits, options) =>
  lofted(
    [
      rib('root', foil, { chord: 200, at: [0, 0], digits }),
      rib('tip', foil, { chord: 120, at: [30, 900], twist: 3, digits }),
    ],
    options,
  );

it.each([
  ['a cambered cusp', joukowski(0.1, 0.1, 40), 6],
  ['a blunt trailing edge', naca(0.02, 0.12, 25).slice(1, -1), 6],
  [
    'pieces shorter than the tolerance',
    naca(0.04, 0.12, 260).filter((_, k) => k % 8 === 0 || k < 8 || k > 512),
    6,
  ],
  ['a symmetric cusp', joukowski(0.1, 0, 40), 6],
  ['a NACA 2412 rounded to hundredths', naca(0.02, 0.12, 25), 2],
])('%s gives one solid with no slivers', (_, foil, digits) => {
  const { document, notes } = runSteps(wing(foil, digits, { caps: true }), EMPTY_DOCUMENT);
  const solid = judged(document);
  expect([solid, notes.filter(({ level }) => level === 'warning')]).toMatchObject([
    { ...SOUND, shells: 1, genus: 0 },
    [],
  ]);
  expect(Math.abs(solid.volume / (300 * areaOf(foil) * (200 ** 2 + 200 * 120 + 120 ** 2)) - 1)).toBeLessThan(
    0.01,
  );
  expect(modelSolids(document)).toHaveLength(1);
  expect(document.patches.length).toBeLessThanOrEqual(3 * foil.length);
});

it('the open ends of a wing stay open right up to the trailing edge', () => {
  const document = made(...wing(joukowski(0.1, 0.1, 60), 6, {}));
  const { shared, open } = findSharedEdges(
    document.patches.map((patch) => netOf(patch)),
    seamTolerance(document),
  );
  expect([document.patches.length, shared.length, open.length]).toEqual([120, 120, 240]);
  expect(judged(document)).toMatchObject({ ...SOUND, openEdges: expect.any(Number) });
  const inner = document.joins.filter(({ a, b }) => Math.abs(a.shape - b.shape) === 1);
  expect(worstSeam(document, inner).angle).toBeLessThan(0.01);
});

it('a trailing edge that is open by less than the tolerance is still closed', () => {
  const foil = joukowski(0.1, 0, 40);
  foil[0] = [1, 1e-6];
  expect(judged(made(...wing(foil, 6, { caps: true })))).toMatchObject({ ...SOUND, shells: 1 });
});

it.each([false, true])(
  'the triangles of a twisted wing do not cut through its thin trailing edge, capped: %s',
  (caps) => {
    const foil = joukowski(0.08, 0.1, 20);
    const ribs = [
      rib('root', foil, { chord: 200, at: [0, 0] }),
      rib('tip', foil, { chord: 120, at: [30, 150], twist: 8 }),
    ];
    const document = made(...lofted(ribs, { caps }));
    const { sources, bodies } = meshInput(document);
    const [tolerance, maxAngle] = [0.05, 2];
    const plain = meshPatches(sources, {
      bodies,
      tolerance,
      maxAngle: (maxAngle * Math.PI) / 180,
      seamTolerance: seamTolerance(document),
    });
    expect(meshCrossings(plain.mesh)).not.toEqual([]);
    expect(meshCrossings(meshModel(document, { tolerance, maxAngle }).scene.mesh)).toEqual([]);
  },
);
