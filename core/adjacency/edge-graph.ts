// The edge graph of a set of patches, found from their geometry. Corners that touch become one node. Each edge is
// cut into pieces at the nodes that lie on it, and pieces that coincide form one link. In the words of a boundary
// representation, nodes are vertices, links are edges, and pieces are coedges.
import { edgeCurve, edgesOf, type EdgeName } from '../bezier/edges.ts';
import { weightAt, type CurveNet, type PatchNet } from '../bezier/net.ts';
import { boundsOfPoints } from '../math/bounds.ts';
import { distance, pointAt, setPointAt, type Vec3 } from '../math/vec3.ts';
import { passageBetween, passagesNear, pointOnCurve } from '../bezier/curve-passages.ts';
import { PointTree } from './point-tree.ts';
import { foldedLinks, skinsOf, type Skins } from './thin-wedges.ts';

/** Far from the origin, coordinates that ought to be equal differ by this share of their size. */
const ROUNDING = 16 * Number.EPSILON;

/** Edges this close, as a share of the tolerance, were made to meet. */
const EXACT = 1e-4;

/** Weights in the same proportion to within this give the same parametrisation. */
const SAME_WEIGHTS = 1e-12;

export interface GraphEdge {
  /** The patch's position in the list that was given. */
  readonly patch: number;
  readonly edge: EdgeName;
  readonly curve: CurveNet;
  /** The node at t = 0. */
  readonly start: number;
  /** In order of t; none when the edge is collapsed to a point. */
  readonly pieces: readonly Piece[];
}

/** The stretch of one patch's edge between two nodes. */
export interface Piece {
  readonly owner: GraphEdge;
  readonly from: number;
  readonly to: number;
  readonly link: Link;
  /** It runs from the link's end to its start. */
  readonly reversed: boolean;
  /** Its parameter is a linear function of that of the link's first piece. */
  readonly sameParameters: boolean;
}

/** A curve in space between two nodes, and all the pieces that lie on it. One piece alone is an open edge. */
export interface Link {
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly pieces: readonly Piece[];
}

export interface EdgeGraph {
  /** The corners of all patches, with those that touch made one. */
  readonly nodes: readonly Vec3[];
  /** Patch by patch, in the order of `edgesOf`. */
  readonly edges: readonly GraphEdge[];
  readonly links: readonly Link[];
  /** The tolerance that was given, or the rounding of the coordinates if that is larger. */
  readonly tolerance: number;
}

type Stretch = Pick<Piece, 'owner' | 'from' | 'to'>;
type Side = Pick<GraphEdge, 'patch' | 'edge' | 'curve'>;
type GrowingLink = Omit<Link, 'pieces'> & { pieces: Piece[] };

interface Memory {
  last?: { readonly nets: readonly PatchNet[]; readonly tolerance: number; readonly graph: EdgeGraph };
}

let shared: Memory | undefined;

/** While `work` runs, two searches in a row of the same patches are one. A graph is too large to be kept for longer. */
export function sharingEdgeGraphs<Result>(work: () => Result, memory: Memory = {}): Result {
  const outer = shared;
  shared = memory;
  try {
    return work();
  } finally {
    shared = outer;
  }
}

/** The same for all the steps of work that pauses. */
export function* sharingEdgeGraphsIn<Step, Result, Answer>(
  work: Generator<Step, Result, Answer>,
): Generator<Step, Result, Answer> {
  const memory = {};
  let step = sharingEdgeGraphs(() => work.next(), memory);
  while (!step.done) {
    const answer = yield step.value;
    step = sharingEdgeGraphs(() => work.next(answer), memory);
  }
  return step.value;
}

/** Edges within the tolerance are one, unless they are the two skins of a thin wedge. */
export function edgeGraph(nets: readonly PatchNet[], tolerance: number): EdgeGraph {
  const last = shared?.last;
  if (
    last?.tolerance === tolerance &&
    last.nets.length === nets.length &&
    last.nets.every((net, at) => net === nets[at])
  )
    return last.graph;
  const graph = searched(nets, tolerance);
  if (shared) shared.last = { nets: [...nets], tolerance, graph };
  return graph;
}

