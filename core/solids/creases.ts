// Where the faces of a body meet at an angle. To the user an edge is a whole chain of those, and a face is all that
// lies smoothly between them.
import { patchNormal } from '../bezier/normal.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { angleBetween, dot, normalize, scale, type Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { nearestOnPath, parameterAt } from '../topology/assemble/paths.ts';
import { edgeUsesOf, type Body, type EdgeUse, type FaceSurface } from '../topology/body.ts';
import { trimJet, type Boundary } from '../topology/boundary.ts';
import { pathPoint, pieceAt } from '../topology/evaluate.ts';
import { recogniseFace } from '../topology/recognise/faces.ts';

/** In radians. The engine's own fillets meet their neighbours well within this. */
export const CREASE_ANGLE = 0.02;
const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** Edges that run on from each other without a corner. */
export interface Crease {
  readonly edges: readonly number[];
  /** Whether the material's angle is less than a half turn there. Undefined where that changes along it. */
  readonly isConvex: boolean | undefined;
}

export function normalAt(surface: FaceSurface, [u, v]: Vec3): Vec3 {
  const [[i, s], [j, t]] = [pieceAt(surface.u, u), pieceAt(surface.v, v)];
  return patchNormal(surface.nets[i][j], s, t);
}

export function boundaryOf({ faces }: Body, { face, loop, trim }: EdgeUse): Boundary {
  return { surface: faces[face].surface, trim: faces[face].loops[loop][trim] };
}

/** How far the surface turns across each edge, at some places along it. Convex is positive. */
const turnsOf = cachedByIdentity((body: Body): number[][] =>
  edgeUsesOf(body).map((uses, edge) => {
    if (uses.length !== 2) return [];
    const sides = uses.map((use) => boundaryOf(body, use));
    return SHARES.map((share) => {
      const t = parameterAt(body.edges[edge].path, share);
      const [first, second] = sides.map(({ surface, trim }) => normalAt(surface, pathPoint(trim.path, t)));
      return Math.sign(dot(trimJet(sides[0], t).outward, second)) * angleBetween(first, second);
    });
  }),
);

const isTurn = (turn: number): boolean => Math.abs(turn) > CREASE_ANGLE;

function isSmooth(body: Body, edge: number): boolean {
  return edgeUsesOf(body)[edge].length === 2 && !turnsOf(body)[edge].some(isTurn);
}

export function edgesOfFace({ faces }: Body, face: number): number[] {
  return faces[face].loops.flat().flatMap(({ edge }) => edge ?? []);
}

export const creasesOf = cachedByIdentity((body: Body): Crease[] => {
  const turns = turnsOf(body).map((each) => each.filter(isTurn));
  const sharp = [...turns.keys()].filter((edge) => turns[edge].length > 0);
  const sets = new DisjointSets(turns.length);
  const leaving = body.vertices.map((): { edge: number; direction: Vec3 }[] => []);
  for (const edge of sharp) {
    const { path, start, end } = body.edges[edge];
    [start, end].forEach((vertex, isEnd) => {
      const { along } = trimJet(boundaryOf(body, edgeUsesOf(body)[edge][0]), parameterAt(path, isEnd));
      const direction = scale(normalize(along), isEnd ? -1 : 1);
      for (const other of leaving[vertex])
        if (dot(direction, other.direction) < -Math.cos(CREASE_ANGLE)) sets.join(edge, other.edge);
      leaving[vertex].push({ edge, direction });
    });
  }
  return sharp
    .filter((edge) => sets.find(edge) === edge)
    .map((first) => {
      const edges = sharp.filter((edge) => sets.find(edge) === first);
      const senses = new Set(edges.flatMap((edge) => turns[edge].map((turn) => turn > 0)));
      return { edges, isConvex: senses.size === 1 ? senses.has(true) : undefined };
    });
});

/** For each face, the first of those that it is smoothly joined to. */
export const smoothRegionsOf = cachedByIdentity((body: Body): number[] => {
  const sets = new DisjointSets(body.faces.length);
  edgeUsesOf(body).forEach((uses, edge) => {
    if (isSmooth(body, edge)) sets.join(uses[0].face, uses[1].face);
  });
  return body.faces.map((_, face) => sets.find(face));
});

/** The edges of a face across which the surface goes on smoothly, its seams too. */
export function smoothEdgesOf(body: Body, face: number): number[] {
  return edgesOfFace(body, face).filter((edge) => isSmooth(body, edge));
}

/** Whether it is a flat that runs smoothly into other faces all round, as the top of a rounded box does. */
export function isRoundedFlat(body: Body, face: number): boolean {
  const edges = edgesOfFace(body, face);
  return edges.every((edge) => isSmooth(body, edge)) && recogniseFace(body.faces[face])?.kind === 'plane';
}

export function distanceToEdge({ edges }: Body, edge: number, point: Vec3): number {
  return nearestOnPath(edges[edge].path, point, Infinity)?.distance ?? Infinity;
}

export function distanceToEdges(body: Body, edges: readonly number[], point: Vec3): number {
  return edges.reduce(
    (least, edge) => Math.min(least, nearestOnPath(body.edges[edge].path, point, least)?.distance ?? least),
    Infinity,
  );
}
