import { readdirSync, readFileSync } from 'node:fs';
import { TextDecoder as NodeDecoder } from 'node:util';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readAnyModel } from '../../../core/commands/read-any-model.ts';
import { kindOfFile } from '../../../core/formats/exact-formats.ts';
import { decodeText } from '../../../core/formats/text/decode.ts';
import { allShapes } from '../../../core/model/document.ts';
import { geometryFault } from '../../../core/model/validity.ts';
import { FileError } from '../../../core/support/user-error.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { readText, reloaded, textOf } from '../../support/files.ts';
import { hills, hillsBpt } from '../../support/hill.ts';
import { igesText, line, rectangle, square } from '../../support/iges.ts';
import { documentOf, sphereNets } from '../../support/models.ts';
import { seeded } from '../../support/random.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const read = (name, text) => readAnyModel(name, Buffer.from(text));
const { patches: HILLS } = hills(2);
const rowsOf = (values, width, mark) =>
  Array.from(
    { length: values.length / width },
    (_, at) => `${values.slice(at * width, (at + 1) * width).join(mark)}\n`,
  ).join('');
const POINTS = HILLS.flatMap(({ points }) => points);
const indices = (first) =>
  rowsOf(
    Array.from({ length: 32 }, (_, at) => 31 + first - at),
    16,
    ',',
  );
const VERTICES = rowsOf(POINTS, 3, ',').trim().split('\n').reverse().join('\n');
const BEZ = `2\n${rowsOf(POINTS, 12, ' ')}`;
const NEWELL = `2\n${indices(1)}32\n${VERTICES}`;
const numbered = (text) =>
  text
    .trim()
    .split('\n')
    .map((row, at) => `${at + 1},${row}\n`)
    .join('');

describe('bicubic lists', () => {
  it.each([
    ['a.BEZ', BEZ, undefined],
    ['a.bez', BEZ.slice(2), undefined],
    ['a.bez', BEZ.replace('2', '32'), 'The first line says 32 patches, but there are 2.'],
    ['a.bez', `Two hills\n${BEZ}`, 'Passed over 1 line of text'],
    ['hills', NEWELL, undefined],
    ['a.txt', `2\n${indices(1)}33\n${VERTICES}\n9,9,9`, undefined],
    ['a.dat', `2\n${indices(0)}32\n${VERTICES}`, 'numbered from 0'],
    ['a.txt', `2\n${numbered(indices(1))}32\n${numbered(VERTICES)}`, undefined],
  ])('reads %s (%#)', (name, text, warning) => {
    const { document, warnings } = read(name, text);
    expect([document.patches, warnings]).toEqual([HILLS, warning ? [expect.stringContaining(warning)] : []]);
  });

  it.each([3, 12, 48])('reads bare points, %d numbers to a line', (width) => {
    const points = rowsOf(POINTS, width, ' ');
    for (const name of ['hills', 'a.txt', 'a.dat', 'a.bpt', 'a.bez', 'a.bv'])
      expect(read(name, `2\n${points}`)).toMatchObject({ document: { patches: HILLS }, warnings: [] });
    for (const name of ['a.bpt', 'a.bez']) expect(read(name, points).document.patches).toEqual(HILLS);
  });

  const lines = (text) => `${text.trim()}\n`;
  const inFours = rowsOf(indices(1).trim().split(/\D/), 4, ' ');
  describe.each([
    ['plain', indices(1), lines(VERTICES)],
    ['numbered', numbered(indices(1)), numbered(VERTICES)],
    [
      'spaced, with numbered vertices',
      indices(0).replaceAll(',', ' '),
      numbered(VERTICES).replaceAll(',', '\t'),
    ],
    ['with four lines to a patch', inFours, lines(VERTICES)],
  ])('reads indexed patches, %s,', (_, patches, vertices) => {
    const counted = [`2\n${patches}32\n${vertices}`, `32\n${vertices}2\n${patches}`];
    const headings = ['2 32\n', '32 2\n', '2\n32\n', '32\n2\n', ...(patches === inFours ? [] : [''])];
    const headed = headings.flatMap((heading) => [
      heading + patches + vertices,
      heading + vertices + patches,
    ]);
    it('in either order, wherever the counts stand', () => {
      for (const text of [...counted, ...headed])
        for (const name of ['hills', 'a.txt', 'a.bpt'])
          expect(read(name, text).document.patches, `${name}\n${text}`).toEqual(HILLS);
    });
  });

  it('finds the layout of a list that is longer than the head of its file', () => {
    const { patches } = hills(500);
    const points = rowsOf(
      patches.flatMap((patch) => patch.points),
      3,
      ' ',
    );
    const numbers = rowsOf(
      Array.from({ length: 8000 }, (_, at) => at + 1),
      16,
      ' ',
    );
    expect(points.length).toBeGreaterThan(2 ** 16);
    for (const text of [`500\n${points}`, `8000\n${points}500\n${numbers}`])
      expect(read('a.txt', text).document.patches).toEqual(patches);
  });

  it.each([
    ['with their own count', `32\n${rowsOf(POINTS, 3, ' ')}`],
    ['without a count', rowsOf(POINTS, 3, ' ')],
    ['as a matrix of sixteen whole heights', indices(1) + indices(0)],
  ])('leaves points to be points: %s', (_, text) => {
    expect(kindOfFile('a.txt', Buffer.from(text))).toBe('points');
  });

  it.each([
    [
      'a.txt',
      `32\n${VERTICES}\n2\n${indices(2)}`,
      'a.txt, line 35: patch 1 names vertex 33, but the file has 32',
    ],
    ['a.txt', `2\n${indices(1)}`, 'a.txt, line 3: the file ends before the number of vertices.'],
    ['a.bez', BEZ.replace(/\S+\n$/, ''), 'a.bez, line 9: the file ends before z of point 16 in patch 2.'],
    [
      'a.txt',
      NEWELL.replace('32,', '77,'),
      'a.txt, line 2: patch 1 names vertex 77, but the file has 32 vertices.',
    ],
    ['a.txt', `${NEWELL}\n1,2,3`, 'a.txt, line 37: more follows the 32 vertices'],
  ])('names the line and cause of a fault (%#)', (name, text, message) =>
    expect(() => read(name, text)).toThrow(message),
  );
});

