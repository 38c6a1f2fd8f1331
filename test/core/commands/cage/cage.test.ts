import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { addCage } from '../../../../core/commands/cage/add-cage.ts';
import { selectedCage, worldCageOf } from '../../../../core/commands/cage/cage-object.ts';
import { findCommand } from '../../../../core/commands/catalog.ts';
import { kindOf } from '../../../../core/commands/objects/kind.ts';
import { argumentValues } from '../../../../core/commands/objects/recipe.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { boxCage } from '../../../../core/construct/cage/approximate.ts';
import { faceNormal } from '../../../../core/construct/cage/parts.ts';
import { joinHolds } from '../../../../core/joins/make/touching.ts';
import { multiplyRows } from '../../../../core/math/sparse/row.ts';
import { add as sum, distance, dot } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { range } from '../../../support/cages.ts';
import { scratch } from '../../../support/cli.ts';
import { expectClose } from '../../../support/close.ts';
import { textOf } from '../../../support/files.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';
import { expectJoinsHold, movedPatches, refusal } from '../../../support/seams.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

const add = (more = {}) => ({ command: 'addCage', continuity: 'G2', name: 'Cage', live: true, ...more });
const edit = (command, more = {}) => ({ command, object: 'Cage', ...more });
const cageIn = (document) => worldCageOf(document, document.objects[0]);
const pointsOf = ({ patches }) => patches.map(({ points }) => points);
const facing = (document, way) =>
  range(cageIn(document).faces.length).filter((face) => dot(faceNormal(cageIn(document), face), way) > 0.99);

/** A can with a creased foot and a spout, which has polygons, T-junctions and vertices of valence 3 and 5. */
const CAN = [
  add({ shape: 'cylinder', sides: 6, divisions: [1, 1, 7] }),
  edit('extrudeFaces', { faces: [3], distance: 30 }),
  edit('creaseEdges', { edges: range(6).map((at) => [8 * at, 8 * ((at + 1) % 6)]) }),
];

