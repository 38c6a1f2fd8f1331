import { expose } from 'comlink';
import { patchArea } from '../../../core/analysis/area.ts';
import type { Thresholds } from '../../../core/joins/report/orders.ts';
import { solidsOf, totalOf } from '../../../core/analysis/solids.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { EMPTY_DOCUMENT, shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { seamTolerance } from '../../../core/model/measures.ts';
import { seamReport } from '../../../core/joins/report/seam-report.ts';
import { netOf, type Id, type Patch } from '../../../core/model/shapes.ts';
import type { Unit } from '../../../core/model/units.ts';
import { reportingUserErrors } from '../../workers/user-errors.ts';

/** A document, with an id in place of each patch that the worker has, and without joins that it has. */
export interface Update extends Pick<ModelDocument, 'unit' | 'tolerance' | 'curves'> {
  readonly patches: readonly (Patch | Id)[];
  readonly joins: ModelDocument['joins'] | undefined;
}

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
function updated({ patches, joins = held.joins, ...rest }: Update): ModelDocument {
  const known = patches.map((patch) => (typeof patch === 'number' ? (shapeOf(held, patch) as Patch) : patch));
  held = { ...EMPTY_DOCUMENT, ...rest, patches: known, joins };
  return held;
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
  seams: reportingUserErrors((update: Update, thresholds: Partial<Thresholds>) =>
    seamReport(updated(update), thresholds),
  ),
  sizes: reportingUserErrors((update: Update, selected: readonly Id[]) => sizesOf(updated(update), selected)),
};
export type AnalysisApi = typeof api;

expose(api);
