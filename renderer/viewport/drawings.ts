import { flattenCurve } from '../../core/bezier/flatten.ts';
import type { Bounds } from '../../core/math/bounds.ts';
import { displayMesh, type DisplayMesh } from '../../core/mesh/display.ts';
import type { Stitches } from '../../core/mesh/stitches.ts';
import { netOf, type Shape } from '../../core/model/shapes.ts';

/** A visible shape as it is drawn and picked. */
export interface DrawnShape {
  readonly shape: Shape;
  /** Around its control points, or the triangles of a trimmed patch. */
  readonly bounds: Bounds;
  /** Undefined for a curve. */
  readonly mesh: DisplayMesh | undefined;
  /** A patch's edges, or the curve itself. Of a trimmed face, the first patch has all the edges. */
  readonly lines: readonly ArrayLike<number>[];
  /** It is a patch of a body's face. */
  readonly isTrimmed?: boolean;
  /** What closes the cracks at its T-junctions. */
  readonly stitches?: Stitches;
  /** Where the mesh and the lines come from. They may show an earlier state of the shape. */
  readonly drawing?: Drawing;
}

/** Triangles and lines, and what they were made from. */
export interface Drawing {
  readonly madeFrom: Shape;
  readonly stitches: Stitches | undefined;
  readonly tolerance: number;
  readonly mesh: DisplayMesh | undefined;
  readonly lines: readonly ArrayLike<number>[];
}

const CURVE_FINENESS = 8;

export function makeDrawing(shape: Shape, stitches: Stitches | undefined, tolerance: number): Drawing {
  const mesh = shape.kind === 'curve' ? undefined : displayMesh(netOf(shape), tolerance, stitches);
  const lines =
    shape.kind === 'curve'
      ? [flattenCurve(netOf(shape), tolerance / CURVE_FINENESS).points]
      : (mesh?.outline ?? []);
  return { madeFrom: shape, stitches, tolerance, mesh, lines };
}

/** Whether it is the one that `makeDrawing` would give. */
export function isDrawingOf(
  drawing: Drawing,
  shape: Shape,
  stitches: Stitches | undefined,
  tolerance: number,
): boolean {
  return (
    drawing.tolerance === tolerance &&
    sameGeometry(drawing.madeFrom, shape) &&
    sameStitches(drawing.stitches, stitches)
  );
}

export function sameStitches(a: Stitches | undefined, b: Stitches | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function sameGeometry(a: Shape, b: Shape): boolean {
  return a.points === b.points && sameForm(a, b);
}

export function sameForm(a: Shape, b: Shape): boolean {
  return a.weights === b.weights && a.q === b.q && a.degree === b.degree && a.kind === b.kind;
}

/** Coordinates in all the kept drawings: about 50 MB, with their normals and triangles. */
const MOST_COORDINATES = 1_500_000;

/** What a drawing costs apart from its coordinates, counted as coordinates. */
const OVERHEAD = 100;

function sizeOf({ mesh, lines }: Drawing): number {
  return OVERHEAD + (mesh?.positions.length ?? lines[0].length);
}

/** The drawings that left the screen last, so that undo, redo and Esc need not mesh their shapes again. */
export class PastDrawings {
  /** By the shape's points, which a new name or colour leaves alone. Oldest first. */
  private readonly kept = new Map<Shape['points'], Drawing>();
  private size = 0;

  keep(drawing: Drawing): void {
    this.take(drawing.madeFrom.points);
    this.kept.set(drawing.madeFrom.points, drawing);
    this.size += sizeOf(drawing);
    if (this.size <= MOST_COORDINATES) return;
    // Many at a time, since finding the start of a map is slow after deletions there.
    for (const points of this.kept.keys()) {
      if (this.size <= 0.9 * MOST_COORDINATES) break;
      this.take(points);
    }
  }

  take(points: Shape['points']): Drawing | undefined {
    const drawing = this.kept.get(points);
    if (!drawing) return undefined;
    this.kept.delete(points);
    this.size -= sizeOf(drawing);
    return drawing;
  }
}
