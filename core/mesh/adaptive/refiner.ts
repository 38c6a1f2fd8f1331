import type { Link } from '../../adjacency/edge-graph.ts';
import { isPinched, type Clashes } from '../boundary/clashes.ts';
import type { Layout } from '../boundary/layout.ts';
import type { Rim, RimVertex } from '../boundary/rim.ts';
import type { Spacing } from '../boundary/spacing.ts';
import { withRoom } from '../growing.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import { INNER, type MeshLimits, type PatchMesh } from '../mesh.ts';
import { patchMeshOf } from '../patch-mesh.ts';
import { toChart } from '../surface/chart.ts';
import { Gauge, INSIDE } from '../surface/gauge.ts';
import { Sizing } from '../surface/sizing.ts';
import type { Surface } from '../surface/surface.ts';
import { POSITION, STRIDE, Vertices, X, Y } from '../surface/vertices.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { Front } from './front.ts';
import { Repairs } from './repairs.ts';
import { removeSlivers } from './slivers.ts';
import { NONE, Triangulation } from './triangulation.ts';

/** A triangle this little over its limits is mended by a flip or a moved vertex, if that can be done. */
const NEAR_MISS = 1.25;
const SWEEPS = 8;
const CLASH_ROUNDS = 16;

// prettier-ignore
const QUEUED = 1, ACCEPTED = 2;

export interface Job {
  readonly patch: number;
  readonly surface: Surface;
  /** Refinement stops here, whatever is left undone. */
  readonly mostVertices: number;
  /** Whether it may put new points on the rim, and whom to tell when it does. */
  readonly onRimChange?: (link: Link) => void;
}

/**
 * Meshes patches one by one, by frontal Delaunay refinement (Rebay, 1993) in the sizing metric. The front
 * moves inward from the rim. A triangle on it is accepted when the gauge finds it within the limits, and is
 * otherwise replaced by the best triangle on its front edge.
 */
export class Refiner {
  private readonly rim: Rim;
  private readonly spacing: Spacing;
  private readonly clashes: Clashes;
  /** Nothing shorter is split to tidy it, and no shorter segment of the rim at all. */
  private readonly shortest: number;
  private readonly slight: number;
  private readonly leastArea: number;
  private readonly vertices: Vertices;
  private readonly gauge: Gauge;
  private readonly mesh: Triangulation;
  private readonly front: Front;
  private readonly repairs: Repairs;

  private states = new Uint8Array(256);
  private deviations = new Float32Array(256);
  /** For each half-edge of an accepted triangle, so that its neighbour need not measure it again. */
  private bulges = new Float32Array(768);
  private queue: number[] = [];
  private readonly onRim = new Map<number, RimVertex>();
  /** How many more vertices may go to triangles that keep the limits but face the wrong way. */
  private tidyings = 0;
  private hasSlivers = false;

  constructor(rim: Rim, spacing: Spacing, clashes: Clashes, layout: Layout, limits: MeshLimits) {
    this.rim = rim;
    this.spacing = spacing;
    this.clashes = clashes;
    this.shortest = Math.min(layout.searchRadius, limits.tolerance / 4);
    this.slight = MESH_TOLERANCES.slight * limits.tolerance;
    this.leastArea = MESH_TOLERANCES.area * layout.size ** 2;
    this.vertices = new Vertices(new Sizing(limits));
    this.gauge = new Gauge(this.vertices, limits);
    this.mesh = new Triangulation(this.vertices, (triangle) => this.reopen(triangle));
    this.repairs = new Repairs(this.vertices, this.mesh, this.gauge, (triangle) => this.reopen(triangle));
    this.front = new Front(this.vertices, this.mesh);
  }

  run(job: Job): PatchMesh {
    const { mesh, vertices } = this;
    this.triangulateRim(job.surface);
    this.hasSlivers = false;
    this.tidyings = 16 + 2 * vertices.count;
    this.advance(job);
    for (let round = 0; round < CLASH_ROUNDS; round++) {
      const clashing = this.clashes.find(job.patch, vertices, mesh.starts, mesh.count);
      if (clashing.length === 0) break;
      const ends = clashing.map((edge) => [mesh.starts[edge], mesh.starts[next(edge)]]);
      clashing.forEach((edge, at) => {
        if (mesh.starts[edge] === ends[at][0] && mesh.starts[next(edge)] === ends[at][1])
          this.split(job, edge);
      });
      this.advance(job);
    }
    const deviation = this.deviations.subarray(0, mesh.count).reduce((most, each) => Math.max(most, each), 0);
    if (this.hasSlivers) {
      removeSlivers(vertices, mesh, this.slight, this.leastArea);
      this.queue = [];
      this.states.fill(0, 0, mesh.count);
    }
    return patchMeshOf(job.surface, vertices, { corners: mesh.starts, count: mesh.count, deviation });
  }

