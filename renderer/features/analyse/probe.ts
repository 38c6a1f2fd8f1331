import { create } from 'zustand';
import { refineHit } from '../../../core/analysis/ray-hit.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { addScaled, distance, lerp, pointAt, type Vec3 } from '../../../core/math/vec3.ts';
import { findShape, type ModelDocument } from '../../../core/model/document.ts';
import { netOf, type Id } from '../../../core/model/shapes.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { shownDocument } from '../../state/editor.ts';
import { takeUpTool, usePointer } from '../../state/pointer.ts';
import { activePane, useView, type Spot } from '../../state/view.ts';
import { placedPoint } from '../../tools/snapping.ts';
import { drawnShapes, type DrawnShape } from '../../viewport/drawn-shapes.ts';
import { lineLayer, pointLayer } from '../../viewport/gpu/layers.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';
import { setLabels } from '../../viewport/labels.ts';
import { shapesNear, surfaceAt } from '../../viewport/ray-casting.ts';
import { isOn, onNewModel, onSwitch } from './switches.ts';

export interface SurfacePlace {
  readonly shape: Id;
  readonly u: number;
  readonly v: number;
}

/** An end of the distance. On a patch or a control point it follows the model. */
type Anchor = SurfacePlace | { readonly shape: Id; readonly index: number } | { readonly position: Vec3 };

interface MeasureState {
  /** What is under the pointer. */
  readonly probed: SurfacePlace | undefined;
  readonly ends: readonly Anchor[];
  /** Where the next click would put an end, while ends are being picked. */
  readonly next: Anchor | undefined;
  readonly isPicking: boolean;
  readonly centroid: Vec3 | undefined;
}

export const useMeasure = create<MeasureState>(() => ({
  probed: undefined,
  ends: [],
  next: undefined,
  isPicking: false,
  centroid: undefined,
}));

const NORMAL_PIXELS = 48;

/** On the surface itself, not on the mesh that is drawn for it. */
export function placeUnder(spot: Spot, among?: readonly DrawnShape[]): SurfacePlace | undefined {
  const hit = surfaceAt(spot, among);
  if (!hit) return undefined;
  const { origin, direction } = spot.pane.projector.ray(spot.x, spot.y);
  const [u, v] = refineHit(netOf(hit.patch), origin, direction, [hit.u, hit.v]);
  return { shape: hit.patch.id, u, v };
}

function anchorAt(spot: Spot): Anchor | undefined {
  const position = placedPoint(spot);
  if (!position || !usePointer.getState().snap) return placeUnder(spot) ?? (position && { position });
  for (const { shape } of shapesNear(spot, NORMAL_PIXELS)) {
    for (let index = 0; 3 * index < shape.points.length; index++)
      if (distance(pointAt(shape.points, index), position) === 0) return { shape: shape.id, index };
  }
  return { position };
}

/** Those of the anchors that the document still has. */
export function positionsOf(anchors: readonly Anchor[], document: ModelDocument): Vec3[] {
  return anchors.flatMap((anchor) => {
    if ('position' in anchor) return [anchor.position];
    const shape = findShape(document, anchor.shape);
    if (!shape) return [];
    if ('u' in anchor) return [evaluate(netOf(shape), anchor.u, anchor.v)];
    return 3 * anchor.index < shape.points.length ? [pointAt(shape.points, anchor.index)] : [];
  });
}

/** Takes the pointer for two clicks. Gives the function that puts it down. */
export function pickEnds(): () => void {
  const putDown = takeUpTool({
    hint: 'Click two points to measure between them. Esc stops.',
    hover: (spot) => useMeasure.setState({ next: spot && anchorAt(spot) }),
    click(spot) {
      const anchor = anchorAt(spot);
      if (anchor)
        useMeasure.setState(({ ends }) => ({ ends: [...ends, anchor], isPicking: ends.length === 0 }));
    },
  });
  return () => {
    putDown();
    useMeasure.setState({ next: undefined, isPicking: false });
  };
}

/** The probe only watches the pointer, so that selecting and dragging go on as usual. */
function watchPointer(canvas: HTMLCanvasElement): void {
  canvas.parentElement?.addEventListener('pointermove', ({ clientX, clientY, buttons }) => {
    // During a drag the probe stays on its place, and shows how that changes.
    if (!isOn('measure') || buttons !== 0) return;
    const frame = canvas.getBoundingClientRect();
    const [x, y] = [clientX - frame.left, clientY - frame.top];
    const pane = [...useView.getState().panes].reverse().find(({ left, top }) => x >= left && y >= top);
    const probed =
      pane && placeUnder({ pane, x: x - pane.left, y: y - pane.top, shift: false, control: false });
    if (probed) useMeasure.setState({ probed });
  });
}

export function drawMeasures(stage: Stage): void {
  const lines = lineLayer(stage, { color: 'guide', width: 1.8, behind: 'shown' });
  const dots = pointLayer(stage, { color: 'guide', size: 8, behind: 'shown' });
  const ring = pointLayer(stage, { color: 'good', size: 14, mark: 'diamond', behind: 'shown' });
  const draw = (): void => {
    const { probed, ends, next, centroid } = isOn('measure')
      ? useMeasure.getState()
      : useMeasure.getInitialState();
    const document = shownDocument();
    const span = positionsOf(next ? [...ends, next] : ends, document).slice(0, 2);
    const shape = probed && findShape(document, probed.shape);
    const arm: Vec3[] = [];
    if (probed && shape && shape.kind !== 'curve') {
      const [foot] = positionsOf([probed], document);
      arm.push(
        foot,
        addScaled(
          foot,
          patchNormal(netOf(shape), probed.u, probed.v),
          NORMAL_PIXELS * activePane().projector.pixelAt(),
        ),
      );
    }
    lines.set([span, arm].filter((line) => line.length === 2).map((line) => line.flat()));
    dots.set([...span, ...arm.slice(0, 1)].flat());
    ring.set(centroid);
    const [from, to] = span;
    setLabels(
      'distance',
      to
        ? [
            {
              position: lerp(from, to, 0.5),
              text: `${roundedNumber(distance(from, to), 6)} ${document.unit}`,
            },
          ]
        : [],
    );
  };
  const canvas = stage.scene.getEngine().getRenderingCanvas();
  if (canvas) watchPointer(canvas);
  onSwitch('measure', draw);
  onNewModel(() => useMeasure.setState({ probed: undefined, ends: [] }));
  useMeasure.subscribe(draw);
  drawnShapes.listeners.add(draw);
}
