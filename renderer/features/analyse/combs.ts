import { create } from 'zustand';
import { combOf, tipOf, type Tooth } from '../../../core/analysis/combs.ts';
import { typicalSize } from '../../../core/analysis/curvature-range.ts';
import { edgeCurve, edgesOf, type EdgeName } from '../../../core/bezier/edges.ts';
import { isocurve } from '../../../core/bezier/isocurve.ts';
import type { CurveNet } from '../../../core/bezier/net.ts';
import { boundsOfPoints, diagonalOf } from '../../../core/math/bounds.ts';
import { TOLERANCES } from '../../../core/math/tolerances.ts';
import { length } from '../../../core/math/vec3.ts';
import { findShape } from '../../../core/model/document.ts';
import { touchedShapes } from '../../../core/model/selection.ts';
import { netOf, type Id, type Shape } from '../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { lineLayer } from '../../viewport/gpu/layers.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';
import { isOn, onNewModel, onSwitch } from './switches.ts';

interface Target {
  readonly shape: Id;
  /** Without it, the whole curve or the patch's isocurves. */
  readonly edge?: EdgeName;
}

export interface CombSettings {
  readonly targets: readonly Target[];
  /** A tooth's length for each unit of curvature. It is fitted once, so that a drag shows as a change. */
  readonly fitted: number;
  readonly size: number;
  readonly teeth: number;
  readonly along: 'u' | 'v' | 'both';
  readonly isocurves: number;
}

export const useCombs = create<CombSettings>(() => ({
  targets: [],
  fitted: 1,
  size: 1,
  teeth: 32,
  along: 'u',
  isocurves: 3,
}));

/** More combs than this hide the model. */
export const MOST_COMBED = 200;

/** A typical tooth's length, of the diagonal of all that is combed. */
const TOOTH = 0.1;

function curvesOf(shape: Shape, edge: EdgeName | undefined, { along, isocurves }: CombSettings): CurveNet[] {
  if (shape.kind === 'curve') return [netOf(shape)];
  const net = netOf(shape);
  if (edge) return edgesOf(net).includes(edge) ? [edgeCurve(net, edge)] : [];
  const places = Array.from({ length: isocurves }, (_, at) => (isocurves === 1 ? 0.5 : at / (isocurves - 1)));
  // A curve along u holds v fixed.
  return (['u', 'v'] as const)
    .filter((fixed) => fixed !== along)
    .flatMap((fixed) =>
      places.filter((at) => at < 1 || net.kind === 'tensor').map((at) => isocurve(net, fixed, at)),
    );
}

const combsOn = cachedByIdentity(
  (_shape: Shape) => new Map<EdgeName | undefined, { key: string; combs: Tooth[][] }>(),
);

function combsOf(settings: CombSettings): Tooth[][] {
  const key = `${settings.teeth} ${settings.along} ${settings.isocurves}`;
  return settings.targets.flatMap(({ shape: id, edge }) => {
    const shape = findShape(shownDocument(), id);
    if (!shape || shape.hidden) return [];
    const known = combsOn(shape).get(edge);
    if (known?.key === key) return known.combs;
    const combs = curvesOf(shape, edge, settings).map((curve) => combOf(curve, settings.teeth));
    combsOn(shape).set(edge, { key, combs });
    return combs;
  });
}

/** Puts combs on what is selected, beside those in `kept`. */
export function combSelection(kept: readonly Target[] = []): void {
  const { selection, document } = useEditor.getState();
  const whole = touchedShapes({ ...selection, edges: [] }, document).map(({ id }) => ({ shape: id }));
  const all: Target[] = [...kept, ...selection.edges, ...whole];
  const targets = [...new Map(all.map((each) => [`${each.shape} ${each.edge}`, each])).values()].slice(
    0,
    MOST_COMBED,
  );
  const teeth = combsOf({ ...useCombs.getState(), targets }).flat();
  const size = teeth.length > 0 ? diagonalOf(boundsOfPoints(teeth.flatMap(({ root }) => root))) : 1;
  const typical = typicalSize(
    teeth.map(({ bend }) => length(bend)),
    TOLERANCES.seam / size,
  );
  useCombs.setState({ targets, fitted: (TOOTH * size) / (typical ?? 1 / size) });
}

export function drawCombs(stage: Stage): void {
  const teethLayer = lineLayer(stage, { color: 'guide', width: 1, opacity: 0.75, behind: 'faint' });
  const tipsLayer = lineLayer(stage, { color: 'guide', width: 1.8, behind: 'faint' });
  const draw = (): void => {
    const settings = useCombs.getState();
    const combs = isOn('combs') ? combsOf(settings) : [];
    const factor = settings.fitted * settings.size;
    teethLayer.set(combs.flat().map((tooth) => [...tooth.root, ...tipOf(tooth, factor)]));
    tipsLayer.set(
      combs.filter((comb) => comb.length > 1).map((comb) => comb.flatMap((tooth) => tipOf(tooth, factor))),
    );
  };
  onSwitch('combs', (on) => (on ? combSelection() : draw()));
  onNewModel(() => useCombs.setState({ targets: [] }));
  useCombs.subscribe(draw);
  drawnShapes.listeners.add(draw);
  useEditor.subscribe(({ selection }, before) => {
    if (isOn('combs') && selection !== before.selection && combsOf(useCombs.getState()).length === 0)
      combSelection();
  });
}