function searched(nets: readonly PatchNet[], askedTolerance: number): EdgeGraph {
  const sides: Side[] = [];
  nets.forEach((net, patch) => {
    for (const edge of edgesOf(net)) sides.push({ patch, edge, curve: edgeCurve(net, edge) });
  });
  const ends = new Float64Array(6 * sides.length);
  sides.forEach(({ curve }, index) => {
    setPointAt(ends, 2 * index, pointAt(curve.points, 0));
    setPointAt(ends, 2 * index + 1, pointAt(curve.points, curve.degree));
  });
  const farthest = ends.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const tolerance = Math.max(askedTolerance, ROUNDING * farthest);
  const exact = Math.max(EXACT * tolerance, ROUNDING * farthest);
  const graph = welded(sides, ends, tolerance);
  const folded = foldedLinks(graph, nets, exact);
  if (folded.size === 0) return graph;
  return welded(sides, ends, tolerance, skinsOf(welded(sides, ends, exact), graph, folded));
}

/**
 * Two edges start and stop running together only where one of them ends. So every edge is cut at the
 * corners that lie on it, and then pieces need comparing only with those between the same two nodes.
 * `ends` has the two ends of each side.
 */
function welded(sides: readonly Side[], ends: Float64Array, tolerance: number, skins?: Skins): EdgeGraph {
  const { nodes, nodeOf } = gather(ends, tolerance, skins);
  const endAt: number[] = [];
  if (skins) nodeOf.forEach((node, end) => (endAt[node] ??= end));

  const collapsed = sides.map(
    ({ curve }, index) => nodeOf[2 * index] === nodeOf[2 * index + 1] && staysWithin(curve, tolerance),
  );
  // A loop is cut at its far side too. That gives it a direction, and finds an edge folded back on itself.
  const farSides = sides.flatMap(({ curve }, index) =>
    nodeOf[2 * index] === nodeOf[2 * index + 1] && !collapsed[index] ? [farSideOf(curve)] : [],
  );
  const allNodes = farSides.length > 0 ? withNewNodes(nodes, farSides, tolerance) : nodes;
  const tree = new PointTree(flatten(allNodes));

  const links: GrowingLink[] = [];
  const linksBetween = new Map<number, GrowingLink[]>();
  const pieceOf = (stretch: Stretch, start: number, end: number): Piece => {
    const key = Math.min(start, end) * allNodes.length + Math.max(start, end);
    const rivals = linksBetween.get(key) ?? [];
    const join = (link: GrowingLink, reversed: boolean, sameParameters: boolean): Piece => {
      const { owner, from, to } = stretch;
      const piece = { owner, from, to, link, reversed, sameParameters };
      link.pieces = appended(link.pieces, piece);
      return piece;
    };
    for (const link of rivals) {
      const reversed = link.start !== start;
      const match = compare(link.pieces[0], stretch, reversed, tolerance);
      if (match !== 'apart') return join(link, reversed, match === 'same');
    }
    const link = { index: links.length, start, end, pieces: [] };
    links.push(link);
    linksBetween.set(key, appended(rivals, link));
    return join(link, false, true);
  };

  const edges = sides.map(({ patch, edge, curve }, index): GraphEdge => {
    const [start, end] = [nodeOf[2 * index], nodeOf[2 * index + 1]];
    const owner = { patch, edge, curve, start, pieces: [] as Piece[] };
    if (collapsed[index]) return owner;
    const cuts = [{ t: 0, node: start }];
    for (const node of tree.within(boundsOfPoints(curve.points), tolerance)) {
      if (node === start || node === end) continue;
      const reach = skins?.isAcross(endAt[node], index) ? skins.tolerance : tolerance;
      for (const { t } of passagesNear(curve, allNodes[node], reach)) {
        if (t > 0 && t < 1) cuts.push({ t, node });
      }
    }
    cuts.sort((a, b) => a.t - b.t).push({ t: 1, node: end });
    for (let at = 1; at < cuts.length; at++) {
      const [before, after] = [cuts[at - 1], cuts[at]];
      owner.pieces = appended(
        owner.pieces,
        pieceOf({ owner, from: before.t, to: after.t }, before.node, after.node),
      );
    }
    return owner;
  });
  return { nodes: allNodes, edges, links, tolerance };
}

/** Most of the graph's lists have one entry or two, and one that is pushed to takes room for 17. */
function appended<Entry>(list: Entry[], entry: Entry): Entry[] {
  if (list.length < 2) return list.length === 0 ? [entry] : [list[0], entry];
  list.push(entry);
  return list;
}

function flatten(points: readonly Vec3[]): Float64Array {
  const flat = new Float64Array(3 * points.length);
  points.forEach((point, index) => setPointAt(flat, index, point));
  return flat;
}

