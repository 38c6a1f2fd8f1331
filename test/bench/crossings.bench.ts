// The search for self-intersections on ever more patches, beside meshing them at the default tolerance.
import assert from 'node:assert';
import { bundled } from '../support/bundled.ts';
import { made } from '../support/modelling.ts';
import { ms, timed } from '../support/timing.ts';

const { selfIntersectionsOf, selfIntersectionsAt } = await bundled('core/formats/mesh/self-intersections.ts');
const { meshPatches } = await bundled('core/mesh/mesher.ts');
const { netOf } = await bundled('core/model/shapes.ts');

const grid = (count, pointAt) =>
  Array.from({ length: count + 1 }, (_, i) =>
    Array.from({ length: count + 1 }, (__, j) => pointAt(i / count, j / count)),
  );

const MODELS = {
  'a terrain': [0, (u, v) => [100 * u, 100 * v, 5 * Math.sin(9 * u) * Math.cos(7 * v)]],
  'a scroll': [0, (u, v) => [(20 + 20 * u) * Math.cos(12 * u), (20 + 20 * u) * Math.sin(12 * u), 60 * v]],
  'a loop': [
    1,
    (u, v) => [40 * ((3 * u - 1.5) ** 2 - 1), 30 * ((3 * u - 1.5) ** 3 - (3 * u - 1.5)) + v, 60 * v],
  ],
};

for (const [title, [places, pointAt]] of Object.entries(MODELS)) {
  // The first size only warms the code up.
  for (const count of [20, 25, 50, 100]) {
    const document = made({ command: 'interpolate', points: grid(count, pointAt), live: false });
    const { patches } = document;
    const [search, found] = timed(() => selfIntersectionsOf(document));
    assert.strictEqual(found.length, places);
    const sources = patches.map((patch) => ({ net: netOf(patch) }));
    const [meshing] = timed(() => meshPatches(sources, { tolerance: 0.13, seamTolerance: 1e-3 }));
    const [local] = timed(() => selfIntersectionsAt(document, [patches[count >> 1].id]));
    console.log(
      `${title}, ${patches.length} patches: ${ms(search)}, ${((1000 * search) / patches.length).toFixed(0)} µs a patch, ` +
        `${(search / meshing).toFixed(1)}× meshing; round one patch ${ms(local)}`,
    );
  }
}
