import type { Bounds } from '../../core/math/bounds.ts';
import {
  cutSegments,
  fillCut,
  wallAround,
  type CutPlane,
  type Segment,
  type Triangles,
} from '../../core/mesh/plane-cut.ts';
import type { DisplayMesh } from '../../core/mesh/display.ts';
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
  /** The insides of solids and walls, each with a patch that has its colour. */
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

/** Whether the plane passes within `margin` of a box. */
export function meetsPlane(bounds: Bounds, { normal, offset }: CutPlane, margin: number): boolean {
  const [low, high] = spanAlong(bounds, normal);
  return low - margin <= offset && offset <= high + margin;
}

const segmentsIn = cachedByIdentity((plane: CutPlane) =>
  cachedByIdentity((mesh: Triangles) => cutSegments(mesh, plane)),
);

const wallsOn = cachedByIdentity((_mesh: DisplayMesh) => new Map<number, Triangles>());

function wallOf(mesh: DisplayMesh, thickness: number): Triangles {
  const wall = wallsOn(mesh).get(thickness) ?? wallAround(mesh, thickness);
  wallsOn(mesh).set(thickness, wall);
  return wall;
}

/** `document` is the one that is drawn. The patches `apart` are left out. */
export function cutOf(document: ModelDocument, plane: CutPlane, apart: ReadonlySet<Id>): Cut {
  const isClosed = cachedByIdentity(
    (body: StoredBody) => isSolid(body) && patchIdsOf(body).every((id) => !shapeOf(document, id).hidden),
  );
  // Loose patches are filled together by colour, since one shell of them may be a cavity in another.
  const solids = new Map<StoredBody | string, { patch: Id; segments: Segment[] }>();
  const fill = (key: StoredBody | string, patch: Id, segments: readonly Segment[]): void => {
    const solid = solids.get(key) ?? { patch, segments: [] };
    solids.set(key, solid);
    for (const segment of segments) solid.segments.push(segment);
  };
  const thickest = document.patches.reduce(
    (most, { thickness = 0 }) => Math.max(most, Math.abs(thickness)),
    0,
  );
  const met = shapesWhere((bounds) => meetsPlane(bounds, plane, thickest));
  const outline = met.flatMap(({ shape: { id, color, thickness }, mesh }) => {
    if (!mesh || apart.has(id)) return [];
    const segments = segmentsIn(plane)(mesh);
    const body = faceAt(document, id)?.body;
    const shell = body ? undefined : drawnSeams.shellOf(id);
    // With a wall, a closed surface is hollow.
    if (thickness) fill(`wall ${color}`, id, segmentsIn(plane)(wallOf(mesh, thickness)));
    else if (body && isClosed(body)) fill(body, id, segments);
    else if (shell) {
      const turned = shell.isTurned ? segments.map(([start, end]): Segment => [end, start]) : segments;
      fill(`shell ${shapeOf(document, shell.first).color}`, shell.first, turned);
    }
    return segments;
  });
  return {
    patches: new Set(met.map(({ shape }) => shape.id)),
    outline,
    fills: [...solids.values()].map(({ patch, segments }) => ({ patch, ...fillCut(segments, plane) })),
  };
}
