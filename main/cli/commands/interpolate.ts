import { InvalidArgumentError, Option, type Command } from 'commander';
import { CommandError } from '../../../core/commands/framework/command.ts';
import { crossingNotes } from '../../../core/commands/crossing-notes.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { CLOSINGS, NETWORK_DEGREES, type Closing } from '../../../core/construct/interpolation/recipe.ts';
import { SPACINGS, type Spacing } from '../../../core/construct/interpolation/spacing.ts';
import { sourceFileOf } from '../../../core/formats/exact-formats.ts';
import { POINT_LAYOUTS, type PointOptions } from '../../../core/formats/points/options.ts';
import { readPoints } from '../../../core/formats/points/read.ts';
import { parseNumber } from '../../../core/formats/text/number-scanner.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { UNITS, type Unit } from '../../../core/model/units.ts';
import { degreeFault } from '../../../core/model/validity.ts';
import { LIMITS } from '../../../core/support/limits.ts';
import { FileError } from '../../../core/support/user-error.ts';
import { readUserFile } from '../../files/read-file.ts';
import { MERGE_FACES, saveModel } from '../model-files.ts';
import { printWarnings, type Terminal } from '../terminal.ts';

type Pair = [number, number];

interface Options extends PointOptions {
  readonly output: string;
  readonly single?: boolean;
  readonly degree?: Pair;
  readonly fit?: Pair;
  readonly spacing: Spacing;
  readonly closed: Closing;
  readonly unit?: Unit;
  readonly live?: boolean;
  readonly mergeFaces?: boolean;
}

/** Reads "3" or "3,5". */
function pairParser(accepts: (value: number) => boolean, advice: string): (text: string) => Pair {
  return (text) => {
    const values = text.split(',').map((part) => parseNumber(part.trim()));
    if (values.length > 2 || !values.every(accepts)) throw new InvalidArgumentError(advice);
    return [values[0], values[1] ?? values[0]];
  };
}

function parseRowLength(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 2)
    throw new InvalidArgumentError('Give a whole number from 2 up.');
  return Number(text);
}

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

async function interpolateFile(path: string, options: Options, terminal: Terminal): Promise<void> {
  const { single, fit, degree, spacing, closed, live = false } = options;
  const reading = readPoints(sourceFileOf(path, await readUserFile(path)), options);
  printWarnings(terminal, path, reading.warnings);
  if (single && degree)
    printWarnings(terminal, path, [
      'One patch has the degree that its points need, so --degree has no effect.',
    ]);
  const form = single ? 'single' : fit ? 'fit' : 'network';
  const toNetwork = form === 'network' ? '' : ` Leave out --${form} to get a network.`;
  try {
    const { document, notes = [] } = runStep(
      { ...EMPTY_DOCUMENT, unit: options.unit ?? reading.unit ?? EMPTY_DOCUMENT.unit },
      {
        command: 'interpolate',
        points: reading.rows,
        form,
        degree: fit ?? degree,
        spacing,
        closed,
        live,
        ...(reading.layout === 'offsets' && { halfHull: true }),
      },
    );
    const warnings = [...notes, ...crossingNotes([EMPTY_DOCUMENT, document]).values()].filter(
      ({ level }) => level === 'warning',
    );
    printWarnings(
      terminal,
      path,
      warnings.map(({ text, remedy }) => text + (remedy ? toNetwork : '')),
    );
    await saveModel(options.output, document, terminal, options);
    const results = notes.filter(({ level }) => level === 'info').map(({ text }) => text);
    terminal.out([...reading.summary, ...results].map((line) => `${line}\n`).join(''));
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    const curedByNetwork = error.remedies.some(({ steps }) => steps[0].form !== form);
    throw new FileError(path, undefined, error.message + (curedByNetwork ? toNetwork : ''));
  }
}

export function register(program: Command, terminal: Terminal): void {
  program
    .command('interpolate')
    .description('pass a surface through a grid of points, or a curve through a list of them')
    .argument('<points>', 'x y z points, a matrix of heights, a table of offsets or an airfoil')
    .requiredOption('-o, --output <out>', 'the file to write; its extension chooses the format')
    .option('--single', 'one patch through all the points, in place of joined patches')
    .addOption(
      new Option(
        '--degree <degree>',
        '3 for patches joined C2 (the default), 5 for C4, 1 for straight; or one each for u,v',
      ).argParser(
        pairParser((value) => NETWORK_DEGREES.includes(value), 'Give 3, 5 or 1, or two of them as in 3,1.'),
      ),
    )
    .addOption(
      new Option('--fit <degree>', 'one patch of this degree, or these for u,v, nearest to the points')
        .argParser(
          pairParser(
            (value) => !degreeFault(value),
            `Give a degree from 1 to ${LIMITS.degree}, or two as in 6,4.`,
          ),
        )
        .conflicts(['single', 'degree']),
    )
    .addOption(choice('--spacing <spacing>', 'the parameter steps between points', SPACINGS).default('auto'))
    .addOption(
      choice('--closed <directions>', 'the directions that close smoothly', CLOSINGS).default('auto'),
    )
    .option('--live', 'keep the data points in a .patchwright file, to drag in the app')
    .addOption(choice('--unit <unit>', "the unit of the file's numbers", UNITS))
    .addOption(choice('--layout <layout>', 'what the file holds, where that is not found', POINT_LAYOUTS))
    .option('--row-length <count>', 'how many points of a list make a row', parseRowLength)
    .addOption(
      choice('--header <answer>', "whether a matrix's first row gives the positions of its columns", [
        'yes',
        'no',
      ]),
    )
    .addOption(
      choice('--index <answer>', "whether a matrix's first column gives the positions of its rows", [
        'yes',
        'no',
      ]),
    )
    .option(
      '--step <distance>',
      "the distance between a matrix's columns; or between its columns,rows",
      pairParser(
        (value) => value > 0 && value <= LIMITS.coordinate,
        'Give a distance above 0, or two as in 10,2.5.',
      ),
    )
    .option('--transpose', 'exchange rows and columns')
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['point', 'comma']))
    .addOption(choice('--missing <action>', 'what to do about gaps in a grid', ['refuse', 'fill']))
    .option(...MERGE_FACES)
    .action((path: string, options: Options) => interpolateFile(path, options, terminal));
}
