// Where a click lands: on the grid's plane, or on a flat face of the model.
import { create } from 'zustand';
import {
  addScaled,
  AXES,
  cross,
  dot,
  ORIGIN,
  scale,
  subtract,
  withCoordinate,
  type Vec3,
} from '../../../../core/math/vec3.ts';
import { sideOf } from '../../../camera/camera.ts';
import { meetPlane, type Projector } from '../../../camera/projector.ts';
import { usePointer } from '../../../state/pointer.ts';
import { usePreferences } from '../../../state/preferences.ts';
import type { Spot } from '../../../state/view.ts';
import { roundToGrid, snapAt, snapsToGrid } from '../../../tools/snapping.ts';
import { groundOf } from '../../../viewport/ground.ts';
import { flatFaceAt, type FlatFace } from './flat-faces.ts';
import { pointOf, shifted, tidy } from './written.ts';

/** A plane that is seen more nearly edge-on than this cosine cannot be pointed at. */
const FLATTEST_VIEW = 0.02;

/** A point this near to an axis, or to a line through the last point, is put on it. */
const ALIGNING_PIXELS = 5;

export interface DrawingOptions {
  /** Where the planes that face X, Y and Z stand. */
  readonly depths: Vec3;
  readonly startsOnFaces: boolean;
  /** A box or a rectangle is drawn from its middle. */
  readonly fromCenter: boolean;
  /** A sphere or a torus touches its face, and is not centred in it. */
  readonly restsOnFace: boolean;
}

/** They are kept from one shape to the next. */
export const useDrawingOptions = create<DrawingOptions>(() => ({
  depths: ORIGIN,
  startsOnFaces: true,
  fromCenter: false,
  restsOnFace: true,
}));

export interface DrawingPlane {
  readonly origin: Vec3;
  /** Two directions in it, and the one in which solids stand. They need not be right-handed. */
  readonly axes: readonly [Vec3, Vec3, Vec3];
  /** Which of X, Y and Z those are, unless it is slanted. */
  readonly square?: readonly number[];
  readonly face?: FlatFace;
}

/** A point that is pointed at. */
export interface Landing {
  readonly point: Vec3;
  readonly isSnapped: boolean;
}

function squarePlane(facing: number, sense: number, through: Vec3): DrawingPlane {
  const [first, second] = [0, 1, 2].filter((axis) => axis !== facing);
  return {
    origin: withCoordinate(ORIGIN, facing, through[facing]),
    axes: [AXES[first], AXES[second], withCoordinate(ORIGIN, facing, sense)],
    square: [first, second, facing],
  };
}

/** Solids stand up from it, or toward the viewer in a square view. */
export function groundPlane(
  projector: Projector,
  through: Vec3 = useDrawingOptions.getState().depths,
): DrawingPlane {
  const facing = groundOf(projector).axes[2];
  return squarePlane(facing, projector.axes.back[facing] === -1 ? -1 : 1, through);
}

/** The side that is seen is the outside. A square view takes only the faces that it looks at squarely. */
function facePlane(spot: Spot): DrawingPlane | undefined {
  const face = useDrawingOptions.getState().startsOnFaces ? flatFaceAt(spot) : undefined;
  if (!face) return undefined;
  const { projector } = spot.pane;
  const sense = dot(projector.ray(spot.x, spot.y).direction, face.normal) > 0 ? -1 : 1;
  const facing = AXES.indexOf(face.normal);
  if (sideOf(projector.camera) && facing !== groundOf(projector).axes[2]) return undefined;
  if (facing >= 0) return { ...squarePlane(facing, sense, face.corner), face };
  const up = scale(face.normal, sense);
  return { origin: face.corner, axes: [face.along, cross(up, face.along), up], face };
}

/** Along the plane's three axes, from its origin. */
export function coordinatesIn({ origin, axes }: DrawingPlane, point: Vec3): Vec3 {
  const along = (axis: number): number => dot(subtract(point, origin), axes[axis]);
  return [along(0), along(1), along(2)];
}

