// What counts as one surface, when asking whether it passes through itself. Separate solids may overlap.
import type { CurveNet } from '../../bezier/net.ts';
import { curveSegment } from '../../bezier/split.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Crossing } from '../../mesh/crossings/places.ts';
import { seamsOf } from '../../mesh/crossings/seams.ts';
import { faceAt } from '../../model/bodies.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { inputShapeIds } from '../../model/object-inputs.ts';
import { shapeIdsOf } from '../../model/objects.ts';
import { netOf, type Id, type Patch } from '../../model/shapes.ts';
import { isSolid } from '../../topology/body.ts';

export interface ModelSurface {
  readonly patches: readonly Patch[];
  /** The open edges, where it is one shell of loose patches that face alike. */
  readonly outline?: readonly CurveNet[];
  /** Where it crosses itself just along its seams. The sources are the ids of patches. */
  readonly crossroads: readonly Crossing[];
}

/** Each patch with its mirror image, whether they are tied both ways or the image is a live object. */
function mirroredPairs(document: ModelDocument): [Id, Id][] {
  const isPatch = (id: Id): boolean => findShape(document, id)?.kind !== 'curve';
  const images = document.objects.filter(({ command }) => command === 'mirror');
  return [
    ...document.mirrors.map(({ a, b }): [Id, Id] => [a, b]),
    ...images.flatMap((image) => {
      const originals = inputShapeIds(document, image).filter(isPatch);
      return shapeIdsOf(image)
        .filter(isPatch)
        .map((id, at): [Id, Id] => [id, originals[at]]);
    }),
  ];
}

/** Patches that share edges or a body are one surface, and so are an open surface and its mirror image. */
export function surfacesAmong(
  document: ModelDocument,
  patches: readonly Patch[],
  tolerance: number,
): ModelSurface[] {
  const sets = new DisjointSets(patches.length);
  const loose = [...patches.keys()].filter((at) => !faceAt(document, patches[at].id));
  const seams = seamsOf(
    loose.map((at) => netOf(patches[at])),
    tolerance,
  );
  for (const [a, b] of seams.pairs) sets.join(loose[a], loose[b]);
  const leaders = new Map<Id, number>();
  const openPatches = seams.open.map(({ owner }) => loose[owner.patch]);
  patches.forEach(({ id }, at) => {
    const body = faceAt(document, id)?.body;
    if (!body) return;
    if (!leaders.has(body.id) && !isSolid(body)) openPatches.push(at);
    sets.join(at, leaders.get(body.id) ?? at);
    leaders.set(body.id, at);
  });

  const irregular = seams.irregular.map((at) => loose[at]);
  const open = new Set(openPatches.map((at) => sets.find(at)));
  const places = new Map(
    patches.flatMap(({ id }, at) => (open.has(sets.find(at)) ? [[id, at] as const] : [])),
  );
  for (const pair of places.size > 0 ? mirroredPairs(document) : []) {
    const [a, b] = pair.map((id) => places.get(id));
    if (a === undefined || b === undefined || sets.find(a) === sets.find(b)) continue;
    sets.join(a, b);
    irregular.push(a);
  }

  const outlines = new Map<number, CurveNet[]>();
  for (const { owner, from, to } of seams.open) {
    const set = sets.find(loose[owner.patch]);
    if (!outlines.has(set)) outlines.set(set, []);
    outlines.get(set)?.push(to - from < 1 ? curveSegment(owner.curve, from, to) : owner.curve);
  }
  for (const at of irregular) outlines.delete(sets.find(at));

  const setOf = (source: number): number => sets.find(loose[source]);
  return sets.members().map((members) => ({
    patches: members.map((at) => patches[at]),
    outline: outlines.get(members[0]),
    crossroads: seams.crossroads
      .filter(({ sources }) => sources.every((source) => setOf(source) === members[0]))
      .map((place) => ({ ...place, sources: place.sources.map((source) => patches[loose[source]].id) })),
  }));
}
