// What merging patches into few faces gains: the union of a mug and its handle, with all its checks.
import assert from 'node:assert';
import { seamTolerance } from '../../core/model/measures.ts';
import { netOf } from '../../core/model/shapes.ts';
import { volumeOf } from '../../core/solids/checks.ts';
import { combine } from '../../core/solids/combine.ts';
import { OPEN_CASCADE } from '../../core/solids/engine.ts';
import { bodiesFromPatches } from '../../core/topology/from-patches/bodies.ts';
import { made } from '../support/modelling.ts';
import { ms, timed } from '../support/timing.ts';

const outline = [
  [0, 0],
  [20, 0],
  [36, 0],
  [42, 30],
  [40, 60],
  [41, 90],
  [34, 90],
  [33, 60],
  [33, 8],
  [15, 8],
  [0, 8],
];
const mug = made(
  { command: 'drawCurve', points: outline.map(([radius, z]) => [radius, 0, z]), name: 'Profile' },
  { command: 'revolve', curve: 'Profile' },
);
const handle = made(
  { command: 'addTorus', radius: 24, tube: 5, name: 'Handle' },
  { command: 'rotate', patch: 'Handle', axis: [1, 0, 0], angle: 90 },
  { command: 'move', patch: 'Handle', by: [58, 3, 48] },
);

await OPEN_CASCADE.load();
const united = (merges) => {
  const sets = [mug, handle].map((part) =>
    bodiesFromPatches(part.patches.map(netOf), seamTolerance(part), { merges }).map(({ body }) => body),
  );
  return {
    faces: sets.flat().flatMap(({ faces }) => faces).length,
    volume: volumeOf(combine('union', sets)),
  };
};
// The first run also compiles.
const volumes = [true, false, true].map((merges, run) => {
  const [time, result] = timed(() => united(merges));
  console.log(
    `${merges ? 'merged' : 'a face for each patch'}${run === 0 ? ', first run' : ''}: ${result.faces} faces, ${ms(time)}`,
  );
  return result.volume;
});
assert(Math.abs(volumes[0] / volumes[1] - 1) < 1e-4);