/** Points that a chain of steps within the tolerance connects become one node, at the first of them. */
function gather(
  points: Float64Array,
  tolerance: number,
  skins?: Skins,
): { nodes: Vec3[]; nodeOf: Int32Array } {
  const tree = new PointTree(points);
  const nodeOf = new Int32Array(points.length / 3).fill(-1);
  const nodes: Vec3[] = [];
  for (let first = 0; first < nodeOf.length; first++) {
    if (nodeOf[first] >= 0) continue;
    const frontier = [first];
    nodeOf[first] = nodes.length;
    for (const from of frontier) {
      const here = pointAt(points, from);
      for (const other of tree.within({ min: here, max: here }, tolerance)) {
        if (nodeOf[other] >= 0) continue;
        const gap = distance(here, pointAt(points, other));
        if (gap > tolerance || skins?.areApart(from, other)) continue;
        nodeOf[other] = nodes.length;
        // Searching again from all the copies of a pole would take quadratic time and find nothing new.
        if (gap > (skins?.tolerance ?? tolerance / 16)) frontier.push(other);
      }
    }
    nodes.push(pointAt(points, first));
  }
  return { nodes, nodeOf };
}

function withNewNodes(nodes: readonly Vec3[], added: readonly Vec3[], tolerance: number): Vec3[] {
  const { nodeOf } = gather(flatten([...nodes, ...added]), tolerance);
  const taken = new Set(nodeOf.subarray(0, nodes.length));
  const isNew = (_: Vec3, index: number): boolean =>
    taken.size < taken.add(nodeOf[nodes.length + index]).size;
  return [...nodes, ...added.filter(isNew)];
}

function staysWithin(curve: CurveNet, tolerance: number): boolean {
  const start = pointAt(curve.points, 0);
  for (let k = 1; k < curve.degree; k++) {
    if (distance(start, pointAt(curve.points, k)) > tolerance)
      return distance(start, farSideOf(curve)) <= tolerance;
  }
  return true;
}

/** The point of the curve that is farthest from its start: the best of a scan, then narrowed down. */
function farSideOf(curve: CurveNet): Vec3 {
  const start = pointAt(curve.points, 0);
  const reach = (t: number): number => distance(start, pointOnCurve(curve, Math.min(1, Math.max(0, t))));
  const steps = 4 * curve.degree;
  let best = 0;
  for (let step = 1; step < steps; step++) if (reach(step / steps) > reach(best)) best = step / steps;
  for (let stride = 0.5 / steps; stride > Number.EPSILON; stride /= 2) {
    for (const t of [best - stride, best + stride]) if (reach(t) > reach(best)) best = t;
  }
  return pointOnCurve(curve, best);
}

/** Whether two stretches between the same nodes are one curve with one parametrisation, with two, or apart. */
function compare(a: Stretch, b: Stretch, reversed: boolean, tolerance: number): 'same' | 'other' | 'apart' {
  const [curveA, curveB] = [a.owner.curve, b.owner.curve];
  const whole = a.from === 0 && a.to === 1 && b.from === 0 && b.to === 1;
  if (whole && sameNet(curveA, curveB, reversed, tolerance)) return 'same';
  const rangeB = reversed ? ([b.to, b.from] as const) : ([b.from, b.to] as const);
  // A difference of two such curves has too low a degree to hide between this many samples.
  const steps = 2 * (curveA.degree + curveB.degree) + 1;
  let same = true;
  for (let step = 1; step < steps; step++) {
    const s = a.from + ((a.to - a.from) * step) / steps;
    const t = rangeB[0] + ((rangeB[1] - rangeB[0]) * step) / steps;
    const [onA, onB] = [pointOnCurve(curveA, s), pointOnCurve(curveB, t)];
    if (distance(onA, onB) <= tolerance) continue;
    same = false;
    if (passageBetween(curveB, onA, tolerance, rangeB, t) === undefined) return 'apart';
    if (passageBetween(curveA, onB, tolerance, [a.from, a.to], s) === undefined) return 'apart';
  }
  return same ? 'same' : 'other';
}

function sameNet(a: CurveNet, b: CurveNet, reversed: boolean, tolerance: number): boolean {
  if (a.degree !== b.degree) return false;
  const ratio = weightAt(a, 0) / weightAt(b, reversed ? b.degree : 0);
  for (let k = 0; k <= a.degree; k++) {
    const other = reversed ? b.degree - k : k;
    if (distance(pointAt(a.points, k), pointAt(b.points, other)) > tolerance) return false;
    if (Math.abs((ratio * weightAt(b, other)) / weightAt(a, k) - 1) > SAME_WEIGHTS) return false;
  }
  return true;
}
