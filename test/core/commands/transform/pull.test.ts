import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { add, distance, pointAt, scale } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { made, samplesOf } from '../../../support/modelling.ts';
import { documentOf } from '../../../support/models.ts';
import { seeded } from '../../../support/random.ts';
import {
  expectJoinsHold,
  joinAll,
  movedPatches,
  netFrom,
  refusal,
  run,
  starOf,
  wavyGrid,
  worstErrors,
} from '../../../support/seams.ts';

const UP = [0, 0, 1];
const pull = (patch, at, by, reach) => ({ command: 'pull', patch, at, by, reach });
const spotOf = ({ patches }, patch, at) => evaluate(netOf(patches[patch]), ...at);
const heightsOf = ({ patches }) => samplesOf(patches).map(([, , z]) => z);
const range = (count) => Array.from({ length: count }, (_, k) => k);

/** A flat square of `side` × `side` patches, each 10 wide. */
const flat = (side, continuity = 'C2', degree = 3) =>
  run(
    documentOf(
      range(side * side).map((k) =>
        netFrom([degree, degree], (u, v) => [10 * (Math.floor(k / side) + u), 10 * ((k % side) + v), 0]),
      ),
    ),
    joinAll(continuity),
  );
const wavy = (continuity) => run(documentOf(wavyGrid(6, 6)), joinAll(continuity));

function triangles() {
  const corners = range(16).flatMap((k) => {
    const [x, y] = [k >> 2, k & 3];
    return [
      [x, y, 1],
      [x + 1, y + 1, -1],
    ];
  });
  const nets = corners.map(([x, y, sign]) => ({
    kind: 'triangle',
    degree: 5,
    points: Float64Array.from(
      range(6).flatMap((i) => range(6 - i).flatMap((j) => [x + (sign * i) / 5, y + (sign * j) / 5, 0])),
    ),
  }));
  return run(documentOf(nets), joinAll('C1'));
}

