import { elevated } from '../../bezier/polynomial.ts';
import { WHOLE_TRIANGLE } from '../../bezier/split-triangle.ts';
import type { Join, JoinedEdge, Mirror } from '../../model/constraints.ts';
import type { Coupling, TransitionTerm } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { seamTolerance } from '../../model/measures.ts';
import { mapInputs, type Input } from '../../model/objects.ts';
import type { PointRef } from '../../model/references.ts';
import { netOf, type Id } from '../../model/shapes.ts';
import { checkCoupling, findCoupling } from '../conditions/find-coupling.ts';
import { frameOf } from '../conditions/jets.ts';
import { polynomialSegment, scaled } from '../conditions/polynomials.ts';
import { pairOf, seamOf } from '../lookup.ts';
import { matchImage } from '../restore/mirrors.ts';
import { distinctPoints, grevilleOf, pointNearest } from '../restore/pins.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { placeWithin, subEdgesOf, type Piece, type SubEdge } from './pieces.ts';

/** A sub-edge with its ends and its skew in the parameter of the old seam. */
function inSeam(part: SubEdge, { span: [from, to] = [0, 1] }: JoinedEdge, backward: boolean): SubEdge {
  const [origin, rate] = backward ? [to, from - to] : [from, to - from];
  return {
    ...part,
    from: (part.from - origin) / rate,
    to: (part.to - origin) / rate,
    skew: part.skew / rate,
  };
}

function edgeOver({ shape, edge, from, to }: SubEdge, start: number, end: number): JoinedEdge {
  const [low, high] = [start, end].map((t) => (t - from) / (to - from)).sort((p, q) => p - q);
  const span = [
    low < SEAM_TOLERANCES.parameter ? 0 : low,
    high > 1 - SEAM_TOLERANCES.parameter ? 1 : high,
  ] as const;
  return { shape, edge, ...((span[0] !== 0 || span[1] !== 1) && { span }) };
}

/** The same relation between the sides, written for the sub-edges' parameters over [start, end] of the seam. */
function couplingFor(join: Join, a: SubEdge, b: SubEdge, start: number, end: number): Coupling {
  const { continuity, ratio = 1, shear = 0, transition, slack } = join;
  const convert = (term: TransitionTerm, k: number): TransitionTerm => {
    const [scale, oldAcross, oldAlong] = [term.scale, term.across, term.along].map((polynomial) =>
      polynomialSegment(polynomial, start, end),
    );
    const across = scaled(oldAcross, b.depth ** (k + 1) / a.depth);
    const parts = [scaled(oldAlong, b.depth ** (k + 1))];
    if (a.skew !== 0 || b.skew !== 0) parts.push(scaled(scale, b.skew), scaled(across, a.skew));
    const degree = Math.max(...parts.map(({ length }) => length - 1));
    const along = parts
      .map((part) => elevated(part, degree))
      .reduce((p, q) => p.map((value, i) => value + q[i]));
    return { scale, across, along: scaled(along, 1 / (end - start)) };
  };
  const common = { continuity, ...(slack && { slack }) };
  if (transition) return { ...common, transition: transition.map(convert) };
  if (continuity === 'C0') return common;
  const { across, along } = convert({ scale: [1], across: [ratio], along: [shear] }, 0);
  const sheared = Math.abs(along[0]) > SEAM_TOLERANCES.rounding;
  return { ...common, ...(across[0] !== 1 && { ratio: across[0] }), ...(sheared && { shear: along[0] }) };
}

function subJoins(
  join: Join,
  onA: readonly SubEdge[],
  onB: readonly SubEdge[],
  after: ModelDocument,
): Join[] {
  const isCurve = onA.some(({ shape }) => shapeOf(after, shape).kind === 'curve');
  const joins: Join[] = [];
  for (const a of onA.map((part) => inSeam(part, join.a, false))) {
    for (const b of onB.map((part) => inSeam(part, join.b, join.reversed))) {
      const low = Math.max(Math.min(a.from, a.to), Math.min(b.from, b.to));
      const high = Math.min(Math.max(a.from, a.to), Math.max(b.from, b.to));
      if (high - low <= SEAM_TOLERANCES.parameter) continue;
      const [start, end] = a.from < a.to ? [low, high] : [high, low];
      const reversed = !isCurve && a.from < a.to !== b.from < b.to;
      const pair = { a: edgeOver(a, low, high), b: edgeOver(b, low, high), reversed };
      const part = { ...pair, ...couplingFor(join, a, b, start, end) };
      const isSkewed = join.transition?.length === 2 && (a.skew !== 0 || b.skew !== 0);
      joins.push(isSkewed || join.slack ? remeasured(part, isSkewed, after) : part);
    }
  }
  return joins;
}

