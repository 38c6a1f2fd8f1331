import { create } from 'zustand';
import type { Outcome, Step } from '../../core/commands/framework/command.ts';
import { withExistingHandles } from '../../core/commands/objects/handles.ts';
import { recordedSteps } from '../../core/commands/recording.ts';
import { EMPTY_DOCUMENT, findShape, type ModelDocument } from '../../core/model/document.ts';
import { record, startHistory, travel, type History } from '../../core/model/history.ts';
import {
  carriedSelection,
  NOTHING,
  selectionSize,
  touchedShapes,
  validSelection,
  type Selection,
} from '../../core/model/selection.ts';
import type { Id } from '../../core/model/shapes.ts';
import { inTurn } from './turns.ts';

/** What made a state of the document: a command, or something that no script can repeat, such as opening a file. */
export type Cause = Step | { readonly command?: undefined; readonly description: string };

export interface EditorState {
  readonly history: History<Cause>;
  /** The last committed document. */
  readonly document: ModelDocument;
  readonly selection: Selection;
  /** The shapes whose control nets or handles show. They stay while points are picked among them. */
  readonly nets: readonly Id[];
  /** What a drag or the running command would make. */
  readonly preview: Outcome | undefined;
  /** What stood in the way of the last command. */
  readonly culprits: Selection | undefined;
}

function freshState(title: string, document: ModelDocument, causes: readonly Cause[]): EditorState {
  const history = startHistory(title, document, causes);
  return { history, document, selection: NOTHING, nets: [], preview: undefined, culprits: undefined };
}

export const useEditor = create<EditorState>(() => freshState('New', EMPTY_DOCUMENT, []));

/** The document on screen: the preview if there is one. */
export function shownDocument(state: EditorState = useEditor.getState()): ModelDocument {
  return state.preview?.document ?? state.document;
}

export function hasSelection(): boolean {
  return selectionSize(useEditor.getState().selection) > 0;
}

export function resetEditor(title: string, document: ModelDocument, causes: readonly Cause[]): void {
  useEditor.setState(freshState(title, document, causes));
}

function selecting(wanted: Selection, document: ModelDocument): Pick<EditorState, 'selection' | 'nets'> {
  const isVisible = (id: Id): boolean => {
    const shape = findShape(document, id);
    return shape !== undefined && !shape.hidden;
  };
  const selection = withExistingHandles(validSelection(wanted, document), document);
  const kept = selection.points.length + selection.handles.length > 0 ? useEditor.getState().nets : [];
  const touched = touchedShapes(selection, document).map(({ id }) => id);
  return { selection, nets: [...new Set([...kept, ...touched])].filter(isVisible) };
}

export function select(selection: Selection): void {
  inTurn(() =>
    useEditor.setState({ ...selecting(selection, useEditor.getState().document), culprits: undefined }),
  );
}

/** Makes an outcome one step of the history. One that changed nothing adds no step. */
export function commit(title: string, outcome: Outcome, causes: readonly Step[]): void {
  const before = useEditor.getState();
  const document = isCommitted(outcome.document) ? before.document : outcome.document;
  const chosen = selecting(
    outcome.selection ?? carriedSelection(before.selection, before.document, document),
    document,
  );
  const state = {
    title,
    document,
    causes: recordedSteps(causes, before.document, outcome),
    selectionBefore: before.selection,
    selectionAfter: chosen.selection,
  };
  const history = document === before.document ? before.history : record(before.history, state);
  useEditor.setState({ history, document, ...chosen, preview: undefined, culprits: undefined });
}

/** For a document with solids that are behind: the same with those rebuilt, once that is there. */
export const exactDocuments = new WeakMap<ModelDocument, ModelDocument>();

/** Whether this is still the committed document, or has only been brought up to date. */
export function isCommitted(document: ModelDocument): boolean {
  const now = useEditor.getState().document;
  return now === document || now === exactDocuments.get(document);
}

/** Puts the exact result in the place of a draft, wherever that stands in the history. It adds no step. */
export function replaceDraft(draft: ModelDocument, exact: Outcome): void {
  const before = useEditor.getState();
  const { document } = exact;
  const states = before.history.states.map((state, at, all) => {
    if (state.document !== draft) return state;
    const steps = state.causes.flatMap(({ mayFail: _mayFail, ...step }: Cause & Partial<Step>) =>
      step.command === undefined ? [] : (step as Step),
    );
    const causes = at > 0 ? recordedSteps(steps, all[at - 1].document, exact) : state.causes;
    return {
      ...state,
      document,
      causes,
      selectionAfter: carriedSelection(state.selectionAfter, draft, document),
    };
  });
  if (states.every((state, at) => state === before.history.states[at])) return;
  useEditor.setState({
    history: { ...before.history, states },
    ...(before.document === draft && {
      document,
      ...selecting(carriedSelection(before.selection, draft, document), document),
    }),
  });
}

/** Undo and redo need no answer from the session: the interface has the same documents. */
export function goToState(position: number): void {
  inTurn(() => arriveAt(position));
}

function arriveAt(position: number): void {
  const arrival = travel(useEditor.getState().history, position);
  if (!arrival) return;
  const { history, selection } = arrival;
  const { document } = history.states[position];
  useEditor.setState({
    history,
    document,
    ...selecting(selection, document),
    preview: undefined,
    culprits: undefined,
  });
}
