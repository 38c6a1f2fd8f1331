import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { boxCage } from '../../../../core/construct/cage/approximate.ts';
import { readObjPolygons } from '../../../../core/formats/obj-polygons.ts';
import { dot, length } from '../../../../core/math/vec3.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { findSharedEdges } from '../../../../core/adjacency/shared-edges.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf, revolved, sphereNets } from '../../../support/models.ts';
import {
  edge,
  expectJoinsHold,
  joinAll,
  movePoint,
  netFrom,
  refusal,
  regularityOf,
  run,
  starOf,
  wavyGrid,
  worstErrors,
} from '../../../support/seams.ts';

const at = (patch, u, v) => patchDerivatives(netOf(patch), u, v, 1);
const openEdgesOf = ({ patches }) =>
  findSharedEdges(
    patches.map((patch) => netOf(patch)),
    1e-7,
  ).open;
const facesOutward = ({ patches }) =>
  patches.every((patch) => dot(patchNormal(netOf(patch), 0.5, 0.5), at(patch, 0.5, 0.5)[0][0]) > 0);
const facesUp = ({ patches }) => patches.every((patch) => patchNormal(netOf(patch), 0.5, 0.5)[2] > 0);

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
    const [x, y, z] = at(grown.patches[5], 1, 0.3)[0][0];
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

describe('blend', () => {
  const apart = (rational) =>
    documentOf([
      netFrom([3, 2], (u, v) => [u, v, 0.3 * u * u + 0.2 * u * v * v], rational && ((u, v) => 1 + u * v)),
      netFrom([4, 5], (u, v) => [3 + v, 1 - u, 1 - 0.4 * v * v * u], rational && ((u, v) => 2 - u * u + v)),
    ]);
  const blend = (more) => ({ command: 'blend', a: edge(0, 'u1'), b: edge(1, 'v0'), ...more });

  it.each([
    ['C0', 'C0', 1],
    ['G1', 'C2', 4],
    ['C4', 'G2', 7],
    ['C4', 'C4', 9],
    ['C6', 'C1', 8],
  ])('meets %s and %s at degree %i', (continuityA, continuityB, degree) => {
    for (const rational of [false, true]) {
      const start = apart(rational);
      const blended = run(start, blend({ continuityA, continuityB }));
      expect(blended.patches.slice(0, 2)).toEqual(start.patches);
      expect(blended.patches[2].degree).toEqual([degree, 4]);
      expect(blended.joins.map(({ continuity }) => continuity)).toEqual([continuityA, continuityB]);
      expect(regularityOf(blended).sine).toBeGreaterThan(0.5);
      expectJoinsHold(blended);
      expectJoinsHold(run(blended, movePoint(0, [2, 1])));
    }
  });

  it('leaves each side in proportion to its bulge', () => {
    const speeds = (bulge) =>
      [0, 1].map((u) => length(at(run(apart(), blend({ bulge })).patches[2], u, 0.5)[1][0]));
    const [first, second] = speeds([1, 1]);
    expectClose(speeds([2, 0.5]), [2 * first, 0.5 * second], 1e-12);
  });

  it('refuses edges that touch', () => {
    expect(
      refusal(documentOf(wavyGrid(2, 1)), { command: 'blend', a: edge(0, 'u1'), b: edge(1, 'u0') }).message,
    ).toMatch(/no gap/);
  });
});

