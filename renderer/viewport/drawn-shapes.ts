import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../core/math/bounds.ts';
import { defaultSeamTolerance } from '../../core/math/tolerances.ts';

import { OUTLINE_PLACES, type Stitches } from '../../core/mesh/stitches.ts';
import { faceAt, loosePatches, patchIdsOf, type StoredBody } from '../../core/model/bodies.ts';
import { changedShapes } from '../../core/model/changes.ts';
import { allShapes, EMPTY_DOCUMENT, findShape, type ModelDocument } from '../../core/model/document.ts';
import type { EdgeRef } from '../../core/model/references.ts';
import type { Id, Shape } from '../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { usePreferences, type Preferences } from '../state/preferences.ts';
import { DrawnBodies, measureBodies, roughBoxes } from './drawn-bodies.ts';
import {
  isDrawingOf,
  makeDrawing,
  PastDrawings,
  sameForm,
  sameGeometry,
  sameStitches,
  type Drawing,
  type DrawnShape,
} from './drawings.ts';
import { clustersOf, stitchesAround, type PlacedPatch } from './stitching.ts';

export type { DrawnShape };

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

/** A model of more patches and faces than this is drawn more coarsely, in proportion. */
const PATCHES_AT_FULL_QUALITY = 2_000;

/** Everything is meshed again only when the model has grown or shrunk by this much. */
const REMESH_RATIO = 3;

/** With this many shapes to mesh, that is done in slices before they are shown. */
const FEWEST_PREPARED = 200;

/** Joins spread a drag far and faintly. Until it ends, a shift below this share of the tolerance is not drawn. */
const UNSEEN_SHIFT = 1e-3;

/** What `prepare` has worked out for a document that is not yet shown. */
interface Preparation {
  readonly document: ModelDocument;
  readonly tolerance: number;
  /** `stitches` has those of these shapes and of their neighbours. */
  readonly drawings: ReadonlyMap<Id, Drawing>;
  readonly stitches: ReadonlyMap<Id, Stitches | undefined>;
}

/** The document on screen as triangles and lines, remade only for the shapes that changed. */
class DrawnShapes {
  readonly byId = new Map<Id, DrawnShape>();
  readonly listeners = new Set<(change: DrawnChange) => void>();
  /** Around all that is visible. During a preview it only grows. */
  extent: Bounds | undefined;
  readonly bodies = new DrawnBodies();
  private meshedShapes = 0;
  private document: ModelDocument = EMPTY_DOCUMENT;
  /** The last that was no preview. */
  private committed: ModelDocument = EMPTY_DOCUMENT;
  private readonly past = new PastDrawings();
  private prepared: Preparation | undefined;
  private tolerance = 0;
  /** Shapes that the preview has moved, to be looked at properly when it ends. */
  private readonly unsettled = new Set<Id>();

  /** How many shapes and faces have been meshed so far. */
  get meshed(): number {
    return this.meshedShapes + this.bodies.meshed;
  }

  /** The polyline of a whole patch's edge, or the one point of a curve's end. */
  edgeLine({ shape, edge }: EdgeRef): ArrayLike<number> | undefined {
    const drawn = this.byId.get(shape);
    if (drawn?.isTrimmed) return undefined;
    if (!drawn || drawn.mesh) return drawn?.lines[OUTLINE_PLACES[edge]];
    return edge === 'u0' ? drawn.shape.points.slice(0, 3) : drawn.shape.points.slice(-3);
  }

