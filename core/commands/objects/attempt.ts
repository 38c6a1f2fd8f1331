import { MissingEngine } from '../../support/engines.ts';
import { UserError } from '../../support/user-error.ts';

/** Undefined where the work is refused. */
export function attempted<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError && !(error instanceof MissingEngine)) return undefined;
    throw error;
  }
}
