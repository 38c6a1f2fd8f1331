import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { asTensor } from '../../../../core/bezier/as-tensor.ts';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { edgeCurve, edgesOf } from '../../../../core/bezier/edges.ts';
import { elevateTensor } from '../../../../core/bezier/elevate.ts';
import { weightAt, type PatchNet } from '../../../../core/bezier/net.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { TOLERANCES } from '../../../../core/math/tolerances.ts';
import { AXES, cross, dot, normalize, pointAt, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { drawnShapes, type DrawnShape } from '../../../viewport/drawn-shapes.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import type { ShapeStyles } from '../../../viewport/scene/shape-styles.ts';

export const TEXTURE_WIDTH = 2048;

/** Before a patch's points: its origin and size; its first axis and poles; its third axis. */
export const HEADER_TEXELS = 3;

const ROOM_TO_GROW = 1.5;

/**
 * A patch as floats. Its points are stored in a frame of its own, which lies flat on it and has its size, so
 * that the small heights from which curvature comes keep their digits wherever and however large the patch is.
 */
function texelsOf(patch: PatchNet, stageOrigin: Vec3): { degree: readonly number[]; values: number[] } {
  const tensor = asTensor(patch);
  // The shader builds each basis from the one of two degrees less.
  const net = elevateTensor(tensor, Number(tensor.degree[0] < 2), Number(tensor.degree[1] < 2));
  const [origin, size] = [pointAt(net.points, 0), netSize(net) || 1];
  const normal = patchNormal(net, 0.5, 0.5);
  const first = normalize(cross(normal, AXES[Math.abs(normal[0]) < 0.5 ? 0 : 1]));
  const axes = [first, cross(normal, first), normal];
  const poles = edgesOf(net).reduce(
    (flags, edge, at) => flags + (netSize(edgeCurve(net, edge)) <= TOLERANCES.seam * size ? 2 ** at : 0),
    0,
  );
  const values = [...subtract(origin, stageOrigin), size, ...first, poles, ...normal, 0];
  const heaviest = net.weights ? Math.max(...net.weights) : 1;
  for (let index = 0; 3 * index < net.points.length; index++) {
    const [offset, weight] = [subtract(pointAt(net.points, index), origin), weightAt(net, index) / heaviest];
    values.push(...axes.map((axis) => (weight * dot(offset, axis)) / size), weight);
  }
  return { degree: net.degree, values };
}

/** The control points of all drawn patches in one texture. Texel `row` says where a patch's own begin, and its degrees. */
export class NetTexture {
  texture: RawTexture | undefined;
  private readonly stage: Stage;
  private readonly styles: ShapeStyles;
  private readonly pending = new Map<number, DrawnShape>();
  private texels = new Float32Array(0);
  private rowRoom = 0;
  private end = 0;
  private isStale = true;

  constructor(stage: Stage, styles: ShapeStyles, isWanted: () => boolean) {
    this.stage = stage;
    this.styles = styles;
    stage.originListeners.add(() => (this.isStale = true));
    drawnShapes.listeners.add(({ reshaped, removed }) => {
      this.isStale ||= !isWanted();
      for (const id of removed) this.pending.delete(id);
      if (!this.isStale) for (const drawn of reshaped) this.pending.set(drawn.shape.id, drawn);
    });
    stage.frameListeners.add(() => isWanted() && this.upload());
  }

  private upload(): void {
    if (!this.isStale && this.pending.size === 0) return;
    const fitted = !this.isStale && this.entriesOf(this.pending.values()).every((entry) => this.put(entry));
    this.pending.clear();
    this.isStale = false;
    if (fitted) return this.texture?.update(this.texels);
    const entries = this.entriesOf(drawnShapes.byId.values());
    this.end = this.rowRoom = Math.ceil(
      ROOM_TO_GROW * entries.reduce((most, { row }) => Math.max(most, row + 1), 1),
    );
    const needed = entries.reduce((sum, { values }) => sum + values.length / 4, this.end);
    const height = Math.ceil((ROOM_TO_GROW * needed) / TEXTURE_WIDTH);
    this.texels = new Float32Array(4 * TEXTURE_WIDTH * height);
    for (const entry of entries) this.put(entry);
    this.texture?.dispose();
    this.texture = RawTexture.CreateRGBATexture(
      this.texels,
      TEXTURE_WIDTH,
      height,
      this.stage.scene,
      false,
      false,
      RawTexture.NEAREST_SAMPLINGMODE,
      Constants.TEXTURETYPE_FLOAT,
    );
  }

  private entriesOf(shapes: Iterable<DrawnShape>): Entry[] {
    return [...shapes].flatMap(({ shape }) =>
      shape.kind === 'curve'
        ? []
        : [{ row: this.styles.rowOf(shape.id), ...texelsOf(netOf(shape), this.stage.origin) }],
    );
  }

  /** In the row's old place if it fits there. False when the texture is full. */
  private put({ row, degree, values }: Entry): boolean {
    if (row >= this.rowRoom) return false;
    let [start, room] = [this.texels[4 * row], this.texels[4 * row + 3]];
    if (4 * room < values.length) {
      if (4 * this.end + values.length > this.texels.length) return false;
      [start, room] = [this.end, values.length / 4];
      this.end += room;
    }
    this.texels.set([start, ...degree, room], 4 * row);
    this.texels.set(values, 4 * start);
    return true;
  }
}

type Entry = ReturnType<typeof texelsOf> & { readonly row: number };
