// Where a patch begins to pass through itself, Su × Sv passes through zero and comes out reversed. So it does at the
// ends of the loop inside too tight a bend, along a fold, and where a revolved profile crosses its axis. These
// places are often too small, or too flat, for triangles to show.
import { asTensor } from '../../bezier/as-tensor.ts';
import { basisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import { cross, distance, dot, length, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Sheet, Spot } from './sheet.ts';

/** A zero this near a side, in the patch's parameters, belongs to a pole or a flat corner that was rounded. */
const MARGIN = 0.004;
const MOST_SAMPLES = 24;
const MOST_STEPS = 16;
const DIFFERENCE = 1e-6;
const DAMPING = 1e-9;

/** Newton's method has arrived when Su × Sv has shrunk to this share of its largest sample. */
const VANISHED = 1e-7;

/** Normals on the two sides of a pinch are opposite to within this cosine. */
const REVERSED = -0.8;

const samplesFor = (degree: number): number => Math.min(MOST_SAMPLES, 2 * degree + 2);
const tables: ReturnType<typeof basisTable>[] = [];

function tableOf(degree: number): ReturnType<typeof basisTable> {
  const count = samplesFor(degree);
  return (tables[degree] ??= basisTable(
    degree,
    Array.from({ length: count }, (_, at) => (at + 0.5) / count),
  ));
}

const isInner = (t: number): boolean => t > MARGIN && t < 1 - MARGIN;

/** Gauss–Newton on Su × Sv = 0. The damping picks the nearest zero where they form a curve. */
function zeroFrom(sheet: Sheet, u: number, v: number, largest: number): Spot | undefined {
  const areaAt = ({ su, sv }: Spot): Vec3 => cross(su, sv);
  for (let step = 0; step < MOST_STEPS && isInner(u) && isInner(v); step++) {
    const spot = sheet.at(u, v);
    const area = areaAt(spot);
    if (length(area) <= VANISHED * largest) return spot;
    const [inU, inV] = [sheet.at(u + DIFFERENCE, v), sheet.at(u, v + DIFFERENCE)].map((beside) =>
      scale(subtract(areaAt(beside), area), 1 / DIFFERENCE),
    );
    const damping = DAMPING * (dot(inU, inU) + dot(inV, inV));
    const [e, f, g] = [dot(inU, inU) + damping, dot(inU, inV), dot(inV, inV) + damping];
    const [p, q] = [dot(inU, area), dot(inV, area)];
    const [du, dv] = [(q * f - p * g) / (e * g - f * f), (p * f - q * e) / (e * g - f * f)];
    const share = Math.min(1, 0.25 / Math.hypot(du, dv));
    [u, v] = [u + share * du, v + share * dv];
  }
  return undefined;
}

/** A profile that only touches its axis has a zero too, but the same normal on both sides of it. */
function reversesAt(sheet: Sheet, { u, v, point }: Spot): boolean {
  return [0, 1].some((axis) => {
    const along = (t: number): Spot => (axis === 0 ? sheet.at(t, v) : sheet.at(u, t));
    const sides = [-MARGIN, MARGIN].map((step) => along((axis === 0 ? u : v) + step));
    return (
      dot(sides[0].normal, sides[1].normal) < REVERSED &&
      sides.every((side) => sheet.has(side.u, side.v)) &&
      [0, 1].every((end) => distance(along(end).point, point) > sheet.depth)
    );
  });
}

/** The search starts at each sample that is less than half the largest, and the least among its neighbours in u or in v. */
export function pinchesOf(sheet: Sheet): Vec3[] {
  const net = asTensor(sheet.net);
  const [rows, columns] = net.degree.map(samplesFor);
  const { densities } = evaluateGrid(net, tableOf(net.degree[0]), tableOf(net.degree[1]));
  let largest = 0;
  for (const density of densities) largest = Math.max(largest, density);
  const found: Vec3[] = [];
  for (let at = 0; at < densities.length; at++) {
    if (densities[at] >= largest / 2) continue;
    const [i, j] = [Math.floor(at / columns), at % columns];
    const isLeast = (place: number, count: number, stride: number): boolean =>
      (place === 0 || densities[at] <= densities[at - stride]) &&
      (place === count - 1 || densities[at] <= densities[at + stride]);
    const [inU, inV] = [isLeast(i, rows, columns), isLeast(j, columns, 1)];
    const isValley = (inU && i > 0 && i < rows - 1) || (inV && j > 0 && j < columns - 1);
    if (!isValley && !(inU && inV)) continue;
    const zero = zeroFrom(sheet, (i + 0.5) / rows, (j + 0.5) / columns, largest);
    if (zero && reversesAt(sheet, zero)) found.push(zero.point);
  }
  return found;
}
