import { Axis3d, CircleDotDashed, Hash, Magnet, SquareDot } from 'lucide-react';
import type { Action } from '../../actions/action.ts';
import { usePreferences } from '../../state/preferences.ts';
import type { Feature } from '../feature.ts';
import { readyPicking } from './ready-picking.ts';
import { SELECT_ACTIONS } from './select-actions.ts';

function snapAction(
  key: `snap${'Grid' | 'Points' | 'Corners' | 'Curves' | 'Axes'}`,
  details: Pick<Action, 'title' | 'description' | 'icon'>,
): Action {
  return {
    ...details,
    id: `view.${key}`,
    menu: 'Select',
    section: 'snap',
    isChecked: () => usePreferences.getState()[key],
    run: () => usePreferences.setState((state) => ({ [key]: !state[key] })),
  };
}

export const feature: Feature = {
  actions: [
    ...SELECT_ACTIONS,
    snapAction('snapGrid', {
      title: 'Snap to Grid',
      description: 'Holding Ctrl during a drag does the opposite.',
      icon: Hash,
    }),
    snapAction('snapAxes', {
      title: 'Snap to Axes',
      description: 'While drawing: onto an axis, and in line with the last point.',
      icon: Axis3d,
    }),
    snapAction('snapCorners', {
      title: 'Snap to Corners',
      description: 'Corners of patches and ends of curves.',
      icon: SquareDot,
    }),
    snapAction('snapPoints', { title: 'Snap to Control Points', icon: CircleDotDashed }),
    snapAction('snapCurves', {
      title: 'Snap to Curves',
      description: 'Curves, and the edges of patches.',
      icon: Magnet,
    }),
  ],
  setUp: readyPicking,
};
