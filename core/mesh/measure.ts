import type { Vec3 } from '../math/vec3.ts';
import { next } from './half-edges.ts';
import type { Mesh } from './mesh.ts';

/** The point at each corner of each triangle. */
export function cornerPoints({ triangles, pointOf }: Mesh): Uint32Array {
  const corners = new Uint32Array(triangles.length);
  for (let at = 0; at < corners.length; at++) corners[at] = pointOf[triangles[at]];
  return corners;
}

/** The volume is that of the cone from `centre`, which is the enclosed volume if the triangles close. */
// prettier-ignore
export function areaAndVolume(points: Float64Array, corners: Uint32Array, centre: Vec3): { area: number; volume: number } {
  let area = 0, volume = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
    const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2];
    const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2];
    const nx = py * qz - pz * qy, ny = pz * qx - px * qz, nz = px * qy - py * qx;
    area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    volume += nx * (points[a] - centre[0]) + ny * (points[a + 1] - centre[1]) + nz * (points[a + 2] - centre[2]);
  }
  return { area: area / 2, volume: volume / 6 };
}

export interface EdgeCensus {
  /** The half-edges that have no other on their edge. */
  readonly open: readonly number[];
  /** Edges of three triangles or more. */
  readonly nonManifold: number;
  /** Edges whose two triangles run along them the same way. */
  readonly misoriented: number;
  /** A half-edge of each edge of those two kinds. */
  readonly tangled: readonly number[];
}

/** Counts from the triangles alone, as a check on the mesher. `onPair` is called for each manifold edge. */
export function edgeCensus(
  corners: Uint32Array,
  pointCount: number,
  onPair?: (edge: number, twin: number) => void,
): EdgeCensus {
  // A counting sort by the lower end leaves a few half-edges to each point.
  const ends = new Uint32Array(pointCount + 1);
  const lowEnd = (edge: number): number => Math.min(corners[edge], corners[next(edge)]);
  const highEnd = (edge: number): number => Math.max(corners[edge], corners[next(edge)]);
  for (let edge = 0; edge < corners.length; edge++) ends[lowEnd(edge) + 1]++;
  for (let point = 0; point < pointCount; point++) ends[point + 1] += ends[point];
  const sorted = new Uint32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) sorted[ends[lowEnd(edge)]++] = edge;

  const open: number[] = [];
  const tangled: number[] = [];
  let [nonManifold, misoriented] = [0, 0];
  const uses = new Uint32Array(pointCount);
  const lastUse = new Uint32Array(pointCount);
  for (let point = 0, first = 0; point < pointCount; first = ends[point++]) {
    for (let at = first; at < ends[point]; at++) {
      uses[highEnd(sorted[at])]++;
      lastUse[highEnd(sorted[at])] = sorted[at];
    }
    for (let at = first; at < ends[point]; at++) {
      const edge = sorted[at];
      const other = highEnd(edge);
      const faults = nonManifold + misoriented;
      if (uses[other] === 1) open.push(edge);
      else if (uses[other] > 2) nonManifold++;
      else if (uses[other] === 2) {
        if (corners[edge] === corners[lastUse[other]]) misoriented++;
        else onPair?.(edge, lastUse[other]);
      }
      if (nonManifold + misoriented > faults) tangled.push(edge);
      uses[other] = 0;
    }
  }
  return { open, nonManifold, misoriented, tangled };
}
