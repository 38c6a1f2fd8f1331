import { addScaled, dot, normalize, scale, subtract, type Vec3 } from '../../core/math/vec3.ts';
import { axesOf, HALF_HEIGHT, type Camera, type CameraAxes } from './camera.ts';

export interface Ray {
  readonly origin: Vec3;
  /** Of unit length. In an orthographic view the ray also counts behind its origin. */
  readonly direction: Vec3;
}

/** Pixels from the pane's top left corner, and the distance in front of the eye. */
export interface Projected {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
}

/** Between the model and the pixels of one pane, in doubles. The GPU's matrix comes from here too. */
export class Projector {
  readonly camera: Camera;
  readonly width: number;
  readonly height: number;
  readonly axes: CameraAxes;
  readonly eye: Vec3;

  constructor(camera: Camera, width: number, height: number) {
    this.camera = camera;
    this.width = width;
    this.height = height;
    this.axes = axesOf(camera);
    this.eye = addScaled(camera.target, this.axes.back, camera.distance);
  }

  /** The length in the model of one pixel at a depth. */
  pixelAt(depth: number = this.camera.distance): number {
    return (2 * HALF_HEIGHT * (this.camera.orthographic ? this.camera.distance : depth)) / this.height;
  }

  /** Undefined for a point behind the eye. */
  project(point: Vec3): Projected | undefined {
    // Picking projects hundreds of points for each move of the pointer, so this makes no vectors.
    const {
      eye,
      axes: { right, up, back },
    } = this;
    const x = point[0] - eye[0];
    const y = point[1] - eye[1];
    const z = point[2] - eye[2];
    const depth = -(x * back[0] + y * back[1] + z * back[2]);
    const pixel = this.pixelAt(depth);
    if (!(pixel > 0)) return undefined;
    return {
      x: this.width / 2 + (x * right[0] + y * right[1] + z * right[2]) / pixel,
      y: this.height / 2 - (x * up[0] + y * up[1] + z * up[2]) / pixel,
      depth,
    };
  }

  /** The point at a depth under a pixel. */
  unproject(x: number, y: number, depth: number = this.camera.distance): Vec3 {
    const { right, up, back } = this.axes;
    const pixel = this.pixelAt(depth);
    const ahead = addScaled(this.eye, back, -depth);
    return addScaled(
      addScaled(ahead, right, (x - this.width / 2) * pixel),
      up,
      (this.height / 2 - y) * pixel,
    );
  }

  ray(x: number, y: number): Ray {
    if (this.camera.orthographic)
      return { origin: this.unproject(x, y, 0), direction: scale(this.axes.back, -1) };
    return { origin: this.eye, direction: normalize(subtract(this.unproject(x, y), this.eye)) };
  }

  /** From points relative to `origin` to clip space, column by column, for depths from `near` to `far`. */
  clipMatrix(origin: Vec3, near: number, far: number): number[] {
    const { right, up, back } = this.axes;
    const eye = subtract(this.eye, origin);
    const row = (axis: Vec3, factor: number, offset: number = 0): number[] => [
      ...scale(axis, factor),
      offset - factor * dot(axis, eye),
    ];
    const zoom = 1 / (HALF_HEIGHT * (this.camera.orthographic ? this.camera.distance : 1));
    const span = far - near;
    const rows = [
      row(right, (zoom * this.height) / this.width),
      row(up, zoom),
      ...(this.camera.orthographic
        ? [row(back, -2 / span, -(far + near) / span), [0, 0, 0, 1]]
        : [row(back, -(far + near) / span, (-2 * far * near) / span), row(back, -1)]),
    ];
    return rows.flatMap((_, column) => rows.map((each) => each[column]));
  }
}

/** Where a ray meets the plane through `point`. Undefined when it runs along the plane. */
export function meetPlane({ origin, direction }: Ray, point: Vec3, normal: Vec3): Vec3 | undefined {
  const along = dot(subtract(point, origin), normal) / dot(direction, normal);
  return Number.isFinite(along) ? addScaled(origin, direction, along) : undefined;
}

/** How far along the line from `point` it passes closest to the ray. `axis` is of unit length. */
export function closestAlong({ origin, direction }: Ray, point: Vec3, axis: Vec3): number | undefined {
  const gap = subtract(origin, point);
  const cosine = dot(axis, direction);
  const along = (dot(gap, axis) - cosine * dot(gap, direction)) / (1 - cosine * cosine);
  return Number.isFinite(along) ? along : undefined;
}
