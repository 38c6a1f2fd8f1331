import type { Feature } from '../../feature.ts';
import { SweepPanel, SweepProperties } from './SweepFields.tsx';

export const feature: Feature = {
  commandPanels: { sweep: SweepPanel },
  objectPanels: { sweep: SweepProperties },
};
