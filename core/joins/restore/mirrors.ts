import { hullBounds } from '../../analysis/bounds.ts';
import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { pickPoints, pointCount, sameLayout, type Layout, type Net } from '../../bezier/net.ts';
import { reversal, swapping, type Reordering } from '../../bezier/reorient.ts';
import { IDENTITY, mapCoordinates, type Affine } from '../../math/affine.ts';
import { centerOf, diagonalOf } from '../../math/bounds.ts';
import { AXIS_NAMES, type Mirror } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields } from '../../model/edit.ts';
import { sameEdge, type EdgeRef } from '../../model/references.ts';
import { netOf, withNet, type Id, type Shape } from '../../model/shapes.ts';
import { Conflict } from '../conflict.ts';
import { isImmovable, mirrorsOn } from '../lookup.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

export type Plane = Pick<Mirror, 'axis' | 'offset'>;
export type Reorientation = 'u' | 'v' | 'swap';

/** The symmetries of each parameter domain. */
const SYMMETRIES: Readonly<Record<Layout['kind'], readonly (readonly Reorientation[])[]>> = {
  curve: [[], ['u']],
  tensor: [['u'], ['v'], [], ['u', 'v'], ['swap'], ['swap', 'u'], ['swap', 'v'], ['swap', 'u', 'v']],
  triangle: [['u'], ['v'], ['swap'], [], ['u', 'v'], ['v', 'u']],
};

export function reorderingOf(layout: Layout, turns: readonly Reorientation[]): Reordering {
  return turns.reduce<Reordering>(
    (done, turn) => {
      const next = turn === 'swap' ? swapping(done.layout) : reversal(done.layout, turn);
      return { layout: next.layout, sources: next.sources.map((source) => done.sources[source]) };
    },
    { layout, sources: Array.from({ length: pointCount(layout) }, (_, index) => index) },
  );
}

export function reflectionIn({ axis, offset }: Plane): Affine {
  const flipped = AXIS_NAMES.indexOf(axis);
  const row = (k: number): Affine[number] => {
    const [a, b, c] = IDENTITY[k];
    return k === flipped ? [-a + 0, -b + 0, -c + 0, 2 * offset] : IDENTITY[k];
  };
  return [row(0), row(1), row(2)];
}

export function mirrorImage(net: Net, plane: Plane, turns: readonly Reorientation[]): Net {
  const { layout, sources } = reorderingOf(net, turns);
  const { points, weights } = pickPoints(net, sources);
  const mirrored = Float64Array.from(mapCoordinates(reflectionIn(plane), [...points]));
  return { kind: layout.kind, degree: layout.degree, points: mirrored, weights } as Net;
}

/** The reorientations that bring the mirror image of `a` nearest to `b`, and the largest gap that is left. */
export function matchImage(a: Net, b: Net, plane: Plane): { turns: readonly Reorientation[]; gap: number } {
  let best = { turns: SYMMETRIES[a.kind][0], gap: Infinity };
  for (const turns of SYMMETRIES[a.kind]) {
    const image = mirrorImage(a, plane, turns);
    if (!sameLayout(image, b)) continue;
    const gap = image.points.reduce((most, value, at) => Math.max(most, Math.abs(value - b.points[at])), 0);
    if (gap < best.gap) best = { turns, gap };
  }
  return best;
}

/** A mirror does not store which points correspond. That is found in a document where the symmetry holds. */
export function reorientationsOf(mirror: Mirror, document: ModelDocument): readonly Reorientation[] {
  const [a, b] = [mirror.a, mirror.b].map((id) => netOf(shapeOf(document, id)));
  return matchImage(a, b, mirror).turns;
}

/** Where a shape has changed its degree, remakes its mirror partner as its image. */
export function matchMirrorDegrees(
  before: ModelDocument,
  after: ModelDocument,
  changed: readonly Shape[],
): ModelDocument {
  const remade = new Map<Id, Shape>();
  const queue = [...changed];
  for (const { id } of queue) {
    for (const mirror of mirrorsOn(after.mirrors, id)) {
      if (!mirrorsOn(before.mirrors, id).includes(mirror)) continue;
      const partnerId = mirror.a === id ? mirror.b : mirror.a;
      const [shape, partner] = [id, partnerId].map((each) => remade.get(each) ?? shapeOf(after, each));
      if (sameLayout(shape, shapeOf(before, id))) continue;
      const turns = reorientationsOf({ ...mirror, a: id, b: partnerId }, before);
      const image = mirrorImage(netOf(shape), mirror, turns);
      if (sameLayout(image, partner)) continue;
      if (isImmovable(after, partner.id))
        throw new Conflict('contradiction', { mirrors: [mirror], locked: [partnerId] }, after);
      if (partnerId === id || remade.has(partnerId))
        throw new Conflict('contradiction', { mirrors: [mirror] }, after);
      remade.set(partnerId, withNet(partner, image));
      queue.push(partner);
    }
  }
  return remade.size > 0 ? updateShapes(after, remade.values()) : after;
}

/** These edges, and their images on mirror partners. */
export function withMirrorImages(document: ModelDocument, edges: readonly EdgeRef[]): EdgeRef[] {
  const all = [...edges];
  for (const { shape: id, edge } of all) {
    const shape = shapeOf(document, id);
    const row = edgeRow(shape, edge);
    for (const mirror of mirrorsOn(document.mirrors, id)) {
      const partner = mirror.a === id ? mirror.b : mirror.a;
      const { layout, sources } = reorderingOf(
        shape,
        reorientationsOf({ ...mirror, a: id, b: partner }, document),
      );
      for (const each of edgesOf(layout)) {
        const image = { shape: partner, edge: each };
        const answers = edgeRow(layout, each).every((index) => row.includes(sources[index]));
        if (answers && !all.some((known) => sameEdge(known, image))) all.push(image);
      }
    }
  }
  return all;
}

/** Where both partners were moved and are still images of each other, the plane goes with them. */
export function withPlanesMoved(
  document: ModelDocument,
  moved: ReadonlySet<Id>,
): { document: ModelDocument; holding: Set<Mirror> } {
  const holding = new Set<Mirror>();
  const planes: Plane[] = [];
  const mirrors = document.mirrors.map((mirror) => {
    if (!moved.has(mirror.a) || !moved.has(mirror.b)) return mirror;
    const [a, b] = [mirror.a, mirror.b].map((id) => netOf(shapeOf(document, id)));
    const [middleA, middleB] = [a, b].map((net) => centerOf(hullBounds(net)));
    const tolerance =
      SEAM_TOLERANCES.solved * (diagonalOf(hullBounds(a)) + Math.max(...middleA.map(Math.abs)));
    const fits = (plane: Plane): boolean => matchImage(a, b, plane).gap <= tolerance;
    const halfway = AXIS_NAMES.map((axis, k) => ({ axis, offset: (middleA[k] + middleB[k]) / 2 }));
    const plane = [mirror, ...planes, ...halfway].find(fits);
    if (!plane) return mirror;
    if (plane !== mirror && !planes.includes(plane)) planes.push(plane);
    const carried = plane === mirror ? mirror : { ...mirror, ...plane };
    holding.add(carried);
    return carried;
  });
  return { document: planes.length > 0 ? withFields(document, { mirrors }) : document, holding };
}
