import { describe, expect, it } from 'vitest';
import { curveDerivatives, patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { edgeRow } from '../../../../core/bezier/edges.ts';
import { pointPlace } from '../../../../core/bezier/net.ts';
import { pointPlaces, reorder } from '../../../../core/bezier/reorient.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { add, addScaled, pointAt } from '../../../../core/math/vec3.ts';
import { reorderingOf } from '../../../../core/joins/restore/mirrors.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { degreeAcross } from '../../../../core/joins/conditions/jets.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf, revolved } from '../../../support/models.ts';
import { randomNet, seeded } from '../../../support/random.ts';
import { edge, errorsOf, expectJoinsHold, netFrom, refusal, run } from '../../../support/seams.ts';

const ORDERS = ['C0', 'C1', 'C2', 'C3', 'C4', 'G1', 'G2'];
const BY = [0.11, -0.07, 0.3];

/** A rough sheet over [x, x + 1] × [0, 1]. */
function sheet(random, x, degree, rational = false) {
  const noise = () => 0.12 * (random() - 0.5);
  return netFrom(
    degree,
    (u, v) => [x + u + noise(), v + noise(), 3 * noise()],
    rational && (() => 0.6 + 1.2 * random()),
  );
}

function triangle(random, corners, degree, rational = false) {
  const places = pointPlaces({ kind: 'triangle', degree });
  const points = places.flatMap(([i, j]) =>
    corners[0].map(
      (start, k) =>
        start +
        ((corners[1][k] - start) * i + (corners[2][k] - start) * j) / degree +
        0.06 * (random() - 0.5),
    ),
  );
  const weights = rational && Float64Array.from(places, () => 0.8 + 0.5 * random());
  return { kind: 'triangle', degree, points: Float64Array.from(points), ...(weights && { weights }) };
}

const join = (a, b, continuity, more = {}) => ({ command: 'join', a, b, continuity, ...more });
const across = (continuity, more) => join(edge(0, 'u1'), edge(1, 'u0'), continuity, more);

/** Moves a point in each row next to the seam, on both sides, one after the other. */
function expectDragsHold(document, label) {
  let now = document;
  for (const side of [document.joins[0].a, document.joins[0].b]) {
    for (const depth of [0, 1, Number(document.joins[0].continuity.slice(1))]) {
      const list = now.curves.length > 0 ? 'curve' : 'patch';
      const shapes = now.curves.length > 0 ? now.curves : now.patches;
      const at = shapes.findIndex(({ id }) => id === side.shape);
      const row = edgeRow(
        shapes[at],
        side.edge,
        Math.min(depth, degreeAcross({ net: shapes[at], edge: side.edge })),
      );
      const index = row[Math.floor(row.length / 2)];
      const point = list === 'curve' ? index : pointPlace(shapes[at], index);
      now = run(now, { command: 'movePoint', [list]: at, point, by: BY });
      const moved = (list === 'curve' ? now.curves : now.patches)[at];
      expect(pointAt(moved.points, index)).toEqual(add(pointAt(shapes[at].points, index), BY));
      expectJoinsHold(now, `${label}, row ${depth}`);
    }
  }
}

const samplesOf = (shape) =>
  [0.1, 0.4].flatMap((u) => [0.2, 0.55].map((v) => patchDerivatives(netOf(shape), u, v, 0)[0][0]));

