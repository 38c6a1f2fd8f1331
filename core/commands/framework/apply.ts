import { changedShapes } from '../../model/changes.ts';
import type { ModelDocument } from '../../model/document.ts';
import { geometryFault } from '../../model/validity.ts';
import { quoted } from '../../support/text.ts';
import { failingAs } from '../../support/user-error.ts';
import { requireKnownParameters, valueOf } from './arguments.ts';
import { CommandError, type Arguments, type Command, type Outcome } from './command.ts';

/** Checks the arguments, runs the command, and refuses a result that could not be saved. */
export function applyCommand(command: Command, document: ModelDocument, given: Arguments): Outcome {
  const values = failingAs('INVALID_ARGUMENT', () => {
    requireKnownParameters(command.parameters, given);
    return Object.entries(command.parameters).map(([key, parameter]) => [
      key,
      valueOf(key, parameter, given[key], document),
    ]);
  });
  const outcome = command.run(document, Object.fromEntries(values), given);
  requireValidShapes(document, outcome.document);
  return outcome;
}

export function requireValidShapes(before: ModelDocument, after: ModelDocument): void {
  for (const shape of changedShapes(before, after)) {
    const fault = geometryFault(shape);
    if (fault) throw new CommandError(`${quoted(shape.name)} cannot be made: ${fault}.`);
  }
}
