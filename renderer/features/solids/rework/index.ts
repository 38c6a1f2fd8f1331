import { dottedIcon } from '../../../fields/draw-icon.ts';
import type { Feature } from '../../feature.ts';
import { PicksPanel, PicksProperties } from './Picks.tsx';

export const feature: Feature = {
  icons: {
    fillet: dottedIcon('fillet', ['M4 20v-6A10 10 0 0 1 14 4h6v16Z']),
    chamfer: dottedIcon('chamfer', ['M4 20v-8l8-8h8v16Z']),
    shell: dottedIcon('shell', ['M3 4h4v12h10V4h4v16H3Z']),
    offset: dottedIcon('offset-surface', ['M3 20c4-8 14-8 18 0', 'M3 10c5-7 13-7 18 0', 'M12 8v3']),
    solidify: dottedIcon('thicken-to-solid', ['M6 19c3-6 9-6 12 0l4-4C17 5 7 5 2 15Z']),
  },
  commandPanels: { fillet: PicksPanel, chamfer: PicksPanel, shell: PicksPanel },
  objectPanels: { fillet: PicksProperties, chamfer: PicksProperties, shell: PicksProperties },
};
