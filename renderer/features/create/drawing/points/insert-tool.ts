import { curveFrom, drawnCurveOf } from '../../../../../core/commands/create/curves/draw-curve.ts';
import type { Step } from '../../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../../core/commands/objects/attempt.ts';
import { handlesOf } from '../../../../../core/commands/objects/handles.ts';
import type { CurveNet } from '../../../../../core/bezier/net.ts';
import { evaluate } from '../../../../../core/bezier/wozny-chudy.ts';
import { curveOf } from '../../../../../core/construct/curves/chain.ts';
import { dot, subtract, type Vec3 } from '../../../../../core/math/vec3.ts';
import { outputShapes } from '../../../../../core/model/object-inputs.ts';
import type { LiveObject } from '../../../../../core/model/objects.ts';
import { netOf } from '../../../../../core/model/shapes.ts';
import { meetPlane } from '../../../../camera/projector.ts';
import { useEditor } from '../../../../state/editor.ts';
import { usePointer, type PointerTool } from '../../../../state/pointer.ts';
import { perform } from '../../../../state/steps.ts';
import type { Spot } from '../../../../state/view.ts';
import { liveDrag } from '../../../../tools/drags.ts';
import { planeOfCurve } from '../../../../tools/handle-drags.ts';
import { nearestOnCurve, snapped } from '../../../../tools/snapping.ts';
import { drawnShapes } from '../../../../viewport/drawn-shapes.ts';
import { groundOf } from '../../../../viewport/ground.ts';
import { nearestOnLine, nearestPoint } from '../../../../viewport/ray-casting.ts';
import { showRubberBand } from '../rubber-band.ts';
import { selectedCurve } from './selected-curve.ts';

/** In pixels: how near the pointer must be to the curve or its polygon, and how far from the points that it has. */
const REACH = { line: 10, point: 8 } as const;

/** A new point keeps this share of its leg away from both neighbours. */
const LEG_MARGIN = 0.02;

export interface Insertion {
  readonly object: LiveObject;
  readonly at: number;
  readonly point: Vec3;
}

export function stepFor({ object, at, point }: Insertion): Step {
  return { command: 'insertPoint', object: { id: object.id }, at, point };
}

function pointsOf(object: LiveObject): readonly Vec3[] {
  return handlesOf(useEditor.getState().document, object).points;
}

function isOnPoint(spot: Spot, object: LiveObject): boolean {
  return (nearestPoint(spot, pointsOf(object).flat())?.gap ?? Infinity) <= REACH.point;
}

/** The leg of the polygon that is nearest on the screen. */
function nearestLeg(spot: Spot, object: LiveObject): { at: number; gap: number; net: CurveNet } | undefined {
  const points = pointsOf(object);
  const polygon = object.arguments.closed ? [...points, points[0]] : points;
  const found = points.length > 1 ? nearestOnLine(spot, polygon.flat()) : undefined;
  if (!found) return undefined;
  const at = Math.min(polygon.length - 2, Math.floor(found.place));
  return { at, gap: found.gap, net: curveOf(polygon.slice(at, at + 2)) };
}

/** The point that pointing at the curve or its polygon inserts. A control point goes on the polygon. */
export function insertionOn(spot: Spot, object: LiveObject): Insertion | undefined {
  const leg = nearestLeg(spot, object);
  if (!leg || isOnPoint(spot, object)) return undefined;
  const pieces = outputShapes(useEditor.getState().document, object);
  const gaps = pieces.map(
    ({ id }) => nearestOnLine(spot, drawnShapes.byId.get(id)?.lines[0] ?? [])?.gap ?? Infinity,
  );
  const gap = Math.min(...gaps);
  if (Math.min(gap, leg.gap) > REACH.line) return undefined;
  const passes = object.arguments.by === 'through' && !object.failure;
  const at = passes && gap <= REACH.line ? gaps.indexOf(gap) : leg.at;
  const net = passes ? (netOf(pieces[at]) as CurveNet) : leg.net;
  const t = nearestOnCurve(spot, net)?.t ?? 0.5;
  return { object, at: at + 1, point: evaluate(net, Math.max(LEG_MARGIN, Math.min(1 - LEG_MARGIN, t))) };
}

/** The place under the pointer that keeps a flat curve flat. */
function freePoint(spot: Spot, object: LiveObject, through: Vec3): Vec3 | undefined {
  const { projector } = spot.pane;
  const ground = groundOf(projector).normal;
  const isLevel = pointsOf(object).every((point) => dot(subtract(point, through), ground) === 0);
  const normal = isLevel
    ? ground
    : (planeOfCurve({ object: object.id, index: 0 }, spot) ?? projector.axes.back);
  const met = meetPlane(projector.ray(spot.x, spot.y), through, normal);
  if (!met || !projector.project(met)) return undefined;
  // Rounding must not lift the point out of a plane that faces an axis.
  const kept = (axis: number): number => (Math.abs(normal[axis]) === 1 ? through : met)[axis];
  return snapped(spot, [kept(0), kept(1), kept(2)], normal);
}

/** Away from it, an open curve runs on from the end that is selected, or else from the nearer. */
function insertionBeside(spot: Spot, object: LiveObject): Insertion | undefined {
  const points = pointsOf(object);
  const leg = nearestLeg(spot, object);
  if (!leg || isOnPoint(spot, object)) return undefined;
  const ends = [0, points.length - 1];
  const end =
    useEditor.getState().selection.handles.find(({ index }) => ends.includes(index))?.index ??
    ends[
      nearestPoint(
        spot,
        ends.flatMap((index) => points[index]),
      )?.place ?? 1
    ];
  const from = object.arguments.closed ? leg.at : end;
  const point = freePoint(spot, object, points[from]);
  return point && { object, at: from === 0 && !object.arguments.closed ? 0 : from + 1, point };
}

function insertionAt(spot: Spot | undefined): Insertion | undefined {
  const object = selectedCurve();
  usePointer.setState({ snap: undefined });
  return spot && object && (insertionOn(spot, object) ?? insertionBeside(spot, object));
}

/** The new point between its neighbours, and the curve as it would be. */
function showInsertion({ object, at, point }: Insertion): void {
  const old = pointsOf(object);
  const points = [...old.slice(0, at), point, ...old.slice(at)];
  const chain = attempted(() => {
    const { corners, ...style } = drawnCurveOf(useEditor.getState().document, object);
    return curveFrom(points, { ...style, corners: corners?.map((corner) => corner + Number(corner >= at)) });
  });
  showRubberBand(points.slice(Math.max(0, at - 1), at + 2), chain);
}

export const INSERT_TOOL: PointerTool = {
  hint: 'Click or drag on the curve or its polygon to insert a point, or click beyond an end to draw on. Esc ends.',
  hover(spot) {
    const insertion = insertionAt(spot);
    if (insertion) showInsertion(insertion);
    else showRubberBand([]);
  },
  click(spot) {
    const insertion = insertionAt(spot);
    showRubberBand([]);
    if (insertion) void perform([stepFor(insertion)]);
  },
  drag(start) {
    const insertion = insertionAt(start);
    showRubberBand([]);
    return (
      insertion &&
      liveDrag((spot) => {
        const point = freePoint(spot, insertion.object, insertion.point);
        return point && { step: stepFor({ ...insertion, point }), readout: 'Placing the new point.' };
      })
    );
  },
};
