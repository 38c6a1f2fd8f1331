import { CURVE_COMMAND, SURFACE_COMMAND } from '../../../../core/commands/splines/arguments.ts';
import { startCommand } from '../../../state/running-command.ts';
import type { Feature } from '../../feature.ts';
import { RebuildPanel } from './RebuildPanel.tsx';
import { drawRowMarks } from './row-marks.ts';
import { NewRowPanel, OldRowPanel } from './RowPanels.tsx';
import { SplineOffer, SplinePanel } from './SplineProperties.tsx';

const FIRST_HANDLES = [7, 7];

export const feature: Feature = {
  actions: [
    {
      id: 'create.splineSurface',
      title: 'Spline Surface',
      description: 'Adds a flat surface that is shaped by a grid of handles, and stays smooth.',
      menu: 'Create',
      section: 'Create',
      run: () => startCommand('addPatch', { points: FIRST_HANDLES }),
    },
  ],
  commandPanels: {
    insertRow: NewRowPanel,
    removeRow: OldRowPanel,
    creaseRow: OldRowPanel,
    rebuildSpline: RebuildPanel,
  },
  objectPanels: { [SURFACE_COMMAND]: SplinePanel, [CURVE_COMMAND]: SplinePanel },
  propertySections: [SplineOffer],
  setUp: ({ stage }) => drawRowMarks(stage),
};
