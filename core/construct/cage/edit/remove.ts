import { edgeKey, edgeKeysOf, type Cage, type Edge, type Face } from '../cage.ts';
import { borderOf, groupsOf, type CageParts } from '../parts.ts';
import { facesWithImages, imageEdges } from '../symmetry.ts';
import { CageError, NONE } from '../topology.ts';
import { CageDraft, type CageEdit } from './draft.ts';

/** Faces that are left touching only at a vertex each get a vertex of their own. */
function separateFans(draft: CageDraft, vertices: Iterable<number>): void {
  const { topology, faces } = draft;
  const { first, faceOf, next, twin } = topology;
  const isKept = (half: number): boolean => half !== NONE && faces[faceOf[half]] !== undefined;
  for (const vertex of vertices) {
    const starts = topology.fanOf(vertex).filter((half) => isKept(half) && !isKept(twin[half]));
    for (const start of starts.slice(1)) {
      const copy = draft.addVertex(draft.vertices[vertex]);
      for (let half = start; isKept(half); half = topology.turned(half)) {
        const face = faceOf[half];
        const corners = (faces[face] as Face).map((each, at) => (first[face] + at === half ? copy : each));
        faces[face] = corners;
        draft.passCrease(topology.edgeOf(half), [copy, corners[next[half] - first[face]]]);
      }
    }
  }
}

/** Removes faces, and those at the given edges and vertices. */
export function deleteParts(cage: Cage, { vertices = [], edges = [], faces = [] }: CageParts): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const halves = [
    ...vertices.flatMap((vertex) => topology.fanOf(vertex)),
    ...edges.flatMap(([a, b]) => [topology.halfEdge(a, b), topology.halfEdge(b, a)]),
  ].filter((half) => half !== NONE);
  const gone = facesWithImages(cage, [...faces, ...halves.map((half) => topology.faceOf[half])]);
  if (gone.size === cage.faces.length)
    throw new CageError('That would leave the cage no face. Delete the whole object instead.');
  for (const face of gone) draft.faces[face] = undefined;
  separateFans(draft, new Set([...gone].flatMap((face) => cage.faces[face])));
  return draft.finish();
}

/** Takes edges out and makes the faces on their two sides one. This undoes the insertion of a loop. */
export function dissolveEdges(cage: Cage, edges: readonly Edge[]): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const { faceOf, from, twin } = topology;
  const all = [...edges, ...imageEdges(cage, edges)];
  const open = all.find((edge) => twin[topology.sideOf(edge)] === NONE);
  if (open)
    throw new CageError(`The edge from vertex ${open[0]} to ${open[1]} has a face on one side only.`, open);
  const gone = edgeKeysOf(all);
  const region = new Set(
    all.flatMap(([a, b]) => [faceOf[topology.halfEdge(a, b)], faceOf[topology.halfEdge(b, a)]]),
  );
  for (const group of groupsOf(topology, region, (half) => gone.has(edgeKey(...topology.edgeOf(half))))) {
    const border = borderOf(topology, group);
    const onward = new Map(border.map((half) => topology.edgeOf(half)));
    const corners = new Set(border.slice(0, 1).map((half) => from[half]));
    for (const corner of corners) corners.add(onward.get(corner) as number);
    const kept = Math.min(...group);
    if (corners.size < Math.max(3, border.length))
      throw new CageError(`The faces around face ${kept} would not make one polygon.`, cage.faces[kept]);
    for (const face of group) draft.faces[face] = face === kept ? [...corners] : undefined;
  }
  // A vertex that is left in the middle of an edge goes too.
  const idle = new Set<number>();
  const keptNeighbours = (vertex: number): number[] =>
    topology.neighboursOf(vertex).filter((other) => !gone.has(edgeKey(vertex, other)));
  for (const vertex of all.flat()) if (keptNeighbours(vertex).length === 2) idle.add(vertex);
  for (const face of draft.faces) {
    if (face && face.filter((vertex) => !idle.has(vertex)).length < 3)
      for (const vertex of face) idle.delete(vertex);
  }
  draft.faces.forEach((face, at) => {
    if (!face?.some((vertex) => idle.has(vertex))) return;
    const places = face.flatMap((vertex, place) => (idle.has(vertex) ? [] : [place]));
    draft.faces[at] = places.map((place) => face[place]);
    places.forEach((place, k) =>
      draft.passCrease(
        [face[place], face[(place + 1) % face.length]],
        [face[place], face[places[(k + 1) % places.length]]],
      ),
    );
  });
  return draft.finish();
}
