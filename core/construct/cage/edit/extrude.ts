import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  ORIGIN,
  scale,
  subtract,
  withCoordinate,
  type Vec3,
} from '../../../math/vec3.ts';
import { sidesOf, type Cage, type Edge, type Face } from '../cage.ts';
import { faceNormal } from '../parts.ts';
import { meanOf } from '../subdivide.ts';
import { facesWithImages, imageEdges, imagesOf } from '../symmetry.ts';
import { CageError, NONE, type Topology } from '../topology.ts';
import { CageDraft, type CageEdit } from './draft.ts';

/** At a sharp corner a vertex moves no more than this many times as far as its faces. */
const LONGEST_MITRE = 4;

/** The move that goes 1 along each of some unit vectors, or as nearly as one along their mean can. */
function mitreOf(directions: readonly Vec3[]): Vec3 {
  const mean = normalize(directions.reduce(add, ORIGIN));
  const along = directions.reduce((sum, direction) => sum + dot(direction, mean), 0) / directions.length;
  return scale(mean, 1 / Math.max(along, 1 / LONGEST_MITRE));
}

/** The unit vector in a half-edge's face that points from it into the face. */
export function inwardOf(cage: Cage, topology: Topology, half: number): Vec3 {
  const [a, b] = topology.edgeOf(half).map((vertex) => cage.vertices[vertex]);
  return normalize(cross(faceNormal(cage, topology.faceOf[half]), subtract(b, a)));
}

/** Corners of a region that meet at one vertex, counter-clockwise. `whole` if they go all round it. */
interface Wedge {
  readonly corners: readonly number[];
  readonly whole: boolean;
}

/** Frees faces from their surroundings, moves their vertices, and closes the gap with a quad on each border edge. */
function lifted(
  cage: Cage,
  faces: readonly number[],
  apart: boolean,
  moveOf: (wedge: Wedge, topology: Topology) => Vec3,
): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const { first, faceOf, from, next, previous, twin } = topology;
  const region = facesWithImages(cage, faces);
  const isInner = (half: number): boolean => !apart && twin[half] !== NONE && region.has(faceOf[twin[half]]);
  const halves = [...region].flatMap((face) => cage.faces[face].map((_, corner) => first[face] + corner));
  const vertexAt = new Map<number, number>();
  for (const start of [...halves.filter((half) => !isInner(half)), ...halves]) {
    if (vertexAt.has(start)) continue;
    const corners = [start];
    for (let half = start; isInner(previous[half]) && topology.turned(half) !== start;)
      corners.push((half = topology.turned(half)));
    const whole = isInner(start);
    const place = add(cage.vertices[from[start]], moveOf({ corners, whole }, topology));
    const vertex = whole ? from[start] : draft.addVertex(place);
    draft.vertices[vertex] = place;
    for (const corner of corners) vertexAt.set(corner, vertex);
  }
  const moved = (corner: number): number => vertexAt.get(corner) as number;
  for (const face of region)
    draft.faces[face] = cage.faces[face].map((_, corner) => moved(first[face] + corner));
  for (const half of halves) {
    if (isInner(half)) draft.passCrease(topology.edgeOf(half), [moved(half), moved(next[half])]);
    else draft.addFace([...topology.edgeOf(half), moved(next[half]), moved(half)]);
  }
  return draft.finish({ faces });
}

/** A move on a mirrored cage: as given on the leading side (1), reflected on the other, and within the plane on it (0). */
function sidedMove({ mirror }: Cage, by: Vec3, side: number): Vec3 {
  return mirror ? withCoordinate(by, mirror.axis, side * by[mirror.axis]) : by;
}

/** Tells on which side of a cage's mirror some vertices lie: 1 for that of the `chosen` ones, −1, or 0 for both. */
function leadingSide(cage: Cage, chosen: readonly number[]): (vertices: readonly number[]) => number {
  const { mirror } = cage;
  if (!mirror) return () => 1;
  const images = imagesOf(cage).vertices;
  const sideOf = (vertices: readonly number[]): number =>
    vertices.every((vertex) => vertices.includes(images[vertex]))
      ? 0
      : Math.sign(meanOf(vertices.map((vertex) => cage.vertices[vertex]))[mirror.axis] - mirror.offset);
  const leading = sideOf(chosen) || 1;
  return (vertices) => leading * sideOf(vertices);
}

