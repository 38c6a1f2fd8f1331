import { type LucideIcon } from 'lucide-react';
import { dottedIcon } from '../../fields/draw-icon.ts';

export const ICONS: Readonly<Record<string, LucideIcon>> = {
  elevate: dottedIcon(
    'raise-degree',
    ['M3 20 8 12h8l5 8', 'M12 2v6M9 5h6'],
    [
      [8, 12],
      [16, 12],
    ],
  ),
  reduce: dottedIcon('lower-degree', ['M3 20 12 11l9 9', 'M9 5h6'], [[12, 11]]),
  split: dottedIcon('split-shape', ['M8 6H3v12h5', 'M16 6h5v12h-5', 'M12 2v4M12 10v4M12 18v4']),
  extend: dottedIcon('extend-shape', ['M3 6h9v12H3Z', 'M15 12h7M19 9l3 3-3 3']),
  flip: dottedIcon('flip-normal', [
    'M2 14c6-4 14-4 20 0',
    'M8 11V3M5.5 5.5 8 3l2.5 2.5',
    'M16 12v9M13.5 18.5 16 21l2.5-2.5',
  ]),
  extractIsocurve: dottedIcon('isocurve', ['M3 19 6 5h15l-3 14Z', 'M13 2c3 7-5 13-2 20']),
};
