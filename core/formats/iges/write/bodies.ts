// A solid is an entity 186, which keeps its shared edges and its cavities. IGES has nothing as widely read for a
// sheet, so each face of one stands alone, as a trimmed surface.
import { distance } from '../../../math/vec3.ts';
import { leastBy } from '../../../topology/assemble/paths.ts';
import type { Body, Loop, TrimmedFace } from '../../../topology/body.ts';
import { trimPoint } from '../../../topology/evaluate.ts';
import { splineOfPath, splineOfSurface } from '../../../topology/splines.ts';
import { isWholeSurface } from '../../../topology/trim-forms.ts';
import { splineInLoop } from '../../splines/written-splines.ts';
import { realNumber } from '../../text/point-lines.ts';
import type { WrittenBody } from '../../written-bodies.ts';
import { ROLES, type Attributes, type Directory } from './directory.ts';

const [PART, IN_DOMAIN] = [{ role: ROLES.part }, { role: ROLES.inDomain }];
const TOPOLOGY = { role: ROLES.part, form: 1 };

export function addLoneFace(
  directory: Directory,
  { edges }: Body,
  face: TrimmedFace,
  attributes: Attributes,
): number {
  const isWhole = isWholeSurface(face);
  const surface = directory.addSurface(isWhole ? attributes : PART, () => splineOfSurface(face.surface));
  if (isWhole) return surface;
  const chain = (role: Attributes, curves: readonly number[]): number =>
    curves.length === 1 ? curves[0] : directory.add(102, role, () => [curves.length, ...curves]);
  const boundary = (loop: Loop): number => {
    const inDomain = chain(
      IN_DOMAIN,
      loop.map(({ path, reversed }) => directory.addCurve(IN_DOMAIN, () => splineInLoop(path, reversed))),
    );
    const inSpace = chain(
      PART,
      loop.flatMap(({ edge, reversed }) =>
        edge === undefined ? [] : directory.addCurve(PART, () => splineInLoop(edges[edge].path, reversed)),
      ),
    );
    // The last number prefers the curve in the domain, which alone follows poles and tells the sides of a seam apart.
    return directory.add(142, PART, () => [0, surface, inDomain, inSpace, 1]);
  };
  const loops = face.loops.map(boundary);
  return directory.add(144, attributes, () => [surface, 1, loops.length - 1, ...loops]);
}

export function addSolid(directory: Directory, { body, looks }: WrittenBody, attributes: Attributes): number {
  const vertices = [...body.vertices];
  const vertexList = directory.add(502, TOPOLOGY, () => [
    vertices.length,
    ...vertices.flat().map(realNumber),
  ]);
  const edges = body.edges.flatMap(({ path, start, end }) => [
    directory.addCurve(PART, () => splineOfPath(path)),
    vertexList,
    start + 1,
    vertexList,
    end + 1,
  ]);
  const edgeList = edges.length > 0 ? directory.add(504, TOPOLOGY, () => [body.edges.length, ...edges]) : 0;

  /** A pole stands in its loop as a vertex. A trim runs as its loop does. */
  const addLoop = ({ surface }: TrimmedFace, loop: Loop): number => {
    const ends = loop.flatMap(({ edge }) =>
      edge === undefined ? [] : [body.edges[edge].start, body.edges[edge].end],
    );
    const uses = loop.flatMap((trim) => {
      const { edge, path, reversed } = trim;
      const curve = directory.addCurve(IN_DOMAIN, () => splineInLoop(path, reversed));
      if (edge !== undefined) return [0, edgeList, edge + 1, reversed ? 0 : 1, 1, 0, curve];
      const pole = trimPoint(surface, trim, path.breaks[0]);
      if (ends.length === 0) ends.push(vertices.push(pole) - 1);
      return [1, vertexList, leastBy(ends, (end) => distance(vertices[end], pole)) + 1, 1, 1, 0, curve];
    });
    return directory.add(508, TOPOLOGY, () => [loop.length, ...uses]);
  };
  const addFace = (position: number): number => {
    const face = body.faces[position];
    const surface = directory.addSurface(PART, () => splineOfSurface(face.surface));
    const loops = face.loops.map((loop) => addLoop(face, loop));
    return directory.add(510, { ...looks[position], ...TOPOLOGY }, () => [
      surface,
      loops.length,
      1,
      ...loops,
    ]);
  };
  // Each 1 says that a face or a shell is used the way that it faces.
  const [outside, ...cavities] = body.shells.map((shell) => {
    const faces = shell.flatMap((position) => [addFace(position), 1]);
    return [directory.add(514, TOPOLOGY, () => [shell.length, ...faces]), 1];
  });
  return directory.add(186, attributes, () => [...outside, cavities.length, ...cavities.flat()]);
}
