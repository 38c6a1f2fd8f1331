// Dragging a point of one section of a live loft of ten sections, alone and beside 5,000 unrelated patches.
import assert from 'node:assert';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { bundled } from '../support/bundled.ts';
import { documentOf } from '../support/models.ts';
import { expectSameNets, objectNamed, shapesOfObject } from '../support/objects.ts';
import { joinAll, run } from '../support/seams.ts';
import { splinePieces } from '../support/spline-network.ts';
import { ms, quantile, timed } from '../support/timing.ts';

const { runStep } = await bundled('core/commands/run-step.ts');

const [SECTIONS, POINTS, FRAMES, WARM_UP] = [10, 59, 200, 20];

const names = Array.from({ length: SECTIONS }, (_, k) => `Section ${k}`);
const sections = names.map((name, k) => ({
  command: 'drawCurve',
  points: Array.from({ length: POINTS }, (_, i) => [5 * i, 30 * k, 500 + 20 * Math.sin(i / 7 + k / 3)]),
  name,
  live: true,
}));
const loft = { command: 'loft', curve: names, name: 'Loft', live: true };
const models = {
  alone: run(EMPTY_DOCUMENT, ...sections, loft),
  'beside 5,000 joined patches': run(documentOf(splinePieces(100, 50)), joinAll('keep'), ...sections, loft),
};

// The two take turns, so that both meet the same load.
const times = Object.keys(models).map(() => []);
for (let frame = -WARM_UP; frame < FRAMES; frame++) {
  const step = {
    command: 'moveHandle',
    object: names[4],
    handle: 30,
    by: [0, Math.sin(frame / 9), 1 + frame / 20],
  };
  Object.values(models).forEach((model, at) => {
    const [time, { document }] = timed(
      () => runStep(model, step),
      () => performance.now(),
    );
    if (frame >= 0) times[at].push(time);
    if (frame < FRAMES - 1) return;
    assert(objectNamed(document, 'Loft').outputs.length === 504);
    const afresh = run(document, { ...loft, name: 'Afresh' });
    expectSameNets(shapesOfObject(document, 'Loft'), shapesOfObject(afresh, 'Afresh'));
  });
}
Object.keys(models).forEach((title, at) =>
  console.log(
    `A loft of 504 patches, ${title}: step median ${ms(quantile(times[at], 0.5))}, 95% ${ms(quantile(times[at], 0.95))}`,
  ),
);
console.log(`Ratio of the medians: ${(quantile(times[1], 0.5) / quantile(times[0], 0.5)).toFixed(2)}`);
