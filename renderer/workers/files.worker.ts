import { expose, transfer } from 'comlink';
import { sectionsOf, type PlaneSet } from '../../core/analysis/sections/sections.ts';
import { byteBlocks } from '../../core/formats/chunks.ts';
import { drawingOf } from '../../core/formats/drawings/drawing.ts';
import { writeDxf } from '../../core/formats/drawings/dxf.ts';
import { writeSvg } from '../../core/formats/drawings/svg.ts';
import { writeModel } from '../../core/formats/exact-formats.ts';
import { presentNets, type StoredBody } from '../../core/model/bodies.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import type { Patch } from '../../core/model/shapes.ts';
import type { Unit } from '../../core/model/units.ts';
import { withEngines } from '../../core/support/engines.ts';
import { reportingUserErrors } from './user-errors.ts';

const DRAWING_WRITERS = { svg: writeSvg, dxf: writeDxf } as const;

export interface SectionsFile {
  readonly extension: keyof typeof DRAWING_WRITERS;
  readonly patches: readonly Patch[];
  readonly bodies: readonly StoredBody[];
  readonly sets: readonly PlaneSet[];
  readonly tolerance: number;
  readonly unit: Unit;
  readonly apart: boolean;
}

let blocks: Iterator<Uint8Array> | undefined;

/** Makes an exact file ready for `nextBlock`, and gives its warnings. */
async function prepareModel(fileName: string, document: ModelDocument): Promise<readonly string[]> {
  const { chunks, warnings } = await withEngines(() => writeModel(fileName, document, { mergeFaces: true }));
  blocks = byteBlocks(chunks);
  return warnings;
}

/** Makes a drawing ready for `nextBlock`, and gives the number of its sections. */
function prepareSections({ extension, patches, bodies, sets, tolerance, unit, apart }: SectionsFile): number {
  const nets = presentNets(
    { ...EMPTY_DOCUMENT, patches, bodies },
    patches.filter(({ hidden }) => !hidden),
  );
  const drawing = drawingOf(
    sets.flatMap((set) => sectionsOf(nets, set, tolerance)),
    unit,
    apart,
  );
  blocks = byteBlocks(DRAWING_WRITERS[extension](drawing));
  return drawing.layers.length;
}

const api = {
  prepareModel: reportingUserErrors(prepareModel),
  prepareSections: reportingUserErrors(prepareSections),
  /** Undefined at the end of the file. */
  nextBlock(): { value: Uint8Array | undefined } {
    const value: Uint8Array | undefined = blocks?.next().value?.slice();
    return transfer({ value }, value ? [value.buffer] : []);
  },
};
export type FilesApi = typeof api;

expose(api);
