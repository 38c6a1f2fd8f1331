import { distance, withCoordinate, type Vec3 } from '../../math/vec3.ts';
import type { Cage, CagePlane, Edge, Face } from './cage.ts';
import { meanOf } from './subdivide.ts';
import { CageError, NONE, topologyOf } from './topology.ts';

/** Vertices this close, as a share of the cage's size, are at the same place in a file of six digits. */
const SAME_PLACE = 1e-5;

export function sameDistanceOf({ vertices }: Cage): number {
  return SAME_PLACE * vertices.reduce((most, vertex) => Math.max(most, distance(vertex, vertices[0])), 0);
}

export function reflected(point: Vec3, { axis, offset }: CagePlane): Vec3 {
  return withCoordinate(point, axis, 2 * offset - point[axis]);
}

/** The mirror image of each vertex and face. */
export interface Images {
  readonly vertices: readonly number[];
  readonly faces: readonly number[];
}

/**
 * Undefined if the cage is not its own image. One pair of faces is found by place and the rest by walking
 * from them, so that vertices which lie on each other are not confused.
 */
export function findImages(cage: Cage, plane: CagePlane): Images | undefined {
  const topology = topologyOf(cage.faces);
  const { first, faceOf, from, next, previous, twin } = topology;
  const tolerance = sameDistanceOf(cage);
  const mirrors = (a: Vec3, b: Vec3): boolean => distance(reflected(a, plane), b) <= tolerance;
  // The image of a half-edge runs the other way.
  const walk = (start: number, startImage: number): Map<number, number> | undefined => {
    const pairs = new Map([[start, startImage]]);
    for (const [half, image] of pairs) {
      if (!mirrors(cage.vertices[from[half]], cage.vertices[topology.to(image)])) return undefined;
      for (const [own, other] of [
        [next[half], previous[image]],
        [twin[half], twin[image]],
      ]) {
        if ((own === NONE) !== (other === NONE) || (pairs.get(own) ?? other) !== other) return undefined;
        if (own !== NONE) pairs.set(own, other);
      }
    }
    return pairs;
  };
  const centers = cage.faces.map((face) => meanOf(face.map((vertex) => cage.vertices[vertex])));
  const shellOf = (face: number): Map<number, number> | undefined => {
    for (let other = 0; other < centers.length; other++) {
      if (faces[other] !== NONE || !mirrors(centers[face], centers[other])) continue;
      for (let corner = 0; corner < cage.faces[other].length; corner++) {
        const pairs = walk(first[face], first[other] + corner);
        if (pairs) return pairs;
      }
    }
    return undefined;
  };
  const [vertices, faces] = [cage.vertices.map((_, vertex) => vertex), cage.faces.map(() => NONE)];
  for (let face = 0; face < faces.length; face++) {
    if (faces[face] !== NONE) continue;
    const pairs = shellOf(face);
    if (!pairs) return undefined;
    for (const [half, image] of pairs) {
      [faces[faceOf[half]], faces[faceOf[image]]] = [faceOf[image], faceOf[half]];
      [vertices[from[half]], vertices[topology.to(image)]] = [topology.to(image), from[half]];
    }
  }
  return { vertices, faces };
}

const knownImages = new WeakMap<readonly Face[], { plane: CagePlane; images: Images }>();

/** Without a mirror everything is its own image. */
export function imagesOf(cage: Cage): Images {
  const { mirror, vertices, faces } = cage;
  if (!mirror) return { vertices: vertices.map((_, at) => at), faces: faces.map((_, at) => at) };
  const known = knownImages.get(faces);
  if (known?.plane.axis === mirror.axis && known.plane.offset === mirror.offset) return known.images;
  const images = findImages(cage, mirror);
  if (!images) throw new CageError('That would leave the cage unsymmetric. End its symmetry first.');
  knownImages.set(faces, { plane: mirror, images });
  return images;
}

export function facesWithImages(cage: Cage, faces: readonly number[]): Set<number> {
  const images = imagesOf(cage).faces;
  return new Set([...faces, ...faces.map((face) => images[face])]);
}

export function imageEdges(cage: Cage, edges: readonly Edge[]): Edge[] {
  const images = imagesOf(cage).vertices;
  return edges.map(([a, b]) => [images[a], images[b]]);
}

/** Moves that differ by less than this share are of the same length. */
const SAME_MOVE = 1e-9;

/**
 * Puts vertices at new places. Under a mirror their images follow, and those on the plane stay in it. Where both of
 * a pair are given, the one that moves farther leads, or else the one on the side of the first vertex off the plane.
 */
export function withVerticesAt(cage: Cage, places: ReadonlyMap<number, Vec3>): Cage {
  const { mirror } = cage;
  const vertices = [...cage.vertices];
  for (const [vertex, place] of places) vertices[vertex] = place;
  if (!mirror) return { ...cage, vertices };
  const images = imagesOf(cage).vertices;
  const heightOf = (vertex: number): number => cage.vertices[vertex][mirror.axis] - mirror.offset;
  const leadingSide = Math.sign([...places.keys()].map(heightOf).find((height) => height !== 0) ?? 1);
  const leadOf = (vertex: number): number =>
    distance(vertices[vertex], cage.vertices[vertex]) *
    (leadingSide * heightOf(vertex) > 0 ? 1 + SAME_MOVE : 1);
  const leaders = [...places.keys()].filter(
    (vertex) => !places.has(images[vertex]) || leadOf(vertex) >= leadOf(images[vertex]),
  );
  for (const vertex of leaders) {
    const [place, image] = [vertices[vertex], images[vertex]];
    vertices[image] =
      image === vertex ? withCoordinate(place, mirror.axis, mirror.offset) : reflected(place, mirror);
  }
  return { ...cage, vertices };
}

export function requireSymmetry(cage: Cage): void {
  const { mirror, vertices } = cage;
  if (!mirror) return;
  const [images, tolerance] = [imagesOf(cage).vertices, sameDistanceOf(cage)];
  const stray = vertices.findIndex(
    (own, at) => distance(reflected(own, mirror), vertices[images[at]]) > tolerance,
  );
  if (stray >= 0)
    throw new CageError(`Vertex ${stray} of the cage is not the mirror image of vertex ${images[stray]}.`, [
      stray,
    ]);
}

/** Takes out what rounding has left between the halves of a mirrored cage. */
export function exactlySymmetric(cage: Cage): Cage {
  const { mirror, vertices } = cage;
  if (!mirror) return cage;
  const images = imagesOf(cage).vertices;
  const leads = (own: Vec3, image: Vec3): boolean => distance(reflected(own, mirror), image) === 0;
  const strays = [...vertices.entries()].filter(
    ([vertex, own]) => !leads(own, vertices[images[vertex]]) && !leads(vertices[images[vertex]], own),
  );
  return withVerticesAt(cage, new Map(strays));
}
