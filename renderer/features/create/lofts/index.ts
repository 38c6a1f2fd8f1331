import type { Feature } from '../../feature.ts';
import { LoftPanel, LoftProperties } from './LoftPanel.tsx';
import './lofts.css';
import { drawSectionMarks } from './marks.ts';
import { followPicking } from './picking-order.ts';

export const feature: Feature = {
  commandPanels: { loft: LoftPanel },
  objectPanels: { loft: LoftProperties },
  listsInputs: ['loft'],
  setUp({ stage }) {
    drawSectionMarks(stage);
    followPicking();
  },
};
