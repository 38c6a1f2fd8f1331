// Adaptive meshing. The patches are meshed one by one from their boundary points (see `Refiner`). A patch that
// finds its boundary too coarse adds points to it, and the neighbours that lack them are queued again. In a large
// model, patches that share no edge go to other threads in rounds, and what is left is finished on this one.
import type { Link } from '../../adjacency/edge-graph.ts';
import type { PatchAdjacency } from '../boundary/patch-adjacency.ts';
import type { PatchMesh } from '../mesh.ts';
import type { Plan, Tessellation } from '../plan.ts';
import type { Work } from '../work.ts';
import { adoptResult, jobFor, linksOf } from './jobs.ts';
import { PatchMesher } from './patch-mesher.ts';

/** A patch may add boundary points in this many runs, so that two neighbours cannot restart each other for ever. */
const RUNS_THAT_MAY_SPLIT_SEAMS = 6;

/** Starting other threads pays from this many triangles in all, and this many for each patch. */
const WORTH_SHARING = { triangles: 150_000, perPatch: 300 } as const;

/** Triangles whose size and shape follow the curvature. */
export function* meshAdaptively(
  adjacency: PatchAdjacency,
  { limits, estimates, onPatch }: Plan,
): Work<Tessellation> {
  const patches = new Map<number, PatchMesh>();
  const runs = new Uint8Array(adjacency.surfaces.length);
  // A set is walked in the order of insertion, also of what is added meanwhile.
  const waiting = new Set(adjacency.meshed);

  const expected = adjacency.meshed.reduce((sum, patch) => sum + estimates[patch], 0);
  const isShared = expected >= Math.max(WORTH_SHARING.triangles, WORTH_SHARING.perPatch * waiting.size);
  if (isShared) yield 'start helpers';
  const mesher = new PatchMesher(adjacency, limits);
  const breaks = isShared ? adjacency.links.map((link) => [...mesher.boundary.breaksOn(link)]) : [];
  const context = { input: adjacency.input, limits, breaks };
  const nextRound = (): number[] =>
    independentSet(
      adjacency,
      [...waiting].filter((patch) => runs[patch] < RUNS_THAT_MAY_SPLIT_SEAMS),
    );
  for (let round = isShared ? nextRound() : []; round.length > 1; round = nextRound()) {
    const jobs = round.map((patch) => jobFor(mesher, patch, estimates[patch]));
    const results = yield {
      context,
      jobs,
      onResult: ({ patch, mesh }) => onPatch(patch, mesh.triangles.length / 3),
    };
    for (const result of results) {
      waiting.delete(result.patch);
      runs[result.patch]++;
      const { mesh, duplicates } = adoptResult(mesher, result);
      patches.set(result.patch, mesh);
      for (const patch of result.outdated) waiting.add(patch);
      if (!duplicates) continue;
      // Only this thread knows the edges of all patches, so the patch is meshed again below.
      waiting.add(result.patch);
      runs[result.patch] = RUNS_THAT_MAY_SPLIT_SEAMS;
    }
  }

  // Patches that the rounds left unfinished may add boundary points again.
  if (isShared) runs.fill(0);
  for (const patch of waiting) {
    waiting.delete(patch);
    const mesh = mesher.run(
      patch,
      estimates[patch],
      runs[patch] < RUNS_THAT_MAY_SPLIT_SEAMS ? waiting : undefined,
    );
    runs[patch] = Math.min(RUNS_THAT_MAY_SPLIT_SEAMS, runs[patch] + 1);
    onPatch(patch, mesh.triangles.length / 3);
    patches.set(patch, mesh);
  }
  return {
    boundary: mesher.boundary,
    patches: new Map(adjacency.meshed.map((patch) => [patch, patches.get(patch) as PatchMesh])),
  };
}

/** Some of the patches, of which no two share a link, so that they can be meshed at the same time. */
function independentSet(adjacency: PatchAdjacency, patches: readonly number[]): number[] {
  const taken = new Set<Link>();
  return patches.filter((patch) => {
    const links = linksOf(adjacency, patch);
    if (links.some((link) => taken.has(link))) return false;
    for (const link of links) taken.add(link);
    return true;
  });
}
