import { Material } from '@babylonjs/core/Materials/material.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { runThrough } from '../../../core/mesh/work.ts';
import { facePatches } from '../../../core/model/bodies.ts';
import { ownerOf, shapeIdsOf } from '../../../core/model/objects.ts';
import type { Id } from '../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { usePreferences } from '../../state/preferences.ts';
import { onSeamWork } from '../../state/seam-work.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { isDragPreview, WorkAtRest } from '../at-rest.ts';
import { drawnSeams } from '../drawn-seams.ts';
import { drawnShapes, type DrawnChange, type DrawnShape } from '../drawn-shapes.ts';
import { LINE_ATTRIBUTES } from '../gpu/glsl.ts';
import type { PackedGeometry } from '../gpu/packed-geometry.ts';
import { putLines, putTriangles, SURFACE_ATTRIBUTES } from '../gpu/pieces.ts';
import { LAYERS, type Shader, type Stage } from '../gpu/stage.ts';
import { CutView } from './cut-view.ts';
import { outlineShader, surfaceShader } from './model-shaders.ts';
import { FLAGS, ShapeStyles } from './shape-styles.ts';

interface SurfaceOverride {
  readonly shader: Shader | undefined;
  readonly edges: boolean;
}

/** Few new shapes in a small model have their smooth edges found before they are drawn. All else waits for rest. */
const AT_ONCE = { changed: 400, shapes: 2_000 } as const;

/** Of a live object with more patches, only the one under the pointer is lit. */
const MOST_HOVERED = 1_000;

const NONE: readonly Id[] = [];
const outputsOf = cachedByIdentity(shapeIdsOf);

/** A live object or a trimmed face is lit as the whole that a click would select. */
function hoveredShapes(): readonly Id[] {
  const { hover, showsBezierPoints } = usePointer.getState();
  if (hover?.type !== 'shape') return NONE;
  const owner = showsBezierPoints ? undefined : ownerOf(shownDocument(), hover.shape);
  if (owner && owner.outputs.length <= MOST_HOVERED) return outputsOf(owner);
  return facePatches(shownDocument(), hover.shape) ?? [hover.shape];
}

/** All patches, their edges and all curves, in three draw calls. */
export class ModelView {
  readonly styles: ShapeStyles;
  private readonly stage: Stage;
  private readonly surfaces: PackedGeometry;
  private readonly edges: PackedGeometry;
  private readonly curves: PackedGeometry;
  private readonly edgeMesh: Mesh;
  private readonly surfaceMeshes = new Map<Shader | Material, Mesh>();
  private readonly cut: CutView;
  private readonly seamSearch = new WorkAtRest(() => drawnSeams.catchUp(shownDocument()));
  private presented: Material | undefined;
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
    stage.frameListeners.add(() => this.findFewSeams());
    this.styles = new ShapeStyles(stage);
    this.surfaces = stage.geometry(SURFACE_ATTRIBUTES);
    this.edges = stage.geometry(LINE_ATTRIBUTES);
    this.curves = stage.geometry(LINE_ATTRIBUTES);
    this.solid = surfaceShader(this.styles, false);
    this.seeThrough = surfaceShader(this.styles, true);
    for (const shader of [this.solid, this.seeThrough]) this.addSurfaceShader(shader);
    this.edgeMesh = stage.draws(this.edges, 'overlay', outlineShader(this.styles, 'edge'));
    stage.draws(this.curves, 'overlay', outlineShader(this.styles, 'curve')).layerMask = LAYERS.model;
    this.cut = new CutView(stage, this.styles);

