import { counted } from '../../support/text.ts';

export interface FailedFace {
  /** As the user can find it in the file. */
  readonly name: string;
  /** Completes "it was left out because". */
  readonly reason: string;
}

const MOST_NAMED = 10;

/** None if no face failed. */
export function failureWarning(failed: readonly FailedFace[]): string[] {
  if (failed.length === 0) return [];
  const named = failed.slice(0, MOST_NAMED).map(({ name, reason }) => `${name}, because ${reason}`);
  const rest =
    failed.length > MOST_NAMED ? [`and ${(failed.length - MOST_NAMED).toLocaleString('en-US')} more`] : [];
  return [
    `Left out ${counted(failed.length, 'face')} that could not be read: ${[...named, ...rest].join('; ')}.`,
  ];
}
