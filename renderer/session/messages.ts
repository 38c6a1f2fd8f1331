import type { Outcome, Remedy, Step } from '../../core/commands/framework/command.ts';
import type { SourceFile } from '../../core/formats/format.ts';
import type { Selection } from '../../core/model/selection.ts';
import type { Difference } from './difference.ts';

/** Both threads know a document by the same number. The empty one is always 0. */
export type Version = number;

/** Steps to run, a whole script, a file to read in place of the document, or the rebuild of what is behind. */
export type Work =
  | { readonly steps: readonly Step[]; readonly isDraft?: boolean }
  | { readonly catchesUp: true }
  | { readonly script: SourceFile }
  | { readonly fileName: string; readonly bytes: Uint8Array };

export interface Request {
  readonly work: Work;
  /** The document that the work starts from. */
  readonly start: Version;
  /** How to make that document, if the worker does not have it. */
  readonly supply?: { readonly from: Version; readonly difference: Difference };
  /** The number for the document that the work makes. */
  readonly result: Version;
  /** Documents that have left the history. */
  readonly forget: readonly Version[];
}

export interface Refusal {
  readonly text: string;
  readonly remedies: readonly Remedy[];
  readonly culprits?: Selection;
}

/** A `fault` is ours, and not the user's. */
export type Answer =
  | { readonly outcome: Omit<Outcome, 'document'>; readonly difference: Difference }
  | { readonly refusal: Refusal }
  | { readonly fault: Error };

/** The first message names a lock that the worker holds for as long as it lives. `progress` is from 0 to 1. */
export type WorkerMessage = Answer | { readonly lock: string | undefined } | { readonly progress: number };
