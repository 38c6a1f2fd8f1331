import { turnPartOver } from '../../mesh/assemble.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { cavitiesAmong, enclosuresAmong, type Enclosure } from '../../model/cavities.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Patch } from '../../model/shapes.ts';

/**
 * Turns the cavities of a mesh to face inward, in place. `shapes` are those of its sources. It gives each solid that
 * has cavities as the sources of them all. A shell with a wall is hollow already, so it neither is one nor has any.
 */
export function turnCavities(
  document: ModelDocument,
  mesh: Mesh,
  shapes: readonly Patch[],
  tolerance: number,
): number[][] {
  const sheets = document.patches.filter(({ hidden, thickness }) => !hidden && !thickness);
  const holders = cavitiesAmong(document, enclosuresAmong(document, sheets, tolerance), tolerance);
  const places = new Map(shapes.map((shape, at) => [shape, at]));
  const sourcesOf = ({ patches }: Enclosure): number[] => patches.flatMap((patch) => places.get(patch) ?? []);
  const turned = new Set([...holders.keys()].flatMap(sourcesOf));
  for (const part of mesh.parts) if (turned.has(part.source)) turnPartOver(mesh, part);
  const solids = new Map<Enclosure, number[]>();
  for (const [cavity, holder] of holders)
    solids.set(holder, [...(solids.get(holder) ?? sourcesOf(holder)), ...sourcesOf(cavity)]);
  return [...solids.values()];
}
