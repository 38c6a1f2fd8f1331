import { edgeParameters, edgesOf, type EdgeName } from '../../bezier/edges.ts';
import type { Direction, Net } from '../../bezier/net.ts';
import { piecesAround, QUARTERS, trianglePiece, type Corners, type Uv } from '../../bezier/split-triangle.ts';
import { curveSegment, tensorSegment } from '../../bezier/split.ts';
import type { Join, JoinedEdge } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { replaceByPieces } from '../../model/edit.ts';
import { sameEdge } from '../../model/references.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import { isImmovable, joinsAt, mirrorsOn } from '../lookup.ts';
import { declareJoins } from '../make/declare.ts';
import { HIGHEST_KEPT_ORDER, holdTouching } from '../make/touching.ts';
import { reorientationsOf } from '../restore/mirrors.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { carryConstraints } from './carry.ts';
import { boxCorners, edgeCoordinates, reorientedPlace } from './pieces.ts';

/** A line across a tensor patch or a curve; or, for a triangle, the point where its pieces meet. */
export type Cut =
  { readonly direction: Direction; readonly at: number } | { readonly around: Uv | 'middles' };

/** A cut can wind round a closed model for ever; after this many passes it ends in a T-junction. */
const MOST_CUTS = 6;

function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= SEAM_TOLERANCES.parameter;
}

/** The places at which a cut reaches the edges. */
function exitsOf(shape: Shape, cut: Cut): [EdgeName, number][] {
  if (shape.kind === 'curve') return [];
  if ('direction' in cut)
    return edgesOf(shape).flatMap((edge) => (edge[0] === cut.direction ? [] : [[edge, cut.at]]));
  return edgesOf(shape).flatMap((edge) => {
    const [t, s] = cut.around === 'middles' ? [0.5, 0] : edgeCoordinates(shape.kind, edge, cut.around);
    return near(s, 0) ? [[edge, t]] : [];
  });
}

/** The cuts, with their continuations through joined neighbours and their images on mirror partners. */
function runOn(document: ModelDocument, given: readonly (readonly [Id, Cut])[]): Map<Id, Cut[]> {
  const cuts = new Map<Id, Cut[]>();
  const queue = [...given];
  const cross = (from: JoinedEdge, to: JoinedEdge, reversed: boolean, at: number): void => {
    const [[low, high], [start, end]] = [from.span ?? [0, 1], to.span ?? [0, 1]];
    const t = (at - low) / (high - low);
    const own = start + (end - start) * (reversed ? 1 - t : t);
    const shape = shapeOf(document, to.shape);
    if (t <= 0 || t >= 1 || near(own, 0) || near(own, 1) || isImmovable(document, shape.id)) return;
    const direction = to.edge.startsWith('u') ? 'v' : 'u';
    queue.push([
      to.shape,
      shape.kind === 'triangle' ? { around: edgeParameters(to.edge, own) } : { direction, at: own },
    ]);
  };
  for (const [id, cut] of queue) {
    const [shape, known] = [shapeOf(document, id), cuts.get(id) ?? []];
    const repeats = (old: Cut): boolean =>
      'around' in old || 'around' in cut || (old.direction === cut.direction && near(old.at, cut.at));
    if (known.length >= MOST_CUTS || known.some(repeats)) continue;
    cuts.set(id, [...known, cut]);
    for (const [edge, at] of exitsOf(shape, cut)) {
      for (const { a, b, reversed } of joinsAt(document, { shape: id, edge })) {
        if (sameEdge(a, { shape: id, edge })) cross(a, b, reversed, at);
        if (sameEdge(b, { shape: id, edge })) cross(b, a, reversed, at);
      }
    }
    for (const mirror of mirrorsOn(document.mirrors, id)) {
      const partner = mirror.a === id ? mirror.b : mirror.a;
      const turns = reorientationsOf({ ...mirror, a: id, b: partner }, document);
      if ('around' in cut) {
        queue.push([
          partner,
          cut.around === 'middles' ? cut : { around: reorientedPlace(shape.kind, turns, cut.around) },
        ]);
      } else {
        const direction = (cut.direction === 'u') === turns.includes('swap') ? 'v' : 'u';
        queue.push([
          partner,
          { direction, at: reorientedPlace(shape.kind, turns, [cut.at, cut.at])[direction === 'u' ? 0 : 1] },
        ]);
      }
    }
  }
  return cuts;
}

