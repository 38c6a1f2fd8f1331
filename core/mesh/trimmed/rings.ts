// A region's loops as polygons in its chart. Loops that nearly touch can cross once they are sampled, and are then
// sampled more finely there. Those of a loose file can truly cross. A corner is then cut off as a triangle of its
// own, an ear, until the rest is a proper polygon. Either way every segment keeps its triangle, so no crack opens.
import { distanceToSegment } from '../../bezier/flatten.ts';
import { cross, distance, length, subtract } from '../../math/vec3.ts';
import { isApex, toChart } from '../surface/chart.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import type { Border, Corner } from './borders.ts';
import { crossings, fill, type Filling } from './polygons.ts';
import { chartPlaceOn, parametersOn, type Region } from './regions.ts';
import type { EdgePoints, SharedCurve } from './shared-curves.ts';

/** Places in the chart are multiples of this, so that rounding does not bend a straight side. */
const GRAIN = 2 ** -40;

/** One point of the body at two places this close in the chart is one vertex, and so is a pole. */
const SAME_PLACE = 1e-6;

const MOST_REFINEMENTS = 10;
const MOST_PEELINGS = 100;

/** A vertex of the boundary, and the segment that leaves it. */
export interface RingNode {
  x: number;
  y: number;
  u: number;
  v: number;
  readonly point: number;
  vertex: number;
  next: RingNode;
  previous: RingNode;
  /** Undefined where an ear was cut off. */
  border: Border | undefined;
  /** The parameters at the segment's ends. */
  readonly from: number;
  to: number;
}

export interface Rings extends Pick<Filling<RingNode>, 'corners' | 'twins'> {
  /** One node for each vertex, in their order. */
  readonly vertices: readonly RingNode[];
  readonly nodes: readonly RingNode[];
  /** Three vertices each. */
  readonly ears: readonly number[];
  /** The height of the tallest ear, or Infinity if the loops could not be untangled. */
  readonly overlap: number;
}

export function nodeAt(
  region: Region,
  border: Border,
  [u, v]: readonly [number, number],
  point: number,
  from: number,
  to: number,
): RingNode {
  const { chart } = region.surface;
  const snapped = (t: number, name: 'u' | 'v'): number =>
    t < SAME_PLACE && isApex(chart, `${name}0`) ? 0 : t > 1 - SAME_PLACE && isApex(chart, `${name}1`) ? 1 : t;
  [u, v] = [snapped(u, 'u'), snapped(v, 'v')];
  const [x, y] = toChart(chart, u, v);
  const unlinked = undefined as unknown as RingNode;
  return {
    x: Math.round(x / GRAIN) * GRAIN,
    y: Math.round(y / GRAIN) * GRAIN,
    u,
    v,
    point,
    vertex: -1,
    next: unlinked,
    previous: unlinked,
    border,
    from,
    to,
  };
}

function link(node: RingNode, following: RingNode): void {
  node.next = following;
  following.previous = node;
}

function ringsOf(region: Region, table: EdgePoints): { nodes: RingNode[]; vertices: RingNode[] } {
  const nodes: RingNode[] = [];
  const leaving = new Map<Corner, RingNode>();
  const lasts = region.borders.map((border) => {
    const { curve, from, to, start } = border;
    let node = nodeAt(
      region,
      border,
      region.parametersOf(start.place, table.at(start.point)),
      start.point,
      from,
      to,
    );
    leaving.set(start, node);
    nodes.push(node);
    if (!curve) return node;
    const [step, last] = [from < to ? 1 : -1, curve.placeOf(to)];
    for (let at = curve.placeOf(from) + step; (last - at) * step > 0; at += step) {
      const t = (node.to = curve.breaks[at]);
      link(node, nodeAt(region, border, parametersOn(region, border, t), curve.points[at], t, to));
      nodes.push((node = node.next));
    }
    return node;
  });
  region.borders.forEach(({ end }, at) => link(lasts[at], leaving.get(end) as RingNode));

  const vertices: RingNode[] = [];
  const atPoints = new Map<number, RingNode[]>();
  for (const node of nodes) {
    const others = atPoints.get(node.point);
    const same = others?.find(({ x, y }) => Math.abs(x - node.x) + Math.abs(y - node.y) < SAME_PLACE);
    if (same) [node.x, node.y, node.vertex] = [same.x, same.y, same.vertex];
    else {
      node.vertex = vertices.push(node) - 1;
      atPoints.set(node.point, [...(others ?? []), node]);
    }
  }
  const hasLength = (node: RingNode): boolean => {
    if (node.vertex !== node.next.vertex) return true;
    link(node.previous, node.next);
    return false;
  };
  return { nodes: nodes.filter(hasLength), vertices };
}