describe('fillHole', () => {
  function expectFilled(holed, edges, patches, movesRim = false) {
    const { document, notes } = runStep(holed, { command: 'fillHole', edges });
    expect(document.patches.length - holed.patches.length).toBe(patches);
    expect(holed.patches.every((patch, k) => patch === document.patches[k])).toBe(!movesRim);
    expect(notes.some(({ level }) => level === 'warning')).toBe(movesRim);
    expectJoinsHold(document);
    expectJoinsHold(run(document, movePoint(holed.patches.length, [1, 1], [0, 0, 0.05])));
    return document;
  }

  /** The ring of patches around an n-sided hole: each side is one patch, and each corner another. */
  function ring(n) {
    const corner = (k) => [Math.cos((2 * Math.PI * k) / n), Math.sin((2 * Math.PI * k) / n)];
    const out = (k) => corner(k + 0.5).map((x) => 0.8 * x);
    const lifted = (terms) => {
      const [x, y] = [0, 1].map((axis) => terms.reduce((sum, [vector, by]) => sum + by * vector[axis], 0));
      return [x, y, -0.2 * x * x - 0.1 * y * y];
    };
    const nets = Array.from({ length: n }, (_, k) => [
      netFrom([3, 3], (u, v) =>
        lifted([
          [corner(k), 1 - v],
          [corner(k + 1), v],
          [out(k), u],
        ]),
      ),
      netFrom([3, 3], (u, v) =>
        lifted([
          [corner(k), 1],
          [out(k - 1), u],
          [out(k), v],
        ]),
      ),
    ]);
    return run(documentOf(nets.flat()), joinAll('G1'));
  }

  it.each([3, 4, 5, 6])('fills a hole of %i edges from one of them', (n) => {
    // Only where the seams cross at the corners do the twists there agree by themselves.
    const filled = expectFilled(ring(n), [edge(0, 'u0')], n === 4 ? 1 : n, n !== 4);
    expect(openEdgesOf(filled)).toHaveLength(3 * n);
    expect(facesUp(filled)).toBe(true);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.2);
    expect(worstErrors(filled, [0, 1]).angle).toBeLessThan(1e-6);
  });

  it('puts back a missing patch of a grid and of a closed cage', () => {
    const grid = run(documentOf(wavyGrid(3, 3)), joinAll('C2'));
    const filled = expectFilled(run(grid, { command: 'delete', patch: 4 }), [edge(1, 'u1')], 1);
    expectClose(at(filled.patches[8], 0.5, 0.5)[0][0], at(grid.patches[4], 0.5, 0.5)[0][0], 1e-12);
    const cage = run(
      EMPTY_DOCUMENT,
      { command: 'addCage', size: [2, 2, 2], divisions: [1, 1, 1] },
      { command: 'delete', patch: 0 },
    );
    const [{ patch, edge: name }] = openEdgesOf(cage);
    expect(openEdgesOf(expectFilled(cage, [edge(patch, name)], 1))).toEqual([]);
  });

  it.each([3, 5, 6])('puts back a star of %i, whose sides have two edges each', (n) => {
    const holed = run(documentOf(starOf(n, 2)), joinAll('G1'), {
      command: 'delete',
      patch: Array.from({ length: n }, (_, k) => k),
    });
    const filled = expectFilled(holed, [edge(0, 'v0')], n);
    expect(openEdgesOf(filled)).toHaveLength(4 * n);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.3);
  });

  it('fills a slot with sides of unequal pieces', () => {
    const grid = run(documentOf(wavyGrid(3, 3)), joinAll('C2'), { command: 'split', patch: 4, u: 0.3 });
    const holed = run(grid, { command: 'delete', patch: [5, 6] });
    const filled = expectFilled(holed, [edge(1, 'u1')], 4);
    expect(openEdgesOf(filled)).toHaveLength(14);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.7);
  });

  it('moves a rim that is creased at the corners, and says so', () => {
    const creased = run(documentOf(wavyGrid(3, 3)), joinAll('C0'), { command: 'delete', patch: 4 });
    expectFilled(creased, [edge(1, 'u1')], 1, true);
  });

  it('closes a tube with a dome', () => {
    const tube = run(
      documentOf(
        revolved([
          [2, -3],
          [2, 3],
        ]),
      ),
      joinAll('keep'),
    );
    const closed = expectFilled(expectFilled(tube, [edge(2, 'v1')], 4), [edge(0, 'v0')], 4);
    expect(openEdgesOf(closed)).toEqual([]);
    expect(facesOutward(closed)).toBe(true);
    expectClose(at(closed.patches[4], 1, 0.5)[0][0], [0, 0, 5], 1e-7);
  });

  it('refuses edges that close no hole', () => {
    expect(
      refusal(documentOf(wavyGrid(4, 4)), { command: 'fillHole', edges: [edge(0, 'u0')] }).message,
    ).toMatch(/not on a closed loop/);
    expect(
      refusal(documentOf(wavyGrid(1, 1)), { command: 'fillHole', edges: [edge(0, 'u0')] }).message,
    ).toMatch(/it is an outline/);
  });
});

