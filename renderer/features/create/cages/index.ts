import { actionsChanged } from '../../../actions/changes.ts';
import { modes } from '../../../state/modes.ts';
import type { Feature } from '../../feature.ts';
import { CAGE_MODE } from './cage-mode.ts';
import { toggleFlat, useCages } from './cage-state.ts';
import { showCage, showFlatCages } from './cage-view.ts';
import { CageBar } from './CageBar.tsx';
import { CagePanel, chooseCageFile } from './CagePanel.tsx';
import { CageProperties } from './CageProperties.tsx';
import './cages.css';
import { DraggedPreview } from './DraggedPreview.tsx';
import { RAILS } from './rails.ts';

export const feature: Feature = {
  actions: [
    {
      id: 'file.importCage',
      title: 'Import Cage…',
      description: 'Turns the polygons of an OBJ file into a cage with a smooth surface.',
      menu: 'File',
      section: 'exchange',
      run: chooseCageFile,
    },
    {
      id: 'cage.flat',
      title: 'Flat Cages',
      description:
        'Shows cages as their flat faces, in place of their smooth surfaces. Tab does so while one is selected.',
      menu: 'Cage',
      section: 'display',
      runs: 'now',
      isChecked: () => useCages.getState().isFlat,
      run: toggleFlat,
    },
  ],
  commandPanels: {
    addCage: CagePanel,
    ...Object.fromEntries(Object.keys(RAILS).map((name) => [name, DraggedPreview])),
  },
  objectPanels: { addCage: CageProperties },
  viewportWidgets: [CageBar],
  setUp({ stage, model }) {
    useCages.subscribe((now, before) => now.isFlat !== before.isFlat && actionsChanged());
    modes.push(CAGE_MODE);
    showFlatCages(stage, model);
    showCage(stage);
  },
};
