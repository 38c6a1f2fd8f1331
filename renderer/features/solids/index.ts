import type { Feature } from '../feature.ts';
import { BooleanInputs } from './BooleanInputs.tsx';
import { BooleanPanel } from './BooleanPanel.tsx';
import { ICONS } from './icons.ts';
import { TrimPanel, TrimProperties } from './TrimPanel.tsx';

export const feature: Feature = {
  icons: ICONS,
  commandPanels: { boolean: BooleanPanel, trim: TrimPanel },
  objectPanels: { boolean: BooleanInputs, trim: TrimProperties },
};
