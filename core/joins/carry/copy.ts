import { appendConstraints, constraintsAmong } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import { addShapes, withFields, type Addition, type NewShape } from '../../model/edit.ts';
import type { Shape } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';

export interface CopyOptions {
  /** Where the constraints come from, if not from the document itself, as when the shapes are a live object's. */
  readonly source?: ModelDocument;
  /** Moves each copy. Any affine map keeps the joins; the order of the points must stay. */
  readonly place?: (shape: Shape) => Shape;
}

/** Appends copies of shapes, with the joins between them and their poles. Pins and symmetry stay behind. */
export function copyShapes(
  document: ModelDocument,
  shapes: readonly Shape[],
  options: CopyOptions = {},
): Addition {
  const { source = document, place = (shape) => shape } = options;
  const copies = shapes.map((shape): NewShape => {
    const { id, name, group, locked: _locked, ...copy } = place(shape);
    const automatic = name === `${copy.kind === 'curve' ? 'Curve' : 'Patch'} ${id}`;
    return {
      ...copy,
      ...(!automatic && { name: copyName(name) }),
      ...(group !== undefined && { group }),
    };
  });
  const added = addShapes(document, copies);
  const ids = new Map(shapes.map(({ id }, k) => [id, added.ids[k]]));
  const among = { ...constraintsAmong(source, (id) => ids.has(id)), pins: [], mirrors: [] };
  const constraints = appendConstraints(document, among, (id) => ids.get(id) ?? id);
  return { document: withFields(added.document, constraints), ids: added.ids };
}

function copyName(name: string): string {
  const suffix = ' copy';
  return name.endsWith(suffix) ? name : name.slice(0, LIMITS.nameLength - suffix.length) + suffix;
}