export interface Extrusion {
  /** Along the normals of faces; for edges, straight on in the plane of their faces. */
  readonly distance: number;
  /** A move that is added to that. */
  readonly by?: Vec3;
}

/** With `apart`, each face is drawn out by itself. */
export function extrudeFaces(
  cage: Cage,
  faces: readonly number[],
  { distance, by = ORIGIN, apart = false }: Extrusion & { readonly apart?: boolean },
): CageEdit {
  const sideOf = leadingSide(cage, [...new Set(faces.flatMap((face) => cage.faces[face]))]);
  return lifted(cage, faces, apart, ({ corners }, { faceOf, from }) => {
    const normals = corners.map((corner) => faceNormal(cage, faceOf[corner]));
    // A vertex on the plane belongs to one side if its faces there do.
    const side =
      sideOf([from[corners[0]]]) || sideOf(corners.flatMap((corner) => cage.faces[faceOf[corner]]));
    return addScaled(sidedMove(cage, by, side), mitreOf(normals), distance);
  });
}

/** Shrinks faces within a border of new ones that is `distance` wide. */
export function insetFaces(
  cage: Cage,
  faces: readonly number[],
  distance: number,
  apart: boolean = false,
): CageEdit {
  const edit = lifted(cage, faces, apart, ({ corners, whole }, topology) => {
    if (whole) return ORIGIN;
    const borders = [corners[0], topology.previous[corners[corners.length - 1]]];
    return scale(mitreOf(borders.map((half) => inwardOf(cage, topology, half))), distance);
  });
  if (edit.cage.faces.length === cage.faces.length)
    throw new CageError('These faces have no border to inset from. Inset each by itself, or choose fewer.');
  const directions = ({ vertices }: Cage, face: Face): Vec3[] =>
    sidesOf(face).map(([a, b]) => subtract(vertices[b], vertices[a]));
  for (const face of faces) {
    const [before, after] = [cage, edit.cage].map((state) => directions(state, state.faces[face]));
    const turned = before.some((side, at) => dot(side, side) > 0 && dot(side, after[at]) <= 0);
    if (turned || dot(faceNormal(cage, face), faceNormal(edit.cage, face)) < 0)
      throw new CageError(`Face ${face} is too small for so wide an inset.`, cage.faces[face]);
  }
  return edit;
}

/** The half-edge of an edge that must be open. */
export function openSide(topology: Topology, edge: Edge): number {
  const half = topology.sideOf(edge);
  if (topology.twin[half] !== NONE)
    throw new CageError(
      `The edge from vertex ${edge[0]} to ${edge[1]} is not open: it has a face on both sides.`,
      edge,
    );
  return half;
}

/** Adds a row of faces along open edges. */
export function extrudeEdges(
  cage: Cage,
  edges: readonly Edge[],
  { distance, by = ORIGIN }: Extrusion,
): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const halves = new Set([...edges, ...imageEdges(cage, edges)].map((edge) => openSide(topology, edge)));
  const inwards = new Map<number, Vec3[]>();
  for (const half of halves) {
    for (const vertex of topology.edgeOf(half))
      inwards.set(vertex, [...(inwards.get(vertex) ?? []), inwardOf(cage, topology, half)]);
  }
  const sideOf = leadingSide(cage, [...new Set(edges.flat())]);
  const copies = new Map<number, number>();
  for (const [vertex, directions] of inwards) {
    const move = addScaled(sidedMove(cage, by, sideOf([vertex])), mitreOf(directions), -distance);
    copies.set(vertex, draft.addVertex(add(cage.vertices[vertex], move)));
  }
  const copied = ([a, b]: Edge): Edge => [copies.get(a) as number, copies.get(b) as number];
  for (const half of halves) {
    const [a, b] = topology.edgeOf(half);
    draft.addFace([b, a, ...copied([a, b])]);
  }
  return draft.finish({ edges: edges.map(copied) });
}
