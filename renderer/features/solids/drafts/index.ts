import type { Outcome } from '../../../../core/commands/framework/command.ts';
import { keepCatchingUp } from '../../../state/catching-up.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { draftsOf } from '../../../state/work.ts';
import type { ViewColor } from '../../../viewport/colors.ts';
import { triangleLayer, type Layer } from '../../../viewport/gpu/layers.ts';
import type { Triangles } from '../../../viewport/gpu/pieces.ts';
import type { Feature } from '../../feature.ts';
import { RebuildStatus } from './RebuildStatus.tsx';

/** Draws the meshes that stand in for exact solids, from the start of a drag until those have caught up. */
export const feature: Feature = {
  statusItems: [RebuildStatus],
  setUp({ stage, model }) {
    const layers: { readonly style: { color: ViewColor }; readonly faces: Layer<Triangles> }[] = [];
    let shown: Outcome['draft'];
    useEditor.subscribe((state) => {
      const draft = draftsOf.get(shownDocument(state));
      if (draft === shown) return;
      shown = draft;
      const pictures = draft?.pictures ?? [];
      while (layers.length < pictures.length) {
        const style: { color: ViewColor } = { color: 'surface' };
        layers.push({ style, faces: triangleLayer(stage, style) });
      }
      layers.forEach(({ style, faces }, at) => {
        style.color = (pictures[at]?.color ?? 'surface') as ViewColor;
        faces.set(pictures[at]);
      });
      model.veil('draft', draft?.replaced ?? []);
    });
    keepCatchingUp();
  },
};
