import { arrivalListeners } from '../../state/opening.ts';
import type { Feature } from '../feature.ts';
import { markConstraints } from './constraint-marks.ts';
import { ICONS } from './icons.ts';
import { offerJoins } from './offer-joins.ts';
import { labelSeams, useSeamView } from './seam-labels.ts';
import { SeamProperties } from './SeamProperties.tsx';
import { SeamStatus, TieProperties } from './TieProperties.tsx';

export const feature: Feature = {
  icons: ICONS,
  shortcuts: { join: 'J', joinAll: 'Shift+J' },
  actions: [
    {
      id: 'view.seamLabels',
      title: 'All Seam Labels',
      description: 'Shows the order of every smooth join, also when no seam is being worked on.',
      menu: 'Seams',
      section: 'view',
      isChecked: () => useSeamView.getState().labelsAll,
      run: () => useSeamView.setState(({ labelsAll }) => ({ labelsAll: !labelsAll })),
    },
  ],
  propertySections: [SeamProperties, TieProperties],
  statusItems: [SeamStatus],
  setUp({ stage }) {
    labelSeams();
    markConstraints(stage);
    arrivalListeners.add(offerJoins);
  },
};
