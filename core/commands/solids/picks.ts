// A picked edge or face is remembered by where its faces came from, which their keys tell, and not by its place.
// So it is found again when the shape has changed, and no other that has come to lie there is taken for it.
import { z } from 'zod';
import { centroidOf } from '../../construct/curves/chain.ts';
import { distance, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { faceAt } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import { vectorSchema } from '../../model/field-schemas.ts';
import { outputOf } from '../../model/objects.ts';
import type { Patch } from '../../model/shapes.ts';
import {
  creasesOf,
  distanceToEdge,
  distanceToEdges,
  edgesOfFace,
  isRoundedFlat,
  smoothRegionsOf,
  type Crease,
} from '../../solids/creases.ts';
import { reachOn } from '../../solids/fillet.ts';
import type { Operand } from '../../solids/operands.ts';
import { distanceToFaces, probesOf } from '../../solids/surface-checks.ts';
import { pointText } from '../../support/text.ts';
import { leastBy, parameterAt } from '../../topology/assemble/paths.ts';
import { edgeUsesOf } from '../../topology/body.ts';
import { pathPoint } from '../../topology/evaluate.ts';
import { CommandError } from '../framework/command.ts';
import { attempted } from '../objects/attempt.ts';

/** `origin` is written by the command, and is text so that a change of unit leaves it alone. */
export interface PartPick {
  readonly near: Vec3;
  readonly origin?: string | undefined;
}

export const pickSchema: z.ZodType<PartPick> = z.strictObject({
  near: vectorSchema,
  origin: z.string().optional(),
});

export interface NamedSolid extends Operand {
  /** For each face. The parts of a face that was cut apart have the same. */
  readonly faceNames: readonly string[];
}

/** A face without a key or a label is known by its position. */
export function withFaceNames(document: ModelDocument, operands: readonly Operand[]): NamedSolid[] {
  const nameOf = ({ id }: Patch): string | undefined => {
    const key = outputOf(document, id)?.key;
    const place = faceAt(document, id);
    const name = place
      ? (key?.replace(/(~\d+)?\.\d+\.\d+$/, '') ?? place.body.faces[place.face].label)
      : key && `k${key}`;
    return name?.replaceAll(/\W/g, '_');
  };
  return operands.map((operand, at) => ({
    ...operand,
    faceNames: operand.patches.map(([first], face) => nameOf(first) ?? `b${at}f${face}`),
  }));
}

/** A crease or a smooth region of one of the solids. */
interface Part {
  readonly solid: NamedSolid;
  /** The names in the smooth regions on its sides. A region has one side. */
  readonly sides: readonly (readonly string[])[];
  /** The edges of the crease, or of the region's faces. */
  readonly edges: readonly number[];
  distanceTo(point: Vec3): number;
  /** One name from each side. */
  namesNear(point: Vec3): string[];
  /** Some that lie on it, and clear of its ends or its rim. */
  points(): Vec3[];
}

export interface EdgePart extends Part, Crease {}

export interface FacePart extends Part {
  readonly faces: readonly number[];
}

function regionAround({ body }: NamedSolid, face: number): number[] {
  const regions = smoothRegionsOf(body);
  return [...regions.keys()].filter((other) => regions[other] === regions[face]);
}

export function namesAtEdge({ body, faceNames }: NamedSolid, edge: number): string[] {
  return edgeUsesOf(body)[edge].map(({ face }) => faceNames[face]);
}

const INNER_SHARES = [0.5, 0.3, 0.7, 0.1, 0.9];

export function edgePartsOf(solids: readonly NamedSolid[]): EdgePart[] {
  return solids.flatMap((solid) =>
    creasesOf(solid.body).map((crease) => ({
      ...crease,
      solid,
      sides: edgeUsesOf(solid.body)[crease.edges[0]].map(({ face }) =>
        regionAround(solid, face).map((each) => solid.faceNames[each]),
      ),
      points: () =>
        crease.edges
          .map((edge) => solid.body.edges[edge].path)
          .flatMap((path) => INNER_SHARES.map((share) => pathPoint(path, parameterAt(path, share)))),
      distanceTo: (point: Vec3) => distanceToEdges(solid.body, crease.edges, point),
      namesNear: (point: Vec3) =>
        namesAtEdge(
          solid,
          leastBy(crease.edges, (edge) => distanceToEdge(solid.body, edge, point)),
        ),
    })),
  );
}

/** The part is picked on its `own` faces, and takes all of `faces`. */
function facePart(solid: NamedSolid, own: readonly number[], faces: readonly number[]): FacePart {
  const { body, faceNames } = solid;
  return {
    solid,
    faces,
    sides: [own.map((face) => faceNames[face])],
    edges: faces.flatMap((face) => edgesOfFace(body, face)),
    points: () => own.flatMap((face) => probesOf(body, face, INNER_SHARES.length).map(({ point }) => point)),
    distanceTo: (point: Vec3) => distanceToFaces(body, own, point),
    namesNear: (point: Vec3) => [faceNames[leastBy(own, (face) => distanceToFaces(body, [face], point))]],
  };
}

/** Each smooth region, and by itself each flat within one. */
export function facePartsOf(solids: readonly NamedSolid[]): FacePart[] {
  return solids.flatMap((solid) =>
    [...new Set(smoothRegionsOf(solid.body))].flatMap((first) => {
      const faces = regionAround(solid, first);
      const flats = faces.filter((face) => isRoundedFlat(solid.body, face));
      const others = faces.filter((face) => !flats.includes(face));
      return [...flats.map((flat) => facePart(solid, [flat], [flat])), facePart(solid, others, faces)];
    }),
  );
}

function bordering<Kind extends Part>(parts: readonly Kind[], names: readonly string[]): Kind[] {
  const fits = (sides: Part['sides']): boolean => sides.every((side, at) => side.includes(names[at]));
  return parts.filter(({ sides }) => fits(sides) || fits([...sides].reverse()));
}

const SHARES = [0, 0.25, 0.5, 0.75, 1];

/** Where each lies among the others, such as the two rims of a hole: from their middle, in units of the farthest. */
function bearingsOf(parts: readonly Part[]): Vec3[] {
  const centres = parts.map(({ solid: { body }, edges }) =>
    centroidOf(
      edges.flatMap((edge) =>
        SHARES.map((share) => pathPoint(body.edges[edge].path, parameterAt(body.edges[edge].path, share))),
      ),
    ),
  );
  const middle = centroidOf(centres);
  const spread = Math.max(...centres.map((centre) => distance(centre, middle))) || 1;
  return centres.map((centre) => scale(subtract(centre, middle), 1 / spread));
}

export function nearestPart<Kind extends Part>(parts: readonly Kind[], point: Vec3): Kind {
  return leastBy(parts, (part) => part.distanceTo(point));
}

function nameCount({ solid }: Part): number {
  return new Set(solid.faceNames).size;
}

/** The origin is the names of the faces, how many parts lie between those, the bearing of this one, and `nameCount`. */
export function remembered(parts: readonly Part[], pick: PartPick): PartPick {
  if (pick.origin !== undefined || parts.length === 0) return pick;
  const part = nearestPart(parts, pick.near);
  const names = part.namesNear(pick.near);
  const alike = bordering(parts, names);
  const bearing = bearingsOf(alike)[alike.indexOf(part)];
  return bearing
    ? {
        ...pick,
        origin: `${names} ${alike.length} ${bearing.map((each) => each.toFixed(3))} ${nameCount(part)}`,
      }
    : pick;
}

function partAt<Kind extends Part>(parts: readonly Kind[], point: Vec3): Kind | undefined {
  return parts.find((part) => part.distanceTo(point) <= reachOn(part.solid.body));
}

/** Of several that are alike, the one must be so many times nearer to its old bearing than any other. */
const CLEARLY = 2;

export function foundAgain<Kind extends Part>(
  parts: readonly Kind[],
  { near, origin }: PartPick,
  noun: string,
): Kind {
  if (origin === undefined) {
    const there = partAt(parts, near);
    if (there) return there;
    throw new CommandError(`It has no ${noun} at ${pointText(near)}. Pick one again.`);
  }
  const [names, count, bearing = '', total] = origin.split(' ');
  const alike = bordering(parts, names.split(','));
  const [x, y, z] = bearing.split(',').map(Number);
  const gaps = alike.length > 0 ? bearingsOf(alike).map((each) => distance(each, [x, y, z])) : [];
  const best = gaps.findIndex((gap, at) => gaps.every((other, nth) => nth === at || CLEARLY * gap < other));
  const found = alike.length === Number(count) && best >= 0 ? alike[best] : undefined;
  // Names count inputs and their faces, so they may shift when some come or go. Then the place must agree too.
  if (found && (nameCount(found) === Number(total) || found === nearestPart(parts, near))) return found;
  const fate = alike.length === 0 ? 'is gone' : 'can no longer be told from others';
  throw new CommandError(`The ${noun} that was picked near ${pointText(near)} ${fate}. Pick it again.`);
}

/**
 * A pick among parts whose names may have shifted: the one that lies where it lay. Where none or several do, or the new
 * parts are not to be trusted, it keeps only a point, and is marked for as long as no part passes through that.
 */
export function carriedPick(
  olds: readonly Part[],
  parts: readonly Part[],
  pick: PartPick,
  isSound: boolean,
): PartPick {
  const points = attempted(() => foundAgain(olds, pick, 'part'))?.points() ?? [];
  const heirs = points.map((point) => partAt(parts, point));
  const found = [...new Set(heirs.filter(Boolean))];
  if (found.length !== 1) return { near: points[heirs.indexOf(undefined)] ?? points[0] ?? pick.near };
  const near = points[heirs.indexOf(found[0])];
  return isSound ? remembered(parts, { near }) : { near };
}

/** A Boolean keys each face by the operand that it came from. */
export function isCut({ solid, edges }: EdgePart): boolean {
  return edges.some((edge) => {
    const [first, second] = namesAtEdge(solid, edge).map((name) => /^s\d+/.exec(name)?.[0]);
    return first !== undefined && second !== undefined && first !== second;
  });
}

/** The picks after a click at a point: with the nearest part, or without it. Those that were lost are dropped. */
export function toggled(parts: readonly Part[], picks: readonly PartPick[], near: Vec3): PartPick[] {
  const partOf = (pick: PartPick): Part | undefined => attempted(() => foundAgain(parts, pick, 'part'));
  const kept = picks.map((pick) => remembered(parts, pick)).filter(partOf);
  const clicked = nearestPart(parts, near);
  const others = kept.filter((pick) => partOf(pick) !== clicked);
  return others.length < kept.length ? others : [...kept, remembered(parts, { near })];
}
