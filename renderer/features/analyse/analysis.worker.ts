import { expose } from 'comlink';
import { sectionsOf, type PlaneSet } from '../../../core/analysis/sections/sections.ts';
import type { Thresholds } from '../../../core/joins/report/orders.ts';
import { seamReport } from '../../../core/joins/report/seam-report.ts';
import { presentNets } from '../../../core/model/bodies.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../../core/model/document.ts';
import type { Id } from '../../../core/model/shapes.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { withDifference, type Difference } from '../../session/difference.ts';
import { reportingUserErrors } from '../../workers/user-errors.ts';
import { sizesOf } from './sizes-of.ts';

let held = EMPTY_DOCUMENT;

/** What did not change stays the same object here too, and so keeps its measures. */
function updated(update: Difference): ModelDocument {
  held = withDifference(held, update);
  return held;
}

/** For each axis, its curves as x, y, z of each point. */
function sectionLines(
  document: ModelDocument,
  sets: readonly PlaneSet[],
  tolerance: number,
): Float64Array[][] {
  const nets = presentNets(
    document,
    document.patches.filter(({ hidden }) => !hidden),
  );
  return [0, 1, 2].map((axis) =>
    sets
      .flatMap((set) => (set.axis === axis ? sectionsOf(nets, set, tolerance) : []))
      .flatMap(({ curves }) => curves.map((curve) => Float64Array.from(curve.flat()))),
  );
}

const api = {
  sections: reportingUserErrors((update: Difference, sets: readonly PlaneSet[], tolerance: number) =>
    sectionLines(updated(update), sets, tolerance),
  ),
  seams: reportingUserErrors((update: Difference, thresholds: Partial<Thresholds>) =>
    seamReport(withoutUsedUp(updated(update)), thresholds),
  ),
  sizes: reportingUserErrors((update: Difference, selected: readonly Id[]) =>
    sizesOf(updated(update), selected),
  ),
};
export type AnalysisApi = typeof api;

expose(api);
