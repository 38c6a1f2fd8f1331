// A face whose trims follow isolines, as ordinary patches.
import type { CurveNet } from '../../bezier/net.ts';
import { mappedNet, mappedSurface, type Allowance } from '../../construct/surfaces/piecewise.ts';
import { IDENTITY } from '../../math/affine.ts';
import { trimmedInSpace } from '../splines/trims-in-space.ts';
import { stretchesInDomain, trimmed, type Face } from '../splines/trims.ts';
import { analyticSurface, isAnalytic } from './analytic-surfaces.ts';
import { sidesOf, type FaceParts } from './boundaries.ts';
import { readCurve } from './curves.ts';
import type { Entity } from './file.ts';
import { placementOf } from './placement.ts';
import { readSurface, type Context } from './surfaces.ts';

/** Undefined if one of them is missing or of a kind that is not read. */
function netsOf(curves: readonly (Entity | undefined)[], allowance: Allowance): CurveNet[] | undefined {
  const read = curves.map((curve) => curve && readCurve(curve, allowance));
  return read.includes(undefined) ? undefined : read.flatMap((curve) => curve?.nets ?? []);
}

/** Undefined unless every trim follows an isoline. */
export function cellsOfFace(
  entity: Entity,
  { surface: base, loops, keepsRim }: FaceParts,
  context: Context,
): Face | undefined {
  const { allowance } = context;
  const sides = loops.map((loop) => sidesOf(loop));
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
      return surface && rim && trimmedInSpace(surface, rim, keepsRim, allowance);
    }
    const surface = readSurface(base, context);
    if (!surface) return undefined;
    const inDomain = netsOf(
      sides.flat().flatMap((side) => (side.inDomain.length > 0 ? side.inDomain : undefined)),
      allowance,
    );
    const face = trimmed(surface, inDomain && stretchesInDomain(surface, inDomain), keepsRim, allowance);
    // Programs disagree on how some surfaces are parametrised, and the curves in space do not depend on that.
    const isDoubtful = !face || (face.kept?.flat().includes(false) && base.type !== 128);
    const rim = isDoubtful ? inSpace() : undefined;
    return (rim && trimmedInSpace(surface, rim, keepsRim, allowance)) ?? face;
  };
  const face = trim();
  return face && { ...face, ...mappedSurface(face, entity === base ? IDENTITY : placementOf(entity)) };
}