/** The stretches between the cuts in one direction. */
function stretchesOf(cuts: readonly Cut[], direction: Direction): [number, number][] {
  const ats = cuts.flatMap((cut) => ('direction' in cut && cut.direction === direction ? [cut.at] : []));
  const ends = [0, ...ats.sort((a, b) => a - b), 1];
  return ends.slice(1).map((end, k) => [ends[k], end]);
}

/** In the order low u before high u, and within each low v before high v. */
function piecesOf(shape: Shape, cuts: readonly Cut[]): { net: Net; corners: Corners }[] {
  const [net, [first]] = [netOf(shape), cuts];
  if (net.kind === 'triangle') {
    const pieces = 'around' in first && first.around !== 'middles' ? piecesAround(first.around) : QUARTERS;
    return pieces.map((corners) => ({ net: trianglePiece(net, corners), corners }));
  }
  const [inU, inV] = [stretchesOf(cuts, 'u'), stretchesOf(cuts, 'v')];
  return inU.flatMap((u) => {
    if (net.kind === 'curve')
      return [{ net: curveSegment(net, ...u) as Net, corners: boxCorners(u, [0, 1]) }];
    const band = inU.length > 1 ? tensorSegment(net, 'u', ...u) : net;
    return inV.map((v) => ({
      net: inV.length > 1 ? tensorSegment(band, 'v', ...v) : band,
      corners: boxCorners(u, v),
    }));
  });
}

/** As inserting a knot does, a cut leaves one order less than the degree. */
function innerJoins(shape: Shape, cuts: readonly Cut[], ids: readonly Id[]): Join[] {
  const stretches = { u: stretchesOf(cuts, 'u'), v: stretchesOf(cuts, 'v') };
  return ids.flatMap((id, k) =>
    (['u', 'v'] as const).flatMap((direction, axis): Join[] => {
      const [step, list] = [direction === 'u' ? stretches.v.length : 1, stretches[direction]];
      const at = Math.floor(k / step) % list.length;
      if (at + 1 === list.length) return [];
      const order = Math.min(HIGHEST_KEPT_ORDER, [shape.degree].flat()[axis] - 1);
      const ratio = (list[at + 1][1] - list[at + 1][0]) / (list[at][1] - list[at][0]);
      const [a, b] = [
        { shape: id, edge: `${direction}1` } as const,
        { shape: ids[k + step], edge: `${direction}0` } as const,
      ];
      return [{ a, b, continuity: `C${order}`, reversed: false, ...(order > 0 && ratio !== 1 && { ratio }) }];
    }),
  );
}

/** Cuts shapes into joined pieces. Each cut runs on through joined neighbours, so that edges stay whole. */
export function cutShapes(
  before: ModelDocument,
  given: readonly (readonly [Id, Cut])[],
): { document: ModelDocument; ids: Map<Id, Id[]> } {
  const cuts = runOn(before, given);
  const made = new Map([...cuts].map(([id, list]) => [id, piecesOf(shapeOf(before, id), list)]));
  const { document: cut, ids } = replaceByPieces(
    before,
    new Map([...made].map(([id, pieces]) => [id, pieces.map(({ net }) => net)])),
  );
  const idsOf = (id: Id): Id[] => ids.get(id) ?? [];
  const pieces = new Map(
    [...made].map(([id, list]) => [id, list.map(({ corners }, k) => ({ id: idsOf(id)[k], corners }))]),
  );
  const shapes = [...cuts.keys()].map((id) => shapeOf(before, id));
  let document = declareJoins(
    carryConstraints(before, cut, pieces),
    shapes.flatMap((shape) =>
      shape.kind === 'triangle' ? [] : innerJoins(shape, cuts.get(shape.id) ?? [], idsOf(shape.id)),
    ),
  );
  for (const { id, kind, degree } of shapes) {
    // Triangles have fewer points to spare: joins above half the degree would leave none to edit.
    if (kind === 'triangle') document = holdTouching(document, idsOf(id), { most: Math.floor(degree / 2) });
  }
  return { document, ids };
}
