import type { ModelDocument } from '../model/document.ts';
import { Conflict } from '../joins/conflict.ts';
import { restoreConstraints } from '../joins/restore/restore.ts';
import { counted, quoted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { findCommand } from './catalog.ts';
import { applyCommand, requireValidShapes } from './framework/apply.ts';
import { CommandError, type Command, type Note, type Outcome, type Step } from './framework/command.ts';
import { freeingEditedShapes } from './create/through-points/set-free.ts';
import { elevateStep, refusalOf } from './seams/refusals.ts';

/**
 * Every change to a model passes through here: a script's step, a preview, each frame of a drag. The
 * command need not know of joins, pins or symmetry: they are restored after it, or it is refused.
 */
export function runStep(document: ModelDocument, step: Step): Outcome {
  return freeingEditedShapes(document, (start) => {
    try {
      return keepingConstraints(start, step);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      throw refusalOf(error, start, step, commandOf(step), (steps) => works(start, steps));
    }
  });
}

function commandOf({ command: name }: Step): Command {
  const command = findCommand(name);
  if (!command) throw new CommandError(`There is no command ${quoted(name)}.`);
  return command;
}

function works(start: ModelDocument, steps: readonly Step[]): boolean {
  try {
    steps.reduce((document, step) => keepingConstraints(document, step).document, start);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** More shapes than this following a single one is a sign that the joins leave no freedom. */
const LOCAL_FOLLOWERS = 36;

function keepingConstraints(before: ModelDocument, step: Step): Outcome {
  const { command: _name, ...given } = step;
  const outcome = applyCommand(commandOf(step), before, given);
  const { document, followers, released, clipped } = restoreConstraints(
    before,
    outcome.document,
    outcome.held,
  );
  if (document === outcome.document) return outcome;
  requireValidShapes(outcome.document, document);
  const notes: Note[] = [...(outcome.notes ?? [])];
  if (released)
    notes.push({ level: 'warning', text: 'Its control points move too, so that the joins hold.' });
  if (clipped) notes.push({ level: 'info', text: 'Points of the centre line stay in the mirror plane.' });
  if (outcome.held?.length === 1 && followers.length > LOCAL_FOLLOWERS) {
    notes.push({
      level: 'info',
      text: `${counted(followers.length, 'patch')} follow, because their joins leave few points free.`,
      remedy: { title: 'Raise their degree', steps: [elevateStep(followers, 2, before)] },
    });
  }
  return { ...outcome, document, notes };
}
