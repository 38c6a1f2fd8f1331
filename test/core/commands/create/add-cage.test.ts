import { describe, expect, it } from 'vitest';
import { boxCage } from '../../../../core/construct/cage/approximate.ts';
import { readObjPolygons } from '../../../../core/formats/obj-polygons.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { expectClose } from '../../../support/close.ts';
import {
  expectJoinsHold,
  movePoint,
  refusal,
  regularityOf,
  run,
  worstErrors,
} from '../../../support/seams.ts';
import { facesOutward, openEdgesOf, partialsAt } from '../../../support/networks.ts';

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
    expectClose(partialsAt(patches[0], 0, 0)[0][0].map(Math.abs), [0.5, 0.5, 0.5], 0.02);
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
