// A body as an ON_Brep. Its trims run as their loops do, each pole has a vertex, and every part lists its neighbours.
import { endOf, startOf } from '../../../construct/curves/chain.ts';
import { rgbOf } from '../../../model/palette.ts';
import { straightPath, withEndAt } from '../../../topology/assemble/paths.ts';
import { exitOf } from '../../../topology/assemble/sides.ts';
import { edgeUsesOf, type Body, type FaceSurface, type Loop, type Trim } from '../../../topology/body.ts';
import { rangeOf, trimPoint } from '../../../topology/evaluate.ts';
import { splineOfPath, splineOfSurface } from '../../../topology/splines.ts';
import { trimBounds } from '../../../topology/trim-forms.ts';
import { splineInLoop } from '../../splines/written-splines.ts';
import { bytes, integerList, integers, NO_BOX, object, reals, table, version, type Part } from './archive.ts';
import { nurbs } from './nurbs.ts';

const TRIM_TYPES = { open: 1, shared: 2, seam: 3, pole: 4 };
/** For a trim of constant u, and of constant v: on the low side, on the high side, and in between. */
const ISOLINES = [
  [3, 5, 1],
  [4, 6, 2],
];
/** Of a parameter's range. Within this, openNURBS takes two values for the same. */
const SAME_PARAMETER = 8 * Math.sqrt(Number.EPSILON);
const RESERVED_BYTES = 32;
const ID_BYTES = 16;

function isolineOf(trim: Trim, surface: FaceSurface): number {
  const { min, max } = trimBounds(trim);
  for (const [axis, breaks] of [surface.u, surface.v].entries()) {
    const [from, to] = rangeOf({ breaks });
    const at = [from, to, (min[axis] + max[axis]) / 2].findIndex(
      (level) => Math.max(level - min[axis], max[axis] - level) <= SAME_PARAMETER * (to - from),
    );
    if (at >= 0) return ISOLINES[axis][at];
  }
  return 0;
}

/** Each trim starts exactly where the one before it ends. */
function closedLoop(loop: Loop): Loop {
  const exits = loop.map(({ path, reversed }) => exitOf({ path, reversed }));
  return loop.map((trim, at) => ({
    ...trim,
    path: withEndAt(trim.path, trim.reversed, exits[(at || loop.length) - 1]),
  }));
}

/** Red, green, blue and transparency. All bits set is no colour. */
const colorBytes = (color: string | undefined): Uint8Array =>
  color ? bytes(...rgbOf(color).map((share) => Math.round(0xff * share)), 0) : integers(-1);

/** `colors` has one for each face that is not to have the object's. */
export function brep(body: Body, colors: readonly (string | undefined)[]): Part {
  const uses = edgeUsesOf(body);
  const vertices = body.vertices.map((point) => ({ point, edges: [] as number[], tolerance: 0 }));
  body.edges.forEach(({ start, end, tolerance }, edge) => {
    for (const vertex of [vertices[start], vertices[end]]) {
      vertex.edges.push(edge);
      vertex.tolerance = Math.max(vertex.tolerance, tolerance);
    }
  });
  const endsOf = ({ edge, reversed }: Trim): number[] => {
    const ends = edge === undefined ? [] : [body.edges[edge].start, body.edges[edge].end];
    return reversed ? ends.reverse() : ends;
  };
  const typeOf = (edge: number | undefined, face: number): number => {
    if (edge === undefined) return TRIM_TYPES.pole;
    if (uses[edge].length === 1) return TRIM_TYPES.open;
    return uses[edge].filter((use) => use.face === face).length > 1 ? TRIM_TYPES.seam : TRIM_TYPES.shared;
  };

  const trimsOfEdges = body.edges.map((): number[] => []);
  const [curves, trims, loops]: Part[][][] = [[], [], []];
  const addLoop = (loop: Loop, face: number, isOuter: boolean): number => {
    const { surface } = body.faces[face];
    let reached =
      loop.flatMap(endsOf).at(-1) ??
      vertices.push({ point: trimPoint(surface, loop[0], loop[0].path.breaks[0]), edges: [], tolerance: 0 }) -
        1;
    const members = closedLoop(loop).map((trim) => {
      const { edge, path, reversed } = trim;
      const [index, domain, [start = reached, end = reached]] = [
        trims.length,
        reals(rangeOf(path)),
        endsOf(trim),
      ];
      reached = end;
      if (edge !== undefined) trimsOfEdges[edge].push(index);
      // An isoline must be a straight curve too. Unlike ours, Rhino's trims need not keep pace with their edges.
      const isoline = isolineOf(trim, surface);
      const course = isoline ? straightPath(startOf(path.nets), endOf(path.nets), rangeOf(path)) : path;
      curves.push([integers(1), nurbs(splineInLoop(course, reversed), 2)]);
      trims.push([
        integers(index, index),
        domain,
        integers(
          edge ?? -1,
          start,
          end,
          Number(reversed && edge !== undefined),
          typeOf(edge, face),
          isoline,
          loops.length,
        ),
        reals([0, 0]),
        domain,
        new Uint8Array(RESERVED_BYTES),
        reals([0, 0]),
      ]);
      return index;
    });
    return loops.push([integers(loops.length), integerList(members), integers(isOuter ? 1 : 2, face)]) - 1;
  };
  const faces = body.faces.map((face, at) => [
    integers(at),
    integerList(face.loops.map((loop, position) => addLoop(loop, at, position === 0))),
    integers(at, 0, 0),
  ]);
  const edges = body.edges.map(({ path, start, end, tolerance }, at) => {
    const domain = reals(rangeOf(path));
    return [
      integers(at, at, 0),
      domain,
      integers(start, end),
      integerList(trimsOfEdges[at]),
      reals([tolerance]),
      domain,
    ];
  });
  return object('brep', [
    version(3, 0),
    table(curves),
    // An edge with one vertex must close exactly.
    table(
      body.edges.map(({ path, start, end }) => [
        integers(1),
        nurbs(splineOfPath(start === end ? withEndAt(path, true, startOf(path.nets)) : path)),
      ]),
    ),
    table(body.faces.map(({ surface }) => [integers(1), nurbs(splineOfSurface(surface))])),
    table(
      vertices.map((vertex, at) => [
        integers(at),
        reals(vertex.point),
        integerList(vertex.edges),
        reals([vertex.tolerance]),
      ]),
    ),
    table(edges),
    table(trims),
    table(loops),
    table(faces, 2, [new Uint8Array(ID_BYTES * faces.length), bytes(1), ...colors.map(colorBytes)]),
    NO_BOX,
  ]);
}
