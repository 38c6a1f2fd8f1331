// The edges of trimmed faces, as the user picks them. A face numbers its own, so the number outlasts other faces.
import type { Chain } from '../construct/curves/chain.ts';
import { edgeUsesOf, type EdgeUse } from '../topology/body.ts';
import type { Boundary } from '../topology/boundary.ts';
import {
  faceAt,
  faceOf,
  pathOf,
  type Bodies,
  type FacePlace,
  type StoredBody,
  type StoredEdge,
  type StoredTrim,
} from './bodies.ts';
import type { ModelDocument } from './document.ts';
import type { TrimRef } from './references.ts';
import type { Id } from './shapes.ts';

export function storedTrim(document: Bodies, { shape, trim }: TrimRef): StoredTrim | undefined {
  const place = faceAt(document, shape);
  return place?.body.faces[place.face].loops.flat()[trim];
}

/** Undefined where there is no such trim, or it is a pole. */
export function edgeOfTrim(document: Bodies, ref: TrimRef): StoredEdge | undefined {
  const edge = storedTrim(document, ref)?.edge;
  return edge === undefined ? undefined : faceAt(document, ref.shape)?.body.edges[edge];
}

/** The curves of an edge in space. */
export function trimChain(document: Bodies, ref: TrimRef): Chain {
  return pathOf((edgeOfTrim(document, ref) as StoredEdge).path).nets;
}

/** The edges that bound the face of a patch. The seam of a closed surface bounds nothing, and is left out. */
export function trimsOfFace(document: Bodies, patch: Id): TrimRef[] {
  const place = faceAt(document, patch);
  if (!place) return [];
  const { patches, loops } = place.body.faces[place.face];
  const uses = edgeUsesOf(place.body);
  const isSeam = (edge: number): boolean =>
    uses[edge].length === 2 && uses[edge][0].face === uses[edge][1].face;
  return loops
    .flat()
    .flatMap(({ edge }, trim) => (edge === undefined || isSeam(edge) ? [] : { shape: patches[0], trim }));
}

export function trimRefOf({ faces }: StoredBody, { face, loop, trim }: EdgeUse): TrimRef {
  return { shape: faces[face].patches[0], trim: faces[face].loops.slice(0, loop).flat().length + trim };
}

/** A trim in working form, with the surface that it lies on. */
export function faceBoundary(document: ModelDocument, ref: TrimRef): Boundary {
  const { body, face } = faceAt(document, ref.shape) as FacePlace;
  const { surface, loops } = faceOf(document, body.faces[face]);
  return { surface, trim: loops.flat()[ref.trim] };
}
