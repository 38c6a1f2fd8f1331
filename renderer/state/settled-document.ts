import { create } from 'zustand';
import type { ModelDocument } from '../../core/model/document.ts';
import { shownDocument, useEditor } from './editor.ts';

const SETTLING_MS = 200;

/** A model this small is measured at once. */
const FEW_PATCHES = 200;

const useSettled = create<{ readonly document: ModelDocument }>(() => ({
  document: useEditor.getState().document,
}));

let timer: ReturnType<typeof setTimeout> | undefined;
useEditor.subscribe(({ document }, before) => {
  if (document === before.document) return;
  clearTimeout(timer);
  if (document.patches.length <= FEW_PATCHES) useSettled.setState({ document });
  else timer = setTimeout(() => useSettled.setState({ document }), SETTLING_MS);
});

/** The committed document, a moment late, for figures about the whole model that must not hold up an edit. */
export function useSettledDocument(): ModelDocument {
  return useSettled(({ document }) => document);
}

/** Figures that change more often than this cannot be read. */
const PACE_MS = 100;

const usePaced = create<{ readonly document: ModelDocument }>(() => ({ document: shownDocument() }));

let pacer: ReturnType<typeof setTimeout> | undefined;

function catchUp(): void {
  clearTimeout(pacer);
  pacer = undefined;
  usePaced.setState({ document: shownDocument() });
}

useEditor.subscribe((now, before) => {
  if (!now.preview || !before.preview || now.selection !== before.selection) catchUp();
  else if (now.preview !== before.preview) pacer ??= setTimeout(catchUp, PACE_MS);
});

/** The document on screen, for a panel's figures. During a drag it skips steps, so that each costs no render. */
export function usePacedDocument(): ModelDocument {
  return usePaced(({ document }) => document);
}
