import {
  AlignVerticalJustifyCenter,
  Crosshair,
  Move3d,
  Rotate3d,
  Scale3d,
  Table,
  Waves,
  Weight,
} from 'lucide-react';
import { panelAction } from '../../actions/panel-action.ts';
import { dot, drawIcon } from '../../fields/draw-icon.ts';
import type { Feature } from '../feature.ts';
import { MatrixPanel } from './MatrixPanel.tsx';
import { NetTable } from './NetTable.tsx';
import { NUDGE_ACTIONS } from './nudge.ts';
import './net-table.css';

export const feature: Feature = {
  icons: {
    linearArray: drawIcon('linear-array', 'M2 15h5v5H2zM9.5 9.5h5v5h-5zM17 4h5v5h-5z'),
    polarArray: drawIcon(
      'polar-array',
      dot(12, 4),
      dot(19, 8),
      dot(19, 16),
      dot(12, 20),
      dot(5, 16),
      dot(5, 8),
      'M12 12h.01',
    ),
    alignPoints: AlignVerticalJustifyCenter,
    smooth: Waves,
    move: Move3d,
    rotate: Rotate3d,
    scale: Scale3d,
    setPoints: Crosshair,
    setWeight: Weight,
  },
  shortcuts: { move: 'G', rotate: 'R', scale: 'S', setWeight: 'W' },
  actions: [
    ...NUDGE_ACTIONS,
    panelAction('netTable', {
      menu: 'Transform',
      section: 'Points',
      tool: 'Points',
      title: 'Net Table',
      description: 'The control points as cells, to type in or to paste into from a spreadsheet.',
      icon: Table,
      shortcuts: ['T'],
    }),
  ],
  commandPanels: { transform: MatrixPanel },
  panels: { netTable: { title: 'Net Table', Content: NetTable } },
};
