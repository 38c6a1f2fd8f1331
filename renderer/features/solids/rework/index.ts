import { dottedIcon } from '../../../fields/draw-icon.ts';
import type { Feature } from '../../feature.ts';
import { PicksPanel, PicksProperties } from './Picks.tsx';

export const feature: Feature = {
  icons: {
    fillet: dottedIcon('fillet', ['M4 20v-6A10 10 0 0 1 14 4h6v16Z']),
    chamfer: dottedIcon('chamfer', ['M4 20v-8l8-8h8v16Z']),
    shell: dottedIcon('shell', ['M3 4h4v12h10V4h4v16H3Z']),
  },
  commandPanels: { fillet: PicksPanel, chamfer: PicksPanel, shell: PicksPanel },
  objectPanels: { fillet: PicksProperties, chamfer: PicksProperties, shell: PicksProperties },
};
