import type { MeshSource } from '../../mesh/mesh.ts';
import type { BodySource } from '../../mesh/trimmed/regions.ts';
import { bodyOf, faceAt } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { netOf, type Patch } from '../../model/shapes.ts';

export interface MeshInput {
  readonly sources: readonly MeshSource[];
  readonly bodies: readonly BodySource[];
  /** What gives each source its name, colour and wall: the loose patches, and then one patch of each face. */
  readonly shapes: readonly Patch[];
}

/** The surfaces of a document as the mesher takes them. A face is meshed if any of its patches is taken. */
export function meshInput(
  document: ModelDocument,
  takes: (patch: Patch) => boolean = ({ hidden }) => !hidden,
): MeshInput {
  return meshInputAmong(document, document.patches.filter(takes));
}

/** The same for some patches. The cost goes by their number. */
export function meshInputAmong(document: ModelDocument, patches: readonly Patch[]): MeshInput {
  const chosen = new Set(patches);
  const takes = (patch: Patch): boolean => chosen.has(patch);
  const touched = new Set(patches.map(({ id }) => faceAt(document, id)?.body));
  const shapes = patches.filter(({ id }) => !faceAt(document, id));
  const sources = shapes.map((patch) => ({ net: netOf(patch), thickness: patch.thickness }));
  const bodies: BodySource[] = [];
  for (const stored of document.bodies.filter((body) => touched.has(body))) {
    const leaders = stored.faces.map(({ patches }) => {
      const all = patches.map((id) => shapeOf(document, id) as Patch);
      const taken = all.filter(takes);
      return taken.find(({ thickness }) => thickness) ?? taken[0] ?? all[0];
    });
    for (const leader of leaders) shapes.push(leader);
    const faces = leaders.map((leader) => (takes(leader) ? { thickness: leader.thickness } : undefined));
    bodies.push({ body: bodyOf(document, stored), faces });
  }
  return { sources, bodies, shapes };
}
