import { cross, dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { counted, roundedNumber } from '../../support/text.ts';
import {
  edgeKey,
  MOST_CAGE_FACES,
  MOST_VALENCE,
  sidesOf,
  type Cage,
  type Edge,
  type Face,
  type Polygons,
} from './cage.ts';
import { meanOf } from './subdivide.ts';
import { CageError, crowdedEdge, NONE, topologyOf } from './topology.ts';

export function requireFaceCount({ faces }: Polygons): void {
  if (faces.length > MOST_CAGE_FACES)
    throw new CageError(
      `The cage has ${counted(faces.length, 'face')}; the limit is ${MOST_CAGE_FACES.toLocaleString('en-US')}.`,
    );
}

/** What can be told before the faces are linked up, so that a huge cage is refused quickly. */
function requireFaces({ vertices, faces }: Polygons): void {
  if (faces.length === 0) throw new CageError('A cage needs at least one face.');
  requireFaceCount({ vertices, faces });
  const valences = new Int32Array(vertices.length);
  faces.forEach((face, at) => {
    if (face.length < 3 || face.length > MOST_VALENCE)
      throw new CageError(
        `Face ${at} of the cage has ${counted(face.length, 'corner')}; it must have 3 to ${MOST_VALENCE}.`,
      );
    for (const vertex of face) {
      if (vertex >= vertices.length)
        throw new CageError(
          `Face ${at} of the cage names vertex ${vertex}, but they run from 0 to ${vertices.length - 1}.`,
        );
      if (++valences[vertex] > MOST_VALENCE)
        throw new CageError(`More than ${MOST_VALENCE} faces of the cage meet at vertex ${vertex}.`, [
          vertex,
        ]);
    }
  });
}

/** By their faces, the cages that have passed. A drag changes nothing that is checked. */
const passed = new WeakMap<readonly Face[], Cage>();

/** Refuses a cage that has no surface, with the place. */
export function checkedCage(cage: Cage): Cage {
  const { faces, faceIds, creases } = cage;
  const known = passed.get(faces);
  if (
    known?.faceIds === faceIds &&
    known.creases === creases &&
    known.vertices.length === cage.vertices.length
  )
    return cage;
  requireFaces(cage);
  const topology = placingFaults(cage.vertices, () => topologyOf(faces));
  if (faceIds.length !== faces.length || new Set(faceIds).size < faces.length)
    throw new CageError('The cage needs one id for each face, and no id twice.');
  const missing = creases.find((edge) => topology.sideOf(edge) === NONE);
  if (missing) throw noSuchEdge(missing);
  passed.set(faces, cage);
  return cage;
}

export function noSuchEdge([a, b]: Edge): CageError {
  return new CageError(`The cage has no edge from vertex ${a} to ${b}.`);
}

/** Adds coordinates to a fault, since nobody knows the vertices of a file by their numbers. */
function placingFaults<Result>(vertices: readonly Vec3[], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CageError) || error.vertices.length === 0) throw error;
    const [vertex] = error.vertices;
    const place = vertices[vertex].map((value) => roundedNumber(value)).join(', ');
    throw new CageError(`${error.message} Vertex ${vertex} is at (${place}).`, error.vertices);
  }
}

type Use = { readonly face: number; readonly from: number };

function usesOfEdges(faces: readonly Face[]): Map<number, Use[]> {
  const uses = new Map<number, Use[]>();
  faces.forEach((corners, face) => {
    for (const [from, to] of sidesOf(corners)) {
      const key = edgeKey(from, to);
      uses.set(key, [...(uses.get(key) ?? []), { face, from }]);
    }
  });
  return uses;
}

