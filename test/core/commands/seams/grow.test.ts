import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/close.ts';
import { documentOf, revolved, sphereNets } from '../../../support/models.ts';
import { edge, expectJoinsHold, joinAll, movePoint, refusal, run, wavyGrid } from '../../../support/seams.ts';
import { facesUp, partialsAt } from '../../../support/networks.ts';

describe('grow', () => {
  it.each(['C0', 'G1', 'C1', 'G2', 'C2', 'C4'])(
    'adds a patch at %s that faces the same way, on any edge',
    (continuity) => {
      const start = documentOf(wavyGrid(1, 1));
      const grown = run(start, {
        command: 'grow',
        edges: ['u0', 'u1', 'v0', 'v1'].map((name) => edge(0, name)),
        continuity,
      });
      expect(grown.patches[0]).toBe(start.patches[0]);
      expect(grown.joins.map((join) => join.continuity)).toEqual(Array(4).fill(continuity));
      expect(facesUp(grown)).toBe(true);
      expectJoinsHold(grown);
      expectJoinsHold(run(grown, movePoint(1, [1, 1])));
    },
  );

  it('continues an exact cylinder exactly, and joins the new ring', () => {
    const start = run(
      documentOf(
        revolved([
          [2, 0],
          [2, 3],
        ]),
      ),
      joinAll('keep'),
    );
    const grown = run(start, { command: 'grow', edges: [0, 1, 2, 3].map((k) => edge(k, 'v1')), length: 1 });
    expect(grown.joins).toHaveLength(12);
    const [x, y, z] = partialsAt(grown.patches[5], 1, 0.3)[0][0];
    expectClose([Math.hypot(x, y), z], [2, 6], 1e-13);
    expectJoinsHold(grown);
    expect(refusal(grown, { command: 'grow', edges: [edge(0, 'v1')] }).message).toMatch(/joined already/);
  });

  it('grows from an arc, a triangle and the end of a curve', () => {
    const triangle = {
      kind: 'triangle',
      degree: 2,
      points: Float64Array.of(0, 0, 5, 0, 1, 6, 0, 2, 5, 1, 0, 5, 1, 1, 6, 2, 0, 5),
    };
    const curve = { kind: 'curve', degree: 2, points: Float64Array.of(9, 0, 0, 10, 1, 0, 11, 0, 0) };
    const edges = [edge(0, 'u1'), edge(1, 'w0'), { curve: 0, edge: 'u0' }];
    const grown = run(documentOf([sphereNets()[0], triangle, curve]), {
      command: 'grow',
      edges,
      continuity: 'C3',
    });
    expect([grown.patches.length, grown.curves.length]).toEqual([4, 2]);
    expectJoinsHold(grown);
  });
});
