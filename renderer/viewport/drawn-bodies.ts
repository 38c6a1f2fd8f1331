import type { Affine } from '../../core/math/affine.ts';
import { boundsOfPoints, unionOf, type Bounds } from '../../core/math/bounds.ts';
import type { DisplayMesh } from '../../core/mesh/display.ts';
import { displayBody, roughBounds, type BodyDisplay } from '../../core/mesh/trimmed/display.ts';
import { mapBetween, movedDisplay } from '../../core/mesh/trimmed/moved-display.ts';
import { runThrough } from '../../core/mesh/work.ts';
import { bodyOf, type FacePlace, type StoredBody, type StoredFace } from '../../core/model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import type { Id } from '../../core/model/shapes.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';
import type { Body } from '../../core/topology/body.ts';
import { smoothEdgesOf } from '../../core/topology/smooth-edges.ts';
import type { DrawnShape } from './drawings.ts';

/** A mesh that has been moved with its body serves until it is this many times too coarse. */
const MOST_COARSENING = 2;

/** A body counts as moved whole if no control point is further than this share of the tolerance from that. */
const MOVED_WHOLE = 1e-3;

/** The meshes of bodies that have left the screen are kept for undo, up to this many faces. */
const MOST_PAST_FACES = 5_000;

const NO_TRIANGLES: DisplayMesh = {
  positions: new Float64Array(),
  normals: new Float64Array(),
  uvs: new Float64Array(),
  indices: new Uint32Array(),
  outline: [],
};

/** A body as it was when it was meshed. */
interface Meshed {
  readonly faces: StoredBody['faces'];
  readonly body: Body;
  readonly tolerance: number;
  readonly display: BodyDisplay;
}

interface BodyDrawing {
  readonly meshed: Meshed;
  readonly body: Body;
  readonly display: BodyDisplay;
  /** That of the mesh, after any scaling since. */
  readonly tolerance: number;
}

const roughBoundsOf = cachedByIdentity(roughBounds);
const boundsOfMesh = cachedByIdentity(({ positions }: DisplayMesh) => boundsOfPoints(positions));

function visibleBodies(document: ModelDocument): StoredBody[] {
  return document.bodies.filter(({ faces }) =>
    faces.some(({ patches }) => patches.some((id) => !shapeOf(document, id).hidden)),
  );
}

/** About the boxes of the bodies that are on show, without meshing them. */
export function roughBoxes(document: ModelDocument): Bounds[] {
  return visibleBodies(document).flatMap((stored) => roughBoundsOf(bodyOf(document, stored)) ?? []);
}

/** Fills the caches behind `roughBoxes`, body by body. */
export function* measureBodies(document: ModelDocument): Generator<void> {
  for (const stored of visibleBodies(document)) {
    yield;
    roughBoundsOf(bodyOf(document, stored));
  }
}

/** The bodies on screen. Each is meshed whole, and that mesh then follows it wherever it is moved. */
export class DrawnBodies {
  /** How many faces have been meshed so far. */
  meshed: number = 0;
  /** By the body's id. Those that were on screen longest ago come first. */
  private readonly drawings = new Map<Id, BodyDrawing>();
  private prepared = new WeakMap<Body, BodyDrawing>();

  /** The polyline of one of a body's edges, which is also the border of its faces' triangles. */
  edgeLine(body: Id, edge: number): Float64Array | undefined {
    return this.drawings.get(body)?.display.edges[edge];
  }

  /** Whether two faces meet at an edge without a crease. Moving the body does not change that. */
  isSmooth(body: Id, edge: number): boolean {
    const drawing = this.drawings.get(body);
    return drawing !== undefined && smoothEdgesOf(drawing.meshed.body)[edge];
  }

  /** The same for each of the lines that are drawn for a face. */
  smoothLines({ body, face }: FacePlace): boolean[] {
    const display = this.drawings.get(body.id)?.display;
    return display ? drawnEdges(body.faces[face], display).map((edge) => this.isSmooth(body.id, edge)) : [];
  }

