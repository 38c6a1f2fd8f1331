import { flattenCurve } from '../../core/bezier/flatten.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../core/math/bounds.ts';
import { defaultSeamTolerance } from '../../core/math/tolerances.ts';
import { displayMesh, type DisplayMesh } from '../../core/mesh/display.ts';
import { OUTLINE_PLACES, type Stitches } from '../../core/mesh/stitches.ts';
import { changedShapes } from '../../core/model/changes.ts';
import { allShapes, EMPTY_DOCUMENT, findShape, type ModelDocument } from '../../core/model/document.ts';
import type { EdgeRef } from '../../core/model/references.ts';
import { netOf, type Id, type Shape } from '../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { usePreferences, type Preferences } from '../state/preferences.ts';
import { PastDrawings, type Drawing } from './past-drawings.ts';
import { stitchesAround, type PlacedPatch } from './stitching.ts';

/** A visible shape as it is drawn and picked. */
export interface DrawnShape {
  readonly shape: Shape;
  /** Around its control points. */
  readonly bounds: Bounds;
  /** Undefined for a curve. */
  readonly mesh: DisplayMesh | undefined;
  /** A patch's edges, or the curve itself. */
  readonly lines: readonly ArrayLike<number>[];
  /** What closes the cracks at its T-junctions. */
  readonly stitches?: Stitches;
  /** Where the mesh and the lines come from. They may show an earlier state of the shape. */
  readonly drawing?: Drawing;
}

export interface DrawnChange {
  readonly reshaped: readonly DrawnShape[];
  /** Those whose triangles and lines are as they were. */
  readonly restyled: readonly DrawnShape[];
  readonly removed: readonly Id[];
}

/** How far the picture may stray from the surface, of the model's diagonal. */
const DEVIATIONS: Readonly<Record<Preferences['quality'], number>> = {
  coarse: 4e-3,
  normal: 2.5e-4,
  fine: 4e-5,
};

/** A model of more patches than this is drawn more coarsely, in proportion. */
const PATCHES_AT_FULL_QUALITY = 2_000;

/** Everything is meshed again only when the model has grown or shrunk by this much. */
const REMESH_RATIO = 3;

const CURVE_FINENESS = 8;

/** Joins spread a drag far and faintly. Until it ends, a shift below this share of the tolerance is not drawn. */
const UNSEEN_SHIFT = 1e-3;

/** The document on screen as triangles and lines, remade only for the shapes that changed. */
class DrawnShapes {
  readonly byId = new Map<Id, DrawnShape>();
  readonly listeners = new Set<(change: DrawnChange) => void>();
  /** Around all that is visible. During a preview it only grows. */
  extent: Bounds | undefined;
  /** How many shapes have been meshed so far. */
  meshed: number = 0;
  private document: ModelDocument = EMPTY_DOCUMENT;
  /** The last that was no preview. */
  private committed: ModelDocument = EMPTY_DOCUMENT;
  private readonly past = new PastDrawings();
  private tolerance = 0;
  /** Shapes that the preview has moved, to be looked at properly when it ends. */
  private readonly unsettled = new Set<Id>();

  /** The polyline of a patch's edge, or the one point of a curve's end. */
  edgeLine({ shape, edge }: EdgeRef): ArrayLike<number> | undefined {
    const drawn = this.byId.get(shape);
    if (!drawn || drawn.mesh) return drawn?.lines[OUTLINE_PLACES[edge]];
    return edge === 'u0' ? drawn.shape.points.slice(0, 3) : drawn.shape.points.slice(-3);
  }

  update(document: ModelDocument, isPreview: boolean, force: boolean = false): void {
    const before = this.document;
    this.document = document;
    const changed = changedShapes(before, document);
    const edited = changed.filter((shape) => !shape.hidden && this.byId.has(shape.id));
    const onlyEdited = edited.length === changed.length && countOf(before) === countOf(document);
    const isVisible = (id: Id): boolean => !(findShape(document, id) ?? { hidden: true }).hidden;
    const removed = onlyEdited ? [] : [...this.byId.keys()].filter((id) => !isVisible(id));
    for (const id of removed) {
      this.retire(this.byId.get(id)?.drawing);
      this.byId.delete(id);
    }

    const arrived = changed.filter(({ hidden }) => !hidden);
    const boxes = arrived.map(({ points }) => boundsOfPoints(points));
    const quick = isPreview && onlyEdited;
    const staying = quick
      ? []
      : allShapes(document).flatMap((shape) => {
          const drawn = this.byId.get(shape.id);
          return drawn?.shape === shape ? [drawn.bounds] : [];
        });
    this.extent = unionOf([...boxes, ...(quick && this.extent ? [this.extent] : staying)]);

    const remeshAll = !quick && this.chooseTolerance(force);
    const outdated = new Set<Id>();
    const touched = new Set<Id>();
    for (const shape of remeshAll ? allShapes(document).filter(({ hidden }) => !hidden) : arrived) {
      const old = remeshAll ? undefined : this.byId.get(shape.id);
      const same = old && sameGeometry(old.shape, shape);
      const bounds = same ? old.bounds : boundsOfPoints(shape.points);
      this.byId.set(shape.id, { mesh: undefined, lines: [], ...old, shape, bounds });
      touched.add(shape.id);
      if (same) continue;
      if (quick) this.unsettled.add(shape.id);
      if (!quick || !isNear(old?.drawing?.madeFrom, shape, UNSEEN_SHIFT * this.tolerance))
        outdated.add(shape.id);
    }
    // A drag makes no new T-junction, so it looks for stitches only where there were some.
    const sought = quick
      ? [...outdated].filter((id) => this.byId.get(id)?.stitches)
      : [...outdated, ...this.unsettled];
    if (!quick) {
      for (const id of this.unsettled) {
        const drawn = this.byId.get(id);
        if (drawn?.drawing && !sameGeometry(drawn.drawing.madeFrom, drawn.shape)) outdated.add(id);
      }
      this.unsettled.clear();
    }
    if (sought.length > 0) this.restitch(new Set(sought), outdated);

    const change = {
      reshaped: [...outdated].map((id) => this.draw(id)),
      restyled: [...touched].flatMap((id) => (outdated.has(id) ? [] : (this.byId.get(id) ?? []))),
      removed,
    };
    if (!isPreview) this.committed = document;
    for (const listener of this.listeners) listener(change);
  }

