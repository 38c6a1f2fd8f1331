import { describe, expect, it } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { runScript } from '../../../../core/commands/script.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { evaluateIn } from '../../../../core/model/variables.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, reloaded, textOf } from '../../../support/files.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';

const set = (name, value) => ({ command: 'setVariable', name, value });
const CAN = [
  set('height', 8),
  set('r', 'height/4'),
  { command: 'addCylinder', radius: 'r', height: 'height', name: 'Can', live: true },
];
const can = made(...CAN);
const expectCan = (document, radius, height) =>
  expectClose(volumeOf(document), Math.PI * radius ** 2 * height, 1e-8);

describe('a variable', () => {
  it('steers live objects, through other variables too', () => {
    expectCan(can, 2, 8);
    expectCan(after(reloaded(can), set('height', 12)), 3, 12);
  });

  it('stands in any number, also of a point or a command that is not live', () => {
    const drawn = made(set('h', 3), {
      command: 'drawCurve',
      points: [
        [0, 0, 0],
        [1, 0, 'h*2'],
      ],
      name: 'C',
      live: true,
    });
    const moved = after(
      drawn,
      { command: 'moveHandle', object: 'C', handle: 1, by: ['h', 0, 0] },
      set('h', 5),
    );
    expect(moved.curves[0].points).toEqual([0, 0, 0, 4, 0, 10]);
  });

  it('is replaced by a number, with a warning, when its handle is dragged', () => {
    const { document, notes } = runStep(can, {
      command: 'moveHandle',
      object: 'Can',
      handle: 'radius',
      by: [1, 0, 0],
    });
    expect([document.objects[0].arguments, notes[0].text]).toMatchObject([
      { radius: 3, height: 'height' },
      expect.stringMatching(/in place of "r"/),
    ]);
  });

  it('is refused where it is unknown or circular', () => {
    expect(() => after(can, set('height', 'r*4'))).toThrow(
      'The variable "height" depends on itself: height → r → height.',
    );
    expect(() => after(can, set('x', 'Height'))).toThrow(
      'There is no variable "Height", but there is "height".',
    );
    expect(() => after(can, { command: 'addSphere', radius: 'width/2' })).toThrow(
      /"radius".*no variable "width"/,
    );
    expect(() => after(can, set('2x', 1))).toThrow(/starts with a letter/);
    expect(() => after(can, set('sqrt', 1))).toThrow(/has a meaning/);
    expect(() =>
      readText('a.patchwright', textOf('a.patchwright', can).replace('"height/4"', '"r"')),
    ).toThrow(/variables\[1\]\.value: .*depends on itself/);
  });

  it('marks the object whose argument it takes out of range', () => {
    expect(after(can, set('height', -1)).objects[0].failure).toMatch(/"radius"/);
  });

  it('is renamed everywhere, and deleted only when unused', () => {
    const renamed = after(can, { command: 'renameVariable', name: 'height', to: 'größe' });
    expectCan(after(renamed, set('größe', 4)), 1, 4);
    expect(() => after(can, { command: 'deleteVariable', name: 'r' })).toThrow('"r" is used by "Can".');
    expect(after(can, set('x', 1), { command: 'deleteVariable', name: 'x' }).variables).toEqual(
      can.variables,
    );
  });

  it('keeps the real size through a change of unit', () => {
    const converted = after(can, set('height', '0.8cm'), { command: 'setUnit', unit: 'cm', convert: true });
    expectCan(converted, 0.2, 0.8);
    expectCan(after(converted, set('height', '1.2cm')), 0.3, 1.2);
  });

  it('takes its value from outside, over the script and the document', () => {
    const run = (steps, start, overrides) =>
      runScript({ name: 's.json', text: JSON.stringify(steps) }, start, overrides).document;
    expectCan(run(CAN, EMPTY_DOCUMENT, { height: '16' }), 4, 16);
    expectCan(run([], can, { height: '1cm', r: '1' }), 1, 10);
    expect(() => run([], can, { hieght: '1' })).toThrow('There is no variable "hieght".');
  });
});

it.each([
  ['max(a,2*a,3)', 10],
  ['min(1.5; a)', 1.5],
  ['1,5*a', 7.5],
  ['a*cos(60) + sin(30)', 3],
  ['atan(1)', 45],
  ['round(a/2) - abs(-a)', -2],
  ['2m + m', 2007],
  ['(a)cm', 50],
  ['5ft6', 1676.4],
])('the expression %s is %d', (text, value) => {
  const scope = {
    unit: 'mm',
    variables: [
      { name: 'a', value: 5 },
      { name: 'm', value: 7 },
    ],
  };
  expectClose(evaluateIn(scope, text, 'length'), value, 1e-12);
});
