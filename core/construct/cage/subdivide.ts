import { add, addScaled, lerp, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import type { Edge, Face } from './cage.ts';
import { NONE, type Topology } from './topology.ts';

/** For each half-edge, whether the surface is sharp there: on a crease or on the boundary. */
export function sharpSides(topology: Topology, creases: readonly Edge[]): Uint8Array {
  const sharp = new Uint8Array(topology.twin.length).map((_, half) => Number(topology.twin[half] === NONE));
  for (const [a, b] of creases) {
    for (const half of [topology.halfEdge(a, b), topology.halfEdge(b, a)]) if (half !== NONE) sharp[half] = 1;
  }
  return sharp;
}

/**
 * The vertices that sharp edges join to this one. With two, a crease runs through it; with more it is a corner.
 * The corner of a single face counts itself as a third, so that a sheet keeps its corners.
 */
export function sharpNeighbours(topology: Topology, sharp: Uint8Array, vertex: number): number[] {
  const fan = topology.fanOf(vertex);
  const neighbours: number[] = [];
  for (const half of fan) if (sharp[half]) neighbours.push(topology.to(half));
  if (topology.isOnBoundary(vertex)) neighbours.push(topology.from[topology.previous[fan[fan.length - 1]]]);
  if (fan.length === 1) neighbours.push(vertex);
  return neighbours;
}

export function meanOf(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, ORIGIN), 1 / points.length);
}

/**
 * One step of Catmull–Clark subdivision. There is a quad for each half-edge, at the corner where that starts.
 * The old vertices keep their positions in the list; those in the faces follow, and then those on the edges.
 */
export class Subdivision {
  readonly faces: readonly Face[];
  readonly creases: readonly Edge[];
  readonly vertexCount: number;
  private readonly topology: Topology;
  private readonly sharp: Uint8Array;
  private readonly oldCount: number;
  private readonly edges: readonly number[];

  constructor(topology: Topology, oldCount: number, creases: readonly Edge[]) {
    this.topology = topology;
    this.sharp = sharpSides(topology, creases);
    this.oldCount = oldCount;
    this.edges = topology.edges();
    const firstOnEdge = oldCount + topology.faces.length;
    const middle = new Int32Array(topology.from.length);
    this.edges.forEach((half, at) => {
      middle[half] = firstOnEdge + at;
      if (topology.twin[half] !== NONE) middle[topology.twin[half]] = firstOnEdge + at;
    });
    this.vertexCount = firstOnEdge + this.edges.length;
    this.faces = Array.from(topology.from, (vertex, half) => [
      vertex,
      middle[half],
      oldCount + topology.faceOf[half],
      middle[topology.previous[half]],
    ]);
    this.creases = creases.flatMap((edge) => edge.map((end): Edge => [end, middle[topology.sideOf(edge)]]));
  }

  /** Where a vertex of the finer cage lies. Without `smooth` the faces are only cut up. */
  pointAt(vertex: number, points: readonly Vec3[], smooth: boolean = true): Vec3 {
    const { topology, sharp, oldCount } = this;
    const centerOf = (face: number): Vec3 => meanOf(topology.faces[face].map((corner) => points[corner]));
    if (vertex >= oldCount + topology.faces.length) {
      const half = this.edges[vertex - oldCount - topology.faces.length];
      const middle = meanOf(topology.edgeOf(half).map((end) => points[end]));
      if (sharp[half] || !smooth) return middle;
      const centers = [half, topology.twin[half]].map((side) => centerOf(topology.faceOf[side]));
      return meanOf([middle, meanOf(centers)]);
    }
    if (vertex >= oldCount) return centerOf(vertex - oldCount);
    const [own, fan] = [points[vertex], topology.fanOf(vertex)];
    const along = sharpNeighbours(topology, sharp, vertex).map((other) => points[other]);
    if (!smooth || along.length > 2 || fan.length === 0) return own;
    if (along.length === 2) return lerp(own, meanOf(along), 1 / 4);
    const ring = add(
      meanOf(fan.map((half) => points[topology.to(half)])),
      meanOf(fan.map((half) => centerOf(topology.faceOf[half]))),
    );
    return addScaled(own, addScaled(ring, own, -2), 1 / fan.length);
  }
}
