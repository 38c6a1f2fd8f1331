import { useEditor } from '../../../state/editor.ts';
import { useRunning } from '../../../state/running-command.ts';
import { lineLayer, triangleLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import type { ModelView } from '../../../viewport/scene/model-view.ts';
import type { MeshPicture } from './mesh-picture.ts';
import { useMeshing } from './meshing.ts';

function segmentsOf(ends: Float64Array | undefined): Float64Array[] | undefined {
  return ends && Array.from({ length: ends.length / 6 }, (_, at) => ends.subarray(6 * at, 6 * at + 6));
}

/** Shows the mesh in place of the surfaces, but not during a drag, which it could not follow. */
export function drawMesh(stage: Stage, model: ModelView): void {
  const faces = triangleLayer(stage, { color: 'surface' });
  const edges = lineLayer(stage, { color: 'edge', width: 0.8, opacity: 0.7 });
  const faults = lineLayer(stage, { color: 'danger', width: 3, behind: 'faint' });
  let shown: MeshPicture | undefined;
  const draw = (): void => {
    const dragging = useEditor.getState().preview !== undefined && !useRunning.getState().running;
    const picture = dragging ? undefined : useMeshing.getState().picture;
    if (picture === shown) return;
    if (picture?.faces || shown?.faces)
      model.overrideSurfaces('export', picture?.faces && { shader: undefined, edges: false });
    shown = picture;
    faces.set(picture?.faces);
    edges.set(segmentsOf(picture?.edges));
    faults.set(segmentsOf(picture?.faults));
  };
  useMeshing.subscribe(draw);
  useEditor.subscribe(draw);
}
