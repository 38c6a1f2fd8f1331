import type { Bounds } from '../../core/math/bounds.ts';
import { cross, dot, subtract } from '../../core/math/vec3.ts';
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
import { cavitiesAmong } from '../../core/model/cavities.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import type { Id, Patch, Shape } from '../../core/model/shapes.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import { isSolid } from '../../core/topology/body.ts';
import { drawnSeams, drawnSeamTolerance } from './drawn-seams.ts';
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

/** Names the closed shell or the solid body that a drawn patch bounds. With a wall it bounds none, but is hollow. */
function solidFinder(document: ModelDocument): (shape: Shape) => Id | undefined {
  const isClosed = cachedByIdentity(
    (body: StoredBody) => isSolid(body) && patchIdsOf(body).every((id) => !shapeOf(document, id).hidden),
  );
  return ({ id, thickness }) => {
    if (thickness) return undefined;
    const body = faceAt(document, id)?.body;
    if (!body) return drawnSeams.shellOf(id)?.first;
    return isClosed(body) ? body.id : undefined;
  };
}

/** For each solid that is a cavity in another, that one: as the volume and the exports have it. */
export function cavitiesIn(document: ModelDocument): Map<Id, Id> {
  const solidOf = solidFinder(document);
  const enclosures = new Map<Id, { id: Id; patches: Patch[]; body?: StoredBody }>();
  for (const patch of document.patches) {
    const id = patch.hidden ? undefined : solidOf(patch);
    if (id === undefined) continue;
    const enclosure = enclosures.get(id) ?? { id, patches: [], body: faceAt(document, patch.id)?.body };
    enclosures.set(id, enclosure);
    enclosure.patches.push(patch);
  }
  const holders = cavitiesAmong(document, [...enclosures.values()], drawnSeamTolerance(document));
  return new Map([...holders].map(([cavity, holder]) => [cavity.id, holder.id]));
}

const reversed = (segments: readonly Segment[]): Segment[] => segments.map(([start, end]) => [end, start]);

/** The same segments, running counter-clockwise round what they enclose if `sense` is 1, and clockwise if it is -1. */
function running(segments: Segment[], sense: number, { normal }: CutPlane): Segment[] {
  const area = segments.reduce(
    (sum, [start, end]) => sum + dot(normal, cross(subtract(start, segments[0][0]), subtract(end, start))),
    0,
  );
  return area * sense < 0 ? reversed(segments) : segments;
}

/** `document` is the one that is drawn, and `cavities` are from `cavitiesIn`. The patches `apart` are left out. */
export function cutOf(
  document: ModelDocument,
  plane: CutPlane,
  cavities: ReadonlyMap<Id, Id>,
  apart: ReadonlySet<Id>,
): Cut {
  const solidOf = solidFinder(document);
  // Solids by their names, and walls by their colours.
  const parts = new Map<Id | string, { patch: Id; segments: Segment[] }>();
  const add = (key: Id | string, patch: Id, segments: readonly Segment[]): void => {
    const part = parts.get(key) ?? { patch, segments: [] };
    parts.set(key, part);
    for (const segment of segments) part.segments.push(segment);
  };
  const thickest = document.patches.reduce(
    (most, { thickness = 0 }) => Math.max(most, Math.abs(thickness)),
    0,
  );
  const met = shapesWhere((bounds) => meetsPlane(bounds, plane, thickest));
  const outline = met.flatMap(({ shape, mesh }) => {
    const { id, color = '', thickness } = shape;
    if (!mesh || apart.has(id)) return [];
    const [segments, solid] = [segmentsIn(plane)(mesh), solidOf(shape)];
    if (thickness) add(color, id, segmentsIn(plane)(wallOf(mesh, thickness)));
    if (solid !== undefined) add(solid, id, drawnSeams.shellOf(id)?.isTurned ? reversed(segments) : segments);
    return segments;
  });
  for (const [key, part] of parts)
    part.segments = running(part.segments, typeof key === 'number' && cavities.has(key) ? -1 : 1, plane);
  for (const [cavity, holder] of cavities) {
    const part = parts.get(cavity);
    if (part && parts.has(holder)) add(holder, part.patch, part.segments);
    parts.delete(cavity);
  }
  return {
    patches: new Set(met.map(({ shape }) => shape.id)),
    outline,
    fills: [...parts.values()].map(({ patch, segments }) => ({ patch, ...fillCut(segments, plane) })),
  };
}
