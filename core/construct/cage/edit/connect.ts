import { distance, lerp, type Vec3 } from '../../../math/vec3.ts';
import { counted } from '../../../support/text.ts';
import { sidesOf, type Cage, type Edge } from '../cage.ts';
import { borderOf, groupsOf, pathsOf, rimOf } from '../parts.ts';
import { meanOf } from '../subdivide.ts';
import { facesWithImages, imageEdges, imagesOf } from '../symmetry.ts';
import { CageError, type Topology } from '../topology.ts';
import { CageDraft, type CageEdit } from './draft.ts';
import { openSide } from './extrude.ts';

export interface BridgeOptions {
  /** The faces along the bridge. */
  readonly segments: number;
  /** By how many vertices one end is turned from the shortest way across. */
  readonly twist: number;
}

/** Vertices in the direction that new faces must take along them. A closed row ends with its first. */
type Row = readonly number[];

/** The vertices of the second row that go with those of the first. */
function matchedRow(vertices: readonly Vec3[], [from, to]: readonly Row[], twist: number): Row {
  const [closed, sides] = [from[0] === from.at(-1), from.length - 1];
  if (closed !== (to[0] === to.at(-1)))
    throw new CageError('A closed rim cannot be bridged to an open row of edges.');
  if (to.length !== from.length)
    throw new CageError(
      `One end of the bridge has ${counted(sides, 'edge')} and the other ${to.length - 1}; they must have the same number.`,
    );
  const shared = from.find((vertex) => to.includes(vertex));
  if (shared !== undefined)
    throw new CageError(`The two ends of the bridge touch at vertex ${shared}.`, [shared]);
  const back = [...to].reverse();
  if (!closed) return back;
  const turned = (by: number): Row => from.map((_, at) => back[(((at + by) % sides) + sides) % sides]);
  const costs = from.slice(1).map((_, by) =>
    turned(by)
      .slice(1)
      .reduce((sum, vertex, at) => sum + distance(vertices[vertex], vertices[from[at + 1]]) ** 2, 0),
  );
  return turned(costs.indexOf(Math.min(...costs)) + twist);
}

function span(draft: CageDraft, from: Row, to: Row, segments: number): number[] {
  const rails = new Map<number, number[]>();
  from.forEach((start, at) => {
    if (rails.has(start)) return;
    const [a, b] = [draft.vertices[start], draft.vertices[to[at]]];
    const inner = Array.from({ length: segments - 1 }, (_, k) =>
      draft.addVertex(lerp(a, b, (k + 1) / segments)),
    );
    rails.set(start, [start, ...inner, to[at]]);
  });
  return from.slice(1).flatMap((end, at) => {
    const [left, right] = [rails.get(from[at]), rails.get(end)] as number[][];
    return left.slice(1).map((corner, k) => draft.addFace([left[k], right[k], right[k + 1], corner]));
  });
}

/** Under a mirror, one end alone is bridged to its image, and a bridge off the plane gets an image too. */
function bridged(draft: CageDraft, given: readonly Row[], { segments, twist }: BridgeOptions): CageEdit {
  const images = imagesOf(draft.start).vertices;
  const imageOf = (row: Row): Row => row.map((vertex) => images[vertex]).reverse();
  const ends = given.length === 1 && draft.start.mirror ? [given[0], imageOf(given[0])] : given;
  if (ends.length !== 2)
    throw new CageError(`A bridge needs two separate ends, but the selection has ${given.length}.`);
  const [from, to] = [ends[0], matchedRow(draft.vertices, ends, twist)];
  const faces = span(draft, from, to, segments);
  const used = new Set(ends.flat());
  if ([...used].some((vertex) => !used.has(images[vertex])))
    span(draft, imageOf(from), imageOf(to), segments);
  return draft.finish({ faces });
}

/** The rows that some half-edges form, each running with them. */
function rowsOf(topology: Topology, halves: readonly number[]): Row[] {
  const own = new Set(halves);
  return pathsOf(halves.map((half) => topology.edgeOf(half))).map((path) =>
    own.has(topology.halfEdge(path[0], path[1])) ? path : path.reverse(),
  );
}

/** Removes two groups of faces and joins their rims by a tube: a handle outside, or a hole through. */
export function bridgeFaces(cage: Cage, faces: readonly number[], options: BridgeOptions): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const region = facesWithImages(cage, faces);
  for (const face of region) draft.faces[face] = undefined;
  const groups = groupsOf(topology, region).filter((group) => faces.some((face) => group.has(face)));
  const rims = groups.flatMap((group) => rowsOf(topology, borderOf(topology, group)));
  return bridged(draft, rims, options);
}

/** Joins two rims, or two rows of open edges. */
export function bridgeEdges(cage: Cage, edges: readonly Edge[], options: BridgeOptions): CageEdit {
  const draft = new CageDraft(cage);
  const halves = edges.map((edge) => openSide(draft.topology, edge));
  const rows = rowsOf(draft.topology, halves).map((row) => [...row].reverse());
  return bridged(draft, rows, options);
}

/** Closes with one face each hole that these edges border. */
export function fillHoles(cage: Cage, edges: readonly Edge[]): CageEdit {
  const draft = new CageDraft(cage);
  const { topology } = draft;
  const filled = new Map<number, number>();
  const faces = [...edges, ...imageEdges(cage, edges)].map((edge) => {
    const half = openSide(topology, edge);
    if (!filled.has(half)) {
      const rim = rimOf(topology, half);
      if (rim.every((each) => topology.faceOf[each] === topology.faceOf[half]))
        throw new CageError('These edges are the outline of a single face, not a hole.', edge);
      const face = draft.addFace(rim.map((each) => topology.from[each]).reverse());
      for (const each of rim) filled.set(each, face);
    }
    return filled.get(half) as number;
  });
  return draft.finish({ faces: [...new Set(faces.slice(0, edges.length))] });
}

/** Makes vertices one. Faces that are left with fewer than three corners go. */
export function mergeVertices(
  cage: Cage,
  vertices: readonly number[],
  at: 'center' | 'first' | 'last',
): CageEdit {
  const own = [...new Set(vertices)];
  if (own.length < 2) throw new CageError('Merging takes two vertices or more.');
  const draft = new CageDraft(cage);
  const images = imagesOf(cage).vertices;
  const other = own.map((vertex) => images[vertex]);
  const placeOf = (group: readonly number[]): Vec3 => {
    const points = group.map((vertex) => cage.vertices[vertex]);
    return at === 'center' ? meanOf(points) : points[at === 'first' ? 0 : points.length - 1];
  };
  // Vertices that reach the mirror plane merge with their images, on it.
  const meets = other.some((vertex) => own.includes(vertex));
  const merged = cage.vertices.map((_, vertex) => vertex);
  for (const vertex of other) merged[vertex] = meets ? own[0] : other[0];
  for (const vertex of own) merged[vertex] = own[0];
  draft.vertices[other[0]] = placeOf(other);
  draft.vertices[own[0]] = meets ? meanOf([placeOf(own), placeOf(other)]) : placeOf(own);
  cage.faces.forEach((corners, face) => {
    const left = sidesOf(corners).flatMap(([a, b]) => (merged[a] === merged[b] ? [] : [merged[a]]));
    draft.faces[face] = new Set(left).size < 3 ? undefined : left;
  });
  for (const edge of cage.creases) draft.passCrease(edge, [merged[edge[0]], merged[edge[1]]]);
  return draft.finish({ vertices: [own[0]] });
}
