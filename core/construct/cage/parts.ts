import { add, cross, normalize, ORIGIN, subtract, type Vec3 } from '../../math/vec3.ts';
import { edgeKey, edgeKeysOf, sidesOf, type Cage, type Edge, type Face, type Polygons } from './cage.ts';
import { noSuchEdge } from './prepare.ts';
import { CageError, NONE, topologyOf, type Topology } from './topology.ts';

/** Some vertices, edges or faces of a cage. */
export interface CageParts {
  readonly vertices?: readonly number[];
  readonly edges?: readonly Edge[];
  readonly faces?: readonly number[];
}

/** Refuses parts that the cage does not have. */
export function requireParts(cage: Cage, { vertices = [], edges = [], faces = [] }: CageParts): void {
  const topology = topologyOf(cage.faces);
  const vertex = vertices.find((each) => topology.fanOf(each).length === 0);
  if (vertex !== undefined)
    throw new CageError(
      vertex < cage.vertices.length
        ? `Vertex ${vertex} belongs to no face of the cage; it may have been welded to another.`
        : `The cage has no vertex ${vertex}; they run from 0 to ${cage.vertices.length - 1}.`,
    );
  const face = faces.find((each) => each >= cage.faces.length);
  if (face !== undefined)
    throw new CageError(`The cage has no face ${face}; they run from 0 to ${cage.faces.length - 1}.`);
  const edge = edges.find((each) => topology.sideOf(each) === NONE);
  if (edge) throw noSuchEdge(edge);
}

export function verticesOf(cage: Polygons, { vertices = [], edges = [], faces = [] }: CageParts): number[] {
  return [...new Set([...vertices, ...edges.flat(), ...faces.flatMap((face) => cage.faces[face])])];
}

export function distinctEdges(edges: readonly Edge[]): Edge[] {
  return [...new Map(edges.map((edge) => [edgeKey(...edge), edge])).values()];
}

export function allEdges({ faces }: Polygons): Edge[] {
  const topology = topologyOf(faces);
  return topology.edges().map((half) => topology.edgeOf(half));
}

/** The edges that the parts cover: their own, those of their faces, and those between their vertices. */
export function edgesOf(cage: Polygons, { vertices = [], edges = [], faces = [] }: CageParts): Edge[] {
  const chosen = new Set(vertices);
  const between =
    vertices.length > 1 ? allEdges(cage).filter(([a, b]) => chosen.has(a) && chosen.has(b)) : [];
  return distinctEdges([...edges, ...between, ...faces.flatMap((face) => sidesOf(cage.faces[face]))]);
}

/** The faces that the parts cover: their own, and those whose every side they have. */
export function facesOf(cage: Polygons, parts: CageParts): number[] {
  const sides = edgeKeysOf(edgesOf(cage, { ...parts, faces: [] }));
  const covered = (face: Face): boolean => sidesOf(face).every((side) => sides.has(edgeKey(...side)));
  const whole = sides.size > 0 ? cage.faces.flatMap((face, at) => (covered(face) ? [at] : [])) : [];
  return [...new Set([...(parts.faces ?? []), ...whole])];
}

/** The half-edges of these faces that have none of them beyond. */
export function borderOf({ first, faces, twin, faceOf }: Topology, region: ReadonlySet<number>): number[] {
  return [...region]
    .flatMap((face) => faces[face].map((_, corner) => first[face] + corner))
    .filter((half) => twin[half] === NONE || !region.has(faceOf[twin[half]]));
}

/** The faces in groups that hang together across the half-edges which `crosses` accepts. */
export function groupsOf(
  { first, faces, twin, faceOf }: Topology,
  region: ReadonlySet<number>,
  crosses: (half: number) => boolean = () => true,
): Set<number>[] {
  const left = new Set(region);
  const groups: Set<number>[] = [];
  for (const start of left) {
    const group = new Set([start]);
    for (const face of group) {
      left.delete(face);
      for (let half = first[face]; half < first[face] + faces[face].length; half++)
        if (twin[half] !== NONE && left.has(faceOf[twin[half]]) && crosses(half))
          group.add(faceOf[twin[half]]);
    }
    groups.push(group);
  }
  return groups;
}

/** By Newell's method, which suits faces that are concave or not flat. */
export function faceNormal({ vertices, faces }: Polygons, face: number): Vec3 {
  const from = (vertex: number): Vec3 => subtract(vertices[vertex], vertices[faces[face][0]]);
  return normalize(sidesOf(faces[face]).reduce((sum, [a, b]) => add(sum, cross(from(a), from(b))), ORIGIN));
}

