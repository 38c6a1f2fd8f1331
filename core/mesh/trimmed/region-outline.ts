import { add, angleBetween, length, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Outline } from '../adaptive/refiner.ts';
import { NONE, type Triangulation } from '../adaptive/triangulation.ts';
import { isDegenerate, KEY_BASE, pairKey } from '../boundary/duplicate-edges.ts';
import { next, previous } from '../half-edges.ts';
import { INNER } from '../mesh.ts';
import { isApex, SIDES } from '../surface/chart.ts';
import { limitNormal, type Surface } from '../surface/surface.ts';
import { NORMAL, POSITION, STRIDE, type Vertices } from '../surface/vertices.ts';
import { MESH_TOLERANCES } from '../tolerances.ts';
import { parametersOn, type Region } from './regions.ts';
import { nodeAt, type RingNode, type Rings } from './rings.ts';
import type { EdgePoints, SharedCurve } from './shared-curves.ts';

/** What the regions of a body have in common. */
export interface Neighbourhood {
  readonly table: EdgePoints;
  /** The region that has each chord: an inner edge between two points of the boundary. */
  readonly chords: Map<number, Region>;
  /** No shorter segment of the boundary is split. */
  readonly shortest: number;
  /** Adds a point to a curve. Without it, the curves stay as they are. */
  readonly cut: ((curve: SharedCurve, t: number) => number) | undefined;
}

/** The normal at a pole that has just one, as a sphere's does and a cone's does not. */
function poleNormal(surface: Surface, u: number, v: number): Vec3 | undefined {
  const normals = [0, 0.3, 0.6, 1].map((t) =>
    surface.chart.axis === 0 ? limitNormal(surface, u, t) : limitNormal(surface, t, v),
  );
  return normals.every((normal) => angleBetween(normal, normals[0]) < MESH_TOLERANCES.crease)
    ? normals[0]
    : undefined;
}

/** The loops of a region, for the refiner. */
export class RegionOutline implements Outline {
  /** The points that it has put on its boundary since the start. */
  readonly added: number[] = [];
  private readonly region: Region;
  private readonly rings: Rings;
  private readonly around: Neighbourhood;
  /** By the vertices at their ends. */
  private segments: Map<number, RingNode> | undefined;

  constructor(region: Region, rings: Rings, around: Neighbourhood) {
    this.region = region;
    this.rings = rings;
    this.around = around;
  }

  start(vertices: Vertices, mesh: Triangulation): void {
    for (const node of this.rings.vertices) this.add(vertices, node);
    mesh.load(this.rings.corners, this.rings.twins);
  }

  middleOf(vertices: Vertices, mesh: Triangulation, edge: number): number {
    const { region } = this;
    const { cut, shortest } = this.around;
    const [a, b, c] = [edge, next(edge), previous(edge)].map((each) => mesh.starts[each]);
    this.segments ??= new Map(
      this.rings.nodes.map((node) => [node.vertex * KEY_BASE + node.next.vertex, node]),
    );
    const segment = this.segments.get(a * KEY_BASE + b);
    if (!cut || !segment?.border?.curve || vertices.squaredGap(a, b, POSITION) < shortest ** 2) return NONE;
    const { border, from, to } = segment;
    const t = (from + to) / 2;
    const middle = nodeAt(
      region,
      border,
      parametersOn(region, border, t),
      cut(segment.border.curve, t),
      t,
      to,
    );
    // The trim bends away from its chord, perhaps past the triangle's apex. The region then has to start again.
    if (mesh.leftOf(c, a, middle.x, middle.y) <= 0 || mesh.leftOf(b, c, middle.x, middle.y) <= 0) return NONE;
    const vertex = this.add(vertices, middle);
    this.added.push(middle.point);
    this.segments.set(a * KEY_BASE + vertex, { ...segment, to: t }).set(vertex * KEY_BASE + b, middle);
    return vertex;
  }

  duplicated(vertices: Vertices, { starts, twins, count }: Triangulation): number[] {
    const { boundaryPoints } = vertices;
    const { table, chords } = this.around;
    const name = (vertex: number): number =>
      boundaryPoints[vertex] === INNER ? KEY_BASE - 1 - vertex : boundaryPoints[vertex];
    const hasSeam = new Set(this.rings.vertices.map(({ point }) => point)).size < this.rings.vertices.length;
    const seen = new Map<number, number>();
    const found: number[] = [];
    for (let edge = 0; edge < 3 * count; edge++) {
      const [a, b] = [starts[edge], starts[next(edge)]];
      const [from, to] = [boundaryPoints[a], boundaryPoints[b]];
      if (from === INNER && to === INNER) continue;
      if (from === to) found.push(edge);
      if (isDegenerate(vertices, a, b, starts[previous(edge)])) continue;
      if (hasSeam) {
        const key = name(a) * KEY_BASE + name(b);
        const rival = seen.get(key);
        seen.set(key, edge);
        if (rival !== undefined) found.push(edge, rival);
      }
      const twin = twins[edge];
      if (
        from === INNER ||
        to === INNER ||
        twin < edge ||
        isDegenerate(vertices, a, b, starts[previous(twin)])
      )
        continue;
      const pair = pairKey(from, to);
      if (table.segments.has(pair) || (chords.get(pair) ?? this.region) !== this.region) found.push(edge);
      else chords.set(pair, this.region);
    }
    return found.filter((edge) => twins[edge] !== NONE);
  }

  private add(vertices: Vertices, { point, u, v, x, y }: RingNode): number {
    const { surface } = this.region;
    let sides = 0;
    [v, 1 - u, 1 - v, u].forEach((offset, side) => {
      if (offset > MESH_TOLERANCES.chartLength) return;
      // An apex is also on the two sides that meet there.
      sides |= isApex(surface.chart, SIDES[side]) ? 15 ^ (1 << ((side + 2) % 4)) : 1 << side;
    });
    const vertex = vertices.add(point, sides);
    vertices.sizing.probe.at(surface, u, v);
    vertices.record(surface, vertex, x, y);
    if (this.region.gap > 0) {
      const onSurface = add(surface.origin, pointAt(vertices.data.subarray(vertex * STRIDE + POSITION), 0));
      const shift = subtract(this.around.table.at(point), onSurface);
      vertices.shifts.set(vertex, shift);
      // Where the widest gap leaves nothing of the tolerance, the edges were not sampled finely for the others either.
      const { tolerance } = vertices.sizing.limits;
      vertices.gaps[vertex] = Math.max(length(shift), this.region.gap < tolerance ? 0 : tolerance);
    }
    const normal = vertices.hasNormal(vertex) ? undefined : poleNormal(surface, u, v);
    if (normal) vertices.data.set(normal, vertex * STRIDE + NORMAL);
    return vertex;
  }
}
