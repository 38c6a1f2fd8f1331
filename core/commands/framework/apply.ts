import { bodyFlaw } from '../../model/body-schema.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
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
  if (after.bodies === before.bodies) return;
  // A body that has only been moved keeps its faces.
  const known = new Set(before.bodies.map(({ faces }) => faces));
  for (const body of after.bodies) {
    const flaw = known.has(body.faces) ? undefined : bodyFlaw(body, (id) => findShape(after, id));
    if (flaw)
      throw new CommandError(
        `${quoted(body.name)} cannot be made, since it could not be saved: at ${flaw.path.join('.')}, ${flaw.cause}.`,
      );
  }
}
