import type { EdgeName } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { productOf } from '../../bezier/polynomial.ts';
import type { SparseRow } from '../../math/sparse/row.ts';
import { AXES, ORIGIN, pointAt, type Vec3 } from '../../math/vec3.ts';
import { SIDE_NAMES } from './approximate.ts';
import type { Cage } from './cage.ts';
import { QuadLayer, type Points } from './quad-layer.ts';
import { derivativeOf, NO_SKEW, skewAlong } from './seam-strips.ts';
import { sharpNeighbours, Subdivision } from './subdivide.ts';
import { NONE, Topology, topologyOf } from './topology.ts';

/** Where a patch lies on its cage. */
export interface CagePiece {
  /** Survives edits elsewhere on the cage. */
  readonly key: string;
  readonly face: number;
  /** For a face that is cut into a patch at each corner: the half-edge that starts at this one's. */
  readonly corner?: number;
}

export interface SeamSide {
  readonly piece: number;
  readonly edge: EdgeName;
  readonly span?: readonly [number, number];
}

/** A join that holds by construction, in the terms of the document's. */
export interface SurfaceSeam {
  readonly a: SeamSide;
  readonly b: SeamSide;
  readonly reversed: boolean;
  readonly continuity: 'C0' | 'C2' | 'G2';
  readonly ratio?: number;
  readonly transition?: readonly { scale: number[]; across: number[]; along: number[] }[];
}

/**
 * Which patches a cage has and how they meet; all that a drag leaves alone. A quad is one patch. Other
 * polygons are subdivided once, and so are the faces around them until only regular vertices border the rest.
 */
export class SurfacePlan {
  readonly pieces: readonly CagePiece[];
  readonly seams: readonly SurfaceSeam[];
  /** The vertices at which the surface has a faint crease that the cage does not ask for. */
  readonly pinched: readonly number[];
  private readonly coarse: QuadLayer;
  private readonly fine: { readonly subdivision: Subdivision; readonly layer: QuadLayer } | undefined;
  private readonly vertexCount: number;
  private readonly weights: Map<number, readonly SparseRow[]> = new Map();
  private readonly isCut: Uint8Array;
  private readonly firstPiece: readonly number[];

  constructor({ vertices, faces, faceIds, creases }: Cage) {
    const topology = topologyOf(faces);
    this.vertexCount = vertices.length;
    this.coarse = new QuadLayer(topology, creases, (vertex) => vertices[vertex]);
    this.isCut = facesToCut(this.coarse);
    if (this.isCut.includes(1)) {
      const subdivision = new Subdivision(topology, vertices.length, creases);
      const layout: Points = (vertex) => subdivision.pointAt(vertex, vertices, false);
      this.fine = {
        subdivision,
        layer: new QuadLayer(new Topology(subdivision.faces), subdivision.creases, layout),
      };
    }
    const pieces: CagePiece[] = [];
    this.firstPiece = faces.map((corners, face) => {
      const [start, id] = [pieces.length, faceIds[face]];
      if (!this.isCut[face]) pieces.push({ key: `${id}`, face });
      else
        corners.forEach((_, k) => pieces.push({ key: `${id}.${k}`, face, corner: topology.first[face] + k }));
      return start;
    });
    this.pieces = pieces;
    const pinched = new Set<number>();
    this.seams = this.findSeams(pinched);
    this.pinched = [...pinched];
  }

  /** Whether the plan still serves when the vertices have moved to these places. */
  suits(vertices: readonly Vec3[]): boolean {
    const { coarse, fine } = this;
    return (
      coarse.suits((vertex) => vertices[vertex]) &&
      (!fine || fine.layer.suits((vertex) => fine.subdivision.pointAt(vertex, vertices, false)))
    );
  }

  /** Gives the patch of any piece. It is linear in the vertices. */
  patcher(vertices: readonly Vec3[]): (piece: number) => TensorNet {
    const { coarse, fine, pieces } = this;
    const subdivided: Map<number, Vec3> = new Map();
    const ofFace = coarse.patcher((vertex) => vertices[vertex]);
    const ofCorner = fine?.layer.patcher((vertex) => {
      if (!subdivided.has(vertex)) subdivided.set(vertex, fine.subdivision.pointAt(vertex, vertices));
      return subdivided.get(vertex) as Vec3;
    });
    return (piece) => {
      const { face, corner } = pieces[piece];
      return ofCorner && corner !== undefined ? ofCorner(corner) : ofFace(face);
    };
  }

  /** The faces that share a vertex with any of these. */
  facesAround(vertices: Iterable<number>): Set<number> {
    const { topology } = this.coarse;
    const faces = new Set<number>();
    for (const vertex of vertices)
      for (const half of topology.fanOf(vertex)) faces.add(topology.faceOf[half]);
    return faces;
  }

  private cornersOf(faces: Iterable<number>): Set<number> {
    return new Set([...faces].flatMap((face) => this.coarse.topology.faces[face]));
  }

  /** The vertices on which a piece depends: those of the faces that touch its own. */
  private supportOf(piece: number): number[] {
    return [...this.cornersOf(this.facesAround(this.cornersOf([this.pieces[piece].face])))];
  }

  /** Each control point of a piece as a sum of vertices. */
  weightsOf(piece: number): readonly SparseRow[] {
    const known = this.weights.get(piece);
    if (known) return known;
    const columns = this.supportOf(piece);
    const rows: number[][] = [];
    // The three coordinates give the patch's answer to three vertices at a time.
    for (let first = 0; first < columns.length; first += 3) {
      const impulses = Array<Vec3>(this.vertexCount).fill(ORIGIN);
      columns.slice(first, first + 3).forEach((vertex, axis) => (impulses[vertex] = AXES[axis]));
      const { points } = this.patcher(impulses)(piece);
      for (let at = 0; 3 * at < points.length; at++) (rows[at] ??= []).push(...pointAt(points, at));
    }
    const weights = rows.map((row) => ({ columns, values: row.slice(0, columns.length) }));
    this.weights.set(piece, weights);
    return weights;
  }

