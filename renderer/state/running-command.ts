import { create } from 'zustand';
import { findCommand } from '../../core/commands/catalog.ts';
import type {
  Arguments,
  ArgumentsOf,
  Command,
  Outcome,
  Parameters,
  Remedy,
  Step,
} from '../../core/commands/framework/command.ts';
import type { Bounds } from '../../core/math/bounds.ts';
import { allShapes } from '../../core/model/document.ts';
import { hullOfShapes } from '../../core/model/measures.ts';
import { touchedShapes } from '../../core/model/selection.ts';
import type { Attempt } from '../session/session-client.ts';
import { commit, isCommitted, useEditor } from './editor.ts';
import { closePanel, useInterface } from './interface.ts';
import { usePointer } from './pointer.ts';
import { Previewer } from './previewer.ts';
import { perform } from './steps.ts';
import { inTurn } from './turns.ts';
import { changeView, frameBounds, isInView, useView, type ViewState } from './view.ts';
import { isSlow } from './work.ts';

export interface RunningCommand {
  readonly command: Command;
  /** What the user has set in the panel. */
  readonly edited: Arguments;
  /** Everything that the preview ran with: suggestions, then the selection, then the edits. */
  readonly given: Arguments;
  /** What the command waits for: a selection, or else clicks in the viewport. */
  readonly waiting: { readonly for: 'selection' | 'clicks'; readonly prompt: string } | undefined;
  /** The latest that has arrived. Undefined while it waits, and until the first. */
  readonly result: Attempt | undefined;
  /** The result for `given` is still to come. */
  readonly isPending: boolean;
}

/** `firstField` names the field that takes the focus, where that is not the topmost. */
export const useRunning = create<{
  readonly running: RunningCommand | undefined;
  readonly firstField?: string;
}>(() => ({
  running: undefined,
}));

