import { Hand } from 'lucide-react';
import { panelAction } from '../../../actions/panel-action.ts';
import { lineLayer } from '../../../viewport/gpu/layers.ts';
import type { Feature } from '../../feature.ts';
import { PullPanel } from './PullPanel.tsx';
import { reachOutline } from './reach-outline.ts';
import { presentReach, useReach } from './reach.ts';

export const feature: Feature = {
  actions: [
    panelAction('pull', {
      menu: 'Transform',
      section: 'Points',
      tool: 'Points',
      title: 'Pull',
      description: 'Drag any spot of a surface or a curve, without touching a control point.',
      icon: Hand,
      shortcuts: ['B'],
    }),
  ],
  panels: { pull: { title: 'Pull', Content: PullPanel } },
  setUp({ stage }) {
    const outline = lineLayer(stage, { color: 'guide', width: 3, behind: 'faint' });
    useReach.subscribe(({ aim }) =>
      outline.set(aim && reachOutline({ centre: aim.centre, radius: presentReach() }, aim.drawn)),
    );
  },
};
