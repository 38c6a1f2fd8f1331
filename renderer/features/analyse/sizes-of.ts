import { totalOf } from '../../../core/analysis/solids.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import type { Id } from '../../../core/model/shapes.ts';
import type { Unit } from '../../../core/model/units.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';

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

/** Of the selected patches, or if there are none, of all that are shown. */
export function sizesOf(document: ModelDocument, selected: readonly Id[]): Sizes {
  const ids = new Set(selected);
  const chosen = document.patches.filter(({ id }) => ids.has(id));
  const patches =
    chosen.length > 0 ? chosen : withoutUsedUp(document).patches.filter(({ hidden }) => !hidden);
  const solids = modelSolids(document, patches);
  return {
    unit: document.unit,
    isSelection: chosen.length > 0,
    patches: patches.length,
    area: modelArea(document, patches),
    solids: solids.length,
    loose: solids.reduce((left, { patchCount }) => left - patchCount, patches.length),
    ...totalOf(solids),
  };
}
