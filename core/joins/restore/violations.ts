import { weightAt } from '../../bezier/net.ts';
import type { Violation } from '../solver/local-solver.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { hullBounds } from '../../analysis/bounds.ts';
import { diagonalOf } from '../../math/bounds.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import type { Edit } from './edit-context.ts';
import type { ConstraintBlock, ConstraintNetwork } from './network.ts';

/** A coordinate (0 to 2), or the weights. */
export type Quantity = number | 'weights';

function valuesOf(
  document: ModelDocument,
  block: ConstraintBlock,
  quantity: Quantity,
): (column: number) => number {
  const [a, b] = [shapeOf(document, block.shapes[0]), shapeOf(document, block.shapes[1])];
  const { split } = block;
  if (quantity === 'weights') return (at) => (at < split ? weightAt(a, at) : weightAt(b, at - split));
  return (at) => (at < split ? a.points[3 * at + quantity] : b.points[3 * (at - split) + quantity]);
}

function sizeOf(shape: Shape, quantity: Quantity): number {
  return quantity === 'weights' ? Math.max(...(shape.weights ?? [1])) : diagonalOf(hullBounds(netOf(shape)));
}

/**
 * The conditions on one quantity that an edit has violated, if any. An unchanged constraint must keep the error
 * that it had, so that a file's rounding is left alone. A new or changed one must come to hold exactly.
 */
export function violationOf(
  { before, after, changed, reshaped, added }: Edit,
  network: ConstraintNetwork,
  quantity: Quantity,
): Violation<ConstraintBlock> | undefined {
  const blocks = new Set([...added].map((constraint) => network.blockOf(constraint)));
  for (const id of quantity === 'weights' ? reshaped : changed)
    for (const block of network.blocksOn(id)) blocks.add(block);
  const rightHandSides = new Map<ConstraintBlock, Float64Array>();
  const seeds = new Set<Id>();
  let [editSize, slackScale, largestRounding] = [0, 0, 0];
  for (const block of blocks) {
    const { rows, shapes, source } = block;
    const isNew = !source || added.has(source);
    const inherited = !isNew && !reshaped.has(shapes[0]) && !reshaped.has(shapes[1]);
    const now = valuesOf(after, block, quantity);
    const old = inherited ? valuesOf(before, block, quantity) : undefined;
    const rhs = new Float64Array(rows.length);
    let [worst, magnitude, moved] = [0, 0, 0];
    rows.forEach(({ columns, values }, row) => {
      const origin = block.origin ?? (quantity === 'weights' ? 0 : now(columns[0]));
      for (let k = 0; k < columns.length; k++) {
        const value = now(columns[k]);
        const offset = value - (old ? old(columns[k]) : origin);
        rhs[row] -= values[k] * offset;
        magnitude = Math.max(magnitude, Math.abs(value), Math.abs(value - offset));
        if (old) moved = Math.max(moved, Math.abs(offset));
      }
      worst = Math.max(worst, Math.abs(rhs[row]));
    });
    const size = inherited ? 0 : Math.max(...shapes.map((id) => sizeOf(shapeOf(after, id), quantity)));
    const rounding = SEAM_TOLERANCES.rounding * magnitude + SEAM_TOLERANCES.exact * size;
    largestRounding = Math.max(largestRounding, 2 * rounding);
    editSize = Math.max(editSize, moved);
    slackScale = Math.max(slackScale, size);
    if (worst <= rounding + SEAM_TOLERANCES.slackMargin * block.slack * size) continue;
    rightHandSides.set(block, rhs);
    if (!inherited) editSize = Math.max(editSize, SEAM_TOLERANCES.movePerResidual * worst);
    const movable = shapes.filter((id) => (isNew || changed.has(id)) && network.fixedIn(id) !== 'all');
    for (const id of movable.length > 0 ? movable : shapes) seeds.add(id);
  }
  return rightHandSides.size > 0
    ? {
        rightHandSides,
        seeds: [...seeds],
        editSize,
        slackScale: Math.max(slackScale, editSize),
        rounding: largestRounding,
      }
    : undefined;
}
