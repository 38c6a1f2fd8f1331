import { edgeRow, type EdgeName } from '../../bezier/edges.ts';
import { pointCount, weightAt, type Layout } from '../../bezier/net.ts';
import { qToBernsteinMap } from '../../bezier/q-form.ts';
import { conditionOf, type WeightFactor } from './conditions.ts';
import { orderOf, type Coupling } from '../../model/continuity.ts';
import { jetsOf, type Seam } from './jets.ts';
import { sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';

/** A shape as it is stored. With q, its control points are those of the q-form. */
export type StoredLayout = Layout & {
  readonly q?: number | readonly [number, number];
  readonly weights?: ArrayLike<number>;
};

/** Each ordinary homogeneous point of a shape as a combination of the stored ones, which begin at column `first`. */
export function formsOf(shape: StoredLayout, first: number, width: number): (index: number) => Float64Array {
  const [degrees, qs] = [[shape.degree].flat(), [shape.q ?? []].flat()];
  const [inU, inV = [[1]]] = qs.map((q, k) => qToBernsteinMap(degrees[k], q));
  return (index) => {
    const form = new Float64Array(width);
    if (!inU) form[first + index] = 1;
    else {
      const [i, j] = [Math.floor(index / inV.length), index % inV.length];
      inU[i].forEach((u, k) => inV[j].forEach((v, l) => (form[first + k * inV.length + l] = u * v)));
    }
    return form;
  };
}

function formsOfBoth(a: StoredLayout, b: StoredLayout): Record<'a' | 'b', (index: number) => Float64Array> {
  const width = pointCount(a) + pointCount(b);
  return { a: formsOf(a, 0, width), b: formsOf(b, pointCount(a), width) };
}

/** Scaled so that its absolute values add up to 1, which makes its residual a distance. */
export function normalised({ columns, values }: SparseRow): SparseRow {
  const total = values.reduce((sum, value) => sum + Math.abs(value), 0);
  return { columns, values: values.map((value) => value / total) };
}

function rowsOf(forms: readonly Float64Array[]): SparseRow[] {
  return forms.map((form) => normalised(sparseRowOf(form))).filter(({ values }) => values.length > 0);
}

const MOST_KEPT_ROWS = 4096;
const keptRows = new Map<string, SparseRow[]>();

/** A join's conditions on homogeneous control points, a's first. They are cached, since most seams are alike. */
export function joinRows(seam: Seam<StoredLayout>, coupling: Coupling, rho: WeightFactor): SparseRow[] {
  const { continuity, ratio, shear, transition } = coupling;
  const sides = [seam.a, seam.b].map(({ net, edge, span }) => [net.kind, net.degree, net.q, edge, span]);
  const key = JSON.stringify([sides, seam.reversed, continuity, ratio, shear, transition, rho]);
  let rows = keptRows.get(key);
  if (!rows) {
    const forms = formsOfBoth(seam.a.net, seam.b.net);
    const jets = jetsOf(seam, orderOf(continuity), (side, index) => forms[side](index));
    rows = rowsOf(jets.a.flatMap((_, k) => conditionOf(jets, coupling, rho, k)));
    if (keptRows.size >= MOST_KEPT_ROWS) keptRows.clear();
    keptRows.set(key, rows);
  }
  return rows;
}

/** Homogeneous point k of b equals point `sources[k]` of a. */
export function copyRows(a: StoredLayout, b: StoredLayout, sources: readonly number[]): SparseRow[] {
  const forms = formsOfBoth(a, b);
  return rowsOf(
    sources.map((source, index) => {
      const from = forms.a(source);
      return forms.b(index).map((value, column) => value - from[column]);
    }),
  );
}

/** The points of an edge are all the same. This is a condition on plain points. */
export function poleRows(layout: Layout, edge: EdgeName): SparseRow[] {
  const [first, ...others] = edgeRow(layout, edge);
  return others.map((other) => ({ columns: [first, other], values: [0.5, -0.5] }));
}

/**
 * Turns conditions on homogeneous points into conditions on plain ones. Each row is made to add up to zero,
 * so that a translation satisfies it even where the weights were rounded.
 */
export function weightedRows(
  rows: readonly SparseRow[],
  a: StoredLayout,
  b: StoredLayout,
): readonly SparseRow[] {
  if (!a.weights && !b.weights) return rows;
  const split = pointCount(a);
  return rows.map(({ columns, values }) => {
    if (columns.length === 2) return { columns, values: [0.5, -0.5] };
    const weighted = columns.map(
      (at, k) => values[k] * (at < split ? weightAt(a, at) : weightAt(b, at - split)),
    );
    const row = normalised({ columns, values: weighted });
    const excess = row.values.reduce((sum, value) => sum + value, 0);
    return { columns, values: row.values.map((value) => value - excess * Math.abs(value)) };
  });
}
