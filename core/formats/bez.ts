import { EMPTY_DOCUMENT } from '../model/document.ts';
import { addShapes } from '../model/edit.ts';
import type { TensorGeometry } from '../model/shapes.ts';
import { LIMITS } from '../support/limits.ts';
import { counted } from '../support/text.ts';
import type { ExactFormat, Reading, SourceFile } from './format.ts';
import { leadingRows, NumberScanner } from './text/number-scanner.ts';

export const BICUBIC_POINTS = 16;

/** A count; then the points of each bicubic patch, usually as four lines of four. */
export const BEZ: ExactFormat = { title: 'Bicubic patches', extensions: ['bez'], recognises, read: readBez };

/** A line holds a point, a row of a patch, or a patch. */
const LINE_LENGTHS = [3, 12, 3 * BICUBIC_POINTS];

/** A list of points may begin with a count too, so it must count exactly the patches that follow. */
function recognises(head: string, whole: () => string): boolean {
  const [count = [], ...rows] = leadingRows(head, 5);
  if (count.length !== 1 || !Number.isInteger(count[0])) return false;
  if (rows.length === 4 && rows.every(({ length }) => length === 12)) return true;
  return count[0] <= LIMITS.shapes && barePatchCount(whole()) === count[0];
}

/** How many bicubic patches a file holds, if it holds nothing but their points and perhaps a count. */
export function barePatchCount(text: string): number | undefined {
  const scanner = new NumberScanner({ name: '', text });
  if (scanner.rowLength() === 1) scanner.restOfLine();
  let numbers = 0;
  while (scanner.peek() !== undefined) {
    const { length } = scanner.row();
    if (!LINE_LENGTHS.includes(length)) return undefined;
    numbers += length;
  }
  const patches = numbers / (3 * BICUBIC_POINTS);
  return patches > 0 && Number.isInteger(patches) ? patches : undefined;
}

export function bicubicReading(nets: readonly number[][], warnings: readonly string[]): Reading {
  const patches = nets.map((points): TensorGeometry => ({ kind: 'tensor', degree: [3, 3], points }));
  return { document: addShapes(EMPTY_DOCUMENT, patches).document, warnings, statesUnit: false };
}

export function readBez(file: SourceFile): Reading {
  const scanner = new NumberScanner(file);
  // On a line of its own, or else the one number too many.
  const [first = []] = leadingRows(file.text, 1);
  const hasCount = first.length % 3 === 1;
  const declared = hasCount ? scanner.count(() => 'the number of patches', LIMITS.shapes) : undefined;
  const nets: number[][] = [];
  while (nets.length === 0 || scanner.peek() !== undefined) {
    if (nets.length === LIMITS.shapes)
      throw scanner.error(`there are more than ${counted(LIMITS.shapes, 'patch')}.`);
    nets.push(scanner.points(BICUBIC_POINTS, `patch ${nets.length + 1}`));
  }
  const miscounted = declared !== undefined && declared !== nets.length;
  const warning = `The first line says ${counted(declared ?? 0, 'patch')}, but there are ${nets.length}. All were read.`;
  return bicubicReading(nets, [...scanner.warnings, ...(miscounted ? [warning] : [])]);
}
