// Makes sound bodies of the faces that a file gives: traces each face's loops on its surface (face.ts), sews the edges
// that lie together (sew.ts), and sorts the faces into solids and sheets (shells.ts).
import { pointIndex, weightAt } from '../../bezier/net.ts';
import { endOf, startOf } from '../../construct/curves/chain.ts';
import type { PiecewiseCurve } from '../../construct/surfaces/piecewise.ts';
import { distance } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { countStep, expectSteps } from '../../support/progress.ts';
import { UserError } from '../../support/user-error.ts';
import type { BodyEdge, FaceSurface, Path } from '../body.ts';
import { pathPoint, rangeOf, surfacePoint } from '../evaluate.ts';
import { draftFaces, type Setting } from './face.ts';
import type { AssembledBody, Assembly, AssemblyOptions, FaceFailure, GivenFace } from './given.ts';
import { breaksWithin, pathBounds, pathOfCurve, stepsOver } from './paths.ts';
import { sewn } from './sew.ts';
import { shellsByBody, type Shell } from './shells.ts';
import { usesByEdge, type DraftFace } from './sides.ts';
import { withEdgesSplit } from './split-edges.ts';
import { verticesOf } from './vertices.ts';

export function assembleBodies(
  given: readonly GivenFace[],
  { tolerance = 0, sews = true }: AssemblyOptions = {},
): Assembly {
  const edgeOf = cachedByIdentity((curve: PiecewiseCurve) => pathOfCurve(curve));
  const [used, shared] = [new Set<Path>(), new Set<Path | undefined>()];
  for (const { edge } of given.flatMap(({ loops }) => loops.flat()))
    if (edge) (used.has(edgeOf(edge)) ? shared : used).add(edgeOf(edge));
  const setting: Setting = { tolerance, edgeOf, isShared: (edge) => shared.has(edge) };

  const failures: FaceFailure[] = [];
  const draftsOf = (face: GivenFace, at: number, earlier?: string): DraftFace[] => {
    try {
      return draftFaces(face, at, setting);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [other, reason] = [face.otherwise?.(), earlier ?? error.message.replace(/\.$/, '')];
      if (other) return draftsOf(other, at, reason);
      failures.push({ face: at, reason });
      return [];
    }
  };
  expectSteps(given.length);
  const faces = withEdgesSplit(
    given.flatMap((face, at) => {
      countStep();
      return draftsOf(face, at);
    }),
  );
  return { bodies: shellsByBody(sews ? sewn(faces, tolerance) : faces).map(bodyOfShells), failures };
}

/** The error of a fitted piece swings once between each two of its nodes, so higher degrees need more steps. */
const STEPS = { eachPiece: 7, eachDegree: 3, eachEdge: 21 };
/** The greatest gap lies between samples, and is taken to be no more than this times the greatest that was seen. */
const BETWEEN_SAMPLES = 1.5;

/** Whether the edge is a whole side of a single patch, point for point, and the trim runs evenly along that side. */
function isSideOf(edge: Path, { u, v, nets }: FaceSurface, trim: Path): boolean {
  const [curve, line, net] = [edge.nets[0], trim.nets[0], nets[0][0]];
  if (edge.nets.length + trim.nets.length > 2 || u.length + v.length > 4 || line.degree !== 1 || line.weights)
    return false;
  if (edge.breaks[0] !== trim.breaks[0] || edge.breaks[1] !== trim.breaks[1]) return false;
  const ends = [0, 1, 3, 4].map((at) => (at % 3 === 0 ? u : v).indexOf(line.points[at]));
  const [i, j, lastI, lastJ] = ends;
  if (ends.includes(-1) || (i === lastI) === (j === lastJ)) return false;
  if (curve.degree !== net.degree[Number(i === lastI)]) return false;
  const first = pointIndex(net, i * net.degree[0], j * net.degree[1]);
  const step = pointIndex(net, lastI - i, lastJ - j);
  for (let k = 0, at = first; k <= curve.degree; k++, at += step) {
    if (weightAt(curve, k) !== weightAt(net, at)) return false;
    for (let axis = 0; axis < 3; axis++)
      if (curve.points[3 * k + axis] !== net.points[3 * at + axis]) return false;
  }
  return true;
}

function gapOf(edge: Path, surface: FaceSurface, trim: Path): number {
  if (isSideOf(edge, surface, trim)) return 0;
  const breaks = breaksWithin(rangeOf(edge), [...edge.breaks, ...trim.breaks]);
  const spans = surface.u.length + surface.v.length;
  const degree = [...edge.nets, ...trim.nets].reduce((most, net) => Math.max(most, net.degree), 0);
  return stepsOver(
    breaks,
    Math.max(STEPS.eachPiece, STEPS.eachDegree * degree + 1),
    Math.max(STEPS.eachEdge, 2 * spans),
  ).reduce((most, t) => {
    const [u, v] = pathPoint(trim, t);
    return Math.max(most, distance(surfacePoint(surface, u, v), pathPoint(edge, t)));
  }, 0);
}

/** Finds the vertices, and measures each edge's tolerance. */
export function bodyOfShells(shells: readonly Shell[]): AssembledBody {
  const faces = shells.flat();
  const { points: vertices, endsOf } = verticesOf(faces);
  const positions = new Map<Path, number>();
  const edges = [...usesByEdge(faces)].map(([path, uses], at): BodyEdge => {
    positions.set(path, at);
    const [start, end] = endsOf.get(path) as readonly [number, number];
    const { min, max } = pathBounds(path);
    const rounding = STEPS.eachEdge * Number.EPSILON * Math.max(-Math.min(...min), ...max);
    const gaps = [
      distance(startOf(path.nets), vertices[start]),
      distance(endOf(path.nets), vertices[end]),
      ...uses.map(({ face, side }) => BETWEEN_SAMPLES * gapOf(path, faces[face].surface, side.path)),
    ];
    return { path, start, end, tolerance: Math.max(...gaps) + rounding };
  });
  let next = 0;
  const body = {
    vertices,
    edges,
    faces: faces.map(({ surface, loops }) => ({
      surface,
      loops: loops.map((loop) =>
        loop.map(({ edge, path, reversed }) =>
          edge ? { edge: positions.get(edge), path, reversed } : { path, reversed },
        ),
      ),
    })),
    shells: shells.map((shell) => shell.map(() => next++)),
  };
  return { body, sources: faces.map(({ source }) => source) };
}
