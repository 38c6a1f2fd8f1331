// A patch meshed on another thread. Jobs and drafts are plain data, and a draft depends on its job alone, so the
// mesh is the same on any number of threads.
import type { Link } from '../../adjacency/edge-graph.ts';
import { Layout, type LayoutRecipe } from '../boundary/layout.ts';
import { next } from '../half-edges.ts';
import { INNER, type MeshLimits, type PatchMesh } from '../mesh.ts';
import { Workshop } from './workshop.ts';

export interface DraftContext {
  readonly recipe: LayoutRecipe;
  readonly limits: MeshLimits;
}

export interface DraftJob {
  readonly patch: number;
  readonly mostVertices: number;
  /** For each of `linksOf` the patch. */
  readonly stops: readonly (readonly number[])[];
}

export interface Draft {
  readonly patch: number;
  readonly mesh: PatchMesh;
  /** For each link, its stops now, and the numbers that its points have in `mesh`. */
  readonly stops: readonly (readonly number[])[];
  readonly points: readonly (readonly number[])[];
  /** The patches whose meshes lack a point that this one added. */
  readonly outdated: readonly number[];
}

export function linksOf(layout: Layout, patch: number): Link[] {
  return [
    ...new Set(layout.surfaces[patch].edges.flatMap((edge) => edge?.pieces.map(({ link }) => link) ?? [])),
  ];
}

export function draftJob({ layout, rim }: Workshop, patch: number, mostVertices: number): DraftJob {
  return { patch, mostVertices, stops: linksOf(layout, patch).map((link) => [...rim.stopsOn(link)]) };
}

/** What a thread offers. It is told the context before its first job. */
export class Drafter {
  private workshop: Workshop | undefined;

  prepare({ recipe, limits }: DraftContext): void {
    this.workshop = new Workshop(new Layout(recipe), limits);
  }

  draft({ patch, mostVertices, stops }: DraftJob): Draft {
    const { workshop } = this;
    if (!workshop) throw new Error('The drafter has no context.');
    const { layout, rim, clashes } = workshop;
    const links = linksOf(layout, patch);
    links.forEach((link, at) => rim.extend(link, stops[at]));
    clashes.forget();
    const outdated = new Set<number>();
    const mesh = workshop.run(patch, mostVertices, outdated);
    return {
      patch,
      mesh,
      stops: links.map((link) => [...rim.stopsOn(link)]),
      points: links.map((link) => [...rim.pointsOn(link)]),
      outdated: [...outdated],
    };
  }
}

/** Takes a draft's new points into the rim. `clashes` says that it has a chord which another patch has too. */
export function adoptDraft(
  { layout, rim, clashes }: Workshop,
  draft: Draft,
): { mesh: PatchMesh; clashes: boolean } {
  const numbers = new Map<number, number>();
  linksOf(layout, draft.patch).forEach((link, at) => {
    rim.extend(link, draft.stops[at]);
    rim.pointsOn(link).forEach((point, stop) => numbers.set(draft.points[at][stop], point));
  });
  const { triangles } = draft.mesh;
  const rimPoints = draft.mesh.rimPoints.map((point) => numbers.get(point) ?? point);

  // A chord joins two points of the rim, and unlike a segment of the rim has a triangle on either side.
  const seen = new Set<string>();
  let isClear = true;
  for (let edge = 0; edge < triangles.length; edge++) {
    const [from, to] = [triangles[edge], triangles[next(edge)]];
    if (rimPoints[from] === INNER || rimPoints[to] === INNER) continue;
    seen.add(`${from} ${to}`);
    if (seen.has(`${to} ${from}`) && !clashes.claim(draft.patch, rimPoints[from], rimPoints[to]))
      isClear = false;
  }
  return { mesh: { ...draft.mesh, rimPoints }, clashes: !isClear };
}
