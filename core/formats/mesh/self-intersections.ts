// Where the surfaces and walls of a document pass through themselves. Each surface is searched by itself, and
// its result is kept for as long as its patches are the same. After an edit only what lies near it is searched.
import { hullBounds } from '../../analysis/bounds.ts';
import { boundsOfPoints, diagonalOf, type Bounds } from '../../math/bounds.ts';
import { addScaled } from '../../math/vec3.ts';
import { BoxTree, packedBoxes } from '../../mesh/crossings/box-tree.ts';
import { findCrossings, sizeOf } from '../../mesh/crossings/find.ts';
import { likenessOf } from '../../mesh/crossings/likeness.ts';
import { hasOneLayer } from '../../mesh/crossings/one-layer.ts';
import { gatherPlaces, type Crossing } from '../../mesh/crossings/places.ts';
import { meshPatches } from '../../mesh/mesher.ts';
import type { WallFaults } from '../../mesh/walls/faults.ts';
import { faceAt } from '../../model/bodies.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { ownerOf } from '../../model/objects.ts';
import { netOf, type Id, type Patch } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted, pointText, quoted, roundedNumber } from '../../support/text.ts';
import { meshInputAmong, type MeshInput } from './mesh-input.ts';
import { surfacesAmong, type ModelSurface } from './surfaces.ts';

export interface SelfIntersection extends Omit<Crossing, 'sources'> {
  readonly kind: 'surface' | 'wall';
  /** The patches that take part, with one for each trimmed face. */
  readonly patches: readonly Id[];
}

/** Live objects that cannot cross themselves, whatever their arguments. */
const SIMPLE = new Set(['addBox', 'addSphere', 'addCylinder', 'addCone', 'addTorus']);

/** A wall is searched at a twentieth of its thickness, but within these shares of its size. */
const FOR_WALLS = { ofDepth: 0.05, finest: 2e-4, coarsest: 1e-3 } as const;

const presentPatches = cachedByIdentity(({ patches }: ModelDocument) =>
  patches.filter(({ usedUp }) => !usedUp),
);

/** Bodies know their own edges, and the model's size is slow to find within their trims. */
export const toleranceOf = cachedByIdentity((document: ModelDocument): number =>
  presentPatches(document).some(({ id }) => !faceAt(document, id)) ? seamTolerance(document) : 0,
);

export const surfacesOf = cachedByIdentity((document: ModelDocument) =>
  surfacesAmong(document, presentPatches(document), toleranceOf(document)),
);

export interface WallFindings {
  readonly crossings: readonly SelfIntersection[];
  /** A sentence on the worst place, if the wall is anywhere not as thick as it should be. */
  readonly unevenness?: string;
}

/** `shapes` are those of the mesh's sources. */
export function wallFindings(
  document: ModelDocument,
  { wallCrossings, unevenPlaces }: WallFaults,
  shapes: readonly Patch[],
): WallFindings {
  const crossings = wallCrossings.map(({ sources, ...place }): SelfIntersection => ({
    kind: 'wall',
    ...place,
    patches: sources.map((at) => shapes[at].id),
  }));
  if (unevenPlaces.length === 0) return { crossings };
  const { source, point, thickness } = unevenPlaces.reduce((a, b) => (b.thickness < a.thickness ? b : a));
  const { id, thickness: stated = 0 } = shapes[source];
  const change =
    thickness < Math.abs(stated)
      ? `thins to ${roundedNumber(thickness, 2)} ${document.unit}`
      : 'fills its cavity';
  const unevenness =
    `The wall of ${quoted(nameOf(document, id))} should be ${roundedNumber(Math.abs(stated))} ${document.unit} thick, ` +
    `but ${change} near ${pointText(point)}.`;
  return { crossings, unevenness };
}

/** A model that grows changes its default tolerance a little with each step, which is no reason to search again. */
const isAlike = (a: number, b: number): boolean => a <= 2 * b && b <= 2 * a;

/** Remembers a result for as long as a surface has the same patches. */
function cachedBySurface<Result>(
  search: (document: ModelDocument, surface: ModelSurface, tolerance: number) => Result,
): (document: ModelDocument, surface: ModelSurface) => Result {
  const results = new WeakMap<Patch, { patches: readonly Patch[]; tolerance: number; result: Result }>();
  return (document, surface) => {
    const { patches } = surface;
    const tolerance = patches.every(({ id }) => faceAt(document, id)) ? 0 : toleranceOf(document);
    const known = results.get(patches[0]);
    const isSame =
      known?.patches.length === patches.length && known.patches.every((patch, at) => patch === patches[at]);
    if (isSame && isAlike(known.tolerance, tolerance)) return known.result;
    const result = search(document, surface, tolerance);
    results.set(patches[0], { patches, tolerance, result });
    return result;
  };
}

