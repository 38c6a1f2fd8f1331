import { describe, expect, it } from 'vitest';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { readText, reloaded } from '../../support/files.ts';

const VERTICES = [
  [0, 0, 0],
  [0, 3, 0],
  [2.5, 0, 0],
  [0, 0, 4],
];
const FACES = [
  [0, 1, 2],
  [0, 2, 3],
  [0, 3, 1],
  [2, 1, 3],
];
const TRIANGLES = FACES.map((face) => face.map((corner) => VERTICES[corner]));
const WEDGE = { name: 'wedge', vertices: VERTICES, faces: FACES };

const facet = (corners) =>
  ` facet normal 0 0 0\n  outer loop\n${corners.map((corner) => `   vertex ${corner.join(' ')}\n`).join('')}  endloop\n endfacet\n`;
const TEXT = `solid wedge\n${TRIANGLES.map(facet).join('')}endsolid wedge\n`;

function binary({ header = '', count = TRIANGLES.length, triangles = TRIANGLES } = {}) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(count, 80);
  triangles.forEach((corners, at) =>
    corners.flat().forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * at + 4 * k)),
  );
  return bytes;
}

describe('STL', () => {
  it.each(
    Object.entries({
      text: TEXT,
      'capitals and Windows line ends': TEXT.toUpperCase()
        .replaceAll('WEDGE', 'wedge')
        .replaceAll('\n', '\r\n'),
      'one line': TEXT.replaceAll('\n', ' '),
      'decimal commas and a negative zero': TEXT.replaceAll('2.5', '2,5').replace(
        'vertex 0 0 4',
        'vertex -0 0 4E+000',
      ),
      'UTF-16': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
      'a triangle with no area': TEXT.replace(
        'endsolid',
        `${facet([0, 0, 1].map((at) => VERTICES[at]))}endsolid`,
      ),
      binary: binary(),
      'binary that begins as text does': binary({ header: 'solid facet normal' }),
    }),
  )('is a reference mesh with shared vertices, whatever it is called: %s', (_, content) => {
    for (const name of ['wedge.STL', 'wedge.txt']) {
      const { document, warnings, statesUnit } = readModel(name, Buffer.from(content));
      expect([reloaded(document).meshes, statesUnit]).toEqual([[WEDGE], false]);
      expect(warnings).toEqual([expect.stringMatching(/^4 polygons came in as 1 reference mesh/)]);
    }
  });

  it('has a mesh for each solid', () => {
    const { meshes } = readText('a.stl', TEXT + TEXT.replaceAll('wedge', 'solid vertex 1 2 3')).document;
    expect(meshes).toEqual([WEDGE, { ...WEDGE, name: 'solid vertex 1 2 3' }]);
  });

  it('may leave its count at 0, or be padded', () => {
    for (const bytes of [binary({ count: 0 }), Buffer.concat([binary(), Buffer.alloc(228)])])
      expect(readModel('wedge.stl', bytes).document.meshes).toEqual([WEDGE]);
  });

  it('warns when its last line is missing', () => {
    expect(readText('a.stl', TEXT.replace(/endsolid.*/, '')).warnings[1]).toMatch('may have been cut off');
  });

  it.each([
    [binary().subarray(0, 200), 'it should hold 4 triangles, and ends after 2.'],
    [binary({ header: 'solid a', count: 4e9 }), 'it should hold 4,000,000,000 triangles'],
    [binary({ count: 2 }), 'it should hold 2 triangles, and has room for 4.'],
    [binary({ triangles: TRIANGLES.with(2, [[0, NaN, 0], ...VERTICES.slice(2)]) }), 'in triangle 3,'],
    [binary({ count: 0, triangles: [] }), 'it has no triangles.'],
    [TEXT.slice(0, TEXT.lastIndexOf('vertex')), 'line 26: it ends within a facet'],
    [TEXT.replace('2.5', 'two'), 'line 6: "two" is not a number.'],
    [TEXT.replace('   vertex 0 3 0\n', ''), 'line 6: a facet needs three vertices.'],
    ['<html>Not found</html>', 'this is not a file that Patchwright reads'],
  ])('names the place and cause of a fault (%#)', (content, message) => {
    expect(() => readModel('a.stl', Buffer.from(content))).toThrow(message);
  });

  it('is refused past the limit, before it is read', () => {
    const bytes = Buffer.alloc(84 + 50 * 1_000_001);
    bytes.writeUInt32LE(1_000_001, 80);
    expect(() => readModel('a.stl', bytes)).toThrow('more than 1,000,000 triangles');
  });
});
