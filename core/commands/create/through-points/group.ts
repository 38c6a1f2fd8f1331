import { isCurveData, type Rows } from '../../../construct/interpolation/recipe.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { withFields } from '../../../model/edit.ts';

/** Adds the group that holds a network's pieces. Its id is the document's `nextId`. */
export function withNetworkGroup(document: ModelDocument, rows: Rows, name?: string): ModelDocument {
  const group = {
    id: document.nextId,
    name: name ?? `${isCurveData(rows) ? 'Curve' : 'Surface'} through points`,
  };
  return withFields(document, { nextId: group.id + 1, groups: [...document.groups, group] });
}
