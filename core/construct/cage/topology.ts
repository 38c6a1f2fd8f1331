import { counted } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Edge, Face } from './cage.ts';

/** A fault of a cage, with the vertices at which it lies. */
export class CageError extends UserError {
  readonly vertices: readonly number[];

  constructor(message: string, vertices: readonly number[] = []) {
    super(message);
    this.vertices = vertices;
  }
}

/** The twin of a half-edge on the boundary. */
export const NONE = -1;

/**
 * Half-edges, numbered face by face. A half-edge also stands for the corner of its face at which it starts.
 * Messages number vertices and faces from 0, as scripts do.
 */
export class Topology {
  readonly faces: readonly Face[];
  /** Each face's first half-edge. */
  readonly first: Int32Array;
  readonly faceOf: Int32Array;
  readonly from: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly twin: Int32Array;
  /** The half-edges that leave each vertex, counter-clockwise. On a boundary the first has no twin. */
  readonly fans: readonly (readonly number[])[];

  constructor(faces: readonly Face[]) {
    const count = faces.reduce((sum, face) => sum + face.length, 0);
    this.faces = faces;
    this.first = new Int32Array(faces.length);
    this.faceOf = new Int32Array(count);
    this.from = new Int32Array(count);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.twin = new Int32Array(count).fill(NONE);
    const leaving: number[][] = [];
    let half = 0;
    faces.forEach((face, at) => {
      const start = (this.first[at] = half);
      face.forEach((vertex, corner) => {
        if (face.indexOf(vertex) < corner)
          throw new CageError(`Face ${at} of the cage has vertex ${vertex} twice.`, [vertex]);
        this.faceOf[half] = at;
        this.from[half] = vertex;
        this.next[half] = start + ((corner + 1) % face.length);
        this.previous[half] = start + ((corner + face.length - 1) % face.length);
        while (leaving.length <= vertex) leaving.push([]);
        leaving[vertex].push(half++);
      });
    });
    for (half = 0; half < count; half++) this.pair(half, leaving);
    this.fans = leaving.map((halves) => this.ordered(halves));
  }

  to(half: number): number {
    return this.from[this.next[half]];
  }

  edgeOf(half: number): Edge {
    return [this.from[half], this.to(half)];
  }

  /** The next corner counter-clockwise about the same vertex. */
  turned(half: number): number {
    return this.twin[this.previous[half]];
  }

  fanOf(vertex: number): readonly number[] {
    return this.fans[vertex] ?? [];
  }

  /** The half-edge that runs from `a` to `b`. */
  halfEdge(a: number, b: number): number {
    return this.fanOf(a).find((half) => this.to(half) === b) ?? NONE;
  }

  /** A half-edge of an edge, running from its first vertex if there is such a one. */
  sideOf([a, b]: Edge): number {
    const forward = this.halfEdge(a, b);
    return forward === NONE ? this.halfEdge(b, a) : forward;
  }

  isOnBoundary(vertex: number): boolean {
    return this.twin[this.fanOf(vertex)[0]] === NONE;
  }

  /** The vertices that an edge joins to this one, counter-clockwise. */
  neighboursOf(vertex: number): number[] {
    const fan = this.fanOf(vertex);
    const neighbours = fan.map((half) => this.to(half));
    if (this.isOnBoundary(vertex)) neighbours.push(this.from[this.previous[fan[fan.length - 1]]]);
    return neighbours;
  }

  /** One half-edge of each edge. */
  edges(): number[] {
    const halves: number[] = [];
    this.twin.forEach((twin, half) => twin < half && halves.push(half));
    return halves;
  }

  private pair(half: number, leaving: readonly number[][]): void {
    const [a, b] = [this.from[half], this.to(half)];
    for (const other of leaving[b]) if (this.to(other) === a) this.twin[half] = other;
    for (const other of leaving[a]) {
      if (other === half || this.to(other) !== b) continue;
      const faces = [
        ...leaving[a].filter((each) => this.to(each) === b),
        ...leaving[b].filter((each) => this.to(each) === a),
      ].map((each) => this.faceOf[each]);
      throw faces.length > 2
        ? crowdedEdge([a, b], faces)
        : new CageError(
            `Faces ${faces.join(' and ')} of the cage wind against each other at the edge from vertex ${a} to ${b}.`,
            [a, b],
          );
    }
  }

  private ordered(halves: readonly number[]): number[] {
    if (halves.length === 0) return [];
    const start = halves.find((half) => this.twin[half] === NONE) ?? halves[0];
    const fan = [start];
    for (let half = this.turned(start); half !== NONE && half !== start; half = this.turned(half))
      fan.push(half);
    if (fan.length === halves.length) return fan;
    const vertex = this.from[start];
    const apart = halves.find((half) => !fan.includes(half)) as number;
    throw new CageError(
      `Faces ${this.faceOf[start]} and ${this.faceOf[apart]} of the cage touch only at vertex ${vertex}; the faces at a vertex must form one fan.`,
      [vertex],
    );
  }
}

export function crowdedEdge([a, b]: Edge, faces: readonly number[]): CageError {
  return new CageError(
    `${counted(faces.length, 'face')} of the cage (${faces.slice(0, 8).join(', ')}) meet at the edge from vertex ${a} to ${b}; only two may.`,
    [a, b],
  );
}

/** Throws a `CageError` where the faces are no manifold. */
export const topologyOf: (faces: readonly Face[]) => Topology = cachedByIdentity(
  (faces: readonly Face[]) => new Topology(faces),
);