  /** Does the costly part of `update` for a large change, and changes nothing that is seen. */
  *prepare(document: ModelDocument): Generator<unknown> {
    const isNew = (shape: Shape): boolean => {
      const drawn = this.byId.get(shape.id);
      return !shape.hidden && !(drawn && sameGeometry(drawn.shape, shape));
    };
    const isLarge = changedLoose(this.document, document).filter(isNew).length >= FEWEST_PREPARED;
    if (!isLarge && document.bodies === this.document.bodies) return;
    yield* measureBodies(document);
    const placed = looseShapes(document).flatMap((shape) =>
      shape.hidden ? [] : { shape, bounds: boundsOfPoints(shape.points) },
    );
    const extent = unionOf([...placed.map(({ bounds }) => bounds), ...roughBoxes(document)]);
    const tolerance = this.toleranceFor(document, extent);
    yield* this.bodies.prepare(document, tolerance);
    if (!isLarge) return;
    const changed = tolerance === this.tolerance ? placed.filter(({ shape }) => isNew(shape)) : placed;
    const seamTolerance = document.tolerance ?? defaultSeamTolerance(extent);
    const patches = placed.filter(isPatch);
    const stitches = new Map<Id, Stitches | undefined>();
    for (const cluster of clustersOf(changed.filter(isPatch))) {
      yield;
      for (const [id, found] of stitchesAround(cluster, patches, seamTolerance, tolerance))
        stitches.set(id, found);
    }
    const drawings = new Map<Id, Drawing>();
    for (const { shape } of changed) {
      yield;
      this.meshedShapes++;
      drawings.set(shape.id, makeDrawing(shape, stitches.get(shape.id), tolerance));
    }
    this.prepared = { document, tolerance, drawings, stitches };
  }

