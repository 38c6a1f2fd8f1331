import type { JoinedEdge } from '../../model/constraints.ts';
import type { Continuity, Span } from '../../model/continuity.ts';
import type { TrimRef } from '../../model/references.ts';
import type { SeamDeviations } from './deviations.ts';
import type { SeamOrders } from './orders.ts';

/** One side of a seam: a stretch of a patch's edge, or an edge of a trimmed face. */
export type SeamEdge = JoinedEdge | TrimRef;

export interface SeamFinding extends SeamDeviations, SeamOrders {
  readonly a: SeamEdge;
  readonly b: SeamEdge;
  /** Whether the two edges run against each other. */
  readonly reversed: boolean;
  /** The two patches face opposite ways. */
  readonly opposed: boolean;
  /** The order of the join on this seam, if there is one. */
  readonly joined: Continuity | undefined;
}

/** Which edge of its patch or face it is: "u1", or "trim 3". */
export function sideName(side: SeamEdge): string {
  return 'trim' in side ? `trim ${side.trim}` : side.edge;
}

export function spanOfSide(side: SeamEdge): Span | undefined {
  return 'trim' in side ? undefined : side.span;
}
