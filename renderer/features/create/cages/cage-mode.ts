import type { SelectedCage } from '../../../../core/commands/cage/cage-object.ts';
import {
  edgeLoop,
  edgeRing,
  pointsOf,
  verticesOf,
  type CageParts,
} from '../../../../core/construct/cage/parts.ts';
import { meanOf } from '../../../../core/construct/cage/subdivide.ts';
import { select, useEditor } from '../../../state/editor.ts';
import type { Mode } from '../../../state/modes.ts';
import { useRunning } from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { nearestSide, partsInBox, pickPart } from './cage-picking.ts';
import { countOf, selectionFor, withoutParts, withParts } from './cage-selecting.ts';
import { editedCage, shownCage, toggleFlat, useCages } from './cage-state.ts';
import {
  deleteSelectedParts,
  editOperations,
  OPERATION_KEYS,
  PICK_OPERATIONS,
  selectOperations,
} from './operations.ts';

/** What was selected before the last click, which a double click starts from again. */
let beforeClick: SelectedCage | undefined;

function partAt(spot: Spot | undefined): { selected: SelectedCage; part: CageParts } | undefined {
  const selected = editedCage();
  const part = spot && selected && pickPart(selected, spot, useCages.getState().picks);
  return selected && part && { selected, part };
}

/** The loop that an edge lies on, or the row of faces that runs across the nearest side of a face. */
function loopThrough({ cage }: SelectedCage, part: CageParts, spot: Spot): CageParts {
  const [[edge], [face]] = [part.edges ?? [], part.faces ?? []];
  if (edge) return { edges: edgeLoop(cage, edge) };
  return face === undefined
    ? part
    : withParts({ faces: edgeRing(cage, nearestSide(cage, face, spot)).faces }, part);
}

/** Shift adds, and so does a plain click while a command waits for more. Ctrl takes away. */
function combined(
  before: CageParts,
  picked: CageParts,
  { shift, control }: Spot,
  toggles: boolean,
): CageParts {
  const adds = shift || useRunning.getState().running?.waiting?.for === 'selection';
  const isHeld = countOf(withoutParts(picked, before)) === 0;
  if (control || (adds && toggles && isHeld)) return withoutParts(before, picked);
  return adds ? withParts(before, picked) : picked;
}

function click(spot: Spot, isSecond: boolean = false): boolean {
  const found = partAt(spot);
  if (!found) return false;
  const { selected, part } = found;
  const first = isSecond && beforeClick?.object === selected.object ? beforeClick : undefined;
  const picked = first ? loopThrough(selected, part, spot) : part;
  beforeClick = first ? undefined : selected;
  select(selectionFor(selected, combined((first ?? selected).parts, picked, spot, true)));
  return true;
}

/** Tab goes on moving the focus for one who works through the panels by keyboard. */
function isFocusInViewport(): boolean {
  return document.activeElement?.matches('body, .pane') ?? true;
}

export const CAGE_MODE: Mode = {
  title: 'With a cage selected',
  keys: [
    ...OPERATION_KEYS,
    ['Select a loop, or a ring', 'L, Shift+R'],
    ['Vertices, edges, faces, any', 'Shift+1 to 4'],
    ['Flat or smooth', 'Tab'],
  ],
  object: () => shownCage()?.object.id,
  hint: () =>
    countOf(editedCage()?.parts ?? {}) > 0
      ? 'Drag it or the gizmo, or choose an operation. Shift+click adds, and a double click takes a loop.'
      : 'Click a vertex, an edge or a face of the cage. Tab switches between cage and smooth.',
  hover(spot) {
    const found = partAt(spot);
    const hover = found?.part;
    if (JSON.stringify(hover) !== JSON.stringify(useCages.getState().hover)) useCages.setState({ hover });
    const [index] = hover?.vertices ?? [];
    return found && (index === undefined ? {} : { handle: { object: found.selected.object.id, index } });
  },
  click,
  // Faces fill the picture, so a drag from one that is not selected draws a box.
  grab(spot, purpose) {
    const found = partAt(spot);
    if (!found) return undefined;
    const { selected, part } = found;
    const vertices = verticesOf(selected.cage, part);
    const held = new Set(verticesOf(selected.cage, selected.parts));
    if (!vertices.every((vertex) => held.has(vertex))) {
      if (purpose === 'drag' && part.faces) return undefined;
      select(selectionFor(selected, part));
    }
    useCages.setState({ hover: undefined });
    return meanOf(pointsOf(selected.cage, vertices));
  },
  box(from, to) {
    const selected = editedCage();
    const picked = selected && partsInBox(selected.cage, from, to, useCages.getState().picks);
    return selected && picked && countOf(picked) > 0
      ? selectionFor(selected, combined(selected.parts, picked, to, false))
      : undefined;
  },
  keyed(shortcut) {
    if (shortcut === 'Tab') return isFocusInViewport() ? toggleFlat : undefined;
    if (useRunning.getState().running) return undefined;
    const isWhole = useEditor.getState().selection.shapes.length > 0;
    if (shortcut === 'Delete' || shortcut === 'Backspace') return isWhole ? undefined : deleteSelectedParts;
    return [...editOperations(), ...selectOperations(), ...PICK_OPERATIONS].find(
      (each) => each.shortcut === shortcut,
    )?.run;
  },
};
