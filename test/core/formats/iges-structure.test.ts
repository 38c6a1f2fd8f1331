import { describe, expect, it } from 'vitest';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { allShapes } from '../../../core/model/document.ts';
import { boundsOfShapes, modelArea } from '../../../core/model/measures.ts';
import { expectClose } from '../../support/close.ts';
import { readText } from '../../support/files.ts';
import { igesText, line, square } from '../../support/iges.ts';

const { PI } = Math;
const read = (entities, options) => readText('a.igs', igesText(entities, options));
const boxOf = ({ document }) => Object.values(boundsOfShapes(allShapes(document))).flat();

const Z_AXIS = line([0, 0, 0], [0, 0, 1]);
const matrix = (data, rest) => ({ type: 124, data, ...rest });
const QUARTER_TURN = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];
const SHIFT = [1, 0, 0, 10, 0, 1, 0, 0, 0, 0, 1, 0];

describe('placing and naming', () => {
  it("a matrix's own matrix acts after it", () => {
    const turned = read([matrix(SHIFT, { transform: 3 }), matrix(QUARTER_TURN), square({ transform: 1 })]);
    expect(boxOf(turned)).toEqual([-4, 10, 0, 0, 14, 0]);
  });

  it('a subfigure appears once for each instance', () => {
    const instance = (x, factor) => ({ type: 408, data: [3, x, 0, 0, factor] });
    const reading = read([
      square(),
      { type: 308, data: [0, '4HTile', 1, 1] },
      instance(10, 1),
      instance(20, 0.5),
    ]);
    expect([boxOf(reading), modelArea(reading.document)]).toEqual([
      [10, 0, 0, 22, 4, 0],
      expect.closeTo(20, 12),
    ]);
    expect(reading.document.groups.map(({ name }) => name)).toEqual(['Tile']);
  });

  it('a blanked member of a subfigure is hidden, and a blanked part of a face is not', () => {
    const BLANKED_PART = { status: '01010000' };
    const { patches } = read([
      square(BLANKED_PART),
      square(BLANKED_PART),
      { type: 144, data: [3, 0, 0, 0], status: '00010000' },
      { type: 308, data: [0, '', 2, 1, 5] },
      { type: 408, data: [7], ...BLANKED_PART },
      { type: 308, data: [1, '', 2, 9, 5] },
      { type: 408, data: [7] },
      { type: 408, data: [11] },
    ]).document;
    expect(patches.map(({ hidden = false }) => hidden)).toEqual([true, false, true, true, false]);
  });

  /** A line from (1, 0, 0) to (2, 0, 0) at entry 1, and a subfigure of it at entry 3. */
  const STROKE = [line([1, 0, 0], [2, 0, 0]), { type: 308, data: [0, '', 1, 1] }];
  const grid = (...list) => ({ type: 412, data: [3, 1, 0, 0, 0, 2, 2, 10, 20, 0, ...list] });
  it.each(
    Object.entries({
      'a rectangular array, column by column': [
        [grid(0, 0)],
        [
          [1, 0, 0],
          [1, 20, 0],
          [11, 0, 0],
          [11, 20, 0],
        ],
      ],
      'only the listed positions': [
        [grid(2, 0, 4, 2)],
        [
          [1, 20, 0],
          [11, 20, 0],
        ],
      ],
      'all but the listed positions': [
        [grid(1, 1, 3)],
        [
          [1, 0, 0],
          [1, 20, 0],
          [11, 20, 0],
        ],
      ],
      'a scaled and turned array': [
        [{ type: 412, data: [3, 2, 5, 6, 7, 2, 2, 10, 20, PI / 2, 1, 1, 1] }],
        [
          [-13, 6, 7],
          [7, 16, 7],
          [-13, 16, 7],
        ],
        [2, 0, 0],
      ],
      'a circular array': [
        [{ type: 414, data: [3, 4, 5, 6, 7, 10, PI, PI / 2, 1, 1, 3] }],
        [
          [-4, 6, 7],
          [6, -4, 7],
          [6, 16, 7],
        ],
      ],
      'an array of an array of a curve, with a matrix': [
        [
          { type: 414, data: [1, 2, 0, 0, 0, 3, 0, PI] },
          matrix(QUARTER_TURN),
          { type: 412, data: [5, 1, 0, 0, 0, 1, 2, 0, 20], transform: 7 },
        ],
        [
          [0, 4, 0],
          [0, -2, 0],
          [-20, 4, 0],
          [-20, -2, 0],
        ],
        [0, 1, 0],
      ],
      'an array of a group': [
        [
          line([0, 0, 5], [1, 0, 5]),
          { type: 402, form: 7, data: [3, 1, 5, 7] },
          { type: 412, data: [7, 1, 0, 0, 0, 2, 1, 10, 0] },
        ],
        [
          [1, 0, 0],
          [0, 0, 5],
          [11, 0, 0],
          [10, 0, 5],
        ],
      ],
      'a network subfigure': [
        [
          { type: 320, data: [0, '', 1, 1] },
          { type: 420, data: [5, 0, 7, 0, 3, 1, 1] },
        ],
        [[3, 7, 0]],
        [3, 0, 0],
      ],
      'an assembly of instances': [
        [matrix(SHIFT), { type: 430, data: [1], transform: 5 }, { type: 184, data: [2, 7, 7, 0, 5] }],
        [
          [11, 0, 0],
          [21, 0, 0],
        ],
      ],
    }),
  )('places the copies of %s', (_, [entities, starts, along = [1, 0, 0]]) => {
    const { document, warnings } = read([...STROKE, ...entities]);
    const expected = starts.map((start) => [...start, ...start.map((value, axis) => value + along[axis])]);
    expect([document.curves.length, warnings]).toEqual([starts.length, []]);
    expectClose(
      document.curves.map(({ points }) => points),
      expected,
      1e-14,
    );
  });

  it('names come from properties or labels, and colours from numbers or definitions', () => {
    const { patches } = read([
      { type: 406, form: 15, data: [1, '9HDeck; aft'] },
      { type: 314, data: [100, 50.2, 0] },
      square({ data: [square().data, 0, 1, 1], label: 'SRF', color: -3 }),
      square({ label: 'Keel', color: 4, status: '01000000' }),
    ]).document;
    expect(patches).toMatchObject([
      { name: 'Deck; aft', color: '#ff8000' },
      { name: 'Keel', color: '#0000ff', hidden: true },
    ]);
  });

  it.each([
    ['1,4HINCH', 'in', 4],
    ['3,2HFT', 'ft', 4],
    ['6,', 'm', 4],
    [',', 'in', 4],
    ['7,2HKM', 'm', 4000],
    ['9,2HUM', 'mm', 0.004],
  ])('the unit %s is read as %s', (unit, expected, side) => {
    const reading = read([square()], { unit });
    expect([reading.document.unit, boxOf(reading)[3], reading.warnings.length]).toEqual([
      expected,
      side,
      side === 4 ? 0 : 1,
    ]);
  });

  it('counts what it leaves out', () => {
    const point = { type: 116, data: [0, 0, 0] };
    const { warnings } = read([square(), { type: 416, data: ['1Ha'] }, point, point, square()]);
    expect(warnings).toEqual(['Left out what Patchwright does not read: 1 external reference, 2 points.']);
  });
});

