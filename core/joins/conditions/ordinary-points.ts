import { pointCount, weightAt } from '../../bezier/net.ts';
import { sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';
import { formsOf, type StoredLayout } from './rows.ts';

/** Each control point of a shape's ordinary Bézier form as an affine combination of its stored ones. */
export function ordinaryPointRows(shape: StoredLayout): SparseRow[] {
  const count = pointCount(shape);
  const formOf = formsOf(shape, 0, count);
  return Array.from({ length: count }, (_, index) => {
    const weighted = formOf(index).map((factor, at) => factor * weightAt(shape, at));
    return sparseRowOf(weighted, 1 / weighted.reduce((sum, factor) => sum + factor));
  });
}
