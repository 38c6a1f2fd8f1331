import { create } from 'zustand';
import type { SaveAnswer } from '../host/protocol.ts';

export interface InterfaceState {
  /** The feature panel that stands in place of the properties. */
  readonly panel: string | undefined;
  /** The feature dialog that is open. */
  readonly dialog: string | undefined;
  /** The start view covers the viewport. */
  readonly atStart: boolean;
  /** The browser's own question about unsaved work. */
  readonly question: { readonly name: string; answer(answer: SaveAnswer): void } | undefined;
}

export const useInterface = create<InterfaceState>(() => ({
  panel: undefined,
  dialog: undefined,
  atStart: true,
  question: undefined,
}));

export function openPanel(panel: string): void {
  useInterface.setState({ panel, atStart: false });
}

export function closePanel(): void {
  useInterface.setState({ panel: undefined, atStart: false });
}

export function showDialog(dialog: string | undefined): void {
  useInterface.setState({ dialog });
}
