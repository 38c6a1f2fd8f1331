// Any patches of a document as the bodies that an operation works on.
import { bodiesAmong, bodyOf, faceAt, patchIdsOf, wholeFaces } from '../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../model/document.ts';
import { seamTolerance } from '../model/measures.ts';
import { ownerOf } from '../model/objects.ts';
import { netOf, type Id, type Patch } from '../model/shapes.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { turnedOver } from '../topology/assemble/sides.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { bodiesFromPatches, type PatchBody } from '../topology/from-patches/bodies.ts';
import { signedVolume } from './volume.ts';

/** One solid, which faces outward, or one sheet. */
export interface Operand {
  readonly body: Body;
  /** Of its object, its group or its first patch. */
  readonly name: string;
  /** For each face, the patches that it stands for. */
  readonly patches: readonly (readonly Patch[])[];
  /** For each face, where an earlier operation says that it came from. */
  readonly labels?: readonly (string | undefined)[];
}

export function nameOfWhole(document: ModelDocument, { id, group, name }: Patch): string {
  return (ownerOf(document, id) ?? document.groups.find((each) => each.id === group))?.name ?? name;
}

/** A mirrored body faces inward. */
const outward = cachedByIdentity((body: Body): Body =>
  signedVolume(body) < 0 ? { ...body, faces: body.faces.map((face) => turnedOver(face)) } : body,
);

const merged = new WeakMap<object, { readonly sources: readonly unknown[]; readonly bodies: PatchBody[] }>();

/** The same bodies for as long as the patches keep their shape, since only one input changes at a time. */
function mergedBodies(document: ModelDocument, patches: readonly Patch[]): PatchBody[] {
  const sources = [document.tolerance, ...patches.flatMap(({ points, weights, q }) => [points, weights, q])];
  const known = merged.get(patches[0].points);
  if (known?.sources.length === sources.length && sources.every((each, at) => each === known.sources[at]))
    return known.bodies;
  const nets = patches.map((patch) => netOf(patch));
  const bodies = bodiesFromPatches(nets, seamTolerance(document, patches), { merges: true });
  merged.set(patches[0].points, { sources, bodies });
  return bodies;
}

/**
 * In the order of the patches. Each object or group is taken by itself, so solids that touch stay apart. What is open
 * by itself is then taken together, as a loft is with its lids.
 */
export function operandsOf(document: ModelDocument, patches: readonly Patch[]): Operand[] {
  const operand = (body: Body, own: readonly (readonly Patch[])[]): Operand => ({
    body,
    patches: own,
    name: nameOfWhole(document, own[0][0]),
  });
  const ofLoose = (loose: readonly Patch[]): Operand[] =>
    mergedBodies(document, loose).map(({ body, sources }) =>
      operand(
        body,
        sources.map((own) => own.map((at) => loose[at])),
      ),
    );
  const stored = bodiesAmong(document, wholeFaces(document, patches)).map((body) => ({
    ...operand(
      outward(bodyOf(document, body)),
      body.faces.map((face) => face.patches.map((id) => shapeOf(document, id) as Patch)),
    ),
    labels: body.faces.map(({ label }) => label),
  }));
  const sets = new Map<Id | undefined, Patch[]>();
  for (const patch of patches.filter(({ id }) => !faceAt(document, id))) {
    const key = ownerOf(document, patch.id)?.id ?? patch.group;
    if (!sets.get(key)?.push(patch)) sets.set(key, [patch]);
  }
  const apart = [...sets.values()].flatMap(ofLoose);
  const open = apart.filter(({ body }) => !isSolid(body));
  const loose =
    open.length > 1
      ? [
          ...apart.filter((each) => !open.includes(each)),
          ...ofLoose(open.flatMap((each) => each.patches.flat())),
        ]
      : apart;
  const places = new Map(patches.map(({ id }, at) => [id, at]));
  const placeOf = (each: Operand): number =>
    each.patches.flat().reduce((least, { id }) => Math.min(least, places.get(id) ?? least), patches.length);
  return [...stored, ...loose].sort((a, b) => placeOf(a) - placeOf(b));
}

/** The patches of the whole objects, bodies or groups that these are part of: one list for each, in order. */
export function wholesOf(document: ModelDocument, patches: readonly Patch[]): Patch[][] {
  const wholes = new Map<Id | undefined, Patch[]>();
  const patchesOf = (ids: readonly Id[]): Patch[] =>
    ids.map((id) => shapeOf(document, id)).filter((shape) => shape.kind !== 'curve');
  for (const patch of patches) {
    const [owner, body] = [ownerOf(document, patch.id), faceAt(document, patch.id)?.body];
    const key = owner?.id ?? body?.id ?? patch.group;
    if (key === undefined) (wholes.get(key) ?? wholes.set(key, []).get(key))?.push(patch);
    else if (wholes.has(key)) continue;
    else if (owner) wholes.set(key, patchesOf(owner.outputs.map(({ shape }) => shape)));
    else
      wholes.set(
        key,
        body ? patchesOf(patchIdsOf(body)) : document.patches.filter(({ group }) => group === key),
      );
  }
  return [...wholes.values()];
}
