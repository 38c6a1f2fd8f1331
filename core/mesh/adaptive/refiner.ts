import { isDegenerate } from '../boundary/duplicate-edges.ts';
import { withRoom } from '../growing.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import { INNER, type MeshLimits } from '../mesh.ts';
import type { Cells } from '../patch-mesh.ts';
import { ErrorEstimator, INSIDE } from '../surface/error-estimator.ts';
import { Sizing } from '../surface/sizing.ts';
import type { Surface } from '../surface/surface.ts';
import { STRIDE, Vertices, X, Y } from '../surface/vertices.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { Front } from './front.ts';
import { Repairs } from './repairs.ts';
import { removeSlivers } from './slivers.ts';
import { NONE, Triangulation } from './triangulation.ts';

/** Up to this multiple of the limits, an edge flip or a moved vertex is tried before a new vertex. */
const NEAR_MISS = 1.25;
const SWEEPS = 8;
const DUPLICATE_ROUNDS = 16;

// prettier-ignore
const QUEUED = 1, ACCEPTED = 2;

function largestOf(values: Float32Array, count: number): number {
  let largest = 0;
  for (let at = 0; at < count; at++) largest = Math.max(largest, values[at]);
  return largest;
}

/** The boundary of what is refined: a patch's four sides, or the loops of a trimmed face. */
export interface Outline {
  /** Adds its vertices to the empty table, and triangulates them. */
  start(vertices: Vertices, mesh: Triangulation): void;
  /** Whether `start` has laid the inner vertices and triangles too, which need only be checked. */
  readonly isFilled?: boolean;
  /** Told of a result in which every triangle is within the limits and faces the right way. */
  onSound?(vertices: Vertices, mesh: Triangulation): void;
  /** Adds a vertex for the middle of a half-edge on the boundary. `NONE` if that must stay as it is. */
  middleOf(vertices: Vertices, mesh: Triangulation, edge: number): number;
  /** The half-edges that join the same two points as some other edge of the whole mesh. */
  duplicated(vertices: Vertices, mesh: Triangulation): number[];
}

export interface RefinementJob {
  readonly surface: Surface;
  readonly outline: Outline;
  /** Any triangle lies on the surface and meets the limits, so none is measured. */
  readonly isExact?: boolean;
  /** Refinement stops here, whatever is left undone. */
  readonly mostVertices: number;
}

/**
 * Meshes patches one by one, by frontal Delaunay refinement (Rebay, 1993) in the sizing metric. The front
 * moves inward from the boundary. A triangle on it is accepted when its measured error is within the limits, and is
 * otherwise replaced by the best triangle on its front edge.
 */
export class Refiner {
  /** No shorter edge of a triangle that is merely misoriented is split. */
  private readonly shortest: number;
  private readonly negligible: number;
  private readonly leastArea: number;
  readonly vertices: Vertices;
  private readonly estimator: ErrorEstimator;
  private readonly mesh: Triangulation;
  private readonly front: Front;
  private readonly repairs: Repairs;

  private states = new Uint8Array(256);
  private deviations = new Float32Array(256);
  /** The error at the middle of each half-edge of an accepted triangle, which its neighbour reuses. */
  private midpointErrors = new Float32Array(768);
  private queue: number[] = [];
  /** How many more vertices may be spent on triangles that meet the limits but are misoriented. */
  private spareSplits = 0;
  /** The same for those that face backward, which are worse, and so are not left to share. */
  private spareTurns = 0;
  private hasSlivers = false;
  private hasFaults = false;

  /** `size` is the model's diagonal. */
  constructor(limits: MeshLimits, size: number, shortest: number) {
    this.shortest = shortest;
    this.negligible = MESH_TOLERANCES.negligible * limits.tolerance;
    this.leastArea = MESH_TOLERANCES.area * size ** 2;
    this.vertices = new Vertices(new Sizing(limits));
    this.estimator = new ErrorEstimator(this.vertices, limits);
    this.mesh = new Triangulation(this.vertices, (triangle) => this.reopen(triangle));
    this.repairs = new Repairs(this.vertices, this.mesh, this.estimator, (triangle) => this.reopen(triangle));
    this.front = new Front(this.vertices, this.mesh);
  }

