import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture3D } from '@babylonjs/core/Materials/Textures/rawTexture3D.js';
import { boundsOfPoints, diagonalOf, unionOf } from '../../../../core/math/bounds.ts';
import { ORIGIN, scale, subtract } from '../../../../core/math/vec3.ts';
import { runThrough } from '../../../../core/mesh/work.ts';
import { isClipped, useClipping } from '../../../state/clipping.ts';
import { useSurfaceLook } from '../../../state/surface-look.ts';
import { WorkAtRest } from '../../../viewport/at-rest.ts';
import { drawnShapes } from '../../../viewport/drawn-shapes.ts';
import { setVector, type Stage, type Uniforms } from '../../../viewport/gpu/stage.ts';
import { skyLightOn, type SkyLight } from './sky-light.ts';

export const SHADOW_GLSL = `
uniform highp sampler3D skyLight;
uniform vec3 skyCorner;
uniform vec3 skySize;
// 0 while the shadows are out of date.
uniform float skyCell;
float skyLightAt(vec3 p) {
  return skyCell > 0.0 ? texture(skyLight, (p - skyCorner) / skySize).r : 1.0;
}
`;

const NO_SHADOW: SkyLight = { corner: ORIGIN, cell: 0, counts: [1, 1, 1], values: Uint8Array.of(255) };

/** The shadows of the presentation view. They are left out from a change of the model until it is at rest again. */
export class Shadows {
  private readonly stage: Stage;
  private readonly work = new WorkAtRest(() => this.cast());
  private light = NO_SHADOW;
  private texture: RawTexture3D;

  constructor(stage: Stage) {
    this.stage = stage;
    this.texture = this.textureOf(NO_SHADOW);
    drawnShapes.listeners.add(({ reshaped, removed }) => {
      if (reshaped.length + removed.length > 0) this.light = NO_SHADOW;
      this.renew();
    });
    useClipping.subscribe(() => {
      this.light = NO_SHADOW;
      this.renew();
    });
    useSurfaceLook.subscribe(() => this.renew());
  }

  /** Casts them now, if they are out of date. */
  catchUp(): void {
    this.work.drop();
    if (this.light === NO_SHADOW) runThrough(this.cast());
  }

  bind(material: Uniforms): void {
    const { corner, cell, counts } = this.light;
    material.setTexture('skyLight', this.texture);
    material.setFloat('skyCell', cell);
    setVector(material, 'skyCorner', subtract(corner, this.stage.origin));
    setVector(material, 'skySize', scale(counts, cell));
  }

  private renew(): void {
    if (useSurfaceLook.getState().isPresented && this.light === NO_SHADOW) this.work.request();
    else this.work.drop();
  }

  private *cast(): Generator<void> {
    const meshes = [...drawnShapes.byId.values()].flatMap(({ mesh }) => (mesh?.indices.length ? mesh : []));
    const bounds = unionOf(meshes.map(({ positions }) => boundsOfPoints(positions)));
    if (!bounds || diagonalOf(bounds) === 0) return;
    this.light = yield* skyLightOn(meshes, bounds, (point) => !isClipped(point));
    this.texture.dispose();
    this.texture = this.textureOf(this.light);
    this.stage.invalidate();
  }

  private textureOf({ values, counts }: SkyLight): RawTexture3D {
    const texture = new RawTexture3D(
      values,
      ...counts,
      Constants.TEXTUREFORMAT_R,
      this.stage.scene,
      false,
      false,
      Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
    );
    texture.wrapU = texture.wrapV = texture.wrapR = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    return texture;
  }
}
