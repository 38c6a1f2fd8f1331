import Papa from 'papaparse';
import { pointCount, weightAt } from '../../../core/bezier/net.ts';
import { pointAt } from '../../../core/math/vec3.ts';
import type { Shape } from '../../../core/model/shapes.ts';
import { evaluateIn, type Scope } from '../../../core/model/variables.ts';
import { counted, exactNumber } from '../../../core/support/text.ts';
import { messageOf, UserError } from '../../../core/support/user-error.ts';

export const COLUMNS = ['X', 'Y', 'Z', 'Weight'] as const;

/** x, y, z and weight for each control point. */
export function cellsOf(shape: Shape): number[][] {
  return Array.from({ length: pointCount(shape) }, (_, index) => [
    ...pointAt(shape.points, index),
    weightAt(shape, index),
  ]);
}

export function cellsText(cells: readonly (readonly number[])[]): string {
  return [COLUMNS.slice(0, cells[0].length), ...cells.map((row) => row.map(exactNumber))]
    .map((row) => `${row.join('\t')}\n`)
    .join('');
}

function tableOf(text: string): string[][] {
  const delimiter =
    ['\t', ';'].find((each) => text.includes(each)) ??
    (/\d[ ]+[-+.\d]/.test(text) ? ' ' : /\.|,.*,/.test(text) ? ',' : '\t');
  const lines = delimiter === ' ' ? text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ') : text;
  return Papa.parse<string[]>(lines, { delimiter, skipEmptyLines: 'greedy' }).data;
}

/**
 * The cells with a spreadsheet's block pasted at a row and a column. A heading row says which columns are
 * which, and its others, such as an index, are passed over. An empty cell keeps its value.
 */
export function withPasted(
  cells: readonly (readonly number[])[],
  text: string,
  row: number,
  column: number,
  scope: Scope,
): number[][] {
  const table = tableOf(text);
  const named = (table[0] ?? []).map((heading) =>
    ['x', 'y', 'z', 'w'].findIndex((letter) => new RegExp(`^\\s*${letter}(eight)?\\b`, 'i').test(heading)),
  );
  const hasHeading = named.some((at) => at >= 0);
  const body = table.slice(Number(hasHeading));
  if (row + body.length > cells.length) {
    throw new UserError(
      `There are ${counted(body.length, 'row')} to paste, and room for ${cells.length - row} from here.`,
    );
  }
  const result = cells.map((each) => [...each]);
  body.forEach((line, down) =>
    line.forEach((cell, across) => {
      const target = hasHeading ? (named[across] ?? -1) : column + across;
      if (target < 0 || cell.trim() === '') return;
      const place = `Pasted row ${down + 1 + Number(hasHeading)}, column ${across + 1}`;
      if (target >= cells[0].length)
        throw new UserError(
          `${place}: there is no column for it. Paste X, Y, Z and weight, or include their headings.`,
        );
      try {
        result[row + down][target] = evaluateIn(scope, cell, target < 3 ? 'length' : undefined);
      } catch (error) {
        throw new UserError(`${place}: ${messageOf(error)}`);
      }
    }),
  );
  return result;
}