  /** Adds the neighbours whose stitches have changed to `outdated`. */
  private restitch(sought: ReadonlySet<Id>, outdated: Set<Id>): void {
    const patches = [...this.byId.values()].filter(
      (drawn): drawn is DrawnShape & PlacedPatch => drawn.shape.kind !== 'curve',
    );
    const seamTolerance = this.document.tolerance ?? defaultSeamTolerance(this.extent);
    const changed = patches.filter(({ shape }) => sought.has(shape.id));
    for (const [id, stitches] of stitchesAround(changed, patches, seamTolerance, this.tolerance)) {
      const drawn = this.byId.get(id) as DrawnShape;
      if (sameStitches(stitches, drawn.stitches)) continue;
      this.byId.set(id, { ...drawn, stitches });
      outdated.add(id);
    }
  }

  /** True when it has changed. */
  private chooseTolerance(force: boolean): boolean {
    const size = (this.extent && diagonalOf(this.extent)) || 1;
    const crowding = Math.max(1, this.document.patches.length / PATCHES_AT_FULL_QUALITY);
    const wanted = size * crowding * DEVIATIONS[usePreferences.getState().quality];
    if (
      !force &&
      this.byId.size > 0 &&
      Math.max(wanted / this.tolerance, this.tolerance / wanted) < REMESH_RATIO
    )
      return false;
    this.tolerance = wanted;
    return true;
  }

  /** The states that a preview passes through do not come back. */
  private retire(drawing: Drawing | undefined): void {
    const shape = drawing && findShape(this.committed, drawing.madeFrom.id);
    if (shape && sameGeometry(shape, drawing.madeFrom)) this.past.keep(drawing);
  }

  private draw(id: Id): DrawnShape {
    const { shape, bounds, stitches, drawing: old } = this.byId.get(id) as DrawnShape;
    const past = this.past.take(shape.points);
    const fits =
      past?.tolerance === this.tolerance &&
      sameGeometry(past.madeFrom, shape) &&
      sameStitches(past.stitches, stitches);
    const drawing = fits ? past : this.makeDrawing(shape, stitches);
    this.retire(old);
    const drawn = { shape, bounds, mesh: drawing.mesh, lines: drawing.lines, stitches, drawing };
    this.byId.set(id, drawn);
    return drawn;
  }

  private makeDrawing(shape: Shape, stitches: Stitches | undefined): Drawing {
    this.meshed++;
    const { tolerance } = this;
    const mesh = shape.kind === 'curve' ? undefined : displayMesh(netOf(shape), tolerance, stitches);
    const lines =
      shape.kind === 'curve'
        ? [flattenCurve(netOf(shape), tolerance / CURVE_FINENESS).points]
        : (mesh?.outline ?? []);
    return { madeFrom: shape, stitches, tolerance, mesh, lines };
  }
}

function sameStitches(a: Stitches | undefined, b: Stitches | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function sameGeometry(a: Shape, b: Shape): boolean {
  return a.points === b.points && sameForm(a, b);
}

function sameForm(a: Shape, b: Shape): boolean {
  return a.weights === b.weights && a.q === b.q && a.degree === b.degree && a.kind === b.kind;
}

function isNear(a: Shape | undefined, b: Shape, shift: number): boolean {
  return (
    a !== undefined &&
    sameForm(a, b) &&
    a.points.every((value, at) => Math.abs(value - b.points[at]) <= shift)
  );
}

function countOf({ patches, curves }: ModelDocument): number {
  return patches.length + curves.length;
}

export const drawnShapes = new DrawnShapes();

useEditor.subscribe((now, before) => {
  if (shownDocument(now) !== shownDocument(before) || now.document !== before.document) {
    drawnShapes.update(shownDocument(now), now.preview !== undefined);
  }
});
usePreferences.subscribe((now, before) => {
  if (now.quality !== before.quality) drawnShapes.update(shownDocument(), false, true);
});
