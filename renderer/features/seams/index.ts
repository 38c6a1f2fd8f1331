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
      title: 'Seam Labels',
      description: 'Shows the order of each joined seam.',
      menu: 'Seams',
      section: 'view',
      isChecked: () => useSeamView.getState().labels,
      run: () => useSeamView.setState(({ labels }) => ({ labels: !labels })),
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
