import { next, previous } from '../half-edges.ts';
import { QuadraticForm } from '../surface/sizing.ts';
import type { Surface } from '../surface/surface.ts';
import { METRIC, STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import { NONE, type Triangulation } from './triangulation.ts';

/** New triangles are planned with this circumradius, where 1 would just keep the limits. */
const RADIUS = 0.99;

/** A new vertex keeps this share of its triangle's circumradius from other vertices, and half from the boundary. */
const CLEARANCE = 0.5;

/** A vertex within this share of a triangle's height from an edge is put on that edge. */
const ON_EDGE = 1e-4;

/** A triangle whose corner normals predict an error of this many tolerances is refined without being measured. */
const FAR = 1.3;

/** A cap is a triangle with an angle near 180°: one whose sine is below this. */
const CAP = 1e-2;

/** Places the next vertex ahead of the advancing front. All lengths are in the metric `Sizing.guide`. */
export class Front {
  x = 0.5;
  y = 0.5;
  private radius = 0.5;
  private readonly metric = new QuadraticForm();
  private readonly vertices: Vertices;
  private readonly mesh: Triangulation;

  constructor(vertices: Vertices, mesh: Triangulation) {
    this.vertices = vertices;
    this.mesh = mesh;
  }

  /** An edge's squared length. */
  span(edge: number): number {
    const { data } = this.vertices;
    const a = this.mesh.starts[edge] * STRIDE;
    const b = this.mesh.starts[next(edge)] * STRIDE;
    return this.meanMetric(a, b).of(data[b + X] - data[a + X], data[b + Y] - data[a + Y]);
  }

  /**
   * Sets x and y to the apex of the triangle of the planned size on this edge. It goes no farther than the
   * centre of the present triangle's circumcircle, which holds no other vertex.
   */
  // prettier-ignore
  propose(surface: Surface, edge: number): boolean {
    const { data, sizing } = this.vertices;
    const { starts } = this.mesh;
    const a = starts[edge] * STRIDE, b = starts[next(edge)] * STRIDE, c = starts[previous(edge)] * STRIDE;
    const midX = (data[a + X] + data[b + X]) / 2, midY = (data[a + Y] + data[b + Y]) / 2;
    const halfX = data[b + X] - midX, halfY = data[b + Y] - midY;
    const apexX = data[c + X] - midX, apexY = data[c + Y] - midY;
    const metric = this.meanMetric(a, b);
    for (let pass = 0; pass < 2; pass++) {
      if (pass > 0) {
        // The metric may change ahead of the edge, so it is evaluated again at the new triangle's centroid.
        const x = midX + (this.x - midX) / 3, y = midY + (this.y - midY) / 3;
        sizing.at(surface, Math.min(1, Math.max(0, x)), Math.min(1, Math.max(0, y)));
        metric.set(sizing.guide.xx, sizing.guide.xy, sizing.guide.yy);
      }
      const squaredHalf = metric.of(halfX, halfY);
      const root = Math.sqrt(metric.determinant());
      const scale = 1 / (root * Math.sqrt(squaredHalf));
      const upX = -(metric.xy * halfX + metric.yy * halfY) * scale, upY = (metric.xx * halfX + metric.xy * halfY) * scale;
      const apexHeight = (halfX * apexY - halfY * apexX) * root / Math.sqrt(squaredHalf);
      const centre = (metric.of(apexX, apexY) - squaredHalf) / (2 * apexHeight);
      const ideal = Math.max(RADIUS, Math.sqrt(squaredHalf)) + Math.sqrt(Math.max(0, RADIUS * RADIUS - squaredHalf));
      const height = Math.min(ideal, centre);
      if (!(height > 0)) return false;
      this.x = midX + height * upX;
      this.y = midY + height * upY;
      this.radius = Math.min(Math.max(RADIUS, height), Math.sqrt(squaredHalf + height * height));
    }
    return true;
  }

  /** Whether the proposed place is clear of the corners of the triangle that holds it, and of the boundary. */
  hasRoomIn(triangle: number): boolean {
    const { mesh, metric, x, y } = this;
    const { data } = this.vertices;
    const least = CLEARANCE * Math.min(this.radius, RADIUS);
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const a = mesh.starts[edge];
      const b = mesh.starts[next(edge)];
      if (metric.of(data[a * STRIDE + X] - x, data[a * STRIDE + Y] - y) < least * least) return false;
      if (mesh.twins[edge] !== NONE) continue;
      const base = metric.of(
        data[b * STRIDE + X] - data[a * STRIDE + X],
        data[b * STRIDE + Y] - data[a * STRIDE + Y],
      );
      if (mesh.leftOf(a, b, x, y) * Math.sqrt(metric.determinant() / base) < least / 2) return false;
    }
    return true;
  }

  /** The edge of the triangle on which the proposed vertex nearly lies, or `NONE`. */
  edgeUnder(triangle: number): number {
    const { mesh } = this;
    const { starts } = mesh;
    const first = 3 * triangle;
    const least = ON_EDGE * mesh.area(starts[first], starts[first + 1], starts[first + 2]);
    for (let edge = first; edge < first + 3; edge++) {
      if (mesh.twins[edge] !== NONE && mesh.leftOf(starts[edge], starts[next(edge)], this.x, this.y) < least)
        return edge;
    }
    return NONE;
  }

  isFarTooLarge(triangle: number): boolean {
    const { vertices } = this;
    const { starts, twins } = this.mesh;
    const most = FAR * vertices.sizing.limits.tolerance;
    for (let edge = 3 * triangle + 2, b = starts[3 * triangle]; edge >= 3 * triangle; edge--) {
      const a = starts[edge];
      if (
        Math.abs(vertices.sagOf(a, b)) > most &&
        twins[edge] !== NONE &&
        vertices.hasNormal(a) &&
        vertices.hasNormal(b)
      )
        return true;
      b = a;
    }
    return false;
  }

  /** The edge that faces an obtuse angle, or `NONE`. */
  obtuseEdgeOf(triangle: number): number {
    const spans = [0, 1, 2].map((k) => this.span(3 * triangle + k));
    const longest = Math.max(...spans);
    return 2 * longest > spans[0] + spans[1] + spans[2] ? 3 * triangle + spans.indexOf(longest) : NONE;
  }

  /** The longest edge of a triangle that is a cap in the chart, or `NONE`. */
  baseOfCap(triangle: number): number {
    const { data } = this.vertices;
    const { starts } = this.mesh;
    const first = 3 * triangle;
    const lengths = [first, first + 1, first + 2].map((edge) => {
      const [a, b] = [starts[edge] * STRIDE, starts[next(edge)] * STRIDE];
      return Math.hypot(data[b + X] - data[a + X], data[b + Y] - data[a + Y]);
    });
    const longest = Math.max(...lengths);
    const area = this.mesh.area(starts[first], starts[first + 1], starts[first + 2]);
    return area < CAP * longest * Math.min(...lengths) ? first + lengths.indexOf(longest) : NONE;
  }

  private meanMetric(a: number, b: number): QuadraticForm {
    const { data } = this.vertices;
    const share = data[a + METRIC] === 0 || data[b + METRIC] === 0 ? 1 : 0.5;
    return this.metric.set(
      share * (data[a + METRIC] + data[b + METRIC]),
      share * (data[a + METRIC + 1] + data[b + METRIC + 1]),
      share * (data[a + METRIC + 2] + data[b + METRIC + 2]),
    );
  }
}
