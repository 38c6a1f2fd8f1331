import type { ReactElement } from 'react';
import { dot, type Vec3 } from '../../core/math/vec3.ts';
import { moveCamera, type Pane } from '../state/view.ts';
import { axesOf, DIRECTIONS, lookingFrom, type Side } from '../camera/camera.ts';

const HALF = 22;
const AXIS_LENGTH = 58;
const SIDES = Object.keys(DIRECTIONS) as Side[];

/** Shows which way the camera faces. A click on a face looks at that side; the View menu does the same. */
export function ViewCube({ pane }: { readonly pane: Pane }): ReactElement {
  const { right, up, back } = pane.projector.axes;
  const flat = (vector: Vec3, size: number = 1): [number, number] => [
    size * dot(vector, right),
    -size * dot(vector, up),
  ];
  const corner = flat([-1, -1, -1], HALF);
  return (
    <svg className="view-cube" viewBox="-64 -64 128 128" aria-hidden="true">
      {(['x', 'y', 'z'] as const).map((name, axis) => {
        const [x, y] = flat([Number(axis === 0), Number(axis === 1), Number(axis === 2)]);
        const along = (size: number): [number, number] => [corner[0] + size * x, corner[1] + size * y];
        return (
          Math.hypot(x, y) > 0.2 && (
            <g key={name} className={`axis-${name}`}>
              <path d={`M${corner}L${along(AXIS_LENGTH - 4)}`} />
              <text x={along(AXIS_LENGTH + 4)[0]} y={along(AXIS_LENGTH + 4)[1]}>
                {name.toUpperCase()}
              </text>
            </g>
          )
        );
      })}
      {SIDES.map((side) => {
        const face = axesOf(DIRECTIONS[side]);
        const matrix = [...flat(face.right), ...flat(face.up, -1), ...flat(face.back, HALF)];
        return (
          dot(face.back, back) > 0.02 && (
            <g
              key={side}
              className="face"
              data-side={side}
              transform={`matrix(${matrix})`}
              onPointerDown={(event) => {
                event.stopPropagation();
                moveCamera((camera) => lookingFrom(camera, side), pane.name);
              }}
            >
              <rect x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} rx="2" />
              <text>{side}</text>
            </g>
          )
        );
      })}
    </svg>
  );
}
