import { Conflict } from '../joins/conflict.ts';
import type { ModelDocument } from '../model/document.ts';
import { counted, quoted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { requireFacesIntact } from './bodies/guard.ts';
import { findCommand } from './catalog.ts';
import { applyCommand, requireValidShapes } from './framework/apply.ts';
import type { Command, Note, Outcome, Step } from './framework/command.ts';
import { followChanges } from './objects/follow.ts';
import { disturbedBy, freedFor, freeingNotes } from './objects/free.ts';
import { CENTRE_LINE_NOTE } from './objects/reflections.ts';
import { withInputsUsedUp } from './objects/use-up.ts';
import { elevateStep, refusalOf } from './seams/refusals.ts';
import { poleNotes } from './seams/reports.ts';

/**
 * Every change to a model passes through here: a script's step, a preview, each frame of a drag. The command need
 * not know of live objects, joins, pins or symmetry: they follow after it, or it is refused.
 */
export function runStep(document: ModelDocument, step: Step): Outcome {
  const freed = { start: document };
  try {
    return carryOut(freed, step);
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    throw refusalOf(error, freed.start, step, commandOf(step), (steps) => works(document, steps));
  }
}

/** A command that disturbs live objects runs again after they are freed. `state.start` is what it last ran on. */
function carryOut(state: { start: ModelDocument }, step: Step): Outcome {
  const { command: _name, ...given } = step;
  const live = state.start;
  for (;;) {
    const outcome = applyCommand(commandOf(step), state.start, given);
    requireFacesIntact(state.start, outcome.document, step);
    const disturbance = disturbedBy(state.start, outcome);
    if (!disturbance) {
      const followed = outcome.settled ? outcome : withConsequences(state.start, outcome);
      const document = withInputsUsedUp(live, followed.document);
      const done = document === followed.document ? followed : { ...followed, document };
      return state.start === live
        ? done
        : { ...done, notes: [...freeingNotes(live, state.start), ...(done.notes ?? [])] };
    }
    state.start = freedFor(state.start, disturbance);
  }
}

function commandOf({ command: name }: Step): Command {
  const command = findCommand(name);
  if (!command) throw new UserError(`There is no command ${quoted(name)}.`, 'UNKNOWN_COMMAND');
  return command;
}

function works(start: ModelDocument, steps: readonly Step[]): boolean {
  try {
    steps.reduce((document, step) => carryOut({ start: document }, step).document, start);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** More shapes than this following a single one is a sign that the joins leave no freedom. */
const LOCAL_FOLLOWERS = 36;

function withConsequences(before: ModelDocument, outcome: Outcome): Outcome {
  const {
    document,
    followers,
    released,
    clipped,
    pointed = [],
    notes: news,
    failures,
  } = followChanges(before, outcome);
  if (document === outcome.document && pointed.length === 0) return outcome;
  requireValidShapes(outcome.document, document);
  const notes: Note[] = [
    ...(outcome.notes ?? []),
    ...news.filter(({ text }) => !outcome.notes?.some((own) => text.endsWith(own.text))),
    ...poleNotes(pointed, document),
  ];
  if (released)
    notes.push({ level: 'warning', text: 'Its control points move too, so that the joins hold.' });
  if (clipped) notes.push(CENTRE_LINE_NOTE);
  if (outcome.held?.length === 1 && followers.length > LOCAL_FOLLOWERS) {
    notes.push({
      level: 'info',
      text: `${counted(followers.length, 'patch')} follow, because their joins leave few points free.`,
      remedy: { title: 'Raise their degree', steps: [elevateStep(followers, 2, before)] },
    });
  }
  return { ...outcome, document, notes, ...(failures.length > 0 && { failures }) };
}
