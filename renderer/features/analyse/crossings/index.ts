import type { Feature } from '../../feature.ts';
import './crossings.css';
import { CROSSINGS_PANEL, CrossingsPanel, CrossingsStatus, showCrossings } from './CrossingsPanel.tsx';
import { markCrossings } from './marks.ts';
import { watchForCrossings } from './watch.ts';

export const feature: Feature = {
  actions: [
    {
      id: 'analyse.crossings',
      title: 'Self-Intersections',
      description: 'Lists the places where a surface or a wall passes through itself.',
      menu: 'Analyse',
      section: 'overlays',
      run: showCrossings,
    },
  ],
  panels: { [CROSSINGS_PANEL]: { title: 'Self-Intersections', Content: CrossingsPanel } },
  statusItems: [CrossingsStatus],
  setUp({ stage }) {
    markCrossings(stage);
    watchForCrossings();
  },
};
