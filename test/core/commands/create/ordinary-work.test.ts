// Small inputs after faults that users of other modelers report, each with its right result in expected.json.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flattenCurve, distanceToSegment } from '../../../../core/bezier/flatten.ts';
import { readDocument } from '../../../../core/formats/document/read.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { modelSolids } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { patchwright, scratch } from '../../../support/cli.ts';
import { SOUND } from '../../../support/crossing-check.ts';
import { judged } from '../../../support/lofts.ts';
import { made, samplesOf } from '../../../support/modelling.ts';
import { surpriseOf } from '../../../support/random-surfaces.ts';

const FOLDER = join(import.meta.dirname, '../../../fixtures/cases');
const json = (name) => JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));

/** The farthest that a point lies from the rail, which a case draws first. */
function farthestFromRail(points, name) {
  const segments = made(json(name)[0]).curves.flatMap((curve) => {
    const { points: line, parameters } = flattenCurve(netOf(curve), 1e-3);
    return Array.from(parameters.slice(1), (_, at) => [pointAt(line, at), pointAt(line, at + 1)]);
  });
  segments.sort((a, b) => a[0][0] - b[0][0]);
  const longest = Math.max(...segments.map(([a, b]) => Math.abs(a[0] - b[0])));
  return points.reduce((most, point) => {
    const near = segments.filter(([a]) => Math.abs(a[0] - point[0]) <= longest + 1);
    return Math.max(most, Math.min(...near.map(([a, b]) => distanceToSegment(point, a, b))));
  }, 0);
}

test.each(Object.entries(json('expected')))('%s', async (name, expected) => {
  const { file } = scratch();
  const [script, model] = [join(FOLDER, `${name}.json`), file('m.patchwright')];
  const { input, flags = [] } = expected;
  if (input)
    expect((await patchwright('interpolate', join(FOLDER, input), ...flags, '-o', model)).code).toBe(0);
  const run =
    existsSync(script) && (await patchwright('run', script, ...(input ? [model] : []), '-o', model));
  if (run) expect(run.code, run.error).toBe(0);
  if (expected.crosses) {
    expect(run.error).toMatch(/passes through itself near \(/);
    const { selfIntersections } = JSON.parse((await patchwright('check', model, '--json')).out);
    return expect(selfIntersections).not.toEqual([]);
  }
  if (run) expect(run.error).not.toMatch(/passes through itself/);

  const document = readDocument({ name: model, text: readFileSync(model, 'utf8') });
  const solid = judged(document);
  expect(solid).toMatchObject({ ...SOUND, ...(expected.open && { openEdges: expect.any(Number) }) });
  // A mesh of a long thin wire would need very many triangles to have its volume.
  if (expected.radius) solid.volume = modelSolids(document)[0].volume;
  for (const key of ['volume', 'area'])
    if (key in expected) expect(Math.abs(solid[key] / expected[key] - 1), key).toBeLessThan(0.01);
  if ('genus' in expected) expect(solid.genus).toBe(expected.genus);
  if (expected.mostPatches) expect(document.patches.length).toBeLessThanOrEqual(expected.mostPatches);
  expected.within?.[0].forEach((least, axis) => {
    expect(solid.min[axis]).toBeGreaterThanOrEqual(least);
    expect(solid.max[axis]).toBeLessThanOrEqual(expected.within[1][axis]);
  });
  expected.size?.forEach((size, axis) => expect(solid.max[axis] - solid.min[axis]).toBeCloseTo(size, 6));
  if (expected.radius)
    expect(farthestFromRail(samplesOf(document.patches), name)).toBeLessThan(1.01 * expected.radius);
});

// `npm run soak` tries 300.
test('random lofts, sweeps and revolves are free of crossings, or are warned of', () => {
  expect(Array.from({ length: 6 }, (_, number) => surpriseOf(number)).filter(({ fault }) => fault)).toEqual(
    [],
  );
});
