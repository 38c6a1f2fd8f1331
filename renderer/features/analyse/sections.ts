import { create } from 'zustand';
import {
  planesAcross,
  sectionsOf,
  type PlaneSet,
  type Section,
} from '../../../core/analysis/sections/sections.ts';
import { tightBounds } from '../../../core/analysis/bounds.ts';
import { drawingOf } from '../../../core/formats/drawings/drawing.ts';
import { writeDxf } from '../../../core/formats/drawings/dxf.ts';
import { writeSvg } from '../../../core/formats/drawings/svg.ts';
import { diagonalOf } from '../../../core/math/bounds.ts';
import { TOLERANCES } from '../../../core/math/tolerances.ts';
import { counted } from '../../../core/support/text.ts';
import { host } from '../../host/current-host.ts';
import { useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import { slicedBlocks, suggestedName } from '../../state/saving.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { lineLayer } from '../../viewport/gpu/layers.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';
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

const WRITERS = { svg: writeSvg, dxf: writeDxf } as const;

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
function cutModel(share: number): Section[] {
  if (!drawnShapes.extent) return [];
  const tolerance = 2 ** Math.floor(Math.log2(share * (diagonalOf(drawnShapes.extent) || 1)));
  const nets = visibleNets();
  return useSections.getState().sets.flatMap((set) => (set.shown ? sectionsOf(nets, set, tolerance) : []));
}

export async function exportSections(extension: keyof typeof WRITERS): Promise<void> {
  const drawing = drawingOf(
    cutModel(TOLERANCES.seam),
    useEditor.getState().document.unit,
    useSections.getState().apart,
  );
  const title = extension.toUpperCase();
  const file = await host.chooseTarget(`Export Sections as ${title}`, suggestedName(extension), [
    { name: title, extensions: [extension] },
  ]);
  if (!file || !(await host.writeFile(file, 'export', slicedBlocks(WRITERS[extension](drawing))))) return;
  notify({
    level: 'info',
    text: `Exported ${counted(drawing.layers.length, 'section')} to ${file.name}, at full size.`,
  });
}

export function drawSections(stage: Stage): void {
  const layers = COLORS.map((color) => lineLayer(stage, { color, width: 1.8, behind: 'faint' }));
  let isStale = false;
  const invalidate = (): void => {
    isStale = true;
    stage.invalidate();
  };
  stage.frameListeners.add(() => {
    if (!isStale) return;
    if (isOn('sections') && useSections.getState().sets.length === 0) fitPlanes();
    isStale = false;
    const sections = isOn('sections') ? cutModel(ON_SCREEN) : [];
    layers.forEach((layer, axis) =>
      layer.set(
        sections.flatMap((section) =>
          section.axis === axis ? section.curves.map((curve) => curve.flat()) : [],
        ),
      ),
    );
  });
  onSwitch('sections', invalidate);
  onNewModel(() => useSections.setState({ sets: [] }));
  useSections.subscribe(invalidate);
  drawnShapes.listeners.add(() => isOn('sections') && invalidate());
}
