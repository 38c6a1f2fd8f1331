import type { Outcome } from '../../../../core/commands/framework/command.ts';
import { useEditor } from '../../../state/editor.ts';
import { triangleLayer } from '../../../viewport/gpu/layers.ts';
import type { Feature } from '../../feature.ts';

/** Draws the mesh that stands in for exact solids during a drag. */
export const feature: Feature = {
  setUp({ stage, model }) {
    const faces = triangleLayer(stage, { color: 'surface' });
    let shown: Outcome['draft'];
    useEditor.subscribe(({ preview }) => {
      if (preview?.draft === shown) return;
      shown = preview?.draft;
      faces.set(shown?.picture);
      model.veil('draft', shown?.replaced ?? []);
    });
  },
};
