import { sameLayout, type Net, type TensorNet } from '../../bezier/net.ts';
import { facingOutward } from '../../construct/surfaces/nets.ts';
import { sameNumbers } from '../../joins/restore/edit-context.ts';
import type { Affine } from '../../math/affine.ts';
import { mappedBody, type StoredBody } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import { outputOf, ownerOf, type Output } from '../../model/objects.ts';
import {
  appearanceOf,
  geometryOf,
  mappedGeometry,
  type Geometry,
  type Id,
  type Shape,
} from '../../model/shapes.ts';
import type { Built, ObjectPiece } from './kind.ts';

/** Pieces that are known by their position in a list, as those of a chain are. */
export function listedPieces(nets: readonly Net[]): ObjectPiece[] {
  return nets.map((geometry, at) => ({ key: String(at), geometry }));
}

export type KeyedPatch = ObjectPiece & { readonly geometry: TensorNet };

/** Pieces for a grid of patches, keyed `row.column` after the prefix. */
export function gridPieces(grid: readonly (readonly TensorNet[])[], prefix: string = ''): KeyedPatch[] {
  return grid.flatMap((row, i) => row.map((geometry, j) => ({ key: `${prefix}${i}.${j}`, geometry })));
}

/** The same pieces, turned if need be to face away from their middle. */
export function outwardPieces(pieces: readonly KeyedPatch[]): ObjectPiece[] {
  const nets = facingOutward(pieces.map(({ geometry }) => geometry));
  return pieces.map((piece, at) =>
    nets[at] === piece.geometry ? piece : { ...piece, geometry: nets[at], flipped: true },
  );
}

/** Pieces that are images of other shapes, each keyed after its source and looking like it. */
export function copyPieces(
  document: ModelDocument,
  shapes: readonly Shape[],
  prefix: string,
  imageOf: (shape: Shape) => Net | Geometry,
): ObjectPiece[] {
  const sources = new Map<Id, number>();
  return shapes.map((shape) => {
    const [source, output] = [ownerOf(document, shape.id)?.id ?? shape.id, outputOf(document, shape.id)];
    if (!sources.has(source)) sources.set(source, sources.size);
    const { thickness } = shape;
    return {
      key: `${prefix}${sources.get(source)}${output ? `.${output.key}` : ''}`,
      geometry: imageOf(shape),
      flipped: output?.flipped,
      look: { ...appearanceOf(shape), ...(thickness && { thickness }) },
    };
  });
}

/** The part of an object that a key belongs to, such as one copy of an array. */
export function partOfKey(key: string): string {
  return key.slice(0, Math.max(0, key.lastIndexOf('/')));
}

/** A piece as the document stores it, in the world's coordinates. */
export function placedGeometry({ geometry }: ObjectPiece, placement: Affine | undefined): Geometry {
  const stored =
    geometry.points instanceof Float64Array ? geometryOf(geometry as Net) : (geometry as Geometry);
  return placement ? mappedGeometry(placement, stored) : stored;
}

/** The largest difference between the coordinates of two nets. Infinite where they differ in any other way. */
export function gapBetweenNets(a: Geometry, b: Geometry, enough: number = Infinity): number {
  if (!sameLayout(a, b) || !sameNumbers(a.weights, b.weights) || (a.q !== b.q && String(a.q) !== String(b.q)))
    return Infinity;
  let gap = 0;
  for (let at = 0; a.points !== b.points && at < a.points.length && gap <= enough; at++)
    gap = Math.max(gap, Math.abs(a.points[at] - b.points[at]));
  return gap;
}

export function sameGeometry(a: Geometry, b: Geometry): boolean {
  return gapBetweenNets(a, b, 0) === 0;
}

/** What a piece is called until the user renames it. */
export function pieceName(object: string, at: number, count: number): string {
  return count > 1 ? `${object}-${at + 1}` : object;
}

export function isPieceName(name: string, object: string): boolean {
  return name.startsWith(object) && /^(-\d+)?$/.test(name.slice(object.length));
}

/** The bodies of a build, in the world's coordinates. */
export function placedBodies(
  { bodies }: Built,
  ids: readonly Id[],
  placement: Affine | undefined,
  name: string,
): StoredBody[] {
  return (bodies?.(ids) ?? []).map((body) => ({
    ...(placement ? mappedBody(body, placement) : body),
    name: body.name || name,
  }));
}

export function outputFor({ key, flipped }: ObjectPiece, shape: Id): Output {
  return { key, shape, ...(flipped && { flipped }) };
}
