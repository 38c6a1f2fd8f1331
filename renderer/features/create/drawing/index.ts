import { createElement } from 'react';
import type { Feature } from '../../feature.ts';
import { CurvePanel } from './CurvePanel.tsx';
import './drawing.css';
import { ICONS } from './icons.ts';
import { drawPlaneMarks } from './plane-marks.ts';
import { PlaneFields } from './PlaneFields.tsx';
import { INSERT_PANEL, POINT_ACTIONS } from './points/actions.ts';
import { CurveProperties } from './points/CurveProperties.tsx';
import { InsertPanel } from './points/InsertPanel.tsx';
import { drawRubberBand } from './rubber-band.ts';
import { CURVE_RECIPES } from './sketch/curve-recipes.ts';
import { Readout } from './sketch/Readout.tsx';
import { sketchCommands } from './sketch/sketcher.ts';
import { SOLID_RECIPES } from './sketch/solid-recipes.ts';

const RECIPES = { ...CURVE_RECIPES, ...SOLID_RECIPES };

export const feature: Feature = {
  icons: ICONS,
  shortcuts: {
    drawCurve: 'C',
    addLine: 'Shift+L',
    addCircle: 'Shift+C',
    addRectangle: 'Shift+R',
    addPatch: 'P',
    extrude: 'E',
    revolve: 'O',
    loft: 'L',
  },
  actions: POINT_ACTIONS,
  commandPanels: {
    drawCurve: CurvePanel,
    ...Object.fromEntries(
      Object.entries(RECIPES).map(([name, { switches }]) => [
        name,
        () => createElement(PlaneFields, { switches }),
      ]),
    ),
  },
  objectPanels: { drawCurve: CurveProperties },
  panels: { [INSERT_PANEL]: { title: 'Insert Points', Content: InsertPanel } },
  viewportWidgets: [Readout],
  setUp({ stage }) {
    drawRubberBand(stage);
    drawPlaneMarks(stage);
    sketchCommands(RECIPES);
  },
};
