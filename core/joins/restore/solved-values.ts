import type { Solution } from '../solver/local-solver.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Id } from '../../model/shapes.ts';
import type { ConstraintBlock } from './network.ts';

/**
 * Visits each value that a solution changes. A change at the level of noise is dropped, and variables that must
 * be equal get the very same number, so that a closed seam is closed bit for bit.
 */
export function forEachChange(
  { region, change, peak }: Solution<ConstraintBlock>,
  valuesOf: (shape: Id) => (index: number) => number,
  visit: (shape: Id, index: number, value: number) => void,
): void {
  const noise = SEAM_TOLERANCES.noise * peak;
  const old = new Float64Array(change.length);
  const shapes = [...region.firstVariables];
  const ends = shapes.map((_, k) => shapes[k + 1]?.[1] ?? change.length);
  shapes.forEach(([shape, first], k) => {
    const valueAt = valuesOf(shape);
    for (let at = first; at < ends[k]; at++) old[at] = valueAt(at - first);
  });
  const values = old.map((value, at) => (Math.abs(change[at]) > noise ? value + change[at] : value));
  for (const { child, parent } of region.system.equalities.forest) {
    if (values[child] === old[child] && values[parent] === old[parent]) continue;
    const rounding = noise + SEAM_TOLERANCES.rounding * Math.abs(values[child]);
    if (Math.abs(values[child] - values[parent]) <= rounding) values[child] = values[parent];
  }
  shapes.forEach(([shape, first], k) => {
    for (let at = first; at < ends[k]; at++) if (values[at] !== old[at]) visit(shape, at - first, values[at]);
  });
}
