// Bodies as the document stores them. The patches of a face's surface are ordinary patches of the document, so they
// are named, coloured, hidden, picked and shaded like any others; the body says which part of them is there.
// Whatever measures, draws or writes patches must ask `faceAt`, or take `loosePatches` and `bodiesOf`.
import type { CurveNet, TensorNet } from '../bezier/net.ts';
import { mapCoordinates, mapPoint, type Affine } from '../math/affine.ts';
import { cachedByIdentity } from '../support/cache.ts';
import {
  connectedFaces,
  type Body,
  type BodyEdge,
  type FaceSurface,
  type Path,
  type Trim,
  type TrimmedFace,
} from '../topology/body.ts';
import { trimmedNetsOf, type TrimmedNet } from '../topology/regions.ts';
import { shapeOf, type ModelDocument } from './document.ts';
import {
  controlNetOf,
  geometryOf,
  netOf,
  type CurveGeometry,
  type Id,
  type Patch,
  type Shape,
} from './shapes.ts';

export interface StoredPath {
  readonly breaks: readonly number[];
  readonly pieces: readonly Pick<CurveGeometry, 'points' | 'weights'>[];
}

export type StoredEdge = Omit<BodyEdge, 'path'> & { readonly path: StoredPath };
export type StoredTrim = Omit<Trim, 'path'> & { readonly path: StoredPath };

export interface StoredFace extends Pick<FaceSurface, 'u' | 'v'> {
  /** The patches of its surface, v fastest. */
  readonly patches: readonly Id[];
  /** Where it came from, if an operation on solids made it. So a free body still knows the edges of its cut. */
  readonly label?: string;
  readonly loops: readonly (readonly StoredTrim[])[];
}

export interface StoredBody extends Pick<Body, 'vertices' | 'shells'> {
  readonly id: Id;
  readonly name: string;
  readonly edges: readonly StoredEdge[];
  readonly faces: readonly StoredFace[];
}

export interface Bodies {
  readonly bodies: readonly StoredBody[];
}

/** Where a patch stands in a body. */
export interface FacePlace {
  readonly body: StoredBody;
  readonly face: number;
  /** Its row and column in the face's surface. */
  readonly cell: readonly [i: number, j: number];
}

const placesIn = cachedByIdentity((bodies: readonly StoredBody[]) => {
  const places = new Map<Id, FacePlace>();
  for (const body of bodies) {
    body.faces.forEach(({ patches, v }, face) =>
      patches.forEach((id, at) =>
        places.set(id, { body, face, cell: [Math.floor(at / (v.length - 1)), at % (v.length - 1)] }),
      ),
    );
  }
  return places;
});

/** Undefined for a patch that is not part of a face, and so is there whole. */
export function faceAt({ bodies }: Bodies, patch: Id): FacePlace | undefined {
  return bodies.length === 0 ? undefined : placesIn(bodies).get(patch);
}

/** The patches that are there whole. */
export function loosePatches(document: ModelDocument): readonly Patch[] {
  return document.bodies.length === 0
    ? document.patches
    : document.patches.filter(({ id }) => !faceAt(document, id));
}

export function patchIdsOf({ faces }: StoredBody): Id[] {
  return faces.flatMap(({ patches }) => patches);
}

/** Rounding can leave a piece with no stretch of the parameter. No point lies on it, and a document may not hold one. */
export function storedPath({ breaks, nets }: Path): StoredPath {
  const kept = nets.filter((_, at) => breaks[at + 1] !== breaks[at]);
  return {
    breaks: kept.length < nets.length ? [...new Set(breaks)] : breaks,
    pieces: kept.map(geometryOf).map(({ points, weights }) => ({ points, ...(weights && { weights }) })),
  };
}

export const pathOf = cachedByIdentity(({ breaks, pieces }: StoredPath): Path => ({
  breaks,
  nets: pieces.map(
    (piece) => controlNetOf({ kind: 'curve', degree: piece.points.length / 3 - 1, ...piece }) as CurveNet,
  ),
}));

const workingFaces = new WeakMap<
  StoredFace,
  { readonly points: readonly unknown[]; readonly face: TrimmedFace }
>();

/** A face in working form. It is the same object for as long as its geometry is. */
export function faceOf(document: ModelDocument, stored: StoredFace): TrimmedFace {
  const patches = stored.patches.map((id) => shapeOf(document, id));
  const known = workingFaces.get(stored);
  if (known && patches.every(({ points }, at) => points === known.points[at])) return known.face;
  const { u, v, loops } = stored;
  const nets = u
    .slice(1)
    .map((_, i) =>
      patches.slice(i * (v.length - 1), (i + 1) * (v.length - 1)).map((patch) => netOf(patch) as TensorNet),
    );
  const face = {
    surface: { u, v, nets },
    loops: loops.map((loop) => loop.map((trim) => ({ ...trim, path: pathOf(trim.path) }))),
  };
  workingFaces.set(stored, { points: patches.map(({ points }) => points), face });
  return face;
}

const workingBodies = new WeakMap<StoredBody, Body>();

/** A body in working form. It is the same object for as long as its geometry is. */
export function bodyOf(document: ModelDocument, stored: StoredBody): Body {
  const faces = stored.faces.map((face) => faceOf(document, face));
  const known = workingBodies.get(stored);
  if (known && faces.every((face, at) => face === known.faces[at])) return known;
  const body = {
    vertices: stored.vertices,
    shells: stored.shells,
    faces,
    edges: stored.edges.map((edge) => ({ ...edge, path: pathOf(edge.path) })),
  };
  workingBodies.set(stored, body);
  return body;
}

export function bodiesOf(document: ModelDocument): Body[] {
  return document.bodies.map((stored) => bodyOf(document, stored));
}

