import { diagonalOf } from '../../math/bounds.ts';
import { MESH_TOLERANCES } from '../../mesh/tolerances.ts';
import type { Chunks, Writing } from '../format.ts';
import type { Scene } from './scene.ts';

export interface MeshWriting extends Writing {
  /** A second file, which goes beside the first. */
  readonly companion?: { readonly name: string; readonly chunks: Chunks };
}

export interface MeshFormat {
  readonly title: string;
  /** In lower case, without the dot. */
  readonly extension: string;
  readonly holdsCurves: boolean;
  /** Slicers read it, and they need a closed mesh. */
  readonly forPrinting: boolean;
  /** `stem` is the file's name without folder and extension. */
  write(scene: Scene, stem: string): MeshWriting;
}

/** The last decimal in a text file is no more than these shares of the tolerance and of the model's diagonal. */
const LAST_DECIMAL = { ofTolerance: 1e-3, ofDiagonal: 1e-8 } as const;

/** Decimals are counted from the point, so a small model keeps its digits however far it is from the origin. */
export function decimalsFor({ tolerance, bounds }: Scene): number {
  const step = Math.min(LAST_DECIMAL.ofTolerance * tolerance, LAST_DECIMAL.ofDiagonal * diagonalOf(bounds));
  return Math.max(0, Math.ceil(-Math.log10(step)));
}

/** How far 32-bit numbers could move a point, if that is more than the mesher's margin allows. */
export function harmfulRounding({ bounds: { min, max }, tolerance }: Scene): number | undefined {
  const rounding =
    2 ** -24 * Math.hypot(...min.map((low, axis) => Math.max(Math.abs(low), Math.abs(max[axis]))));
  return rounding > (1 - MESH_TOLERANCES.used) * tolerance ? rounding : undefined;
}
