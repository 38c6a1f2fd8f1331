import type { Feature } from '../../feature.ts';
import { ClickedCurvePanel, RECIPES } from './ClickedCurvePanel.tsx';
import { CurvePanel } from './CurvePanel.tsx';
import { ICONS } from './icons.ts';
import { drawRubberBand } from './rubber-band.ts';

export const feature: Feature = {
  icons: ICONS,
  shortcuts: {
    drawCurve: 'C',
    addLine: 'Shift+L',
    addCircle: 'Shift+C',
    addPatch: 'P',
    extrude: 'E',
    revolve: 'O',
    loft: 'L',
  },
  commandPanels: {
    drawCurve: CurvePanel,
    ...Object.fromEntries(Object.keys(RECIPES).map((name) => [name, ClickedCurvePanel])),
  },
  setUp: ({ stage }) => drawRubberBand(stage),
};
