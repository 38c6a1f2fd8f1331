import { sharingEdgeGraphsIn } from '../../adjacency/edge-graph.ts';
import { flattenCurve } from '../../bezier/flatten.ts';
import { centerOf, diagonalOf } from '../../math/bounds.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { pointAt, setPointAt } from '../../math/vec3.ts';
import { uniteSolids, type United } from '../../mesh/boolean/unite.ts';
import { partOfEachTriangle } from '../../mesh/boolean/shells.ts';
import { next, triangleOf } from '../../mesh/half-edges.ts';
import { meshingWithSkinsApart } from '../../mesh/knife-edges.ts';
import { areaAndVolume, cornerPoints, edgeCensus } from '../../mesh/measure.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Meshing } from '../../mesh/mesher.ts';
import { MESH_TOLERANCES } from '../../mesh/tolerances.ts';
import { finishAlone, type Work } from '../../mesh/work.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { modelBounds, seamTolerance } from '../../model/measures.ts';
import { failureWarnings } from '../../model/objects.ts';
import { netOf, type Patch, type Shape } from '../../model/shapes.ts';
import { unitFactor } from '../../model/units.ts';
import { withoutUsedUp } from '../../model/used-up.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { counted, quoted, roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { turnCavities } from './hollow.ts';
import { meshInput } from './mesh-input.ts';
import { obstaclesOf, type Obstacle } from './printing.ts';
import { boundsOfLists, type Scene, type SceneObject } from './scene.ts';
import {
  shownSurfaceCrossings,
  wallFindings,
  surfacesOf,
  toleranceOf,
  type SelfIntersection,
} from './self-intersections.ts';

/** Lengths are in the model's unit. */
export interface MeshSettings {
  readonly tolerance?: number;
  /** In degrees. */
  readonly maxAngle?: number;
  readonly maxEdge?: number;
  readonly quads?: boolean;
  /** Makes one of the solids that overlap. It needs the engine `MANIFOLD`. */
  readonly unite?: boolean;
  /** Without a tolerance, aims at what a printer resolves. */
  readonly forPrinter?: boolean;
}

export interface MeshedModel {
  /** In the model's unit, with Z up. */
  readonly scene: Scene;
  readonly deviation: number;
  readonly area: number;
  /** Undefined unless the mesh encloses one. */
  readonly volume?: number;
  /** Both ends of each open edge, as x, y, z. */
  readonly openEdges: Float64Array;
  /** The same for the edges that are not manifold, or misoriented. */
  readonly tangledEdges: Float64Array;
  readonly nonManifoldEdges: number;
  readonly misorientedEdges: number;
  readonly selfIntersections: readonly SelfIntersection[];
  /** What keeps it from being printed. The warnings have these texts too, but for that on open edges. */
  readonly obstacles: readonly Obstacle[];
  readonly warnings: readonly string[];
}

/** Whether it is a closed solid that does not pass through itself. */
export function isPrintable({ volume, obstacles }: MeshedModel): boolean {
  return volume !== undefined && volume > 0 && obstacles.length === 0;
}

/** In degrees. Below this the rounding of normals would count as turning. */
export const SMALLEST_ANGLE = 0.01;

const isShown = ({ hidden }: Shape): boolean => !hidden;

/** A thousandth of the diagonal of what is exported, or 0 if that is nothing. */
export const defaultTolerance: (document: ModelDocument) => number = cachedByIdentity((document) => {
  const bounds = modelBounds(document, allShapes(document).filter(isShown));
  return bounds ? TOLERANCES.mesh * diagonalOf(bounds) : 0;
});

/** In mm: a fifth of a fine layer, and less than a resin printer's pixel. */
const PRINTER_TOLERANCE = 0.02;

/** What is larger than 2 m is not printed whole, so it gets no finer a mesh than this, of the default tolerance. */
const FINEST_FOR_PRINTER = 0.01;

/** The tolerance that is used when the settings give none. */
export function usualTolerance(document: ModelDocument, { forPrinter }: MeshSettings): number {
  const usual = defaultTolerance(document);
  const resolved = PRINTER_TOLERANCE * unitFactor('mm', document.unit);
  return forPrinter ? Math.min(usual, Math.max(resolved, FINEST_FOR_PRINTER * usual)) : usual;
}

