import type { Vec3 } from '../../core/math/vec3.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { activePane, useView, type PaneName } from '../state/view.ts';
import { isWorking } from '../state/work.ts';
import { BackgroundJob } from '../workers/background-job.ts';
import { WorkAtRest } from './at-rest.ts';
import { drawnShapes } from './drawn-shapes.ts';
import type { Stage } from './gpu/stage.ts';

/** Lets tests and benchmarks see what the user sees, as `window.inspect`. It changes nothing. */
export function exposeInspection(stage: Stage): void {
  const inspect = {
    document: () => useEditor.getState().document,
    shownDocument: () => shownDocument(),
    selection: () => useEditor.getState().selection,
    /** Whether a step, a preview or a file is still to come. */
    isWorking,
    /** Whether an analysis, or some detail of the picture, is behind the model. */
    isMeasuring: () => BackgroundJob.running + WorkAtRest.waiting > 0,
    camera: () => activePane().projector.camera,
    counters: () => ({
      frames: stage.framesDrawn,
      meshed: drawnShapes.meshed,
      drawCalls: stage.scene.getActiveMeshes().length,
      meshes: stage.scene.meshes.length,
    }),
    /** Where a point of the model is in the window. */
    pixelOf(point: Vec3, name?: PaneName): { x: number; y: number } | undefined {
      const pane = useView.getState().panes.find((each) => each.name === name) ?? activePane();
      const seen = pane.projector.project(point);
      const frame = stage.scene.getEngine().getRenderingCanvasClientRect();
      return seen && frame
        ? { x: frame.left + pane.left + seen.x, y: frame.top + pane.top + seen.y }
        : undefined;
    },
    /** Sends pending changes to the GPU without drawing, so that script time can be measured alone. */
    upload: () => stage.upload(),
  };
  Object.assign(window, { inspect });
  performance.mark('usable');
}
