import { describe, expect, it } from 'vitest';
import { sidesOf } from '../../../../core/construct/cage/cage.ts';
import {
  bridgeEdges,
  bridgeFaces,
  fillHoles,
  mergeVertices,
} from '../../../../core/construct/cage/edit/connect.ts';
import { withCreases } from '../../../../core/construct/cage/edit/crease.ts';
import {
  insertLoops,
  slideEdges,
  subdivideCage,
  subdivideFaces,
} from '../../../../core/construct/cage/edit/cut.ts';
import { extrudeEdges, extrudeFaces, insetFaces } from '../../../../core/construct/cage/edit/extrude.ts';
import { withMirror } from '../../../../core/construct/cage/edit/mirror.ts';
import { deleteParts, dissolveEdges } from '../../../../core/construct/cage/edit/remove.ts';
import { allEdges, edgeLoop, edgeRing, faceNormal } from '../../../../core/construct/cage/parts.ts';
import { cageSurface } from '../../../../core/construct/cage/surface.ts';
import { withVerticesAt } from '../../../../core/construct/cage/symmetry.ts';
import { CageError, topologyOf } from '../../../../core/construct/cage/topology.ts';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { add, cross, distance, dot } from '../../../../core/math/vec3.ts';
import { primitive, range, seamErrors, shaken } from '../../../support/cages.ts';
import { expectClose } from '../../../support/close.ts';
import { seeded } from '../../../support/random.ts';

const cube = primitive('box');
const [BOTTOM, TOP] = [4, 5];
const STRAIGHT = { segments: 1, twist: 0 };

const volumeOf = ({ vertices, faces }) =>
  faces
    .flatMap((face) =>
      sidesOf(face).map(([a, b]) => dot(vertices[face[0]], cross(vertices[a], vertices[b])) / 6),
    )
    .reduce((sum, part) => sum + part);
const eulerOf = (cage) => cage.vertices.length - allEdges(cage).length + cage.faces.length;
const openEdges = (cage) => {
  const topology = topologyOf(cage.faces);
  return topology
    .edges()
    .filter((half) => topology.twin[half] < 0)
    .map((half) => topology.edgeOf(half));
};
const upright = (cage) => allEdges(cage).find(([a, b]) => cage.vertices[a][2] < cage.vertices[b][2]);
const facing = (cage, way) =>
  range(cage.faces.length).filter((face) => dot(faceNormal(cage, face), way) > 0.99);

