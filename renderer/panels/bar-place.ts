import { pointAt } from '../../core/math/vec3.ts';
import { touchedShapes } from '../../core/model/selection.ts';
import { useEditor } from '../state/editor.ts';
import type { Pane } from '../state/view.ts';
import { drawnShapes } from '../viewport/drawn-shapes.ts';
import { pick } from '../viewport/picking.ts';
import { shownNets } from '../viewport/shown-nets.ts';
import { steering } from '../viewport/shown-handles.ts';

/** In pixels: between the bar and the selection, and the pane's border. */
const GAP = 22;
const MARGIN = 10;

/** The gizmo reaches this far from the middle of the selection. */
const GIZMO_REACH = 100;

/** Points are skipped to project about this many. */
const MOST_PROJECTED = 4000;

/** How far apart the places are at which the bar is tried for covering something. */
const PROBE_SPACING = 16;

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Place {
  readonly left: number;
  readonly top: number;
}

/** The least and greatest x and y of the selected shapes on the screen, with their handles and the gizmo. */
function selectionBox({ projector }: Pane): [number, number, number, number] {
  const { selection, document } = useEditor.getState();
  const lists: ArrayLike<number>[] = [
    ...touchedShapes(selection, document).flatMap(({ id }) => drawnShapes.byId.get(id)?.lines ?? []),
    ...touchedShapes(selection, document).flatMap(
      ({ id }) => drawnShapes.byId.get(id)?.mesh?.positions ?? [],
    ),
    ...shownNets().map(({ points }) => points),
    ...steering().objects.map(({ positions }) => positions),
  ];
  const stride = Math.ceil(lists.reduce((sum, { length }) => sum + length / 3, 1) / MOST_PROJECTED);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const list of lists) {
    for (let index = 0; 3 * index < list.length; index += stride) {
      const seen = projector.project(pointAt(list, index));
      if (!seen) continue;
      [left, right] = [Math.min(left, seen.x), Math.max(right, seen.x)];
      [top, bottom] = [Math.min(top, seen.y), Math.max(bottom, seen.y)];
    }
  }
  const middle = (top + bottom) / 2;
  return [left, Math.min(top, middle - GIZMO_REACH), right, Math.max(bottom, middle + GIZMO_REACH)];
}

function coversSomething(pane: Pane, { left, top }: Place, { width, height }: Size): boolean {
  for (let x = left; x <= left + width; x += PROBE_SPACING) {
    for (const y of [top, top + height / 2, top + height])
      if (pick({ pane, x, y, shift: false, control: false })) return true;
  }
  return false;
}

/** Just under or over the selection, wherever the bar hides nothing that could be clicked; else at the top of the pane. */
export function barPlace(pane: Pane, size: Size): Place {
  const { width, height } = pane.projector;
  const [left, top, right, bottom] = selectionBox(pane);
  const centred = (middle: number): number =>
    Math.max(MARGIN, Math.min(middle - size.width / 2, width - size.width - MARGIN));
  const beside = [bottom + GAP, top - GAP - size.height]
    .filter((y) => y >= MARGIN && y + size.height <= height - MARGIN)
    .map((y) => ({ left: centred((left + right) / 2), top: y }))
    .find((place) => !coversSomething(pane, place, size));
  return beside ?? { left: centred(width / 2), top: MARGIN };
}