  private triangulateRim(surface: Surface): void {
    const { mesh, vertices } = this;
    vertices.count = 0;
    this.onRim.clear();
    const ring = this.rim.ring(surface);
    for (const each of ring) this.addRimVertex(surface, each);
    const corners = [...ring.keys()].filter((at) => (ring[at].sides & (ring[at].sides - 1)) !== 0);
    if (corners.length === 2) {
      const [first, second] = corners;
      corners.splice(1, 1, (first + second) >> 1, second, (second + ring.length) >> 1);
    }
    mesh.start(corners);
    // Middles first: in their order along a side, each vertex would flip all the edges of the one before.
    const spans = corners.map((corner, at) => [corner, corners[at + 1] ?? ring.length]);
    for (const [from, to] of spans) {
      if (to - from < 2) continue;
      const middle = (from + to) >> 1;
      mesh.splitEdge(mesh.rimEdgeFrom(from), middle);
      spans.push([from, middle], [middle, to]);
    }
    for (let sweep = 0; sweep < SWEEPS && mesh.sweep(); sweep++);
  }

  private addRimVertex(surface: Surface, place: RimVertex): number {
    const vertex = this.vertices.add(place.point, place.sides);
    this.vertices.sizing.probe.at(surface, place.u, place.v);
    this.vertices.record(surface, vertex, ...toChart(surface.chart, place.u, place.v));
    this.onRim.set(vertex, place);
    return vertex;
  }

  private addInnerVertex(surface: Surface, x: number, y: number): number {
    const vertex = this.vertices.add(INNER, 0);
    this.vertices.place(surface, vertex, x, y);
    this.repairs.admit(vertex);
    return vertex;
  }

  private reopen(triangle: number): void {
    if (triangle >= this.states.length) {
      this.states = withRoom(this.states, triangle + 1);
      this.deviations = withRoom(this.deviations, triangle + 1);
      this.bulges = withRoom(this.bulges, 3 * this.states.length);
    }
    if (this.states[triangle] !== QUEUED) this.queue.push(triangle);
    this.states[triangle] = QUEUED;
  }

