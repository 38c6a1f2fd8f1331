import { openPanel } from '../../../state/interface.ts';
import type { Feature } from '../../feature.ts';
import { EvaluatePanel } from './EvaluatePanel.tsx';
import './form.css';
import { MatrixFormPanel } from './MatrixFormPanel.tsx';
import { drawMarkedPlace } from './point-marks.ts';

export const feature: Feature = {
  actions: [
    {
      id: 'analyse.evaluate',
      title: 'Evaluate',
      description: 'A point of the selected shape by any method, with its derivatives and curvature.',
      menu: 'Analyse',
      section: 'form',
      run: () => openPanel('evaluate'),
    },
    {
      id: 'analyse.matrixForm',
      title: 'Matrix Form',
      description: 'The selected shape as polynomials and matrices.',
      menu: 'Analyse',
      section: 'form',
      run: () => openPanel('matrixForm'),
    },
  ],
  panels: {
    evaluate: { title: 'Evaluate', Content: EvaluatePanel },
    matrixForm: { title: 'Matrix Form', Content: MatrixFormPanel },
  },
  setUp: ({ stage }) => drawMarkedPlace(stage),
};
