import type { SparseRow } from '../../math/sparse/row.ts';

/** Conditions that belong together, such as those of one join. The absolute values in each row add up to 1. */
export interface RowGroup {
  readonly rows: readonly SparseRow[];
  /** The relative error of the coefficients. */
  readonly slack: number;
  /** Makes the rows a soft constraint: their squared residuals, divided by this, are added to what is minimised. */
  readonly compliance?: number;
}

/** A row of two terms of equal size, which makes `child` equal to `parent` times `sign`. */
interface Equality {
  readonly row: number;
  readonly child: number;
  readonly parent: number;
  readonly childFactor: number;
  readonly sign: number;
}

/**
 * Merges the variables that must be equal or opposite, such as the two copies of a point on a seam, into one
 * unknown for each class. Most conditions are of this kind, so the system that is left is far smaller.
 */
export class Equalities {
  /** A spanning forest of the classes, with each parent before its children. */
  readonly forest: Equality[] = [];
  /** The variable that stands for each one's class. */
  readonly roots: Int32Array;
  /** A variable is its root's unknown times this: 0 in a fixed class, else ±1 / √(size of the class). */
  readonly shares: Float64Array;

  constructor(groups: readonly RowGroup[], fixed: Uint8Array) {
    const roots = (this.roots = new Int32Array(fixed.length).fill(-1));
    const shares = (this.shares = new Float64Array(fixed.length));
    const rows = groups.flatMap((group) => group.rows);
    const rowsAt = equalityRows(groups);
    const grow = (members: number[]): void => {
      for (const parent of members) {
        for (const row of rowsAt.get(parent) ?? []) {
          const { columns, values } = rows[row];
          const side = columns[0] === parent ? 1 : 0;
          const child = columns[side];
          if (roots[child] >= 0) continue;
          const sign = -values[1 - side] / values[side];
          roots[child] = roots[parent];
          shares[child] = sign * shares[parent];
          this.forest.push({ row, child, parent, childFactor: values[side], sign });
          members.push(child);
        }
      }
    };
    // The fixed variables go first, so that every class with one of them is fixed.
    const anchors: number[] = [];
    for (let at = 0; at < fixed.length; at++) if (fixed[at]) anchors.push((roots[at] = at));
    grow(anchors);
    for (let at = 0; at < fixed.length; at++) {
      if (roots[at] >= 0) continue;
      const members = [(roots[at] = at)];
      shares[at] = 1;
      grow(members);
      for (const member of members) shares[member] /= Math.sqrt(members.length);
    }
  }

  /** The least change that satisfies the equalities alone. */
  leastChange(rhs: Float64Array): Float64Array {
    const { roots, shares } = this;
    const [change, means] = [new Float64Array(roots.length), new Float64Array(roots.length)];
    for (const { row, child, parent, childFactor, sign } of this.forest) {
      change[child] = sign * change[parent] + rhs[row] / childFactor;
      means[roots[child]] += shares[child] * change[child];
    }
    for (let at = 0; at < change.length; at++) change[at] -= shares[at] * means[roots[at]];
    return change;
  }

  /** Adds a change of the unknowns to the variables. */
  expand(unknowns: Float64Array, into: Float64Array): void {
    const { roots, shares } = this;
    for (let at = 0; at < into.length; at++) into[at] += shares[at] * unknowns[roots[at]];
  }
}

/** For each variable, the rows that equate it with another. */
function equalityRows(groups: readonly RowGroup[]): Map<number, number[]> {
  const rowsAt = new Map<number, number[]>();
  let row = 0;
  for (const group of groups) {
    for (const { columns, values } of group.rows) {
      if (!group.compliance && columns.length === 2 && Math.abs(values[0]) === Math.abs(values[1])) {
        for (const column of columns) if (!rowsAt.get(column)?.push(row)) rowsAt.set(column, [row]);
      }
      row++;
    }
  }
  return rowsAt;
}