/** Slack is relative to the seam's size, which has changed. A G2 term is fitted again if the cross direction has. */
function remeasured(join: Join, refit: boolean, document: ModelDocument): Join {
  const seam = seamOf(document, join);
  const { size } = frameOf(seam);
  const found =
    checkCoupling(seam, join, size) ?? (refit ? findCoupling(seam, join.continuity, size) : undefined);
  const slack = Math.max(join.slack ?? 0, found?.slack ?? 0);
  return found ? { ...pairOf(join), ...found, ...(slack > 0 && { slack }) } : join;
}

/**
 * Passes the joins, poles, pins and mirrors of old shapes, and what is built on them, to their pieces in `after`.
 * A join whose edge no piece has is dropped; one that a piece covers in part gets a span.
 */
export function carryConstraints(
  before: ModelDocument,
  after: ModelDocument,
  pieces: ReadonlyMap<Id, readonly Piece[]>,
): ModelDocument {
  const piecesOf = (id: Id): readonly Piece[] => pieces.get(id) ?? [{ id, corners: WHOLE_TRIANGLE }];
  const subEdgesAt = ({ shape, edge }: JoinedEdge): SubEdge[] =>
    subEdgesOf(shapeOf(before, shape), edge, piecesOf(shape));
  const carryPin = (pin: PointRef): PointRef => {
    const home = grevilleOf(shapeOf(before, pin.shape), pin.index);
    const places = piecesOf(pin.shape).map(({ id, corners }) => {
      const [shape, [u, v]] = [shapeOf(after, id), placeWithin(corners, home)];
      return {
        shape,
        u,
        v,
        outside: Math.max(-u, -v, u - 1, v - 1, shape.kind === 'triangle' ? u + v - 1 : 0),
      };
    });
    const { shape, u, v } = places.reduce((best, next) => (next.outside < best.outside ? next : best));
    return { shape: shape.id, index: pointNearest(shape, [Math.max(0, u), Math.max(0, v)]) };
  };
  const carryMirror = (mirror: Mirror): Mirror[] => {
    const [onA, onB] = [mirror.a, mirror.b].map((id) =>
      piecesOf(id).map((piece) => shapeOf(after, piece.id)),
    );
    const tolerance = seamTolerance(after, [...onA, ...onB]);
    return onA.flatMap((a) => {
      const b = onB.find((each) => matchImage(netOf(a), netOf(each), mirror).gap <= tolerance);
      return b && (mirror.a !== mirror.b || a.id <= b.id) ? [{ ...mirror, a: a.id, b: b.id }] : [];
    });
  };
  const carryInput = (input: Input): Input[] => {
    if (!('shape' in input) || !pieces.has(input.shape) || input.trim !== undefined) return [input];
    const { shape, edge } = input;
    const parts = edge
      ? subEdgesAt({ shape, edge }).map((part) => ({ shape: part.shape, edge: part.edge }))
      : piecesOf(shape).map(({ id }) => ({ shape: id }));
    return parts.length > 0 ? parts : [input];
  };
  return withFields(after, {
    objects: after.objects.map((object) => mapInputs(object, carryInput)),
    joins: after.joins.flatMap((join) =>
      pieces.has(join.a.shape) || pieces.has(join.b.shape)
        ? subJoins(join, subEdgesAt(join.a), subEdgesAt(join.b), after)
        : [join],
    ),
    poles: after.poles.flatMap((pole) =>
      pieces.has(pole.shape) ? subEdgesAt(pole).map(({ shape, edge }) => ({ shape, edge })) : [pole],
    ),
    pins: distinctPoints(after.pins.map((pin) => (pieces.has(pin.shape) ? carryPin(pin) : pin))),
    mirrors: after.mirrors.flatMap((mirror) =>
      pieces.has(mirror.a) || pieces.has(mirror.b) ? carryMirror(mirror) : [mirror],
    ),
  });
}
