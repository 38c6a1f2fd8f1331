import { faceAt } from '../model/bodies.ts';
import type { Join, JoinedEdge, Mirror } from '../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../model/document.ts';
import { isBuilt } from '../model/objects.ts';
import { sameEdge, type EdgeRef, type PointRef } from '../model/references.ts';
import { netOf, type Id } from '../model/shapes.ts';
import { cachedByIdentity } from '../support/cache.ts';
import type { Seam } from './conditions/jets.ts';

/** Two edges, and which way they run: a join without its conditions. */
export type EdgePair = Pick<Join, 'a' | 'b' | 'reversed'>;

/** A look-up from a shape to the entries of a list that involve it, built once for each list. */
function indexed<Entry>(
  shapesOf: (entry: Entry) => readonly [Id, Id?],
): (list: readonly Entry[], id: Id) => readonly Entry[] {
  const indexOf = cachedByIdentity((list: readonly Entry[]) => {
    const index = new Map<Id, Entry[]>();
    const add = (id: Id, entry: Entry): unknown => index.get(id)?.push(entry) ?? index.set(id, [entry]);
    for (const entry of list) {
      const shapes = shapesOf(entry);
      add(shapes[0], entry);
      if (shapes[1] !== undefined && shapes[1] !== shapes[0]) add(shapes[1], entry);
    }
    return index;
  });
  return (list, id) => indexOf(list).get(id) ?? [];
}

export const joinsOn = indexed<Join>(({ a, b }) => [a.shape, b.shape]);
export const mirrorsOn = indexed<Mirror>(({ a, b }) => [a, b]);
export const polesOn = indexed<EdgeRef>(({ shape }) => [shape]);
export const pinsOn = indexed<PointRef>(({ shape }) => [shape]);

/** Whether no join may move or cut a shape: it is locked, trimmed, or given by a live object's recipe. */
export function isImmovable(document: ModelDocument, id: Id): boolean {
  return Boolean(shapeOf(document, id).locked) || isBuilt(document, id) || faceAt(document, id) !== undefined;
}

export function joinsAt({ joins }: ModelDocument, edge: EdgeRef): Join[] {
  return joinsOn(joins, edge.shape).filter(({ a, b }) => sameEdge(a, edge) || sameEdge(b, edge));
}

export function joinBetween(document: ModelDocument, first: EdgeRef, second: EdgeRef): Join | undefined {
  return joinsAt(document, first).find(({ a, b }) => sameEdge(sameEdge(a, first) ? b : a, second));
}

export function pairOf({ a, b, reversed }: EdgePair): EdgePair {
  return { a, b, reversed };
}

/** The two edges in working form, for measuring. */
export function seamOf(document: ModelDocument, { a, b, reversed }: EdgePair): Seam {
  const sideOf = ({ shape, edge, span }: JoinedEdge): Seam['a'] => {
    return { net: netOf(shapeOf(document, shape)), edge, span };
  };
  return { a: sideOf(a), b: sideOf(b), reversed };
}
