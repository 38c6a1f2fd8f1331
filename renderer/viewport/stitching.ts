import { unionOf, type Bounds } from '../../core/math/bounds.ts';
import { subtract } from '../../core/math/vec3.ts';
import { findStitches, type Stitches } from '../../core/mesh/stitches.ts';
import { netOf, type Id, type Patch } from '../../core/model/shapes.ts';

/** With more changed patches than this, one search of the whole model is quicker than one around each. */
const MOST_SOUGHT_SINGLY = 64;

export interface PlacedPatch {
  readonly shape: Patch;
  readonly bounds: Bounds;
}

/** Few enough patches to be stitched within a frame, and enough that their neighbours add little. */
const LARGEST_CLUSTER = 250;

/** Halves the patches across their longest side until each part is small. */
export function clustersOf(patches: readonly PlacedPatch[]): (readonly PlacedPatch[])[] {
  const box = unionOf(patches.map(({ bounds }) => bounds));
  if (!box || patches.length <= LARGEST_CLUSTER) return [patches];
  const sides = subtract(box.max, box.min);
  const axis = sides.indexOf(Math.max(...sides));
  const sorted = [...patches].sort((a, b) => a.bounds.min[axis] - b.bounds.min[axis]);
  const half = sorted.length >> 1;
  return [...clustersOf(sorted.slice(0, half)), ...clustersOf(sorted.slice(half))];
}

/** The stitches of the changed patches, and of those beside them. It looks no farther than it must. */
export function stitchesAround(
  changed: readonly PlacedPatch[],
  all: readonly PlacedPatch[],
  seamTolerance: number,
  tolerance: number,
): Map<Id, Stitches | undefined> {
  const touch = (a: Bounds, b: Bounds): boolean => {
    for (let axis = 0; axis < 3; axis++) {
      if (a.min[axis] > b.max[axis] + seamTolerance || b.min[axis] > a.max[axis] + seamTolerance)
        return false;
    }
    return true;
  };
  const beside = (some: readonly PlacedPatch[]): readonly PlacedPatch[] => {
    const around = unionOf(some.map(({ bounds }) => bounds));
    if (!around) return [];
    const near = all.filter(({ bounds }) => touch(bounds, around));
    return some.length > MOST_SOUGHT_SINGLY
      ? near
      : near.filter(({ bounds }) => some.some((each) => touch(bounds, each.bounds)));
  };
  const affected = beside(changed);
  // A neighbour's edge is cut by the corners of its own neighbours. The order decides whose curve is drawn.
  const consulted = [...beside(affected)].sort((a, b) => a.shape.id - b.shape.id);
  const found = findStitches(
    consulted.map(({ shape }) => netOf(shape)),
    seamTolerance,
    tolerance,
  );
  const byId = new Map(consulted.map(({ shape }, at) => [shape.id, found[at]]));
  return new Map(affected.map(({ shape }) => [shape.id, byId.get(shape.id)]));
}
