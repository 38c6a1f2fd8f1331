import { create } from 'zustand';
import { curveFrame } from '../../../../core/bezier/curvature.ts';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { flattenCurve } from '../../../../core/bezier/flatten.ts';
import { isocurve } from '../../../../core/bezier/isocurve.ts';
import type { Net } from '../../../../core/bezier/net.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { addScaled, type Vec3 } from '../../../../core/math/vec3.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';

interface Place {
  readonly net: Net;
  readonly u: number;
  readonly v: number;
}

/** The place that the Evaluate panel is looking at. */
export const useMarkedPlace = create<{ readonly place: Place | undefined }>(() => ({ place: undefined }));

/** Of the net's diagonal. */
const ARM = 0.2;
const FLATNESS = 2e-4;
const ARC_STEPS = 48;

/** A patch's isocurves and normal; a curve's tangent, and as much of its osculating circle as is near. */
function linesAt({ net, u, v }: Place, point: Vec3): ArrayLike<number>[] {
  const size = netSize(net);
  if (net.kind !== 'curve') {
    const isocurves = [isocurve(net, 'u', u), isocurve(net, 'v', v)].map(
      (curve) => flattenCurve(curve, FLATNESS * size).points,
    );
    return [...isocurves, [...point, ...addScaled(point, patchNormal(net, u, v), ARM * size)]];
  }
  const { tangent, normal, curvature } = curveFrame(net, u);
  if (!tangent) return [];
  const line = [-1, 1].flatMap((side) => addScaled(point, tangent, side * ARM * size));
  if (!normal || !curvature) return [line];
  const reach = Math.min(Math.PI, size * curvature);
  const circle = Array.from({ length: 2 * ARC_STEPS + 1 }, (_, step) => {
    const angle = (step / ARC_STEPS - 1) * reach;
    return addScaled(
      addScaled(point, tangent, Math.sin(angle) / curvature),
      normal,
      (2 * Math.sin(angle / 2) ** 2) / curvature,
    );
  });
  return [line, circle.flat()];
}

export function drawMarkedPlace(stage: Stage): void {
  const lines = lineLayer(stage, { color: 'guide', width: 1.8, behind: 'faint' });
  const dot = pointLayer(stage, { color: 'guide', size: 11, behind: 'shown' });
  useMarkedPlace.subscribe(({ place }) => {
    const point = place && evaluate(place.net, place.u, place.v);
    dot.set(point);
    lines.set(place && point && linesAt(place, point));
  });
}
