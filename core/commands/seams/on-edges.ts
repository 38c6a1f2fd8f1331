import { deviationBetween } from '../../bezier/deviation.ts';
import { lookOf } from '../../joins/fill/bridges.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import { appendConstraints, NO_CONSTRAINTS } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { Addition } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import { netOf } from '../../model/shapes.ts';
import type { Built, ObjectPiece } from '../objects/kind.ts';
import { documentOf } from '../objects/recipe.ts';

/**
 * Builds an object that starts at edges, by the same method that adds it to a document: in one that has only the
 * shapes of those edges. `moved` is how far that has had to move them, which a live object cannot do.
 */
export function builtOnEdges(
  document: ModelDocument,
  edges: readonly EdgeRef[],
  add: (start: ModelDocument) => Addition,
): Built & { readonly moved: number } {
  const parents = [...new Set(edges.map(({ shape }) => shapeOf(document, shape)))];
  const start = { ...documentOf(parents, document), ...NO_CONSTRAINTS, objects: [] };
  const { document: made, ids } = add(start);
  const pieces = ids.map((id, at): ObjectPiece => {
    const shape = shapeOf(made, id);
    const { group: _group, ...look } = lookOf(shape);
    return { key: String(at), geometry: netOf(shape), look };
  });
  return {
    pieces,
    moved: Math.max(
      0,
      ...parents.map((old) =>
        shapeOf(made, old.id) === old ? 0 : deviationBetween(netOf(old), netOf(shapeOf(made, old.id))),
      ),
    ),
    joins: (outputs) =>
      appendConstraints(NO_CONSTRAINTS, holdTouching(made, ids), (id) => outputs[ids.indexOf(id)] ?? id),
  };
}
