import { centroidOf, endOf, startOf } from '../../construct/curves/chain.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Path } from '../body.ts';
import { usesByEdge, type DraftFace } from './sides.ts';

export interface Vertices {
  readonly points: readonly Vec3[];
  /** For each edge, in the order of first use, its start and its end. */
  readonly endsOf: ReadonlyMap<Path, readonly [number, number]>;
}

/** The ends of edges that follow each other in a loop are one vertex, which lies in the middle of them. */
export function verticesOf(faces: readonly DraftFace[]): Vertices {
  const edges = [...usesByEdge(faces).keys()];
  const positions = new Map(edges.map((edge, at) => [edge, at]));
  const sets = new DisjointSets(2 * edges.length);
  for (const loop of faces.flatMap(({ loops }) => loops)) {
    // Edge k has the ends 2k and 2k + 1.
    const entries = loop.flatMap(({ edge, reversed }) =>
      edge ? 2 * (positions.get(edge) as number) + Number(reversed) : [],
    );
    entries.forEach((entry, at) => sets.join(entry ^ 1, entries[(at + 1) % entries.length]));
  }
  const [numbers, members]: [Map<number, number>, Vec3[][]] = [new Map(), []];
  const vertexAt = (end: number, point: Vec3): number => {
    const vertex = numbers.get(sets.find(end)) ?? members.push([]) - 1;
    numbers.set(sets.find(end), vertex);
    members[vertex].push(point);
    return vertex;
  };
  const endsOf = new Map(
    edges.map((edge, at) => [
      edge,
      [vertexAt(2 * at, startOf(edge.nets)), vertexAt(2 * at + 1, endOf(edge.nets))] as const,
    ]),
  );
  const middleOf = (all: readonly Vec3[]): Vec3 =>
    all.every((point) => point.every((value, axis) => value === all[0][axis])) ? all[0] : centroidOf(all);
  return { points: members.map(middleOf), endsOf };
}
