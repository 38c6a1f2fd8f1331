import type { Feature } from '../../feature.ts';
import { CagePanel, chooseCageFile } from './CagePanel.tsx';

export const feature: Feature = {
  actions: [
    {
      id: 'file.importCage',
      title: 'Import Quad Cage…',
      description: 'Turns a closed OBJ mesh of quads into smooth, joined patches.',
      menu: 'File',
      section: 'exchange',
      run: chooseCageFile,
    },
  ],
  commandPanels: { addCage: CagePanel },
};
