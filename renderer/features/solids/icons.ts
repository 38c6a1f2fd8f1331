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
};