/** The half-edges around the hole that one of them borders. */
export function rimOf(topology: Topology, start: number): number[] {
  const rim = [start];
  for (;;) {
    const [half] = topology.fanOf(topology.to(rim[rim.length - 1]));
    if (half === start) return rim;
    rim.push(half);
  }
}

/** The edges that continue an edge through vertices where four meet, or all round a hole or a polygon. */
export function edgeLoop({ faces }: Polygons, edge: Edge): Edge[] {
  const topology = topologyOf(faces);
  const half = topology.sideOf(edge);
  if (topology.twin[half] === NONE) return rimOf(topology, half).map((each) => topology.edgeOf(each));
  const loop = new Map([[edgeKey(...edge), edge]]);
  for (let [behind, at] of [edge, [edge[1], edge[0]]]) {
    while (!topology.isOnBoundary(at) && topology.fanOf(at).length === 4) {
      const around = topology.neighboursOf(at);
      [behind, at] = [at, around[(around.indexOf(behind) + 2) % 4]];
      if (loop.has(edgeKey(behind, at))) break;
      loop.set(edgeKey(behind, at), [behind, at]);
    }
  }
  const cap = [half, topology.twin[half]]
    .map((each) => faces[topology.faceOf[each]])
    .find(({ length }) => length > 4);
  return loop.size === 1 && cap ? sidesOf(cap) : [...loop.values()];
}

/** The edges that lie opposite each other across quads, all pointing the same way as `edge`, and those quads. */
export function edgeRing({ faces }: Polygons, edge: Edge): { edges: Edge[]; faces: number[] } {
  const topology = topologyOf(faces);
  const { faceOf, next, twin } = topology;
  const [ring, crossed] = [new Map([[edgeKey(...edge), edge]]), new Set<number>()];
  [topology.halfEdge(edge[0], edge[1]), topology.halfEdge(edge[1], edge[0])].forEach((start, side) => {
    for (let half = start; half !== NONE && faces[faceOf[half]].length === 4;) {
      const opposite = next[next[half]];
      const [a, b] = topology.edgeOf(opposite);
      crossed.add(faceOf[half]);
      if (ring.has(edgeKey(a, b))) break;
      ring.set(edgeKey(a, b), side === 0 ? [b, a] : [a, b]);
      half = twin[opposite];
    }
  });
  return { edges: [...ring.values()], faces: [...crossed] };
}

/** Edges strung into paths of vertices. A closed path ends with its first vertex. */
export function pathsOf(edges: readonly Edge[]): number[][] {
  const links = new Map<number, number[]>();
  for (const [a, b] of distinctEdges(edges).flatMap((edge) => [edge, [edge[1], edge[0]]])) {
    links.set(a, [...(links.get(a) ?? []), b]);
    if ((links.get(a) as number[]).length > 2)
      throw new CageError(`The edges branch at vertex ${a}; they must form simple rows.`, [a]);
  }
  const ends = [...links].filter(([, others]) => others.length === 1).map(([vertex]) => vertex);
  const paths: number[][] = [];
  for (const start of [...ends, ...links.keys()]) {
    if (!links.has(start)) continue;
    const path: number[] = [];
    for (let at: number | undefined = start; at !== undefined;) {
      const onward: number | undefined = links.get(at)?.find((other) => other !== path.at(-1));
      links.delete(at);
      path.push(at);
      at = onward;
    }
    paths.push(path);
  }
  return paths;
}

export function isOpen({ faces }: Polygons, edge: Edge): boolean {
  const topology = topologyOf(faces);
  return topology.twin[topology.sideOf(edge)] === NONE;
}

/** The edges between these faces and the rest. */
export function outlineOf({ faces }: Polygons, region: readonly number[]): Edge[] {
  const topology = topologyOf(faces);
  return borderOf(topology, new Set(region)).map((half) => topology.edgeOf(half));
}

export function pointsOf({ vertices }: Polygons, chosen: readonly number[]): Vec3[] {
  return chosen.map((vertex) => vertices[vertex]);
}

/** A file's vertices keep their numbers, so some may belong to no face, such as those that were welded to others. */
export function usedVertices({ faces }: Polygons): number[] {
  const { fans } = topologyOf(faces);
  return [...fans.keys()].filter((vertex) => fans[vertex].length > 0);
}
