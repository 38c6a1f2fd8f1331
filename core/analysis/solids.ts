import { edgeGraph, type Link, type Piece } from '../adjacency/edge-graph.ts';
import { runsCounterClockwise } from '../adjacency/facing.ts';
import { asTensor } from '../bezier/as-tensor.ts';
import type { PatchNet, TensorNet } from '../bezier/net.ts';
import { gaussRule } from '../math/quadrature.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { add, addScaled, ORIGIN, pointAt, scale, type Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { regionsOf } from '../topology/regions.ts';
import { gaussGrid } from './gauss-grid.ts';
import { integrateRegion, type Integrand } from './region-integral.ts';

/** What a closed shell encloses. */
export interface Solid {
  /** Positions in the list that was given. */
  readonly patches: readonly number[];
  readonly volume: number;
  readonly centroid: Vec3;
}

const GAUSS_POINTS = 12;
const MOST_CELLS = 32;

/** With x from some origin: ∬ x·n dA, the same of its absolute value, and ∬ x (x·n) dA. */
interface Flux {
  readonly cone: number;
  readonly size: number;
  readonly moment: Vec3;
}

/** Gives the integrand that adds to a flux, and the flux so far. */
function fluxAbout([x0, y0, z0]: Vec3): { add: Integrand; total(): Flux } {
  let [cone, size, mx, my, mz] = [0, 0, 0, 0, 0];
  return {
    add({ positions, normals, densities }, weightOf) {
      for (let at = 0; at < densities.length; at++) {
        const [x, y, z] = [positions[3 * at] - x0, positions[3 * at + 1] - y0, positions[3 * at + 2] - z0];
        const area = weightOf(at) * densities[at];
        const share = area * (x * normals[3 * at] + y * normals[3 * at + 1] + z * normals[3 * at + 2]);
        cone += share;
        size += area * Math.sqrt(x * x + y * y + z * z);
        mx += x * share;
        my += y * share;
        mz += z * share;
      }
    },
    total: () => ({ cone, size, moment: [mx, my, mz] }),
  };
}

function fluxOnCells(net: TensorNet, origin: Vec3, cells: number): Flux {
  const { weights } = gaussRule(GAUSS_POINTS);
  const count = cells * GAUSS_POINTS;
  const flux = fluxAbout(origin);
  flux.add(
    gaussGrid(net, GAUSS_POINTS, cells),
    (at) => (weights[Math.floor(at / count) % GAUSS_POINTS] * weights[at % GAUSS_POINTS]) / cells ** 2,
  );
  return flux.total();
}

function fluxOf(patch: PatchNet, origin: Vec3): Flux {
  const net = asTensor(patch);
  let flux = fluxOnCells(net, origin, 1);
  // The moment of a polynomial patch has degree 4n − 1, for which the rule is exact.
  if (!net.weights && 2 * Math.max(...net.degree) <= GAUSS_POINTS) return flux;
  for (let cells = 2; cells <= MOST_CELLS; cells *= 2) {
    const coarser = flux;
    flux = fluxOnCells(net, origin, cells);
    if (Math.abs(flux.cone - coarser.cone) <= TOLERANCES.quadrature * flux.size) break;
  }
  return flux;
}

/** 1 where a patch's boundary runs with the link, and −1 against it. */
function senseOf({ owner, reversed }: Piece): number {
  return runsCounterClockwise(owner.edge) === reversed ? -1 : 1;
}

/** Each closed shell, as the sign that makes each of its patches face the same way. */
export function closedShells(nets: readonly PatchNet[], tolerance: number): Map<number, number>[] {
  const piecesOf = nets.map((): Piece[] => []);
  for (const { patch, pieces } of edgeGraph(nets, tolerance).edges) piecesOf[patch].push(...pieces);
  const reached = new Set<number>();
  return nets.flatMap((_, seed) => {
    if (reached.has(seed)) return [];
    const signs = new Map([[seed, 1]]);
    const boundary = new Map<Link, number>();
    for (const [patch, sign] of signs) {
      reached.add(patch);
      for (const piece of piecesOf[patch]) {
        const { link } = piece;
        boundary.set(link, (boundary.get(link) ?? 0) + sign * senseOf(piece));
        const other = link.pieces.length === 2 ? link.pieces.find((each) => each !== piece) : undefined;
        if (other && !signs.has(other.owner.patch))
          signs.set(other.owner.patch, -sign * senseOf(piece) * senseOf(other));
      }
    }
    return boundary.size > 0 && [...boundary.values()].every((sum) => sum === 0) ? [signs] : [];
  });
}

/**
 * The closed shells among some patches, whichever way each patch faces. By the divergence theorem the volume
 * is ⅓ ∬ x·n dA and its moment ¼ ∬ x (x·n) dA; both are found by Gauss quadrature on the surface itself.
 */
export function solidsOf(nets: readonly PatchNet[], tolerance: number): Solid[] {
  return closedShells(nets, tolerance).flatMap((signs) => {
    const patches = [...signs.keys()];
    const origin = patches.reduce(
      (sum, patch) => addScaled(sum, pointAt(nets[patch].points, 0), 1 / patches.length),
      ORIGIN,
    );
    let [cone, size, moment] = [0, 0, ORIGIN];
    for (const [patch, sign] of signs) {
      const flux = fluxOf(nets[patch], origin);
      [cone, size, moment] = [
        cone + sign * flux.cone,
        size + flux.size,
        addScaled(moment, flux.moment, sign),
      ];
    }
    // Two sheets that lie on each other are closed, and hold nothing.
    if (Math.abs(cone) <= TOLERANCES.quadrature * size) return [];
    return [{ patches, volume: Math.abs(cone) / 3, centroid: add(origin, scale(moment, 3 / (4 * cone))) }];
  });
}

/** The volume is negative for a body that faces inward. */
function signedSolid(body: Body): Pick<Solid, 'volume' | 'centroid'> | undefined {
  if (!isSolid(body)) return undefined;
  const origin = body.vertices[0] ?? pointAt(body.faces[0].surface.nets[0][0].points, 0);
  const flux = fluxAbout(origin);
  for (const face of body.faces)
    regionsOf(face).forEach((row, i) =>
      row.forEach((region, j) => integrateRegion(face.surface.nets[i][j], region, flux.add)),
    );
  const { cone, size, moment } = flux.total();
  if (Math.abs(cone) <= TOLERANCES.quadrature * size) return undefined;
  return { volume: cone / 3, centroid: add(origin, scale(moment, 3 / (4 * cone))) };
}

/** What a body encloses, less its cavities. Undefined for a sheet. A mirrored body faces inward, and holds the same. */
export const bodySolid = cachedByIdentity((body: Body): Pick<Solid, 'volume' | 'centroid'> | undefined => {
  const solid = signedSolid(body);
  return solid && { ...solid, volume: Math.abs(solid.volume) };
});

/** Negative for a body that faces inward, and undefined for a sheet. */
export function enclosedVolume(body: Body): number | undefined {
  return signedSolid(body)?.volume;
}

export function bodyVolume(body: Body): number | undefined {
  return bodySolid(body)?.volume;
}

/** The volume of several solids, and their common centroid. A cavity counts with a negative volume. */
export function totalOf(
  solids: readonly Pick<Solid, 'volume' | 'centroid'>[],
): Pick<Solid, 'volume' | 'centroid'> {
  const volume = solids.reduce((sum, solid) => sum + solid.volume, 0);
  return {
    volume,
    centroid: solids.reduce((sum, solid) => addScaled(sum, solid.centroid, solid.volume / volume), ORIGIN),
  };
}
