// The lines along which the previews of the box-modelling commands are dragged.
import type { Cage, Edge } from '../../../../core/construct/cage/cage.ts';
import { slideTargets } from '../../../../core/construct/cage/edit/cut.ts';
import { inwardOf } from '../../../../core/construct/cage/edit/extrude.ts';
import { borderOf, faceNormal, pointsOf } from '../../../../core/construct/cage/parts.ts';
import { meanOf } from '../../../../core/construct/cage/subdivide.ts';
import { topologyOf } from '../../../../core/construct/cage/topology.ts';
import { length, scale, subtract, type Vec3 } from '../../../../core/math/vec3.ts';

/** The knob stands at `origin` plus the argument `key` times `direction`. */
export interface Rail {
  readonly key: 'distance' | 'at' | 'by';
  readonly origin: Vec3;
  readonly direction: Vec3;
  readonly range?: readonly [number, number];
}

export interface Chosen {
  readonly faces?: readonly number[];
  readonly edges?: readonly Edge[];
  readonly edge?: Edge;
}

/** Keeps a dragged row off its neighbour. */
const FARTHEST_SHARE = 0.98;

function acrossEdge(cage: Cage, half: number, sign: number): Rail {
  const topology = topologyOf(cage.faces);
  const origin = meanOf(pointsOf(cage, topology.edgeOf(half)));
  return { key: 'distance', origin, direction: scale(inwardOf(cage, topology, half), sign) };
}

/** By command name. Each starts at the part that was picked last. */
export const RAILS: Readonly<Record<string, (cage: Cage, chosen: Chosen) => Rail | undefined>> = {
  extrudeFaces(cage, { faces = [] }) {
    const face = faces[faces.length - 1];
    return {
      key: 'distance',
      origin: meanOf(pointsOf(cage, cage.faces[face])),
      direction: faceNormal(cage, face),
    };
  },
  extrudeEdges: (cage, { edges = [] }) =>
    acrossEdge(cage, topologyOf(cage.faces).sideOf(edges[edges.length - 1]), -1),
  insetFaces(cage, { faces = [] }) {
    const topology = topologyOf(cage.faces);
    const half = borderOf(topology, new Set(faces)).at(-1) ?? topology.first[faces[0]];
    return { ...acrossEdge(cage, half, 1), range: [0, Infinity] };
  },
  insertLoop(cage, { edge }) {
    if (!edge) return undefined;
    const [origin, end] = pointsOf(cage, edge);
    return {
      key: 'at',
      origin,
      direction: subtract(end, origin),
      range: [1 - FARTHEST_SHARE, FARTHEST_SHARE],
    };
  },
  slideEdges(cage, { edges = [] }) {
    const [vertex] = edges[edges.length - 1];
    const origin = cage.vertices[vertex];
    const [left, right] = slideTargets(cage, edges).get(vertex) ?? [origin, origin];
    const ways = [subtract(left, origin), subtract(origin, right)].filter((way) => length(way) > 0);
    return ways.length > 0
      ? { key: 'by', origin, direction: meanOf(ways), range: [-FARTHEST_SHARE, FARTHEST_SHARE] }
      : undefined;
  },
};
