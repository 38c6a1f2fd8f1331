import { SEAM_TOLERANCES } from '../tolerances.ts';
import { factorGram, solveCholesky, type CholeskyFactor } from '../../math/sparse/cholesky.ts';
import { dotRow, sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';

/** Conditions that belong together. The absolute values in each row add up to 1. */
export interface RowGroup {
  readonly rows: readonly SparseRow[];
  /** The relative error of the coefficients. */
  readonly slack: number;
  /** Makes the rows a wish: their squared errors, divided by this, are added to the squared change. */
  readonly compliance?: number;
}

/** A row of two equal terms: it ties `child` to `parent`, so that the two are one unknown. */
interface Equality {
  readonly row: number;
  readonly child: number;
  readonly parent: number;
  readonly childFactor: number;
  readonly sign: number;
}

const MOST_REFINEMENTS = 14;
/** Refinement stops when a round leaves more than this share of the error. */
const STALLED = 0.8;

/**
 * The least change δ with A·δ = load, for a matrix whose rows may repeat each other. Variables that must be
 * equal become one unknown; the rest is δ = Aᵀ·(A·Aᵀ + damping)⁻¹·load, refined until the damping has no say.
 * Where the rows contradict each other, the residual shows which.
 */
export class LeastChange {
  readonly rows: readonly SparseRow[];
  readonly links: Equality[] = [];
  /** The variable that stands for each one's class. */
  readonly roots: Int32Array;
  /** A variable is its root's unknown times this: 0 in a fixed class, else ±1 / √(size of the class). */
  private readonly shares: Float64Array;
  /** Orthonormal within each group, over the unknowns; and each as a sum of the original rows. */
  private readonly reduced: SparseRow[] = [];
  private readonly recipes: SparseRow[] = [];
  private readonly compliances: number[] = [];
  private readonly factor: CholeskyFactor;

  constructor(groups: readonly RowGroup[], fixed: Uint8Array) {
    this.rows = groups.flatMap(({ rows }) => rows);
    this.roots = new Int32Array(fixed.length).fill(-1);
    this.shares = new Float64Array(fixed.length);
    this.link(groups, fixed);
    const damping: number[] = [];
    let first = 0;
    for (const group of groups) {
      const noise = Math.min(SEAM_TOLERANCES.repeatedWithSlack, 100 * group.slack);
      this.reduce(group, first, Math.max(SEAM_TOLERANCES.repeated, noise));
      while (damping.length < this.reduced.length) {
        damping.push(group.compliance ?? Math.max(SEAM_TOLERANCES.damping, (3 * noise) ** 2));
        this.compliances.push(group.compliance ?? 0);
      }
      first += group.rows.length;
    }
    this.factor = factorGram(this.reduced, fixed.length, damping);
  }

  /** load − A·change. */
  residual(rhs: Float64Array, change: Float64Array): Float64Array {
    const residual = new Float64Array(rhs.length);
    for (let row = 0; row < rhs.length; row++) residual[row] = rhs[row] - dotRow(this.rows[row], change);
    return residual;
  }

  /** Refines until each row's residual is within `aims`, or no longer falls. */
  solve(rhs: Float64Array, aims: Float64Array): Float64Array {
    const { roots, shares, reduced, recipes, compliances } = this;
    const change = this.linkedChange(rhs);
    const [side, forces] = [new Float64Array(reduced.length), new Float64Array(reduced.length)];
    const wishes = compliances.some((compliance) => compliance > 0);
    for (let round = 0, last = Infinity; round < MOST_REFINEMENTS && reduced.length > 0; round++) {
      const residual = this.residual(rhs, change);
      let worst = 0;
      for (let row = 0; row < rhs.length; row++) worst = Math.max(worst, Math.abs(residual[row]) / aims[row]);
      if (!(wishes && round < 2) && (worst <= 1 || worst > STALLED * last)) break;
      // The first round may well raise a row's error above that of the load.
      if (round > 0) last = worst;
      for (let row = 0; row < side.length; row++)
        side[row] = dotRow(recipes[row], residual) - compliances[row] * forces[row];
      const step = solveCholesky(this.factor, side);
      const unknowns = new Float64Array(change.length);
      for (let row = 0; row < step.length; row++) {
        const { columns, values } = reduced[row];
        forces[row] += step[row];
        for (let k = 0; k < columns.length; k++) unknowns[columns[k]] += values[k] * step[row];
      }
      for (let at = 0; at < change.length; at++) change[at] += shares[at] * unknowns[roots[at]];
    }
    return change;
  }

  /** The least change that satisfies the links alone. */
  private linkedChange(rhs: Float64Array): Float64Array {
    const { roots, shares } = this;
    const [change, means] = [new Float64Array(roots.length), new Float64Array(roots.length)];
    for (const { row, child, parent, childFactor, sign } of this.links) {
      change[child] = sign * change[parent] + rhs[row] / childFactor;
      means[roots[child]] += shares[child] * change[child];
    }
    for (let at = 0; at < change.length; at++) change[at] -= shares[at] * means[roots[at]];
    return change;
  }

  /** Grows a forest over the links, from the fixed variables first. */
  private link(groups: readonly RowGroup[], fixed: Uint8Array): void {
    const { roots, shares, rows } = this;
    const ties = new Map<number, number[]>();
    let row = 0;
    for (const group of groups) {
      for (const { columns, values } of group.rows) {
        if (!group.compliance && columns.length === 2 && Math.abs(values[0]) === Math.abs(values[1])) {
          for (const column of columns) if (!ties.get(column)?.push(row)) ties.set(column, [row]);
        }
        row++;
      }
    }
    const grow = (members: number[]): void => {
      for (const parent of members) {
        for (const tie of ties.get(parent) ?? []) {
          const { columns, values } = rows[tie];
          const side = columns[0] === parent ? 1 : 0;
          const child = columns[side];
          if (roots[child] >= 0) continue;
          const sign = -values[1 - side] / values[side];
          roots[child] = roots[parent];
          shares[child] = sign * shares[parent];
          this.links.push({ row: tie, child, parent, childFactor: values[side], sign });
          members.push(child);
        }
      }
    };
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

  /** Gram–Schmidt on one group's rows. High differences are nearly parallel, and A·Aᵀ would square that. */
  private reduce({ rows, compliance }: RowGroup, first: number, negligible: number): void {
    const { roots, shares } = this;
    const places = new Map<number, number>();
    for (const { columns } of rows) {
      for (const column of columns)
        if (shares[column] !== 0 && !places.has(roots[column])) places.set(roots[column], places.size);
    }
    if (places.size === 0) return;
    const unknowns = [...places.keys()];
    const begin = this.reduced.length;
    const local: SparseRow[] = [];
    const [entries, recipe] = [new Float64Array(places.size), new Float64Array(rows.length)];
    rows.forEach(({ columns, values }, row) => {
      entries.fill(0);
      recipe.fill(0)[row] = 1;
      for (let k = 0; k < columns.length; k++) {
        if (shares[columns[k]] !== 0)
          entries[places.get(roots[columns[k]]) as number] += values[k] * shares[columns[k]];
      }
      for (let earlier = 0; earlier < local.length && !compliance; earlier++) {
        const overlap = dotRow(local[earlier], entries);
        if (overlap === 0) continue;
        addRow(entries, local[earlier], -overlap, 0);
        addRow(recipe, this.recipes[begin + earlier], -overlap, first);
      }
      let squared = 0;
      for (let k = 0; k < entries.length; k++) squared += entries[k] * entries[k];
      if (squared <= negligible * negligible) return;
      const scale = compliance ? 1 : 1 / Math.sqrt(squared);
      const unit = sparseRowOf(entries, scale, 0);
      local.push(unit);
      this.reduced.push({ columns: unit.columns.map((place) => unknowns[place]), values: unit.values });
      this.recipes.push(sparseRowOf(recipe, scale, first));
    });
  }
}

function addRow(into: Float64Array, { columns, values }: SparseRow, factor: number, first: number): void {
  for (let k = 0; k < columns.length; k++) into[columns[k] - first] += factor * values[k];
}
