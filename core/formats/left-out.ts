import { bodiesOf } from '../model/bodies.ts';
import { allShapes, type ModelDocument } from '../model/document.ts';
import { counted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { isWholeSurface } from '../topology/trim-forms.ts';

/** Past this many kinds, the rest are counted together. */
const MOST_KINDS = 12;

/** Counts what a reader passes over, by a noun for each kind. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(noun: string): void {
    const key = this.counts.has(noun) || this.counts.size < MOST_KINDS ? noun : 'other item';
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  warnings(): string[] {
    const kinds = [...this.counts].map(([noun, count]) => counted(count, noun));
    return kinds.length > 0 ? [`Left out what Patchwright does not read: ${kinds.join(', ')}.`] : [];
  }
}

export function requirePatches({ patches }: ModelDocument, extension: string): void {
  if (patches.length === 0)
    throw new UserError(`.${extension} holds patches, and the model has none. Use .igs or .patchwright.`);
}

export function requireShapes(document: ModelDocument): void {
  if (allShapes(document).length === 0)
    throw new UserError('The model has no patches or curves. Use .patchwright.');
}

/** What a format holds besides four-sided patches. */
export type Capacity = 'curves' | 'triangles' | 'unit' | 'colours' | 'meshes' | 'trims';

function untrimmedWarning(document: ModelDocument, extension: string): string[] {
  const count = bodiesOf(document).flatMap(({ faces }) =>
    faces.filter((face) => !isWholeSurface(face)),
  ).length;
  return count > 0
    ? [
        `The shape in the file differs: .${extension} has no trims, so the whole surface was written for ${counted(count, 'trimmed face')}, with holes closed and cut-off parts back.`,
      ]
    : [];
}

/** Warnings for all that a document has and a format cannot hold. */
export function leftOutOf(document: ModelDocument, extension: string, holds: readonly Capacity[]): string[] {
  const shapes = holds.includes('curves') ? allShapes(document) : document.patches;
  const unless = (capacity: Capacity, count: number): number => (holds.includes(capacity) ? 0 : count);
  const countOf = (test: (shape: (typeof shapes)[number]) => unknown): number => shapes.filter(test).length;
  const omitted = Object.entries({
    curve: unless('curves', document.curves.length),
    recipe: document.objects.filter(({ givesWay }) => !givesWay).length,
    join: document.joins.length,
    pin: document.pins.length,
    colour: unless('colours', new Set(shapes.flatMap(({ color }) => color ?? [])).size),
    wall: countOf(({ thickness }) => thickness),
    'reference mesh': unless('meshes', document.meshes.length),
    'reference image': document.images.length,
  }).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  const warnings = holds.includes('trims') ? [] : untrimmedWarning(document, extension);
  if (omitted.length > 0) warnings.push(`Left out ${omitted.join(', ')}, which .${extension} cannot hold.`);
  const qShapes = countOf(({ q }) => q !== undefined);
  const qNoun = countOf(({ q, kind }) => q !== undefined && kind === 'curve') > 0 ? 'q-shape' : 'q-patch';
  if (qShapes > 0) warnings.push(`Wrote ${counted(qShapes, qNoun)} in ordinary form, with the same shape.`);
  const triangles = unless(
    'triangles',
    countOf(({ kind }) => kind === 'triangle'),
  );
  if (triangles > 0)
    warnings.push(`Wrote ${counted(triangles, 'triangle')} in four-sided form, with one edge collapsed.`);
  if (!holds.includes('unit') && document.unit !== 'mm')
    warnings.push(`.${extension} has no unit. The numbers are in the model's (${document.unit}).`);
  return warnings;
}

/** Polygons are not counted, measured or meshed, which would surprise without a word. */
export function meshNotice(meshes: ModelDocument['meshes']): string[] {
  const faces = meshes.reduce((sum, mesh) => sum + mesh.faces.length, 0);
  return meshes.length > 0
    ? [
        `${counted(faces, 'polygon')} came in as ${counted(meshes.length, 'reference mesh')}, to trace, snap to or use as a cage.`,
      ]
    : [];
}
