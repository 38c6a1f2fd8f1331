import type { Join, JoinedEdge } from '../../model/constraints.ts';
import { isGeometric, orderOf } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { elevatedTo } from '../../model/elevation.ts';
import type { Id } from '../../model/shapes.ts';
import { LIMITS } from '../../support/limits.ts';
import { isImmovable } from '../lookup.ts';
import type { FixedPoints } from '../restore/edit-context.ts';

/** How far degrees are raised for new joins: 0 is the least that can work, and each level frees more points. */
export type ElevationLevel = 0 | 1 | 2 | 3;

/** The degree along a sheared seam at each level. A quadratic shear on a cubic edge takes 5. */
const DEGREES_AT_EXTRAORDINARY = [1, 4, 5, 7] as const;

/** Raises the degrees of the shapes at these joins, and makes them equal along each seam. */
export function elevateForJoins(
  document: ModelDocument,
  joins: readonly Join[],
  elevation: ElevationLevel,
  fixed: FixedPoints,
  spareFixed: boolean,
): ModelDocument {
  const degrees = new Map<Id, number[]>();
  const slotOf = ({ shape: id, edge }: JoinedEdge, along: boolean): [number[], number] => {
    const shape = shapeOf(document, id);
    if (!degrees.has(id)) degrees.set(id, [shape.degree].flat());
    return [degrees.get(id) as number[], shape.kind === 'tensor' && edge.startsWith('u') === along ? 1 : 0];
  };
  const degreeOf = (side: JoinedEdge, along: boolean): number => {
    const [list, at] = slotOf(side, along);
    return list[at];
  };
  const raise = (side: JoinedEdge, along: boolean, wanted: number): boolean => {
    const [list, at] = slotOf(side, along);
    const degree = Math.min(LIMITS.degree, wanted);
    if (degree <= list[at] || isImmovable(document, side.shape)) return false;
    list[at] = degree;
    return true;
  };
  const hasEdges = ({ a }: Join): boolean => shapeOf(document, a.shape).kind !== 'curve';
  const given = joins.map(({ a, b }) => Math.max(degreeOf(a, true), degreeOf(b, true)));
  joins.forEach((join, k) => {
    const order = orderOf(join.continuity);
    const closed = join.a.shape === join.b.shape;
    for (const side of [join.a, join.b].filter(({ shape }) => fixed.get(shape) !== 'all')) {
      // One row more than the join uses leaves the far edge alone; twice as many leave a join there alone too.
      raise(side, false, elevation === 0 && !closed ? order + 1 : 2 * order + Math.max(1, elevation));
      const sheared = isGeometric(join.continuity) || shapeOf(document, side.shape).kind === 'triangle';
      if (elevation > 0 && sheared && hasEdges(join))
        raise(side, true, Math.max(DEGREES_AT_EXTRAORDINARY[elevation], given[k] + elevation));
    }
  });
  for (let uneven = true; uneven;) {
    uneven = false;
    for (const { a, b } of joins.filter(hasEdges)) {
      const degree = Math.max(degreeOf(a, true), degreeOf(b, true));
      for (const side of [a, b]) {
        // A fixed side is raised only at level 0, to match the degree that the other side came with.
        if ((elevation === 0 && !spareFixed) || fixed.get(side.shape) !== 'all')
          uneven = raise(side, true, degree) || uneven;
      }
    }
  }
  return updateShapes(
    document,
    [...degrees].map(([id, list]) => elevatedTo(shapeOf(document, id), list)),
  );
}