describe('the file', () => {
  const CLEAN = igesText([square()], { unit: '10,2HCM' });

  it.each(
    Object.entries({
      'Windows line ends and a closing Ctrl+Z': `${CLEAN.replaceAll('\n', '\r\n')}\u001a`,
      'no line ends': CLEAN.replaceAll('\n', ''),
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'D exponents and empty zeros': igesText(
        [
          square({
            data: square()
              .data.flat()
              .map((value, at) => (at < 9 ? value : value ? `.${value}D+1` : '')),
          }),
        ],
        { unit: '10,2HCM' },
      ),
      'other delimiters': CLEAN.replace(',,4Htest', '1H//1H#/').replaceAll(',', '/').replaceAll(';', '#'),
      'a wrong string length': CLEAN.replace('4Htest', '9Htest'),
      'a path in another script': igesText([square()], {
        global: [',,6Hлод,,,,32,38,6,308,15,,1.,10,2HCM;'],
      }).replace('   G', 'G'),
      'data in column 65': CLEAN.replace(
        /^(128.*?)(,) *( {7}1P {6}1)$/m,
        (_, data, comma, end) => data.padEnd(64) + comma + end.slice(1),
      ),
    }),
  )('reads the same with %s, whatever it is called', (_, content) => {
    expect(String(content)).not.toBe(CLEAN);
    for (const name of ['A.IGES', 'hull.txt'])
      expect(readModel(name, Buffer.from(content))).toEqual(readText('a.igs', CLEAN));
  });

  const doubling = Array.from({ length: 40 }, (_, at) => ({ type: 102, data: [2, 2 * at + 1, 2 * at + 1] }));
  const instances = Array.from({ length: 6 }, (_, at) => [
    { type: 308, data: [0, '', 8, Array(8).fill(4 * at + 1)] },
    { type: 408, data: [4 * at + 3] },
  ]).flat();
  const knots = Array.from({ length: 502 }, (_, at) => at);
  it.each([
    [
      [square({ data: [[9e8, 9e8], square().data.flat().slice(2)] })],
      'line 5: entity 128 at entry 1: parameter 1 gives a count of 900000000',
    ],
    [[square({ data: square().data.with(1, [0, 5, 4, 4]) })], 'the knots must rise, but 4 follows 5.'],
    [[square({ data: square().data.with(3, [1, 1, -1, 1]) })], 'the weight -1 is not positive.'],
    [[line([0, 'x', 0], [1, 1, 1])], 'parameter 2, "x", is not a number.'],
    [[{ type: 144, data: [99, 0, 0, 0] }], 'it points to entry 99, which the file does not have.'],
    [
      [
        { type: 102, data: [1, 3] },
        { type: 102, data: [1, 1] },
      ],
      'it is a part of itself.',
    ],
    [
      [matrix(SHIFT, { transform: 1 }), square({ transform: 1 })],
      'its transforms point to each other in a loop.',
    ],
    [[square(), ...instances], 'more than 200,000 patches and curves.'],
    [[Z_AXIS, { type: 412, data: [1, 1, 0, 0, 0, 1e9, 1e9, 1, 1] }], 'unfolds into more than 1,000,000'],
    [
      [Z_AXIS, { type: 414, data: [1, 2.5, 0, 0, 0, 1, 0, 1] }],
      'parameter 2, 2.5, is not a number of copies.',
    ],
    [[Z_AXIS, { type: 414, data: [1, 2, 0, 0, 0, 1, 0, 1, 1, 0, 3] }], 'it lists position 3, but has 2.'],
    [[{ type: 414, data: [1, 2, 0, 0, 0, 1, 0, 1] }], 'it is a part of itself.'],
    [[Z_AXIS, ...doubling], 'the file unfolds into more than 1,000,000 entities.'],
    [
      [{ type: 128, data: [499, 499, 1, 1, 0, 0, 1, 0, 0, knots, knots, Array(1e6).fill('')] }],
      'more than 200,000 patches and curves.',
    ],
    [[{ type: 116, data: [0, 0, 0] }], 'it holds no curve or surface that can be read. Left out'],
  ])('names the place and cause of a fault (%#)', (entities, message) => {
    expect(() => read(entities)).toThrow(message);
  });

  it('is refused when it is cut off among the parameters', () => {
    const lines = igesText([square(), square()]).split('\n');
    for (const cut of [3, 4])
      expect(() => readText('a.igs', lines.slice(0, -cut).join('\n'))).toThrow('may have been cut off');
  });
});
