import { expect, it } from 'vitest';
import { edgesOf } from '../../../../core/bezier/edges.ts';
import { pointCount, pointPlace } from '../../../../core/bezier/net.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { add, pointAt } from '../../../../core/math/vec3.ts';
import { findShape } from '../../../../core/model/document.ts';
import { record, startHistory, travel } from '../../../../core/model/history.ts';
import { UserError } from '../../../../core/support/user-error.ts';
import { reloaded } from '../../../support/files.ts';
import { documentOf } from '../../../support/models.ts';
import { seeded } from '../../../support/random.ts';
import { edge, expectJoinsHold, joinAll, run, starOf, torusGrid, wavyGrid } from '../../../support/seams.ts';

const STEPS = 250;
/** Splits and elevations would grow the model without end, so it starts afresh now and then. */
const STEPS_IN_A_ROW = 25;

function randomStep(document, random) {
  const below = (count) => Math.floor(count * random());
  const oneOf = (list) => list[below(list.length)];
  const patch = below(document.patches.length);
  const shape = document.patches[patch];
  const point = () => ({ patch, point: pointPlace(shape, below(pointCount(shape))) });
  const by = [0, 1, 2].map(() => 0.1 * (random() - 0.5));
  const target = ({ shape: id, edge: name }) =>
    edge(
      document.patches.findIndex((each) => each.id === id),
      name,
    );
  const join = oneOf(document.joins);
  return oneOf([
    { command: 'movePoint', ...point(), by },
    { command: 'movePoint', ...point(), by },
    { command: 'move', points: [point(), point()], by, falloff: oneOf([0, 0.8]) },
    { command: 'move', patch, by },
    { command: 'rotate', patch, angle: 2, axis: by, center: pointAt(shape.points, 0) },
    { command: 'setPoints', points: [{ patch, point: [0, 1] }], z: shape.points[5] + by[2] },
    { command: 'setWeight', points: [point()], weight: 0.8 + 0.5 * random() },
    { command: 'setQ', patch, q: [0.9 + 0.1 * random(), 1] },
    { command: 'elevate', patch, u: below(2), v: 1 },
    { command: 'reduce', patch, u: Number(shape.degree[0] > 3), v: Number(shape.degree[1] > 3) },
    { command: 'split', patch, [oneOf(['u', 'v'])]: 0.35 + 0.3 * random() },
    { command: oneOf(['swap', 'flip', 'reverse']), patch },
    oneOf([
      { command: 'delete', patch },
      { command: 'duplicate', patch: [patch, join.a.shape === shape.id ? patch : 0], by: [20, 0, 0] },
    ]),
    oneOf([
      { command: 'pin', points: [point()] },
      { command: 'grow', edges: [edge(patch, oneOf(edgesOf(shape)))], continuity: 'C1' },
    ]),
    { command: 'join', a: target(join.a), b: target(join.b), continuity: oneOf(['C0', 'G1', 'C1', 'C2']) },
    { command: oneOf(['undo', 'reload']) },
    { command: 'undo' },
  ]);
}

/** Only a command may refuse. Saving and reopening must always work. */
function unlessRefused(document, step) {
  try {
    return runStep(document, step).document;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

it.each(
  [
    ['a C2 grid', wavyGrid(3, 3), 'C2'],
    ['a G1 grid', wavyGrid(3, 2), 'G1'],
    ['a C1 torus', torusGrid(3, 3), 'C1'],
    ['a G1 star', starOf(5), 'G1'],
  ].map((model, k) => [...model, k + 1]),
)(
  'every join of %s holds after each of 250 random steps',
  (_, nets, continuity, seed) => {
    const random = seeded(seed);
    const start = run(documentOf(nets), joinAll(continuity));
    let history = startHistory('New', start);
    let refused = 0;
    for (let count = 0; count < STEPS; count++) {
      if (count % STEPS_IN_A_ROW === 0 || history.states[history.position].document.joins.length === 0)
        history = startHistory('New', start);
      const before = history.states[history.position].document;
      const step = randomStep(before, random);
      const label = `after step ${count}, ${JSON.stringify(step)}`;
      if (step.command === 'undo') history = travel(history, history.position - 1)?.history ?? history;
      else {
        const document = step.command === 'reload' ? reloaded(before) : unlessRefused(before, step);
        if (!document) {
          refused++;
          continue;
        }
        if (step.command === 'reload') expect(document, label).toEqual(before);
        history = record(history, { ...history.states[0], document });
      }
      const { document } = history.states[history.position];
      // Deleting a patch may take the last join with it.
      if (step.command !== 'delete' || document.joins.length > 0) expectJoinsHold(document, label);
      if (step.command === 'movePoint') {
        const [old, now] = [before, document].map(({ patches }) => patches[step.patch]);
        const index = step.point[0] * (old.degree[1] + 1) + step.point[1];
        expect(pointAt(now.points, index), label).toEqual(add(pointAt(old.points, index), step.by));
      }
      if (!['delete', 'undo'].includes(step.command))
        expect(document.joins.length, label).toBeGreaterThanOrEqual(before.joins.length);
      for (const { shape, index } of before.pins.filter(
        (pin) => document.pins.includes(pin) && step.command !== 'undo',
      ))
        expect(pointAt(findShape(document, shape).points, index), label).toEqual(
          pointAt(findShape(before, shape).points, index),
        );
    }
    expect(refused).toBeLessThan(STEPS / 10);
  },
  120_000,
);
