import { expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { handlesOf } from '../../../../core/commands/objects/handles.ts';
import { add, distance } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, samplesOf } from '../../../support/modelling.ts';

const range = (count) => Array.from({ length: count }, (_, k) => k);
const pull = (patch, at, by, reach) => ({ command: 'pull', patch, at, by, reach });
const spotOf = ({ patches }, patch, at) => evaluate(netOf(patches[patch]), ...at);
const pointsOf = (document) => handlesOf(document, document.objects[0]).points;

const sheet = (more = {}) =>
  made({
    command: 'addSurface',
    points: range(14).map((i) => range(14).map((j) => [10 * i, 10 * j, 0])),
    live: true,
    ...more,
  });
const cage = (more = {}) =>
  made({
    command: 'addCage',
    size: [80, 60, 40],
    divisions: [4, 4, 2],
    continuity: 'G2',
    live: true,
    ...more,
  });
/** Closed around Z, with a pole at the bottom. */
const bowl = () =>
  made({
    command: 'addSurface',
    points: range(7).map((i) =>
      range(8).map((j) => [
        10 * i * Math.cos((j * Math.PI) / 4) + 0,
        10 * i * Math.sin((j * Math.PI) / 4) + 0,
        i * (i - 1) + 0,
      ]),
    ),
    closed: [false, true],
    live: true,
  });
const turned = (document) =>
  after(document, { command: 'rotate', patch: [...document.patches.keys()], angle: 35, axis: [1, 2, 3] });

it.each([
  ['a spline', sheet, 60, 45],
  ['a spline, without a reach', sheet, 60, undefined],
  ['a spline with a pole', bowl, 1, 25],
  ['a cage', cage, 5, 30],
  ['a turned cage', () => turned(cage()), 5, 30],
  ['a mirrored cage', () => cage({ mirror: 'x' }), 5, 25],
  ['a turned, mirrored cage', () => turned(cage({ mirror: 'x' })), 5, 25],
])('moves a spot of %s exactly, by some of its handles, and it stays live', (_, model, patch, reach) => {
  const [before, at, by] = [model(), [0.3, 0.6], [1, -2, 3]];
  const document = after(before, pull(patch, at, by, reach));
  expect([document.objects.length, document.joins.length]).toEqual([1, 0]);
  expectClose(spotOf(document, patch, at), add(spotOf(before, patch, at), by), 1e-9);
  const old = pointsOf(before);
  const moved = pointsOf(document).filter((point, k) => distance(point, old[k]) > 1e-12);
  expect(moved.length).toBeGreaterThan(0);
  expect(moved.length).toBeLessThan(old.length * 0.7);
});

it('gives a spline the shape that its freed patches get, with no dip and nothing beyond the reach', () => {
  const [live, step] = [sheet(), pull(60, [0.3, 0.6], [0, 0, 1], 48)];
  const free = after(live, { command: 'freeObject', object: live.objects[0].name });
  const points = samplesOf(after(live, step).patches);
  // The two measure the width of the bump differently, and so their traces of tension differ a little.
  expectClose(points, samplesOf(after(free, step).patches), 1e-4);
  const spot = spotOf(live, 60, step.at);
  expect(Math.min(...points.map(([, , z]) => z))).toBeGreaterThan(-0.02);
  expect(points.filter(([x, y, z]) => z !== 0 && distance([x, y, 0], spot) > 48)).toEqual([]);
});

it('moves the surface of a cage hardly at all beyond a reach of a few faces', () => {
  const before = cage({ size: [80, 80, 60], divisions: [6, 6, 4] });
  const patch = range(168).find((k) => distance(spotOf(before, k, [0.5, 0.5]), [6, 6, 30]) < 3);
  const spot = spotOf(before, patch, [0.4, 0.6]);
  const now = samplesOf(after(before, pull(patch, [0.4, 0.6], [0, 0, 1], 32)).patches);
  const beyond = samplesOf(before.patches).map((point, k) =>
    distance(point, spot) > 32 ? distance(point, now[k]) : 0,
  );
  expect(Math.max(...beyond)).toBeLessThan(0.03);
});

it('keeps a mirrored cage symmetric, and a pole one point', () => {
  const points = pointsOf(after(cage({ mirror: 'x' }), pull(5, [0.3, 0.6], [1, -2, 3], 40)));
  for (const [x, y, z] of points)
    expect(Math.min(...points.map((other) => distance(other, [-x, y, z])))).toBeLessThan(1e-12);
  const pole = pointsOf(after(bowl(), pull(1, [0.3, 0.6], [0, 0, 3], 25))).slice(0, 8);
  expect(pole[0][2]).toBeGreaterThan(1);
  expectClose(pole, Array(8).fill(pole[0]), 1e-12);
});