function laidInto(plane: DrawingPlane, point: Vec3): Vec3 {
  const { origin, axes, square } = plane;
  return square
    ? withCoordinate(point, square[2], origin[square[2]])
    : addScaled(point, axes[2], -coordinatesIn(plane, point)[2]);
}

/** A length near a point: on the grid if that snaps, else without the digits that are finer than a pixel. */
export function roundedLength(value: number, spot: Spot, near: Vec3): number {
  if (snapsToGrid(spot)) return roundToGrid(value, spot);
  const { projector } = spot.pane;
  const step = 10 ** Math.floor(Math.log10(projector.pixelAt(projector.project(near)?.depth)));
  return tidy(Math.round(value / step) * step);
}

export function isEdgeOn({ axes }: DrawingPlane, { pane, x, y }: Spot): boolean {
  return Math.abs(dot(pane.projector.ray(x, y).direction, axes[2])) < FLATTEST_VIEW;
}

/** The point moved onto the plane's axes, or in line with `last`, where it is nearly there. That is marked. */
function aligned(point: Vec3, square: readonly number[], spot: Spot, last: Vec3 | undefined): Vec3 {
  const { projector } = spot.pane;
  const seen = projector.project(point);
  const isNear = (axis: number, value: number): boolean => {
    const there = projector.project(withCoordinate(point, axis, value));
    return Boolean(seen && there && Math.hypot(there.x - seen.x, there.y - seen.y) <= ALIGNING_PIXELS);
  };
  let position = point;
  const labels: string[] = [];
  for (const [across, along] of [square.slice(0, 2), square.slice(0, 2).reverse()]) {
    const value = [0, ...(last ? [last[across]] : [])].find((each) => isNear(across, each));
    if (value === undefined) continue;
    position = withCoordinate(position, across, value);
    labels.push(value === 0 ? `${'XYZ'[across]} = 0` : `Along ${'XYZ'[along]}`);
  }
  if (labels.length > 0) usePointer.setState({ snap: { position, label: labels.join(', ') } });
  return position;
}

/**
 * The point of a plane under the pointer, or what it snaps to. With `leaves`, a snap may be off the plane, but not in
 * a square view: depth cannot be seen there, and one section must not jump to the one behind it.
 */
export function landingOn(
  plane: DrawingPlane,
  spot: Spot,
  leaves: boolean,
  last?: Vec3,
): Landing | undefined {
  const { projector } = spot.pane;
  const { axes, face, square } = plane;
  // What lies behind a face is hidden by it.
  const snap = snapAt(spot, (point) => !face || coordinatesIn(plane, point)[2] >= -face.tolerance);
  if (snap)
    return { point: leaves && !sideOf(projector.camera) ? snap : laidInto(plane, snap), isSnapped: true };
  const met = isEdgeOn(plane, spot)
    ? undefined
    : meetPlane(projector.ray(spot.x, spot.y), plane.origin, axes[2]);
  if (!met || !projector.project(met)) return undefined;
  const origin = square && snapsToGrid(spot) ? laidInto(plane, ORIGIN) : plane.origin;
  const [a, b] = coordinatesIn({ origin, axes }, met).map((each) => roundedLength(each, spot, met));
  const point = square
    ? pointOf(shifted(origin, [axes[0], a], [axes[1], b]))
    : addScaled(addScaled(origin, axes[0], a), axes[1], b);
  const aligns = square && usePreferences.getState().snapAxes && !snapsToGrid(spot);
  return { point: aligns ? aligned(point, square, spot, last) : point, isSnapped: false };
}

/** The plane that a first click would start on, with the clicked point as its origin. */
export function startingPlane(spot: Spot): DrawingPlane | undefined {
  const ground = groundPlane(spot.pane.projector);
  const plane = facePlane(spot) ?? ground;
  const point = landingOn(plane, spot, true)?.point;
  if (!point) return undefined;
  const isOnFace = plane.face && Math.abs(coordinatesIn(plane, point)[2]) <= plane.face.tolerance;
  return { ...(isOnFace ? plane : ground), origin: point };
}
