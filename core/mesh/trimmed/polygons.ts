// Polygons in a chart: which of their segments cross, and the triangles inside them. All tests are exact.
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { orient2d } from 'robust-predicates';
import { NONE } from '../adaptive/triangulation.ts';
import { next, triangleOf } from '../half-edges.ts';

/** A corner of a polygon, which also stands for the segment to the next. The inside is on the left. */
export interface PolygonNode<Node> {
  readonly x: number;
  readonly y: number;
  /** Where polygons touch, their nodes have the same. */
  readonly vertex: number;
  readonly next: Node;
}

const turn = <Node extends PolygonNode<Node>>(a: Node, b: Node, c: Node): number =>
  Math.sign(orient2d(a.x, a.y, b.x, b.y, c.x, c.y));

/** The pairs of segments that cross, touch or overlap, other than at a vertex that they share. */
export function crossings<Node extends PolygonNode<Node>>(nodes: readonly Node[]): [Node, Node][] {
  const boxes = nodes
    .map((node) => {
      const { x, y, next: end } = node;
      return {
        node,
        left: Math.min(x, end.x),
        right: Math.max(x, end.x),
        low: Math.min(y, end.y),
        high: Math.max(y, end.y),
      };
    })
    .sort((a, b) => a.left - b.left);
  const found: [Node, Node][] = [];
  boxes.forEach(({ node, right, low, high }, at) => {
    for (let later = at + 1; later < boxes.length && boxes[later].left <= right; later++) {
      const other = boxes[later];
      if (other.low <= high && other.high >= low && meet(node, other.node)) found.push([node, other.node]);
    }
  });
  return found;
}

/** For segments whose boxes overlap. One that is run through both ways is a slit, which is allowed. */
function meet<Node extends PolygonNode<Node>>(a: Node, c: Node): boolean {
  const [b, d] = [a.next, c.next];
  const overlap = (shared: Node, p: Node, q: Node): boolean =>
    (p.x - shared.x) * (q.x - shared.x) + (p.y - shared.y) * (q.y - shared.y) >= 0 &&
    turn(shared, p, q) === 0;
  if (a.vertex === d.vertex) return b.vertex !== c.vertex && overlap(a, b, c);
  if (b.vertex === c.vertex) return overlap(b, a, d);
  if (a.vertex === c.vertex) return overlap(a, b, d);
  if (b.vertex === d.vertex) return overlap(b, a, c);
  return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

export interface Filling<Node> {
  /** The vertex at the start of each half-edge, counter-clockwise, and its twin. */
  readonly corners: number[];
  readonly twins: number[];
  /** The segments that do not have the inside on their left and the outside on their right. */
  readonly misplaced: Node[];
}

/** The corners of a frame around the unit square, which keep the polygons off the hull. */
const FRAME = [-3, -2, 4, -3, 3, 4, -2, 3];

/**
 * The constrained Delaunay triangulation of polygons that do not cross, with y counted `stretch` times. That is a
 * power of two, which keeps the coordinates exact. Undefined if the libraries give up.
 */
export function fill<Node extends PolygonNode<Node>>(
  nodes: readonly Node[],
  stretch: number,
): Filling<Node> | undefined {
  const places = new Map<number, number>();
  const [vertices, coordinates]: number[][] = [[], []];
  // The library's triangles run clockwise, so it is given the mirror image.
  for (const { vertex, x, y } of nodes) {
    if (places.has(vertex)) continue;
    places.set(vertex, vertices.push(vertex) - 1);
    coordinates.push(x, -y * stretch);
  }
  FRAME.forEach((value, at) => coordinates.push(Math.max(1, stretch) * (at % 2 ? -value : value)));
  const count = coordinates.length / 2;
  const ends = nodes.map(
    (node) => [places.get(node.vertex), places.get(node.next.vertex)] as [number, number],
  );
  const segments = new Set(ends.map(([from, to]) => from * count + to));
  const delaunay = new Delaunator(Float64Array.from(coordinates));
  const { triangles, halfedges } = delaunay;
  const keyOf = (edge: number): number => triangles[edge] * count + triangles[next(edge)];
  const missing = new Set(segments);
  for (let edge = 0; edge < triangles.length; edge++) missing.delete(keyOf(edge));
  try {
    if (missing.size > 0) new Constrainautor(delaunay, ends);
  } catch {
    return undefined;
  }

  const isSegment = Uint8Array.from(triangles, (_, edge) => Number(segments.has(keyOf(edge))));
  const windings = new Float64Array(triangles.length / 3).fill(NaN);
  const reached = [triangleOf(triangles.indexOf(count - 1))];
  windings[reached[0]] = 0;
  for (const triangle of reached) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = halfedges[edge];
      if (twin < 0 || !Number.isNaN(windings[triangleOf(twin)])) continue;
      windings[triangleOf(twin)] = windings[triangle] - isSegment[edge] + isSegment[twin];
      reached.push(triangleOf(twin));
    }
  }

  let inside = 0;
  const numbers = Int32Array.from(windings, (winding) => (winding === 1 ? inside++ : NONE));
  const [corners, twins]: number[][] = [[], []];
  for (let edge = 0; edge < triangles.length; edge++) {
    const [twin, isInside] = [halfedges[edge], numbers[triangleOf(edge)] !== NONE];
    if (isSegment[edge] && (isInside || isSegment[twin])) segments.delete(keyOf(edge));
    if (!isInside) continue;
    corners.push(vertices[triangles[edge]]);
    twins.push(isSegment[edge] || isSegment[twin] ? NONE : 3 * numbers[triangleOf(twin)] + (twin % 3));
  }
  return {
    corners,
    twins,
    misplaced: nodes.filter((_, at) => segments.has(ends[at][0] * count + ends[at][1])),
  };
}
