import { describe, expect, it } from 'vitest';
import { withPasted } from '../../renderer/features/transform/net-cells.ts';
import { evaluateIn } from '../../core/model/variables.ts';

const scopeOf = (unit) => ({ unit, variables: [] });
const evaluateExpression = (text, unit) => evaluateIn(scopeOf(unit), text, 'length');

describe('a number field', () => {
  it.each(
    Object.entries({
      '1,5': 1.5,
      '1.5': 1.5,
      '-.5e1': -5,
      '3/8': 0.375,
      '2*12': 24,
      '2 + 3*4': 14,
      '(2+3)*4': 20,
      '-2^2': -4,
      '1/2/2': 0.25,
      '2in': 50.8,
      '2 IN': 50.8,
      '3/8"': 9.525,
      '1 3/8in': 34.925,
      '1 1/2': 1.5,
      '1m - 5cm': 950,
      '5\' 6"': 1676.4,
      "5'6": 1676.4,
      '(1+1)cm': 20,
      'sqrt(16)': 4,
      '−3': -3,
    }),
  )('reads %s in millimetres', (text, value) => {
    expect(evaluateExpression(text, 'mm')).toBeCloseTo(value, 10);
  });

  it("converts to the document's unit, and to degrees", () => {
    expect(evaluateExpression('254mm', 'in')).toBeCloseTo(10, 12);
    expect(evaluateIn(scopeOf('mm'), '(pi/2)rad', 'angle')).toBeCloseTo(90, 12);
  });

  it.each([
    ['', 'Type a number.'],
    ['2*', 'Something is missing at the end.'],
    ['2 yards', '"yards" is not a unit; use mm, cm, m, in or ft.'],
    ['1.2.3', '".3" does not belong in a number.'],
    ['1/0', 'This has no finite value.'],
    ['2constructor', 'is not a unit'],
  ])('says what is wrong with "%s"', (text, reason) => {
    expect(() => evaluateExpression(text, 'mm')).toThrow(reason);
  });
});

describe('cells pasted into a net', () => {
  const cells = [
    [0, 0, 0, 1],
    [1, 1, 1, 1],
    [2, 2, 2, 1],
  ];
  const paste = (text, row = 0, column = 0) => withPasted(cells, text, row, column, scopeOf('mm'));

  it.each([
    '1.5\t2\t3\r\n4\t5\t6\r\n',
    '1,5;2;3\n\n4;5;6',
    '1.5,2,3\n4,5,6',
    ' 1.5  2 3\n4 5 6',
    'No.\tz (mm)\tX\tY\n1\t3\t1,5\t2\n2\t6\t4\t5',
  ])('reads %j', (text) => {
    expect(paste(text)).toEqual([
      [1.5, 2, 3, 1],
      [4, 5, 6, 1],
      [2, 2, 2, 1],
    ]);
  });

  it('starts at the cell that has the focus', () => {
    expect(paste('7,5\n8\n', 1, 2).map((row) => row[2])).toEqual([0, 7.5, 8]);
  });

  it('names the cell that is wrong, or says that there is no room', () => {
    expect(() => paste('1\t2\n3\tfour')).toThrow('Pasted row 2, column 2: There is no variable "four".');
    expect(() => paste('1\n2\n', 2)).toThrow('There are 2 rows to paste, and room for 1 from here.');
  });
});
