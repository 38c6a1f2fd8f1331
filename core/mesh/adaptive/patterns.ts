// Revolves, mirror images and arrays repeat a few shapes of patch. The triangulation of the first of a shape is the
// pattern that the others start from. It only proposes: each of their triangles is measured, and mended, as any other.
import { INNER } from '../mesh.ts';
import type { Surface } from '../surface/surface.ts';
import { STRIDE, X, Y, type Vertices } from '../surface/vertices.ts';
import { NONE, type Triangulation } from './triangulation.ts';

/** Nets are alike to this share of their size, and boundary points to this share of the chart. */
const ALIKE = 1e-6;
const KEY_DIGITS = 4;
/** A patch with fewer boundary points is meshed as quickly as it is compared. */
const FEWEST_POINTS = 16;
/** Patches of one shape differ in their boundary points where their neighbours do. */
const MOST_PATTERNS = 8;

/** A bit for u and one for v, if it runs the other way. */
const REVERSALS = [0, 1, 2, 3];

interface Pattern {
  readonly surface: Surface;
  /** x and y of each vertex. The first `rim` are the boundary, counter-clockwise. */
  readonly places: Float64Array;
  readonly rim: number;
  readonly starts: Int32Array;
  readonly twins: Int32Array;
}

/** Between two control points, by their positions in the net. */
function gapIn({ weighted }: Surface, a: number, b: number): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const offset =
      weighted[4 * a + axis] / weighted[4 * a + 3] - weighted[4 * b + axis] / weighted[4 * b + 3];
    squared += offset * offset;
  }
  return Math.sqrt(squared);
}

/** The same for patches of one shape, however they lie and whichever way they run. */
function keyOf(surface: Surface): string {
  const count = surface.weighted.length / 4;
  let sum = 0;
  for (let at = 0; at < count; at++) sum += gapIn(surface, at, count - 1 - at);
  return `${surface.degreeU} ${surface.degreeV} ${surface.thickness} ${sum.toPrecision(KEY_DIGITS)}`;
}

/** Whether the weights agree, and each control point is as far from the one before it and from three corners. */
function areAlike(a: Surface, b: Surface, reversal: number): boolean {
  const [width, count] = [a.degreeV + 1, a.weighted.length / 4];
  const inB = (at: number): number => {
    const [i, j] = [Math.floor(at / width), at % width];
    return (reversal & 1 ? a.degreeU - i : i) * width + (reversal & 2 ? a.degreeV - j : j);
  };
  const ratio = a.weighted[3] / b.weighted[4 * inB(0) + 3];
  for (let at = 1; at < count; at++) {
    if (Math.abs((ratio * b.weighted[4 * inB(at) + 3]) / a.weighted[4 * at + 3] - 1) > ALIKE) return false;
    for (const other of [at - 1, 0, width - 1, count - 1])
      if (Math.abs(gapIn(a, at, other) - gapIn(b, inB(at), inB(other))) > ALIKE * a.size) return false;
  }
  return true;
}

/** A coordinate of a pattern's vertex, in a chart that runs so. */
function placeOf({ places }: Pattern, vertex: number, axis: number, reversal: number): number {
  return (reversal >> axis) & 1 ? 1 - places[2 * vertex + axis] : places[2 * vertex + axis];
}

const isMirrored = (reversal: number): boolean => reversal === 1 || reversal === 2;

/** For each vertex on a pattern's boundary, the one of `vertices` at its place. Undefined unless all have one. */
function matchedRim(pattern: Pattern, reversal: number, { data, count }: Vertices): number[] | undefined {
  const isAt = (own: number, vertex: number): boolean =>
    Math.abs(placeOf(pattern, own, 0, reversal) - data[vertex * STRIDE + X]) <= ALIKE &&
    Math.abs(placeOf(pattern, own, 1, reversal) - data[vertex * STRIDE + Y]) <= ALIKE;
  let first = 0;
  while (first < count && !isAt(0, first)) first++;
  const rim: number[] = [];
  for (let own = 0; own < count; own++) {
    rim.push((first + (isMirrored(reversal) ? count - own : own)) % count);
    if (!isAt(own, rim[own])) return undefined;
  }
  return rim;
}

export class Patterns {
  /** For each surface that may have a like, the patterns of its kind. */
  private readonly kinds = new Map<Surface, Pattern[]>();

  constructor(surfaces: readonly Surface[]) {
    const firsts = new Map<string, Surface>();
    for (const surface of surfaces) {
      const key = keyOf(surface);
      const first = firsts.get(key);
      if (first)
        this.kinds.set(first, this.kinds.get(first) ?? []).set(surface, this.kinds.get(first) as Pattern[]);
      else firsts.set(key, surface);
    }
  }

  /** Keeps a finished triangulation whose first `rim` vertices are its whole boundary. */
  keep(surface: Surface, rim: number, { data, count }: Vertices, mesh: Triangulation): void {
    const patterns = this.kinds.get(surface);
    if (!patterns || patterns.length === MOST_PATTERNS || rim < FEWEST_POINTS) return;
    const places = new Float64Array(2 * count);
    for (let vertex = 0; vertex < count; vertex++) {
      places[2 * vertex] = data[vertex * STRIDE + X];
      places[2 * vertex + 1] = data[vertex * STRIDE + Y];
    }
    const [starts, twins] = [mesh.starts, mesh.twins].map((list) => list.slice(0, 3 * mesh.count));
    patterns.push({ surface, places, rim, starts, twins });
  }

  /** Given the boundary's vertices, adds the inner ones and the triangles of a pattern that fits. False if none does. */
  lay(surface: Surface, vertices: Vertices, mesh: Triangulation): boolean {
    for (const pattern of this.kinds.get(surface) ?? []) {
      for (const reversal of pattern.rim === vertices.count ? REVERSALS : []) {
        const rim = matchedRim(pattern, reversal, vertices);
        if (!rim || !areAlike(pattern.surface, surface, reversal)) continue;
        for (let own = rim.length; 2 * own < pattern.places.length; own++)
          vertices.place(
            surface,
            vertices.add(INNER, 0),
            placeOf(pattern, own, 0, reversal),
            placeOf(pattern, own, 1, reversal),
          );
        mesh.load(...renumbered(pattern, rim, isMirrored(reversal)));
        return true;
      }
    }
    return false;
  }
}

/** A mirrored triangle (a, b, c) is (a, c, b), so its half-edge k is the old half-edge 2 − k backwards. */
function renumbered(
  { starts, twins }: Pattern,
  rim: readonly number[],
  mirrors: boolean,
): [Int32Array, Int32Array] {
  const corners = starts.slice();
  const others = twins.slice();
  for (let first = 0; first < starts.length; first += 3) {
    for (let k = 0; k < 3; k++) {
      const vertex = starts[first + (mirrors && k > 0 ? 3 - k : k)];
      const twin = twins[first + (mirrors ? 2 - k : k)];
      corners[first + k] = vertex < rim.length ? rim[vertex] : vertex;
      others[first + k] = mirrors && twin !== NONE ? twin + 2 - 2 * (twin % 3) : twin;
    }
  }
  return [corners, others];
}
