// What extrude, revolve, sweep and loft share: their skins faced outward, their holes inward, and their ends closed.
import type { TensorNet } from '../../../bezier/net.ts';
import {
  areaVector,
  centroidOf,
  isClosed,
  liesOn,
  startOf,
  type Chain,
} from '../../../construct/curves/chain.ts';
import {
  outlinesAround,
  placeOfTouch,
  planeOfOutline,
  samplesOfCurves,
  sizeOfChain,
  type OutlinePlane,
} from '../../../construct/curves/nesting.ts';
import { endsOfSkin, fan, fanCovers } from '../../../construct/surfaces/caps.ts';
import type { Skin } from '../../../construct/surfaces/loft.ts';
import { facesInward, facingOutward, flipped } from '../../../construct/surfaces/nets.ts';
import { DisjointSets } from '../../../math/disjoint-sets.ts';
import { dot, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { addBodies } from '../../../model/add-bodies.ts';
import { withPatchIds } from '../../../model/bodies.ts';
import { EMPTY_DOCUMENT } from '../../../model/document.ts';
import { pointText } from '../../../support/text.ts';
import type { Body } from '../../../topology/body.ts';
import { bodyOfTubes, type Cap } from '../../../topology/from-patches/tubes.ts';
import { CommandError, type Note, type Parameter } from '../../framework/command.ts';
import { toggleParameter } from '../../framework/parameters.ts';
import type { Built } from '../../objects/kind.ts';
import { gridPieces, type KeyedPatch } from '../../objects/pieces.ts';

export const capsParameter: Parameter<boolean> = toggleParameter({
  label: 'Close the ends',
  description: 'Makes a solid of closed curves. An outline that lies within another is a hole.',
  default: false,
});

/** For outlines whose solids overlap at a place, if there is one. */
export function clashNotes(place: Vec3 | undefined): Note[] {
  if (!place) return [];
  const text = `Two of the solids overlap at ${pointText(place)}. An outline is a hole only if it lies within another, in the same plane.`;
  return [{ level: 'warning', text }];
}

/**
 * For a hole that touches the outline round it, or another hole there. `around` has for each outline those that it
 * lies within, from the innermost out.
 */
export function touchNotes(
  outlines: readonly Chain[],
  around: readonly (readonly number[])[],
  tolerance: number,
): Note[] {
  const nested = [...outlines.keys()].filter((at) => around[at].length > 0);
  const pairs = nested.flatMap((at) =>
    [around[at][0], ...nested.filter((other) => other < at && around[other][0] === around[at][0])].map(
      (other) => [outlines[at], outlines[other]] as const,
    ),
  );
  const place = placeOfTouch(pairs, tolerance);
  if (!place) return [];
  const text = `Two outlines touch at ${pointText(place)}, so the wall between them has no thickness there. Move or resize one a little.`;
  return [{ level: 'warning', text }];
}

export interface Tube {
  /** u runs along the sections. */
  readonly skin: Skin;
  /** Comes before the keys of its pieces. */
  readonly prefix?: string;
}

export interface TubeOptions {
  readonly caps: boolean;
  /** Caps every flat end with a trimmed plane, even where a fan would cover it. */
  readonly live?: boolean | undefined;
  readonly tolerance: number;
  /** The caller's own, which come first in the result's. */
  readonly notes?: readonly Note[];
}

export function turnedPieces(pieces: readonly KeyedPatch[], turns: boolean): readonly KeyedPatch[] {
  return turns
    ? pieces.map(({ key, geometry }) => ({ key, geometry: flipped(geometry), flipped: true }))
    : pieces;
}

interface End {
  readonly tube: number;
  readonly isLast: boolean;
  readonly outline: Chain;
  readonly isPoint: boolean;
  /** The ends that it lies within, from the innermost out. */
  readonly around: readonly number[];
}

/** The first end of tube k is at 2k, and its last at 2k + 1. */
function endsOf(tubes: readonly Tube[], tolerance: number): End[] {
  const outlines = tubes.flatMap(({ skin }) => endsOfSkin(skin));
  const around = tubes.length > 1 ? outlinesAround(outlines, tolerance) : [[], []];
  const onward = (at: number): Vec3 => {
    const next = endsOfSkin(
      tubes[at >> 1].skin.map((strip) => strip.slice(...(at % 2 === 1 ? [-1] : [0, 1]))),
    );
    return subtract(
      centroidOf(samplesOfCurves(next[1 - (at % 2)])),
      centroidOf(samplesOfCurves(outlines[at])),
    );
  };
  // A tube that stands on another is no hole in it, nor is one end of a flat ring in the other.
  const isHoleIn = (at: number, other: number): boolean => {
    const normal = areaVector(samplesOfCurves(outlines[other]));
    return other >> 1 !== at >> 1 && dot(onward(at), normal) * dot(onward(other), normal) > 0;
  };
  return outlines.map((outline, at) => ({
    tube: at >> 1,
    isLast: at % 2 === 1,
    outline,
    isPoint: sizeOfChain(outline) <= tolerance,
    around: around[at].filter((other) => isHoleIn(at, other)),
  }));
}

/** Whether the tubes end where they start, as on a closed rail. */
function areRings(ends: readonly End[], tolerance: number): boolean {
  const starts = ends.filter(({ isLast }) => !isLast).flatMap(({ outline }) => outline);
  return ends.every(
    ({ isLast, isPoint, outline }) =>
      !isLast || (!isPoint && samplesOfCurves(outline).every((point) => liesOn(starts, point, tolerance))),
  );
}

const ENOUGH_TO_FACE = 100;

/** A live sheet is faced again in each step of a drag, and an even choice of its patches shows which way it bulges. */
function sampleOf(nets: readonly TensorNet[]): TensorNet[] {
  const stride = Math.max(1, Math.floor(nets.length / ENOUGH_TO_FACE));
  return nets.filter((_, at) => at % stride === 0);
}

/** The fans of the ends that are no points, facing as the skin does. */
function fansOf(ends: readonly End[]): TensorNet[][] {
  return ends.map(({ outline, isLast, isPoint }) =>
    isPoint ? [] : isLast ? fan(outline) : fan(outline).map(flipped),
  );
}

/** The tubes that one solid is made of, with what is known of each. */
interface Member {
  readonly tube: number;
  readonly skin: Skin;
  readonly prefix: string;
  readonly turns: boolean;
  readonly ends: readonly (End & { readonly plane: OutlinePlane | undefined })[];
}

function solidOf(members: readonly Member[], tolerance: number): { pieces: KeyedPatch[][]; body: Body } {
  const keyed = members.map(({ skin, prefix, turns, ends }) => {
    // An end that is not flat has a fan, which is one more patch in each strip.
    const [first, last] = ends.map(({ outline, plane, isPoint, isLast }) =>
      plane || isPoint ? [] : gridPieces([fan(outline, !isLast)], `${prefix}fan${Number(isLast)}.`),
    );
    return skin.map((strip, i) =>
      turnedPieces(
        [
          ...first.slice(i, i + 1),
          ...strip.map((geometry, j) => ({ key: `${prefix}${i}.${j}`, geometry })),
          ...last.slice(i, i + 1),
        ],
        turns,
      ),
    );
  });
  const tubes = keyed.map((strips, at) => {
    const nets = strips.map((strip) => strip.map(({ geometry }) => geometry));
    return members[at].turns ? nets.reverse() : nets;
  });
  const ends = members.flatMap((member, at) => member.ends.map((end) => ({ ...end, member: at })));
  const outer = ends.flatMap(({ plane, ...end }) =>
    plane && end.around.length % 2 === 0 ? { ...end, plane } : [],
  );
  const caps = outer.map((end): Cap => {
    const holes = ends.filter(({ around }) => around[0] === 2 * end.tube + Number(end.isLast));
    return {
      frame: { ...end.plane, axis: scale(end.plane.axis, end.isLast === members[end.member].turns ? -1 : 1) },
      ends: [end, ...holes].map(({ member, isLast }) => ({ tube: member, isLast })),
    };
  });
  const body = bodyOfTubes(tubes, caps, tolerance);
  if (!body)
    throw new CommandError(
      `The end at ${pointText(startOf(outer[0].outline))} cannot be closed: its outlines touch or cross.`,
    );
  const used = new Set(body.faces.flatMap(({ surface }) => surface.nets.flat()));
  const pieces = keyed.map((strips) => strips.flat().filter(({ geometry }) => used.has(geometry)));
  body.faces.slice(body.faces.length - caps.length).forEach(({ surface }, at) => {
    const { member, isLast } = outer[at];
    pieces[member].push({
      key: `${members[member].prefix}cap.${Number(isLast)}`,
      geometry: surface.nets[0][0],
    });
  });
  return { pieces, body };
}

/** Pieces, of which some are the surfaces of these bodies. */
function builtWithBodies(pieces: readonly KeyedPatch[], bodies: readonly Body[]): Built {
  if (bodies.length === 0) return { pieces };
  const added = addBodies(
    EMPTY_DOCUMENT,
    bodies.map((body) => ({ body, name: '' })),
  );
  const places = new Map(pieces.map(({ geometry }, at) => [geometry, at]));
  const nets = bodies.flatMap(({ faces }) => faces.flatMap(({ surface }) => surface.nets.flat()));
  const placeOfId = new Map(added.ids.map((id, at) => [id, places.get(nets[at])]));
  return {
    pieces,
    bodies: (ids) =>
      added.document.bodies.map((body) => withPatchIds(body, (id) => ids[placeOfId.get(id) ?? 0])),
  };
}

/**
 * A tube whose end lies within that of another is a hole, and faces inward. With `caps`, a fan closes an end that it
 * covers or that is not flat, and a trimmed plane any other. An end that is a point needs neither, nor does a ring.
 */
export function builtTubes(
  tubes: readonly Tube[],
  { caps, live, tolerance, notes = [] }: TubeOptions,
): Built {
  const ends = endsOf(tubes, tolerance);
  const isRing = areRings(ends, tolerance);
  const isCapped = caps && !isRing;
  const solids = new DisjointSets(tubes.length);
  for (const { tube, around } of ends) if (around.length % 2 === 1) solids.join(tube, ends[around[0]].tube);
  const isShared = (tube: number): boolean =>
    tubes.some((_, other) => other !== tube && solids.find(other) === solids.find(tube));

  const members = tubes.map(({ skin, prefix = '' }, tube) => {
    const own = ends.slice(2 * tube, 2 * tube + 2);
    const isRound = own.every(({ outline }) => isClosed(outline, tolerance));
    if (isCapped && !isRound) throw new CommandError('Only closed curves can be capped.');
    const isHole = own.some(({ around }) => around.length % 2 === 1);
    const nets = skin.flat();
    const encloses = isRound && (isCapped || isRing || isShared(tube) || own.every(({ isPoint }) => isPoint));
    const fans = encloses ? fansOf(own) : [];
    const turns = encloses
      ? facesInward([...nets, ...fans.flat()]) !== isHole
      : facingOutward(live ? sampleOf(nets) : nets)[0] !== nets[0];
    const planes = own.map((end) =>
      isCapped && !end.isPoint ? planeOfOutline(end.outline, tolerance) : undefined,
    );
    const isTrimmed = planes.some(
      (plane, at) => plane && (live || isShared(tube) || !fanCovers(own[at].outline, plane.axis)),
    );
    return {
      tube,
      skin,
      prefix,
      turns,
      fans,
      isTrimmed,
      ends: own.map((end, at) => ({ ...end, plane: planes[at] })),
    };
  });

  const pieces = members.map(({ skin, prefix, turns, fans, isTrimmed }) =>
    isTrimmed
      ? []
      : turnedPieces(
          [...gridPieces(skin, prefix), ...gridPieces(isCapped ? fans : [], `${prefix}cap.`)],
          turns,
        ),
  );
  const sets = new Set(members.filter(({ isTrimmed }) => isTrimmed).map(({ tube }) => solids.find(tube)));
  const bodies = [...sets].map((set) => {
    const own = members.filter(({ tube }) => solids.find(tube) === set);
    const solid = solidOf(own, tolerance);
    own.forEach(({ tube }, at) => (pieces[tube] = solid.pieces[at]));
    return solid.body;
  });
  const touches = touchNotes(
    ends.map(({ outline }) => outline),
    ends.map(({ around }) => around),
    tolerance,
  );
  return { ...builtWithBodies(pieces.flat(), bodies), notes: [...notes, ...touches] };
}
