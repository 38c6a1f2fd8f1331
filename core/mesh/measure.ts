import type { Vec3 } from '../math/vec3.ts';
import type { Measures, Mesh } from './mesh.ts';

/** The point at each corner of each triangle. */
export function cornerPoints({ triangles, pointOf }: Mesh): Uint32Array {
  const corners = new Uint32Array(triangles.length);
  for (let at = 0; at < corners.length; at++) corners[at] = pointOf[triangles[at]];
  return corners;
}

// prettier-ignore
export function areaAndVolume(points: Float64Array, corners: Uint32Array, centre: Vec3): Measures {
  const ox = centre[0], oy = centre[1], oz = centre[2];
  let area = 0, volume = 0, x = 0, y = 0, z = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
    const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2];
    const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2];
    const nx = py * qz - pz * qy, ny = pz * qx - px * qz, nz = px * qy - py * qx;
    area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    volume += nx * (points[a] - ox) + ny * (points[a + 1] - oy) + nz * (points[a + 2] - oz);
    x += nx; y += ny; z += nz;
  }
  return { area: area / 2, volume: volume / 6, areaVector: [x / 2, y / 2, z / 2] };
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

/** Half-edges by their lower point. Those of point k end at `ends[k]`. */
interface SortedEdges {
  readonly ends: Uint32Array;
  readonly edges: Uint32Array;
  /** The other point of each. */
  readonly highs: Uint32Array;
}

/** A counting sort, which leaves a few half-edges to each point. */
// prettier-ignore
function sortedEdges(corners: Uint32Array, pointCount: number): SortedEdges {
  const ends = new Uint32Array(pointCount + 1), edges = new Uint32Array(corners.length), highs = new Uint32Array(corners.length);
  countEdges(corners, ends);
  for (let point = 1; point < ends.length; point++) ends[point] += ends[point - 1];
  for (let first = 0; first < corners.length; first += 3) {
    for (let k = 0; k < 3; k++) {
      const from = corners[first + k], to = corners[k === 2 ? first : first + k + 1], at = ends[Math.min(from, to)]++;
      edges[at] = first + k; highs[at] = Math.max(from, to);
    }
  }
  return { ends, edges, highs };
}

// prettier-ignore
function countEdges(corners: Uint32Array, starts: Uint32Array): void {
  for (let first = 0; first < corners.length; first += 3) {
    const a = corners[first], b = corners[first + 1], c = corners[first + 2];
    starts[Math.min(a, b) + 1]++; starts[Math.min(b, c) + 1]++; starts[Math.min(c, a) + 1]++;
  }
}

/** Counts from the triangles alone, as a check on the mesher. `onPair` is called for each manifold edge. */
export function edgeCensus(
  corners: Uint32Array,
  pointCount: number,
  onPair?: (edge: number, twin: number) => void,
): EdgeCensus {
  const { ends, edges, highs } = sortedEdges(corners, pointCount);
  const open: number[] = [];
  const tangled: number[] = [];
  let nonManifold = 0;
  const uses = new Uint32Array(pointCount);
  const lastUse = new Uint32Array(pointCount);
  for (let point = 0, first = 0; point < pointCount; first = ends[point++]) {
    const end = ends[point];
    for (let at = first; at < end; at++) {
      uses[highs[at]]++;
      lastUse[highs[at]] = edges[at];
    }
    for (let at = first; at < end; at++) {
      const other = highs[at];
      const count = uses[other];
      if (count === 0) continue;
      uses[other] = 0;
      if (count === 1) open.push(edges[at]);
      else if (count === 2 && corners[edges[at]] !== corners[lastUse[other]])
        onPair?.(edges[at], lastUse[other]);
      else {
        tangled.push(edges[at]);
        if (count > 2) nonManifold++;
      }
    }
  }
  return { open, nonManifold, misoriented: tangled.length - nonManifold, tangled };
}
