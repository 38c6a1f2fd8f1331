import { Group, History, Trash2, Ungroup } from 'lucide-react';
import { panelAction } from '../../actions/panel-action.ts';
import type { Feature } from '../feature.ts';
import { CLIPBOARD_ACTIONS, listenToClipboard } from './clipboard.ts';
import { drawMeshes } from './draw-meshes.ts';
import { EDIT_ACTIONS } from './edit-actions.ts';
import './history.css';
import { HistoryPanel } from './HistoryPanel.tsx';
import { MESH_ACTIONS } from './mesh-actions.ts';

export const feature: Feature = {
  icons: { delete: Trash2, group: Group, ungroup: Ungroup },
  shortcuts: {
    delete: 'Delete',
    duplicate: 'CmdOrCtrl+D',
    group: 'CmdOrCtrl+G',
    ungroup: 'CmdOrCtrl+Shift+G',
  },
  actions: [
    ...EDIT_ACTIONS,
    ...MESH_ACTIONS,
    ...CLIPBOARD_ACTIONS,
    panelAction('history', {
      title: 'History',
      description: 'Every step so far; a click goes back to it.',
      menu: 'Edit',
      section: 'history',
      icon: History,
    }),
  ],
  panels: { history: { title: 'History', Content: HistoryPanel } },
  setUp({ stage }) {
    drawMeshes(stage);
    listenToClipboard();
  },
};
