import { faceAt, facePatches } from '../../core/model/bodies.ts';
import type { TrimRef } from '../../core/model/references.ts';
import type { Id, Shape } from '../../core/model/shapes.ts';
import { storedTrim, trimsOfFace } from '../../core/model/trims.ts';
import { shownDocument } from '../state/editor.ts';
import { drawnShapes } from './drawn-shapes.ts';

function edgeOf(ref: TrimRef): [body: Id, edge: number] | undefined {
  const document = shownDocument();
  const [place, edge] = [faceAt(document, ref.shape), storedTrim(document, ref)?.edge];
  return place && edge !== undefined ? [place.body.id, edge] : undefined;
}

/** x, y, z along an edge of a trimmed face as it is drawn, for picking and marking it. */
export function trimLine(ref: TrimRef): Float64Array | undefined {
  const edge = edgeOf(ref);
  return edge && drawnShapes.bodies.edgeLine(...edge);
}

export function isSmoothTrim(ref: TrimRef): boolean {
  const edge = edgeOf(ref);
  return edge !== undefined && drawnShapes.bodies.isSmooth(...edge);
}

/** The edges of the faces that these patches are part of. */
export function trimsAround(shapes: readonly { readonly shape: Shape }[]): TrimRef[] {
  const document = shownDocument();
  if (document.bodies.length === 0) return [];
  const faces = new Set(shapes.flatMap(({ shape }) => facePatches(document, shape.id)?.[0] ?? []));
  return [...faces].flatMap((id) => trimsOfFace(document, id));
}