/** The likenesses of surfaces in which nothing was found. Their copies, moved or not, need no search. */
const soundShapes = new Set<string>();
const MOST_REMEMBERED = 1_000;

const ownCrossings = cachedBySurface(
  (document, { patches, outline, crossroads }, tolerance): SelfIntersection[] => {
    const owner = ownerOf(document, patches[0].id);
    if (owner && SIMPLE.has(owner.command) && patches.every(({ id }) => ownerOf(document, id) === owner))
      return [];
    const nets = patches.map((patch) => netOf(patch));
    if (outline && hasOneLayer(nets, outline, tolerance)) return [];
    const input = meshInputAmong(document, patches);
    const edges = input.bodies.flatMap(({ body }) => body.edges.flatMap(({ path }) => path.nets));
    const likeness = likenessOf([...nets, ...edges], tolerance);
    if (soundShapes.has(likeness)) return [];
    const found = findCrossings({ ...input, seamTolerance: tolerance }).map((place) => ({
      ...place,
      sources: place.sources.map((at) => input.shapes[at].id),
    }));
    const places = crossroads.length > 0 ? gatherPlaces([...crossroads, ...found], sizeOf(input)) : found;
    if (soundShapes.size >= MOST_REMEMBERED) soundShapes.clear();
    if (places.length === 0) soundShapes.add(likeness);
    return places.map(({ sources, ...place }) => ({ kind: 'surface', ...place, patches: sources }));
  },
);

const faultsOfWall = cachedBySurface(
  (document, { patches }, tolerance): WallFaults & Pick<MeshInput, 'shapes'> => {
    const input = meshInputAmong(
      document,
      patches.filter(({ thickness }) => thickness),
    );
    const { sources, bodies, shapes } = input;
    if (shapes.length === 0) return { wallCrossings: [], unevenPlaces: [], shapes };
    const depth = shapes.reduce((most, { thickness = 0 }) => Math.max(most, Math.abs(thickness)), 0);
    const size = sizeOf(input) + 2 * depth;
    const { wallCrossings, unevenPlaces } = meshPatches(sources, {
      tolerance: Math.max(
        FOR_WALLS.finest * size,
        Math.min(FOR_WALLS.coarsest * size, FOR_WALLS.ofDepth * depth),
      ),
      bodies,
      seamTolerance: tolerance,
    });
    return { wallCrossings, unevenPlaces, shapes };
  },
);

function inWall(document: ModelDocument, surface: ModelSurface): WallFindings {
  const faults = faultsOfWall(document, surface);
  return wallFindings(document, faults, faults.shapes);
}

/** The wall of a surface that crosses itself does so too, which is no news. */
function inSurface(document: ModelDocument, surface: ModelSurface): readonly SelfIntersection[] {
  const own = ownCrossings(document, surface);
  return own.length > 0 ? own : inWall(document, surface).crossings;
}

/** The places in the surfaces that are shown, whatever their walls do. */
export function shownSurfaceCrossings(document: ModelDocument): SelfIntersection[] {
  return surfacesOf(document)
    .filter(({ patches }) => patches.some(({ hidden }) => !hidden))
    .flatMap((surface) => ownCrossings(document, surface))
    .filter(({ patches }) => patches.some((id) => !shapeOf(document, id).hidden));
}

/** A sentence for each surface with one of these patches whose wall does not keep its thickness. */
export function unevenWallsAt(document: ModelDocument, ids: ReadonlySet<Id>): string[] {
  return surfacesOf(document).flatMap((surface) =>
    surface.patches.some(({ id }) => ids.has(id)) ? (inWall(document, surface).unevenness ?? []) : [],
  );
}

/** Every place, hidden shapes included. */
export const selfIntersectionsOf: (document: ModelDocument) => readonly SelfIntersection[] = cachedByIdentity(
  (document) => surfacesOf(document).flatMap((surface) => inSurface(document, surface)),
);

/** The patches of `after` that are new, or have another shape or wall than in `before`. */
export function reshapedPatches(before: ModelDocument, after: ModelDocument): Id[] {
  return changedShapes(before, after).flatMap((shape) => {
    const old = findShape(before, shape.id);
    const isSame = (['points', 'weights', 'q', 'thickness', 'usedUp'] as const).every(
      (key) => old?.[key] === shape[key],
    );
    return isSame || shape.kind === 'curve' || shape.usedUp ? [] : shape.id;
  });
}

