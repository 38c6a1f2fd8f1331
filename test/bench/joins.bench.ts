// Dragging a point of a C2 network of 5,000 bicubic patches, and what it takes to join such a network.
import assert from 'node:assert';
import { runStep } from '../../core/commands/run-step.ts';
import { changedShapes } from '../../core/model/changes.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { documentOf } from '../support/models.ts';
import { expectJoinsHold, joinAll, run, wavyGrid } from '../support/seams.ts';
import { splinePieces } from '../support/spline-network.ts';
import { ms, quantile, timed } from '../support/timing.ts';

const [ROWS, COLUMNS, FRAMES] = [100, 50, 200];

function drag(document, stepAt) {
  const frameAt = (frame) => runStep(document, stepAt((frame + 1) / FRAMES)).document;
  const [start] = timed(() => frameAt(0));
  const [total, frames] = timed(() =>
    Array.from({ length: FRAMES - 1 }, (_, frame) =>
      timed(
        () => frameAt(frame + 1),
        () => performance.now(),
      ),
    ),
  );
  const last = frames.at(-1)[1];
  const moved = new Set(changedShapes(document, last).map(({ id }) => id));
  expectJoinsHold({
    ...last,
    joins: last.joins.filter(({ a, b }) => moved.has(a.shape) || moved.has(b.shape)),
  });
  return { start, mean: total / frames.length, steps: frames.map(([time]) => time), moved: moved.size };
}

function report(title, drags) {
  const steps = drags.flatMap((each) => each.steps);
  const starts = drags.map(({ start }) => start);
  console.log(
    `${title}: first start ${ms(starts[0])}, median start ${ms(quantile(starts, 0.5))}; ` +
      `step median ${ms(quantile(steps, 0.5))}, mean ${ms(drags.reduce((sum, { mean }) => sum + mean, 0) / drags.length)}; ` +
      `up to ${Math.max(...drags.map(({ moved }) => moved))} patches move`,
  );
}

const [holding, network] = timed(() => run(documentOf(splinePieces(ROWS, COLUMNS)), joinAll('keep')));
assert(network.joins.length === 9850 && network.joins.every(({ continuity }) => continuity === 'C2'));
console.log(`joinAll keep, 5,000 patches: ${ms(holding)}`);

const places = Array.from({ length: 9 }, (_, k) => 520 + 451 * k);
const wander = (t) => [0.3 * Math.sin(9 * t), 0.3 * t, Math.sin(4 * t)];
report(
  'One point',
  places.map((patch, k) =>
    drag(network, (t) => ({ command: 'move', points: [{ patch, point: [k % 3, 1] }], by: wander(t) })),
  ),
);
report(
  'One patch, turned',
  places.slice(0, 3).map((patch) =>
    drag(network, (t) => ({
      command: 'rotate',
      patch,
      angle: 20 * t,
      axis: [1, 2, 0],
      center: network.patches[patch].points.slice(0, 3),
    })),
  ),
);

for (const reach of [5, 15]) {
  const pulled = drag(network, (t) => ({
    command: 'pull',
    patch: 2525,
    at: [0.3, 0.6],
    by: wander(t),
    reach,
  }));
  report(`Pull with a reach of ${reach} patches`, [pulled]);
}

const [whole] = timed(() =>
  run(network, { command: 'move', patch: network.patches.map((_, at) => at), by: [1, 2, 3] }),
);
console.log(`Moving all 5,000: ${ms(whole)}`);

for (const continuity of ['G1', 'C2']) {
  const [time, joined] = timed(() => run(documentOf(wavyGrid(30, 30)), joinAll(continuity)));
  expectJoinsHold(joined);
  console.log(`joinAll ${continuity}, 900 creased patches: ${ms(time)}`);
}
const [caging, cage] = timed(() => run(EMPTY_DOCUMENT, { command: 'addCage', divisions: [12, 12, 12] }));
expectJoinsHold(cage);
console.log(`addCage, ${cage.patches.length} faces: ${ms(caging)}`);