  private advance(job: Job): void {
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const triangle of batch) {
        this.states[triangle] = 0;
        const edge = this.frontEdgeOf(triangle);
        if (edge !== NONE) this.settle(job, edge);
      }
    }
  }

  private isAccepted(edge: number): boolean {
    return edge !== NONE && this.states[triangleOf(edge)] === ACCEPTED;
  }

  private frontEdgeOf(triangle: number): number {
    let best = NONE;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = this.mesh.twins[edge];
      if (twin !== NONE && !this.isAccepted(twin)) continue;
      if (best === NONE || this.front.span(edge) < this.front.span(best)) best = edge;
    }
    return best;
  }

  private measure(surface: Surface, triangle: number, enough: number): number {
    const { starts, twins } = this.mesh;
    const first = 3 * triangle;
    for (let k = 0; k < 3; k++) {
      this.gauge.bulges[k] = this.isAccepted(twins[first + k]) ? this.bulges[twins[first + k]] : NaN;
    }
    return this.gauge.excess(surface, starts[first], starts[first + 1], starts[first + 2], enough);
  }

  /** Accepts the triangle on a front edge, or changes the mesh there. */
  private settle(job: Job, edge: number): void {
    const { gauge, mesh, vertices } = this;
    const { surface } = job;
    const triangle = triangleOf(edge);
    if (this.front.isFarTooLarge(triangle) && vertices.count < job.mostVertices && this.grow(surface, edge))
      return this.reopen(triangle);
    const excess = this.measure(surface, triangle, NEAR_MISS);
    const pinched = isPinched(
      vertices,
      mesh.starts[edge],
      mesh.starts[next(edge)],
      mesh.starts[previous(edge)],
    );
    const untidy =
      gauge.askew &&
      !pinched &&
      this.tidyings > 0 &&
      gauge.facet.lengths[gauge.facet.longestEdge] > this.shortest;
    if (excess <= 1 && !untidy) return this.accept(triangle);

    const { worst, askew } = gauge;
    const { longestEdge, facing } = gauge.facet;
    if (vertices.count < job.mostVertices) {
      if (excess <= 1) this.tidyings--;
      const close = excess <= NEAR_MISS;
      if (
        (askew || (close && worst !== INSIDE)) &&
        this.repairs.flip(surface, 3 * triangle + (askew ? longestEdge : worst))
      )
        return;
      if (close && facing && this.repairs.move(surface, triangle, worst, excess)) return;
      if (excess > 1 && this.grow(surface, edge)) return this.reopen(triangle);
      if (this.cut(job, triangle, askew && excess <= 1 ? longestEdge : worst)) return;
    }
    this.measure(surface, triangle, Infinity);
    this.accept(triangle);
  }

  private accept(triangle: number): void {
    this.states[triangle] = ACCEPTED;
    this.deviations[triangle] = this.gauge.deviation;
    this.hasSlivers ||= this.gauge.facet.isSliver(this.leastArea);
    for (let k = 0; k < 3; k++) {
      const twin = this.mesh.twins[3 * triangle + k];
      this.bulges[3 * triangle + k] = this.gauge.bulges[k];
      if (twin !== NONE && !this.isAccepted(twin)) this.reopen(triangleOf(twin));
    }
  }

  /** Adds the vertex that makes the best triangle on a front edge. */
  private grow(surface: Surface, edge: number): boolean {
    const { front, mesh } = this;
    if (!front.propose(surface, edge)) return false;
    const triangle = mesh.locate(triangleOf(edge), front.x, front.y);
    if (triangle === NONE || !front.hasRoomIn(triangle)) return false;
    const vertex = this.addInnerVertex(surface, front.x, front.y);
    const beside = front.edgeUnder(triangle);
    if (beside === NONE) mesh.splitTriangle(triangle, vertex);
    else mesh.splitEdge(beside, vertex);
    return true;
  }

  /** Where the metric has no advice, the triangle is cut where it is worst. */
  private cut(job: Job, triangle: number, place: number): boolean {
    const { mesh, vertices } = this;
    // Cutting the short edges of a cap again and again would only press vertices against its long one.
    const base = this.front.baseOfCap(triangle);
    if (base !== NONE && !this.gauge.facet.facing) return this.split(job, base);
    if (place !== INSIDE) return this.split(job, 3 * triangle + place);
    const [a, b, c] = mesh.starts.subarray(3 * triangle, 3 * triangle + 3);
    if (mesh.area(a, b, c) < MESH_TOLERANCES.chartLength ** 2) return false;
    const obtuse = this.front.obtuseEdgeOf(triangle);
    if (obtuse !== NONE) return this.split(job, obtuse);
    const { data } = vertices;
    const mean = (field: number): number =>
      (data[a * STRIDE + field] + data[b * STRIDE + field] + data[c * STRIDE + field]) / 3;
    mesh.splitTriangle(triangle, this.addInnerVertex(job.surface, mean(X), mean(Y)));
    return true;
  }

  private split({ surface, onRimChange }: Job, edge: number): boolean {
    const { mesh, vertices } = this;
    const [a, b] = [mesh.starts[edge], mesh.starts[next(edge)]];
    const { data } = vertices;
    const [ax, ay, bx, by] = [
      data[a * STRIDE + X],
      data[a * STRIDE + Y],
      data[b * STRIDE + X],
      data[b * STRIDE + Y],
    ];
    if (Math.hypot(bx - ax, by - ay) < MESH_TOLERANCES.chartLength) return false;
    if (mesh.twins[edge] !== NONE) {
      mesh.splitEdge(edge, this.addInnerVertex(surface, (ax + bx) / 2, (ay + by) / 2));
      return true;
    }
    const [from, to] = [this.onRim.get(a), this.onRim.get(b)] as RimVertex[];
    let middle: RimVertex;
    if (from.piece) {
      if (!onRimChange || vertices.squaredGap(a, b, POSITION) < this.shortest ** 2) return false;
      middle = this.rim.between(from.piece, from, to, (curve, s, t) => this.spacing.halved(curve, s, t));
      onRimChange(from.piece.link);
    } else {
      const { probe } = vertices.sizing;
      probe.inChart(surface, (ax + bx) / 2, (ay + by) / 2);
      middle = { point: from.point, u: probe.u, v: probe.v, sides: from.sides & to.sides };
    }
    mesh.splitEdge(edge, this.addRimVertex(surface, middle));
    return true;
  }
}
