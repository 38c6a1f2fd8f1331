import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { planePoint } from '../../../../core/commands/create/placement.ts';
import { ORIGIN, subtract } from '../../../../core/math/vec3.ts';
import type { ReferenceImage } from '../../../../core/model/images.ts';
import { quoted } from '../../../../core/support/text.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { notify } from '../../../state/notices.ts';
import { setVector, type Stage } from '../../../viewport/gpu/stage.ts';

/** Every WebGL 2 takes a texture of this size. */
const LARGEST_SIDE = 2048;

async function pixelsOf(data: string): Promise<ImageData> {
  const picture = Object.assign(new Image(), { src: data });
  await picture.decode();
  const shrink = Math.min(1, LARGEST_SIDE / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) =>
    Math.max(1, Math.round(side * shrink)),
  );
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new Error('There is no 2D canvas.');
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** The draw call for the image at one position of the list. It lies behind the model, like the grid. */
class ImageSlot {
  private readonly stage: Stage;
  private readonly mesh: Mesh;
  private image: ReferenceImage | undefined;
  private texture: RawTexture | undefined;

  constructor(stage: Stage) {
    this.stage = stage;
    const geometry = stage.geometry({ position: 3 });
    geometry.put(0, 4, Uint32Array.of(0, 1, 2, 2, 1, 3)).set([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0]);
    this.mesh = stage.draws(geometry, 'backdrop', {
      name: 'image',
      blended: true,
      ignoresDepth: true,
      vertex: `
attribute vec3 position;
uniform vec3 middle;
uniform vec3 across;
uniform vec3 upward;
varying vec2 place;
void main() {
  place = 0.5 + 0.5 * vec2(position.x, -position.y);
  gl_Position = pulled(middle + position.x * across + position.y * upward, 0.0);
  if (lens.x < 0.5) gl_Position.z = 0.0;
}`,
      fragment: `
uniform sampler2D picture;
uniform float opacity;
varying vec2 place;
void main() {
  gl_FragColor = texture2D(picture, place) * vec4(1.0, 1.0, 1.0, opacity);
}`,
      bind: (material) => {
        if (!this.image || !this.texture) return;
        const { plane, center, width, opacity } = this.image;
        const size = this.texture.getSize();
        material.setTexture('picture', this.texture).setFloat('opacity', opacity);
        setVector(material, 'middle', subtract(center, stage.origin));
        setVector(material, 'across', planePoint(plane, ORIGIN, width / 2, 0));
        setVector(material, 'upward', planePoint(plane, ORIGIN, 0, (width * size.height) / (2 * size.width)));
      },
    });
    this.mesh.setEnabled(false);
  }

  async show(image: ReferenceImage | undefined): Promise<void> {
    const isNew = image?.data !== this.image?.data;
    this.image = image;
    this.stage.invalidate();
    if (!isNew) return;
    this.mesh.setEnabled(false);
    if (!image) return;
    const pixels = await pixelsOf(image.data).catch(() => undefined);
    if (this.image?.data !== image.data) return;
    if (!pixels)
      return notify({
        level: 'warning',
        text: `The picture ${quoted(image.name)} is damaged, and cannot be shown.`,
      });
    this.texture?.dispose();
    this.texture = RawTexture.CreateRGBATexture(
      new Uint8Array(pixels.data.buffer),
      pixels.width,
      pixels.height,
      this.stage.scene,
    );
    this.mesh.setEnabled(true);
    this.stage.invalidate();
  }
}

export function showImages(stage: Stage): void {
  const slots: ImageSlot[] = [];
  useEditor.subscribe((now, before) => {
    const { images } = shownDocument(now);
    if (images === shownDocument(before).images) return;
    while (slots.length < images.length) slots.push(new ImageSlot(stage));
    slots.forEach((slot, at) => void slot.show(images[at]));
  });
}
