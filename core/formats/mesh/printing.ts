import { boundsOfPoints, type Bounds } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Id } from '../../model/shapes.ts';
import { counted, pointText } from '../../support/text.ts';
import {
  boundsOfPlace,
  selfIntersectionText,
  surfacesOf,
  type SelfIntersection,
} from './self-intersections.ts';

/** One reason why a mesh is not a solid that can be printed. */
export interface Obstacle {
  readonly kind: 'open' | 'nonManifold' | 'misoriented' | 'thinEdge' | SelfIntersection['kind'];
  readonly text: string;
  /** Where it is, in the model's coordinates. */
  readonly bounds: Bounds;
  /** Those of the surfaces that are open, or that pass through themselves. */
  readonly patches?: readonly Id[];
}

export const OPEN_MESH =
  'The mesh has open edges, so it is not a solid that can be printed. Thicken gives it a wall.';

interface Faults {
  /** Both ends of each edge, as x, y, z. */
  readonly openEdges: Float64Array;
  readonly openPatches: readonly Id[];
  readonly tangledEdges: Float64Array;
  readonly nonManifold: number;
  readonly oneSided: boolean;
  readonly selfIntersections: readonly SelfIntersection[];
  /** Where the triangles on the two sides of a knife edge cross, although the surfaces do not. */
  readonly crossedSkins?: Vec3 | undefined;
}

function wholeSurfaces(document: ModelDocument, ids: readonly Id[]): Id[] {
  const wanted = new Set(ids);
  return surfacesOf(document)
    .filter(({ patches }) => patches.some(({ id }) => wanted.has(id)))
    .flatMap(({ patches }) => patches.flatMap(({ id, hidden }) => (hidden ? [] : id)));
}

export function obstaclesOf(document: ModelDocument, faults: Faults): Obstacle[] {
  const { openEdges, tangledEdges, nonManifold, oneSided, selfIntersections } = faults;
  const obstacles: Obstacle[] = [];
  if (openEdges.length > 0)
    obstacles.push({
      kind: 'open',
      text: OPEN_MESH,
      bounds: boundsOfPoints(openEdges),
      patches: wholeSurfaces(document, faults.openPatches),
    });
  if (nonManifold > 0) {
    const text = `More than two faces meet at ${counted(nonManifold, 'edge')} of the mesh. Look for doubled patches and inner walls.`;
    obstacles.push({ kind: 'nonManifold', text, bounds: boundsOfPoints(tangledEdges) });
  }
  if (tangledEdges.length > 6 * nonManifold) {
    const text = oneSided
      ? 'A surface has only one side, like a Möbius band, so its triangles cannot all face one way.'
      : 'Some neighbouring triangles face opposite ways. Look for walls on both sides of one surface.';
    obstacles.push({ kind: 'misoriented', text, bounds: boundsOfPoints(tangledEdges) });
  }
  if (faults.crossedSkins && selfIntersections.length === 0) {
    const text = `The triangles on the two sides of a thin edge cross near ${pointText(faults.crossedSkins)}. Give a shorter longest edge.`;
    obstacles.push({ kind: 'thinEdge', text, bounds: boundsOfPoints(faults.crossedSkins) });
  }
  for (const kind of ['surface', 'wall'] as const) {
    const places = selfIntersections.filter((place) => place.kind === kind);
    if (places.length === 0) continue;
    const text = `${selfIntersectionText(document, places)} So the mesh is not a solid that can be printed.`;
    obstacles.push({
      kind,
      text,
      bounds: boundsOfPlace(document, places[0]),
      patches: wholeSurfaces(document, places[0].patches),
    });
  }
  return obstacles;
}
