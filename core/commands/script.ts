import { z } from 'zod';
import type { SourceFile } from '../formats/format.ts';
import { lineOfPath, parseJson } from '../formats/text/json.ts';
import type { ModelDocument } from '../model/document.ts';
import { idSchema } from '../model/field-schemas.ts';
import { findObject } from '../model/objects.ts';
import { valueOfVariable } from '../model/variables.ts';
import { lazily } from '../support/cache.ts';
import { quoted, singleLine } from '../support/text.ts';
import { FileError, UserError } from '../support/user-error.ts';
import { crossingNotes } from './crossing-notes.ts';
import { withContent } from './file/import.ts';
import { CommandError, type Note, type Outcome, type Step } from './framework/command.ts';
import { plainData } from './plain-data.ts';
import { RecordedIds } from './recording.ts';
import { runStep } from './run-step.ts';

const stepSchema = z.looseObject({
  command: z.string(),
  firstId: idSchema.optional(),
  mayFail: z.boolean().optional(),
});

export interface ScriptResult {
  readonly document: ModelDocument;
  /** The search for self-intersections is made when these are first read. */
  readonly notes: Note[];
}

/** Values for variables that stand above those of the document and of the script. */
export type Overrides = Readonly<Record<string, string>>;

function overridden(step: Step, overrides: Overrides): Step {
  const valueFor = (name: unknown, value: unknown): unknown =>
    Object.hasOwn(overrides, String(name)) ? overrides[String(name)] : value;
  if (step.command === 'setVariable') return { ...step, value: valueFor(step.name, step.value) };
  if (step.command !== 'setVariables' || !(step.values instanceof Object)) return step;
  return {
    ...step,
    values: Object.fromEntries(
      Object.entries(step.values).map(([name, value]) => [name, valueFor(name, value)]),
    ),
  };
}

/** In a script nobody sees the mark on a failed object, so it fails the step. */
function runStrictly(document: ModelDocument, step: Step, mayFail: boolean = false): Outcome {
  const outcome = runStep(document, step);
  const failed = mayFail || !outcome.failures ? undefined : findObject(outcome.document, outcome.failures[0]);
  if (failed) throw new CommandError(`${quoted(failed.name)} cannot be rebuilt. ${failed.failure}`);
  return outcome;
}

function labelOf(entry: unknown, index: number): string {
  const command = (entry as Partial<Step> | null | undefined)?.command;
  return `step ${index + 1}${typeof command === 'string' ? ` (${singleLine(command)})` : ''}`;
}

/** The failure of one step of a list, with what would work instead. */
class StepError extends UserError {
  /** From 0. */
  readonly step: number;

  constructor(entry: unknown, index: number, error: UserError) {
    const remedies = error instanceof CommandError ? error.remedies.map(({ title }) => title) : [];
    const advice = remedies.length > 0 ? ` What would work: ${remedies.join('; ')}.` : '';
    super(`${labelOf(entry, index)}: ${error.message}${advice}`, error.code);
    this.step = index;
  }
}

/** Runs a JSON list of commands, all or nothing. An error gives the line of the step. */
export function runScript(
  file: SourceFile,
  start: ModelDocument,
  overrides: Overrides = {},
  files: ReadonlyMap<string, Uint8Array> = new Map(),
): ScriptResult {
  const steps = parseJson(file);
  if (!Array.isArray(steps))
    throw new FileError(file.name, 1, 'a script is a JSON list of commands, in [ ].');
  try {
    return runSteps(
      steps.map((entry) => withContent(entry, files)),
      start,
      overrides,
    );
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    throw new FileError(file.name, lineOfPath(file.text, [error.step]), error.message);
  }
}

/** Runs the entries of a script, or the steps that a program has made. */
export function runSteps(
  steps: readonly unknown[],
  start: ModelDocument,
  overrides: Overrides = {},
): ScriptResult {
  const present = Object.entries(overrides).filter(([name]) =>
    start.variables.some((each) => each.name === name),
  );
  let document =
    present.length > 0
      ? runStrictly(start, { command: 'setVariables', values: Object.fromEntries(present) }).document
      : start;
  const documents = [document];
  const notesOfSteps: (readonly Note[])[] = [];
  const ids = new RecordedIds();
  steps.forEach((entry: unknown, index) => {
    try {
      const step = stepSchema.safeParse(plainData(entry)).data;
      if (!step) throw new UserError('Expected an object with a "command".', 'INVALID_ARGUMENT');
      const { firstId, mayFail, ...own } = step;
      if (firstId !== undefined) ids.anchor(firstId, document.nextId);
      const outcome = runStrictly(document, overridden(ids.translated(own), overrides), mayFail);
      document = outcome.document;
      documents.push(document);
      notesOfSteps.push(outcome.notes ?? []);
    } catch (error) {
      throw error instanceof UserError ? new StepError(entry, index, error) : error;
    }
  });
  for (const name of Object.keys(overrides)) valueOfVariable(document, name);
  const labels = steps.map(labelOf);
  const notes = lazily(() => {
    const crossings = crossingNotes(documents);
    return notesOfSteps.flatMap((own, index) =>
      own
        .concat(crossings.get(index) ?? [])
        .map((note) => ({ ...note, text: `${labels[index]}: ${note.text}` })),
    );
  });
  return {
    document,
    get notes() {
      return notes();
    },
  };
}
