import { evenParameters, pointsAlong, startOf } from '../../../../core/construct/curves/chain.ts';
import { isPoint, placeOf } from '../../../../core/construct/surfaces/lofts/places.ts';
import { perpendicularTo } from '../../../../core/math/rotation.ts';
import { addScaled, cross, distance, normalize, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { setLabels, type Label } from '../../../viewport/labels.ts';
import type { Row } from './subject.ts';

/** The length of an arrow, of its section's size, and the length and half the width of its head, of the arrow's. */
const ARROW = { length: 0.8, head: 0.25, barb: 0.1 } as const;
const STEPS = evenParameters(96);

/** Lines along the start of a section, with a head that is seen from any side. */
function arrowOf({ chain, drawn }: Row): Vec3[][] {
  const length = ARROW.length * placeOf(drawn).size;
  const points = pointsAlong(chain, STEPS);
  const past = points.findIndex((point) => distance(point, points[0]) >= length);
  const shaft = points.slice(0, past < 0 ? STEPS.length / 4 : past + 1);
  const [before, tip] = shaft.slice(-2);
  const way = normalize(subtract(tip, before));
  const [foot, side] = [addScaled(tip, way, -ARROW.head * length), perpendicularTo(way)];
  const barbs = [side, cross(way, side)].map((across) => [
    addScaled(foot, across, ARROW.barb * length),
    tip,
    addScaled(foot, across, -ARROW.barb * length),
  ]);
  return [shaft, ...barbs];
}

type Show = (rows: readonly Row[], placed?: (point: Vec3) => Vec3) => void;

let show: Show = () => undefined;

export function drawSectionMarks(stage: Stage): void {
  const arrows = lineLayer(stage, { color: 'good', width: 2.5, behind: 'shown' });
  const starts = pointLayer(stage, { color: 'good', size: 8, behind: 'shown' });
  show = (rows, placed = (point) => point) => {
    const lines = rows.map((row) => (isPoint(row.chain) ? [[startOf(row.chain)]] : arrowOf(row)));
    arrows.set(lines.flat().flatMap((line) => (line.length > 1 ? [line.flatMap(placed)] : [])));
    starts.set(rows.flatMap(({ chain }) => placed(startOf(chain))));
    // A circle starts at the handle of its radius, which has a label of its own. So the number stands at the arrow's head.
    const numbers = lines.flatMap(([shaft], at): Label[] =>
      rows[at].isHole
        ? []
        : [{ position: placed(shaft[shaft.length - 1]), text: String(at + 1), tone: 'beside' }],
    );
    setLabels('loft', numbers);
  };
}

/** Each section's number, its start and its direction. */
export const showSectionMarks: Show = (rows, placed) => show(rows, placed);
