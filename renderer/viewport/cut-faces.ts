import type { Bounds } from '../../core/math/bounds.ts';
import {
  cutSegments,
  fillCut,
  type CutPlane,
  type Segment,
  type Triangles,
} from '../../core/mesh/plane-cut.ts';
import { faceAt, patchIdsOf, type StoredBody } from '../../core/model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import type { Id } from '../../core/model/shapes.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import { isSolid } from '../../core/topology/body.ts';
import { drawnSeams } from './drawn-seams.ts';
import { shapesWhere } from './shape-index.ts';

/** Where a plane cuts the drawn surfaces. */
export interface Cut {
  /** The patches that it may pass through. */
  readonly patches: ReadonlySet<Id>;
  readonly outline: readonly Segment[];
  /** The insides of solids, each with a patch that has its colour. */
  readonly fills: readonly (Triangles & { readonly patch: Id })[];
}

export const NO_CUT: Cut = { patches: new Set(), outline: [], fills: [] };

/** The one on screen, whose fills hide what is behind them. */
export const shownCut: { current: Cut } = { current: NO_CUT };

/** The least and the greatest of `normal` · p in a box. */
export function spanAlong({ min, max }: Bounds, normal: CutPlane['normal']): [number, number] {
  let [low, high] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    low += normal[axis] * (normal[axis] > 0 ? min : max)[axis];
    high += normal[axis] * (normal[axis] > 0 ? max : min)[axis];
  }
  return [low, high];
}

export function meetsPlane(bounds: Bounds, { normal, offset }: CutPlane): boolean {
  const [low, high] = spanAlong(bounds, normal);
  return low <= offset && offset <= high;
}

const segmentsIn = cachedByIdentity((plane: CutPlane) =>
  cachedByIdentity((mesh: Triangles) => cutSegments(mesh, plane)),
);

/** `document` is the one that is drawn. The patches `apart` are left out. */
export function cutOf(document: ModelDocument, plane: CutPlane, apart: ReadonlySet<Id>): Cut {
  const isClosed = cachedByIdentity(
    (body: StoredBody) => isSolid(body) && patchIdsOf(body).every((id) => !shapeOf(document, id).hidden),
  );
  const met = shapesWhere((bounds) => meetsPlane(bounds, plane));
  const outline: Segment[] = [];
  // Shells of loose patches are filled together by colour, since one of them may be a cavity in another.
  const solids = new Map<unknown, { patch: Id; segments: Segment[] }>();
  for (const { shape, mesh } of met) {
    if (!mesh || apart.has(shape.id)) continue;
    const body = faceAt(document, shape.id)?.body;
    const shell = body ? undefined : drawnSeams.shellOf(shape.id);
    const patch = shell ? shell.first : shape.id;
    const key = body ?? shapeOf(document, patch).color;
    const solid = (body ? isClosed(body) : shell) && (solids.get(key) ?? { patch, segments: [] });
    if (solid) solids.set(key, solid);
    for (const segment of segmentsIn(plane)(mesh)) {
      outline.push(segment);
      if (solid) solid.segments.push(shell?.isTurned ? [segment[1], segment[0]] : segment);
    }
  }
  return {
    patches: new Set(met.map(({ shape }) => shape.id)),
    outline,
    fills: [...solids.values()].map(({ patch, segments }) => ({ patch, ...fillCut(segments, plane) })),
  };
}
