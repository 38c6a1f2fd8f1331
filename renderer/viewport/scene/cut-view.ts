import type { Id } from '../../../core/model/shapes.ts';
import { useClipping } from '../../state/clipping.ts';
import { shownDocument } from '../../state/editor.ts';
import { usePreferences } from '../../state/preferences.ts';
import { WorkAtRest } from '../at-rest.ts';
import { rgb } from '../colors.ts';
import { cavitiesIn, cutOf, meetsPlane, NO_CUT, shownCut } from '../cut-faces.ts';
import { drawnSeams } from '../drawn-seams.ts';
import { drawnShapes, type DrawnChange } from '../drawn-shapes.ts';
import { lineLayer, type Layer } from '../gpu/layers.ts';
import type { PackedGeometry } from '../gpu/packed-geometry.ts';
import { putTriangles, SURFACE_ATTRIBUTES, type Polyline } from '../gpu/pieces.ts';
import { LAYERS, setVector, type Shader, type Stage } from '../gpu/stage.ts';
import { STYLE_GLSL, type ShapeStyles } from './shape-styles.ts';

const HATCH_PIXELS = 9;

function fillShader(styles: ShapeStyles): Shader {
  return {
    name: 'cut',
    clipped: false,
    vertex: `${STYLE_GLSL}
attribute vec3 position;
attribute float row;
uniform vec3 surfaceColor;
varying vec3 fill;
void main() {
  Style style = styleOf(row);
  fill = style.colored ? style.color : surfaceColor;
  // Solids that overlap are given depths of their own.
  gl_Position = pulled(position, 0.15 * mod(row, 7.0));
}`,
    fragment: `
varying vec3 fill;
void main() {
  float along = (gl_FragCoord.x - gl_FragCoord.y) / pixelRatio / ${HATCH_PIXELS}.0;
  float line = clamp(1.0 - abs(fract(along) - 0.5) * ${HATCH_PIXELS}.0, 0.0, 1.0);
  bool isDark = dot(fill, vec3(0.3, 0.6, 0.1)) < 0.35;
  gl_FragColor = vec4(mix(0.9 * fill, isDark ? vec3(0.9) : 0.2 * fill, 0.6 * line), 1.0);
}`,
    bind(material) {
      styles.bind(material);
      setVector(material, 'surfaceColor', rgb('surface'));
    },
  };
}

/** The line in which the clipping plane cuts the surfaces, and the hatched insides of solids. */
export class CutView {
  private readonly stage: Stage;
  private readonly styles: ShapeStyles;
  private readonly fills: PackedGeometry;
  private readonly outline: Layer<readonly Polyline[]>;
  private readonly cavitySearch = new WorkAtRest(() => this.findCavities());
  private cavities: ReadonlyMap<Id, Id> = new Map();
  private apart: readonly Id[] = [];
  private isStale = false;

  constructor(stage: Stage, styles: ShapeStyles) {
    this.stage = stage;
    this.styles = styles;
    this.fills = stage.geometry(SURFACE_ATTRIBUTES);
    stage.draws(this.fills, 'model', fillShader(styles));
    this.outline = lineLayer(stage, { color: 'edge', width: 1.6, clipped: false });
    for (const mesh of this.outline.meshes) mesh.layerMask = LAYERS.model;

    const outdate = (): void => this.outdate();
    useClipping.subscribe(outdate);
    usePreferences.subscribe(outdate);
    stage.originListeners.add(outdate);
    drawnSeams.listeners.add(outdate);
    drawnShapes.listeners.add((change) => this.isTouchedBy(change) && outdate());
    const seekCavities = (): void => {
      if (useClipping.getState().plane) this.cavitySearch.request();
    };
    useClipping.subscribe((_, before) => before.plane ?? seekCavities());
    drawnShapes.listeners.add(seekCavities);
    drawnSeams.listeners.add(seekCavities);
    stage.frameListeners.add(() => this.isStale && this.draw());
  }

  /** These patches are not drawn, and so not cut. */
  leaveOut(ids: readonly Id[]): void {
    this.apart = ids;
    this.outdate();
  }

  /** It takes one step, since `cavitiesIn` cannot pause. */
  private *findCavities(): Generator<void> {
    // Shells are known only when their seams are, which asks again.
    if (drawnSeams.waiting > 0) return;
    this.cavities = cavitiesIn(shownDocument());
    this.outdate();
    yield;
  }

  private outdate(): void {
    if (!useClipping.getState().plane && shownCut.current === NO_CUT) return;
    this.isStale = true;
    this.stage.invalidate();
  }

  private isTouchedBy({ reshaped, restyled, removed }: DrawnChange): boolean {
    const { plane } = useClipping.getState();
    return (
      plane !== undefined &&
      (removed.length + restyled.length > 0 ||
        reshaped.some(
          ({ shape, bounds }) =>
            shownCut.current.patches.has(shape.id) ||
            meetsPlane(bounds, plane, Math.abs(shape.thickness ?? 0)),
        ))
    );
  }

  private draw(): void {
    this.isStale = false;
    const { plane } = useClipping.getState();
    const cut = plane ? cutOf(shownDocument(), plane, this.cavities, new Set(this.apart)) : NO_CUT;
    // A fill would hide what x-ray and wireframe are there to show.
    const isFilled = !plane || usePreferences.getState().display === 'shaded';
    shownCut.current = isFilled ? cut : { ...cut, fills: [] };
    this.outline.set(cut.outline.map(([start, end]) => [...start, ...end]));
    this.fills.clear();
    for (const fill of shownCut.current.fills)
      putTriangles(this.fills, fill.patch, fill, this.stage.origin, this.styles.rowOf(fill.patch));
  }
}
