import { create } from 'zustand';
import { selectedCage, type SelectedCage } from '../../../../core/commands/cage/cage-object.ts';
import type { CageParts } from '../../../../core/construct/cage/parts.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import type { Selection } from '../../../../core/model/selection.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { shownObject } from '../../../viewport/shown-handles.ts';

export type PartKind = keyof CageParts;

interface CageState {
  /** What clicks and boxes pick. Without it, whatever is nearest. */
  readonly picks: PartKind | undefined;
  /** Cages are drawn as their flat faces, in place of their surfaces. */
  readonly isFlat: boolean;
  readonly hover: CageParts | undefined;
  /** The handle by which the running command's preview is dragged, and where its guide line starts. */
  readonly knob: { readonly from: Vec3; readonly to: Vec3 } | undefined;
}

export const useCages = create<CageState>(() => ({
  picks: undefined,
  isFlat: false,
  hover: undefined,
  knob: undefined,
}));

const selectedIn = cachedByIdentity((document: ModelDocument) =>
  cachedByIdentity((selection: Selection) => selectedCage(selection, document)),
);

/** The selected cage as it was last committed, while its handles are on show. */
export function editedCage(): SelectedCage | undefined {
  const { document, selection } = useEditor.getState();
  const selected = selectedIn(document)(selection);
  return selected && shownObject(selected.object.id) && selected;
}

/** The same with the preview. */
export function shownCage(): SelectedCage | undefined {
  const { preview, selection } = useEditor.getState();
  const selected = selectedIn(shownDocument())(preview?.selection ?? selection);
  return selected && shownObject(selected.object.id) && selected;
}

export function toggleFlat(): void {
  useCages.setState(({ isFlat }) => ({ isFlat: !isFlat }));
}
