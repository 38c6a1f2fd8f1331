// A closed shell that lies within a solid, and does not touch it, is a cavity of that solid. One within a cavity is
// a solid again. The volume, the meshes and the files all ask here, so that they agree.
import { closedShells } from '../analysis/solids.ts';
import { hullBounds, tightBounds } from '../analysis/bounds.ts';
import { diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import { defaultSeamTolerance } from '../math/tolerances.ts';
import { BoxTree, packedBoxes } from '../mesh/crossings/box-tree.ts';
import { findCrossings } from '../mesh/crossings/find.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { seemsWithin, type Shell } from '../topology/assemble/shells.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { bodiesFromPatches } from '../topology/from-patches/bodies.ts';
import { bodiesAmong, bodyOf, faceAt, patchIdsOf, presentNets, type StoredBody } from './bodies.ts';
import { shapeOf, type ModelDocument } from './document.ts';
import { netOf, type Patch } from './shapes.ts';

/** A closed shell of loose patches, or a solid body. */
export interface Enclosure {
  readonly patches: readonly Patch[];
  readonly body?: StoredBody;
}

export function enclosureOf(document: ModelDocument, body: StoredBody): Enclosure {
  return { body, patches: patchIdsOf(body).map((id) => shapeOf(document, id) as Patch) };
}

/** `tolerance` is that of the seams of loose patches. */
export function enclosuresAmong(
  document: ModelDocument,
  patches: readonly Patch[],
  tolerance: number,
): Enclosure[] {
  const loose = patches.filter(({ id }) => !faceAt(document, id));
  const shells = closedShells(
    loose.map((patch) => netOf(patch)),
    tolerance,
  );
  return [
    ...shells.map((signs) => ({ patches: [...signs.keys()].sort((a, b) => a - b).map((at) => loose[at]) })),
    ...bodiesAmong(document, patches)
      .filter((body) => isSolid(body))
      .map((body) => enclosureOf(document, body)),
  ];
}

function facesOf({ faces }: Body): Shell {
  return faces.map(({ surface, loops }, source) => ({
    surface,
    source,
    loops: loops.map((loop) => loop.map(({ path, reversed }) => ({ path, reversed }))),
  }));
}

function cross(inner: Body, outer: Body): boolean {
  const bodies = [inner, outer].map((body) => ({ body, faces: body.faces.map(() => ({})) }));
  const isInner = (face: number): boolean => face < inner.faces.length;
  return (
    findCrossings({ sources: [], bodies, seamTolerance: 0 }, (a, b) => isInner(a) !== isInner(b)).length > 0
  );
}

function surrounds(outer: Bounds, inner: Bounds): boolean {
  const gap = defaultSeamTolerance(outer);
  return outer.min.every(
    (low, axis) => inner.min[axis] > low + gap && inner.max[axis] < outer.max[axis] - gap,
  );
}

/** Each cavity, with the solid that holds it. A body that has cavities of its own stays a solid. */
export function cavitiesAmong<Kind extends Enclosure>(
  document: ModelDocument,
  enclosures: readonly Kind[],
  tolerance: number,
): Map<Kind, Kind> {
  const holders = new Map<Kind, Kind>();
  if (enclosures.length < 2) return holders;
  const hullOf = ({ patches }: Kind): Bounds =>
    unionOf(patches.map((patch) => hullBounds(netOf(patch)))) as Bounds;
  const boxOf = cachedByIdentity(
    (each: Kind) => tightBounds(presentNets(document, each.patches)) ?? hullOf(each),
  );
  const asBody = cachedByIdentity(({ body, patches }: Kind): Body | undefined =>
    body
      ? bodyOf(document, body)
      : bodiesFromPatches(
          patches.map((patch) => netOf(patch)),
          tolerance,
        )[0]?.body,
  );
  const holds = (outer: Kind, inner: Kind): boolean => {
    if (!surrounds(boxOf(outer), boxOf(inner))) return false;
    const [around, within] = [asBody(outer), asBody(inner)];
    return Boolean(
      around && within && seemsWithin(facesOf(within), facesOf(around)) && !cross(within, around),
    );
  };

  const neighbours = new Map(enclosures.map((each): [Kind, Kind[]] => [each, []]));
  new BoxTree(packedBoxes(enclosures.map(hullOf))).pairs((a, b) => {
    neighbours.get(enclosures[a])?.push(enclosures[b]);
    neighbours.get(enclosures[b])?.push(enclosures[a]);
  });
  const bySize = (a: Kind, b: Kind): number => diagonalOf(boxOf(a)) - diagonalOf(boxOf(b));
  const crowded = enclosures.filter(
    (each) => neighbours.get(each)?.length && (each.body?.shells.length ?? 1) === 1,
  );
  for (const inner of crowded.sort(bySize).reverse()) {
    const nearest = neighbours
      .get(inner)
      ?.sort(bySize)
      .find((outer) => holds(outer, inner));
    if (nearest && !holders.has(nearest)) holders.set(inner, nearest);
  }
  return holders;
}