function stepOf({ command, given }: Pick<RunningCommand, 'command' | 'given'>): Step {
  return {
    command: command.name,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

function gather(command: Command, edited: Arguments): Arguments | undefined {
  const { selection, document } = useEditor.getState();
  if (command.needs && !command.needs.isMet(selection, document)) return undefined;
  return {
    ...command.suggest?.(selection, document),
    ...command.needs?.argumentsFor(selection, document),
    ...edited,
  };
}

/** Runs the steps of the running command, while it has all that it needs. */
let previewer: Previewer | undefined;
let newestStep: Step | undefined;
let previewTasks: ((outcome: Outcome) => void)[] = [];
let isPreviewHidden = false;
/** As they were before the view was first moved to show the preview. */
let camerasBefore: ViewState['cameras'] | undefined;

function stopPreviewing(): void {
  previewer?.stop();
  previewer = undefined;
}

function showResult(step: Step, result: Attempt | undefined): void {
  const { running } = useRunning.getState();
  if (!result || !running) return endCommand();
  const isPending = step !== newestStep;
  useRunning.setState({ running: { ...running, result, isPending } });
  useEditor.setState(
    'outcome' in result
      ? { preview: isPreviewHidden ? undefined : result.outcome, culprits: undefined }
      : { preview: undefined, culprits: result.refusal.culprits },
  );
  if (isPending) return;
  for (const task of previewTasks.splice(0)) if ('outcome' in result) task(result.outcome);
}

/** Takes the preview off the screen, or puts it back, while the command goes on. */
export function hidePreview(isHidden: boolean): void {
  const { running } = useRunning.getState();
  if (!running || isHidden === isPreviewHidden) return;
  isPreviewHidden = isHidden;
  // A result that is out of date would flash up before the next one.
  const result = isHidden || running.isPending ? undefined : running.result;
  useEditor.setState({ preview: result && 'outcome' in result ? result.outcome : undefined });
}

function preview(command: Command, edited: Arguments): void {
  const given = gather(command, edited);
  const prompt = given ? command.awaits?.(given, useEditor.getState().document) : command.needs?.prompt;
  const waiting =
    prompt === undefined ? undefined : ({ for: given ? 'clicks' : 'selection', prompt } as const);
  const isPending = given !== undefined && !waiting;
  // The answer to a slow step is not worth waiting for, now that the user wants another.
  if (!isPending || isSlow()) stopPreviewing();
  if (isPending) {
    newestStep = stepOf({ command, given });
    previewer ??= new Previewer(command.title, useEditor.getState().document, showResult);
    previewer.request(newestStep);
  }
  const result = isPending ? useRunning.getState().running?.result : undefined;
  useRunning.setState({ running: { command, edited, given: given ?? edited, waiting, result, isPending } });
  if (!isPending) useEditor.setState({ preview: undefined });
}

/** Calls back with the preview for the arguments as they are now, unless they are refused. */
export function whenPreviewed(task: (outcome: Outcome) => void): void {
  inTurn(() => {
    const { running } = useRunning.getState();
    if (running?.isPending) previewTasks.push(task);
    else if (running?.result && 'outcome' in running.result) task(running.result.outcome);
  });
}

/** Opens a command's panel with a live preview. One with nothing to set, and its selection made, runs at once. */
export function startCommand(name: string, preset: Arguments = {}, firstField?: string): void {
  const command = findCommand(name);
  if (!command) throw new Error(`There is no command ${name}.`);
  inTurn(() => start(command, preset, firstField));
}

function start(command: Command, preset: Arguments, firstField: string | undefined): void {
  endCommand();
  closePanel();
  const { selection, document } = useEditor.getState();
  const picked = command.needs?.isMet(selection, document)
    ? command.needs.argumentsFor(selection, document)
    : {};
  const asksNothing = Object.entries(command.parameters).every(
    ([key, each]) =>
      each.control.type === 'none' && (each.optional || (picked[key] ?? each.default) !== undefined),
  );
  const given = asksNothing ? gather(command, preset) : undefined;
  if (given) void perform([stepOf({ command, given })]);
  else {
    useRunning.setState({ firstField });
    preview(command, preset);
    // The view must stay as it is for one who is about to click in it.
    if (command.group !== 'Draw' && !(command.group === 'Create' && usePointer.getState().tool))
      whenPreviewed(revealPreview);
  }
}

/** A new shape that is suggested beside the model may lie out of sight. */
export function revealPreview(outcome: Outcome): void {
  const made = outcome.selection && hullOfShapes(touchedShapes(outcome.selection, outcome.document));
  if (made && !isInView(made)) framePreview(hullOfShapes(allShapes(outcome.document)));
}

/** Moves the view for the sake of the running command. Cancelling that moves it back. */
export function framePreview(bounds: Bounds | undefined): void {
  camerasBefore ??= useView.getState().cameras;
  frameBounds(bounds);
}

function isRunOf<Declared extends Parameters>(
  running: RunningCommand | undefined,
  command: Command<Declared>,
): running is RunningCommand & { readonly given: ArgumentsOf<Declared> } {
  return running?.command === command;
}

const NO_ARGUMENTS = {};

/** What a command is running with, typed by its declaration. Empty unless it is the one that runs. */
export function runningArguments<Declared extends Parameters>(
  command: Command<Declared>,
): ArgumentsOf<Declared> {
  const { running } = useRunning.getState();
  return isRunOf(running, command) ? running.given : NO_ARGUMENTS;
}

export function useArguments<Declared extends Parameters>(command: Command<Declared>): ArgumentsOf<Declared> {
  return useRunning(() => runningArguments(command));
}

export function editArguments(changes: Arguments): void {
  inTurn(() => {
    const { running } = useRunning.getState();
    if (running) preview(running.command, { ...running.edited, ...changes });
  });
}

function closeCommand(): void {
  stopPreviewing();
  previewTasks = [];
  isPreviewHidden = false;
  camerasBefore = undefined;
  useRunning.setState({ running: undefined });
}

function endCommand(): void {
  if (!useRunning.getState().running) return;
  if (camerasBefore) changeView({ cameras: camerasBefore });
  closeCommand();
  useEditor.setState({ preview: undefined, culprits: undefined });
}

export function cancelCommand(): void {
  inTurn(endCommand);
}

function commitResult(): void {
  const { running } = useRunning.getState();
  if (!running?.result || !('outcome' in running.result)) return;
  // What was never pointed at, since it was taken as suggested, may lie out of sight.
  if (usePointer.getState().tool && !running.command.needs && Object.keys(running.edited).length === 0)
    revealPreview(running.result.outcome);
  closeCommand();
  commit(running.command.title, running.result.outcome, [stepOf(running)]);
}

/** Commits the command with its present arguments, as soon as their preview is there. A refused one stays open. */
export function commitCommand(): void {
  inTurn(() => previewer?.whenCurrent(commitResult));
}

/** A remedy that is a proposal, or only changes the command's own arguments, goes to the preview; any other is carried out. */
export function applyRemedy({ steps, isProposal }: Remedy): void {
  const { running } = useRunning.getState();
  const { command: name, ...given } = steps[0];
  if (running && steps.length === 1 && name === running.command.name) {
    const cleared = Object.fromEntries(Object.keys(running.given).map((key) => [key, undefined]));
    const selected =
      running.command.needs?.argumentsFor(useEditor.getState().selection, useEditor.getState().document) ??
      {};
    const differs = ([key, value]: [string, unknown]): boolean =>
      JSON.stringify(selected[key]) !== JSON.stringify(value) || !(key in selected);
    preview(running.command, Object.fromEntries(Object.entries({ ...cleared, ...given }).filter(differs)));
  } else if (isProposal) startCommand(name, given);
  else void perform(steps);
}

useInterface.subscribe(
  (now, before) => now.panel !== undefined && now.panel !== before.panel && cancelCommand(),
);

// The preview follows the selection, and any other change to the document ends the command.
useEditor.subscribe((now, before) => {
  const { running } = useRunning.getState();
  if (!running) return;
  if (!isCommitted(before.document)) return endCommand();
  if (now.document !== before.document) stopPreviewing();
  if (now.document !== before.document || now.selection !== before.selection)
    preview(running.command, running.edited);
});
