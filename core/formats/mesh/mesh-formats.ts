import type { Unit } from '../../model/units.ts';
import { alternatives, counted } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import { extensionOf, stemOf } from '../file-names.ts';
import { GLB } from './glb.ts';
import type { MeshFormat, MeshWriting } from './mesh-format.ts';
import { OBJ } from './obj.ts';
import { PLY } from './ply.ts';
import { OPEN_MESH } from './printing.ts';
import type { Frame, Scene } from './scene.ts';
import { STL } from './stl.ts';
import { THREE_MF } from './three-mf.ts';

export const MESH_FORMATS: readonly MeshFormat[] = [OBJ, STL, THREE_MF, PLY, GLB];

export function meshFormatOf(fileName: string): MeshFormat {
  const format = MESH_FORMATS.find(({ extension }) => extension === extensionOf(fileName));
  if (format) return format;
  const known = alternatives(MESH_FORMATS.map(({ extension }) => `.${extension}`));
  throw new FileError(fileName, undefined, `the extension must name a mesh format: ${known}.`);
}

/** What a kind of program expects of a file when its importer is left at its defaults. */
export interface Preset {
  readonly name: string;
  readonly title: string;
  readonly format: MeshFormat;
  frameFor(format: MeshFormat): Frame;
}

const fixed =
  (unit: Unit, up: Frame['up']): Preset['frameFor'] =>
  () => ({ unit, up });

export const PRESETS: readonly Preset[] = [
  {
    name: 'blender',
    title: 'Blender',
    format: OBJ,
    // Blender turns OBJ and glTF from Y up to its own Z up, and takes the others as they are.
    frameFor: (format) => ({ unit: 'm', up: format === OBJ || format === GLB ? 'y' : 'z' }),
  },
  { name: 'slicer', title: 'Slicer', format: THREE_MF, frameFor: fixed('mm', 'z') },
  { name: 'game', title: 'Game engine', format: GLB, frameFor: fixed('m', 'y') },
];

/** The extension chooses the format. Nothing is computed until the chunks are read, but for the warnings. */
export function writeScene(fileName: string, scene: Scene): MeshWriting {
  const format = meshFormatOf(fileName);
  const warnings: string[] = [];
  if (!format.holdsCurves && scene.curves.length > 0) {
    if (scene.surfaces.length === 0) {
      throw new FileError(
        fileName,
        undefined,
        `the model has only curves, which .${format.extension} cannot hold.`,
      );
    }
    const count = scene.curves.reduce((sum, { members }) => sum + members.length, 0);
    warnings.push(`Left out ${counted(count, 'curve')}, which .${format.extension} cannot hold.`);
  }
  if (format.forPrinting && scene.boundaryPoints.length > 0) warnings.push(OPEN_MESH);
  const writing = format.write(scene, stemOf(fileName));
  return { ...writing, warnings: [...warnings, ...writing.warnings] };
}
