// The boundaries of the patches. The edge graph gives nodes (shared corners), links (the curves between nodes) and
// pieces (the parts of patch edges that lie on a link). `Spacing` samples each link once, `BoundaryPoints` holds
// those samples, and every patch on the link finds its own parameters for them.
import { patchArea } from '../../analysis/area.ts';
import { hullBounds } from '../../analysis/bounds.ts';
import { diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { pointPlaces } from '../../bezier/reorient.ts';
import { passagesNear, pointOnCurve } from '../../bezier/curve-passages.ts';
import { edgeGraph, type GraphEdge, type Link, type Piece } from '../../adjacency/edge-graph.ts';
import type { MeshSource } from '../mesh.ts';
import { sideOf, surfaceOf, type Surface } from '../surface/surface.ts';
import { linearParameter } from './spacing.ts';

/** A gap below this share of the mesh's tolerance is not worth a search for the nearest point. */
const NEGLIGIBLE_GAP = 1 / 256;

/** Where gaps are measured along a piece. */
const GAP_SHARES = [0.2, 0.5, 0.8];

/** Plain data, from which another thread can build the same adjacency. */
export interface AdjacencyInput {
  readonly sources: readonly MeshSource[];
  readonly seamTolerance: number;
  readonly meshTolerance: number;
}

/** Which patches share which curves, and how wide the gaps between them are. */
export class PatchAdjacency {
  readonly input: AdjacencyInput;
  readonly nodes: readonly Vec3[];
  readonly surfaces: readonly Surface[];
  /** The patches that have an area. The others are lines or points, and get no triangles. */
  readonly meshed: readonly number[];
  /** The links of those patches. */
  readonly links: readonly Link[];
  /** The widest gap that was found between edges that count as one. */
  readonly gap: number;
  readonly searchRadius: number;
  /** The diagonal of the box around the control points. */
  readonly size: number;
  private readonly empty: Uint8Array;
  private readonly nonlinear = new Set<Piece>();
  private readonly linksBetween = new Map<number, number>();

  constructor(input: AdjacencyInput) {
    const { sources, seamTolerance, meshTolerance } = input;
    this.input = input;
    const graph = edgeGraph(
      sources.map(({ net }) => net),
      seamTolerance,
    );
    const edges = sources.map((): GraphEdge[] => []);
    for (const edge of graph.edges) edges[edge.patch].push(edge);
    this.nodes = graph.nodes;
    this.size = diagonalOf(unionOf(sources.map(({ net }) => hullBounds(net))) as Bounds);
    this.searchRadius = 2 * graph.tolerance;
    this.surfaces = sources.map((source, patch) => surfaceOf(source, edges[patch]));
    this.empty = Uint8Array.from(this.surfaces, (surface) => Number(isEmpty(surface, graph.tolerance)));
    this.meshed = [...sources.keys()].filter((patch) => !this.empty[patch]);
    this.links = graph.links.filter((link) => this.piecesOn(link).length > 0);
    let gap = 0;
    for (const link of this.links) {
      const key = this.pairKey(link.start, link.end);
      this.linksBetween.set(key, (this.linksBetween.get(key) ?? 0) + 1);
      for (const piece of this.piecesOn(link))
        gap = Math.max(gap, this.measureGap(piece, NEGLIGIBLE_GAP * meshTolerance));
    }
    this.gap = gap;
  }

  /** The link's pieces, without those of patches that have no area. */
  piecesOn(link: Link): Piece[] {
    return link.pieces.filter(({ owner }) => !this.empty[owner.patch]);
  }

  /** Whether a linear map of the parameter finds the link's points on this piece closely enough. */
  mapsLinearly(piece: Piece): boolean {
    return !this.nonlinear.has(piece);
  }

  /** Two links between the same nodes must not become the same segment, nor a patch with two poles a line. */
  fewestSegments(link: Link): number {
    if (link.start === link.end) return 3;
    const bordersLens = link.pieces.some(({ owner }) => {
      const { chart } = this.surfaces[owner.patch];
      return chart.apexAtStart && chart.apexAtEnd;
    });
    return bordersLens || this.linksBetween.get(this.pairKey(link.start, link.end)) !== 1 ? 2 : 1;
  }

  private pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.nodes.length + Math.max(a, b);
  }

  private measureGap(piece: Piece, negligible: number): number {
    const { link, owner, reversed } = piece;
    const first = link.pieces[0];
    let gap = Math.max(
      distance(this.nodes[reversed ? link.end : link.start], pointOnCurve(owner.curve, piece.from)),
      distance(this.nodes[reversed ? link.start : link.end], pointOnCurve(owner.curve, piece.to)),
    );
    if (piece === first) return gap;
    if (!piece.sameParameters) this.nonlinear.add(piece);
    for (const share of GAP_SHARES) {
      const t = first.from + share * (first.to - first.from);
      const point = pointOnCurve(first.owner.curve, t);
      let apart = distance(point, pointOnCurve(owner.curve, linearParameter(piece, t)));
      if (apart > negligible) {
        this.nonlinear.add(piece);
        const passages = passagesNear(owner.curve, point, this.searchRadius);
        apart = Math.min(apart, this.searchRadius, ...passages.map((passage) => passage.distance));
      }
      gap = Math.max(gap, apart);
    }
    return gap;
  }
}

/** Whether a patch's boundary runs along the link from its start to its end, going counter-clockwise. */
export function runsAlong(piece: Piece): boolean {
  const side = sideOf(piece.owner);
  return (side === 'v0' || side === 'u1') !== piece.reversed;
}

/** A patch is a line or a point if its boundary retraces itself and, unlike a one-patch sphere, it has no area. */
function isEmpty(surface: Surface, tolerance: number): boolean {
  const pieces = surface.edges.flatMap((edge) => edge?.pieces ?? []);
  const balance = new Map<Link, number>();
  for (const piece of pieces)
    balance.set(piece.link, (balance.get(piece.link) ?? 0) + (runsAlong(piece) ? 1 : -1));
  for (const count of balance.values()) if (count !== 0) return false;
  return (
    hasNoWidth(surface, tolerance) || patchArea(surface.net) <= 2 * tolerance * (surface.size + tolerance)
  );
}

/** All its rows, or all its columns, are one curve. Integrating such a patch would chase rounding noise. */
function hasNoWidth({ net }: Surface, tolerance: number): boolean {
  if (net.kind !== 'tensor' || net.weights) return false;
  const width = net.degree[1] + 1;
  const repeats = (firstOf: (index: number) => number): boolean =>
    pointPlaces(net).every(
      (_, index) =>
        distance(pointAt(net.points, index), pointAt(net.points, firstOf(index))) <= tolerance / 2,
    );
  return repeats((index) => index % width) || repeats((index) => index - (index % width));
}
