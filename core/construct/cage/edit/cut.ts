import { dot, lerp, subtract, type Vec3 } from '../../../math/vec3.ts';
import { edgeKey, sidesOf, type Cage, type Edge, type Face } from '../cage.ts';
import { edgeRing, pathsOf } from '../parts.ts';
import { meanOf, Subdivision } from '../subdivide.ts';
import { facesWithImages, imageEdges, withVerticesAt } from '../symmetry.ts';
import { NONE, topologyOf, type Topology } from '../topology.ts';
import { CageDraft, type CageEdit } from './draft.ts';

/** Cuts this close on an edge, as a share of it, are one: a loop in the middle is its own mirror image. */
const SAME_CUT = 1e-6;

/** New vertices on the edges of a draft. */
class EdgeCuts {
  private readonly draft: CageDraft;
  /** Counted from the lower-numbered vertex. */
  private readonly cuts: Map<number, { at: number; vertex: number }[]> = new Map();

  constructor(draft: CageDraft) {
    this.draft = draft;
  }

  /** Gives the vertex at this share of the way from `a` to `b`. */
  cut([a, b]: Edge, share: number): number {
    const [at, list] = [a < b ? share : 1 - share, this.cuts.get(edgeKey(a, b)) ?? []];
    const known = list.find((cut) => Math.abs(cut.at - at) < SAME_CUT);
    if (known) return known.vertex;
    const vertex = this.draft.addVertex(lerp(this.draft.vertices[a], this.draft.vertices[b], share));
    this.cuts.set(
      edgeKey(a, b),
      [...list, { at, vertex }].sort((p, q) => p.at - q.at),
    );
    return vertex;
  }

  /** The vertices from `a` to `b`, each with its share of the way. */
  along([a, b]: Edge): { at: number; vertex: number }[] {
    const list = this.cuts.get(edgeKey(a, b)) ?? [];
    const inner = a < b ? list : list.map(({ at, vertex }) => ({ at: 1 - at, vertex })).reverse();
    return [{ at: 0, vertex: a }, ...inner, { at: 1, vertex: b }];
  }

  rowOf(edge: Edge): number[] {
    return this.along(edge).map(({ vertex }) => vertex);
  }

  /** Replaces each face that has a cut side by what `piecesOf` gives, or else only adds the new corners to it. */
  apply(piecesOf: (corners: Face, face: number) => Face[] | undefined): number[] {
    const { draft } = this;
    for (const edge of draft.start.creases) draft.passCrease(edge, this.rowOf(edge));
    return draft.start.faces.flatMap((corners, face) => {
      if (!sidesOf(corners).some((side) => this.cuts.has(edgeKey(...side)))) return [];
      const pieces = piecesOf(corners, face);
      if (pieces) return draft.replaceFace(face, pieces);
      draft.faces[face] = sidesOf(corners).flatMap((side) => this.rowOf(side).slice(0, -1));
      return [];
    });
  }
}

/** Cuts the ring of quads across `edge` at each of these shares of the way from its first vertex. */
export function insertLoops(cage: Cage, edge: Edge, shares: readonly number[]): CageEdit {
  const draft = new CageDraft(cage);
  const cuts = new EdgeCuts(draft);
  const [own] = [edge, ...imageEdges(cage, [edge])].map(
    (start) => new Set(edgeRing(cage, start).edges.flatMap((each) => shares.map((at) => cuts.cut(each, at)))),
  );
  const edges: Edge[] = [];
  cuts.apply((corners) => {
    if (corners.length !== 4) return undefined;
    const [a, b, c, d] = corners;
    const [near, far, left, right] = [
      cuts.along([a, b]),
      cuts.rowOf([d, c]),
      cuts.along([a, d]),
      cuts.rowOf([b, c]),
    ];
    const grid = near.map(({ vertex: start }, i) =>
      left.map(({ at, vertex }, j) => {
        if (i === 0 || i === near.length - 1) return i === 0 ? vertex : right[j];
        if (j === 0 || j === left.length - 1) return j === 0 ? start : far[i];
        return draft.addVertex(lerp(draft.vertices[start], draft.vertices[far[i]], at));
      }),
    );
    const rows = [...grid, ...left.map((_, j) => grid.map((row) => row[j]))];
    for (const row of rows) if (own.has(row[0])) edges.push(...sidesOf(row).slice(0, -1));
    return grid
      .slice(1)
      .flatMap((row, i) => row.slice(1).map((corner, j) => [grid[i][j], row[j], corner, grid[i][j + 1]]));
  });
  return draft.finish(edges.length > 0 ? { edges } : { vertices: [...own] });
}

