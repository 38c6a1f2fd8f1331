import type { Join, JoinedEdge } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';

export function edgeKey({ shape, edge }: EdgeRef): string {
  return `${shape}${edge}`;
}

/** The same for two joins of the same edges, whichever is named first. */
export function seamKey({ a, b }: { readonly a: JoinedEdge; readonly b: JoinedEdge }): string {
  return [edgeKey(a), edgeKey(b)].sort().join(' ');
}

/**
 * Records joins that hold already, in place of any between the same edges. Nothing is measured or moved.
 * A Cʳ join needs only `{ a, b, continuity, reversed, ratio }`, also between rational patches.
 */
export function declareJoins(document: ModelDocument, joins: readonly Join[]): ModelDocument {
  const replaced = new Set(joins.map(seamKey));
  return withFields(document, {
    joins: [...document.joins.filter((join) => !replaced.has(seamKey(join))), ...joins],
  });
}

/** Records edges that are collapsed already, so that each stays one point. */
export function declarePoles(document: ModelDocument, poles: readonly EdgeRef[]): ModelDocument {
  const known = new Set(document.poles.map(edgeKey));
  const added = poles.filter((pole) => !known.has(edgeKey(pole)));
  return added.length === 0 ? document : withFields(document, { poles: [...document.poles, ...added] });
}
