import { cross, dot, lerp, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';

/** From the triangle to the point, as `distanceTo` last found it. */
const way = new Float64Array(3);

/** Triangles by their points, with what the tests of pairs need at hand. */
export class Triangles {
  readonly points: Float64Array;
  readonly corners: Uint32Array;
  readonly count: number;
  /** Unit normals, and zero for a triangle without area. */
  readonly normals: Float64Array;

  // prettier-ignore
  constructor(points: Float64Array, corners: Uint32Array) {
    this.points = points;
    this.corners = corners;
    this.count = corners.length / 3;
    const normals = (this.normals = new Float64Array(corners.length));
    for (let at = 0; at < corners.length; at += 3) {
      const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
      const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2];
      const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2];
      const x = py * qz - pz * qy, y = pz * qx - px * qz, z = px * qy - py * qx;
      const size = Math.sqrt(x * x + y * y + z * z) || 1;
      normals[at] = x / size; normals[at + 1] = y / size; normals[at + 2] = z / size;
    }
  }

  /** The box of each, as `BoxTree` takes them, grown by its margin. */
  // prettier-ignore
  boxes(margins?: Float64Array): Float64Array {
    const { points, corners } = this;
    const boxes = new Float64Array(6 * this.count);
    for (let triangle = 0, at = 0; triangle < this.count; triangle++, at += 3) {
      const margin = margins ? margins[triangle] : 0;
      for (let axis = 0; axis < 3; axis++) {
        const a = points[3 * corners[at] + axis], b = points[3 * corners[at + 1] + axis], c = points[3 * corners[at + 2] + axis];
        boxes[2 * at + axis] = Math.min(a, b, c) - margin;
        boxes[2 * at + 3 + axis] = Math.max(a, b, c) + margin;
      }
    }
    return boxes;
  }

  corner(triangle: number, k: number): Vec3 {
    return pointAt(this.points, this.corners[3 * triangle + (k % 3)]);
  }

  centre(triangle: number): Vec3 {
    return lerp(
      this.corner(triangle, 0),
      lerp(this.corner(triangle, 1), this.corner(triangle, 2), 0.5),
      2 / 3,
    );
  }

  has(triangle: number, point: number): boolean {
    const { corners } = this;
    return (
      corners[3 * triangle] === point ||
      corners[3 * triangle + 1] === point ||
      corners[3 * triangle + 2] === point
    );
  }

  sharedCorners(a: number, b: number): number {
    let shared = 0;
    for (let k = 0; k < 3; k++) if (this.has(a, this.corners[3 * b + k])) shared++;
    return shared;
  }

  cosine(a: number, b: number): number {
    const { normals } = this;
    return (
      normals[3 * a] * normals[3 * b] +
      normals[3 * a + 1] * normals[3 * b + 1] +
      normals[3 * a + 2] * normals[3 * b + 2]
    );
  }

  /** How far a point lies above a triangle's plane. */
  // prettier-ignore
  height(point: number, triangle: number): number {
    const { points, normals } = this;
    const p = 3 * point, q = 3 * this.corners[3 * triangle], n = 3 * triangle;
    return (points[p] - points[q]) * normals[n] + (points[p + 1] - points[q + 1]) * normals[n + 1]
      + (points[p + 2] - points[q + 2]) * normals[n + 2];
  }

  /** How far the corners of `a` that are its own stay to one side of the plane of `b`. Negative if they straddle it. */
  clearance(a: number, b: number): number {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < 3; k++) {
      const point = this.corners[3 * a + k];
      if (this.has(b, point)) continue;
      const height = this.height(point, b);
      if (height < low) low = height;
      if (height > high) high = height;
    }
    return Math.max(low, -high);
  }

  /**
   * Where edges of each pass through the other: the ends of the line in which they cross, or none. An edge must reach
   * `depth` to both sides of the plane, and keep `inset` from the sides, as a share of the triangle.
   */
  piercings(a: number, b: number, depth: number, inset: number): Vec3[] {
    const points = [...this.edgesThrough(a, b, depth, inset), ...this.edgesThrough(b, a, depth, inset)];
    if (points.length === 0) return points;
    const along = cross(pointAt(this.normals, a), pointAt(this.normals, b));
    points.sort((p, q) => dot(along, p) - dot(along, q));
    return [points[0], points[points.length - 1]];
  }

  private edgesThrough(edged: number, flat: number, depth: number, inset: number): Vec3[] {
    const found: Vec3[] = [];
    for (let k = 0; k < 3; k++) {
      const from = this.corners[3 * edged + k];
      const to = this.corners[3 * edged + ((k + 1) % 3)];
      if (this.has(flat, from) || this.has(flat, to)) continue;
      const start = this.height(from, flat);
      const end = this.height(to, flat);
      if (start === end || Math.min(start, end) > -depth || Math.max(start, end) < depth) continue;
      const point = lerp(pointAt(this.points, from), pointAt(this.points, to), start / (start - end));
      if (Math.min(...this.shares(flat, point)) >= inset) found.push(point);
    }
    return found;
  }

  /** The barycentric coordinates of a point's foot in a triangle's plane. */
  shares(triangle: number, point: Vec3): Vec3 {
    const origin = this.corner(triangle, 0);
    const first = subtract(this.corner(triangle, 1), origin);
    const second = subtract(this.corner(triangle, 2), origin);
    const [normal, offset] = [cross(first, second), subtract(point, origin)];
    const squared = dot(normal, normal);
    const u = dot(cross(offset, second), normal) / squared;
    const v = dot(cross(first, offset), normal) / squared;
    return [1 - u - v, u, v];
  }

  nearestPoint(triangle: number, point: Vec3): Vec3 {
    this.distanceTo(triangle, point);
    return [point[0] - way[0], point[1] - way[1], point[2] - way[2]];
  }

  /** The nearest point is in the plane if the point lies within all three sides, and otherwise on one that it does not. */
  // prettier-ignore
  distanceTo(triangle: number, point: Vec3): number {
    const { points, corners, normals } = this;
    const first = 3 * triangle, nx = normals[first], ny = normals[first + 1], nz = normals[first + 2];
    let least = Infinity, height = 0;
    for (let k = 0; k < 3; k++) {
      const a = 3 * corners[first + k], b = 3 * corners[first + ((k + 1) % 3)];
      const ex = points[b] - points[a], ey = points[b + 1] - points[a + 1], ez = points[b + 2] - points[a + 2];
      const px = point[0] - points[a], py = point[1] - points[a + 1], pz = point[2] - points[a + 2];
      height = px * nx + py * ny + pz * nz;
      if (nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px) > 0) continue;
      const share = Math.min(1, Math.max(0, (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0));
      const x = px - share * ex, y = py - share * ey, z = pz - share * ez, squared = x * x + y * y + z * z;
      if (squared < least) { least = squared; way[0] = x; way[1] = y; way[2] = z; }
    }
    if (least < Infinity) return Math.sqrt(least);
    way[0] = height * nx; way[1] = height * ny; way[2] = height * nz;
    return Math.abs(height);
  }
}
