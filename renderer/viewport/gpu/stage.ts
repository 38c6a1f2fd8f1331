import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import { centerOf, diagonalOf, type Bounds } from '../../../core/math/bounds.ts';
import { distance, dot, ORIGIN, subtract, type Vec3 } from '../../../core/math/vec3.ts';
import { useClipping } from '../../state/clipping.ts';
import { useTheme } from '../../state/preferences.ts';
import { PANE_NAMES, useView, type Pane } from '../../state/view.ts';
import { rgb } from '../colors.ts';
import { clippedGlsl, VIEW_GLSL } from './glsl.ts';
import { PackedGeometry } from './packed-geometry.ts';

/** Passes in the order of drawing. Within one, what is made first is drawn first. */
const PASSES = ['backdrop', 'model', 'overlay', 'top'] as const;
export type Pass = (typeof PASSES)[number];

export interface Shader {
  readonly name: string;
  readonly vertex: string;
  readonly fragment: string;
  /** Sets the shader's own uniforms, once for each pane of each frame. */
  bind(material: ShaderMaterial, pane: Pane): void;
  readonly blended?: boolean;
  /** Drawn over everything before it, whatever its depth. */
  readonly ignoresDepth?: boolean;
  /** Whether the clipping plane cuts it. It does, except in the backdrop. */
  readonly clipped?: boolean;
}

/** Where uniforms are set: on a shader material, or on the effect of one of Babylon's own. */
export interface Uniforms {
  setFloat(name: string, value: number): unknown;
  setVector3(name: string, value: Vector3): unknown;
  setVector4(name: string, value: Vector4): unknown;
  setMatrix(name: string, value: Matrix): unknown;
  setTexture(name: string, texture: BaseTexture): unknown;
}

/** Layer masks. A picture of the model alone leaves out the marks. */
export const LAYERS = { model: 1, marks: 2 } as const;

/** A picture has at least this many pixels for each of the page's. */
const PICTURE_RATIO = 2;
const LONGEST_COMPILE_MS = 60_000;

/** Past this many diagonals from the origin, floats would begin to show on the model. */
const FARTHEST_FROM_ORIGIN = 50;

/** The depths that are drawn, as multiples of the camera's distance. */
const NEAR = 0.01;
const FAR = 30;

/** The names that GLSL declares, as Babylon wants to be told them. */
export function declaredIn(source: string): Record<'attributes' | 'uniforms' | 'samplers', string[]> {
  const names = (pattern: RegExp): string[] => [
    ...new Set(Array.from(source.matchAll(pattern), (match) => match[1])),
  ];
  return {
    attributes: names(/^attribute \w+ (\w+)/gm),
    uniforms: names(/^uniform (?!(?:highp )?sampler)\w+ (\w+)/gm),
    samplers: names(/^uniform (?:highp )?sampler\w+ (\w+)/gm),
  };
}

export function setVector(material: Uniforms, name: string, vector: Vec3): void {
  material.setVector3(name, new Vector3(...vector));
}

/** A shader that can discard loses the early depth test, so it is compiled that way only while there is a plane. */
function defineClipping(material: ShaderMaterial): void {
  material.setDefine('CLIPPED', useClipping.getState().plane !== undefined);
}

/** The Babylon.js scene. It draws a frame only after `invalidate`, and knows nothing of the document. */
export class Stage {
  readonly scene: Scene;
  /** Subtracted from every position before it becomes a float. */
  origin: Vec3 = ORIGIN;
  /** Called when the origin has moved, to put every position again. */
  readonly originListeners = new Set<() => void>();
  /** Called before each frame. */
  readonly frameListeners = new Set<() => void>();
  framesDrawn: number = 0;
  /** The frame being drawn is a picture of the model alone, with nothing marked. */
  isBare: boolean = false;
  /** Sets the uniforms of `VIEW_GLSL` for the pane being drawn. */
  bindView: (material: Uniforms) => void = () => undefined;
  private pixelRatio = devicePixelRatio;
  private readonly engine: Engine;
  private readonly cameras: Camera[];
  private readonly shaders = new Map<ShaderMaterial, Shader>();
  private readonly geometries: PackedGeometry[] = [];
  private extent: Bounds | undefined;
  private scheduled = false;

  /** Throws when there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement) {
    this.engine = new Engine(canvas, true, { alpha: false, stencil: false, doNotHandleTouchAction: true });
    if (this.engine.webGLVersion < 2) throw new Error('WebGL 2 is missing.');
    this.scene = new Scene(this.engine);
    this.scene.useRightHandedSystem = true;
    this.scene.detachControl();
    canvas.tabIndex = -1;
    PASSES.forEach((_, group) => this.scene.setRenderingAutoClearDepthStencil(group, false));
    this.cameras = PANE_NAMES.map((name) => new Camera(name, Vector3.Zero(), this.scene));
    this.scene.onBeforeCameraRenderObservable.add((camera) =>
      this.bindPane(useView.getState().panes[this.cameras.indexOf(camera)]),
    );
    this.engine.onContextRestoredObservable.add(this.invalidate);
    useView.subscribe(this.invalidate);
    useTheme.subscribe(this.invalidate);
    useClipping.subscribe(({ plane }, before) => {
      if (!plane !== !before.plane) for (const material of this.shaders.keys()) defineClipping(material);
      this.invalidate();
    });
  }

  readonly invalidate = (): void => {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame(() => {
      try {
        // What the listeners change is drawn in this frame, and asks for no other.
        this.upload();
      } finally {
        this.scheduled = false;
      }
      this.draw();
    });
  };

  /** The box around the model, which must lie within the depths drawn and near the origin. */
  setExtent(extent: Bounds | undefined): void {
    this.extent = extent;
    const center = extent ? centerOf(extent) : ORIGIN;
    if (distance(center, this.origin) <= FARTHEST_FROM_ORIGIN * (extent ? diagonalOf(extent) : 0)) return;
    this.origin = center;
    for (const listener of this.originListeners) listener();
  }

