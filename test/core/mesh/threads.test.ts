import { setImmediate as nextTask } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { JobRunner } from '../../../core/mesh/adaptive/jobs.ts';
import { areaAndVolume, cornerPoints } from '../../../core/mesh/measure.ts';
import { meshingWork, meshPatches } from '../../../core/mesh/mesher.ts';
import { finishTogether } from '../../../core/mesh/work.ts';
import { topologyOfMesh, WATERTIGHT } from '../../support/mesh-check.ts';
import { sphereNets } from '../../support/models.ts';

it('makes the same large mesh on any number of threads, watertight and within tolerance', async () => {
  const sources = sphereNets().map((net) => ({ net }));
  const options = { tolerance: 3e-5, seamTolerance: 1e-7 };
  const jobsDone = [];
  const startHelper = () => {
    const [runner, at] = [new JobRunner(), jobsDone.push(0) - 1];
    return {
      prepare: async (context) => runner.prepare(structuredClone(context)),
      async run(job) {
        jobsDone[at]++;
        return structuredClone(runner.run(structuredClone(job)));
      },
      stop: () => undefined,
    };
  };
  const { mesh } = await finishTogether(meshingWork(sources, options), { cores: 3, startHelper, nextTask });
  expect(Math.min(...jobsDone)).toBeGreaterThan(0);
  const alone = meshPatches(sources, options).mesh;
  for (const key of ['points', 'pointOf', 'triangles', 'normals'])
    expect(Buffer.from(mesh[key].buffer).equals(Buffer.from(alone[key].buffer)), key).toBe(true);

  expect(topologyOfMesh(mesh)).toEqual(WATERTIGHT);
  let deepest = 0;
  for (let first = 0; first < mesh.triangles.length; first += 3) {
    const middle = [0, 1, 2].map((axis) =>
      [0, 1, 2].reduce(
        (sum, k) => sum + mesh.points[3 * mesh.pointOf[mesh.triangles[first + k]] + axis] / 3,
        0,
      ),
    );
    deepest = Math.max(deepest, 1 - Math.hypot(...middle));
  }
  expect(deepest).toBeLessThanOrEqual(options.tolerance);
  const { volume } = areaAndVolume(mesh.points, cornerPoints(mesh), [0, 0, 0]);
  expect(volume).toBeCloseTo((4 * Math.PI) / 3, 2);
});

it('stops its helpers, with no failure left unhandled, when the work beside them fails', async () => {
  const sources = sphereNets().map((net) => ({ net }));
  let stopped = 0;
  const startHelper = () => {
    let stop;
    const ended = new Promise((_, reject) => (stop = () => reject(new Error(`Stopped ${++stopped}.`))));
    return { prepare: () => ended, run: () => ended, stop };
  };
  const fail = () => {
    throw new Error('The search failed.');
  };
  const work = meshingWork(sources, { tolerance: 3e-5, seamTolerance: 1e-7 });
  await expect(finishTogether(work, { cores: 3, startHelper, nextTask }, fail)).rejects.toThrow(
    'The search failed.',
  );
  expect(stopped).toBe(2);
});
