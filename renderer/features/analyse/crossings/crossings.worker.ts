import { expose } from 'comlink';
import {
  boundsOfPlace,
  reshapedPatches,
  selfIntersectionsAt,
  selfIntersectionsOf,
  selfIntersectionText,
  type SelfIntersection,
} from '../../../../core/formats/mesh/self-intersections.ts';
import type { Bounds } from '../../../../core/math/bounds.ts';
import { EMPTY_DOCUMENT, findShape } from '../../../../core/model/document.ts';
import { withDifference, type Difference } from '../../../session/difference.ts';
import { reportingUserErrors } from '../../../workers/user-errors.ts';

export interface Place extends SelfIntersection {
  readonly text: string;
  readonly bounds: Bounds;
}

/** In a model of more patches, only the surroundings of an edit are searched again, and not its whole surface. */
const FEW_PATCHES = 500;

let held = EMPTY_DOCUMENT;
let found: readonly SelfIntersection[] = [];

function search(update: Difference): Place[] {
  const before = held;
  const document = (held = withDifference(held, update));
  const known = found.flatMap(({ patches }) => patches).filter((id) => findShape(document, id));
  found =
    document.patches.length <= FEW_PATCHES
      ? selfIntersectionsOf(document)
      : selfIntersectionsAt(document, [...known, ...reshapedPatches(before, document)]);
  return found.map((place) => ({
    ...place,
    text: selfIntersectionText(document, [place]),
    bounds: boundsOfPlace(document, place),
  }));
}

const api = { search: reportingUserErrors(search) };
export type CrossingsApi = typeof api;

expose(api);
