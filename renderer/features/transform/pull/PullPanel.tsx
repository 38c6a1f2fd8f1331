import { useEffect, useState, type ReactElement } from 'react';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { shapeTarget } from '../../../../core/commands/framework/targets.ts';
import { add, dot, length, scale, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { netOf, type Shape } from '../../../../core/model/shapes.ts';
import { Choice, Row } from '../../../fields/controls.tsx';
import { useEditor } from '../../../state/editor.ts';
import { takeUpTool, usePointer, type Drag } from '../../../state/pointer.ts';
import type { Spot } from '../../../state/view.ts';
import { carried, lengthText, liveDrag } from '../../../tools/drags.ts';
import { nearestOnCurve } from '../../../tools/snapping.ts';
import { closestAlong } from '../../../camera/projector.ts';
import { shapesNear, surfaceAt } from '../../../viewport/ray-casting.ts';

const CURVE_PIXELS = 6;

const DIRECTIONS = [
  { value: 'normal', label: 'Normal' },
  { value: 'view', label: 'In the view' },
] as const;
type Direction = (typeof DIRECTIONS)[number]['value'];

/** A normal that points at the eye to within this cosine cannot be followed, so up and down stand in for it. */
const STEEPEST_NORMAL = 0.95;

function grabbedAt(
  spot: Spot,
): { shape: Shape; at: [number, number]; position: Vec3; normal?: Vec3 } | undefined {
  for (const { shape } of shapesNear(spot, CURVE_PIXELS)) {
    const found = shape.kind === 'curve' && !shape.locked ? nearestOnCurve(spot, netOf(shape)) : undefined;
    if (found && found.gap <= CURVE_PIXELS) return { shape, at: [found.t, 0], position: found.position };
  }
  const hit = surfaceAt(spot);
  if (!hit || hit.patch.locked) return undefined;
  const at = [hit.u, hit.v].map((value) => Math.min(1, Math.max(0, value))) as [number, number];
  return {
    shape: hit.patch,
    at,
    position: evaluate(netOf(hit.patch), ...at),
    normal: patchNormal(netOf(hit.patch), ...at),
  };
}

function pullDrag(start: Spot, direction: Direction): Drag | undefined {
  const grabbed = grabbedAt(start);
  if (!grabbed) return undefined;
  const { shape, at, position, normal } = grabbed;
  const { projector } = start.pane;
  const target = shapeTarget(shape.id, useEditor.getState().document);
  const shiftAt = (spot: Spot): Vec3 => {
    if (!normal || direction === 'view')
      return subtract(carried(position, projector.axes.back, start, spot) ?? position, position);
    const facing = -dot(normal, projector.ray(start.x, start.y).direction);
    if (Math.abs(facing) > STEEPEST_NORMAL)
      return scale(normal, Math.sign(facing) * (start.y - spot.y) * projector.pixelAt());
    const [from = 0, to = 0] = [start, spot].map(({ x, y }) =>
      closestAlong(projector.ray(x, y), position, normal),
    );
    return scale(normal, to - from);
  };
  return liveDrag((spot) => {
    const by = shiftAt(spot);
    usePointer.setState({ snap: { position: add(position, by), label: '' } });
    return { step: { command: 'pull', ...target, at, by }, readout: `Pulled ${lengthText(length(by))}` };
  });
}

export function PullPanel(): ReactElement {
  const [direction, setDirection] = useState<Direction>('normal');
  useEffect(
    () =>
      takeUpTool({
        hint: 'Drag any spot of a surface or a curve. Esc puts the tool down.',
        hover(spot) {
          const position = spot && grabbedAt(spot)?.position;
          usePointer.setState({ snap: position && { position, label: '' } });
        },
        drag: (start) => pullDrag(start, direction),
      }),
    [direction],
  );
  return (
    <>
      <p className="muted">
        Drag any spot of a surface or a curve. Its control points follow as little as they can, and its joins
        hold.
      </p>
      <Row label="Direction">
        <Choice<Direction> label="Direction" options={DIRECTIONS} value={direction} onChange={setDirection} />
      </Row>
    </>
  );
}
