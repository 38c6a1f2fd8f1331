import { hullBounds } from '../../analysis/bounds.ts';
import { mapPoint } from '../../math/affine.ts';
import { centerOf } from '../../math/bounds.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import type { Continuity } from '../../model/continuity.ts';
import { AXIS_NAMES, type Join, type Mirror } from '../../model/constraints.ts';
import { copyShapes } from '../carry/copy.ts';
import { allShapes, shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, withFields, type Addition } from '../../model/edit.ts';
import { netOf, withNet, type Id, type Shape } from '../../model/shapes.ts';
import { carryConstraints } from '../carry/carry.ts';
import { joinBetween, mirrorsOn } from '../lookup.ts';
import { makeJoins, type Joined } from './make-joins.ts';
import { edgeSamples } from './pairing.ts';
import { reorientedPiece } from '../carry/pieces.ts';
import { findTouching, holdTouching } from './touching.ts';
import { matchImage, mirrorImage, reflectionIn, type Plane } from '../restore/mirrors.ts';

/** Appends mirror images, joined to each other as the shapes are. Each runs u backward, so it faces the same side. */
export function addMirrorImages(
  document: ModelDocument,
  shapes: readonly Shape[],
  plane: Plane,
  source: ModelDocument,
): Addition {
  const { document: copied, ids } = copyShapes(document, shapes, { source });
  const images = ids.map((id, k) =>
    withNet(shapeOf(copied, id), mirrorImage(netOf(shapes[k]), plane, ['u'])),
  );
  const pieces = new Map(images.map(({ id, kind }) => [id, [reorientedPiece(id, kind, 'u')]]));
  return { document: carryConstraints(copied, updateShapes(copied, images), pieces), ids };
}

/** For each of the shapes, the one among `candidates` that is its mirror image, if there is one. */
export function findMirrorPartners(
  shapes: readonly Shape[],
  candidates: readonly Shape[],
  plane: Plane,
  tolerance: number,
): (Shape | undefined)[] {
  const middleOf = (shape: Shape): Vec3 => centerOf(hullBounds(netOf(shape)));
  const middles = candidates.map(middleOf);
  return shapes.map((shape) => {
    const image = mapPoint(reflectionIn(plane), middleOf(shape));
    return candidates.find(
      (other, k) =>
        distance(image, middles[k]) <= 2 * tolerance &&
        matchImage(netOf(shape), netOf(other), plane).gap <= tolerance,
    );
  });
}

export interface Symmetrised extends Joined {
  readonly added: readonly Id[];
  /** The joins along the centre line. */
  readonly centre: number;
}

/** Ties each shape to its mirror image, which is added unless it is there, and joins them where they meet. */
export function makeSymmetric(
  start: ModelDocument,
  chosen: readonly Shape[],
  plane: Plane,
  continuity: Continuity,
  tolerance: number,
  source: ModelDocument = start,
): Symmetrised {
  const isTied = ({ id }: Shape): boolean =>
    mirrorsOn(start.mirrors, id).some(
      ({ axis, offset }) => axis === plane.axis && Math.abs(offset - plane.offset) <= tolerance,
    );
  const shapes = chosen.filter((shape) => !isTied(shape));
  const partners = findMirrorPartners(
    shapes,
    allShapes(start).filter((shape) => !isTied(shape)),
    plane,
    tolerance,
  );
  const single = shapes.filter((_, k) => !partners[k]);
  const { document: completed, ids: added } = addMirrorImages(start, single, plane, source);
  const mirrors: Mirror[] = single.map(({ id }, k) => ({ a: id, b: added[k], ...plane }));
  const paired = new Set<Id>();
  partners.forEach((partner, k) => {
    if (!partner || paired.has(partner.id) || paired.has(shapes[k].id)) return;
    paired.add(partner.id).add(shapes[k].id);
    mirrors.push({ a: shapes[k].id, b: partner.id, ...plane });
  });
  const tied = withFields(completed, { mirrors: [...start.mirrors, ...mirrors] });
  const ids = [
    ...new Set(chosen.flatMap(({ id }) => mirrorsOn(tied.mirrors, id).flatMap(({ a, b }) => [a, b]))),
  ];
  const axis = AXIS_NAMES.indexOf(plane.axis);
  const requests = findTouching(
    ids.map((id) => shapeOf(tied, id)),
    tolerance,
  )
    .pairs.filter(({ a, b }) =>
      mirrorsOn(tied.mirrors, a.shape).some((each) => each.a + each.b === a.shape + b.shape),
    )
    .filter(({ a }) =>
      edgeSamples(tied, a).every((point) => Math.abs(point[axis] - plane.offset) <= tolerance),
    )
    .map((pair): Join => ({ ...pair, continuity }));
  const wanted = requests.filter(({ a, b }) => joinBetween(tied, a, b)?.continuity !== continuity);
  const joined = makeJoins(tied, wanted, { tolerance });
  return {
    ...joined,
    document: holdTouching(joined.document, ids, { tolerance }),
    added,
    centre: requests.length,
  };
}