describe('Windows-1252', () => {
  afterEach(() => vi.unstubAllGlobals());

  it.each(['as this Node decodes it', 'where Node decodes it as Latin-1'])(
    'keeps its punctuation %s',
    (how) => {
      if (how.includes('Latin-1')) {
        vi.stubGlobal(
          'TextDecoder',
          class extends TextDecoder {
            decode(bytes) {
              return this.encoding === 'windows-1252'
                ? Buffer.from(bytes).toString('latin1')
                : super.decode(bytes);
            }
          },
        );
      }
      const bytes = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
      // Decoding a stream always goes through ICU.
      const expected = new NodeDecoder('windows-1252').decode(bytes, { stream: true });
      expect([...'€’–é'].filter((character) => !expected.includes(character))).toEqual([]);
      expect(decodeText(bytes)).toBe(expected);
    },
  );
});

describe('the content tells the format', () => {
  const texts = {
    bez: BEZ,
    newell: NEWELL,
    'bpt without a count': hillsBpt(2).slice(2),
    ...Object.fromEntries(
      ['bpt', 'bv', 'obj', 'igs', 'patchwright'].map((extension) => [
        extension,
        textOf(`a.${extension}`, hills(2)),
      ]),
    ),
  };

  it.each(Object.entries(texts))('of %s', (_, text) => {
    for (const name of ['model', 'a.txt', 'a.dat', 'a.bpt', 'a.bez'])
      expect(read(name, text).document.patches).toEqual(HILLS);
  });

  it.each([
    ['a.SLDPRT', 'anything', 'Export it as STEP or IGES'],
    ['a.stpz', 'PK', 'Unpack it first'],
    ['a.ply', 'ply\nformat ascii 1.0', 'Export it as OBJ'],
    ['a.xlsx', 'PK', 'Save the sheet as CSV'],
    ['a.md', 'Dear reader,\nthis is page 1 of 2.', 'this is not a file that Patchwright reads'],
  ])('and %s gets advice', (name, text, advice) => expect(() => read(name, text)).toThrow(advice));

  it('points serve as the input of any call, with a warning that says how they were understood', async () => {
    const { file } = scratch();
    const heights = file('высоты.TXT', '4 1 2 3\n5 2 1 3\n3 3 2 1\n');
    const info = JSON.parse((await patchwright('info', heights, '--json')).out);
    expect(info.warnings[0]).toMatch(/^Interpolated as points\./);
    const grid = file('grid.csv', 'x;y;z\n0;0;1,5\n0;2;1,5\n3;0;1,5\n3;2;1,5\n');
    const { code, error } = await patchwright('convert', grid, '-o', file('a.igs'));
    expect([code, error]).toEqual([0, expect.stringContaining('A grid of x y z points: 2 × 2 points.')]);
    expect(JSON.parse((await patchwright('info', file('a.igs'), '--json')).out)).toMatchObject({
      area: expect.closeTo(6, 12),
      bounds: { max: [3, 2, 1.5] },
    });
    expect((await patchwright('mesh', grid, '-o', file('a.stl'))).code).toBe(0);
  });
});

it('reads full-width digits, and negatives as accountants write them', () => {
  const plain = read('a.csv', '1.5,-2.25,3,4\n-4.5,5,6,1\n7,8,-9.5,2\n').document;
  expect(read('a.csv', '１．５,(2.25),3,4\n4.5-,5,6,1\n7,8,－９.5,2\n').document).toEqual(plain);
});

