import { edgeRow } from '../../bezier/edges.ts';
import { orderOf } from '../../model/continuity.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';

/** One end of a seam, in the fan of seams around a vertex. */
export interface Spoke {
  readonly join: Join;
  /** The seam's parameter at the vertex. */
  readonly end: 0 | 1;
  /** Whether going around the vertex crosses it from a to b. */
  readonly forward: boolean;
}

export function isCrease({ join }: Pick<Spoke, 'join'>): boolean {
  return orderOf(join.continuity) === 0;
}

/** For each side, the share of the edge by which its cross derivative slants: a triangle's starts mid-edge. */
export function slantsOf(document: ModelDocument, { a, b }: Join): number[] {
  return [a, b].map(({ shape }) => (shapeOf(document, shape).kind === 'triangle' ? 0.5 : 0));
}

/** Whether a seam's end lies inside the edge of one side, as at a T-junction. */
export function endsInside({ join, end }: Spoke, side: 'a' | 'b'): boolean {
  const own = side === 'b' && join.reversed ? 1 - end : end;
  return (join[side].span?.[own] ?? own) !== own;
}

/** Two spans that end within this many digits of each other meet. */
const STEM_DIGITS = 6;

/** Two smooth sectors share both their outer tangents, and so constrain each other; three do not. */
const MOST_CREASES = 2;

/** The inner vertices, each as its seams in order. Only around these can transitions contradict each other. */
export function closedFans(document: ModelDocument, joins: readonly Join[]): Spoke[][] {
  const cornerOf = ({ a, b, reversed }: Join, side: 'a' | 'b', end: number): string => {
    const { shape, edge, span } = side === 'a' ? a : b;
    const own = side === 'b' && reversed ? 1 - end : end;
    if (span && span[own] !== own) return `${shape} ${edge} ${span[own].toFixed(STEM_DIGITS)}`;
    return `${shape} ${edgeRow(shapeOf(document, shape), edge).at(-own)}`;
  };
  const exits = new Map<string, (Spoke & { to: string })[]>();
  for (const join of joins) {
    if (shapeOf(document, join.a.shape).kind === 'curve') continue;
    for (const end of [0, 1] as const) {
      const [a, b] = [cornerOf(join, 'a', end), cornerOf(join, 'b', end)];
      exits.set(a, [...(exits.get(a) ?? []), { join, end, forward: true, to: b }]);
      exits.set(b, [...(exits.get(b) ?? []), { join, end, forward: false, to: a }]);
    }
  }
  const sharp = new Set([...exits].flatMap(([corner, list]) => (list.every(isCrease) ? [corner] : [])));
  for (const [corner, list] of exits)
    exits.set(corner, sharp.has(corner) ? [] : list.filter(({ to }) => !sharp.has(to)));
  const fans: Spoke[][] = [];
  const seen = new Set<string>();
  for (const first of exits.keys()) {
    const fan: Spoke[] = [];
    let corner = first;
    while (!seen.has(corner) && exits.get(corner)?.length === 2) {
      seen.add(corner);
      const last = fan.at(-1);
      const exit = exits.get(corner)?.find(({ join, end }) => join !== last?.join || end !== last.end);
      if (!exit) break;
      fan.push(exit);
      corner = exit.to;
    }
    if (corner === first && fan.length > 2 && fan.filter(isCrease).length <= MOST_CREASES) fans.push(fan);
  }
  return fans;
}
