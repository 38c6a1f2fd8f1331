// The faces of an IGES file, as the assembler takes them.
import { faceArea, patchArea } from '../../analysis/area.ts';
import {
  joinedCurves,
  mappedCurve,
  mappedSurface,
  reversedCurve,
  type Allowance,
  type PiecewiseCurve,
} from '../../construct/surfaces/piecewise.ts';
import { composed, determinant, IDENTITY, type Affine } from '../../math/affine.ts';
import { quoted } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import { assembleBodies } from '../../topology/assemble/assemble.ts';
import type { GivenFace, GivenSide } from '../../topology/assemble/given.ts';
import { cutAtCorners, type FileFace } from '../splines/file-faces.ts';
import { keptNets, type Face } from '../splines/trims.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import { hasNoRim, isAnalytic, unboundedSurface } from './analytic-surfaces.ts';
import { sidesOf, type FaceParts, type Side } from './boundaries.ts';
import { cellsOfFace } from './cells.ts';
import { readCurve } from './curves.ts';
import { edgeCurveOf } from './edges.ts';
import type { Entity } from './file.ts';
import { placementOf } from './placement.ts';
import { labelsOf, nounOf } from './structure.ts';
import { readSurface, type Context } from './surfaces.ts';

const placed = (curve: PiecewiseCurve, matrix: Affine): PiecewiseCurve =>
  matrix === IDENTITY ? curve : mappedCurve(curve, matrix);

/** The members of a composite curve, each cut at its corners. Undefined if one is of a kind that is not read. */
function stretchesOf(entity: Entity, allowance: Allowance): PiecewiseCurve[] | undefined {
  if (entity.type !== 102) {
    const curve = readCurve(entity, allowance);
    return curve && cutAtCorners(curve);
  }
  const members = entity.parts(1).filter(({ type }) => type !== 116 && type !== 132);
  return allStretches(members, allowance)?.map((curve) => placed(curve, placementOf(entity)));
}

function allStretches(entities: readonly Entity[], allowance: Allowance): PiecewiseCurve[] | undefined {
  const each = entities.map((entity) => stretchesOf(entity, allowance));
  return each.length === 0 || each.includes(undefined) ? undefined : each.flatMap((curves) => curves ?? []);
}

/** The two accounts of one side, each in the order of the loop. */
interface Accounts {
  readonly inSpace: readonly GivenSide[] | undefined;
  readonly inDomain: readonly GivenSide[] | undefined;
}

function accountsOf(side: Side, placement: Affine, readsDomain: boolean, allowance: Allowance): Accounts {
  const shared = side.edge && edgeCurveOf(...side.edge, allowance);
  const curves = shared ? [shared] : side.inSpace && stretchesOf(side.inSpace, allowance);
  const inSpace = curves?.map((curve) => ({ edge: placed(curve, placement), reversed: side.reversed }));
  const inDomain = readsDomain ? allStretches(side.inDomain, allowance) : undefined;
  return {
    inSpace: side.reversed ? inSpace?.reverse() : inSpace,
    inDomain: inDomain?.map((curve) => ({ inDomain: curve })),
  };
}

/** Both together where their stretches correspond. Otherwise one must do. */
function paired(
  { inSpace, inDomain }: Accounts,
  trustsDomain: boolean,
  isShared: boolean,
): readonly GivenSide[] {
  if (!inSpace || !inDomain) return inSpace ?? inDomain ?? [{}];
  if (inSpace.length === inDomain.length) return inSpace.map((side, at) => ({ ...side, ...inDomain[at] }));
  if (isShared)
    return [{ ...inSpace[0], inDomain: joinedCurves(inDomain.flatMap((side) => side.inDomain ?? [])) }];
  return trustsDomain ? inDomain : inSpace;
}