/** What is there of each shape: all of it, or its region of a face. */
export function presentNets(document: ModelDocument, shapes: readonly Patch[]): TrimmedNet[];
export function presentNets(document: ModelDocument, shapes: readonly Shape[]): (TrimmedNet | CurveNet)[];
export function presentNets(document: ModelDocument, shapes: readonly Shape[]): (TrimmedNet | CurveNet)[] {
  const netsOf = cachedByIdentity((face: StoredFace) => trimmedNetsOf(faceOf(document, face)));
  return shapes.map((shape) => {
    const place = faceAt(document, shape.id);
    return place ? netsOf(place.body.faces[place.face])[place.cell[0]][place.cell[1]] : netOf(shape);
  });
}

/** The patches of the face that a patch is part of. Undefined for a loose one. */
export function facePatches(document: Bodies, patch: Id): readonly Id[] | undefined {
  const place = faceAt(document, patch);
  return place?.body.faces[place.face].patches;
}

/** These shapes, and the other patches of their faces, since a face is edited as a whole. */
export function wholeFaces(document: ModelDocument, shapes: readonly Shape[]): readonly Shape[] {
  if (document.bodies.length === 0) return shapes;
  const lists = new Set(shapes.map(({ id }) => facePatches(document, id) ?? [id]));
  return [...lists].flat().map((id) => shapeOf(document, id));
}

/** The same body over other patches. */
export function withPatchIds(body: StoredBody, idOf: (id: Id) => Id): StoredBody {
  return {
    ...body,
    id: idOf(body.id),
    faces: body.faces.map((face) => ({ ...face, patches: face.patches.map(idOf) })),
  };
}

/** The edges and vertices of a body after a map. Its patches are the caller's to map. */
export function mappedBody(body: StoredBody, matrix: Affine): StoredBody {
  const stretch = Math.max(
    ...[0, 1, 2].map((axis) => Math.hypot(matrix[0][axis], matrix[1][axis], matrix[2][axis])),
  );
  return {
    ...body,
    vertices: body.vertices.map((vertex) => mapPoint(matrix, vertex)),
    edges: body.edges.map((edge) => ({
      ...edge,
      tolerance: edge.tolerance * stretch,
      path: {
        ...edge.path,
        pieces: edge.path.pieces.map((piece) => ({ ...piece, points: mapCoordinates(matrix, piece.points) })),
      },
    })),
  };
}

/** The same body facing the other way, once u is reversed on each of its patches. */
export function turnedBody(body: StoredBody): StoredBody {
  const turnedTrim = (trim: StoredTrim): StoredTrim => ({
    ...trim,
    reversed: !trim.reversed,
    path: {
      ...trim.path,
      pieces: trim.path.pieces.map((piece) => ({
        ...piece,
        points: piece.points.map((value, at) => (at % 3 === 0 ? 0 - value : value)),
      })),
    },
  });
  const faces = body.faces.map(({ u, v, patches, loops }) => ({
    u: u.map((value) => 0 - value).reverse(),
    v,
    patches: u
      .slice(1)
      .flatMap((_, i) =>
        patches.slice(patches.length - (i + 1) * (v.length - 1), patches.length - i * (v.length - 1)),
      ),
    loops: loops.map((loop) => loop.map(turnedTrim).reverse()),
  }));
  return { ...body, faces };
}

/** The bodies that these patches make: each one whole, or the part of it whose faces are among them. */
export function bodiesAmong(document: Bodies, shapes: readonly { readonly id: Id }[]): StoredBody[] {
  const touched = new Set(
    document.bodies.length > 0 ? shapes.flatMap(({ id }) => faceAt(document, id)?.body ?? []) : [],
  );
  const ids = new Set(touched.size > 0 ? shapes.map(({ id }) => id) : []);
  return [...touched].flatMap(
    (body) => partOfBody(body, ({ patches }) => patches.every((id) => ids.has(id))) ?? [],
  );
}

/** The part of a body that has these faces, with only the edges and vertices that they use. */
export function partOfBody(body: StoredBody, keeps: (face: StoredFace) => boolean): StoredBody | undefined {
  const kept = body.faces.filter(keeps);
  if (kept.length === body.faces.length) return body;
  if (kept.length === 0) return undefined;
  const [edgePlaces, vertexPlaces] = [new Map<number, number>(), new Map<number, number>()];
  const placeIn = (places: Map<number, number>, old: number): number =>
    places.get(old) ?? places.set(old, places.size).size - 1;
  const faces = kept.map((face) => ({
    ...face,
    loops: face.loops.map((loop) =>
      loop.map((trim) =>
        trim.edge === undefined ? trim : { ...trim, edge: placeIn(edgePlaces, trim.edge) },
      ),
    ),
  }));
  const edges = [...edgePlaces.keys()]
    .map((old) => body.edges[old])
    .map((edge) => ({
      ...edge,
      start: placeIn(vertexPlaces, edge.start),
      end: placeIn(vertexPlaces, edge.end),
    }));
  return {
    ...body,
    faces,
    edges,
    vertices: [...vertexPlaces.keys()].map((old) => body.vertices[old]),
    shells: connectedFaces({ edges, faces }),
  };
}

/** What is left when some patches are deleted: a face that loses one is gone. */
export function bodiesWithout({ bodies }: Bodies, deleted: ReadonlySet<Id>): readonly StoredBody[] {
  const left = bodies.flatMap(
    (body) => partOfBody(body, ({ patches }) => !patches.some((id) => deleted.has(id))) ?? [],
  );
  return left.length === bodies.length && left.every((body, at) => body === bodies[at]) ? bodies : left;
}