describe('box modelling', () => {
  it.each([
    ['box', 2],
    ['ball', 2],
    ['cylinder', 2],
    ['torus', 0],
  ])('starts from a closed %s that faces outward', (shape, euler) => {
    const cage = primitive(shape, [2, 3, 2], { size: [4, 4, 1] });
    expect([eulerOf(cage), openEdges(cage).length]).toEqual([euler, 0]);
    expect(volumeOf(cage)).toBeGreaterThan(2);
  });

  it('extrudes a region as one, or each face apart', () => {
    const box = primitive('box', [2, 2, 1]);
    const top = facing(box, [0, 0, 1]);
    const [whole, apart] = [false, true].map(
      (each) => extrudeFaces(box, top, { distance: 3, apart: each }).cage,
    );
    expect([whole, apart].map(({ faces }) => faces.length - box.faces.length)).toEqual([8, 16]);
    expectClose([whole, apart].map(volumeOf), [20, 20], 1e-12);
    // Two sides of a cube each move by the whole distance.
    const { vertices } = extrudeFaces(cube, [1, TOP], { distance: 1 }).cage;
    expect(vertices.filter((vertex) => distance(vertex, [2, 1, 2]) < 1e-12)).toHaveLength(1);
  });

  it('extrudes faces that touch only at a corner', () => {
    const { cage } = extrudeFaces(primitive('plane', [2, 2, 1]), [0, 3], { distance: 1 });
    expect([cage.faces.length, eulerOf(cage)]).toEqual([12, 1]);
  });

  it('extrudes open edges straight on', () => {
    const plane = primitive('plane');
    const { cage, parts } = extrudeEdges(plane, openEdges(plane), { distance: 1 });
    for (const vertex of parts.edges.flat())
      expectClose(cage.vertices[vertex].map(Math.abs), [2, 2, 0], 1e-12);
    expect(facing(cage, [0, 0, 1])).toHaveLength(5);
  });

  it('insets by the width, and refuses one that turns the face over', () => {
    const { cage } = insetFaces(cube, [TOP], 0.25);
    for (const vertex of cage.faces[TOP])
      expectClose(cage.vertices[vertex].map(Math.abs), [0.75, 0.75, 1], 1e-12);
    expect(() => insetFaces(cube, [TOP], 1.1)).toThrow('Face 5 is too small');
  });

  it('inserts, slides and dissolves a loop, and keeps the creases that it crosses', () => {
    const start = withCreases(cube, [upright(cube)], true);
    const { cage, parts } = insertLoops(start, upright(cube), [0.25]);
    const heights = (state) => parts.edges.flat().map((vertex) => state.vertices[vertex][2]);
    expect([cage.faces.length, cage.creases.length]).toEqual([10, 2]);
    expect(heights(cage)).toEqual(Array(8).fill(-0.5));
    expect(edgeLoop(cage, parts.edges[0])).toHaveLength(4);
    expect(edgeRing(cage, parts.edges[0]).faces).toHaveLength(6);
    const slid = [0.5, -0.5].map((share) => [...new Set(heights(slideEdges(cage, parts.edges, share).cage))]);
    expect(slid.flat().sort()).toEqual([-0.75, 0.25]);
    const { cage: back } = dissolveEdges(cage, parts.edges);
    expect([back.vertices, back.faceIds, back.creases.length]).toEqual([cube.vertices, cube.faceIds, 1]);
  });

  it('ends a loop at a polygon, which gains a corner', () => {
    const can = primitive('cylinder');
    const { cage } = insertLoops(can, sidesOf(can.faces[9])[0], [0.5]);
    expect(cage.faces.map(({ length }) => length).filter((length) => length > 4)).toEqual([9, 9]);
    expect(edgeLoop(can, sidesOf(can.faces[9])[0])).toHaveLength(8);
  });

  it('bridges two faces into a hole, and two rims into a tube', () => {
    const inset = insetFaces(cube, [BOTTOM, TOP], 0.5).cage;
    const holed = bridgeFaces(inset, [BOTTOM, TOP], { segments: 2, twist: 0 }).cage;
    const open = deleteParts(inset, { faces: [BOTTOM, TOP] }).cage;
    for (const cage of [holed, bridgeEdges(open, openEdges(open), STRAIGHT).cage]) {
      expect([eulerOf(cage), openEdges(cage).length]).toEqual([0, 0]);
      expect(volumeOf(cage)).toBeCloseTo(6, 12);
    }
    expect(() => bridgeFaces(cube, [0, TOP], STRAIGHT)).toThrow('two separate ends');
  });

  it('fills the hole that deleting leaves', () => {
    const open = deleteParts(cube, { faces: [TOP] }).cage;
    expect(volumeOf(fillHoles(open, openEdges(open)).cage)).toBeCloseTo(8, 12);
    expect(() => fillHoles(cube, [upright(cube)])).toThrow('is not open');
  });

  it('parts faces that deleting leaves touching at a corner', () => {
    expect(deleteParts(primitive('plane', [2, 2, 1]), { faces: [0, 3] }).cage.vertices).toHaveLength(8);
  });

  it('merges the top of a cube into the tip of a pyramid', () => {
    expect(volumeOf(mergeVertices(cube, cube.faces[TOP], 'center').cage)).toBeCloseTo(8 / 3, 12);
  });

  it('subdivides a regular cage without changing its surface', () => {
    const cage = shaken(primitive('plane', [3, 3, 1]), seeded(1));
    const [coarse, fine] = [cage, subdivideCage(cage).cage].map((state) => cageSurface(state).nets);
    coarse.forEach((net, face) =>
      expectClose(
        patchDerivatives(fine[face], 0.6, 0.2, 0)[0][0],
        patchDerivatives(net, 0.3, 0.1, 0)[0][0],
        1e-14,
      ),
    );
  });
});