/** Undefined if its surface is of a kind that is not read. */
function givenFace(
  entity: Entity,
  { surface: base, loops, keepsRim }: FaceParts,
  context: Context,
): GivenFace | undefined {
  const outer = entity === base ? IDENTITY : placementOf(entity);
  const pieces = isAnalytic(base) ? undefined : readSurface(base, context);
  const surface = isAnalytic(base) ? unboundedSurface(base, outer) : pieces && mappedSurface(pieces, outer);
  if (!surface) return undefined;
  const sides = loops.map((loop) =>
    sidesOf(loop).map((side) => {
      const placement = side.inSpace === loop ? outer : composed(outer, placementOf(loop));
      return {
        ...accountsOf(side, placement, pieces !== undefined, context.allowance),
        isShared: !!side.edge,
      };
    }),
  );
  const hasOuterLoop = entity.type !== 510 || entity.number(3) !== 0;
  const withLoops = (
    sidesFrom: (side: (typeof sides)[number][number]) => readonly GivenSide[],
  ): GivenFace => ({
    surface,
    // A mirror turns a spline's front over, and leaves an analytic surface facing outward.
    reversed: !pieces && determinant(outer) < 0,
    loops: sides.map((loop) => loop.flatMap(sidesFrom)),
    lies: keepsRim ? 'outside' : hasOuterLoop ? 'inside' : 'left',
  });
  // Programs disagree on how all but splines are parametrised, and the curves in space do not depend on that.
  const isSpline = base.type === 128 || base.type === 114;
  const inSpace = (): GivenFace => withLoops((side) => side.inSpace ?? side.inDomain ?? [{}]);
  const inDomain = (): GivenFace => withLoops((side) => side.inDomain ?? side.inSpace ?? [{}]);
  return {
    ...withLoops((side) => paired(side, isSpline, side.isShared)),
    otherwise: () => (isSpline ? { ...inDomain(), otherwise: inSpace } : inSpace()),
  };
}

/** A face of a shell that faces against its surface. Its loops are given as seen from the surface's front. */
export function turnedFace(face: GivenFace): GivenFace {
  const turned = ({ edge, reversed, inDomain }: GivenSide): GivenSide => ({
    edge,
    reversed: !reversed,
    inDomain: inDomain && reversedCurve(inDomain),
  });
  const otherwise = (): GivenFace | undefined => {
    const other = face.otherwise?.();
    return other && turnedFace(other);
  };
  return {
    ...face,
    reversed: !face.reversed,
    loops: face.loops.map((loop) => loop.map(turned).reverse()),
    otherwise,
  };
}

/** Cells are chosen without regard to the direction of the loops, which alone tells the sides of a sphere apart. */
function agree(cells: Face, face: GivenFace): boolean {
  const assembled = assembleBodies([face], { sews: false }).bodies.flatMap(({ body }) => body.faces);
  const [first, second] = [keptNets(cells).map(patchArea), assembled.map(faceArea)].map((areas) =>
    areas.reduce((sum, area) => sum + area, 0),
  );
  return assembled.length === 0 || Math.abs(first - second) <= READING_TOLERANCES.area * first;
}

function titleOf(entity: Entity): string {
  const { name } = labelsOf(entity);
  return `${name ? `${quoted(name)} at ` : ''}entry ${entity.pointer}`;
}

/** A fault in one face of a whole file costs only that face. */
export function readFace(entity: Entity, parts: FaceParts, context: Context, isWhole: boolean): FileFace {
  const title = titleOf(entity);
  try {
    const given = entity.blamed(() => givenFace(entity, parts, context));
    if (!given) return { title, failure: `its surface could not be read (${nounOf(parts.surface)})` };
    const found: { cells?: Face } = {};
    const cells = (): Face | undefined => {
      if ('cells' in found) return found.cells;
      const own = entity.blamed(() => cellsOfFace(entity, parts, context));
      const isDoubtful = entity.type === 510 && hasNoRim(parts.surface);
      return (found.cells = own && isDoubtful && !agree(own, given) ? undefined : own);
    };
    return { title, cells, given: () => given };
  } catch (error) {
    // Spending nothing throws again if it was the file's allowance that ran out.
    entity.blamed(() => context.allowance.spend(0, 0));
    if (!isWhole || !(error instanceof FileError)) throw error;
    return {
      title,
      failure: `of ${error.message.slice(error.message.indexOf(', line ') + 2).replace(/\.$/, '')}`,
    };
  }
}
