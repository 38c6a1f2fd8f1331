import { asTensor } from '../bezier/as-tensor.ts';
import type { TensorNet } from '../bezier/net.ts';
import { gaussRule } from '../math/quadrature.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { cachedByIdentity } from '../support/cache.ts';
import type { Body, TrimmedFace } from '../topology/body.ts';
import { trimmedNetsOf, type PatchRegion, type TrimmedNet } from '../topology/regions.ts';
import { gaussGrid } from './gauss-grid.ts';
import { integrateRegion } from './region-integral.ts';

const GAUSS_POINTS = 8;

/** A fold makes |Su × Sv| non-smooth, and refinement then gains little; 32 × 32 cells leave about 1e-6. */
const MOST_CELLS = 32;

/** ∬ |Su × Sv| du dv, by Gauss quadrature on ever more cells until two results agree. */
export const patchArea: (net: TrimmedNet) => number = cachedByIdentity((net) => {
  const tensor = asTensor(net);
  if (net.region) return regionArea(tensor, net.region());
  let area = areaOnCells(tensor, 1);
  for (let cells = 2; cells <= MOST_CELLS; cells *= 2) {
    const coarser = area;
    area = areaOnCells(tensor, cells);
    if (Math.abs(area - coarser) <= TOLERANCES.quadrature * area) break;
  }
  return area;
});

export function faceArea(face: TrimmedFace): number {
  return trimmedNetsOf(face)
    .flat()
    .reduce((sum, net) => sum + patchArea(net), 0);
}

export function bodyArea({ faces }: Body): number {
  return faces.reduce((sum, face) => sum + faceArea(face), 0);
}

function regionArea(net: TensorNet, region: PatchRegion): number {
  let area = 0;
  integrateRegion(net, region, ({ densities }, weightOf) =>
    densities.forEach((density, at) => (area += density * weightOf(at))),
  );
  return area;
}

function areaOnCells(net: TensorNet, cells: number): number {
  const { weights } = gaussRule(GAUSS_POINTS);
  const count = cells * GAUSS_POINTS;
  const { densities } = gaussGrid(net, GAUSS_POINTS, cells);
  let sum = 0;
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      sum += weights[a % GAUSS_POINTS] * weights[b % GAUSS_POINTS] * densities[a * count + b];
    }
  }
  return sum / cells ** 2;
}
