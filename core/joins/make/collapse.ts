// Whether parametric joins leave a vertex a tangent plane, which their ratios and shears alone decide. Each
// join gives the next edge tangent around the vertex from the last two. If a full turn does not bring the first
// two back, the conditions force them to be parallel or zero, at any degree, and no solving is needed to know it.
import { TOLERANCES } from '../../math/tolerances.ts';
import { cross, length } from '../../math/vec3.ts';
import type { Join } from '../../model/constraints.ts';
import { isGeometric } from '../../model/continuity.ts';
import type { ModelDocument } from '../../model/document.ts';
import { tangentsAlong } from '../conditions/tangents.ts';
import { Conflict } from '../conflict.ts';
import { seamOf } from '../lookup.ts';
import { closedFans, isCrease, slantsOf, type Spoke } from './fans.ts';

/** A mismatch above this, after a full turn, is no rounding of the ratios. The solver judges smaller ones. */
const CLEAR_MISMATCH = 0.01;

/** How far the first two edge tangents, taken as (1, 0) and (0, 1), are from themselves after a full turn. */
function mismatchAround(document: ModelDocument, fan: readonly Spoke[]): number {
  let [previous, current] = [
    [1, 0],
    [0, 1],
  ];
  for (const { join, end, forward } of fan) {
    // With e the seam's tangent and a, b the other edge tangents of its sides: b + ratio·a = factor·e.
    const { ratio = 1, shear = 0 } = join;
    const [slantA, slantB] = slantsOf(document, join);
    const factor = ratio * slantA + slantB + (1 - 2 * end) * shear;
    const next = current.map((own, k) =>
      forward ? factor * own - ratio * previous[k] : (factor * own - previous[k]) / ratio,
    );
    [previous, current] = [current, next];
  }
  return Math.hypot(previous[0] - 1, previous[1], current[0], current[1] - 1);
}

function isParametric({ join }: Spoke): boolean {
  return !isGeometric(join.continuity) && !isCrease({ join }) && !join.a.span && !join.b.span;
}

function hasTangentPlane(document: ModelDocument, { join, end }: Spoke): boolean {
  const areas = tangentsAlong(seamOf(document, join), 2).map(({ a, along }) => length(cross(a, along)));
  return areas[2 * end] > TOLERANCES.seam * Math.max(...areas);
}

/** Throws a `Conflict` if one of the `added` joins closes a vertex at which the tangent plane would collapse. */
export function requireTangentPlanes(document: ModelDocument, added: ReadonlySet<Join>): void {
  const collapsing = closedFans(document, document.joins).filter(
    (fan) =>
      fan.some(({ join }) => added.has(join)) &&
      fan.every(isParametric) &&
      mismatchAround(document, fan) > CLEAR_MISMATCH &&
      fan.some((spoke) => hasTangentPlane(document, spoke)),
  );
  const joins = [...new Set(collapsing.flat().map(({ join }) => join))];
  if (joins.length > 0) throw new Conflict('collapse', { joins }, document);
}
