// Faces disagree about edges that are shorter than the gaps between them. One face has such an edge and its neighbour
// has not, or has it the other way round. That leaves a pinhole or a twist at a vertex, which is closed here.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { distance } from '../../math/vec3.ts';
import type { Path } from '../body.ts';
import { weldedLoop } from './loops.ts';
import { pathSize } from './paths.ts';
import { usesByEdge, type DraftFace, type Side } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';
import { verticesOf } from './vertices.ts';

/** An opening no wider than `pinhole` is closed. An edge whose ends have become one vertex may span a whole `crack`. */
export function withoutCrumbs(
  faces: readonly DraftFace[],
  pinhole: number,
  crack: number,
): readonly DraftFace[] {
  const uses = [...usesByEdge(faces)];
  // A small circle is an opening that was meant.
  const isShort = (edge: Path): boolean =>
    pathSize(edge) <= 2 * crack && 2 * distance(startOf(edge.nets), endOf(edge.nets)) > pathSize(edge);
  const short = uses.filter(([edge]) => isShort(edge));
  if (short.length === 0) return faces;

  const { points, endsOf } = verticesOf(faces);
  const ends = (edge: Path): readonly [number, number] => endsOf.get(edge) as readonly [number, number];
  const free = uses.flatMap(([edge, own]) => (own.length === 1 ? edge : []));
  const [openings, lengths] = [new DisjointSets(points.length), new Float64Array(points.length)];
  for (const edge of free) openings.join(...ends(edge));
  for (const edge of free) lengths[openings.find(ends(edge)[0])] += pathSize(edge);

  const crumbs = new Set<Path | undefined>();
  for (const [edge, own] of short) {
    const [start, end] = ends(edge);
    const dwarfs = (side: Side): boolean =>
      !!side.edge && ASSEMBLY_TOLERANCES.joint * pathSize(side.edge) > pathSize(edge);
    const isLeftOver = start === end || (own.length === 1 && lengths[openings.find(start)] <= 4 * pinhole);
    if (isLeftOver && own.every(({ face }) => faces[face].loops[0].some(dwarfs))) crumbs.add(edge);
  }
  const cleaned = (loop: readonly Side[]): readonly Side[] => {
    const kept = loop.filter(({ edge }) => !crumbs.has(edge));
    return kept.length === loop.length || kept.length === 0 ? loop : weldedLoop(kept);
  };
  return faces.map((face) => ({ ...face, loops: face.loops.map(cleaned) }));
}