  update(document: ModelDocument, isPreview: boolean, force: boolean = false): void {
    const before = this.document;
    this.document = document;
    const prepared = this.prepared?.document === document ? this.prepared : undefined;
    this.prepared = undefined;
    const changed = changedLoose(before, document);
    const edited = changed.filter(({ id, hidden }) => !hidden && this.byId.has(id) && !faceAt(before, id));
    const onlyEdited = edited.length === changed.length && countOf(before) === countOf(document);
    const isVisible = (id: Id): boolean => !(findShape(document, id) ?? { hidden: true }).hidden;
    const removed = onlyEdited ? [] : [...this.byId.keys()].filter((id) => !isVisible(id));
    for (const id of removed) {
      this.retire(this.byId.get(id)?.drawing);
      this.byId.delete(id);
    }

    const arrived = changed.filter(({ hidden }) => !hidden);
    const boxes = arrived.map(({ points }) => boundsOfPoints(points));
    const quick = isPreview && onlyEdited && !prepared;
    if (quick && this.extent) boxes.push(this.extent);
    for (const shape of quick ? [] : looseShapes(document)) {
      const drawn = this.byId.get(shape.id);
      if (drawn?.shape === shape && !drawn.isTrimmed) boxes.push(drawn.bounds);
    }

    const tolerance = quick
      ? this.tolerance
      : (prepared?.tolerance ??
        this.toleranceFor(document, unionOf([...boxes, ...roughBoxes(document)]), force));
    const remeshAll = force || tolerance !== this.tolerance;
    this.tolerance = tolerance;
    if (force) this.bodies.forget();
    const faces = this.drawBodies(quick ? changedBodies(before, document) : document.bodies, quick);
    if (!isPreview) this.bodies.tidy(document);
    this.extent = unionOf([...boxes, ...faces.boxes]);
    const outdated = new Set<Id>();
    const touched = new Set<Id>();
    for (const shape of remeshAll ? looseShapes(document).filter(({ hidden }) => !hidden) : arrived) {
      const old = remeshAll || faceAt(before, shape.id) ? undefined : this.byId.get(shape.id);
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
    if (prepared) this.restitch(prepared.stitches, outdated);
    const unknown = new Set(sought.filter((id) => !prepared?.drawings.has(id)));
    if (unknown.size > 0) this.restitch(this.findStitches(unknown), outdated);

    const change = {
      reshaped: [...[...outdated].map((id) => this.draw(id, prepared?.drawings.get(id))), ...faces.reshaped],
      restyled: [
        ...[...touched].flatMap((id) => (outdated.has(id) ? [] : (this.byId.get(id) ?? []))),
        ...faces.restyled,
      ],
      removed: [...removed, ...faces.removed],
    };
    if (!isPreview) this.committed = document;
    for (const listener of this.listeners) listener(change);
  }

  private drawBodies(bodies: readonly StoredBody[], isDrag: boolean): DrawnChange & { boxes: Bounds[] } {
    const [reshaped, restyled]: DrawnShape[][] = [[], []];
    const [removed, boxes]: [Id[], Bounds[]] = [[], []];
    for (const body of bodies) {
      const unseen = new Set(patchIdsOf(body));
      for (const drawn of this.bodies.draw(this.document, body, this.tolerance, isDrag)) {
        const { shape, mesh, lines, bounds } = drawn;
        const old = this.byId.get(shape.id);
        unseen.delete(shape.id);
        boxes.push(bounds);
        const isSame = old && old.mesh === mesh && old.lines[0] === lines[0];
        if (isSame && old.shape === shape) continue;
        this.byId.set(shape.id, drawn);
        (isSame ? restyled : reshaped).push(drawn);
      }
      for (const id of unseen) if (this.byId.delete(id)) removed.push(id);
    }
    return { reshaped, restyled, removed, boxes };
  }

  private findStitches(sought: ReadonlySet<Id>): Map<Id, Stitches | undefined> {
    const patches = [...this.byId.values()].filter(isPatch);
    const seamTolerance = this.document.tolerance ?? defaultSeamTolerance(this.extent);
    const changed = patches.filter(({ shape }) => sought.has(shape.id));
    return stitchesAround(changed, patches, seamTolerance, this.tolerance);
  }

  /** Adds the shapes whose stitches have changed to `outdated`. */
  private restitch(found: ReadonlyMap<Id, Stitches | undefined>, outdated: Set<Id>): void {
    for (const [id, stitches] of found) {
      const drawn = this.byId.get(id) as DrawnShape;
      if (sameStitches(stitches, drawn.stitches)) continue;
      this.byId.set(id, { ...drawn, stitches });
      outdated.add(id);
    }
  }

  /** The present one, for as long as it suits the model. */
  private toleranceFor(document: ModelDocument, extent: Bounds | undefined, force: boolean = false): number {
    const size = (extent && diagonalOf(extent)) || 1;
    const count = document.bodies.reduce(
      (sum, { faces }) => sum + faces.length,
      loosePatches(document).length,
    );
    const crowding = Math.max(1, count / PATCHES_AT_FULL_QUALITY);
    const wanted = size * crowding * DEVIATIONS[usePreferences.getState().quality];
    const suits =
      this.byId.size > 0 && Math.max(wanted / this.tolerance, this.tolerance / wanted) < REMESH_RATIO;
    return suits && !force ? this.tolerance : wanted;
  }

  /** The states that a preview passes through do not come back. */
  private retire(drawing: Drawing | undefined): void {
    const shape = drawing && findShape(this.committed, drawing.madeFrom.id);
    if (shape && sameGeometry(shape, drawing.madeFrom)) this.past.keep(drawing);
  }

  private draw(id: Id, prepared: Drawing | undefined): DrawnShape {
    const { shape, bounds, stitches, drawing: old } = this.byId.get(id) as DrawnShape;
    const ready = prepared ?? this.past.take(shape.points);
    const fits = ready && isDrawingOf(ready, shape, stitches, this.tolerance);
    if (!fits) this.meshedShapes++;
    const drawing = fits ? ready : makeDrawing(shape, stitches, this.tolerance);
    this.retire(old);
    const drawn = { shape, bounds, mesh: drawing.mesh, lines: drawing.lines, stitches, drawing };
    this.byId.set(id, drawn);
    return drawn;
  }
}

function looseShapes(document: ModelDocument): readonly Shape[] {
  return document.bodies.length === 0
    ? allShapes(document)
    : allShapes(document).filter(({ id }) => !faceAt(document, id));
}

/** The changed shapes that are no part of a body, and those that have ceased to be. */
function changedLoose(before: ModelDocument, after: ModelDocument): Shape[] {
  const changed = changedShapes(before, after).filter(({ id }) => !faceAt(after, id));
  if (before.bodies === after.bodies || before.bodies.length === 0) return changed;
  return [...new Set([...changed, ...loosePatches(after).filter(({ id }) => faceAt(before, id))])];
}

function changedBodies(before: ModelDocument, after: ModelDocument): StoredBody[] {
  if (after.bodies.length === 0) return [];
  const old = new Set(before.bodies);
  const touched = new Set(changedShapes(before, after).map(({ id }) => faceAt(after, id)?.body));
  return after.bodies.filter((body) => touched.has(body) || !old.has(body));
}

/** Whether it is a whole patch, which may need stitches. */
function isPatch<Placed extends Pick<DrawnShape, 'shape' | 'bounds' | 'isTrimmed'>>(
  placed: Placed,
): placed is Placed & PlacedPatch {
  return placed.shape.kind !== 'curve' && !placed.isTrimmed;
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
