import type { SelectedCage } from '../../../../core/commands/cage/cage-object.ts';
import { sidesOf, type Edge, type Polygons } from '../../../../core/construct/cage/cage.ts';
import {
  allEdges,
  faceNormal,
  pointsOf,
  usedVertices,
  type CageParts,
} from '../../../../core/construct/cage/parts.ts';
import { meanOf } from '../../../../core/construct/cage/subdivide.ts';
import { lerp, type Vec3 } from '../../../../core/math/vec3.ts';
import { outputOf, ownerOf } from '../../../../core/model/objects.ts';
import { meetPlane, type Projected } from '../../../camera/projector.ts';
import { isClipped } from '../../../state/clipping.ts';
import { useEditor } from '../../../state/editor.ts';
import { usePreferences } from '../../../state/preferences.ts';
import type { Spot } from '../../../state/view.ts';
import { frontAt, isNearer, nearestOnLine, type Nearness } from '../../../viewport/ray-casting.ts';
import { useCages, type PartKind } from './cage-state.ts';

/** How near the pointer must be, in pixels. */
const REACH = { vertex: 9, edge: 5 } as const;
/** A part this many pixels' length behind a face or a surface still counts as lying on it. */
const SUNK_PIXELS = 6;

/** A cage as one pane shows it. */
class SeenCage {
  readonly points: readonly (Projected | undefined)[];
  private readonly cage: Polygons;
  private readonly spot: Spot;

  constructor(cage: Polygons, spot: Spot) {
    this.cage = cage;
    this.spot = spot;
    this.points = cage.vertices.map((vertex) => spot.pane.projector.project(vertex));
  }

  /** The nearest face at a pixel, but for those that have the vertex `apart`. */
  faceAt({ x, y }: Pick<Spot, 'x' | 'y'>, apart: number = -1): { face: number; depth: number } | undefined {
    const { cage, points } = this;
    const { projector } = this.spot.pane;
    let best: { face: number; depth: number } | undefined;
    cage.faces.forEach((corners, face) => {
      let inside = false;
      for (let at = 0; at < corners.length; at++) {
        const [a, b] = [points[corners[at]], points[corners[(at + 1) % corners.length]]];
        if (!a || !b || corners[at] === apart) return;
        if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
      }
      const hit =
        inside && meetPlane(projector.ray(x, y), meanOf(pointsOf(cage, corners)), faceNormal(cage, face));
      const depth = hit && !isClipped(hit) ? projector.project(hit)?.depth : undefined;
      if (depth !== undefined && depth < (best?.depth ?? Infinity)) best = { face, depth };
    });
    return best;
  }

  /** Whether one of the cage's faces hides a point of it. */
  hides(point: Vec3, vertex: number): boolean {
    const seen = this.spot.pane.projector.project(point);
    return !seen || this.isBehind(seen, this.faceAt(seen, vertex));
  }

  isBehind({ depth }: { readonly depth: number }, front: { readonly depth: number } | undefined): boolean {
    return front !== undefined && depth > front.depth + SUNK_PIXELS * this.spot.pane.projector.pixelAt(depth);
  }
}

function nearestOf<Part>(
  parts: readonly Part[],
  nearness: (part: Part) => Nearness | undefined,
): Part | undefined {
  let best: { part: Part; found: Nearness } | undefined;
  for (const part of parts) {
    const found = nearness(part);
    if (found && isNearer(found, best?.found)) best = { part, found };
  }
  return best?.part;
}

export function nearestSide(cage: Polygons, face: number, spot: Spot): Edge {
  const sides = sidesOf(cage.faces[face]);
  return nearestOf(sides, (side) => nearestOnLine(spot, pointsOf(cage, side).flat())) ?? sides[0];
}

/** The vertex, edge or face that a click here would select. */
export function pickPart(
  { cage, object }: SelectedCage,
  spot: Spot,
  kind: PartKind | undefined,
): CageParts | undefined {
  const { document } = useEditor.getState();
  const seen = new SeenCage(cage, spot);
  const hit = frontAt(spot);
  const isOwn = hit !== undefined && ownerOf(document, hit.patch.id) === object;
  const surface = isOwn && useCages.getState().isFlat ? undefined : hit;
  const isSolid = usePreferences.getState().display === 'shaded';
  const front = seen.faceAt(spot);
  const gapTo = (vertex: number): Nearness | undefined => {
    const point = seen.points[vertex];
    return (
      point && { gap: Math.hypot(point.x - spot.x, point.y - spot.y), depth: point.depth, place: vertex }
    );
  };

  // What the cage's own faces hide is still drawn beside the smooth surface. Of that, only vertices are picked.
  const vertexInReach = (vertex: number): Nearness | undefined => {
    const found = gapTo(vertex);
    if (!found || found.gap > REACH.vertex || isClipped(cage.vertices[vertex])) return undefined;
    const isCovered = useCages.getState().isFlat || seen.isBehind(found, surface);
    return isSolid && isCovered && seen.hides(cage.vertices[vertex], vertex) ? undefined : found;
  };
  const edgeInReach = (edge: Edge): Nearness | undefined => {
    const ends = pointsOf(cage, edge);
    const found = nearestOnLine(spot, [...ends[0], ...ends[1]]);
    if (!found || found.gap > REACH.edge) return undefined;
    return isSolid && seen.hides(lerp(ends[0], ends[1], found.place), edge[0]) ? undefined : found;
  };
  const vertex = !kind || kind === 'vertices' ? nearestOf(usedVertices(cage), vertexInReach) : undefined;
  if (vertex !== undefined) return { vertices: [vertex] };
  if (surface && !isOwn && (!front || seen.isBehind(front, surface))) return undefined;
  const edge = !kind || kind === 'edges' ? nearestOf(allEdges(cage), edgeInReach) : undefined;
  if (edge) return { edges: [edge] };

  // In a hollow the surface stands outside its cage. A patch's key begins with the id of its face.
  const key = surface && isOwn && !surface.isCut ? outputOf(document, surface.patch.id)?.key : undefined;
  const face = front?.face ?? cage.faceIds.indexOf(Number(key?.split('.')[0]));
  if (face < 0) return undefined;
  if (kind === 'vertices') return { vertices: [nearestOf(cage.faces[face], gapTo) ?? cage.faces[face][0]] };
  return kind === 'edges' ? { edges: [nearestSide(cage, face, spot)] } : { faces: [face] };
}

/** A box takes what is behind too: the vertices in it, the edges with both ends in it, or the faces whose middles are. */
export function partsInBox(cage: Polygons, from: Spot, to: Spot, kind: PartKind = 'vertices'): CageParts {
  const isInside = (point: Vec3): boolean => {
    const seen = isClipped(point) ? undefined : from.pane.projector.project(point);
    return (
      seen !== undefined &&
      (seen.x - from.x) * (seen.x - to.x) <= 0 &&
      (seen.y - from.y) * (seen.y - to.y) <= 0
    );
  };
  if (kind === 'faces')
    return {
      faces: [...cage.faces.keys()].filter((face) => isInside(meanOf(pointsOf(cage, cage.faces[face])))),
    };
  const inside = cage.vertices.map(isInside);
  return kind === 'edges'
    ? { edges: allEdges(cage).filter(([a, b]) => inside[a] && inside[b]) }
    : { vertices: usedVertices(cage).filter((vertex) => inside[vertex]) };
}
