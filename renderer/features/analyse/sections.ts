import { create } from 'zustand';
import { planesAcross, type PlaneSet } from '../../../core/analysis/sections/sections.ts';
import { tightBounds } from '../../../core/analysis/bounds.ts';
import { diagonalOf } from '../../../core/math/bounds.ts';
import { TOLERANCES } from '../../../core/math/tolerances.ts';
import { counted } from '../../../core/support/text.ts';
import { exactDocument } from '../../state/catching-up.ts';
import { shownDocument } from '../../state/editor.ts';
import { exportFile } from '../../state/exporting.ts';
import { notify } from '../../state/notices.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { lineLayer } from '../../viewport/gpu/layers.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';
import type { SectionsFile } from '../../workers/files.worker.ts';
import { LiveMeasure } from './live-measure.ts';
import { isOn, onNewModel, onSwitch } from './switches.ts';
import { visibleNets } from './visible.ts';

export interface ShownPlanes extends PlaneSet {
  readonly shown: boolean;
}

/** `sets` has one for each axis, once there is a model to fit them to. */
export const useSections = create<{ readonly sets: readonly ShownPlanes[]; readonly apart: boolean }>(() => ({
  sets: [],
  apart: false,
}));

/** How far the curves on screen may stray, of the model's diagonal. A file gets the tolerance of seams. */
const ON_SCREEN = 2e-4;

/** The colours of the axes, dark enough for a surface, which is light in both themes. */
const COLORS = ['#b81f2d', '#17702a', '#123fa8'] as const;

export function fitPlanes(): void {
  const bounds = tightBounds(visibleNets());
  const { sets } = useSections.getState();
  if (!bounds && sets.length === 0) return;
  useSections.setState({
    sets: bounds
      ? [0, 1, 2].map((axis) => ({ ...planesAcross(bounds, axis), shown: sets[axis]?.shown ?? axis !== 1 }))
      : [],
  });
}

/** The tolerance is a power of two, so that it holds still during a drag and old cuts can be kept. */
function toleranceOf(share: number): number {
  const size = (drawnShapes.extent && diagonalOf(drawnShapes.extent)) || 1;
  return 2 ** Math.floor(Math.log2(share * size));
}

function shownSets(): ShownPlanes[] {
  return useSections.getState().sets.filter(({ shown }) => shown);
}

export async function exportSections(extension: SectionsFile['extension']): Promise<void> {
  const document = await exactDocument(shownDocument());
  if (!document) return;
  const { patches, bodies, unit } = document;
  const drawing: SectionsFile = {
    extension,
    patches,
    bodies,
    sets: shownSets(),
    tolerance: toleranceOf(TOLERANCES.seam),
    unit,
    apart: useSections.getState().apart,
  };
  const name = extension.toUpperCase();
  const written = await exportFile(`Export Sections as ${name}`, { name, extensions: [extension] }, (api) =>
    api.prepareSections(drawing),
  );
  if (written)
    notify({
      level: 'info',
      text: `Exported ${counted(written.report, 'section')} to ${written.file.name}, at full size.`,
    });
}

export function drawSections(stage: Stage): void {
  const layers = COLORS.map((color) => lineLayer(stage, { color, width: 1.8, behind: 'faint' }));
  const live = new LiveMeasure<Float64Array[][]>(
    (api, update) => api.sections(update, shownSets(), toleranceOf(ON_SCREEN)),
    ({ result, fault }) => {
      layers.forEach((layer, axis) => layer.set(result?.[axis] ?? []));
      if (fault) notify({ level: 'error', text: fault });
    },
  );
  const refresh = (): void => {
    if (!isOn('sections')) return;
    if (useSections.getState().sets.length === 0) fitPlanes();
    live.refresh();
  };
  onSwitch('sections', (on) => (on ? refresh() : live.stop()));
  onNewModel(() => useSections.setState({ sets: [] }));
  useSections.subscribe(refresh);
  drawnShapes.listeners.add(refresh);
}
