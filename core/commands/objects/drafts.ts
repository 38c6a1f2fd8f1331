// An exact solid takes too long to follow a drag. While drafting, such objects are not rebuilt: they and all that is
// made from them are left behind, and a mesh stands in for them. Such a document is only shown, and never kept.
import type { SolidMesh } from '../../mesh/boolean/mesh-boolean.ts';
import { DraftMesher, shadedTriangles } from '../../mesh/boolean/draft-mesh.ts';
import { meshInput } from '../../formats/mesh/mesh-input.ts';
import { diagonalOf, type Bounds } from '../../math/bounds.ts';
import { inverseOf, mapCoordinates, type Affine } from '../../math/affine.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { findObject, ownerOf, shapeIdsOf, type LiveObject } from '../../model/objects.ts';
import type { Id, Patch } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { Outcome } from '../framework/command.ts';
import { attempted } from './attempt.ts';
import { kindOf } from './kind.ts';
import { valuesOfObject } from './recipe.ts';

let leftBehind: Set<Id> | undefined;

/** The objects that the draft under way has not rebuilt. Undefined for an exact step. */
export function objectsLeftBehind(): Set<Id> | undefined {
  return leftBehind;
}

export function isSlow(object: LiveObject): boolean {
  const { group, usesUp = [] } = kindOf(object);
  return group === 'Solid' || usesUp.some((key) => key in object.inputs);
}

/** Each drag starts from one document, and meshes each input once. */
const meshersOf = cachedByIdentity((_start: ModelDocument) => new Map<string, DraftMesher>());

/** Of a solid's size. */
const DRAFT_TOLERANCE = 2e-3;

function meshOfPatches(start: ModelDocument, document: ModelDocument, patches: readonly Patch[]): SolidMesh {
  const ids = new Set(patches.map(({ id }) => id));
  const key = [...ids].join();
  const mesher = meshersOf(start).get(key) ?? new DraftMesher();
  meshersOf(start).set(key, mesher);
  const { sources, bodies } = meshInput(document, ({ id }) => ids.has(id));
  return mesher.meshOf(sources, bodies, () => ({
    tolerance: DRAFT_TOLERANCE * diagonalOf(hullOfShapes(patches) as Bounds),
    seamTolerance: seamTolerance(document, patches),
  }));
}

function pictureOf(
  start: ModelDocument,
  document: ModelDocument,
  late: ReadonlySet<Id>,
): NonNullable<Outcome['draft']> {
  const meshesOfObject = cachedByIdentity((object: LiveObject): readonly SolidMesh[] | undefined =>
    attempted(() => {
      const { values, context } = valuesOfObject(document, object);
      const { draft, usesUp: [first] = [] } = kindOf(object);
      const mesh = (patches: readonly Patch[]): SolidMesh[] => meshesOf(object, context.document, patches);
      const input = values[first] as Patch[] | undefined;
      const meshes = draft ? draft(values, mesh) : input && mesh(input);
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
      if (!drafted) return meshOfPatches(start, local, own);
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
    picture: shadedTriangles(shown.flatMap((object) => meshesOfObject(object) ?? [])),
  };
}

function placedMesh(mesh: SolidMesh, matrix: Affine): SolidMesh {
  return { ...mesh, points: Float64Array.from(mapCoordinates(matrix, [...mesh.points])) };
}

/** Runs a step of a drag from `start`. If that leaves objects behind, the outcome has a `draft`. */
export function drafting(start: ModelDocument, work: () => Outcome): Outcome {
  const late = (leftBehind = new Set<Id>());
  try {
    const outcome = work();
    return late.size > 0 ? { ...outcome, draft: pictureOf(start, outcome.document, late) } : outcome;
  } finally {
    leftBehind = undefined;
  }
}
