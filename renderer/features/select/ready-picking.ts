import { useEditor } from '../../state/editor.ts';
import { activePane } from '../../state/view.ts';
import { pick } from '../../viewport/picking.ts';

/** In a smaller model the first pick is quick as it is. */
const FEWEST_PATCHES = 500;
const TRIAL_PICKS = 60;

/** Picks across the view while nothing else is to be done. That builds the index of shapes, and has the code compiled. */
function tryPicks(done: number): void {
  requestIdleCallback(() => {
    const pane = activePane();
    const { width, height } = pane.projector;
    pick({ pane, x: (width * (done + 0.5)) / TRIAL_PICKS, y: height / 2, shift: false, control: false });
    if (done + 1 < TRIAL_PICKS) tryPicks(done + 1);
  });
}

/** Spares the first hover over a large model a pause. */
export function readyPicking(): void {
  useEditor.subscribe((now, before) => {
    if (now.document.patches.length - before.document.patches.length >= FEWEST_PATCHES) tryPicks(0);
  });
}
