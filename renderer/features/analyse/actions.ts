import { Ruler, SearchCheck } from 'lucide-react';
import type { Action } from '../../actions/action.ts';
import { drawIcon } from '../../fields/draw-icon.ts';
import { openPanel } from '../../state/interface.ts';
import { cancelCommand } from '../../state/running-command.ts';
import { TITLES } from './Legends.tsx';
import { useMeasure } from './probe.ts';
import { isCurvature, showMode, useShading, type Mode } from './shading/settings.ts';
import { ANALYSES, isOn, toggle, turnOff, useSwitches, type Analysis } from './switches.ts';

type Details = Pick<Action, 'description' | 'icon' | 'shortcuts'>;

const DISC = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

/** Reflections need no settings, so they leave the properties in view. */
function shadingAction(mode: Mode, title: string, details: Details): Action {
  const isChecked = (): boolean => {
    const shown = useShading.getState().mode;
    return isOn('shading') && (shown === mode || (isCurvature(shown) && isCurvature(mode)));
  };
  return {
    id: `analyse.${mode}`,
    title,
    menu: 'Analyse',
    section: 'shading',
    ...details,
    ...(details.icon && { tool: 'Analyse' }),
    isChecked,
    run() {
      if (isChecked()) return turnOff('shading');
      showMode(mode);
      if (mode !== 'zebra' && mode !== 'reflection') openPanel('shading');
    },
  };
}

export function switchAction(analysis: Analysis, details: Details): Action {
  return {
    id: `analyse.${analysis}`,
    title: TITLES[analysis],
    menu: 'Analyse',
    section: 'overlays',
    tool: 'Analyse',
    ...details,
    isChecked: () => isOn(analysis),
    run: () => toggle(analysis),
  };
}

export const ANALYSIS_ACTIONS: readonly Action[] = [
  shadingAction('zebra', 'Zebra', {
    description: 'Reflected stripes, which jump at a crease and kink where curvature jumps.',
    icon: drawIcon(
      'zebra',
      DISC,
      'M4.5 7.5c5 2.5 10 2.5 15 0',
      'M3 12c6 2.5 12 2.5 18 0',
      'M4.5 16.5c5 2 10 2 15 0',
    ),
    shortcuts: ['Z'],
  }),
  shadingAction('isophotes', 'Isophotes', { description: 'Bands of equal light from a fixed direction.' }),
  shadingAction('reflection', 'Reflection', { description: 'The surface as a mirror of a sky and lights.' }),
  shadingAction('gaussian', 'Curvature Map', {
    description: 'Gaussian, mean or principal curvature in colours.',
    icon: drawIcon(
      'curvature-map',
      DISC,
      'M5.5 10.5a5 5 0 1 0 10 0a5 5 0 1 0-10 0',
      'M8.5 10a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0',
    ),
  }),
  shadingAction('draft', 'Draft Angle', {
    description: 'Where the surface would stick in a mould, or overhang in a print.',
    icon: drawIcon('draft', 'M3 21 6.5 11h11L21 21Z', 'M12 8V2', 'm9.5 4.5 2.5-2.5 2.5 2.5'),
  }),
  switchAction('combs', {
    description: 'Curvature along the selected curves, edges, or isocurves of patches.',
    icon: drawIcon(
      'comb',
      'M4 20c3-8 13-8 16 0',
      'M6 16.7 2.5 13',
      'M9 14.6 6.5 7',
      'M12 14V4',
      'm15 14.6 2.5-7.6',
      'm18 16.7 3.5-3.7',
    ),
  }),
  switchAction('sections', {
    description: 'Stations, buttocks and waterlines, to look at or to export as SVG and DXF.',
    icon: drawIcon(
      'sections',
      'M2 5c0 10 4 15 10 15s10-5 10-15',
      'M6 5c0 7 3 12 6 15 3-3 6-8 6-15',
      'M12 5v15',
      'M2 12h20',
    ),
  }),
  switchAction('measure', {
    description: 'A probe under the pointer; area, volume and centroid; distance between two points.',
    icon: Ruler,
  }),
  switchAction('seamReport', {
    description: 'The gap, angle and curvature at every seam, with open edges and opposed normals.',
    icon: SearchCheck,
  }),
  {
    id: 'analyse.distance',
    title: 'Distance',
    description: 'Measures between two clicked points.',
    menu: 'Analyse',
    section: 'overlays',
    run() {
      cancelCommand();
      useSwitches.setState({ measure: true });
      useMeasure.setState({ ends: [], isPicking: true });
      openPanel('measure');
    },
  },
  {
    id: 'analyse.off',
    title: 'Turn Off All Analyses',
    menu: 'Analyse',
    section: 'off',
    isEnabled: () => ANALYSES.some(isOn),
    run: () => ANALYSES.forEach(turnOff),
  },
];
