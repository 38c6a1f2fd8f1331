import { addScaled, pointAt } from '../../../../core/math/vec3.ts';
import { activePane } from '../../../state/view.ts';
import { lineLayer, triangleLayer } from '../../../viewport/gpu/layers.ts';
import type { Triangles } from '../../../viewport/gpu/pieces.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { patchesOfFace, type FlatFace } from './flat-faces.ts';
import type { DrawingPlane } from './planes.ts';

/** In pixels: half the side of the square at the pointer, its stalk, and how far the tint floats above the face. */
const SIZES = { square: 14, stalk: 30, lift: 1 } as const;

type Show = (plane: DrawingPlane | undefined, hasCursor?: boolean) => void;

let show: Show = () => undefined;

function tintOf(face: FlatFace, { axes }: DrawingPlane, lift: number): Triangles {
  const [positions, indices]: number[][] = [[], []];
  for (const { mesh } of patchesOfFace(face)) {
    if (!mesh) continue;
    for (const index of mesh.indices) indices.push(index + positions.length / 3);
    for (let at = 0; 3 * at < mesh.positions.length; at++)
      positions.push(...addScaled(pointAt(mesh.positions, at), axes[2], lift));
  }
  return { positions, indices: Uint32Array.from(indices) };
}

/** A small square that lies in the plane, with a stalk the way that a solid would stand. */
function cursorOf({ origin, axes }: DrawingPlane, pixel: number): number[][] {
  const corner = (a: number, b: number): readonly number[] =>
    addScaled(addScaled(origin, axes[0], a * SIZES.square * pixel), axes[1], b * SIZES.square * pixel);
  return [
    [corner(1, 1), corner(-1, 1), corner(-1, -1), corner(1, -1), corner(1, 1)].flat(),
    [...origin, ...addScaled(origin, axes[2], SIZES.stalk * pixel)],
  ];
}

export function drawPlaneMarks(stage: Stage): void {
  const tint = triangleLayer(stage, { color: 'guide', opacity: 0.45 });
  const cursor = lineLayer(stage, { color: 'guide', width: 1.5, behind: 'shown' });
  let tinted: FlatFace | undefined;
  show = (plane, hasCursor = false) => {
    const { projector } = activePane();
    const pixel = projector.pixelAt(plane && projector.project(plane.origin)?.depth);
    cursor.set(plane && hasCursor ? cursorOf(plane, pixel) : []);
    if (plane?.face !== tinted) tint.set(plane?.face && tintOf(plane.face, plane, SIZES.lift * pixel));
    tinted = plane?.face;
  };
}

/** Tints the face that is drawn on. Before the first click, a cursor shows how the plane lies. */
export const showPlane: Show = (plane, hasCursor) => show(plane, hasCursor);