    const putAll = (): void => drawnShapes.byId.forEach((drawn) => this.put(drawn));
    stage.originListeners.add(putAll);
    drawnShapes.listeners.add((change) => this.apply(change));
    useEditor.subscribe(() => this.markShapes());
    drawnSeams.listeners.add((changed) => this.putEdges(changed));
    usePointer.subscribe((now, before) => {
      this.markShapes();
      if (now.filter !== before.filter || now.showsBezierPoints !== before.showsBezierPoints)
        stage.invalidate();
    });
    onSeamWork(stage.invalidate);
    useSurfaceLook.subscribe((now, before) => now.isPresented !== before.isPresented && this.chooseShader());
    usePreferences.subscribe(() => this.chooseShader());
    this.apply({ reshaped: [...drawnShapes.byId.values()], restyled: [], removed: [] });
    this.chooseShader();
  }

  /** Lets another shader draw the surfaces. Call it once, at the start. */
  addSurfaceShader(shader: Shader): void {
    this.addSurfaceMesh(shader, this.stage.draws(this.surfaces, 'model', shader));
  }

  /** Gives the material that draws the surfaces in the presentation view. */
  presentWith(material: Material): void {
    this.presented = material;
    this.addSurfaceMesh(material, this.stage.drawsWith(this.surfaces, 'model', material));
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
    this.cut.leaveOut(this.veiled);
    this.markShapes();
  }

  private addSurfaceMesh(look: Shader | Material, mesh: Mesh): void {
    if (mesh.material) mesh.material.sideOrientation = Material.CounterClockWiseSideOrientation;
    mesh.setEnabled(false);
    this.surfaceMeshes.set(look, mesh);
  }

  private chooseShader(): void {
    const everyday = usePreferences.getState().display === 'shaded' ? this.solid : this.seeThrough;
    const own = useSurfaceLook.getState().isPresented ? this.presented : everyday;
    const override = [...this.overrides.values()].at(-1);
    const chosen = override ? override.shader : own;
    for (const [shader, mesh] of this.surfaceMeshes) mesh.setEnabled(shader === chosen);
    this.edgeMesh.setEnabled(override?.edges ?? true);
    if (useSurfaceLook.getState().isReplaced !== (override !== undefined))
      useSurfaceLook.setState({ isReplaced: override !== undefined });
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
    if (drawnSeams.waiting > 0) this.seamSearch.request();
    this.stage.invalidate();
  }

  private findFewSeams(): void {
    const { waiting, hasStrangers } = drawnSeams;
    const isFew = waiting <= AT_ONCE.changed && drawnShapes.byId.size <= AT_ONCE.shapes;
    if (!hasStrangers || !isFew || isDragPreview()) return;
    this.seamSearch.drop();
    runThrough(drawnSeams.catchUp(shownDocument()));
  }

  private putEdges(ids: readonly Id[]): void {
    for (const id of ids) {
      const drawn = drawnShapes.byId.get(id);
      if (!drawn?.mesh) continue;
      putLines(
        this.edges,
        id,
        drawn.lines,
        this.stage.origin,
        this.styles.rowOf(id),
        drawnSeams.smoothLines(id),
      );
      this.stage.invalidate();
    }
  }

  /** An id can pass from a curve to a patch between two previews, so the other kind is cleared. */
  private put({ shape: { id }, mesh, lines }: DrawnShape): void {
    const row = this.styles.rowOf(id);
    for (const geometry of mesh ? [this.curves] : [this.surfaces, this.edges]) geometry.remove(id);
    if (mesh) putTriangles(this.surfaces, id, mesh, this.stage.origin, row);
    putLines(
      mesh ? this.edges : this.curves,
      id,
      lines,
      this.stage.origin,
      row,
      mesh && drawnSeams.smoothLines(id),
    );
  }

  private markShapes(again: boolean = false): void {
    const { selection, preview } = useEditor.getState();
    const wanted = {
      selected: (preview?.selection ?? selection).shapes,
      hovered: hoveredShapes(),
      veiled: this.veiled,
    };
    for (const state of ['selected', 'hovered', 'veiled'] as const) {
      const [before, now] = [this.marked[state], wanted[state]];
      if (
        !again &&
        (before === now || (state === 'hovered' && before[0] === now[0] && before.length === now.length))
      )
        continue;
      for (const id of before) this.styles.flag(id, FLAGS[state], false);
      for (const id of now) this.styles.flag(id, FLAGS[state], true);
    }
    this.marked = wanted;
  }
}
