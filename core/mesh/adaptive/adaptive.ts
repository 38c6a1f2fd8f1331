import type { Link } from '../../adjacency/edge-graph.ts';
import type { Layout } from '../boundary/layout.ts';
import type { PatchMesh } from '../mesh.ts';
import type { Plan, Tessellation } from '../plan.ts';
import type { Work } from '../work.ts';
import { adoptDraft, draftJob, linksOf } from './drafts.ts';
import { Workshop } from './workshop.ts';

/** A patch may add points to its rim in this many of its runs, so that neighbours cannot go on for ever. */
const RUNS_WITH_RIM_CHANGES = 6;

/** A patch that needs this many times its estimate, and this many more vertices, is given up on. */
const OVERRUN = 20;
const SPARE_VERTICES = 200_000;

/** Other threads are worth their start for this many triangles in all, and this many a patch. */
const WORTH_SHARING = { triangles: 150_000, perPatch: 300 } as const;

/** Triangles that follow the curvature. A patch that needs more points on a seam has its neighbour meshed again. */
export function* meshAdaptively(layout: Layout, { limits, estimates, onPatch }: Plan): Work<Tessellation> {
  const workshop = new Workshop(layout, limits);
  const patches = new Map<number, PatchMesh>();
  const runs = new Uint8Array(layout.surfaces.length);
  const mostVertices = (patch: number): number => SPARE_VERTICES + OVERRUN * estimates[patch];
  // A set is walked in the order of insertion, also of what is added meanwhile.
  const waiting = new Set(layout.meshed);

  const expected = layout.meshed.reduce((sum, patch) => sum + estimates[patch], 0);
  const isShared = expected >= Math.max(WORTH_SHARING.triangles, WORTH_SHARING.perPatch * waiting.size);
  const context = { recipe: layout.recipe, limits };
  const nextRound = (): number[] =>
    apart(
      layout,
      [...waiting].filter((patch) => runs[patch] < RUNS_WITH_RIM_CHANGES),
    );
  for (let round = isShared ? nextRound() : []; round.length > 1; round = nextRound()) {
    const jobs = round.map((patch) => draftJob(workshop, patch, mostVertices(patch)));
    const drafts = yield {
      context,
      jobs,
      onDraft: ({ patch, mesh }) => onPatch(patch, mesh.triangles.length / 3),
    };
    for (const draft of drafts) {
      waiting.delete(draft.patch);
      runs[draft.patch]++;
      const { mesh, clashes } = adoptDraft(workshop, draft);
      patches.set(draft.patch, mesh);
      for (const patch of draft.outdated) waiting.add(patch);
      if (!clashes) continue;
      // Only the refiner below knows what the other patches have taken.
      waiting.add(draft.patch);
      runs[draft.patch] = RUNS_WITH_RIM_CHANGES;
    }
  }

  // What comes out of the rounds unfinished may change its rim again.
  if (isShared) runs.fill(0);
  for (const patch of waiting) {
    waiting.delete(patch);
    const mesh = workshop.run(
      patch,
      mostVertices(patch),
      runs[patch] < RUNS_WITH_RIM_CHANGES ? waiting : undefined,
    );
    runs[patch] = Math.min(RUNS_WITH_RIM_CHANGES, runs[patch] + 1);
    onPatch(patch, mesh.triangles.length / 3);
    patches.set(patch, mesh);
  }
  return {
    rim: workshop.rim,
    patches: new Map(layout.meshed.map((patch) => [patch, patches.get(patch) as PatchMesh])),
  };
}

/** Some of the patches, of which no two share a link, so that they can be meshed at the same time. */
function apart(layout: Layout, patches: readonly number[]): number[] {
  const taken = new Set<Link>();
  return patches.filter((patch) => {
    const links = linksOf(layout, patch);
    if (links.some((link) => taken.has(link))) return false;
    for (const link of links) taken.add(link);
    return true;
  });
}
