import { distance, type Vec3 } from '../../math/vec3.ts';
import { PointTree } from '../../adjacency/point-tree.ts';

/** Polylines put end to end where they come within `reach`, the nearest first. A loop ends on its first point. */
export function linkPolylines(lines: readonly (readonly Vec3[])[], reach: number): Vec3[][] {
  if (lines.length === 0) return [];
  // End 2k is the start of line k, and 2k + 1 its end.
  const ends = lines.flatMap((line) => [line[0], line[line.length - 1]]);
  const tree = new PointTree(Float64Array.from(ends.flat()));
  const pairs = ends.flatMap((end, a) =>
    tree
      .within({ min: end, max: end }, reach)
      .filter((b) => b > a && (b !== (a ^ 1) || lines[a >> 1].length > 3))
      .map((b) => ({ a, b, gap: distance(end, ends[b]) })),
  );
  const partners = new Map<number, number>();
  for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a);
  }
  const used = new Set<number>();
  const starts = [...ends.keys()].sort((a, b) => Number(partners.has(a)) - Number(partners.has(b)));
  return starts.flatMap((start) => {
    if (used.has(start >> 1)) return [];
    const chain = [ends[start]];
    let at: number | undefined = start;
    for (; at !== undefined && !used.has(at >> 1); at = partners.get(at ^ 1)) {
      used.add(at >> 1);
      const line = lines[at >> 1];
      for (const point of (at % 2 ? [...line].reverse() : line).slice(1)) chain.push(point);
    }
    if (at === start) chain[chain.length - 1] = chain[0];
    return [chain];
  });
}
