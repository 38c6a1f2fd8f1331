import { Hand } from 'lucide-react';
import { panelAction } from '../../../actions/panel-action.ts';
import type { Feature } from '../../feature.ts';
import { PullPanel } from './PullPanel.tsx';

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
};
