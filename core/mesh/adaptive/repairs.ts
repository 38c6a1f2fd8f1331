import { withRoom } from '../growing.ts';
import { next, previous, triangleOf } from '../half-edges.ts';
import { INNER } from '../mesh.ts';
import { INSIDE, type ErrorEstimator } from '../surface/error-estimator.ts';
import type { Surface } from '../surface/surface.ts';
import { STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import { NONE, type Triangulation } from './triangulation.ts';

const MOST_MOVES = 5;
/** A moved vertex aims at this share of the limit. */
const AIM = 0.97;

/** Mends a triangle that just misses its limits without a new vertex. */
export class Repairs {
  private readonly vertices: Vertices;
  private readonly mesh: Triangulation;
  private readonly estimator: ErrorEstimator;
  private readonly reopen: (triangle: number) => void;
  private moves = new Uint8Array(256);

  constructor(
    vertices: Vertices,
    mesh: Triangulation,
    estimator: ErrorEstimator,
    reopen: (triangle: number) => void,
  ) {
    this.vertices = vertices;
    this.mesh = mesh;
    this.estimator = estimator;
    this.reopen = reopen;
  }

  /** Starts the count of moves for a new inner vertex. */
  register(vertex: number): void {
    if (vertex >= this.moves.length) this.moves = withRoom(this.moves, vertex + 1);
    this.moves[vertex] = 0;
  }

  /** Flips an edge if both new triangles would be accepted. */
  flip(surface: Surface, edge: number): boolean {
    const { mesh, estimator } = this;
    if (!mesh.canFlip(edge)) return false;
    const { starts, twins } = mesh;
    const passes = (a: number, b: number, c: number): boolean => {
      estimator.midpointErrors.fill(NaN);
      return (
        estimator.excess(surface, a, b, c, 1) <= 1 &&
        estimator.facet.facing &&
        !estimator.facet.isTurnedByGaps()
      );
    };
    const [c, d] = [starts[previous(edge)], starts[previous(twins[edge])]];
    if (!passes(starts[edge], d, c) || !passes(d, starts[next(edge)], c)) return false;
    mesh.flip(edge);
    return true;
  }

  /** Shrinks a triangle by moving its newest inner vertex. */
  move(surface: Surface, triangle: number, worst: number, excess: number): boolean {
    const { mesh, vertices } = this;
    const { starts } = mesh;
    let from = NONE;
    for (let k = 0; k < 3; k++) {
      const vertex = starts[3 * triangle + k];
      const helps = worst === INSIDE || k !== (worst + 2) % 3;
      if (!helps || vertices.boundaryPoints[vertex] !== INNER || this.moves[vertex] >= MOST_MOVES) continue;
      if (from === NONE || vertex > starts[from]) from = 3 * triangle + k;
    }
    if (from === NONE) return false;
    const vertex = starts[from];
    const ahead = starts[worst === INSIDE || from % 3 === worst ? next(from) : previous(from)];
    const aside = worst === INSIDE ? starts[previous(from)] : ahead;
    // An edge's sag goes with the square of its length; the circumradius with half the change in height.
    const share = (1 - Math.sqrt(AIM / excess)) * (worst === INSIDE ? 2 : 1);
    const { data } = vertices;
    const x = data[vertex * STRIDE + X];
    const y = data[vertex * STRIDE + Y];
    return this.moveTo(
      surface,
      from,
      x + share * ((data[ahead * STRIDE + X] + data[aside * STRIDE + X]) / 2 - x),
      y + share * ((data[ahead * STRIDE + Y] + data[aside * STRIDE + Y]) / 2 - y),
    );
  }

  /** Moves the inner vertex at the start of a half-edge halfway to the mean of its neighbours. */
  relax(surface: Surface, from: number): boolean {
    const { mesh, vertices } = this;
    const vertex = mesh.starts[from];
    if (vertices.boundaryPoints[vertex] !== INNER || this.moves[vertex] >= MOST_MOVES) return false;
    const around = mesh.fan(from).map((edge) => mesh.starts[next(edge)]);
    const halfway = (field: number): number =>
      (vertices.data[vertex * STRIDE + field] +
        around.reduce((sum, each) => sum + vertices.data[each * STRIDE + field], 0) / around.length) /
      2;
    return this.moveTo(surface, from, halfway(X), halfway(Y));
  }

  /** The vertex is an inner one, so the edges that leave it go all the way round. */
  private moveTo(surface: Surface, from: number, x: number, y: number): boolean {
    const { mesh, vertices } = this;
    const { starts, twins } = mesh;
    const vertex = starts[from];
    let edge = from;
    do {
      const b = starts[next(edge)];
      const c = starts[previous(edge)];
      if (!(mesh.leftOf(b, c, x, y) > mesh.area(b, c, vertex) / 4)) return false;
      edge = twins[previous(edge)];
    } while (edge !== from);
    this.moves[vertex]++;
    vertices.place(surface, vertex, x, y);
    do {
      this.reopen(triangleOf(edge));
      edge = twins[previous(edge)];
    } while (edge !== from);
    return true;
  }
}
