// A drag of an input of two parts: each step's draft, and the exact result after release.
// That is timed by the clock in the built library, as a user waits for it. The rest is the process's CPU time.
import assert from 'node:assert';
import { createRequire } from 'node:module';
import { drafting } from '../../core/commands/objects/drafts.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { MANIFOLD } from '../../core/mesh/boolean/mesh-boolean.ts';
import { netOf } from '../../core/model/shapes.ts';
import { combine } from '../../core/solids/combine.ts';
import { OPEN_CASCADE } from '../../core/solids/engine.ts';
import { bodiesFromPatches } from '../../core/topology/from-patches/bodies.ts';
import { made } from '../support/modelling.ts';
import { ms, quantile, timed } from '../support/timing.ts';

// Required, so that Node runs it as it is and vite-node does not rewrite it.
const library = createRequire(import.meta.url)('../../dist/library/index.js');
await Promise.all([OPEN_CASCADE.load(), MANIFOLD.load(), library.loadEngines()]);

function cpuTime(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const asLive = (...steps) => steps.map((step) => ({ ...step, live: true }));

function measure(title, steps, stepAt) {
  const [start, model] = [made(...steps), library.emptyModel().run(steps)];
  // A rebuild that fails throws.
  const exact = [1, 2, 3].map(
    (at) =>
      timed(
        () => model.run([stepAt(at / 3)]),
        () => performance.now(),
      )[0],
  );
  const drafts = Array.from({ length: 60 }, (_, at) =>
    cpuTime(() =>
      assert(drafting(start, () => runStep(start, stepAt((at + 1) / 60))).draft.replaced.length > 0),
    ),
  );
  console.log(
    `${title}: a draft ${ms(quantile(drafts, 0.5))} (goal: 33 ms), the first ${ms(drafts[0])}; ` +
      `exact ${ms(quantile(exact, 0.5))} (goal: 2 s)`,
  );
}

const bowl = asLive(
  { command: 'addCage', size: [60, 40, 40], name: 'Body' },
  { command: 'addBox', center: [0, 0, 25], size: [100, 100, 40], name: 'Slab' },
  { command: 'boolean', operation: 'subtract', a: 'Body', b: 'Slab', name: 'Flat' },
  { command: 'shell', object: 'Flat', thickness: 2, open: [{ near: [0, 0, 5] }], name: 'Bowl' },
  { command: 'addCylinder', base: [2, 1, -30], radius: 3, height: 30, name: 'Drill' },
  { command: 'boolean', operation: 'subtract', a: 'Bowl', b: 'Drill', name: 'Drilled' },
  { command: 'fillet', object: 'Drilled', edges: 'cut', radius: 0.5 },
);
measure('A cage, cut, shelled, drilled and filleted', bowl, (share) => ({
  command: 'moveHandle',
  object: 'Body',
  handle: 0,
  by: [-3 * share, -2 * share, -2 * share],
}));

const radii = [34, 40, 38, 41];
const mugSteps = [
  ...radii.map((radius, at) => ({
    command: 'addCircle',
    radius,
    center: [0, 0, 30 * at],
    name: `Ring ${at}`,
  })),
  { command: 'loft', curve: radii.map((_, at) => `Ring ${at}`), caps: true, name: 'Cup' },
  {
    command: 'addTorus',
    radius: 24,
    tube: 5,
    placement: [
      [0.8, 0, -0.6, 33.6],
      [0.6, 0, 0.8, 25.2],
      [0, -1, 0, 46],
    ],
    name: 'Handle',
  },
  { command: 'boolean', operation: 'union', a: 'Cup', b: 'Handle', name: 'Joined' },
  { command: 'fillet', object: 'Joined', edges: 'cut', radius: 3, name: 'Blended' },
  { command: 'addCylinder', base: [0, 0, 6], radius: 31, height: 100, name: 'Bore' },
  { command: 'boolean', operation: 'subtract', a: 'Blended', b: 'Bore' },
];
const mug = asLive(...mugSteps);
measure('A mug with a filleted handle', mug, (share) => ({
  command: 'editObject',
  object: 'Ring 1',
  set: { radius: 40 + 2 * share },
}));

// Without `live`, the cup is closed by fans of patches, and nothing is merged yet.
const loose = [mugSteps.slice(0, 5), mugSteps.slice(5, 6)].map((steps) => made(...steps));
for (const merges of [false, true]) {
  const sets = loose.map(({ patches }) =>
    bodiesFromPatches(patches.map(netOf), 1e-6, { merges }).map(({ body }) => body),
  );
  const faces = sets.flat().flatMap((body) => body.faces).length;
  console.log(
    `The union of its cup and handle as ${faces} faces: ${ms(cpuTime(() => combine('union', sets)))}`,
  );
}