/** Meshes what is not hidden. It throws a `UserError` if that is nothing, or would be too much. */
export function meshModel(document: ModelDocument, settings: MeshSettings): MeshedModel {
  return finishAlone(modelMeshingWork(document, settings));
}

/** The same, as work that other threads can share. */
export function modelMeshingWork(
  document: ModelDocument,
  settings: MeshSettings,
  onProgress?: (share: number) => void,
): Work<MeshedModel> {
  // The search for crossings needs the same edges as the mesher.
  return sharingEdgeGraphsIn(meshingOfModel(document, settings, onProgress));
}

function* meshingOfModel(
  whole: ModelDocument,
  settings: MeshSettings,
  onProgress?: (share: number) => void,
): Work<MeshedModel> {
  const document = withoutUsedUp(whole);
  const [patches, curves] = [document.patches.filter(isShown), document.curves.filter(isShown)];
  const hidden = document.patches.length + document.curves.length - patches.length - curves.length;
  const tolerance = settings.tolerance ?? usualTolerance(document, settings);
  const nothing = (cause: string): UserError => new UserError(`There is nothing to mesh: ${cause}.`);
  if (patches.length + curves.length === 0)
    throw nothing(hidden > 0 ? 'everything is hidden' : 'the model is empty');
  const { sources, bodies, shapes } = meshInput(document);
  // Bodies need neither of the tolerances that go by the model's size, which is slow to find within their trims.
  const usual = sources.length + curves.length > 0 ? defaultTolerance(document) : tolerance;
  if (usual === 0) throw nothing('the model is a single point');

  const options = {
    ...settings,
    tolerance,
    maxAngle: settings.maxAngle && (settings.maxAngle * Math.PI) / 180,
    seamTolerance: sources.length > 0 ? seamTolerance(document) : 0,
    bodies,
    onProgress,
  };
  // No mesh can part surfaces that themselves cross.
  const canBeParted = (): boolean => shownSurfaceCrossings(whole).length === 0;
  const meshing = yield* meshingWithSkinsApart(sources, options, toleranceOf(whole), canBeParted);
  const walls = wallFindings(whole, meshing, shapes);
  const selfIntersections = [...shownSurfaceCrossings(whole), ...walls.crossings];
  const hollows =
    surfacesOf(whole).length > 1 ? turnCavities(document, meshing.mesh, shapes, toleranceOf(whole)) : [];
  const { mesh, unions, openShells } = settings.unite
    ? united(meshing.mesh, shapes, selfIntersections.length > 0)
    : { mesh: meshing.mesh, unions: [], openShells: 0 };
  // No curve needs more than some thousands of segments, whatever is asked of the surfaces.
  const curveTolerance = Math.max(MESH_TOLERANCES.used * tolerance, FINEST_CURVES * usual);
  const lines = curves.map((curve) => ({
    shape: curve,
    points: flattenCurve(netOf(curve), curveTolerance).points,
  }));
  const bounds = boundsOfLists([mesh.points, ...lines.map(({ points }) => points)]);
  if (!bounds) throw nothing('no patch has an area');

  const corners = cornerPoints(mesh);
  const { open, nonManifold, misoriented, tangled } = edgeCensus(corners, mesh.points.length / 3);
  const { area, volume } = areaAndVolume(mesh.points, corners, centerOf(bounds));
  const endsOf = (edges: readonly number[]): Float64Array => {
    const ends = new Float64Array(6 * edges.length);
    edges.forEach((edge, at) => {
      setPointAt(ends, 2 * at, pointAt(mesh.points, corners[edge]));
      setPointAt(ends, 2 * at + 1, pointAt(mesh.points, corners[next(edge)]));
    });
    return ends;
  };
  const closed = open.length === 0;
  const owned = withOneOwnerEach(shapes, [...hollows, ...unions]);
  const surfaces = objectsOf(
    document,
    mesh.parts.map(({ source }, part) => ({ shape: owned[source], part })),
  );
  const deviation = Math.max(meshing.deviation, curves.length > 0 ? curveTolerance : 0);
  const [openEdges, tangledEdges] = [endsOf(open), endsOf(tangled)];
  const partOf = open.length > 0 ? partOfEachTriangle(mesh) : [];
  const openPatches = open.map((edge) => shapes[mesh.parts[partOf[triangleOf(edge)]].source].id);
  const obstacles = obstaclesOf(whole, {
    openEdges,
    openPatches,
    tangledEdges,
    nonManifold,
    oneSided: meshing.oneSided,
    selfIntersections,
    crossedSkins: meshing.crossed,
  });
  const warnings = [
    ...failureWarnings(whole),
    hidden > 0 && `Left out ${counted(hidden, 'hidden shape')}.`,
    ...meshingWarnings({ ...meshing, deviation }, shapes, tolerance, document.unit),
    walls.unevenness !== undefined && walls.unevenness,
    settings.quads === true && bodies.length > 0 && 'Trimmed faces were meshed with triangles, not quads.',
    settings.quads === true && unions.length > 0 && 'Uniting the solids has turned the quads into triangles.',
    openShells > 0 &&
      `Did not unite ${counted(openShells, 'surface')} with the rest, for want of a closed inside.`,
    ...obstacles.flatMap(({ kind, text }) => (kind === 'open' ? [] : text)),
  ];
  return {
    scene: {
      mesh,
      surfaces,
      curves: objectsOf(document, lines),
      bounds,
      tolerance,
      boundaryPoints: open.map((edge) => corners[edge]),
      unit: document.unit,
      up: 'z',
    },
    deviation,
    area,
    volume: closed && misoriented === 0 && corners.length > 0 ? volume : undefined,
    openEdges,
    tangledEdges,
    nonManifoldEdges: nonManifold,
    misorientedEdges: misoriented,
    selfIntersections,
    obstacles,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** Solids that cannot be united because one crosses itself are left apart, so that the export can say where. */
function united(mesh: Mesh, shapes: readonly Patch[], isCrossed: boolean): United {
  const owners = mesh.parts.map(({ source }) => shapes[source].group ?? shapes[source].id);
  try {
    return uniteSolids(mesh, (part) => owners[part]);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (isCrossed) return { mesh, unions: [], openShells: 0 };
    throw new UserError(`The solids cannot be united: ${error.message}`);
  }
}

/** A union or a hollow solid is right only as a whole, so a file must hold it as one object, named after its first part. */
function withOneOwnerEach(shapes: readonly Patch[], unions: United['unions']): Patch[] {
  const owned = [...shapes];
  for (const sources of unions) {
    const { id, group, name } = shapes[sources.reduce((a, b) => Math.min(a, b))];
    for (const source of sources) owned[source] = { ...shapes[source], id, group, name };
  }
  return owned;
}

const MOST_NAMED = 10;

/** Of the default tolerance. */
const FINEST_CURVES = 1e-6;

/** Gathers the shapes of a group into one object, at the place of the first. */
function objectsOf<Member extends object>(
  document: ModelDocument,
  entries: readonly (Member & { shape: Shape })[],
): SceneObject<Omit<Member, 'shape'>>[] {
  const groupNames = new Map(document.groups.map(({ id, name }) => [id, name]));
  const objects = new Map<
    number,
    { name: string; members: (Omit<Member, 'shape'> & { color?: string })[] }
  >();
  for (const { shape, ...member } of entries) {
    const id = shape.group ?? shape.id;
    const object = objects.get(id) ?? { name: groupNames.get(id) ?? shape.name, members: [] };
    objects.set(id, object);
    object.members.push({ ...(member as Omit<Member, 'shape'>), color: shape.color });
  }
  return [...objects.values()];
}

function meshingWarnings(
  meshing: Meshing,
  patches: readonly Patch[],
  tolerance: number,
  unit: string,
): (string | false)[] {
  const { deviation, farthest, gap, empty, faulty } = meshing;
  const where = farthest === undefined ? '' : ` at ${quoted(patches[farthest].name)}`;
  const length = (value: number): string => `${roundedNumber(value, 3)} ${unit}`;
  return [
    empty.length > 0 &&
      `Left out ${counted(empty.length, 'patch')} with no area, such as ${quoted(patches[empty[0]].name)}.`,
    faulty.length > 0 &&
      `Could not mesh ${counted(faulty.length, 'face')} rightly, since the trimming loops cross or enclose nothing: ` +
        `${faulty
          .slice(0, MOST_NAMED)
          .map((face) => quoted(patches[face].name))
          .join(', ')}${faulty.length > MOST_NAMED ? ' and others' : ''}.`,
    deviation > tolerance &&
      `The mesh is up to ${length(deviation)} from the model${where}, which is more than the tolerance` +
        (gap > tolerance / 2 ? `: gaps of up to ${length(gap)} between patches were closed.` : '.'),
  ];
}