  /** Makes room for about this many triangles, so that the tables need not grow step by step. */
  reserve(triangles: number): void {
    const count = Math.ceil(triangles);
    this.vertices.reserve(count >> 1);
    this.mesh.reserve(count);
    this.makeRoom(count);
  }

  run(job: RefinementJob): Cells {
    const { mesh, vertices } = this;
    vertices.count = 0;
    this.estimator.known = 0;
    job.outline.start(vertices, mesh);
    if (job.outline.isFilled)
      for (let vertex = 0; vertex < vertices.count; vertex++) this.repairs.register(vertex);
    else for (let sweep = 0; sweep < SWEEPS && mesh.sweep(); sweep++);
    this.hasSlivers = this.hasFaults = false;
    this.spareSplits = 16 + 2 * vertices.count;
    this.spareTurns = job.surface.grid ? 4 * this.spareSplits : 0;
    this.advance(job);
    for (let round = 0; round < DUPLICATE_ROUNDS; round++) {
      const duplicated = job.outline.duplicated(vertices, mesh);
      if (duplicated.length === 0) break;
      const ends = duplicated.map((edge) => [mesh.starts[edge], mesh.starts[next(edge)]]);
      duplicated.forEach((edge, at) => {
        if (mesh.starts[edge] === ends[at][0] && mesh.starts[next(edge)] === ends[at][1])
          this.split(job, edge);
      });
      this.advance(job);
    }
    const deviation = largestOf(this.deviations, mesh.count);
    if (!this.hasSlivers && !this.hasFaults) job.outline.onSound?.(vertices, mesh);
    if (this.hasSlivers) {
      removeSlivers(vertices, mesh, this.negligible, this.leastArea);
      this.queue = [];
      this.states.fill(0, 0, mesh.count);
    }
    return { corners: mesh.starts, count: mesh.count, deviation };
  }

  private addInnerVertex(surface: Surface, x: number, y: number): number {
    const vertex = this.vertices.add(INNER, 0);
    this.vertices.place(surface, vertex, x, y);
    this.repairs.register(vertex);
    return vertex;
  }

  private reopen(triangle: number): void {
    if (triangle >= this.states.length) this.makeRoom(triangle + 1);
    if (this.states[triangle] !== QUEUED) this.queue.push(triangle);
    this.states[triangle] = QUEUED;
  }

  private makeRoom(triangles: number): void {
    this.states = withRoom(this.states, triangles);
    this.deviations = withRoom(this.deviations, this.states.length);
    this.midpointErrors = withRoom(this.midpointErrors, 3 * this.states.length);
  }