describe('pull with a reach', () => {
  it.each([
    ...['C0', 'C1', 'C2', 'G1', 'G2'].map((order) => [`a grid at ${order}`, () => wavy(order), 14, 2.2]),
    ['a grid at C4', () => wavy('C4'), 14, 2.8],
    ['an extraordinary vertex', () => run(documentOf(starOf(5, 2)), joinAll('G1')), 0, 1.4],
    ['triangles', triangles, 10, 1.5],
    ['a torus', () => made({ command: 'addTorus', radius: 20, tube: 6 }), 3, 32],
    ['a q-patch', () => run(wavy('C1'), { command: 'setQ', patch: 14, q: [0.6, 0.8] }), 14, 2],
  ])('moves a spot of %s exactly, and nothing beyond the reach', (_, model, patch, reach) => {
    const [before, at, by] = [model(), [0.3, 0.45], [0.05, -0.1, 0.2]];
    const { document, notes = [] } = runStep(before, pull(patch, at, by, reach));
    const spot = spotOf(before, patch, at);
    expectClose(spotOf(document, patch, at), add(spot, by), 1e-12);
    expectJoinsHold(document);
    expect(notes).toEqual([]);
    expect(movedPatches(before, document).length).toBeGreaterThan(3);
    before.patches.forEach((old, k) => {
      for (const index of range(old.points.length / 3)) {
        if (distance(pointAt(netOf(old).points, index), spot) > reach)
          expect(pointAt(document.patches[k].points, index)).toEqual(pointAt(old.points, index));
      }
    });
  });

  it('bends a line of uneven pieces as a clamped beam does', () => {
    const ends = [-6, -4, -3.3, -1, 0, 0.5, 2, 4, 7];
    const pieces = ends.slice(1).map((to, k) => {
      const points = range(4).flatMap((i) => [ends[k] + ((to - ends[k]) * i) / 3, 0, 0]);
      return { kind: 'curve', degree: 3, points: Float64Array.from(points) };
    });
    const line = run(documentOf(pieces), joinAll('G1'));
    const { curves } = run(line, { command: 'pull', curve: 4, at: [0, 0], by: UP, reach: 4.001 });
    for (const [x, , z] of samplesOf(curves)) {
      const s = Math.min(1, Math.abs(x) / 4);
      expectClose(z, 1 - 3 * s ** 2 + 2 * s ** 3, 1e-3);
    }
  });

  it('bends a rational disc with a pole as a clamped circular plate does', () => {
    const radii = [0, 0.5, 1.5, 3, 6, 10, 12];
    const profile = radii.slice(1).map((to, k) => {
      const points = range(4).map((i) => [radii[k] + ((to - radii[k]) * i) / 3, 0, 0]);
      return { command: 'addNet', points };
    });
    const turned = made(...profile, { command: 'revolve', curve: range(6) });
    const outer = range(24).filter((k) => Math.hypot(...spotOf(turned, k, [0.5, 0.5])) > 10);
    const disc = run({ ...turned, joins: [] }, joinAll('G1'), {
      command: 'setProperties',
      patch: outer,
      locked: true,
    });
    const [patch, at] = range(24)
      .flatMap((k) => [0, 1].map((end) => [k, [end, end]]))
      .find((place) => Math.hypot(...spotOf(disc, ...place)) === 0);
    for (const [x, y, z] of samplesOf(run(disc, pull(patch, at, UP, 100)).patches)) {
      const s = Math.min(1, Math.hypot(x, y) / 10) || Number.MIN_VALUE;
      expectClose(z, 1 - s ** 2 + 2 * s ** 2 * Math.log(s), 5e-3);
    }
  });

  it.each([3, 5])(
    'dips by under a fiftieth anywhere on a flat C2 network of degree %i, at any reach',
    (degree) => {
      const [sheet, random] = [flat(6, 'C2', degree), seeded(degree)];
      for (const reach of [0, 12, 20, 30, 38, 45, 45, 52, 60, 500]) {
        const step = pull(Math.floor(36 * random()), [random(), random()], UP, reach);
        expect(Math.min(...heightsOf(run(sheet, step)))).toBeGreaterThan(-0.02);
      }
    },
  );

  it('leaves the surface itself alone beyond a reach of several patches', () => {
    const before = flat(11);
    const points = samplesOf(run(before, pull(60, [0.3, 0.6], UP, 45)).patches);
    const from = ([x, y]) => Math.hypot(x - 53, y - 56);
    expect(points.filter((point) => from(point) >= 45 && point[2] !== 0)).toEqual([]);
    expect(points.filter((point) => from(point) < 20 && point[2] < 0.1)).toEqual([]);
  });

  it('carries a whole object along when all of it is within the reach', () => {
    expectClose(heightsOf(run(flat(3), pull(0, [0.2, 0.1], UP, 1000))), Array(9 * 36).fill(1), 1e-9);
  });

  it('widens a reach that leaves nothing free, and says how far', () => {
    const { document, notes } = runStep(flat(8), pull(27, [0.5, 0.5], UP, 2));
    expectClose(spotOf(document, 27, [0.5, 0.5]), [35, 35, 1], 1e-12);
    expect(notes).toMatchObject([
      { level: 'warning', text: expect.stringMatching(/within 2 mm.*reaches 2\d/) },
    ]);
  });

  it('holds pins and locked patches, and is refused on a pinned corner', () => {
    const pinned = run(
      flat(6, 'C1'),
      { command: 'pin', points: [{ patch: 15, point: [0, 0] }] },
      { command: 'setProperties', patch: 8, locked: true },
    );
    const document = run(pinned, pull(14, [0.5, 0.5], UP, 30));
    expect(document.patches[8]).toBe(pinned.patches[8]);
    expect(spotOf(document, 15, [0, 0])).toEqual([20, 30, 0]);
    expectClose(spotOf(document, 14, [0.5, 0.5]), [25, 25, 1], 1e-12);
    expectJoinsHold(document);
    expect(refusal(pinned, pull(15, [0, 0], UP, 30)).message).toMatch(/keep this spot from moving/);
  });

  it('moves both halves of a mirrored model, and the centre line only within its plane', () => {
    const whole = run(flat(4), { command: 'mirror', patch: range(16), axis: 'y', continuity: 'C2' });
    for (const [patch, at, by] of [
      [7, [0.5, 0.5], [1, 2, 3]],
      [4, [0.5, 0.8], [1, 2, 3]],
      [4, [0.5, 0], [1, 0, 3]],
    ]) {
      const document = run(whole, pull(patch, at, by, 30));
      const [x, y, z] = add(spotOf(whole, patch, at), by);
      expectClose(spotOf(document, patch, at), [x, y, z], 1e-11);
      expectClose(spotOf(document, patch + 16, [1 - at[0], at[1]]), [x, -y, z], 1e-11);
      expectJoinsHold(document);
    }
    expect(refusal(whole, pull(4, [0.5, 0], [0, 1, 0], 30)).message).toMatch(/symmetry/);
  });

  it('keeps the error of a file that was rounded to six digits, and adds none', () => {
    const rounded = wavy('G2').patches.map((patch) => ({
      ...netOf(patch),
      points: netOf(patch).points.map((value) => Number(value.toPrecision(6))),
    }));
    const before = run(documentOf(rounded), joinAll('keep'));
    const document = run(before, pull(14, [0.3, 0.4], scale(UP, 0.3), 2.5));
    expectClose(spotOf(document, 14, [0.3, 0.4]), add(spotOf(before, 14, [0.3, 0.4]), scale(UP, 0.3)), 1e-12);
    expect(worstErrors(document).derivative).toBeLessThan(2 * worstErrors(before).derivative);
  });

  it('frees a live object that has no map from its handles, and bends it through its joins', () => {
    const live = made({ command: 'addTorus', radius: 20, tube: 6, live: true });
    const document = run(live, pull(3, [0.3, 0.4], UP, 32));
    expect([live.objects.length, document.objects.length, document.joins.length]).toEqual([1, 0, 32]);
    expectClose(spotOf(document, 3, [0.3, 0.4]), add(spotOf(live, 3, [0.3, 0.4]), UP), 1e-12);
    expectJoinsHold(document);
  });

  it('rebuilds an object that is made from what it bends', () => {
    const wall = made({ command: 'addCurve' }, { command: 'extrude', curve: 0, by: [0, 0, 5], live: true });
    const document = run(wall, { command: 'pull', curve: 0, at: [0.5, 0], by: [0, 1, 0], reach: 1000 });
    expect(document.objects.length).toBe(1);
    expectClose(spotOf(document, 0, [0.5, 0.5]), add(spotOf(wall, 0, [0.5, 0.5]), [0, 1, 0]), 1e-9);
  });

  it('gives each frame of a drag what a single step gives', () => {
    const [dragged, fresh] = [wavy('G1'), wavy('G1')];
    const frames = [0.1, 0.5, 1].map((share) => run(dragged, pull(14, [0.3, 0.4], scale(UP, share), 2)));
    expect(frames[2].patches).toEqual(run(fresh, pull(14, [0.3, 0.4], UP, 2)).patches);
  });
});
