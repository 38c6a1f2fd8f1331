import { selectionOf } from '../../../../core/model/selection.ts';
import { dot, drawIcon } from '../../../fields/draw-icon.ts';
import { select, useEditor } from '../../../state/editor.ts';
import { exampleListeners } from '../../../state/examples.ts';
import { switchAction } from '../actions.ts';
import { TITLES } from '../Legends.tsx';
import { isOn, toggle } from '../switches.ts';
import type { Feature } from '../../feature.ts';
import './construction.css';
import { ConstructionPanel } from './ConstructionPanel.tsx';
import { drawFigure } from './figure.ts';
import { ParameterHandle } from './ParameterHandle.tsx';
import { followSelection, useConstructionSettings } from './settings.ts';

/** The vases are there to show the q-forms, so they open with the construction of one profile. */
function explainVases(example: string): void {
  const profile = useEditor.getState().document.curves.find(({ q }) => q !== undefined);
  if (example !== 'vases' || !profile) return;
  select(selectionOf({ shapes: [profile.id] }));
  useConstructionSettings.setState({ topic: 'corner-cutting' });
  if (!isOn('construction')) toggle('construction');
}

export const feature: Feature = {
  actions: [
    switchAction('construction', {
      description: 'How a point of the selected curve or patch is computed, step by step.',
      icon: drawIcon('construction', 'M2 21 12 3l10 18', 'M7 12h3.5m3 0H17', dot(12, 12)),
    }),
  ],
  panels: { construction: { title: TITLES.construction, Content: ConstructionPanel } },
  viewportWidgets: [ParameterHandle],
  setUp({ stage }) {
    drawFigure(stage);
    followSelection();
    exampleListeners.add(explainVases);
  },
};
