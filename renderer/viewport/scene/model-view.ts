import { Material } from '@babylonjs/core/Materials/material.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Id } from '../../../core/model/shapes.ts';
import { useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { usePreferences } from '../../state/preferences.ts';
import { drawnShapes, type DrawnChange, type DrawnShape } from '../drawn-shapes.ts';
import { LINE_ATTRIBUTES } from '../gpu/glsl.ts';
import type { PackedGeometry } from '../gpu/packed-geometry.ts';
import { putLines, putTriangles, SURFACE_ATTRIBUTES } from '../gpu/pieces.ts';
import type { Shader, Stage } from '../gpu/stage.ts';
import { outlineShader, surfaceShader } from './model-shaders.ts';
import { FLAGS, ShapeStyles } from './shape-styles.ts';

interface SurfaceOverride {
  readonly shader: Shader | undefined;
  readonly edges: boolean;
}

/** All patches, their edges and all curves, in three draw calls. */
export class ModelView {
  readonly styles: ShapeStyles;
  private readonly stage: Stage;
  private readonly surfaces: PackedGeometry;
  private readonly edges: PackedGeometry;
  private readonly curves: PackedGeometry;
  private readonly edgeMesh: Mesh;
  private readonly surfaceMeshes = new Map<Shader, Mesh>();
  private readonly solid: Shader;
  private readonly seeThrough: Shader;
  private readonly overrides = new Map<string, SurfaceOverride>();
  private marked = {
    selected: [] as readonly Id[],
    hovered: [] as readonly Id[],
    veiled: [] as readonly Id[],
  };
  private readonly veils = new Map<string, readonly Id[]>();
  private veiled: readonly Id[] = [];

  constructor(stage: Stage) {
    this.stage = stage;
    this.styles = new ShapeStyles(stage);
    this.surfaces = stage.geometry(SURFACE_ATTRIBUTES);
    this.edges = stage.geometry(LINE_ATTRIBUTES);
    this.curves = stage.geometry(LINE_ATTRIBUTES);
    this.solid = surfaceShader(this.styles, false);
    this.seeThrough = surfaceShader(this.styles, true);
    for (const shader of [this.solid, this.seeThrough]) this.addSurfaceShader(shader);
    this.edgeMesh = stage.draws(this.edges, 'overlay', outlineShader(this.styles, 'edge'));
    stage.draws(this.curves, 'overlay', outlineShader(this.styles, 'curve'));

    const putAll = (): void => drawnShapes.byId.forEach((drawn) => this.put(drawn));
    stage.originListeners.add(putAll);
    drawnShapes.listeners.add((change) => this.apply(change));
    useEditor.subscribe(() => this.markShapes());
    usePointer.subscribe(() => this.markShapes());
    usePreferences.subscribe(() => this.chooseShader());
    this.apply({ reshaped: [...drawnShapes.byId.values()], restyled: [], removed: [] });
    this.chooseShader();
  }

  /** Lets another shader draw the surfaces. Call it once, at the start. */
  addSurfaceShader(shader: Shader): void {
    const mesh = this.stage.draws(this.surfaces, 'model', shader);
    if (mesh.material) mesh.material.sideOrientation = Material.CounterClockWiseSideOrientation;
    mesh.setEnabled(false);
    this.surfaceMeshes.set(shader, mesh);
  }

  /**
   * Draws the surfaces with an added shader, or with none so that something else can stand in for them. The
   * owner that came last wins, until it withdraws.
   */
  overrideSurfaces(owner: string, override: SurfaceOverride | undefined): void {
    if (override) this.overrides.set(owner, override);
    else this.overrides.delete(owner);
    this.chooseShader();
  }

  /** Leaves these patches undrawn, so that something else can stand in for them. They can still be picked. */
  veil(owner: string, ids: readonly Id[]): void {
    this.veiled = [...this.veils.set(owner, ids).values()].flat();
    this.markShapes();
  }

  private chooseShader(): void {
    const own = usePreferences.getState().display === 'shaded' ? this.solid : this.seeThrough;
    const override = [...this.overrides.values()].at(-1);
    const chosen = override ? override.shader : own;
    for (const [shader, mesh] of this.surfaceMeshes) mesh.setEnabled(shader === chosen);
    this.edgeMesh.setEnabled(override?.edges ?? true);
    this.stage.invalidate();
  }

  private apply({ reshaped, restyled, removed }: DrawnChange): void {
    for (const id of removed) {
      for (const geometry of [this.surfaces, this.edges, this.curves]) geometry.remove(id);
      this.styles.release(id);
    }
    this.stage.setExtent(drawnShapes.extent);
    for (const drawn of reshaped) this.put(drawn);
    for (const { shape } of [...reshaped, ...restyled]) this.styles.describe(shape);
    this.markShapes(true);
    this.stage.invalidate();
  }

  /** An id can pass from a curve to a patch between two previews, so the other kind is cleared. */
  private put({ shape: { id }, mesh, lines }: DrawnShape): void {
    const row = this.styles.rowOf(id);
    for (const geometry of mesh ? [this.curves] : [this.surfaces, this.edges]) geometry.remove(id);
    if (mesh) putTriangles(this.surfaces, id, mesh, this.stage.origin, row);
    putLines(mesh ? this.edges : this.curves, id, lines, this.stage.origin, row);
  }

  private markShapes(again: boolean = false): void {
    const { selection, preview } = useEditor.getState();
    const { hover } = usePointer.getState();
    const wanted = {
      selected: (preview?.selection ?? selection).shapes,
      hovered: hover?.type === 'shape' ? [hover.shape] : [],
      veiled: this.veiled,
    };
    for (const state of ['selected', 'hovered', 'veiled'] as const) {
      const [before, now] = [this.marked[state], wanted[state]];
      if (!again && (before === now || (state === 'hovered' && before[0] === now[0]))) continue;
      for (const id of before) this.styles.flag(id, FLAGS[state], false);
      for (const id of now) this.styles.flag(id, FLAGS[state], true);
    }
    this.marked = wanted;
  }
}
