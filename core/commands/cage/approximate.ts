import { cagePatches } from '../../construct/cage/approximate.ts';
import type { Polygons } from '../../construct/cage/cage.ts';
import { requireFaceCount } from '../../construct/cage/prepare.ts';
import { makeJoins } from '../../joins/make/make-joins.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { addShapes, type Addition } from '../../model/edit.ts';
import { geometryOf } from '../../model/shapes.ts';
import { counted } from '../../support/text.ts';
import type { Note } from '../framework/command.ts';

/** Adds a patch for each quad of a closed cage, and has the join solver make them G1. */
export function addApproximation(
  start: ModelDocument,
  cage: Polygons,
): Addition & { readonly notes: Note[] } {
  requireFaceCount(cage);
  const { nets, seams } = cagePatches(cage);
  const { document: added, ids } = addShapes(start, nets.map(geometryOf));
  const requests = seams.map(({ a, b, reversed }): Join => ({
    a: { shape: ids[a.face], edge: a.edge },
    b: { shape: ids[b.face], edge: b.edge },
    continuity: 'G1',
    reversed,
  }));
  const { document } = makeJoins(added, requests, { tolerance: 0, elevation: 2 });
  const highest = ids.reduce((most, id) => Math.max(most, ...[shapeOf(document, id).degree].flat()), 0);
  const text = `${counted(ids.length, 'patch')} of degree up to ${highest}, joined G1.`;
  return { document, ids, notes: [{ level: 'info', text }] };
}
