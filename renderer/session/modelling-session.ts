import { CommandError, type Outcome, type Step } from '../../core/commands/framework/command.ts';
import { caughtUp, withoutWaiting } from '../../core/commands/objects/catch-up.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { runScript } from '../../core/commands/script.ts';
import { readModel } from '../../core/formats/exact-formats.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import { OPEN_CASCADE } from '../../core/solids/engine.ts';
import { UserError } from '../../core/support/user-error.ts';
import { differenceOf, withDifference } from './difference.ts';
import type { Answer, Request, Version, Work } from './messages.ts';

function runSteps(start: ModelDocument, steps: readonly Step[]): Outcome {
  let outcome: Outcome = { document: start };
  for (const step of steps) {
    const next = runStep(outcome.document, step);
    outcome = {
      ...next,
      selection: next.selection ?? outcome.selection,
      notes: [...(outcome.notes ?? []), ...(next.notes ?? [])],
    };
  }
  return outcome;
}

function outcomeOf(work: Work, start: ModelDocument): Outcome {
  if ('steps' in work)
    return withoutWaiting(start, work.steps, work.isDraft ?? false, (from) => runSteps(from, work.steps));
  if ('script' in work) return runScript(work.script, caughtUp(start).document);
  if ('catchesUp' in work) {
    // So the engine is loaded even where nothing is behind yet.
    OPEN_CASCADE.run(() => undefined);
    return caughtUp(start);
  }
  const { document, warnings } = readModel(work.fileName, work.bytes);
  return { document, notes: warnings.map((text) => ({ level: 'warning', text })) };
}

/** The worker's side: every document of the history, and with them whatever the solver caches on them. */
export class ModellingSession {
  private readonly documents = new Map<Version, ModelDocument>([[0, EMPTY_DOCUMENT]]);

  answer({ work, start, supply, result, forget }: Request): Answer {
    try {
      if (supply) this.documents.set(start, withDifference(this.documentAt(supply.from), supply.difference));
      for (const version of forget) this.documents.delete(version);
      const before = this.documentAt(start);
      const { document, ...outcome } = outcomeOf(work, before);
      const difference = differenceOf(before, document);
      if (difference) this.documents.set(result, document);
      return { outcome, difference };
    } catch (error) {
      if (!(error instanceof UserError))
        return { fault: error instanceof Error ? error : new Error(String(error)) };
      const known = error instanceof CommandError ? error : undefined;
      return { refusal: { text: error.message, remedies: known?.remedies ?? [], culprits: known?.culprits } };
    }
  }

  hasJoins(version: Version): boolean {
    return Boolean(this.documents.get(version)?.joins.length);
  }

  private documentAt(version: Version): ModelDocument {
    const document = this.documents.get(version);
    if (!document) throw new Error(`The session has no document ${version}.`);
    return document;
  }
}