  private advance(job: RefinementJob): void {
    if (job.isExact) {
      this.queue = [];
      this.states.fill(0, 0, this.mesh.count);
      this.deviations.fill(0, 0, this.mesh.count);
    }
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const triangle of batch) {
        this.states[triangle] = 0;
        const edge = this.frontEdgeOf(triangle);
        if (edge !== NONE) this.refine(job, edge);
      }
    }
  }

  private isAccepted(edge: number): boolean {
    return edge !== NONE && this.states[triangleOf(edge)] === ACCEPTED;
  }

  private frontEdgeOf(triangle: number): number {
    const { twins } = this.mesh;
    let best = NONE;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = twins[edge];
      if (twin !== NONE && !this.isAccepted(twin)) continue;
      if (best === NONE || this.front.span(edge) < this.front.span(best)) best = edge;
    }
    return best;
  }

  private measure(surface: Surface, triangle: number, enough: number): number {
    const { starts, twins } = this.mesh;
    const first = 3 * triangle;
    for (let k = 0; k < 3; k++) {
      const twin = twins[first + k];
      this.estimator.midpointErrors[k] = this.isAccepted(twin) ? this.midpointErrors[twin] : NaN;
    }
    return this.estimator.excess(surface, starts[first], starts[first + 1], starts[first + 2], enough);
  }

  /** Accepts the triangle on a front edge, or changes the mesh there. */
  private refine(job: RefinementJob, edge: number): void {
    const { estimator, mesh, vertices } = this;
    const { surface } = job;
    const triangle = triangleOf(edge);
    if (this.front.isFarTooLarge(triangle) && vertices.count < job.mostVertices && this.grow(surface, edge))
      return this.reopen(triangle);
    const excess = this.measure(surface, triangle, NEAR_MISS);
    const needsSplit =
      estimator.misoriented &&
      !isDegenerate(vertices, mesh.starts[edge], mesh.starts[next(edge)], mesh.starts[previous(edge)]) &&
      (this.spareSplits > 0 || (estimator.facet.backward && this.spareTurns > 0)) &&
      estimator.facet.lengths[estimator.facet.longestEdge] > this.shortest;
    if (excess <= 1 && !needsSplit) {
      return estimator.facet.isTurnedByGaps() ? this.turnBack(surface, edge) : this.accept(triangle);
    }

    const { worst, misoriented } = estimator;
    const { longestEdge, facing } = estimator.facet;
    if (vertices.count < job.mostVertices) {
      if (excess <= 1 && this.spareSplits-- <= 0) this.spareTurns--;
      const close = excess <= NEAR_MISS;
      if (
        (misoriented || (close && worst !== INSIDE)) &&
        this.repairs.flip(surface, 3 * triangle + (misoriented ? longestEdge : worst))
      )
        return;
      if (close && facing && this.repairs.move(surface, triangle, worst, excess)) return;
      if (excess > 1 && this.grow(surface, edge)) return this.reopen(triangle);
      if (this.cut(job, triangle, misoriented && excess <= 1 ? longestEdge : worst)) return;
    }
    this.hasFaults = true;
    this.measure(surface, triangle, Infinity);
    this.accept(triangle);
  }

  /** For a triangle that gaps turn over. More points would only make thinner triangles, so none is added. */
  private turnBack(surface: Surface, edge: number): void {
    const edges = [edge, next(edge), previous(edge)];
    if (edges.some((each) => this.repairs.flip(surface, each) || this.repairs.relax(surface, each))) return;
    this.measure(surface, triangleOf(edge), Infinity);
    this.accept(triangleOf(edge));
  }

  private accept(triangle: number): void {
    this.states[triangle] = ACCEPTED;
    this.deviations[triangle] = this.estimator.deviation;
    if (this.estimator.deviation > this.estimator.known) this.estimator.known = this.estimator.deviation;
    if (this.estimator.misoriented) this.hasFaults = true;
    this.hasSlivers ||= this.estimator.facet.isSliver(this.leastArea);
    for (let k = 0; k < 3; k++) {
      const twin = this.mesh.twins[3 * triangle + k];
      this.midpointErrors[3 * triangle + k] = this.estimator.midpointErrors[k];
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

  /** The fallback when the metric proposes no vertex: splits the triangle where its error is largest. */
  private cut(job: RefinementJob, triangle: number, place: number): boolean {
    const { mesh, vertices } = this;
    // Splitting the short edges of a cap would only crowd vertices along its long edge.
    const base = this.front.baseOfCap(triangle);
    if (base !== NONE && !this.estimator.facet.facing) return this.split(job, base);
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

  private split({ surface, outline }: RefinementJob, edge: number): boolean {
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
    const middle = outline.middleOf(vertices, mesh, edge);
    if (middle !== NONE) mesh.splitEdge(edge, middle);
    return middle !== NONE;
  }
}
