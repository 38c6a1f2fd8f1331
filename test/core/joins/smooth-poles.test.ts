import { expect, it } from 'vitest';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { edgeParameters, edgeRow } from '../../../core/bezier/edges.ts';
import { pointPlace } from '../../../core/bezier/net.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { add, angleBetween, length, pointAt } from '../../../core/math/vec3.ts';
import { shapeOf } from '../../../core/model/document.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expectClose } from '../../support/close.ts';
import { made } from '../../support/modelling.ts';
import { documentOf } from '../../support/models.ts';
import { expectJoinsHold, joinAll, movePoint, run } from '../../support/seams.ts';

/** With `lift` the bottom is a cone. */
function vase(lift = 0) {
  const points = [0, 20, 40, 45, 20, 25].map((x, k) => [x, 0, [0, lift, 10, 50, 80, 110][k]]);
  return made({ command: 'drawCurve', points }, { command: 'revolve', curve: [0, 1, 2], name: 'Vase' });
}

/** The widest angle between normals at the pole nearest to the origin, in degrees, from the surfaces. */
function spreadAtPole(document, poles = document.poles) {
  const normals = poles.flatMap(({ shape, edge }) =>
    [0, 0.3, 0.6, 1].map((t) => patchNormal(netOf(shapeOf(document, shape)), ...edgeParameters(edge, t))),
  );
  return (Math.max(...normals.map((normal) => angleBetween(normal, normals[0]))) * 180) / Math.PI;
}

/** A control point `depth` rows from the pole, as [patch, [i, j]], and its position in a document. */
function beside(document, depth, along = 1) {
  const [{ shape: id, edge }] = document.poles;
  const patch = document.patches.findIndex((each) => each.id === id);
  const index = edgeRow(document.patches[patch], edge, depth)[along];
  return {
    patch,
    point: pointPlace(document.patches[patch], index),
    at: ({ patches }) => pointAt(patches[patch].points, index),
  };
}

const tilted = () => run(vase(), { command: 'rotate', patch: 'Vase', angle: 50, axis: [1, 2, 0.5] });
const mirrored = () => run(vase(), { command: 'mirror', patch: 'Vase', axis: 'x' });
const BY = [2, -1, 4];

it.each([
  ['a vase', vase, 1],
  ['a vase, on a seam', vase, 0],
  ['a tilted vase', tilted, 1],
  ['a symmetric vase', mirrored, 1],
  ['a vase with a q-patch', () => run(vase(), { command: 'setQ', patch: 0, q: [1, 0.8] }), 1],
])('keeps the pole of %s smooth when a point of its ring is dragged', (_, model, along) => {
  const before = model();
  const { patch, point, at } = beside(before, 1, along);
  const by = model === mirrored ? [0, -1, 4] : BY;
  const { document, notes = [] } = runStep(before, movePoint(patch, point, by));
  expect(at(document)).toEqual(add(at(before), by));
  expect(spreadAtPole(document)).toBeLessThan(1e-6);
  expect(notes).toEqual([]);
  expectJoinsHold(document);
});

it('keeps both poles of a sphere smooth', () => {
  const before = made({ command: 'addSphere', radius: 10 });
  const { patch, point } = beside(before, 1);
  const document = run(before, movePoint(patch, point, [0.5, 0.2, 1]));
  for (const sign of [-1, 1]) {
    const poles = before.poles.filter(
      ({ shape }) => sign * evaluate(netOf(shapeOf(before, shape)), 0.5, 0.5)[2] > 0,
    );
    expect(poles.length).toBe(4);
    expect(spreadAtPole(document, poles)).toBeLessThan(1e-6);
  }
  expectJoinsHold(document);
});

it('keeps it smooth under a falloff, a fair pull, and in a file of six digits', () => {
  const before = vase();
  const { patch, point } = beside(before, 2);
  const softly = { command: 'move', points: [{ patch, point }], by: BY, falloff: 40 };
  for (const step of [softly, { command: 'pull', patch, at: [0.4, 0.4], by: BY, reach: 50 }]) {
    const document = run(before, step);
    expect(beside(before, 1).at(document)).not.toEqual(beside(before, 1).at(before));
    expect(spreadAtPole(document)).toBeLessThan(1e-6);
  }
  const nets = tilted().patches.map((each) => netOf(each));
  const rounded = nets.map((net) => ({
    ...net,
    points: net.points.map((value) => Number(value.toPrecision(6))),
  }));
  const kept = run(documentOf(rounded), joinAll('keep'));
  expect(spreadAtPole(run(kept, movePoint(beside(kept, 1).patch, beside(kept, 1).point, BY)))).toBeLessThan(
    0.01,
  );
});

it('moves nothing more than the joins ask, where the ring stays flat or the pole is pointed', () => {
  for (const [before, by] of [
    [vase(), [3, 1, 0]],
    [vase(5), BY],
  ]) {
    const { patch, point } = beside(before, 1);
    const document = run(before, movePoint(patch, point, by));
    expect(length(beside(before, 0).at(document))).toBe(0);
    expect(document.patches).toEqual(run({ ...before, poles: [] }, movePoint(patch, point, by)).patches);
  }
});

it('draws a tip out when the pole itself is dragged, and says so', () => {
  const before = vase();
  const { patch, point } = beside(before, 0);
  const { document, notes } = runStep(before, movePoint(patch, point, [0, 0, -20]));
  expectClose(spreadAtPole(document), 90, 1e-6);
  expect(notes).toMatchObject([{ level: 'warning', text: expect.stringContaining('is now pointed') }]);
});

it('leaves the pole pointed, with a warning, where pins hold its plane', () => {
  const start = vase();
  const pins = [beside(start, 0), beside(start, 1, 0), beside(start, 1, 2)].map(({ patch, point }) => ({
    patch,
    point,
  }));
  const { patch, point, at } = beside(start, 1);
  const { document, notes } = runStep(
    run(start, { command: 'pin', points: pins }),
    movePoint(patch, point, BY),
  );
  expect(at(document)).toEqual(add(at(start), BY));
  expect(notes).toMatchObject([{ level: 'warning', text: expect.stringContaining('is now pointed') }]);
  expectJoinsHold(document);
});
