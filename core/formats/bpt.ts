import { asTensor } from '../bezier/as-tensor.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../model/document.ts';
import { addShapes } from '../model/edit.ts';
import { netOf, type TensorGeometry } from '../model/shapes.ts';
import { LIMITS } from '../support/limits.ts';
import { counted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { barePatchCount, readBez } from './bez.ts';
import type { ExactFormat, Reading, SourceFile, Writing } from './format.ts';
import { leftOutOf, requirePatches } from './left-out.ts';
import { leadingRows, readInSomeDialect, type NumberScanner } from './text/number-scanner.ts';
import { numberLines } from './text/point-lines.ts';

/** A patch count; then for each patch its two degrees and its points, v fastest. */
export const BPT: ExactFormat = { title: 'Bézier patches', extensions: ['bpt'], recognises, read, write };

/** The lines of the largest patch, with a count before it and a size after it. */
const SNIFFED_ROWS = (LIMITS.degree + 1) ** 2 + 3;

/** One size line and its points could also be a grid of points, unless they are too many for that. */
function recognises(head: string): boolean {
  const rows = leadingRows(head, SNIFFED_ROWS);
  const isWhole = (row: number[] | undefined, length: number): boolean =>
    row?.length === length && row.every((value) => Number.isInteger(value) && value > 0);
  if (rows.length === 1) return isWhole(rows[0].slice(0, 3), 3) && rows[0].length >= 15;
  if (isWhole(rows[0], 1)) return isWhole(rows[1], 2) && rows[2]?.length === 3;
  if (!isWhole(rows[0], 2) || rows[1].length !== 3) return false;
  const [m, n] = rows[0];
  return (
    rows.length === (m + 1) * (n + 1) + 1 ||
    [m * n, (m + 1) * (n + 1)].some((count) => isWhole(rows[count + 1], 2))
  );
}

interface Dialect {
  readonly countLine: boolean;
  /** `4 4` stands for a bicubic patch. */
  readonly pointCounts: boolean;
}

const DIALECTS: readonly Dialect[] = [
  { countLine: true, pointCounts: false },
  { countLine: false, pointCounts: false },
  { countLine: true, pointCounts: true },
  { countLine: false, pointCounts: true },
];

/** Some files of this name leave out the degrees, since all their patches are bicubic. */
function read(file: SourceFile): Reading {
  if (barePatchCount(file.text) !== undefined) return readBez(file);
  const onFirstLine = leadingRows(file.text, 1)[0]?.length;
  const possible = DIALECTS.filter(({ countLine }) => onFirstLine !== (countLine ? 2 : 1));
  return readInSomeDialect(file, possible, readDialect);
}

function readDialect(scanner: NumberScanner, { countLine, pointCounts }: Dialect): Reading {
  const declared = countLine ? scanner.count(() => 'the number of patches', LIMITS.shapes) : undefined;
  const patches: TensorGeometry[] = [];
  while (patches.length < (declared ?? 1) || scanner.peek() !== undefined) {
    if (patches.length === LIMITS.shapes)
      throw scanner.error(`there are more than ${counted(LIMITS.shapes, 'patch')}.`);
    const which = `patch ${patches.length + 1}${declared && patches.length < declared ? ` of ${declared}` : ''}`;
    const readDegree = (): number => scanner.degree(() => `the degrees of ${which}`, pointCounts ? 1 : 0);
    const degree = [readDegree(), readDegree()] as const;
    const points = scanner.points((degree[0] + 1) * (degree[1] + 1), which);
    patches.push({ kind: 'tensor', degree, points });
  }
  const warnings = [...scanner.warnings];
  if (pointCounts) warnings.push('The size lines count points, not degrees, and were read that way.');
  if (declared !== undefined && patches.length > declared) {
    warnings.push(
      `The first line says ${counted(declared, 'patch')}, but there are ${patches.length}. All were read.`,
    );
  }
  return { document: addShapes(EMPTY_DOCUMENT, patches).document, warnings, statesUnit: false };
}

function write(document: ModelDocument): Writing {
  requirePatches(document, 'bpt');
  const rational = document.patches.filter(({ weights }) => weights?.some((weight) => weight !== weights[0]));
  if (rational.length > 0) {
    throw new UserError(
      `.bpt has no weights, and the model has ${counted(rational.length, 'rational patch')}. Use .bv, .igs, .step or .patchwright.`,
    );
  }
  return { chunks: lines(document), warnings: leftOutOf(document, 'bpt', []) };
}

function* lines({ patches }: ModelDocument): Generator<string> {
  yield `${patches.length}\n`;
  for (const patch of patches) {
    const { degree, points } = asTensor(netOf(patch));
    yield `${degree[0]} ${degree[1]}\n${numberLines(points, 3)}`;
  }
}
