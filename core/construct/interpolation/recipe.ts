import type { Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';

/** A patch for each cell of the grid, one patch through all points, or one patch near them. */
export const FORMS = ['network', 'single', 'fit'] as const;
export type Form = (typeof FORMS)[number];

export const NETWORK_DEGREES: readonly number[] = [1, 3, 5];

/** Row i lies at the i-th u. The points of a curve are rows of one point each. */
export type Rows = readonly (readonly Vec3[])[];

export type PerDirection<Value> = readonly [u: Value, v: Value];

/** All that the shapes through some data points are computed from. */
export interface Recipe {
  /** Where a direction is closed, its first points are not repeated at the end. */
  readonly rows: Rows;
  readonly form: Form;
  /** Of a network or a fit. One patch has the degree that its points need. */
  readonly degree: PerDirection<number>;
  readonly closed: PerDirection<boolean>;
  /** Rising from 0 to 1, one for each row or column; where closed, the last is that of the first again. */
  readonly parameters: PerDirection<readonly number[]>;
  /** The points are half-breadths, and the surface must not cross y = 0. */
  readonly halfHull?: boolean;
}

export function isCurveData(rows: Rows): boolean {
  return rows[0].length === 1;
}

/** What is counted along a direction, as messages name it. */
export function lineNoun(rows: Rows, direction: number): string {
  return isCurveData(rows) ? 'point' : direction === 0 ? 'row' : 'column';
}

/** A failure that another form or spacing would mend. */
export class InterpolationError extends UserError {
  readonly cure: 'network' | 'uniform' | undefined;

  constructor(message: string, cure?: 'network' | 'uniform') {
    super(message);
    this.cure = cure;
  }
}

export const CLOSINGS = ['auto', 'none', 'u', 'v', 'both'] as const;
export type Closing = (typeof CLOSINGS)[number];

export function closingOf([inU, inV]: PerDirection<boolean>): Closing {
  return inU && inV ? 'both' : inU ? 'u' : inV ? 'v' : 'none';
}

/** The arguments of `interpolate` that give this recipe, with its parameters stated. */
export function recipeArguments({
  rows,
  form,
  degree,
  closed,
  parameters: [u, v],
}: Recipe): Record<string, unknown> {
  const curve = isCurveData(rows);
  return {
    points: curve ? rows.flat() : rows,
    form,
    degree,
    closed: closingOf(closed),
    u,
    ...(!curve && { v }),
  };
}
