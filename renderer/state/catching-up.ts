// A drag is committed as a draft, with its exact solids behind. A worker of their own rebuilds them, so the user goes on
// meanwhile, and the result then takes the draft's place in the history. Only a save, an export or a copy waits for it.
import { create } from 'zustand';
import type { Outcome } from '../../core/commands/framework/command.ts';
import { hasObjectsBehind } from '../../core/commands/objects/drafts.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import { failureText, isBehind, markedIfBehind } from '../../core/model/objects.ts';
import { SessionClient } from '../session/session-client.ts';
import { startWorker } from '../session/start-worker.ts';
import { exactDocuments, replaceDraft, useEditor } from './editor.ts';
import { explain, reportError } from './notices.ts';
import { announceWarnings } from './steps.ts';
import { afterSteps } from './turns.ts';
import { prepare, showingIfSlow, unseen } from './work.ts';

/** A rebuild that nobody waits for any more is worth finishing, for undo, unless it goes on for this long. */
const UNWANTED_MS = 8_000;
const STOPPED = 'Its rebuild was stopped. Change an input to try again.';

/** The document that is being rebuilt. */
export const useCatchingUp = create<{ readonly draft?: ModelDocument }>(() => ({}));

let builder: SessionClient | undefined;
let isStopped = false;
/** The drafts that a save or the like waits for, oldest first. */
const awaited: { readonly draft: ModelDocument; resolve(exact: ModelDocument | undefined): void }[] = [];

function startedBuilder(): SessionClient {
  if (builder) return builder;
  builder = new SessionClient(
    (listener) => startWorker(listener, () => undefined),
    () => new Set(),
  );
  // This loads the engine. If that fails, the rebuild will say so.
  builder.run(EMPTY_DOCUMENT, { catchesUp: true }).catch(() => undefined);
  return builder;
}

function wantedDrafts(): ModelDocument[] {
  return [...awaited.map(({ draft }) => draft), useEditor.getState().document].filter(hasObjectsBehind);
}

function marked(draft: ModelDocument, reason: string): Outcome {
  const failed = draft.objects.filter(isBehind).map((object) => markedIfBehind(object, reason));
  return {
    document: { ...draft, objects: draft.objects.map((object) => markedIfBehind(object, reason)) },
    notes: failed.map((object) => ({ level: 'warning', text: failureText(object) })),
    failures: failed.map(({ id }) => id),
  };
}

/** Undefined when it was given up as unwanted. */
async function rebuilt(draft: ModelDocument): Promise<Outcome | undefined> {
  const worker = startedBuilder();
  const watch = setInterval(() => wantedDrafts().includes(draft) || worker.stop(), UNWANTED_MS);
  isStopped = false;
  try {
    const result = await worker.run(draft, { catchesUp: true });
    if (!result) return isStopped ? marked(draft, STOPPED) : undefined;
    return 'outcome' in result ? result.outcome : marked(draft, result.refusal.text);
  } catch (error) {
    return marked(draft, explain(error));
  } finally {
    clearInterval(watch);
  }
}

async function catchUpWith(draft: ModelDocument): Promise<void> {
  const exact = await rebuilt(draft);
  if (!exact) return;
  const isShown = (): boolean => useEditor.getState().document === draft;
  exactDocuments.set(draft, exact.document);
  await prepare(exact.document, isShown);
  for (const each of awaited.filter((other) => other.draft === draft)) each.resolve(exact.document);
  // A copy may be holding the turns until a later draft is rebuilt, so that must not wait for this.
  afterSteps(() => {
    if (isShown()) announceWarnings(exact);
    replaceDraft(draft, exact);
  }).catch(reportError);
}

function catchUp(): void {
  const draft = wantedDrafts().find((each) => !exactDocuments.has(each));
  if (!draft || useCatchingUp.getState().draft) return;
  useCatchingUp.setState({ draft });
  const next = (): void => {
    useCatchingUp.setState({ draft: undefined });
    catchUp();
  };
  void unseen(catchUpWith(draft).catch(reportError).then(next));
}

/** The solids that are being rebuilt keep their last shapes, and are marked. */
export function stopCatchingUp(): void {
  isStopped = true;
  builder?.stop();
}

/** The document with all its solids rebuilt. Undefined when the user will not wait for that. */
export async function exactDocument(
  draft: ModelDocument = useEditor.getState().document,
): Promise<ModelDocument | undefined> {
  if (!hasObjectsBehind(draft) || exactDocuments.has(draft)) return exactDocuments.get(draft) ?? draft;
  let resolve: (exact: ModelDocument | undefined) => void = () => undefined;
  const result = new Promise<ModelDocument | undefined>((given) => (resolve = given));
  const entry = { draft, resolve };
  awaited.push(entry);
  catchUp();
  const exact = await showingIfSlow('Waiting for the exact solids', () => resolve(undefined), result);
  awaited.splice(awaited.indexOf(entry), 1);
  return exact;
}

export function keepCatchingUp(): void {
  useEditor.subscribe((now, before) => {
    if (now.preview?.draft) startedBuilder();
    if (now.document !== before.document) catchUp();
  });
}
