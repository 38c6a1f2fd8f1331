import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { exportMesh, type MeshReport } from '../../../core/formats/mesh/export-mesh.ts';
import { meshFormatOf, PRESETS } from '../../../core/formats/mesh/mesh-formats.ts';
import {
  modelMeshingWork,
  SMALLEST_ANGLE,
  type MeshedModel,
  type MeshSettings,
} from '../../../core/formats/mesh/mesh-model.ts';
import { shownSurfaceCrossings } from '../../../core/formats/mesh/self-intersections.ts';
import { MANIFOLD } from '../../../core/mesh/boolean/mesh-boolean.ts';
import { finishAlone, finishTogether } from '../../../core/mesh/work.ts';
import { UP_AXES, type Frame } from '../../../core/formats/mesh/scene.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { UNITS } from '../../../core/model/units.ts';
import { LIMITS } from '../../../core/support/limits.ts';
import { alternatives, roundedNumber } from '../../../core/support/text.ts';
import { FileError, UserError } from '../../../core/support/user-error.ts';
import { writeAtomically } from '../../files/atomic-file.ts';
import { loadModel } from '../model-files.ts';
import { printJson, printTable, printWarnings, type Terminal } from '../terminal.ts';

interface Options extends MeshSettings, Partial<Frame> {
  readonly output: string;
  readonly preset?: string;
  readonly json?: boolean;
}

export function register(program: Command, terminal: Terminal): void {
  program
    .command('mesh')
    .description('write a mesh, and report on it')
    .argument('<in>', 'a model in any format that can be read')
    .requiredOption('-o, --output <out>', 'the file to write: .obj, .stl, .3mf, .ply or .glb')
    .option(
      '--tolerance <length>',
      'the largest distance from the model, in its unit (default: 1/1000 of its diagonal)',
      positive,
    )
    .option('--max-angle <degrees>', "the largest angle between the normals at a triangle's corners", angle)
    .option('--max-edge <length>', "the longest edge, in the model's unit", positive)
    .option('--quads', 'an even grid of quads on each patch')
    .option('--unite', 'make one solid of those that overlap')
    .addOption(choice('--up <axis>', 'the upward axis of the file (default: z)', UP_AXES))
    .addOption(choice('--unit <unit>', "the unit of the file (default: the model's)", UNITS))
    .addOption(
      choice(
        '--preset <name>',
        'the unit and axis that a program expects',
        PRESETS.map(({ name }) => name),
      ),
    )
    .option('--json', 'print the report as JSON')
    .action(async (input: string, { output, preset, json, unit, up, ...settings }: Options) => {
      const format = meshFormatOf(output);
      const { document, warnings } = await loadModel(input, terminal);
      const usual = PRESETS.find(({ name }) => name === preset)?.frameFor(format);
      const frame = { unit: unit ?? usual?.unit ?? document.unit, up: up ?? usual?.up ?? 'z' };
      const { chunks, companion, report } = exportMesh(
        output,
        await meshed(input, document, settings, terminal),
        frame,
      );
      // The main file goes last, so that a failure leaves it as it was.
      if (companion) await writeAtomically(join(dirname(output), companion.name), companion.chunks);
      await writeAtomically(output, chunks);
      printWarnings(terminal, output, report.warnings);
      if (json) printJson(terminal, { ...report, warnings: [...warnings, ...report.warnings] });
      else printTable(terminal, rowsOf(report));
    });
}

async function meshed(
  path: string,
  document: ModelDocument,
  settings: MeshSettings,
  { startHelper }: Terminal,
): Promise<MeshedModel> {
  try {
    if (settings.unite) await MANIFOLD.load();
    const work = modelMeshingWork(document, settings);
    // The search for crossings is kept with the document, so the work finds it done.
    const search = (): void => void shownSurfaceCrossings(document);
    return startHelper
      ? await finishTogether(
          work,
          { cores: availableParallelism(), startHelper, nextTask: setImmediate },
          search,
        )
      : finishAlone(work);
  } catch (error) {
    throw error instanceof UserError ? new FileError(path, undefined, error.message) : error;
  }
}

function positive(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= LIMITS.coordinate) return value;
  throw new InvalidArgumentError('Give a number above 0, such as 0.01.');
}

function angle(text: string): number {
  const value = Number(text);
  if (value >= SMALLEST_ANGLE && value <= 180) return value;
  throw new InvalidArgumentError(`Give an angle from ${SMALLEST_ANGLE} to 180 degrees.`);
}

/** Letter case does not matter. */
function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).argParser((text) => {
    if (values.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Use ${alternatives(values)}.`);
  });
}

function rowsOf({
  triangles,
  deviation,
  tolerance,
  openEdges,
  size,
  volume,
  printable,
  unit,
}: MeshReport): [string, string][] {
  return [
    ['Triangles', String(triangles)],
    ['Deviation', `${roundedNumber(deviation, 3)} ${unit} (tolerance ${roundedNumber(tolerance, 3)})`],
    ['Open edges', String(openEdges)],
    ['Size', `${size.map((side) => roundedNumber(side, 6)).join(' × ')} ${unit}`],
    ['Volume', volume === null ? 'none: the mesh is not closed' : `${roundedNumber(volume, 6)} ${unit}³`],
    ['Printable', printable ? 'yes' : 'no'],
  ];
}