/** Cuts each of these faces into a quad at each corner. Their neighbours gain a corner. */
export function subdivideFaces(cage: Cage, faces: readonly number[]): CageEdit {
  const draft = new CageDraft(cage);
  const cuts = new EdgeCuts(draft);
  const region = facesWithImages(cage, faces);
  for (const face of region) for (const side of sidesOf(cage.faces[face])) cuts.cut(side, 1 / 2);
  const pieces = cuts.apply((corners, face) => {
    if (!region.has(face)) return undefined;
    const center = draft.addVertex(meanOf(corners.map((vertex) => cage.vertices[vertex])));
    const middles = sidesOf(corners).map((side) => cuts.rowOf(side)[1]);
    return corners.map((vertex, at) => [vertex, middles[at], center, middles.at(at - 1) as number]);
  });
  return draft.finish({ faces: pieces });
}

/** A step of Catmull–Clark subdivision, which keeps the surface wherever the cage is regular. */
export function subdivideCage(cage: Cage): CageEdit {
  const draft = new CageDraft(cage);
  const finer = new Subdivision(draft.topology, cage.vertices.length, cage.creases);
  for (let vertex = 0; vertex < finer.vertexCount; vertex++)
    draft.vertices[vertex] = finer.pointAt(vertex, cage.vertices);
  draft.topology.first.forEach((first, face) =>
    draft.replaceFace(face, finer.faces.slice(first, first + cage.faces[face].length)),
  );
  draft.creases.push(...finer.creases);
  return draft.finish();
}

/** The vertices toward which one on a path slides: those on its left, between the path's own. */
function railsOf(
  topology: Topology,
  behind: number | undefined,
  at: number,
  ahead: number | undefined,
): number[] {
  const { from, next, previous } = topology;
  if (ahead === undefined) {
    const arriving = topology.halfEdge(behind as number, at);
    return arriving === NONE ? [] : [topology.to(next[arriving])];
  }
  const rails: number[] = [];
  for (let half = topology.halfEdge(at, ahead); half !== NONE; half = topology.turned(half)) {
    if (from[previous[half]] === behind) break;
    rails.push(from[previous[half]]);
    if (behind === undefined) break;
  }
  return rails;
}

/** For each vertex of some edges, where it would end up on one side of them and on the other. */
export function slideTargets(cage: Cage, edges: readonly Edge[]): Map<number, readonly [Vec3, Vec3]> {
  const topology = topologyOf(cage.faces);
  const targets = new Map<number, readonly [Vec3, Vec3]>();
  let leading: Vec3 | undefined;
  for (const path of pathsOf(edges)) {
    const closed = path[0] === path.at(-1);
    const sides = path.map((vertex, at) => {
      const behind = path[at - 1] ?? (closed ? path.at(-2) : undefined);
      const ahead = path[at + 1] ?? (closed ? path[1] : undefined);
      return [railsOf(topology, behind, vertex, ahead), railsOf(topology, ahead, vertex, behind)].map(
        (rails) => meanOf((rails.length > 0 ? rails : [vertex]).map((rail) => cage.vertices[rail])),
      );
    });
    // Several rows slide the same way.
    const way = meanOf(sides.map(([left, right]) => subtract(left, right)));
    const turned = dot(way, (leading ??= way)) < 0;
    sides.forEach(([left, right], at) => targets.set(path[at], turned ? [right, left] : [left, right]));
  }
  return targets;
}

/** Moves edges along those that cross them: at 1 onto the next row on their left, at −1 onto that on their right. */
export function slideEdges(cage: Cage, edges: readonly Edge[], share: number): CageEdit {
  const places = [...slideTargets(cage, edges)].map(([vertex, sides]): [number, Vec3] => [
    vertex,
    lerp(cage.vertices[vertex], sides[share < 0 ? 1 : 0], Math.abs(share)),
  ]);
  return { cage: withVerticesAt(cage, new Map(places)), parts: { edges } };
}
