import { expose } from 'comlink';
import { patchArea } from '../../../core/analysis/area.ts';
import { sectionsOf, type PlaneSet } from '../../../core/analysis/sections/sections.ts';
import type { Thresholds } from '../../../core/joins/report/orders.ts';
import { solidsOf, totalOf } from '../../../core/analysis/solids.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../../core/model/document.ts';
import { seamTolerance } from '../../../core/model/measures.ts';
import { seamReport } from '../../../core/joins/report/seam-report.ts';
import { netOf, type Id } from '../../../core/model/shapes.ts';
import type { Unit } from '../../../core/model/units.ts';
import { withDifference, type Difference } from '../../session/difference.ts';
import { reportingUserErrors } from '../../workers/user-errors.ts';

export interface Sizes {
  readonly unit: Unit;
  readonly isSelection: boolean;
  readonly patches: number;
  readonly area: number;
  readonly solids: number;
  /** The patches that are part of no solid. */
  readonly loose: number;
  readonly volume: number;
  readonly centroid: Vec3;
}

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
  const nets = document.patches.flatMap((patch) => (patch.hidden ? [] : [netOf(patch)]));
  return [0, 1, 2].map((axis) =>
    sets
      .flatMap((set) => (set.axis === axis ? sectionsOf(nets, set, tolerance) : []))
      .flatMap(({ curves }) => curves.map((curve) => Float64Array.from(curve.flat()))),
  );
}

function sizesOf(document: ModelDocument, selected: readonly Id[]): Sizes {
  const ids = new Set(selected);
  const chosen = document.patches.filter(({ id }) => ids.has(id));
  const nets = (chosen.length > 0 ? chosen : document.patches.filter(({ hidden }) => !hidden)).map((patch) =>
    netOf(patch),
  );
  const solids = solidsOf(nets, seamTolerance(document));
  return {
    unit: document.unit,
    isSelection: chosen.length > 0,
    patches: nets.length,
    area: nets.reduce((sum, net) => sum + patchArea(net), 0),
    solids: solids.length,
    loose: solids.reduce((left, { patches }) => left - patches.length, nets.length),
    ...totalOf(solids),
  };
}

const api = {
  sections: reportingUserErrors((update: Difference, sets: readonly PlaneSet[], tolerance: number) =>
    sectionLines(updated(update), sets, tolerance),
  ),
  seams: reportingUserErrors((update: Difference, thresholds: Partial<Thresholds>) =>
    seamReport(updated(update), thresholds),
  ),
  sizes: reportingUserErrors((update: Difference, selected: readonly Id[]) =>
    sizesOf(updated(update), selected),
  ),
};
export type AnalysisApi = typeof api;

expose(api);
