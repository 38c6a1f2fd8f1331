// The displacement of least energy, ½·δᵀ·K·δ, that keeps homogeneous constraints A·δ = 0 and moves one spot by 1.
// It uses the method of multipliers: K + ρ·AᵀA is factored once, and a few solves then drive the residual to
// rounding. Unlike the saddle-point matrix, this one is positive definite even where the constraints are dependent.
import { factorSymmetric, solveCholesky } from '../../math/sparse/cholesky.ts';
import { assembleElements, gramElement, multiplyElements, type Element } from '../../math/sparse/elements.ts';
import { addRow, dotRow, type SparseRow } from '../../math/sparse/row.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { Equalities, type RowGroup } from './equalities.ts';
import { LeastChange } from './least-change.ts';
import { reducedRows } from './reduced-rows.ts';

/** ρ over the stiffness nearby. More converges faster, but its rounding begins to hide the softest ways to bend. */
const PENALTY = 1e5;
const MOST_ROUNDS = 24;
/** The rounds stop when one leaves more than this share of the residual. */
const STALLED = 0.7;
/** A residual that stalls above this means that the constraints hold the spot fast. */
const INFEASIBLE = 1e-4;

/** The energy in the merged unknowns. Fixed variables get the factor 0. */
function merged({ columns, matrix }: Element, { roots, shares }: Equalities): Element {
  const free = [...columns.keys()].filter((k) => shares[columns[k]] !== 0);
  const entries = new Float64Array(free.length * free.length);
  for (let i = 0, at = 0; i < free.length; i++) {
    for (const j of free)
      entries[at++] = shares[columns[free[i]]] * shares[columns[j]] * matrix[free[i] * columns.length + j];
  }
  return { columns: free.map((k) => roots[columns[k]]), matrix: entries };
}

/** The result may have this share of the error that any edit may add. */
const USED = 0.5;

/** The largest residual beyond what each group's slack allows. */
function worstResidual(groups: readonly RowGroup[], change: Float64Array): number {
  let worst = 0;
  for (const { rows, slack } of groups)
    for (const row of rows)
      worst = Math.max(worst, Math.abs(dotRow(row, change)) - USED * SEAM_TOLERANCES.slackMargin * slack);
  return worst;
}

/** Nearly dependent constraints converge slowly, so what they leave is removed by the least change. */
function project(groups: readonly RowGroup[], fixed: Uint8Array, change: Float64Array): void {
  const system = new LeastChange(groups, fixed);
  const rhs = Float64Array.from(system.rows, (row) => -dotRow(row, change));
  const targets = Float64Array.from(
    groups.flatMap(({ rows, slack }) => rows.map(() => Number.EPSILON + slack)),
  );
  system.solve(rhs, targets).forEach((value, at) => (change[at] += value));
}

/** Undefined if the constraints and the fixed variables keep the spot from moving. */
export function leastEnergy(
  energy: readonly Element[],
  groups: readonly RowGroup[],
  fixed: Uint8Array,
  spot: SparseRow,
): Float64Array | undefined {
  const equalities = new Equalities(groups, fixed);
  const elements = energy.map((element) => merged(element, equalities));
  const stiffness = new Float64Array(fixed.length);
  for (const { columns, matrix } of elements)
    columns.forEach((column, k) => (stiffness[column] += matrix[k * (columns.length + 1)]));

  // The spot is one more constraint, the first, and the only one whose right-hand side is not 0.
  const constraints = [{ rows: [spot], slack: 0 }, ...groups].map((group) => {
    const { rows, combinations } = reducedRows(group, 0, equalities);
    const nearby = rows.reduce((most, row) => Math.max(most, ...row.columns.map((at) => stiffness[at])), 0);
    return { rows, combinations, penalty: PENALTY * nearby, multipliers: new Float64Array(rows.length) };
  });
  const target = constraints[0].combinations[0]?.values[0];
  if (target === undefined) return undefined;
  const penalties = constraints.map(({ rows, penalty }) => gramElement(rows, penalty));
  const factor = factorSymmetric(
    assembleElements([...elements, ...penalties], fixed.length),
    stiffness.map((own) => Number.EPSILON * own || 1),
  );

  const [unknowns, change] = [new Float64Array(fixed.length), new Float64Array(fixed.length)];
  for (let round = 0, last = Infinity; round < MOST_ROUNDS; round++) {
    // The force that is out of balance. Taking it anew in each round also removes the factor's rounding.
    const force = multiplyElements(elements, unknowns).map((value) => -value);
    let worst = 0;
    constraints.forEach(({ rows, penalty, multipliers }, k) => {
      rows.forEach((row, at) => {
        const residual = (k === 0 ? target : 0) - dotRow(row, unknowns);
        worst = Math.max(worst, Math.abs(residual));
        if (round > 0) multipliers[at] += penalty * residual;
        addRow(force, row, multipliers[at] + penalty * residual);
      });
    });
    if (worst > STALLED * last) break;
    last = worst;
    solveCholesky(factor, force).forEach((step, at) => (unknowns[at] += step));
  }
  equalities.expand(unknowns, change);
  const relativeResidual = (): number => worstResidual(groups, change) / Math.abs(dotRow(spot, change));
  if (!(relativeResidual() < INFEASIBLE)) return undefined;
  if (relativeResidual() > SEAM_TOLERANCES.noise) project(groups, fixed, change);
  if (!(relativeResidual() <= USED * SEAM_TOLERANCES.solved)) return undefined;
  const moved = dotRow(spot, change);
  return change.map((value) => value / moved);
}
