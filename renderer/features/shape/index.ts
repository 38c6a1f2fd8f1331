import type { Feature } from '../feature.ts';
import { GeometryProperties } from './GeometryProperties.tsx';
import { ICONS } from './icons.ts';
import { SplitPanel } from './SplitPanel.tsx';

export const feature: Feature = {
  icons: ICONS,
  shortcuts: { split: 'K' },
  commandPanels: { split: SplitPanel },
  propertySections: [GeometryProperties],
};
