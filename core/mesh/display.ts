import { asTensor } from '../bezier/as-tensor.ts';
import { basisTable, evenBasisTable } from '../bezier/bernstein.ts';
import { evaluateGrid, gridPositions } from '../bezier/grid.ts';
import type { PatchNet, TensorNet } from '../bezier/net.ts';
import { tabulated } from '../support/lists.ts';
import type { Stitches } from './stitches.ts';
import { fillStrip, type StripSide } from './strip.ts';

/** A patch as the viewport draws it. It depends only on the patch and its stitches, so a drag remakes little. */
export interface DisplayMesh {
  readonly positions: Float64Array;
  readonly normals: Float64Array;
  /** Parameters of the patch's tensor form. */
  readonly uvs: Float64Array;
  readonly indices: Uint32Array;
  /** Polylines along `u0`, `u1`, `v0` and `v1` of the tensor form. */
  readonly outline: readonly Float64Array[];
}

const PROBE_STEPS = 8;
const FEWEST_STEPS = 2;
const MOST_STEPS = 64;
const MOST_KEPT_PATTERNS = 256;
const KEY_BASE = MOST_STEPS + 1;

const densities = new Float64Array((MOST_STEPS + 1) ** 2);
const probes = new Float64Array(3 * (PROBE_STEPS + 1) ** 2);

/**
 * An even grid with a power of two of steps each way. An edge's own steps depend on its curve alone, and the
 * grid's border is snapped to them, so two patches that share an edge draw the same polyline.
 */
export function displayMesh(patch: PatchNet, tolerance: number, stitches?: Stitches): DisplayMesh {
  const net = asTensor(patch);
  const { stepsU, stepsV, edgeSteps } = chooseSteps(net, tolerance);
  const width = stepsV + 1;
  const samples = (stepsU + 1) * width;
  // One buffer holds all the lists, since making a buffer takes longer than filling it.
  const numbers = new Float64Array(edgeSteps.reduce((sum, steps) => sum + 3 * (steps + 1), 6 * samples));
  let used = 0;
  const listFor = (points: number): Float64Array => numbers.subarray(used, (used += 3 * points));
  const { positions, normals } = evaluateGrid(
    net,
    evenBasisTable(net.degree[0], stepsU),
    evenBasisTable(net.degree[1], stepsV),
    { positions: listFor(samples), normals: listFor(samples), densities },
  );
  const strides = edgeSteps.map((steps, edge) => (edge < 2 ? stepsV : stepsU) / steps);
  const { uvs, indices } = gridPattern(stepsU, stepsV, strides);
  const starts = [0, stepsU * width, 0, stepsV];
  const outline = edgeSteps.map((steps, edge) => {
    const line = listFor(steps + 1);
    const stride = 3 * strides[edge] * (edge < 2 ? 1 : width);
    for (let at = 0, from = 3 * starts[edge]; at < line.length; at += 3, from += stride) {
      line[at] = positions[from];
      line[at + 1] = positions[from + 1];
      line[at + 2] = positions[from + 2];
    }
    return line;
  });
  const mesh = { positions, normals, uvs, indices, outline };
  return stitches ? stitched(net, mesh, stepsU, stepsV, stitches) : mesh;
}

type GridPattern = Pick<DisplayMesh, 'uvs' | 'indices'>;

/** Patches with the same steps share one pattern, which saves a drag two arrays for each. */
const patterns = new Map<number, GridPattern>();

/** `strides` are the steps of the grid to one step of each edge. */
function gridPattern(stepsU: number, stepsV: number, strides: readonly number[]): GridPattern {
  const key = strides.reduce((sum, stride) => sum * KEY_BASE + stride, stepsU * KEY_BASE + stepsV);
  const known = patterns.get(key);
  if (known) return known;
  const width = stepsV + 1;
  const uvs = new Float64Array(2 * (stepsU + 1) * width);
  for (let at = 0; 2 * at < uvs.length; at++) {
    uvs[2 * at] = Math.floor(at / width) / stepsU;
    uvs[2 * at + 1] = (at % width) / stepsV;
  }

  const snap = (place: number, edge: number): number => Math.round(place / strides[edge]) * strides[edge];
  const vertex = (a: number, b: number): number => {
    if (a === 0 || a === stepsU) return a * width + snap(b, a === 0 ? 0 : 1);
    return (b === 0 || b === stepsV ? snap(a, b === 0 ? 2 : 3) : a) * width + b;
  };
  const indices = new Uint32Array(6 * stepsU * stepsV);
  for (let a = 0, at = 0; a < stepsU; a++) {
    for (let b = 0; b < stepsV; b++, at += 6) {
      indices[at] = indices[at + 3] = vertex(a, b);
      indices[at + 1] = vertex(a + 1, b);
      indices[at + 2] = indices[at + 4] = vertex(a + 1, b + 1);
      indices[at + 5] = vertex(a, b + 1);
    }
  }
  if (patterns.size >= MOST_KEPT_PATTERNS) patterns.clear();
  patterns.set(key, { uvs, indices });
  return { uvs, indices };
}

