import { dottedIcon } from '../../../fields/draw-icon.ts';
import { pointReceivers } from '../../../state/opening.ts';
import type { Feature } from '../../feature.ts';
import { InterpolationProperties } from './InterpolationProperties.tsx';
import { PointSourcePanel } from './PointSourcePanel.tsx';
import { choosePointFile, importPoints } from './point-source.ts';
import './through-points.css';

const ICON = dottedIcon(
  'through-points',
  ['M3 18C4 10 6 7 9 7s3 9 7 9c3 0 4-6 5-11'],
  [
    [3, 18],
    [9, 7],
    [16, 16],
    [21, 5],
  ],
);

export const feature: Feature = {
  icons: { interpolate: ICON },
  shortcuts: { interpolate: 'I' },
  actions: [
    {
      id: 'file.importPoints',
      title: 'Import Points…',
      description:
        'Passes a surface through a file of points, heights or offsets, or a curve through an airfoil.',
      menu: 'File',
      section: 'exchange',
      run: choosePointFile,
    },
  ],
  commandPanels: { interpolate: PointSourcePanel },
  objectPanels: { interpolate: InterpolationProperties },
  setUp() {
    pointReceivers.add(importPoints);
  },
};