  geometry(attributes: Readonly<Record<string, number>>): PackedGeometry {
    const geometry = new PackedGeometry(this.scene, attributes);
    this.geometries.push(geometry);
    return geometry;
  }

  /** A draw call. Both halves of the shader start with `VIEW_GLSL`; attributes and uniforms are read from them. */
  draws(geometry: PackedGeometry, pass: Pass, shader: Shader): Mesh {
    const [vertexSource, fragmentSource] = (
      (shader.clipped ?? pass !== 'backdrop')
        ? clippedGlsl(shader.vertex, shader.fragment)
        : [shader.vertex, shader.fragment]
    ).map((source) => VIEW_GLSL + source);
    const material = new ShaderMaterial(
      shader.name,
      this.scene,
      { vertexSource, fragmentSource },
      { ...declaredIn(vertexSource + fragmentSource), needAlphaBlending: shader.blended ?? false },
    );
    defineClipping(material);
    material.backFaceCulling = false;
    if (shader.ignoresDepth) material.depthFunction = Engine.ALWAYS;
    this.shaders.set(material, shader);
    return this.drawsWith(geometry, pass, material);
  }

  /** A draw call with a material that sets its own uniforms. */
  drawsWith(geometry: PackedGeometry, pass: Pass, material: Material): Mesh {
    const mesh = geometry.drawWith(material);
    mesh.renderingGroupId = PASSES.indexOf(pass);
    mesh.layerMask = pass === 'overlay' || pass === 'top' ? LAYERS.marks : LAYERS.model;
    mesh.alphaIndex = this.shaders.size;
    return mesh;
  }

  /** Sends what has changed to the GPU. */
  upload(): void {
    for (const listener of this.frameListeners) listener();
    for (const geometry of this.geometries) geometry.upload();
  }

  /** The view as a PNG, as soon as all of it can be drawn. If `isBare`, of the model alone. */
  async picture(isBare: boolean): Promise<Blob | null> {
    for (const deadline = performance.now() + LONGEST_COMPILE_MS; performance.now() < deadline;) {
      this.upload();
      if (this.isReady()) {
        this.draw(Math.max(PICTURE_RATIO, devicePixelRatio), isBare);
        const canvas = this.engine.getRenderingCanvas();
        // The canvas is copied at once, and only encoded later.
        const png = new Promise<Blob | null>((resolve) => (canvas ? canvas.toBlob(resolve) : resolve(null)));
        this.invalidate();
        return png;
      }
      // oxlint-disable-next-line no-await-in-loop -- Babylon tells of a compiled shader only when asked
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return null;
  }

  /** Shaders compile in the background, and their meshes are passed over until then. */
  private isReady(): boolean {
    return this.scene.meshes.every((mesh) => !mesh.isVisible || !mesh.isEnabled() || mesh.isReady(true));
  }

  private draw(pixelRatio: number = devicePixelRatio, isBare: boolean = false): void {
    const { panes, width, height } = useView.getState();
    this.pixelRatio = pixelRatio;
    this.isBare = isBare;
    this.engine.setSize(Math.round(width * pixelRatio), Math.round(height * pixelRatio));
    panes.forEach(({ left, top, projector }, at) => {
      const bottom = height - top - projector.height;
      this.cameras[at].layerMask = isBare ? LAYERS.model : LAYERS.model | LAYERS.marks;
      this.cameras[at].viewport = new Viewport(
        left / width,
        bottom / height,
        projector.width / width,
        projector.height / height,
      );
    });
    this.scene.activeCameras = this.cameras.slice(0, panes.length);
    this.scene.clearColor = new Color4(...rgb('background'), 1);
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
    this.framesDrawn++;
    if (!this.isReady()) this.invalidate();
  }

  private bindPane(pane: Pane): void {
    const { projector } = pane;
    const { camera, axes, eye, width, height } = projector;
    const reach = this.extent ? distance(eye, centerOf(this.extent)) + diagonalOf(this.extent) : 0;
    const far = Math.max(FAR * camera.distance, reach);
    const toClip = Matrix.FromArray(
      projector.clipMatrix(this.origin, camera.orthographic ? -far : NEAR * camera.distance, far),
    );
    const lens = new Vector4(camera.orthographic ? 0 : 1, projector.pixelAt(1), width, height);
    const { normal, offset } = useClipping.getState().plane ?? { normal: ORIGIN, offset: 1 };
    const clipping = new Vector4(...normal, offset - dot(normal, this.origin));
    this.bindView = (material) => {
      material.setMatrix('toClip', toClip);
      material.setVector4('lens', lens);
      material.setVector4('clipping', clipping);
      material.setFloat('pixelRatio', this.pixelRatio);
      setVector(material, 'eye', subtract(eye, this.origin));
      setVector(material, 'viewRight', axes.right);
      setVector(material, 'viewUp', axes.up);
      setVector(material, 'viewBack', axes.back);
    };
    for (const [material, shader] of this.shaders) {
      this.bindView(material);
      shader.bind(material, pane);
    }
  }
}
