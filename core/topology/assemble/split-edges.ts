import type { Path } from '../body.ts';
import { pieceAt, rangeOf } from '../evaluate.ts';
import { weldedLoop } from './loops.ts';
import { breaksWithin, partOfPath, stretchedPath } from './paths.ts';
import { partsOfSide, usesByEdge, type DraftFace, type Side } from './sides.ts';

/** Splits each edge at `cuts` and wherever a side ends on it, in all its faces. Then every side covers a whole edge. */
export function withEdgesSplit(
  faces: readonly DraftFace[],
  cuts: ReadonlyMap<Path, readonly number[]> = new Map(),
): DraftFace[] {
  const splits = new Map<Path, { breaks: number[]; parts: Path[] }>();
  for (const [edge, uses] of usesByEdge(faces)) {
    const range = rangeOf(edge);
    const ends = [...uses.flatMap(({ side }) => rangeOf(side.path)), ...(cuts.get(edge) ?? [])];
    if (ends.every((t) => range.includes(t))) continue;
    const breaks = breaksWithin(range, ends);
    splits.set(edge, { breaks, parts: breaks.slice(1).map((to, at) => partOfPath(edge, breaks[at], to)) });
  }
  const isSplit = ({ edge }: Side): boolean => edge !== undefined && splits.has(edge);
  const partsOf = (side: Side): Side[] => {
    const split = side.edge && splits.get(side.edge);
    if (!split) return [side];
    const [first, last] = rangeOf(side.path).map((t) => {
      const [piece, own] = pieceAt(split.breaks, t);
      return piece + Math.round(own);
    });
    if (first === last) return [];
    const breaks = split.breaks.slice(first, last + 1);
    const parts = partsOfSide({ ...side, path: stretchedPath(side.path, rangeOf({ breaks })) }, breaks);
    return parts.map((part, at) => ({
      ...part,
      edge: split.parts[side.reversed ? last - 1 - at : first + at],
    }));
  };
  return faces.map((face) => ({
    ...face,
    loops: face.loops.map((loop) => (loop.some(isSplit) ? weldedLoop(loop.flatMap(partsOf)) : loop)),
  }));
}
