import { pointIndex, type TensorNet } from '../../bezier/net.ts';
import type { SparseRow } from '../../math/sparse/row.ts';

/** The weight of a net's change beside its bending. It is so small that the starting net hardly matters. */
export const FAIRNESS_COMPLIANCE = 1e-5;

/** The second differences of a net, whose squares add up to its thin-plate energy. */
export function fairnessRows(layout: Pick<TensorNet, 'kind' | 'degree'>): SparseRow[] {
  const [m, n] = layout.degree;
  const at = (i: number, j: number): number => pointIndex(layout, i, j);
  const bend = [0.25, -0.5, 0.25];
  const twist = [1, -1, -1, 1].map((sign) => (sign * Math.SQRT2) / 4);
  const rows: SparseRow[] = [];
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      if (i + 2 <= m) rows.push({ columns: [at(i, j), at(i + 1, j), at(i + 2, j)], values: bend });
      if (j + 2 <= n) rows.push({ columns: [at(i, j), at(i, j + 1), at(i, j + 2)], values: bend });
      if (i < m && j < n)
        rows.push({ columns: [at(i, j), at(i + 1, j), at(i, j + 1), at(i + 1, j + 1)], values: twist });
    }
  }
  return rows;
}
