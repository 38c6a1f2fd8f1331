// Box modelling on a live G2 cage of 2,000 faces, through `runStep`, beside building it afresh.
import assert from 'node:assert';
import { worldCageOf } from '../../core/commands/cage/cage-object.ts';
import { cageSurface } from '../../core/construct/cage/surface.ts';
import { bundled } from '../support/bundled.ts';
import { made } from '../support/modelling.ts';
import { ms, quantile } from '../support/timing.ts';

const { runStep } = await bundled('core/commands/run-step.ts');

const edit = (command, more) => ({ command, object: 'Cage', ...more });
const cageIn = (document) => worldCageOf(document, document.objects[0]);

/** Runs each step from the same document, as the frames of a drag or a preview are. */
function measure(title, start, count, stepAt) {
  let document = start;
  const before = process.cpuUsage();
  const times = Array.from({ length: count }, (_, at) => {
    const begun = performance.now();
    ({ document } = runStep(start, stepAt(at)));
    return performance.now() - begun;
  });
  const cpu = process.cpuUsage(before).user / 1000 / count;
  const begun = performance.now();
  const { nets } = cageSurface(cageIn(document));
  const afresh = performance.now() - begun;
  nets.forEach(({ points }, at) => assert.deepStrictEqual(document.patches[at].points, [...points]));
  console.log(
    `${title}: first ${ms(times[0])}, median ${ms(quantile(times, 0.5))}, 95% ${ms(quantile(times, 0.95))}, ` +
      `CPU ${ms(cpu)} a step; the whole surface afresh ${ms(afresh)}`,
  );
}

for (const mirror of ['none', 'x']) {
  const box = made({
    command: 'addCage',
    divisions: [20, 20, 15],
    continuity: 'G2',
    mirror,
    name: 'Cage',
    live: true,
  });
  console.log(`${cageIn(box).faces.length} faces, mirror ${mirror}`);
  const extrusion = (at) => edit('extrudeFaces', { faces: [100 + at], distance: 10 });
  measure('  Extruding a face (goal: 100 ms)', box, 20, extrusion);
  const { document } = runStep(box, extrusion(0));
  const drag = (handle) => (at) => edit('moveHandle', { handle, by: [-0.01 * at, 0.01, 0.02] });
  measure('  Dragging a regular vertex (goal: 8 ms)', document, 300, drag(200));
  measure(
    '  Dragging the tip of the extrusion (goal: 8 ms)',
    document,
    300,
    drag(cageIn(document).faces[100][0]),
  );
}
