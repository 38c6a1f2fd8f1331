import { cosSin } from '../../core/math/rotation.ts';
import { addScaled, cross, dot, length, normalize, subtract, type Vec3 } from '../../core/math/vec3.ts';
import type { Arguments } from '../../core/commands/framework/command.ts';
import type { PointerTool } from '../state/pointer.ts';
import { startCommand } from '../state/running-command.ts';
import { axisName, dragAlongAxis, dragAround, dragInPlane, dragToScale } from '../tools/drags.ts';
import type { Movable } from '../tools/movable.ts';
import type { Projector } from '../camera/projector.ts';

/** Sizes in pixels. The middle is left open, so that the point there can still be grabbed. */
const SIZE = {
  gap: 13,
  arrow: 72,
  head: 13,
  headWidth: 4.5,
  planeFrom: 22,
  planeTo: 36,
  arc: 56,
  scale: 66,
  box: 4,
} as const;

/** An axis that points more nearly at the eye than this cosine, or a plane more nearly edge-on, cannot be steered. */
const STEEPEST_AXIS = 0.975;
const FLATTEST_PLANE = 0.25;

export interface GizmoPart extends Pick<PointerTool, 'click' | 'drag'> {
  readonly id: string;
  readonly title: string;
  readonly axis: number;
  /** SVG paths: what is drawn as a line, and what is filled. */
  readonly stroke?: string;
  readonly fill?: string;
}

type Pixel = readonly [number, number];

function path(pixels: readonly Pixel[]): string {
  return `M${pixels.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join('L')}`;
}

/** Arrows move along an axis, tiles in a plane, arcs turn and boxes scale. A click asks for a typed value. */
export function gizmoParts(movable: Movable, projector: Projector): GizmoPart[] {
  const { center, axes, frame, hasExtent } = movable;
  const middle = projector.project(center);
  if (!middle) return [];
  const unit = projector.pixelAt(middle.depth);
  const toEye = projector.camera.orthographic
    ? projector.axes.back
    : normalize(subtract(projector.eye, center));
  const at = (first: Vec3, a: number, second: Vec3 = first, b: number = 0): Pixel => {
    const seen = projector.project(addScaled(addScaled(center, first, a * unit), second, b * unit)) ?? middle;
    return [seen.x, seen.y];
  };
  const typed = (command: string, preset: Arguments, field?: string) => (): void =>
    startCommand(command, preset, field);

  const parts: GizmoPart[] = [];
  axes.forEach((direction, axis) => {
    const name = axisName(movable, axis);
    const [first, second] = [axes[(axis + 1) % 3], axes[(axis + 2) % 3]];
    const normal = normalize(cross(first, second));
    if (frame !== 'polygon' && Math.abs(dot(normal, toEye)) > FLATTEST_PLANE) {
      const { planeFrom: near, planeTo: far } = SIZE;
      const corners = [
        [near, near],
        [far, near],
        [far, far],
        [near, far],
      ].map(([a, b]) => at(first, a, second, b));
      const title = `Move at right angles to ${name}`;
      parts.unshift({
        id: `plane-${axis}`,
        title,
        axis,
        fill: `${path(corners)}Z`,
        drag: (start) => dragInPlane(movable, center, start, normal),
      });
    }
    if (hasExtent && frame === 'world' && Math.abs(dot(direction, toEye)) > FLATTEST_PLANE) {
      const arc = Array.from({ length: 12 }, (_, step) => {
        const [cos, sin] = cosSin(192 + 6 * step);
        return at(first, SIZE.arc * cos, second, SIZE.arc * sin);
      });
      const drag: GizmoPart['drag'] = (start) => dragAround(movable, axis, start);
      parts.unshift({
        id: `turn-${axis}`,
        title: `Rotate about ${name}`,
        axis,
        stroke: path(arc),
        drag,
        click: typed('rotate', { axis: direction }),
      });
    }
    if (length(direction) === 0 || Math.abs(dot(direction, toEye)) > STEEPEST_AXIS) return;
    if (hasExtent && frame === 'world') {
      const [x, y] = at(direction, -SIZE.scale);
      const box = `M${x - SIZE.box},${y - SIZE.box}h${2 * SIZE.box}v${2 * SIZE.box}h${-2 * SIZE.box}Z`;
      const title = `Scale along ${name}; with Shift, along all axes`;
      parts.push({
        id: `scale-${axis}`,
        title,
        axis,
        fill: box,
        drag: (start) => dragToScale(movable, axis, start),
        click: typed('scale', {}, `Stretch ${'XYZ'[axis]}`),
      });
    }
    const tip = at(direction, SIZE.arrow);
    const run = Math.hypot(tip[0] - middle.x, tip[1] - middle.y);
    const [dx, dy] = [(tip[0] - middle.x) / run, (tip[1] - middle.y) / run];
    const head: Pixel[] = [
      [tip[0] + dx * SIZE.head, tip[1] + dy * SIZE.head],
      [tip[0] - dy * SIZE.headWidth, tip[1] + dx * SIZE.headWidth],
      [tip[0] + dy * SIZE.headWidth, tip[1] - dx * SIZE.headWidth],
    ];
    parts.push({
      id: `move-${axis}`,
      title: `Move along ${name}; click to type a distance`,
      axis,
      stroke: path([[middle.x + dx * SIZE.gap, middle.y + dy * SIZE.gap], tip]),
      fill: `${path(head)}Z`,
      drag: (start) => dragAlongAxis(movable, axis, start),
      click: typed('move', { along: frame }, `By ${'XYZ'[axis]}`),
    });
  });
  return parts;
}