/** The same grid with its outer cells replaced by strips that end on each edge's stitch, or on its own polyline. */
function stitched(
  net: TensorNet,
  grid: DisplayMesh,
  stepsU: number,
  stepsV: number,
  stitches: Stitches,
): DisplayMesh {
  const width = stepsV + 1;
  const [positions, normals, uvs] = [grid.positions, grid.normals, grid.uvs].map((list) => Array.from(list));
  const indices: number[] = [];
  for (let a = 1; a < stepsU - 1; a++) {
    for (let b = 1; b < stepsV - 1; b++) {
      const first = 6 * (a * stepsV + b);
      indices.push(...grid.indices.subarray(first, first + 6));
    }
  }
  const outline = grid.outline.map((own, edge) => {
    const line = stitches[edge] ? Float64Array.from(stitches[edge].points) : own;
    const shares =
      stitches[edge]?.parameters ??
      Array.from({ length: own.length / 3 }, (_, at) => at / (own.length / 3 - 1));
    const [alongV, end] = [edge < 2, edge % 2];
    const outer: StripSide = { shares, vertices: shares.map((_, at) => positions.length / 3 + at) };
    const [tableU, tableV] = net.degree.map((degree, axis) =>
      basisTable(degree, alongV === (axis === 1) ? shares : [end]),
    );
    for (const value of line) positions.push(value);
    for (const value of evaluateGrid(net, tableU, tableV).normals) normals.push(value);
    for (const t of shares) uvs.push(alongV ? end : t, alongV ? t : end);

    const [steps, across] = alongV ? [stepsV, end ? stepsU - 1 : 1] : [stepsU, end ? stepsV - 1 : 1];
    const places = Array.from({ length: steps - 1 }, (_, at) => at + 1);
    const inner: StripSide = {
      shares: places.map((place) => place / steps),
      vertices: places.map((place) => (alongV ? across * width + place : place * width + across)),
    };
    // The patch lies to the left of `u1` and `v0`.
    const onLeft = edge === 1 || edge === 2;
    fillStrip(outer, inner, (a, b, c) => indices.push(a, onLeft ? b : c, onLeft ? c : b));
    return line;
  });
  return {
    positions: Float64Array.from(positions),
    normals: Float64Array.from(normals),
    uvs: Float64Array.from(uvs),
    indices: Uint32Array.from(indices),
    outline,
  };
}

/** A chord over a step h deviates by h²·|S″| / 8. S″ is taken from second differences on a coarse grid. */
function chooseSteps(
  net: TensorNet,
  tolerance: number,
): { stepsU: number; stepsV: number; edgeSteps: number[] } {
  const [alongU, alongV] = net.degree.map((degree) => evenBasisTable(degree, PROBE_STEPS));
  const positions = gridPositions(net, alongU, alongV, probes);
  const width = PROBE_STEPS + 1;
  const difference = (first: number, second: number, third: number, fourth: number): number => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      squared +=
        (positions[3 * first + axis] -
          positions[3 * second + axis] -
          positions[3 * third + axis] +
          positions[3 * fourth + axis]) **
        2;
    }
    return Math.sqrt(squared);
  };
  const bend = (start: number, stride: number): number => {
    let most = 0;
    for (let at = start + stride; at < start + PROBE_STEPS * stride; at += stride) {
      most = Math.max(most, difference(at - stride, at, at, at + stride));
    }
    return most;
  };
  const stepsFor = (secondDifference: number): number => {
    const needed = PROBE_STEPS * Math.sqrt(secondDifference / (8 * tolerance));
    return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, 2 ** Math.ceil(Math.log2(needed))));
  };

  const bendsV = tabulated(width, (a) => bend(a * width, 1));
  const bendsU = tabulated(width, (b) => bend(b, width));
  let twist = 0;
  for (let at = 0; at < PROBE_STEPS * width; at++) {
    if (at % width < PROBE_STEPS) twist = Math.max(twist, difference(at, at + 1, at + width, at + width + 1));
  }
  // Above this degree the coarse grid can miss a wave, so the finest grid is taken.
  const atLeast = (degree: number): number => (degree > PROBE_STEPS ? MOST_STEPS : 0);
  return {
    stepsU: Math.max(stepsFor(Math.max(twist, ...bendsU)), atLeast(net.degree[0])),
    stepsV: Math.max(stepsFor(Math.max(twist, ...bendsV)), atLeast(net.degree[1])),
    edgeSteps: [bendsV[0], bendsV[PROBE_STEPS], bendsU[0], bendsU[PROBE_STEPS]].map(stepsFor),
  };
}
