import { lerp, withCoordinate } from '../../../math/vec3.ts';
import { edgeKey, sidesOf, type Cage, type CagePlane } from '../cage.ts';
import { reversedFace } from '../prepare.ts';
import { exactlySymmetric, findImages, reflected, sameDistanceOf } from '../symmetry.ts';
import { CageError } from '../topology.ts';
import { withCreases } from './crease.ts';
import { CageDraft } from './draft.ts';

export function withoutMirror({ mirror: _mirror, ...cage }: Cage): Cage {
  return cage;
}

/**
 * Makes a cage symmetric from now on. Unless it is so already, it is cut at the plane, and what lies on the
 * side that `keep` points to (1 or −1) replaces the rest with its image.
 */
export function withMirror(cage: Cage, mirror: CagePlane, keep: number): Cage {
  const mirrored = { ...cage, mirror };
  if (findImages(cage, mirror)) return withCreases(exactlySymmetric(mirrored), cage.creases, true);
  const draft = new CageDraft(mirrored);
  const { axis, offset } = mirror;
  const tolerance = sameDistanceOf(cage);
  const heights = cage.vertices.map((point, vertex) => {
    if (Math.abs(point[axis] - offset) > tolerance) return keep * (point[axis] - offset);
    draft.vertices[vertex] = withCoordinate(point, axis, offset);
    return 0;
  });
  const crossings = new Map<number, number>();
  const crossingOf = (a: number, b: number): number => {
    if (!crossings.has(edgeKey(a, b))) {
      const place = lerp(cage.vertices[a], cage.vertices[b], heights[a] / (heights[a] - heights[b]));
      const vertex = draft.addVertex(withCoordinate(place, axis, offset));
      crossings.set(edgeKey(a, b), vertex);
      draft.passCrease([a, b], [a, vertex, b]);
    }
    return crossings.get(edgeKey(a, b)) as number;
  };
  const images = new Map<number, number>();
  const imageOf = (vertex: number): number => {
    if (!(heights[vertex] > 0)) return vertex;
    if (!images.has(vertex)) images.set(vertex, draft.addVertex(reflected(cage.vertices[vertex], mirror)));
    return images.get(vertex) as number;
  };
  cage.faces.forEach((corners, face) => {
    draft.faces[face] = undefined;
    if (!corners.some((vertex) => heights[vertex] > 0)) return;
    if (sidesOf(corners).filter(([a, b]) => heights[a] > 0 && heights[b] <= 0).length > 1)
      throw new CageError(`Face ${face} crosses the mirror plane more than twice.`, corners);
    const kept = sidesOf(corners).flatMap(([a, b]) => [
      ...(heights[a] >= 0 ? [a] : []),
      ...(heights[a] * heights[b] < 0 ? [crossingOf(a, b)] : []),
    ]);
    draft.replaceFace(face, [kept, reversedFace(kept.map(imageOf))]);
  });
  if (images.size === 0)
    throw new CageError('No part of the cage lies on the side of the mirror that is kept.');
  const creases = draft.creases.filter((edge) => !edge.some((vertex) => heights[vertex] < 0));
  draft.creases.push(...creases.map(([a, b]) => [imageOf(a), imageOf(b)] as const));
  return draft.finish().cage;
}
