import { netSize } from '../../bezier/deviation.ts';
import { edgeCurve } from '../../bezier/edges.ts';
import type { PatchNet } from '../../bezier/net.ts';
import { findSharedEdges, type EdgeSpan, type SharedEdge } from '../../adjacency/shared-edges.ts';
import { REPORT_TOLERANCES } from './tolerances.ts';

/** The pairs of wholly open edges that would touch at a much wider tolerance. */
export function nearlyShared(nets: readonly PatchNet[], open: readonly EdgeSpan[]): SharedEdge[] {
  const whole = open.filter(({ from, to }) => from === 0 && to === 1);
  if (whole.length < 2) return [];
  const sizes = whole.map(({ patch, edge }) => netSize(edgeCurve(nets[patch], edge))).sort((a, b) => a - b);
  const keys = new Set(whole.map(({ patch, edge }) => `${patch} ${edge}`));
  const patches = [...new Set(whole.map(({ patch }) => patch))];
  const renumbered = (span: EdgeSpan): EdgeSpan => ({ ...span, patch: patches[span.patch] });
  const reach = REPORT_TOLERANCES.nearMiss * sizes[sizes.length >> 1];
  return findSharedEdges(
    patches.map((patch) => nets[patch]),
    reach,
  )
    .shared.map((pair) => ({ ...pair, a: renumbered(pair.a), b: renumbered(pair.b) }))
    .filter(
      (pair) => pair.whole && [pair.a, pair.b].every(({ patch, edge }) => keys.has(`${patch} ${edge}`)),
    );
}
