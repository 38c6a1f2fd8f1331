import { centerOf, diagonalOf, type Bounds } from '../../core/math/bounds.ts';
import { cosSin } from '../../core/math/rotation.ts';
import { addScaled, cross, dot, lerp, subtract, type Vec3 } from '../../core/math/vec3.ts';

/** A turntable camera, with Z up. Angles are in degrees: at yaw 0 it looks along +Y, at pitch 90 straight down. */
export interface Camera {
  readonly target: Vec3;
  readonly distance: number;
  readonly yaw: number;
  readonly pitch: number;
  readonly orthographic: boolean;
}

/** Half the view's height at distance 1: a 28° lens, which distorts little. */
export const HALF_HEIGHT = 0.25;

const NEAREST = 1e-6;
const FARTHEST = 1e16;
const FRAME_MARGIN = 1.12;

export const START_CAMERA: Camera = {
  target: [0, 0, 0],
  distance: 360,
  yaw: 32,
  pitch: 26,
  orthographic: false,
};

export const DIRECTIONS = {
  front: { yaw: 0, pitch: 0 },
  right: { yaw: 90, pitch: 0 },
  back: { yaw: 180, pitch: 0 },
  left: { yaw: 270, pitch: 0 },
  top: { yaw: 0, pitch: 90 },
  bottom: { yaw: 0, pitch: -90 },
} as const;
export type Side = keyof typeof DIRECTIONS;

export interface CameraAxes {
  readonly right: Vec3;
  readonly up: Vec3;
  /** From the target toward the eye. */
  readonly back: Vec3;
}

export function axesOf({ yaw, pitch }: Pick<Camera, 'yaw' | 'pitch'>): CameraAxes {
  const [[cosYaw, sinYaw], [cosPitch, sinPitch]] = [cosSin(yaw), cosSin(pitch)];
  const right: Vec3 = [cosYaw, sinYaw, 0];
  const back: Vec3 = [cosPitch * sinYaw, -cosPitch * cosYaw, sinPitch];
  return { right, up: cross(back, right), back };
}

export function lookingFrom(camera: Camera, side: Side): Camera {
  return { ...camera, ...DIRECTIONS[side], orthographic: true };
}

/** The side that the camera faces squarely, if any. */
export function sideOf(camera: Camera): Side | undefined {
  const { back } = axesOf(camera);
  return (Object.keys(DIRECTIONS) as Side[]).find((side) => dot(axesOf(DIRECTIONS[side]).back, back) === 1);
}

/** Turning away from a square view brings perspective back. */
export function orbited(camera: Camera, yawBy: number, pitchBy: number): Camera {
  return {
    ...camera,
    yaw: (camera.yaw + yawBy) % 360,
    pitch: Math.max(-90, Math.min(90, camera.pitch + pitchBy)),
    orthographic: camera.orthographic && !sideOf(camera),
  };
}

/** By fractions of the view's height. */
export function panned(camera: Camera, rightBy: number, upBy: number): Camera {
  const { right, up } = axesOf(camera);
  const height = 2 * HALF_HEIGHT * camera.distance;
  return {
    ...camera,
    target: addScaled(addScaled(camera.target, right, rightBy * height), up, upBy * height),
  };
}

/** `anchor` keeps its place on the screen. */
export function zoomed(camera: Camera, factor: number, anchor: Vec3): Camera {
  const distance = Math.max(NEAREST, Math.min(FARTHEST, camera.distance * factor));
  return { ...camera, distance, target: lerp(anchor, camera.target, distance / camera.distance) };
}

/** Looks at a box from as near as shows all its corners. A single point is only centred. */
export function framing(camera: Camera, bounds: Bounds, aspect: number): Camera {
  const target = centerOf(bounds);
  if (diagonalOf(bounds) === 0) return { ...camera, target };
  const { right, up, back } = axesOf(camera);
  let distance = diagonalOf(bounds) / 2;
  for (let corner = 0; corner < 8; corner++) {
    const side = (axis: number): number => ((corner >> axis) & 1 ? bounds.max : bounds.min)[axis];
    const arm = subtract([side(0), side(1), side(2)], target);
    const spread = Math.max(Math.abs(dot(arm, right)) / aspect, Math.abs(dot(arm, up)));
    const needed = (FRAME_MARGIN * spread) / HALF_HEIGHT;
    distance = Math.max(distance, needed + (camera.orthographic ? 0 : dot(arm, back)));
  }
  return { ...camera, target, distance };
}
