import { dot, drawIcon } from '../../../fields/draw-icon.ts';
import { switchAction } from '../actions.ts';
import { TITLES } from '../Legends.tsx';
import type { Feature } from '../../feature.ts';
import './construction.css';
import { ConstructionPanel } from './ConstructionPanel.tsx';
import { drawFigure } from './figure.ts';
import { ParameterHandle } from './ParameterHandle.tsx';
import { followSelection } from './settings.ts';

export const feature: Feature = {
  actions: [
    switchAction('construction', {
      description: 'How a point of the selected curve or patch is computed, step by step.',
      icon: drawIcon('construction', 'M2 21 12 3l10 18', 'M7 12h3.5m3 0H17', dot(12, 12)),
    }),
  ],
  panels: { construction: { title: TITLES.construction, Content: ConstructionPanel } },
  viewportWidgets: [ParameterHandle],
  setUp({ stage }) {
    drawFigure(stage);
    followSelection();
  },
};
