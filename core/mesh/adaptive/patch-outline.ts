import type { Link } from '../../adjacency/edge-graph.ts';
import type { BoundaryPoints, BoundaryVertex } from '../boundary/boundary-points.ts';
import type { DuplicateEdges } from '../boundary/duplicate-edges.ts';
import type { Spacing } from '../boundary/spacing.ts';
import { next } from '../half-edges.ts';
import { toChart } from '../surface/chart.ts';
import type { Surface } from '../surface/surface.ts';
import { POSITION, STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import type { Patterns } from './patterns.ts';
import type { Outline } from './refiner.ts';
import { NONE, type Triangulation } from './triangulation.ts';

/** What all the patches of a mesh have in common. */
interface Seams {
  readonly boundary: BoundaryPoints;
  readonly spacing: Spacing;
  readonly duplicates: DuplicateEdges;
  readonly shortest: number;
  readonly patterns: Patterns | undefined;
}

/** The sides of a whole patch. */
export class PatchOutline implements Outline {
  isFilled = false;
  /** How many vertices the boundary had at the start. */
  private rim = 0;
  private readonly seams: Seams;
  private readonly patch: number;
  private readonly surface: Surface;
  private readonly onChange: ((link: Link) => void) | undefined;
  private readonly places = new Map<number, BoundaryVertex>();

  /** `onChange` is called when a point is added to the boundary. Without it, the boundary is left as it is. */
  constructor(seams: Seams, patch: number, surface: Surface, onChange: ((link: Link) => void) | undefined) {
    this.seams = seams;
    this.patch = patch;
    this.surface = surface;
    this.onChange = onChange;
  }

  start(vertices: Vertices, mesh: Triangulation): void {
    const ring = this.seams.boundary.ring(this.surface);
    for (const each of ring) this.add(vertices, each);
    this.rim = ring.length;
    this.isFilled = this.seams.patterns?.lay(this.surface, vertices, mesh) ?? false;
    if (this.isFilled) return;
    const corners = [...ring.keys()].filter((at) => (ring[at].sides & (ring[at].sides - 1)) !== 0);
    if (corners.length === 2) {
      const [first, second] = corners;
      corners.splice(1, 1, (first + second) >> 1, second, (second + ring.length) >> 1);
    }
    mesh.start(corners);
    // By bisection: inserted in order along a side, each vertex would flip all the edges of the one before.
    const spans = corners.map((corner, at) => [corner, corners[at + 1] ?? ring.length]);
    for (const [from, to] of spans) {
      if (to - from < 2) continue;
      const middle = (from + to) >> 1;
      mesh.splitEdge(mesh.boundaryEdgeFrom(from), middle);
      spans.push([from, middle], [middle, to]);
    }
  }

  onSound(vertices: Vertices, mesh: Triangulation): void {
    if (!this.isFilled && this.places.size === this.rim)
      this.seams.patterns?.keep(this.surface, this.rim, vertices, mesh);
  }

  middleOf(vertices: Vertices, { starts }: Triangulation, edge: number): number {
    const { boundary, spacing, shortest } = this.seams;
    const [a, b] = [starts[edge], starts[next(edge)]];
    const [from, to] = [this.places.get(a), this.places.get(b)] as BoundaryVertex[];
    if (from.piece) {
      if (!this.onChange || vertices.squaredGap(a, b, POSITION) < shortest ** 2) return NONE;
      const middle = boundary.between(from.piece, from, to, (curve, s, t) => spacing.halved(curve, s, t));
      this.onChange(from.piece.link);
      return this.add(vertices, middle);
    }
    const { probe } = vertices.sizing;
    const mean = (field: number): number =>
      (vertices.data[a * STRIDE + field] + vertices.data[b * STRIDE + field]) / 2;
    probe.inChart(this.surface, mean(X), mean(Y));
    return this.add(vertices, { point: from.point, u: probe.u, v: probe.v, sides: from.sides & to.sides });
  }

  duplicated(vertices: Vertices, { starts, count }: Triangulation): number[] {
    return this.seams.duplicates.find(this.patch, vertices, starts, count);
  }

  private add(vertices: Vertices, place: BoundaryVertex): number {
    const { surface } = this;
    const vertex = vertices.add(place.point, place.sides);
    vertices.sizing.probe.at(surface, place.u, place.v);
    const inChart = toChart(surface.chart, place.u, place.v);
    vertices.record(surface, vertex, inChart[0], inChart[1]);
    this.places.set(vertex, place);
    return vertex;
  }
}