describe('a live cage', () => {
  it('has the patches of one built afresh, after a drag and an extrusion', () => {
    const document = made(
      add(),
      edit('moveHandle', { handle: 3, by: [-9, 2, 3] }),
      edit('extrudeFaces', { faces: [3], distance: 40 }),
    );
    const { vertices, faces } = cageIn(document);
    expect(vertices[3]).toEqual(sum(cageIn(made(add())).vertices[3], [-9, 2, 3]));
    expect(pointsOf(document)).toEqual(pointsOf(made(add({ vertices, faces, live: false }))));
  });

  it('follows its size until its vertices are edited, and then says so', () => {
    const resize = edit('editObject', { set: { size: [10, 20, 30] } });
    expect(pointsOf(made(add(), resize))).toEqual(pointsOf(made(add({ size: [10, 20, 30] }))));
    const dragged = made(add(), edit('moveHandle', { handle: 0, by: [1, 0, 0] }));
    expect(refusal(dragged, resize).message).toContain('"size" no longer shapes it');
  });

  it('keeps the ids and colours of its patches through edits elsewhere', () => {
    const start = made(add({ divisions: [4, 4, 4] }), {
      command: 'setProperties',
      patch: 90,
      color: '#ff0000',
    });
    const edited = after(
      start,
      edit('deleteFaces', { faces: [0] }),
      edit('insetFaces', { faces: [4], distance: 5 }),
    );
    const { id, color, points } = start.patches[90];
    expect(edited.patches[89]).toMatchObject({ id, color });
    expect(edited.patches[89].points).toEqual(points);
    const dragged = after(start, edit('moveHandle', { handle: 12, by: [-5, 0, 0] }));
    expect(movedPatches(start, dragged)).toHaveLength(16);
  });

  it('extrudes by the distance in the world after it is stretched and turned', () => {
    const placed = made(
      add({ divisions: [1, 1, 1], mirror: 'x' }),
      { command: 'scale', patch: 'Cage', stretch: [1, 1, 3], center: [0, 0, 0] },
      { command: 'rotate', patch: 'Cage', angle: 90, axis: [0, 0, 1], center: [0, 0, 0] },
    );
    const cage = cageIn(
      after(placed, edit('extrudeFaces', { faces: facing(placed, [0, 0, 1]), distance: 10 })),
    );
    expect(Math.max(...cage.vertices.map(([, , z]) => z))).toBeCloseTo(160, 10);
    expect(cage.mirror.axis).toBe(1);
  });

  it('keeps its mirror through drags, moves and a change of unit', () => {
    const document = made(
      add({ mirror: 'x' }),
      { command: 'move', patch: 'Cage', by: [200, 0, 0] },
      edit('moveHandle', { handle: 0, by: [-10, -10, 0] }),
      edit('extrudeFaces', { faces: [1], distance: 20 }),
    );
    const { vertices, faces } = cageIn(document);
    expect(faces).toHaveLength(32);
    expect(vertices).toContainEqual([260, -60, -50]);
    for (const [x, y, z] of vertices)
      expect(vertices.some((other) => distance(other, [400 - x, y, z]) < 1e-12)).toBe(true);
    const converted = after(document, { command: 'setUnit', unit: 'cm', convert: true });
    expect(converted.objects[0].failure).toBeUndefined();
    expect(cageIn(converted).mirror.offset).toBeCloseTo(20, 12);
  });

  it('gives each control point as a sum of its vertices', () => {
    const document = made(...CAN);
    const [object] = document.objects;
    for (const piece of [0, 9, 14, document.patches.length - 1]) {
      const rows = kindOf(object).handleMap(argumentValues(document, object), piece);
      expectClose(
        [...multiplyRows(rows, cageIn(document).vertices.flat(), 3)],
        document.patches[piece].points,
        1e-10,
      );
    }
  });

  it('is pulled by its vertices, and stays live and symmetric', () => {
    const start = made(add({ divisions: [4, 4, 4], mirror: 'x' }));
    const pulled = after(start, { command: 'pull', patch: 5, at: [0.5, 0.5], by: [-8, 0, 0], reach: 40 });
    const middles = [start, pulled].map(({ patches }) => evaluate(netOf(patches[5]), 0.5, 0.5));
    expectClose(middles[1], sum(middles[0], [-8, 0, 0]), 1e-9);
    const xs = cageIn(pulled).vertices.map(([x]) => x);
    expect(Math.max(...xs)).toBe(-Math.min(...xs));
  });

  it('refuses to move a vertex that was welded to another', () => {
    const welded = made(add(boxCage([0, 0, 0], [2, 2, 2], [1, 1, 1])));
    expect(refusal(welded, edit('moveHandle', { handle: 23, by: [1, 0, 0] })).message).toContain(
      'belongs to no face',
    );
  });

  it('selects what an edit made, ready for the next', () => {
    const { document, selection } = runStep(made(add()), edit('insertLoop', { edge: [0, 1], count: 2 }));
    expect(selectedCage(selection, document).parts.edges).toHaveLength(16);
    const step = {
      command: 'dissolveEdges',
      ...findCommand('dissolveEdges').needs.argumentsFor(selection, document),
    };
    expect(volumeOf(after(document, step))).toBeCloseTo(volumeOf(made(add())), 6);
  });

  it('is G1 as ever without a continuity, until it is modelled', () => {
    const live = made({ command: 'addCage', name: 'Cage', live: true });
    expect(pointsOf(live)).toEqual(pointsOf(made({ command: addCage.name })));
    const { document, notes } = runStep(live, edit('deleteFaces', { faces: [0] }));
    expect([document.patches.length, notes[0].text]).toEqual([
      23,
      '"Cage" is now G2, as box modelling needs.',
    ]);
  });

  it.each([
    [edit('extrudeFaces', { faces: [24], distance: 1 }), 'The cage has no face 24; they run from 0 to 23.'],
    [edit('insertLoop', { edge: [0, 25] }), 'The cage has no edge from vertex 0 to 25.'],
    [edit('mergeVertices', { vertices: [0, 99] }), 'The cage has no vertex 99'],
    [edit('mergeVertices', { vertices: [0, 25] }), 'touch only at vertex 0'],
    [edit('fillCage', { edges: [[0, 1]] }), 'is not open'],
    [edit('deleteFaces', { faces: range(24) }), 'no face'],
    [edit('extrudeFaces', { faces: [0], by: [1e15, 0, 0], distance: -1e15 }), 'cannot go there'],
  ])('refuses %j', (step, message) => {
    expect(refusal(made(add()), step).message).toContain(message);
  });
});

describe('a freed cage', () => {
  it('has joins that hold as they are written', () => {
    const free = made(...CAN, edit('freeObject'));
    expect(new Set(free.joins.map(({ continuity }) => continuity))).toEqual(new Set(['C0', 'C2', 'G2']));
    expect(free.joins.some(({ a }) => a.span)).toBe(true);
    expect(free.joins.filter((join) => !joinHolds(free, join))).toEqual([]);
    expectJoinsHold(free);
  });

  it.each([
    [0, 0],
    [1, 2],
  ])('stays G2 when the point %i, %i is dragged', (i, j) => {
    const free = made(add({ divisions: [3, 3, 2] }), edit('freeObject'));
    const dragged = after(free, { command: 'movePoint', patch: 0, point: [i, j], by: [-2, -1, 1] });
    expect(movedPatches(free, dragged).length).toBeGreaterThan(2);
    expectJoinsHold(dragged);
  });
});

it.skipIf(!hasShared || spawnSync('occt-draw', ['-b', '-c', 'exit']).error).each([
  ['cube', [add({ divisions: [1, 1, 1] })]],
  ['can', CAN],
])('the %s is a valid solid in STEP, by Open CASCADE', (_name, steps) => {
  const document = made(...steps);
  const path = scratch().file('a.step', textOf('a.step', document));
  const report = JSON.parse(execFileSync(sharedPath('tools/check-cad'), [path], { encoding: 'utf8' }));
  expect(report).toMatchObject({ valid: true, solids: 1 });
  expect(report.volume / volumeOf(document)).toBeCloseTo(1, 6);
});
