import { type LucideIcon } from 'lucide-react';
import { dottedIcon } from '../../fields/draw-icon.ts';

export const ICONS: Readonly<Record<string, LucideIcon>> = {
  boolean: dottedIcon('boolean', ['M3 3h12v6a6 6 0 0 0-6 6H3Z', 'M18 9.8a6 6 0 1 1-8.2 8.2']),
  splitSolid: dottedIcon('split-solid', [
    'M5 8a7.5 6 0 0 1 14 0Z',
    'M5 16a7.5 6 0 0 0 14 0Z',
    'M2 12h4M10 12h4M18 12h4',
  ]),
  trim: dottedIcon('trim-sheet', ['M3 5h11c-4 4-4 10 0 14H3Z', 'M18 5h3v3M21 11v2M21 16v3h-3']),
  sew: dottedIcon('sew', ['M10 4H3v16h7M14 4h7v16h-7', 'M8 8h8M8 12h8M8 16h8']),
  cap: dottedIcon('cap', [
    'M5 5a7 2.5 0 1 0 14 0a7 2.5 0 1 0-14 0',
    'M5 11v7c0 4 14 4 14 0v-7c0 4-14 4-14 0',
  ]),
  intersectionCurves: dottedIcon(
    'intersection-curves',
    ['M2 16l5-8h15l-5 8Z', 'M9 21v-5l5-8V3'],
    [
      [9, 16],
      [14, 8],
    ],
  ),
  projectCurves: dottedIcon('project-curves', [
    'M6 4h12',
    'M3 20c5-6 13-6 18 0',
    'M12 7v5M9.5 9.5l2.5 2.5 2.5-2.5',
  ]),
};