/** Triangulates the region's loops. `cut` adds a point to a curve; without it the curves stay as they are. */
export function triangulateRings(
  region: Region,
  table: EdgePoints,
  stretch: number,
  cut: ((curve: SharedCurve, t: number) => void) | undefined,
): Rings {
  let { nodes, vertices } = ringsOf(region, table);
  const ears: number[] = [];
  let overlap = 0;
  for (let refinements = cut ? MOST_REFINEMENTS : 0, peelings = MOST_PEELINGS; nodes.length > 0;) {
    const crossed = crossings(nodes);
    const filling =
      crossed.length > 0 ? undefined : (fill(nodes, stretch) ?? fill(nodes, stretch === 1 ? 2 : 1));
    const misplaced = filling?.misplaced ?? [];
    if (filling && misplaced.length === 0) return { ...filling, nodes, vertices, ears, overlap };

    const coarse = refinements-- > 0 ? coarseSegments(region, nodes, crossed, misplaced) : [];
    for (const { border, from, to } of coarse) cut?.(border?.curve as SharedCurve, (from + to) / 2);
    if (coarse.length > 0) {
      ({ nodes, vertices } = ringsOf(region, table));
      continue;
    }
    refinements = 0;
    if (peelings-- === 0 || crossed.length + misplaced.length === 0)
      return { corners: [], twins: [], nodes: [], vertices, ears: [], overlap: Infinity };
    const gone = new Set<RingNode>();
    const changed = new Set<RingNode>();
    for (const segments of [...crossed, ...misplaced.map((node) => [node])]) {
      if (segments.some((node) => changed.has(node))) continue;
      const tip = segments
        .flatMap((node) => [node, node.next])
        .reduce((a, b) => (earHeight(table, b) < earHeight(table, a) ? b : a));
      const { previous, next } = tip;
      overlap = Math.max(overlap, earHeight(table, tip));
      ears.push(previous.vertex, tip.vertex, next.vertex);
      previous.border = undefined;
      link(previous, next);
      const left = next.next === previous || next === previous ? [tip, previous, next] : [tip];
      if (left.length === 1 && previous.vertex === next.vertex) {
        link(previous.previous, next);
        left.push(previous);
      }
      for (const node of left) gone.add(node);
      for (const node of [...left, previous]) changed.add(node);
    }
    nodes = nodes.filter((node) => !gone.has(node));
  }
  return { corners: [], twins: [], nodes, vertices, ears, overlap };
}

/** The segments whose distance from their trims may be what tangles the polygons. */
function coarseSegments(
  region: Region,
  nodes: readonly RingNode[],
  crossed: readonly RingNode[][],
  misplaced: readonly RingNode[],
): RingNode[] {
  const offsetFrom = ({ x, y, next }: RingNode, [px, py]: readonly number[]): number =>
    distanceToSegment([px, py, 0], [x, y, 0], [next.x, next.y, 0]);
  const bulgeOf = (node: RingNode): number => {
    const { border, from, to } = node;
    if (!border?.curve) return 0;
    return Math.max(
      ...[1 / 3, 2 / 3].map((share) =>
        offsetFrom(node, chartPlaceOn(region, border, from + share * (to - from))),
      ),
    );
  };
  // Of two that cross, halving both would leave a cusp as it was.
  const suspects = crossed.map(([a, b]) => (bulgeOf(a) > bulgeOf(b) ? a : b));
  for (const node of misplaced.length > 0 ? nodes : []) {
    const reach = 2 * bulgeOf(node);
    const hides = (other: RingNode): boolean =>
      other !== node && other !== node.next && offsetFrom(node, [other.x, other.y]) < reach;
    if (misplaced.some(hides)) suspects.push(node);
  }
  return [...new Set(suspects)].filter((node) => bulgeOf(node) > MESH_TOLERANCES.chartLength);
}

function earHeight(table: EdgePoints, { previous, point, next }: RingNode): number {
  const [a, b, c] = [table.at(previous.point), table.at(point), table.at(next.point)];
  return (
    length(cross(subtract(b, a), subtract(c, a))) /
      Math.max(distance(a, b), distance(b, c), distance(c, a)) || 0
  );
}