/** These patches, and those whose boxes they meet. A body is taken whole. */
function surroundings(document: ModelDocument, isSuspect: (patch: Patch) => boolean): Patch[] {
  const all = presentPatches(document);
  const boxesOf = (patches: readonly Patch[]): Float64Array =>
    packedBoxes(
      patches.map((patch) => hullBounds(netOf(patch))),
      toleranceOf(document),
    );
  const [tree, boxes] = [new BoxTree(boxesOf(all.filter(isSuspect))), boxesOf(all)];
  const wholeOf = ({ id }: Patch): Id => faceAt(document, id)?.body.id ?? id;
  const near = new Set<Id>();
  all.forEach((patch, at) => {
    if (isSuspect(patch)) near.add(wholeOf(patch));
    else tree.meeting(boxes, at, () => near.add(wholeOf(patch)));
  });
  return all.filter((patch) => near.has(wholeOf(patch)));
}

/** The places in which these patches take part. The cost goes by their number, and not by the model's. */
export function selfIntersectionsAt(document: ModelDocument, suspects: readonly Id[]): SelfIntersection[] {
  if (suspects.length === 0) return [];
  const wholeOf = (id: Id): Id => faceAt(document, id)?.body.id ?? id;
  const wholes = new Set(suspects.map(wholeOf));
  const isSuspect = ({ id }: Pick<Patch, 'id'>): boolean => wholes.has(wholeOf(id));
  const near = surroundings(document, isSuspect);
  const involved = (found: readonly SelfIntersection[]): SelfIntersection[] =>
    found.filter(({ kind, patches }) => kind === 'wall' || patches.some((id) => isSuspect({ id })));
  const inWhole = (surfaces: readonly ModelSurface[]): SelfIntersection[] =>
    surfaces.flatMap((surface) =>
      surface.patches.some(isSuspect) ? involved(inSurface(document, surface)) : [],
    );
  if (near.length === presentPatches(document).length) return inWhole(surfacesOf(document));

  // A surface of suspects alone is all here, since their neighbours are. The others may be parts of larger ones.
  const surfaces = surfacesAmong(document, near, toleranceOf(document));
  const isWhole = ({ patches }: ModelSurface): boolean => patches.every(isSuspect);
  const parts = surfaces.filter((surface) => !isWhole(surface));
  const edited = parts.filter(({ patches }) => patches.some(isSuspect));
  if (edited.length === 0) return inWhole(surfaces);
  const input = meshInputAmong(
    document,
    parts.flatMap(({ patches }) => patches),
  );
  const mayCross =
    edited.some(
      ({ patches, crossroads }) => crossroads.length > 0 || patches.some(({ thickness }) => thickness),
    ) ||
    findCrossings({ ...input, seamTolerance: toleranceOf(document) }, (a, b) =>
      [a, b].some((at) => isSuspect(input.shapes[at])),
    ).length > 0;
  return inWhole(mayCross ? surfacesOf(document) : surfaces.filter(isWhole));
}

/** The name that the user knows a patch by: its object's, its body's, its group's or its own. */
function nameOf(document: ModelDocument, id: Id): string {
  const { name, group } = shapeOf(document, id);
  return (
    (ownerOf(document, id) ?? faceAt(document, id)?.body ?? document.groups.find((each) => each.id === group))
      ?.name ?? name
  );
}

/** A box to look at: round the place, with some of its patches on each side. */
export function boundsOfPlace(document: ModelDocument, { point, lines, patches }: SelfIntersection): Bounds {
  const { min, max } = boundsOfPoints([point, ...lines].flat());
  const margin = diagonalOf(hullBounds(netOf(shapeOf(document, patches[0])))) / 4;
  return { min: addScaled(min, [1, 1, 1], -margin), max: addScaled(max, [1, 1, 1], margin) };
}

/** A sentence on the first of some places, with the number of the others. */
export function selfIntersectionText(document: ModelDocument, places: readonly SelfIntersection[]): string {
  const [{ kind, point, patches }] = places;
  const others = places.length > 1 ? `, and in ${counted(places.length - 1, 'other place')}` : '';
  const subject = `The ${kind} of ${quoted(nameOf(document, patches[0]))}`;
  return `${subject} passes through itself near ${pointText(point)}${others}.`;
}