describe('join', () => {
  it.each(ORDERS.flatMap((order) => [false, true].map((rational) => [order, rational])))(
    'holds at %s (rational: %s) for unequal degrees, whichever side moves, and through drags',
    (continuity, rational) => {
      const random = seeded(7);
      for (const move of ['a', 'b', 'both']) {
        const start = documentOf([sheet(random, 0, [4, 3], rational), sheet(random, 1.2, [3, 5], rational)]);
        const joined = run(
          start,
          across(continuity, { move, ratio: continuity[0] === 'C' ? 0.7 : undefined }),
        );
        expect(joined.joins.map((each) => each.continuity)).toEqual([continuity]);
        expectJoinsHold(joined, move);
        const still = { a: 1, b: 0 }[move];
        if (still !== undefined)
          expectClose(samplesOf(joined.patches[still]), samplesOf(start.patches[still]), 1e-14);
        expectDragsHold(joined, move);
      }
    },
  );

  it.each(['C1', 'C2', 'C4', 'G2'])(
    'keeps weights positive at %s beside a side whose own differ tenfold',
    (continuity) => {
      const random = seeded(4);
      const start = documentOf([0, 1].map(() => randomNet(random, { kind: 'tensor', degree: [5, 4] }, 0.5)));
      const joined = run(start, across(continuity, { move: 'b' }));
      expect(joined.patches[0]).toBe(start.patches[0]);
      expectJoinsHold(joined);
    },
  );

  it('finds the direction for all 4 × 4 edges, running both ways', () => {
    const random = seeded(3);
    const turns = [[], ['u'], ['v'], ['u', 'v'], ['swap'], ['swap', 'u'], ['swap', 'v'], ['swap', 'u', 'v']];
    const facing = (net, x) =>
      ['u0', 'u1', 'v0', 'v1'].find((name) =>
        edgeRow(net, name).every((index) => Math.abs(net.points[3 * index] - x) < 0.1),
      );
    const seen = new Set();
    for (const first of turns) {
      for (const second of turns) {
        const [a, b] = [
          [sheet(random, 0, [3, 2]), first],
          [sheet(random, 1.2, [3, 4]), second],
        ].map(([net, turn]) => reorder(net, reorderingOf(net, turn)));
        const joined = run(
          documentOf([a, b]),
          join(edge(0, facing(a, 1)), edge(1, facing(b, 1.2)), 'C2', { move: 'b' }),
        );
        expectJoinsHold(joined);
        const ys = edgeRow(joined.patches[1], facing(b, 1.2)).map(
          (index) => joined.patches[1].points[3 * index + 1],
        );
        expect(ys[0] < 0.5).toBe(b.points[3 * edgeRow(b, facing(b, 1.2))[0] + 1] < 0.5);
        seen.add(`${facing(a, 1)} ${facing(b, 1.2)} ${joined.joins[0].reversed}`);
      }
    }
    expect(seen.size).toBe(32);
  });

  it('gives the textbook rows for C2 with a ratio, and leaves the rest bit for bit', () => {
    const random = seeded(5);
    const start = documentOf([sheet(random, 0, [3, 3]), sheet(random, 1.2, [3, 3])]);
    const { patches } = run(start, across('C2', { move: 'b', ratio: 2 }));
    expect(patches[0]).toBe(start.patches[0]);
    for (let j = 0; j <= 3; j++) {
      const [p1, p2, p3] = [1, 2, 3].map((i) => pointAt(patches[0].points, 4 * i + j));
      expect(pointAt(patches[1].points, j)).toEqual(p3);
      expectClose(
        pointAt(patches[1].points, 4 + j),
        p3.map((x, k) => 3 * x - 2 * p2[k]),
        1e-14,
      );
      expectClose(
        pointAt(patches[1].points, 8 + j),
        p3.map((x, k) => 9 * x - 12 * p2[k] + 4 * p1[k]),
        1e-13,
      );
    }
    expect(patches[1].points.slice(36)).toEqual(start.patches[1].points.slice(36));
  });

  it('reaches C8, and says what degree it needs and how far points move', () => {
    const random = seeded(9);
    const start = documentOf([sheet(random, 0, [3, 3]), sheet(random, 1, [3, 3])]);
    const { document, notes } = runStep(start, across('C8'));
    expect(errorsOf(document, { ...document.joins[0], continuity: 'C4' }).derivative).toBeLessThan(1e-9);
    // The eighth derivative of degree 9 multiplies rounding by 2⁸·9!.
    expect(errorsOf(document, document.joins[0]).derivative).toBeLessThan(1e-6);
    expect(notes.map(({ text }) => text).join(' ')).toMatch(
      /"Patch 1" needs degree 9 × 3.*control points move, by up to 0\.\d+ mm/,
    );
  });

  it('makes G1 of a curved seam whose cross tangents are in line, with length ratios 1, 3, 0.5, 2', () => {
    const seam = [
      [0, 0, 0],
      [0.3, 1, 0.6],
      [-0.2, 2, 0.9],
      [0.1, 3, 0.1],
    ];
    const legs = [
      [1, 0.1, 0.4],
      [0.9, -0.2, -0.3],
      [1.1, 0.3, 0.5],
      [0.8, 0, -0.2],
    ];
    const ratios = [1, 3, 0.5, 2];
    const side = (sign, lengths) =>
      netFrom([3, 3], (u, v) => addScaled(seam[3 * v], legs[3 * v], sign * 3 * u * lengths[3 * v]));
    const start = documentOf([side(-1, [1, 1, 1, 1]), side(1, ratios)]);
    for (const move of ['b', 'both']) {
      const joined = run(start, join(edge(0, 'u0'), edge(1, 'u0'), 'G1', { move }));
      expect(errorsOf(start, joined.joins[0]).angle).toBeGreaterThan(1);
      expectJoinsHold(joined);
      expectDragsHold(joined, move);
    }
  });

  it.each(['G1', 'G2', 'C1'])('leaves exact quarter cylinders as they are at %s', (continuity) => {
    const start = documentOf(
      revolved([
        [2, 0],
        [2, 3],
      ]),
    );
    const joined = run(
      start,
      ...[0, 1, 2, 3].map((k) => join(edge(k, 'u1'), edge((k + 1) % 4, 'u0'), continuity)),
    );
    expect(joined.patches).toBe(start.patches);
    expectJoinsHold(joined);
    expectDragsHold(joined, continuity);
  });

  it.each(['C0', 'C2', 'G1', 'G2'])('joins q-patches at %s and keeps their q', (continuity) => {
    const random = seeded(11);
    const start = run(
      documentOf([sheet(random, 0, [3, 3], true), sheet(random, 1.1, [4, 2])]),
      { command: 'setQ', patch: 0, q: [0.5, 0.8] },
      { command: 'setQ', patch: 1, q: [0.7, 0.6] },
    );
    const joined = run(start, across(continuity));
    expect(joined.patches.map(({ q }) => q)).toEqual([
      [0.5, 0.8],
      [0.7, 0.6],
    ]);
    expectJoinsHold(joined);
    expectDragsHold(joined, continuity);
  });

  it.each(['C0', 'C2', 'G1'])('joins a patch to itself at %s', (continuity) => {
    const roll = netFrom([5, 2], (u, v) => [Math.cos(5.6 * u), Math.sin(5.6 * u), v + 0.1 * u]);
    for (const move of ['b', 'both']) {
      const joined = run(documentOf([roll]), join(edge(0, 'u1'), edge(0, 'u0'), continuity, { move }));
      expectJoinsHold(joined);
      expectDragsHold(joined, move);
    }
  });

  it.each([...ORDERS.map((order) => [order, false]), ['C2', true], ['G1', true]])(
    'joins triangles to triangles and to tensor patches at %s (rational: %s)',
    (continuity, rational) => {
      const random = seeded(13);
      const left = triangle(
        random,
        [
          [1, 0, 0],
          [0, 0.5, 0.2],
          [1, 1, 0],
        ],
        4,
        rational,
      );
      const others = [
        [
          triangle(
            random,
            [
              [2, 0.4, 0.3],
              [1.1, 1, 0],
              [1.1, 0, 0],
            ],
            3,
            rational,
          ),
          'w0',
        ],
        [
          triangle(
            random,
            [
              [1.1, 0, 0],
              [1.1, 1, 0],
              [2, 0.7, 0.3],
            ],
            5,
            rational,
          ),
          'v0',
        ],
        [sheet(random, 1.1, [3, 3], rational), 'u0'],
      ];
      for (const [other, name] of others) {
        for (const move of ['a', 'b', 'both']) {
          const joined = run(
            documentOf([left, other]),
            join(edge(0, 'u0'), edge(1, name), continuity, { move }),
          );
          expectJoinsHold(joined, `${name} ${move}`);
          if (move === 'both') expectDragsHold(joined, name);
        }
      }
    },
  );

  it.each(ORDERS)('joins curve ends at %s', (continuity) => {
    const curves = [
      {
        kind: 'curve',
        degree: 3,
        points: Float64Array.of(0, 0, 0, 1, 1, 0, 2, 1, 1, 3, 0, 0),
        weights: Float64Array.of(1, 2, 1.5, 1),
      },
      { kind: 'curve', degree: 2, points: Float64Array.of(7, 0, 0, 5, -2, 0, 3.5, 0, 0.2) },
    ];
    const joined = run(
      documentOf(curves),
      join({ curve: 0, edge: 'u1' }, { curve: 1, edge: 'u1' }, continuity, { move: 'b' }),
    );
    expect(curveDerivatives(netOf(joined.curves[1]), 1, 0)[0]).toEqual([3, 0, 0]);
    expect(pointAt(joined.curves[1].points, 0)).toEqual([7, 0, 0]);
    expectJoinsHold(joined);
    expectDragsHold(joined, continuity);
  });

  it('changes the order of a seam, lowers it without moving anything, and removes it', () => {
    const random = seeded(17);
    const smooth = run(
      documentOf([sheet(random, 0, [3, 3]), sheet(random, 1, [3, 3])]),
      across('G1'),
      across('C2'),
    );
    const lowered = run(smooth, join(edge(1, 'u0'), edge(0, 'u1'), 'g1'));
    expect(lowered.joins.map(({ continuity }) => continuity)).toEqual(['G1']);
    expect(lowered.patches).toBe(smooth.patches);
    const free = run(
      lowered,
      { command: 'unjoin', edges: [edge(0, 'u1')] },
      { command: 'movePoint', patch: 0, point: [3, 1], by: BY },
    );
    expect(free.patches[1]).toBe(smooth.patches[1]);
  });

  it('refuses what makes no sense', () => {
    const random = seeded(19);
    const cone = netFrom([2, 2], (u, v) => [3 + u, u * v, 0]);
    const line = { kind: 'curve', degree: 1, points: Float64Array.of(0, 0, 0, 1, 1, 1) };
    const start = documentOf([sheet(random, 0, [3, 3]), sheet(random, 1, [3, 3]), cone, line]);
    expect(refusal(start, join(edge(0, 'u1'), edge(0, 'u1'), 'C0')).message).toMatch(/same edge/);
    expect(refusal(start, join(edge(0, 'u1'), edge(2, 'u0'), 'C0')).message).toMatch(/collapsed/);
    expect(refusal(start, join(edge(0, 'u1'), { curve: 0, edge: 'u0' }, 'C0')).message).toMatch(/curve/);
    expect(refusal(start, across('G3')).message).toMatch(/"continuity".*G1 or G2/);
    const joined = run(start, across('C1'));
    const { message, remedies } = refusal(joined, join(edge(0, 'u1'), edge(2, 'u1'), 'G1'));
    expect(message).toMatch(/has a C1 join with another edge/);
    expect(run(joined, ...remedies[0].steps).joins.map(({ b }) => b.shape)).toEqual([3]);
  });
});
