import type { CurveNet } from '../../bezier/net.ts';
import { mappedNet, mappedSurface, type Allowance } from '../../construct/surfaces/piecewise.ts';
import { trimmedInSpace } from '../splines/trims-in-space.ts';
import { stretchesInDomain, trimmed, type Face } from '../splines/trims.ts';
import { analyticSurface, isAnalytic } from './analytic-surfaces.ts';
import { readCurve } from './curves.ts';
import type { Entity } from './file.ts';
import { placementOf } from './placement.ts';
import { readSurface, type Context } from './surfaces.ts';

/** One stretch of a boundary, which a file may give in space, in the surface's domain, or both ways. */
interface Side {
  readonly inSpace: Entity | undefined;
  readonly inDomain: readonly Entity[];
}

export interface FaceParts {
  readonly surface: Entity;
  readonly loops: readonly Entity[];
  /** The loops are only holes. */
  readonly keepsRim: boolean;
}

/** Undefined for an entity that does not bound a surface. */
export function facePartsOf(entity: Entity): FaceParts | undefined {
  const listed = (at: number, count: number): Entity[] =>
    Array.from({ length: count }, (_, k) => entity.part(at + k));
  if (entity.type === 143) return { surface: entity.part(2), loops: entity.parts(3), keepsRim: false };
  if (entity.type === 144) {
    const [outer, holes] = [
      entity.number(2) === 0 ? undefined : entity.optionalPart(4),
      listed(5, entity.count(3)),
    ];
    return { surface: entity.part(1), loops: outer ? [outer, ...holes] : holes, keepsRim: !outer };
  }
  if (entity.type !== 510) return undefined;
  const loops = listed(4, entity.count(2));
  // A first loop that is not marked as the outer one may still be a rim, as on a tube.
  return { surface: entity.part(1), loops, keepsRim: false };
}

/** The sides of a curve on a surface (142), a boundary (141) or a loop (508); any other curve is one in space. */
export function sidesOf(loop: Entity): Side[] {
  if (loop.type === 142)
    return [{ inSpace: loop.optionalPart(4), inDomain: loop.optionalPart(3) ? [loop.part(3)] : [] }];
  if (loop.type !== 141 && loop.type !== 508) return [{ inSpace: loop, inDomain: [] }];
  const sides: Side[] = [];
  let at = loop.type === 141 ? 5 : 2;
  for (let left = loop.count(at - 1); left > 0; left--) {
    if (loop.type === 141) {
      sides.push({ inSpace: loop.part(at), inDomain: loop.parts(at + 2) });
      at += 3 + loop.count(at + 2);
      continue;
    }
    const inDomain = Array.from({ length: loop.count(at + 4) }, (_, k) => loop.part(at + 6 + 2 * k));
    // Type 1 is a vertex, which stands for a collapsed edge. An edge is five parameters of a list.
    if (loop.number(at) === 0)
      sides.push({ inSpace: loop.part(at + 1).part(5 * loop.number(at + 2) - 3), inDomain });
    at += 5 + 2 * inDomain.length;
  }
  return sides;
}

/** Undefined if one of them is missing or of a kind that is not read. */
function netsOf(curves: readonly (Entity | undefined)[], allowance: Allowance): CurveNet[] | undefined {
  const read = curves.map((curve) => curve && readCurve(curve, allowance));
  return read.includes(undefined) ? undefined : read.flatMap((curve) => curve?.nets ?? []);
}

export function readFace(
  entity: Entity,
  { surface: base, loops, keepsRim }: FaceParts,
  context: Context,
): Face | undefined {
  const { allowance } = context;
  const sides = loops.map(sidesOf);
  const inSpace = (): CurveNet[] | undefined => {
    const each = sides.map((own, at) => {
      const nets = netsOf(
        own.map((side) => side.inSpace),
        allowance,
      );
      return own[0]?.inSpace === loops[at]
        ? nets
        : nets?.map((net) => mappedNet(net, placementOf(loops[at])));
    });
    return each.includes(undefined) ? undefined : each.flatMap((nets) => nets ?? []);
  };
  const trim = (): Face | undefined => {
    if (isAnalytic(base)) {
      const rim = inSpace();
      const surface = analyticSurface(base, rim ?? [], allowance);
      return (
        surface && (rim ? trimmedInSpace(surface, rim, keepsRim, allowance) : { ...surface, untrimmed: true })
      );
    }
    const surface = readSurface(base, context);
    if (!surface) return undefined;
    const inDomain = netsOf(
      sides.flat().flatMap((side) => (side.inDomain.length > 0 ? side.inDomain : undefined)),
      allowance,
    );
    const face = trimmed(surface, inDomain && stretchesInDomain(surface, inDomain), keepsRim, allowance);
    // Programs disagree on how some surfaces are parametrised, and the curves in space do not depend on that.
    const isDoubtful = face.untrimmed || (face.kept?.flat().includes(false) && base.type !== 128);
    const rim = isDoubtful ? inSpace() : undefined;
    const other = rim && trimmedInSpace(surface, rim, keepsRim, allowance);
    return other && !other.untrimmed ? other : face;
  };
  const face = trim();
  return face && { ...face, ...mappedSurface(face, placementOf(entity)) };
}

/** A plane of form 1 carries the curve that bounds it. */
export function readBoundedPlane(entity: Entity, { allowance }: Context): Face | undefined {
  const bound = entity.type === 108 && entity.form === 1 ? entity.optionalPart(5) : undefined;
  const rim = netsOf([bound], allowance)?.map((net) => mappedNet(net, placementOf(entity)));
  const plane = rim && analyticSurface(entity, rim, allowance);
  return rim && plane && trimmedInSpace(plane, rim, false, allowance);
}
