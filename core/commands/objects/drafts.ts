// An exact solid takes too long to follow a drag. While drafting, such objects are not rebuilt: they and all that is
// made from them are left behind, and a mesh stands in for them. They are flagged, and any exact step rebuilds them.
import type { SolidMesh } from '../../mesh/boolean/mesh-boolean.ts';
import { DraftMesher, shadedTriangles } from '../../mesh/boolean/draft-mesh.ts';
import { meshInput } from '../../formats/mesh/mesh-input.ts';
import { diagonalOf, type Bounds } from '../../math/bounds.ts';
import { inverseOf, mapCoordinates, type Affine } from '../../math/affine.ts';
import { addBodies } from '../../model/add-bodies.ts';
import { EMPTY_DOCUMENT, shapeOf, type ModelDocument } from '../../model/document.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { findObject, isBehind, ownerOf, shapeIdsOf, type LiveObject } from '../../model/objects.ts';
import type { Id, Patch } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Body } from '../../topology/body.ts';
import type { Outcome } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { kindOf } from './kind.ts';
import { valuesOfObject } from './recipe.ts';

let isDraft = false;

export function isDrafting(): boolean {
  return isDraft;
}

export function hasObjectsBehind({ objects }: ModelDocument): boolean {
  return objects.some(isBehind);
}

export function isSlow(object: LiveObject): boolean {
  const { group, usesUp = [] } = kindOf(object);
  return group === 'Solid' || usesUp.some((key) => key in object.inputs);
}

/** Each input is meshed once, from a drag's start until the exact result has caught up. */
let meshed = { start: EMPTY_DOCUMENT, meshers: new Map<string, DraftMesher>() };

/** Of a solid's size. */
const DRAFT_TOLERANCE = 2e-3;

function meshOfPatches(document: ModelDocument, patches: readonly Patch[], given?: DraftMesher): SolidMesh {
  const ids = new Set(patches.map(({ id }) => id));
  const key = [...ids].join();
  const mesher = given ?? meshed.meshers.get(key) ?? new DraftMesher();
  if (!given) meshed.meshers.set(key, mesher);
  const { sources, bodies } = meshInput(document, ({ id }) => ids.has(id));
  return mesher.meshOf(sources, bodies, () => ({
    tolerance: DRAFT_TOLERANCE * diagonalOf(hullOfShapes(patches) as Bounds),
    seamTolerance: seamTolerance(document, patches),
  }));
}

/** For `ObjectKind.draft`: the mesh of a solid that is in no document. */
export function meshOfBody(body: Body): SolidMesh {
  const { document } = addBodies(EMPTY_DOCUMENT, [{ body, name: '' }]);
  return meshOfPatches(document, document.patches, new DraftMesher());
}

function pictureOf(document: ModelDocument): NonNullable<Outcome['draft']> {
  const late = new Set(document.objects.filter(isBehind).map(({ id }) => id));
  const meshesOfObject = cachedByIdentity((object: LiveObject): readonly SolidMesh[] | undefined =>
    attempted(() => {
      const { values, context } = valuesOfObject(document, object);
      const { draft, usesUp: [first] = [] } = kindOf(object);
      const mesh = (patches: readonly Patch[]): SolidMesh[] => meshesOf(object, context.document, patches);
      const input = values[first] as Patch[] | undefined;
      const meshes = draft ? draft(values, mesh, context) : input && mesh(input);
      const { placement } = object;
      return placement ? meshes?.map((mesh) => placedMesh(mesh, placement)) : meshes;
    }),
  );
  const meshesOf = (user: LiveObject, local: ModelDocument, patches: readonly Patch[]): SolidMesh[] => {
    const wholes = new Map<Id | undefined, Patch[]>();
    for (const patch of patches) {
      const whole = ownerOf(document, patch.id)?.id ?? patch.group;
      if (!wholes.get(whole)?.push(patch)) wholes.set(whole, [patch]);
    }
    return [...wholes].flatMap(([id, own]) => {
      const drafted =
        id !== undefined && late.has(id) && meshesOfObject(findObject(document, id) as LiveObject);
      if (!drafted) return meshOfPatches(local, own);
      const back = user.inputPlacement && inverseOf(user.inputPlacement);
      return back ? drafted.map((mesh) => placedMesh(mesh, back)) : drafted;
    });
  };
  const shown = document.objects.filter(
    (object) =>
      late.has(object.id) && !shapeOf(document, object.outputs[0].shape).hidden && meshesOfObject(object),
  );
  return {
    replaced: shown.flatMap(shapeIdsOf),
    pictures: shown.map((object) => ({
      ...shadedTriangles(meshesOfObject(object) ?? []),
      color: shapeOf(document, object.outputs[0].shape).color,
    })),
  };
}

function placedMesh(mesh: SolidMesh, matrix: Affine): SolidMesh {
  return { ...mesh, points: Float64Array.from(mapCoordinates(matrix, [...mesh.points])) };
}

/** Runs a step of a drag from `start`. If that leaves objects behind, the outcome has a `draft`. */
export function drafting(start: ModelDocument, work: () => Outcome): Outcome {
  if (start !== meshed.start && !hasObjectsBehind(start)) meshed = { start, meshers: new Map() };
  isDraft = true;
  try {
    const outcome = work();
    // Any of those objects may yet fail, which a recording of the step must allow.
    return hasObjectsBehind(outcome.document)
      ? { failures: [], ...outcome, draft: pictureOf(outcome.document) }
      : outcome;
  } finally {
    isDraft = false;
  }
}
