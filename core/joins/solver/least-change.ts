import { factorGram, solveCholesky, type CholeskyFactor } from '../../math/sparse/cholesky.ts';
import { addRow, dotRow, type SparseRow } from '../../math/sparse/row.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { Equalities, type RowGroup } from './equalities.ts';
import { reducedRows } from './reduced-rows.ts';

const MOST_REFINEMENTS = 14;
/** Refinement stops when a round leaves more than this share of the error. */
const STALLED = 0.8;
/** Rows are damped by the square of this many times their noise, so that the noise is not solved for. */
const NOISE_MARGIN = 3;

/**
 * The change δ of least norm with A·δ = b, for a matrix whose rows may be linearly dependent. Equal variables are
 * merged first. The rest is δ = Aᵀ·(A·Aᵀ + damping)⁻¹·b, with iterative refinement to remove the damping's error.
 * Where the rows contradict each other, the residual shows which.
 */
export class LeastChange {
  readonly rows: readonly SparseRow[];
  readonly equalities: Equalities;
  private readonly reduced: SparseRow[] = [];
  private readonly combinations: SparseRow[] = [];
  /** For each reduced row; 0 for a hard constraint. */
  private readonly compliances: number[] = [];
  private readonly factor: CholeskyFactor;

  constructor(groups: readonly RowGroup[], fixed: Uint8Array) {
    this.rows = groups.flatMap(({ rows }) => rows);
    this.equalities = new Equalities(groups, fixed);
    const damping: number[] = [];
    let firstRow = 0;
    for (const group of groups) {
      const { rows, combinations, noise } = reducedRows(group, firstRow, this.equalities);
      rows.forEach((row, k) => {
        this.reduced.push(row);
        this.combinations.push(combinations[k]);
        this.compliances.push(group.compliance ?? 0);
        damping.push(group.compliance ?? Math.max(SEAM_TOLERANCES.damping, (NOISE_MARGIN * noise) ** 2));
      });
      firstRow += group.rows.length;
    }
    this.factor = factorGram(this.reduced, fixed.length, damping);
  }

  /** b − A·change. */
  residual(rhs: Float64Array, change: Float64Array): Float64Array {
    const residual = new Float64Array(rhs.length);
    for (let row = 0; row < rhs.length; row++) residual[row] = rhs[row] - dotRow(this.rows[row], change);
    return residual;
  }

  /** Refines until each row's residual is within its entry of `targets`, or no longer falls. */
  solve(rhs: Float64Array, targets: Float64Array): Float64Array {
    const { reduced, combinations, compliances, equalities } = this;
    const change = equalities.leastChange(rhs);
    const [reducedRhs, multipliers] = [new Float64Array(reduced.length), new Float64Array(reduced.length)];
    // Soft constraints have no target, so they get two rounds whatever the residual.
    const fewestRounds = compliances.some((compliance) => compliance > 0) ? 2 : 0;
    for (let round = 0, last = Infinity; round < MOST_REFINEMENTS && reduced.length > 0; round++) {
      const residual = this.residual(rhs, change);
      let worst = 0;
      for (let row = 0; row < rhs.length; row++)
        worst = Math.max(worst, Math.abs(residual[row]) / targets[row]);
      if (round >= fewestRounds && (worst <= 1 || worst > STALLED * last)) break;
      // The first round may raise a row's residual above its right-hand side, which is no sign of stalling.
      if (round > 0) last = worst;
      for (let row = 0; row < reduced.length; row++)
        reducedRhs[row] = dotRow(combinations[row], residual) - compliances[row] * multipliers[row];
      const step = solveCholesky(this.factor, reducedRhs);
      const unknowns = new Float64Array(change.length);
      for (let row = 0; row < step.length; row++) {
        multipliers[row] += step[row];
        addRow(unknowns, reduced[row], step[row]);
      }
      equalities.expand(unknowns, change);
    }
    return change;
  }
}
