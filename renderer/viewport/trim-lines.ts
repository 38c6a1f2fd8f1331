import { hullBounds } from '../../core/analysis/bounds.ts';
import { flattenCurve } from '../../core/bezier/flatten.ts';
import { diagonalOf, unionOf, type Bounds } from '../../core/math/bounds.ts';
import { facePatches, pathOf, type StoredEdge } from '../../core/model/bodies.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import type { TrimRef } from '../../core/model/references.ts';
import type { Shape } from '../../core/model/shapes.ts';
import { edgeOfTrim, trimsOfFace } from '../../core/model/trims.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import { shownDocument } from '../state/editor.ts';

/** How far the line of an edge may stray, of the edge's own size. */
const FLATNESS = 2e-4;

const lineOfEdge = cachedByIdentity(({ path }: StoredEdge): Float64Array => {
  const { nets } = pathOf(path);
  const size = diagonalOf(unionOf(nets.map(hullBounds)) as Bounds);
  return Float64Array.from(nets.flatMap((net) => Array.from(flattenCurve(net, FLATNESS * size).points)));
});

/** x, y, z along an edge of a trimmed face, for picking and marking it. */
export function trimLine(ref: TrimRef, document: ModelDocument = shownDocument()): Float64Array | undefined {
  const edge = edgeOfTrim(document, ref);
  return edge && lineOfEdge(edge);
}

/** The edges of the faces that these patches are part of. */
export function trimsAround(shapes: readonly { readonly shape: Shape }[]): TrimRef[] {
  const document = shownDocument();
  if (document.bodies.length === 0) return [];
  const faces = new Set(shapes.flatMap(({ shape }) => facePatches(document, shape.id)?.[0] ?? []));
  return [...faces].flatMap((id) => trimsOfFace(document, id));
}
