import { Layers2 } from 'lucide-react';
import { openPanel } from '../../../state/interface.ts';
import { cancelCommand } from '../../../state/running-command.ts';
import type { Feature } from '../../feature.ts';
import { drawMesh } from './draw-mesh.ts';
import './export.css';
import { ExportPanel } from './ExportPanel.tsx';
import { EXPORT_PANEL, followModel } from './meshing.ts';
import { WallProperties } from './WallProperties.tsx';

export const feature: Feature = {
  icons: { thicken: Layers2 },
  actions: [
    {
      id: 'file.exportMesh',
      title: 'Export Mesh…',
      description: 'Writes OBJ, STL, 3MF, PLY or GLB, for a slicer, a renderer or a solver.',
      menu: 'File',
      section: 'exchange',
      shortcuts: ['CmdOrCtrl+E'],
      run() {
        cancelCommand();
        openPanel(EXPORT_PANEL);
      },
    },
  ],
  propertySections: [WallProperties],
  panels: { [EXPORT_PANEL]: { title: 'Export Mesh', Content: ExportPanel } },
  setUp({ stage, model }) {
    followModel();
    drawMesh(stage, model);
  },
};
