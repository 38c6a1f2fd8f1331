import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { shapeTarget } from '../../../../core/commands/framework/targets.ts';
import { add, dot, length, scale, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { findShape } from '../../../../core/model/document.ts';
import { netOf, type Shape } from '../../../../core/model/shapes.ts';
import { closestAlong } from '../../../camera/projector.ts';
import { useEditor } from '../../../state/editor.ts';
import { usePointer, type Drag, type PointerTool } from '../../../state/pointer.ts';
import type { Spot } from '../../../state/view.ts';
import { carried, lengthText, liveDrag } from '../../../tools/drags.ts';
import { nearestOnCurve } from '../../../tools/snapping.ts';
import { drawnShapes } from '../../../viewport/drawn-shapes.ts';
import { shapesNear, surfaceAt } from '../../../viewport/ray-casting.ts';
import { aimAt, bodyOf, presentReach, turnReach, useReach } from './reach.ts';

const CURVE_PIXELS = 6;

/** A normal that points at the eye to within this cosine cannot be followed, so up and down stand in for it. */
const STEEPEST_NORMAL = 0.95;

export type Direction = 'normal' | 'view';

interface Grab {
  readonly shape: Shape;
  readonly at: readonly [number, number];
  readonly position: Vec3;
  readonly normal?: Vec3;
}

function grabbedAt(spot: Spot): Grab | undefined {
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

/** How far the pointer has carried the spot since `start`. */
function shiftOf({ position, normal }: Grab, direction: Direction, start: Spot, spot: Spot): Vec3 {
  const { projector } = start.pane;
  if (!normal || direction === 'view')
    return subtract(carried(position, projector.axes.back, start, spot) ?? position, position);
  const facing = -dot(normal, projector.ray(start.x, start.y).direction);
  if (Math.abs(facing) > STEEPEST_NORMAL)
    return scale(normal, Math.sign(facing) * (start.y - spot.y) * projector.pixelAt());
  const [from = 0, to = 0] = [start, spot].map(({ x, y }) =>
    closestAlong(projector.ray(x, y), position, normal),
  );
  return scale(normal, to - from);
}

function aim(spot: Spot | undefined): Grab | undefined {
  const { document } = useEditor.getState();
  const found = spot && grabbedAt(spot);
  const grab = found && findShape(document, found.shape.id) ? found : undefined;
  usePointer.setState({ snap: grab && { position: grab.position, label: '' } });
  if (!grab) return void useReach.setState({ aim: undefined });
  const body = bodyOf(document, grab.shape);
  // A drag moves what is drawn, but the reach is measured on the shapes as they are now.
  const drawn = [...body.shapes].flatMap((id) => drawnShapes.byId.get(id) ?? []);
  aimAt({ centre: grab.position, drawn, size: body.size }, grab.shape);
  return grab;
}

export function pullTool(direction: Direction): PointerTool {
  /** Repeats the running drag's last step, if there is a drag. */
  let pullAgain: (() => void) | undefined;

  function drag(start: Spot): Drag | undefined {
    const grab = aim(start);
    if (!grab) return undefined;
    const target = shapeTarget(grab.shape.id, useEditor.getState().document);
    const live = liveDrag((spot) => {
      const [by, reach] = [shiftOf(grab, direction, start, spot), presentReach()];
      usePointer.setState({ snap: { position: add(grab.position, by), label: '' } });
      pullAgain = () => live.move(spot);
      return {
        step: { command: 'pull', ...target, at: grab.at, by, reach },
        readout: `Pulled ${lengthText(length(by))}, with a reach of ${lengthText(reach)}`,
      };
    });
    const end = (): void => {
      pullAgain = undefined;
      useReach.setState({ aim: undefined });
    };
    return {
      move: live.move,
      finish(spot) {
        live.finish(spot);
        end();
      },
      cancel() {
        live.cancel();
        end();
      },
    };
  }

  return {
    hint: 'Drag any spot of a surface or a curve. Over it, the wheel changes the reach. Esc puts the tool down.',
    hover: (spot) => void aim(spot),
    drag,
    wheel(spot, pixelsDown) {
      if (!pullAgain && !aim(spot)) return false;
      turnReach(pixelsDown);
      if (pullAgain) pullAgain();
      else
        usePointer.setState(({ snap }) => ({
          snap: snap && { ...snap, label: `Reach ${lengthText(presentReach())}` },
        }));
      return true;
    },
  };
}
