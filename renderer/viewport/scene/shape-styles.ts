import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { FINISHES } from '../../../core/model/finishes.ts';
import { rgbOf } from '../../../core/model/palette.ts';
import type { Id, Shape } from '../../../core/model/shapes.ts';
import { rgb } from '../colors.ts';
import { setVector, type Stage, type Uniforms } from '../gpu/stage.ts';

const WIDTH = 1024;

export const FLAGS = { colored: 1, locked: 2, selected: 4, hovered: 8, veiled: 16 } as const;

/** The number of the finish is in the bits above the flags. */
const FINISH_UNIT = 32;

/** For a vertex shader: the style of the shape in a row of the table. */
export const STYLE_GLSL = `
uniform highp sampler2D styles;
uniform vec3 selectedColor;
uniform vec3 hoverColor;
// The flags that count in this frame.
uniform float shownFlags;
struct Style { vec3 color; int finish; bool colored; bool locked; bool selected; bool hovered; bool veiled; };
// Outside the view, so that nothing is drawn there.
const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);
Style styleOf(float rowNumber) {
  int at = int(rowNumber + 0.5);
  vec4 texel = texelFetch(styles, ivec2(at % ${WIDTH}, at / ${WIDTH}), 0);
  int bits = int(texel.a * 255.0 + 0.5);
  int flags = bits & int(shownFlags);
  return Style(texel.rgb, bits / ${FINISH_UNIT}, ${Object.values(FLAGS)
    .map((flag) => `(flags & ${flag}) != 0`)
    .join(', ')});
}
`;

/** A texel for each shape, with its colour and state, so that selecting and hovering touch no vertex. */
export class ShapeStyles {
  private readonly stage: Stage;
  private readonly rows = new Map<Id, number>();
  private readonly freeRows: number[] = [];
  private texels = new Uint8Array(4 * WIDTH);
  private texture: RawTexture | undefined;
  private changed = true;

  constructor(stage: Stage) {
    this.stage = stage;
    stage.frameListeners.add(() => this.upload());
  }

  /** A small number that the shape keeps while it is drawn. Every vertex of it carries this as `row`. */
  rowOf(id: Id): number {
    let row = this.rows.get(id);
    if (row === undefined) {
      row = this.freeRows.pop() ?? this.rows.size;
      this.rows.set(id, row);
      if (4 * row >= this.texels.length) {
        const larger = new Uint8Array(2 * this.texels.length);
        larger.set(this.texels);
        this.texels = larger;
        this.changed = true;
      }
    }
    return row;
  }

  release(id: Id): void {
    const row = this.rows.get(id);
    if (row === undefined) return;
    this.texels.fill(0, 4 * row, 4 * row + 4);
    this.changed = true;
    this.freeRows.push(row);
    this.rows.delete(id);
  }

  describe({ id, color, finish = FINISHES[0], locked }: Shape): void {
    const at = 4 * this.rowOf(id);
    const before = this.texels.slice(at, at + 4);
    if (color)
      this.texels.set(
        rgbOf(color).map((channel) => Math.round(255 * channel)),
        at,
      );
    this.texels[at + 3] = (this.texels[at + 3] % FINISH_UNIT) + FINISH_UNIT * FINISHES.indexOf(finish);
    this.flag(id, FLAGS.colored, color !== undefined);
    this.flag(id, FLAGS.locked, locked ?? false);
    // A drag describes its shapes again at each step, and must not send the whole texture for that.
    this.changed ||= before.some((value, channel) => value !== this.texels[at + channel]);
  }

  flag(id: Id, flag: number, on: boolean): void {
    const row = this.rows.get(id);
    if (row === undefined || on === ((this.texels[4 * row + 3] & flag) !== 0)) return;
    this.texels[4 * row + 3] ^= flag;
    this.changed = true;
    this.stage.invalidate();
  }

  bind(material: Uniforms): void {
    if (this.texture) material.setTexture('styles', this.texture);
    material.setFloat('shownFlags', this.stage.isBare ? FLAGS.colored : FINISH_UNIT - 1);
    setVector(material, 'selectedColor', rgb('selected'));
    setVector(material, 'hoverColor', rgb('hover'));
  }

  private upload(): void {
    if (!this.changed) return;
    this.changed = false;
    const height = this.texels.length / (4 * WIDTH);
    if (this.texture?.getSize().height === height) return this.texture.update(this.texels);
    this.texture?.dispose();
    this.texture = RawTexture.CreateRGBATexture(
      this.texels,
      WIDTH,
      height,
      this.stage.scene,
      false,
      false,
      RawTexture.NEAREST_SAMPLINGMODE,
    );
  }
}