  /** The pieces that depend on any of these faces. */
  reachOf(faces: Iterable<number>): number[] {
    return [...this.facesAround(this.cornersOf(faces))].flatMap((face) => this.piecesOf(face));
  }

  private piecesOf(face: number): number[] {
    const length = this.isCut[face] ? this.coarse.topology.faces[face].length : 1;
    return Array.from({ length }, (_, k) => this.firstPiece[face] + k);
  }

  private findSeams(pinched: Set<number>): SurfaceSeam[] {
    const { coarse, fine, isCut, firstPiece } = this;
    const { faceOf, first, twin, next } = coarse.topology;
    const pieceAt = (corner: number): number => firstPiece[faceOf[corner]] + corner - first[faceOf[corner]];
    const seams: SurfaceSeam[] = [];
    const addSeam = (layer: QuadLayer, half: number, pieceOf: (face: number) => number): void => {
      const { topology } = layer;
      const sides = [half, topology.twin[half]];
      const [a, b] = sides.map((each) => each - topology.first[topology.faceOf[each]]);
      if (!layer.sharp[half] && !layer.isSmooth(half))
        for (const each of sides) if (!layer.continues(each)) pinched.add(topology.from[each]);
      seams.push({
        a: { piece: pieceOf(topology.faceOf[sides[0]]), edge: SIDE_NAMES[a] },
        b: { piece: pieceOf(topology.faceOf[sides[1]]), edge: SIDE_NAMES[b] },
        reversed: a < 2 === b < 2,
        // The parameter of the last two sides of a patch runs against its face's winding.
        ...couplingAt(layer, a < 2 ? sides : [sides[1], sides[0]]),
      });
    };
    this.pieces.forEach(({ face, corner }, piece) => {
      for (let side = 0; side < 4; side++) {
        if (fine && corner !== undefined) {
          const other = fine.layer.topology.twin[4 * corner + side];
          if (other > 4 * corner + side && isCut[faceOf[other >> 2]])
            addSeam(fine.layer, 4 * corner + side, pieceAt);
          continue;
        }
        const other = twin[first[face] + side];
        if (other === NONE) continue;
        if (isCut[faceOf[other]]) {
          const sharp = coarse.sharp[other] === 1;
          seams.push(...halfSeams(piece, side, [pieceAt(next[other]), pieceAt(other)], sharp));
        } else if (other > first[face] + side)
          addSeam(coarse, first[face] + side, (each) => firstPiece[each]);
      }
    });
    return seams;
  }
}

function facesToCut(layer: QuadLayer): Uint8Array {
  const { topology, sharp } = layer;
  const { faces, faceOf, from } = topology;
  const isDart = (vertex: number): boolean => sharpNeighbours(topology, sharp, vertex).length === 1;
  const centers = new Set(faces.filter((face) => face.length !== 4).flat());
  // A crease of a single edge fades out at both ends, so it needs a vertex in its middle to be sharp at.
  sharp.forEach((isSharp, half) => isSharp && topology.edgeOf(half).every(isDart) && centers.add(from[half]));
  const isPlain = (vertex: number): boolean =>
    !isDart(vertex) &&
    topology
      .fanOf(vertex)
      .every((half) => layer.starOf(half).regular && (sharp[half] === 1 || layer.continues(half)));
  const isCut = new Uint8Array(faces.length);
  for (const center of centers) {
    for (const half of topology.fanOf(center)) {
      if (isCut[faceOf[half]]) continue;
      isCut[faceOf[half]] = 1;
      for (const vertex of faces[faceOf[half]])
        if (!centers.has(vertex) && !isPlain(vertex)) centers.add(vertex);
    }
  }
  return isCut;
}

type SeamCoupling = Pick<SurfaceSeam, 'continuity' | 'transition'>;

/** `ends` are the half-edges that leave the start and the end of the seam. */
function couplingAt(layer: QuadLayer, ends: readonly number[]): SeamCoupling {
  if (!layer.isSmooth(ends[0])) return { continuity: 'C0' };
  const [start, end] = ends.map((half) => layer.skewAt(half));
  if (start === NO_SKEW && end === NO_SKEW) return { continuity: 'C2' };
  const { b, e } = skewAlong(start, end);
  // The conditions of a `Skew`, solved for the second patch's derivatives.
  const slope = productOf(derivativeOf(b), [1, 1]);
  const along = productOf(
    b,
    e.map((value, i) => value + slope[i]),
  );
  const tidy = (values: readonly number[]): number[] => values.map((value) => value + 0);
  return {
    continuity: 'G2',
    transition: [
      { scale: [1], across: [1], along: tidy(b) },
      { scale: [1], across: tidy(e.map((value) => 2 * value)), along: tidy(along) },
    ],
  };
}

/** A whole face's side against the two pieces of a cut face, which are given in the order of its winding. */
function halfSeams(piece: number, side: number, beyond: readonly number[], sharp: boolean): SurfaceSeam[] {
  const forward = side < 2;
  return beyond.map((other, k) => ({
    a: { piece, edge: SIDE_NAMES[side], span: (k === 0) === forward ? [0, 0.5] : [0.5, 1] },
    // Both pieces have their parameters' origin at an end of the side.
    b: { piece: other, edge: k === 0 ? 'u0' : 'v0' },
    reversed: (k === 0) !== forward,
    ...(sharp ? { continuity: 'C0' } : { continuity: 'C2', ratio: 0.5 }),
  }));
}