describe('addCage', () => {
  /** The outside of some unit cubes, wound at random. Steps between them make corners of 3, 5 and 6 faces. */
  function blocks(cells) {
    const sides = cells.flatMap((cell) => {
      const { vertices, faces } = boxCage(cell, [1, 1, 1], [1, 1, 1]);
      return faces.map((face) => face.map((index) => vertices[index]));
    });
    const keyOf = (side) => side.map(String).sort().join();
    const outer = sides.filter((side) => sides.filter((other) => keyOf(other) === keyOf(side)).length === 1);
    return {
      vertices: outer.flat(),
      faces: outer.map((_, k) => [0, 1, 2, 3].map((corner) => 4 * k + corner)),
    };
  }

  it.each([
    ['a cube', { size: [2, 2, 2], divisions: [1, 1, 1] }, 6],
    ['a box', { size: [4, 2, 1], divisions: [4, 3, 2] }, 52],
    [
      'three arms',
      blocks([
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]),
      18,
    ],
  ])('makes %s a closed G1 network', (name, cage, patches) => {
    const document = run(EMPTY_DOCUMENT, { command: 'addCage', ...cage });
    expect([document.patches.length, document.joins.length]).toEqual([patches, 2 * patches]);
    expect(openEdgesOf(document)).toEqual([]);
    if (name !== 'three arms') expect(facesOutward(document)).toBe(true);
    expect(regularityOf(document).sine).toBeGreaterThan(0.4);
    expect(worstErrors(document, [0, 1]).angle).toBeLessThan(1e-6);
    expectJoinsHold(document);
    expectJoinsHold(run(document, movePoint(0, [0, 0]), movePoint(1, [1, 1])));
  });

  it('comes close to the Catmull–Clark surface of a cube, whose corners lie halfway in', () => {
    const { patches } = run(EMPTY_DOCUMENT, { command: 'addCage', size: [2, 2, 2], divisions: [1, 1, 1] });
    expectClose(at(patches[0], 0, 0)[0][0].map(Math.abs), [0.5, 0.5, 0.5], 0.02);
  });

  it('names the face that is wrong', () => {
    const { vertices, faces } = blocks([[0, 0, 0]]);
    const messageFor = (list) =>
      refusal(EMPTY_DOCUMENT, { command: 'addCage', vertices, faces: list }).message;
    expect(messageFor(faces.slice(1))).toMatch(/not closed: face \d/);
    expect(messageFor([...faces, [0, 1, 2]])).toMatch(/Face 7 of the cage has 3 corners/);
    expect(messageFor([[0, 1, 2, 99]])).toMatch(/vertex 99/);
    expect(messageFor([...faces, faces[0]])).toMatch(/3 faces of the cage meet/);
  });
});

describe('polygons from OBJ', () => {
  const read = (text) => readObjPolygons({ name: 'a.obj', text });
  const square = {
    vertices: [
      [0, 0, 0],
      [1.5, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
    ],
    faces: [[0, 1, 2, 3]],
  };

  it.each([
    '# a square\no thing\nv 0 0 0\nv 1.5 0 0\nv 1 1 0 1\nv 0 1 0 0.5 0.5 0.5\nvn 0 0 1\nvt 0 0\nf 1/1/1 2//1 3/1 4',
    'V\t0 0 0\nV 1,5 0 0\n  V 1 1 0 # here\nV 0 1 0\nF -4 -3 \\\n -2 -1\n',
    'f 1 2 3 4\nv 0,0,0\nv 1.5, 0, 0\nv 1, 1, 0\nv 0;1;0',
  ])('reads a square however it is written', (text) => expect(read(text)).toEqual(square));

  it.each([
    ['v 0 0 0\nv 1 x 0', /line 2: "x" is not a number/],
    ['v 0 0', /line 1: a vertex needs three/],
    ['v 0 0 0\nf 1 0 1', /line 2: "0" is not the number of a vertex/],
    ['v 0 0 0\n\nf 1 2 7', /line 3: a face names vertex 7/],
    ['v 0 0 0', /no faces/],
  ])('names the line and the cause', (text, message) => expect(() => read(text)).toThrow(message));
});