/** For each vertex the one that stands for it: those on open edges are one where they are at the same place. */
function welding({ vertices, faces }: Polygons): number[] {
  const uses = usesOfEdges(faces);
  const open = faces.flatMap(sidesOf).filter(([a, b]) => uses.get(edgeKey(a, b))?.length === 1);
  const loose = new Set(open.flat());
  const firsts = new Map<string, number>();
  return vertices.map((point, vertex) => {
    if (!loose.has(vertex)) return vertex;
    if (!firsts.has(String(point))) firsts.set(String(point), vertex);
    return firsts.get(String(point)) as number;
  });
}

/** Six times the signed volume of the cone from `apex` over a face. */
function coneVolume(face: Face, vertices: readonly Vec3[], apex: Vec3): number {
  const corners = face.map((vertex) => subtract(vertices[vertex], apex));
  const center = meanOf(corners);
  return corners.reduce((sum, own, at) => sum + dot(center, cross(own, corners[(at + 1) % face.length])), 0);
}

export function reversedFace(face: Face): Face {
  return [...face].reverse();
}

/** Turns the faces to agree with the first of their shell, and a closed shell to face outward. */
export function orientedFaces({ vertices, faces }: Polygons): Face[] {
  const uses = usesOfEdges(faces);
  const turned = new Map<number, boolean>();
  faces.forEach((_, first) => {
    if (turned.has(first)) return;
    const shell = new Map([[first, false]]);
    let [volume, closed] = [0, true];
    for (const [face, isTurned] of shell) {
      for (const [a, b] of sidesOf(faces[face])) {
        const sharing = uses.get(edgeKey(a, b)) as Use[];
        if (sharing.length > 2)
          throw crowdedEdge(
            [a, b],
            sharing.map((use) => use.face),
          );
        const other = sharing.find((use) => use.face !== face);
        closed &&= other !== undefined;
        if (!other) continue;
        const wanted = (other.from === a) !== isTurned;
        if (shell.get(other.face) === !wanted)
          throw new CageError(
            `The cage has only one side, like a Möbius strip: it turns over at the edge from vertex ${a} to ${b}.`,
            [a, b],
          );
        shell.set(other.face, wanted);
      }
      volume += (isTurned ? -1 : 1) * coneVolume(faces[face], vertices, vertices[faces[first][0]]);
    }
    for (const [face, isTurned] of shell) turned.set(face, isTurned !== (closed && volume < 0));
  });
  return faces.map((face, at) => (turned.get(at) ? reversedFace(face) : face));
}

/** A cage from polygons as files and scripts give them. Vertices and faces keep their positions. */
export function cageOf(polygons: Polygons, creases: readonly Edge[] = []): Cage {
  const { vertices } = polygons;
  requireFaces(polygons);
  const welded = welding(polygons);
  // Some programs write the triangles at a pole as quads with a side of no length.
  const faces = polygons.faces.map((face) =>
    sidesOf(face.map((vertex) => welded[vertex])).flatMap(([a, b]) => (a === b ? [] : [a])),
  );
  requireFaces({ vertices, faces });
  return checkedCage({
    vertices,
    faces: placingFaults(vertices, () => orientedFaces({ vertices, faces })),
    faceIds: faces.map((_, at) => at),
    creases: creases.map(([a, b]) => [welded[a] ?? a, welded[b] ?? b]),
  });
}

/** Drops the vertices that no face uses. `places` gives each old vertex its new position, or −1. */
export function withoutLooseVertices(cage: Cage): { cage: Cage; places: readonly number[] } {
  const used = new Uint8Array(cage.vertices.length);
  for (const face of cage.faces) for (const vertex of face) used[vertex] = 1;
  let count = 0;
  const places = Array.from(used, (isUsed) => (isUsed ? count++ : NONE));
  if (count === places.length) return { cage, places };
  return {
    cage: {
      ...cage,
      vertices: cage.vertices.filter((_, vertex) => used[vertex]),
      faces: cage.faces.map((face) => face.map((vertex) => places[vertex])),
      creases: cage.creases.map(([a, b]) => [places[a], places[b]]),
    },
    places,
  };
}
