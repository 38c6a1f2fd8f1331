import type { Vec3 } from '../../../../math/vec3.ts';
import type { Outcome } from '../../../framework/command.ts';

export interface Pulled {
  readonly outcome: Outcome;
  /** Larger than what was asked, if the spot could not move fairly within that. */
  readonly reach: number;
}

/** A pull of one spot that is solved but for its vector. Undefined if the spot cannot move that way. */
export type Puller = (by: Vec3) => Pulled | undefined;