describe('a damaged file gives a sound model or a clear error', () => {
  const rich = {
    ...documentOf([
      ...sphereNets().slice(0, 2),
      { kind: 'triangle', degree: 1, points: [0, 0, 0, 0, 1, 0, 1, 0, 0] },
    ]),
    meshes: [
      {
        name: 'm',
        vertices: [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
        faces: [[0, 1, 2]],
      },
    ],
  };
  const FILES = {
    'a.bpt': hillsBpt(1),
    'a.bez': BEZ,
    'a.txt': NEWELL,
    'a.bv': textOf('a.bv', rich),
    'a.patchwright': textOf('a.patchwright', rich),
    'a.obj': `vp 0 0\nvp .5 0\nvp .5 1\nvp 0 1\ncstype bspline\ndeg 1\ncurv2 1 2 3 4 1\nparm u 0 0 1 2 3 4 4\nend\n${textOf('a.obj', rich).replace('end', 'trim 0 4 1\nend')}`,
    'a.igs': igesText([
      square({ transform: 23 }),
      rectangle(1, 1, 2, 3),
      { type: 142, data: [0, 1, 3, 3, 1] },
      { type: 144, data: [1, 1, 0, 5] },
      line([0, 0, 0], [0, 1, 0]),
      { type: 100, data: [0, 0, 0, 0, -1, 0, 1] },
      { type: 120, data: [9, 11, 0, 2] },
      { type: 104, form: 1, data: [1, 0, 4, 0, 0, -4, 0, 2, 0, 0, 1] },
      { type: 118, form: 1, data: [15, 15, 1, 0] },
      { type: 102, data: [2, 9, 11] },
      { type: 122, data: [19, 0, 0, 3] },
      { type: 124, data: [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0] },
      { type: 108, form: 1, data: [0, 0, 1, 0, 3] },
      { type: 308, data: [0, '1HA', 1, 7] },
      { type: 408, data: [27, 1, 2, 3, 2] },
      { type: 412, data: [27, 1, 0, 0, 0, 2, 2, 5, 5, 0, 1, 1, 2] },
      { type: 414, data: [9, 3, 0, 0, 0, 4, 0, 1, 2, 0, 1, 3] },
      {
        type: 126,
        data: [2, 2, 0, 0, 0, 0, [0, 0, 0, 1, 1, 1], [1, 2, 1], [0, 0, 0, 1, 1, 0, 2, 0, 0], 0, 1],
      },
    ]),
  };
  const TOKENS = [
    '',
    '0',
    '1',
    '-1',
    '3',
    '7',
    '9',
    '33',
    '.5',
    '1e9',
    '1e308',
    '1e-320',
    '9e99',
    'NaN',
    'x',
    '\n',
    ',',
    ';',
  ];

  function mutated(text, random) {
    const pick = (list) => list[Math.floor(random() * list.length)];
    const lines = text.split('\n');
    const [row, way] = [Math.floor(random() * lines.length), random()];
    if (way < 0.08) return text.slice(0, random() * text.length);
    if (way < 0.2)
      return lines.toSpliced(row, 1, ...pick([[], [pick(lines)], [lines[row], lines[row]]])).join('\n');
    const found = pick([...text.matchAll(/-?[\d.]+/g)]);
    return found
      ? text.slice(0, found.index) + pick(TOKENS) + text.slice(found.index + found[0].length)
      : text;
  }

  it.each(Object.entries(FILES))('%s', (name, text) => {
    const random = seeded(8);
    const outcomes = { read: 0, refused: 0 };
    expect(readText(name, text).document.patches.length).toBeGreaterThan(0);
    for (let round = 300; round > 0; round--) {
      let reading;
      try {
        reading = read(name, mutated(round % 2 ? text : mutated(text, random), random));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        outcomes.refused++;
        continue;
      }
      outcomes.read++;
      expect(allShapes(reloaded(reading.document)).flatMap((shape) => geometryFault(shape) ?? [])).toEqual(
        [],
      );
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(15);
  });
});

describe.skipIf(!hasShared)("other programs' files", () => {
  const info = async (path) =>
    JSON.parse((await patchwright('info', sharedPath(`samples/${path}`), '--json')).out);

  it('have the counts, units and areas that are recorded for them', async () => {
    const expected = JSON.parse(readFileSync(sharedPath('samples/expected.json'), 'utf8'));
    for (const [path, { area, ...rest }] of Object.entries(expected)) {
      const found = await info(path);
      expect({ path, ...found, area: found.area / area }).toMatchObject({
        path,
        ...rest,
        area: expect.closeTo(1, 4),
      });
    }
  });

  it('all open', () => {
    for (const folder of ['bv', 'iges', 'obj']) {
      for (const name of readdirSync(sharedPath(`samples/${folder}`))) {
        const { document } = readAnyModel(name, readFileSync(sharedPath(`samples/${folder}/${name}`)));
        expect(allShapes(document).length + document.meshes.length, name).toBeGreaterThan(0);
      }
    }
  });
});
