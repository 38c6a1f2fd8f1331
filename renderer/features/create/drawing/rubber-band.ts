import { flattenCurve } from '../../../../core/bezier/flatten.ts';
import type { Chain } from '../../../../core/construct/curves/chain.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { activePane } from '../../../state/view.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';

const FLATNESS_PIXELS = 0.25;

type Show = (points: readonly Vec3[], chain?: Chain) => void;

let show: Show = () => undefined;

export function drawRubberBand(stage: Stage): void {
  const curve = lineLayer(stage, { color: 'guide', width: 1.5, behind: 'shown' });
  const polygon = lineLayer(stage, { color: 'guide', width: 1, opacity: 0.4, behind: 'shown' });
  const marks = pointLayer(stage, { color: 'guide', size: 8, behind: 'shown' });
  show = (points, chain = []) => {
    curve.set(
      chain.map((net) => flattenCurve(net, FLATNESS_PIXELS * activePane().projector.pixelAt()).points),
    );
    polygon.set(points.length > 1 ? [points.flat()] : []);
    marks.set(points.flat());
  };
}

/** The points placed so far, and the curve as it would be after the next click. */
export const showRubberBand: Show = (points, chain) => show(points, chain);
