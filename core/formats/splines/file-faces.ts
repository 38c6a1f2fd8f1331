// The surfaces and faces of a file. If none has a trim that leaves its isolines, they are all ordinary patches, which
// can be edited and joined. Otherwise they are sewn into bodies.
import type { CurveNet } from '../../bezier/net.ts';
import { controlPointsOf } from '../../construct/curves/chain.ts';
import type { PiecewiseCurve } from '../../construct/surfaces/piecewise.ts';
import { angleBetween, length, ORIGIN, subtract, type Vec3 } from '../../math/vec3.ts';
import { assembleBodies } from '../../topology/assemble/assemble.ts';
import type { AssembledBody, GivenFace } from '../../topology/assemble/given.ts';
import { isSolid } from '../../topology/body.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import type { FailedFace } from './failed-faces.ts';
import type { Face } from './trims.ts';

interface ReadableFace {
  /** How a warning names it. */
  readonly title: string;
  /** Undefined unless its trims follow isolines. */
  cells(): Face | undefined;
  given(): GivenFace;
}

export type FileFace = ReadableFace | { readonly title: string; readonly failure: string };

/** Faces are known by their positions in the list that was given. */
export interface SortedFaces {
  readonly bodies: readonly AssembledBody[];
  readonly loose: ReadonlyMap<number, Face>;
  readonly failed: readonly FailedFace[];
}

export const isReadable = (face: FileFace): face is ReadableFace => !('failure' in face);

export function needTrims(faces: readonly FileFace[]): boolean {
  return faces.some((face) => isReadable(face) && !face.cells());
}

function unreadOf(faces: readonly FileFace[]): FailedFace[] {
  return faces.flatMap((face) => (isReadable(face) ? [] : { name: face.title, reason: face.failure }));
}

/** For faces that need no trims. */
export function asCells(faces: readonly FileFace[]): SortedFaces {
  const loose = faces.flatMap((face, at) => (isReadable(face) ? [[at, face.cells() as Face] as const] : []));
  return { bodies: [], loose: new Map(loose), failed: unreadOf(faces) };
}

/** Faces that need no trims stay ordinary patches, unless they are sewn to one that does, close up, or are given as a shell. */
export function sortedAndSewn(
  faces: readonly FileFace[],
  tolerance: number = 0,
  isShell: boolean = false,
): SortedFaces {
  const readable = faces.flatMap((face, at) => (isReadable(face) ? { face, at } : []));
  const assembly = assembleBodies(
    readable.map(({ face }) => face.given()),
    { tolerance },
  );
  const loose = new Map<number, Face>();
  const stayLoose = (sources: readonly number[]): boolean => {
    if (!sources.every((source) => readable[source].face.cells())) return false;
    for (const source of sources) loose.set(readable[source].at, readable[source].face.cells() as Face);
    return true;
  };
  const isWhole = ({ body, sources }: AssembledBody): boolean =>
    isShell || (body.faces.length > 1 && isSolid(body)) || sources.some((source) => split.has(source));
  const [seen, split] = [new Set<number>(), new Set<number>()];
  for (const source of assembly.bodies.flatMap(({ sources }) => sources))
    (seen.has(source) ? split : seen).add(source);
  const bodies = assembly.bodies
    .filter((each) => isWhole(each) || !stayLoose(each.sources))
    .map(({ body, sources }) => ({ body, sources: sources.map((source) => readable[source].at) }));
  const failed = assembly.failures
    .filter(({ face }) => !stayLoose([face]))
    .map(({ face, reason }) => ({ name: readable[face].face.title, reason }));
  return { bodies, loose, failed: [...unreadOf(faces), ...failed] };
}

function legsOf(net: CurveNet): Vec3[] {
  const points = controlPointsOf(net);
  return points
    .slice(1)
    .map((point, at) => subtract(point, points[at]))
    .filter((leg) => length(leg) > 0);
}

/** A boundary may be one curve all round. Each stretch between its corners is an edge. */
export function cutAtCorners({ spans, nets }: PiecewiseCurve): PiecewiseCurve[] {
  const legs = nets.map(legsOf);
  const starts = [...nets.keys()].filter(
    (at) =>
      at === 0 ||
      angleBetween(legs[at - 1].at(-1) ?? ORIGIN, legs[at][0] ?? ORIGIN) > READING_TOLERANCES.corner,
  );
  return starts.map((start, at) => ({
    spans: spans.slice(start, starts[at + 1]),
    nets: nets.slice(start, starts[at + 1]),
  }));
}
