import { cosSin } from '../../../../../core/math/rotation.ts';
import { addScaled, dot, length, scale, type Vec3 } from '../../../../../core/math/vec3.ts';
import { closestAlong } from '../../../../camera/projector.ts';
import { usePointer } from '../../../../state/pointer.ts';
import type { Spot } from '../../../../state/view.ts';
import { snapAt } from '../../../../tools/snapping.ts';
import {
  coordinatesIn,
  groundPlane,
  isEdgeOn,
  landingOn,
  roundedLength,
  type DrawingPlane,
  type Landing,
} from '../planes.ts';
import { pointOf, shifted, tidy } from '../written.ts';
import type { Pointing, Stage } from './recipe.ts';
import { angleOf } from './stages.ts';

/** A normal that is seen more nearly end-on than this cosine cannot be pointed along. */
const END_ON = 0.97;

/** The height over a plane, along the normal through `foot`. */
function landingOver(plane: DrawingPlane, foot: Vec3, spot: Spot): Landing | undefined {
  const { projector } = spot.pane;
  const [ray, normal, seen] = [projector.ray(spot.x, spot.y), plane.axes[2], projector.project(foot)];
  if (!seen) return undefined;
  const pixel = projector.pixelAt(seen.depth);
  const isEndOn = Math.abs(dot(ray.direction, normal)) > END_ON;
  // What lies in the plane itself would give no height.
  const snap = snapAt(spot, (point) => !isEndOn && Math.abs(coordinatesIn(plane, point)[2]) > pixel);
  // Seen from above, the height is how far the pointer has gone.
  const free = isEndOn
    ? pixel * Math.hypot(spot.x - seen.x, spot.y - seen.y)
    : closestAlong(ray, foot, normal);
  if (free === undefined) return undefined;
  const height = snap ? coordinatesIn(plane, snap)[2] : roundedLength(free, spot, foot);
  return { point: addScaled(foot, normal, height), isSnapped: snap !== undefined };
}

/** What a stage makes of the pointer. `foot` is where the stage before it ended. */
export function pointingAt(
  spot: Spot,
  { moves }: Stage,
  plane: DrawingPlane,
  foot: Vec3,
): Pointing | undefined {
  // A line that leaves its face's view, or its pane, goes on in the plane that is seen there.
  const seen =
    moves === 'space' && (!plane.face || isEdgeOn(plane, spot))
      ? { ...groundPlane(spot.pane.projector), origin: plane.origin }
      : plane;
  const landing =
    moves === 'normal' ? landingOver(plane, foot, spot) : landingOn(seen, spot, moves === 'space');
  if (!landing) return undefined;
  const pointing: Pointing = {
    ...landing,
    local: coordinatesIn(plane, landing.point),
    isConstrained: spot.shift,
    rounded: (value) => (landing.isSnapped ? tidy(value) : roundedLength(value, spot, landing.point)),
  };
  if (moves !== 'space' || !spot.shift) return pointing;
  const local = coordinatesIn(seen, landing.point);
  const [cos, sin] = cosSin(angleOf({ ...pointing, local }));
  const direction = addScaled(scale(seen.axes[0], cos), seen.axes[1], sin);
  const point = pointOf(shifted(plane.origin, [direction, pointing.rounded(length(local))]));
  usePointer.setState({ snap: undefined });
  return { ...pointing, point, local: coordinatesIn(plane, point) };
}
