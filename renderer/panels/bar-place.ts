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

/** Clear of the pane's title, and of the bar of a mode. */
const TOP = 44;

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
  const drawn = touchedShapes(selection, document).flatMap(({ id }) => drawnShapes.byId.get(id) ?? []);
  const lists: ArrayLike<number>[] = [
    ...drawn.map(({ mesh, lines }) => mesh?.positions ?? lines[0]),
    ...shownNets().map(({ points }) => points),
  ];
  const stride = Math.ceil(lists.reduce((sum, { length }) => sum + length / 3, 1) / MOST_PROJECTED);
  const handles = steering().objects.map(({ positions }) => positions);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const list of [...lists, ...handles]) {
    const step = handles.some((each) => each === list) ? 1 : stride;
    for (let index = 0; 3 * index < list.length; index += step) {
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

/**
 * Just under or over the selection, wherever the bar hides nothing that could be clicked and stays above `lowest`.
 * Failing that, at the top or the foot of the pane.
 */
export function barPlace(pane: Pane, size: Size, lowest: number): Place {
  const { width, height } = pane.projector;
  const [left, top, right, bottom] = selectionBox(pane);
  const centred = (middle: number): number =>
    Math.max(MARGIN, Math.min(middle - size.width / 2, width - size.width - MARGIN));
  const floor = Math.min(height, lowest) - MARGIN - size.height;
  const beside = [bottom + GAP, top - GAP - size.height]
    .filter((y) => y >= TOP && y <= floor)
    .map((y) => ({ left: centred((left + right) / 2), top: y }));
  const aside = [width / 2, 0].flatMap((x) => [TOP, floor].map((y) => ({ left: centred(x), top: y })));
  return [...beside, ...aside].find((place) => !coversSomething(pane, place, size)) ?? aside[0];
}