  /** Does the meshing that `draw` would, and changes nothing that is seen. */
  *prepare(document: ModelDocument, tolerance: number): Generator<unknown> {
    for (const stored of visibleBodies(document)) {
      const body = bodyOf(document, stored);
      this.prepared.set(body, yield* this.drawingOf(stored, body, tolerance, MOST_COARSENING * tolerance));
    }
  }

  /** The patches of a body that are on show. During a drag its mesh follows it, however coarse that makes it. */
  draw(document: ModelDocument, stored: StoredBody, tolerance: number, isDrag: boolean): DrawnShape[] {
    const faces = stored.faces.map(({ patches }) => patches.map((id) => shapeOf(document, id)));
    if (faces.every((shapes) => shapes.every(({ hidden }) => hidden))) return [];
    const coarsest = isDrag ? Infinity : MOST_COARSENING * tolerance;
    const drawing = runThrough(this.drawingOf(stored, bodyOf(document, stored), tolerance, coarsest));
    this.drawings.delete(stored.id);
    this.drawings.set(stored.id, drawing);
    return faces.flatMap((shapes, face) => {
      const lines = drawnEdges(stored.faces[face], drawing.display).map(
        (edge) => drawing.display.edges[edge],
      );
      const meshes = drawing.display.faces[face];
      // A face that has no triangles still shows its edges.
      if (!meshes.some((mesh) => mesh)) {
        const bounds = unionOf(lines.map(boundsOfPoints));
        return bounds && !shapes[0].hidden
          ? [{ shape: shapes[0], bounds, mesh: NO_TRIANGLES, lines, isTrimmed: true }]
          : [];
      }
      const shown = shapes.flatMap((shape, at) =>
        meshes[at] && !shape.hidden ? { shape, mesh: meshes[at] } : [],
      );
      return shown.map(({ shape, mesh }, at) => ({
        shape,
        mesh,
        bounds: boundsOfMesh(mesh),
        lines: at === 0 ? lines : [],
        isTrimmed: true,
      }));
    });
  }

  /** Drops the meshes that are least likely to come back. */
  tidy({ bodies }: ModelDocument): void {
    this.prepared = new WeakMap();
    const present = new Set(bodies.map(({ id }) => id));
    let faces = 0;
    for (const [id, { body }] of [...this.drawings].reverse())
      if (!present.has(id) && (faces += body.faces.length) > MOST_PAST_FACES) this.drawings.delete(id);
  }

  forget(): void {
    this.drawings.clear();
  }

  private *drawingOf(
    stored: StoredBody,
    body: Body,
    tolerance: number,
    coarsest: number,
  ): Generator<unknown, BodyDrawing> {
    const known = this.prepared.get(body) ?? this.drawings.get(stored.id);
    if (known?.body === body && known.tolerance <= coarsest) return known;
    if (known && sameTrims(known.meshed.faces, stored.faces)) {
      const { meshed } = known;
      const map = mapBetween(meshed.body, body, MOVED_WHOLE * tolerance);
      const scaled = map ? meshed.tolerance * stretchOf(map) : NaN;
      if (map && scaled <= coarsest)
        return { meshed, body, display: movedDisplay(meshed.display, map), tolerance: scaled };
    }
    this.meshed += body.faces.length;
    const display = yield* displayBody(body, tolerance);
    return { meshed: { faces: stored.faces, body, tolerance, display }, body, display, tolerance };
  }
}

function drawnEdges({ loops }: StoredFace, { edges }: BodyDisplay): number[] {
  return [...new Set(loops.flat().flatMap(({ edge }) => edge ?? []))].filter(
    (edge) => edges[edge].length > 0,
  );
}

function sameTrims(a: StoredBody['faces'], b: StoredBody['faces']): boolean {
  return (
    a.length === b.length &&
    a.every(({ loops, u, v }, at) => loops === b[at].loops && u === b[at].u && v === b[at].v)
  );
}

function stretchOf(map: Affine): number {
  return Math.max(...[0, 1, 2].map((axis) => Math.hypot(map[0][axis], map[1][axis], map[2][axis])));
}