describe('a mirrored cage', () => {
  const mirror = { axis: 0, offset: 0 };
  const isSymmetric = (points, tolerance) =>
    points.every(([x, y, z]) => points.some((other) => distance(other, [-x, y, z]) <= tolerance));

  it('is cut at the plane unless it is symmetric already', () => {
    expect(withMirror(cube, mirror, 1).faces).toBe(cube.faces);
    const moved = { ...cube, vertices: cube.vertices.map((vertex) => add(vertex, [0.5, 0, 0])) };
    expectClose(
      [1, -1].map((keep) => volumeOf(withMirror(moved, mirror, keep))),
      [12, 4],
      1e-12,
    );
  });

  it('keeps the vertices of its centre line in the plane', () => {
    const cage = withMirror(primitive('box', [2, 1, 1]), mirror, 1);
    const middle = cage.vertices.findIndex(([x]) => x === 0);
    expect(withVerticesAt(cage, new Map([[middle, [1, 2, 3]]])).vertices[middle]).toEqual([0, 2, 3]);
  });

  it('bridges a face to its own image', () => {
    const cage = withMirror(insetFaces(cube, [0, 1], 0.5).cage, mirror, 1);
    expect(volumeOf(bridgeFaces(cage, [1], STRAIGHT).cage)).toBeCloseTo(6, 12);
  });

  it.each([1, 2])('stays symmetric and smooth through random edits (%i)', (seed) => {
    const random = seeded(seed);
    const any = (list) => list[Math.floor(random() * list.length)];
    const face = (cage) => any(range(cage.faces.length));
    const edge = (cage) => any(allEdges(cage));
    const edits = [
      (cage) => extrudeFaces(cage, [face(cage), face(cage)], { distance: 0.4, by: [0.1, 0.05, 0] }).cage,
      (cage) => insetFaces(cage, [face(cage)], 0.08).cage,
      (cage) => insertLoops(cage, edge(cage), [0.35]).cage,
      (cage) => slideEdges(cage, edgeLoop(cage, edge(cage)), 0.3).cage,
      (cage) => bridgeFaces(cage, [face(cage), face(cage)], STRAIGHT).cage,
      (cage) => deleteParts(cage, { faces: [face(cage)] }).cage,
      (cage) => extrudeEdges(cage, [any(openEdges(cage)) ?? edge(cage)], { distance: 0.1 }).cage,
      (cage) => fillHoles(cage, [any(openEdges(cage)) ?? edge(cage)]).cage,
      (cage) => mergeVertices(cage, edge(cage), 'center').cage,
      (cage) => subdivideFaces(cage, [face(cage)]).cage,
      (cage) => dissolveEdges(cage, [edge(cage)]).cage,
      (cage) => withCreases(cage, [edge(cage)], true),
    ];
    let cage = withMirror(
      seed % 2 ? primitive('ball', [3, 2, 2]) : shaken(primitive('box', [2, 2, 2]), random),
      mirror,
      1,
    );
    const refusals = [];
    let surface = cageSurface(cage);
    for (const edit of edits) {
      try {
        cage = edit(cage);
      } catch (error) {
        if (!(error instanceof CageError)) throw error;
        refusals.push(error.message);
      }
      expect(isSymmetric(cage.vertices, 0)).toBe(true);
      surface = cageSurface(cage, surface);
    }
    expect(refusals.length).toBeLessThan(4);
    expect(refusals.join()).not.toContain('symmetric');
    const numbersOf = ({ nets }) => nets.map(({ points }) => points.join());
    expect(numbersOf(surface)).toEqual(numbersOf(cageSurface(cage)));
    expect(
      isSymmetric(
        surface.nets.map((net) => patchDerivatives(net, 0.5, 0.5, 0)[0][0]),
        1e-12,
      ),
    ).toBe(true);
    expect(seamErrors(surface).gap).toBeLessThan(1e-12);
    expect(seamErrors(surface).normal).toBeLessThan(1e-9);
  });
});
