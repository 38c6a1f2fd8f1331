// Where a patch begins to pass through itself, Su × Sv passes through zero and comes out reversed. So it does at the
// ends of the loop inside too tight a bend, along a fold, and where a revolved profile crosses its axis. These
// places are often too small, or too flat, for triangles to show.
import { asTensor } from '../../bezier/as-tensor.ts';
import { basisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import { cross, distance, dot, length, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Sheet, Spot } from './sheet.ts';

/** The search keeps this far from the sides, in the patch's parameters. */
const MARGIN = 1e-4;
/** A zero this near to two sides belongs to a flat corner that was rounded. */
const CORNER = 0.004;
const MOST_SAMPLES = 24;
const MOST_STEPS = 16;
const HALVINGS = 10;
const DIFFERENCE = 1e-6;
const DAMPING = 1e-9;

/** Newton's method has arrived when Su × Sv has shrunk to this share of its largest sample. */
const VANISHED = 1e-7;

/** Normals on the two sides of a pinch are opposite to within this cosine. */
const REVERSED = -0.8;

const tables: { places: number[]; basis: ReturnType<typeof basisTable> }[] = [];

/** Chebyshev's spacing, since a profile that overshoots its axis does so just beside the pole. */
function samplesFor(degree: number): (typeof tables)[number] {
  if (tables[degree]) return tables[degree];
  const count = Math.min(MOST_SAMPLES, 2 * degree + 4);
  const places = Array.from({ length: count }, (_, at) =>
    Math.max(2 * MARGIN, Math.min(1 - 2 * MARGIN, Math.sin((Math.PI * at) / (2 * count - 2)) ** 2)),
  );
  return (tables[degree] = { places, basis: basisTable(degree, places) });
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
  const gaps = [u, v].map((t) => Math.min(t, 1 - t));
  if (Math.max(...gaps) < CORNER) return false;
  return [0, 1].some((axis) => {
    const reach = Math.min(CORNER, gaps[axis] / 2);
    const along = (t: number): Spot => (axis === 0 ? sheet.at(t, v) : sheet.at(u, t));
    const sides = [-reach, reach].map((step) => along((axis === 0 ? u : v) + step));
    return (
      dot(sides[0].normal, sides[1].normal) < REVERSED &&
      sides.every((side) => sheet.has(side.u, side.v)) &&
      [0, 1].every((end) => distance(along(end).point, point) > sheet.depth)
    );
  });
}

/** The place between two spots at which one of their vectors turns round. */
function turnBetween(sheet: Sheet, from: Spot, to: Spot, vector: 'normal' | 'su' | 'sv'): Spot {
  let [near, far] = [from, to];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = sheet.at((near.u + far.u) / 2, (near.v + far.v) / 2);
    if (dot(middle[vector], from[vector]) > 0) near = middle;
    else far = middle;
  }
  return near;
}

/**
 * The search starts between two samples whose normals are opposed, or from which the surface goes on opposite ways,
 * and at samples that are small and the least in their row or column.
 */
export function pinchesOf(sheet: Sheet): Vec3[] {
  const net = asTensor(sheet.net);
  const [inU, inV] = net.degree.map(samplesFor);
  const [rows, columns] = [inU.places.length, inV.places.length];
  const { positions, densities, normals } = evaluateGrid(net, inU.basis, inV.basis);
  let largest = 0;
  for (const density of densities) largest = Math.max(largest, density);
  const spotAt = (at: number): Spot =>
    sheet.at(inU.places[Math.floor(at / columns)], inV.places[at % columns]);
  const starts: Spot[] = [];
  const look = (at: number, isFirst: boolean, stride: number, aside: number, across: 'su' | 'sv'): void => {
    const other = at + stride;
    let [facing, going] = [0, 0];
    for (let k = 0; k < 3; k++) {
      facing += normals[3 * at + k] * normals[3 * other + k];
      going +=
        (positions[3 * (at + aside) + k] - positions[3 * at + k]) *
        (positions[3 * (other + aside) + k] - positions[3 * other + k]);
    }
    if (going < 0) starts.push(turnBetween(sheet, spotAt(at), spotAt(other), across));
    else if (facing < 0) starts.push(turnBetween(sheet, spotAt(at), spotAt(other), 'normal'));
    else if (!isFirst && densities[at] < Math.min(largest / 2, densities[at - stride], densities[other]))
      starts.push(spotAt(at));
  };
  for (let at = 0; at < densities.length; at++) {
    const [i, j] = [Math.floor(at / columns), at % columns];
    if (i < rows - 1) look(at, i === 0, columns, j > 0 ? -1 : 1, 'sv');
    if (j < columns - 1) look(at, j === 0, 1, i > 0 ? -columns : columns, 'su');
  }
  return starts.flatMap(({ u, v }) => {
    const zero = zeroFrom(sheet, u, v, largest);
    return zero && reversesAt(sheet, zero) ? [zero.point] : [];
  });
}
