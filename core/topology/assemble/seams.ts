// A face whose loops go round a closed surface, or are only holes, needs the rim of a domain to close it. The
// surface is cut along an isoline, the loops are cut where they cross that, and their parts are linked along the rim.
import type { Range } from '../../construct/surfaces/piecewise.ts';
import { lerp, type Vec3 } from '../../math/vec3.ts';
import type { Path } from '../body.ts';
import { pathPoint, rangeOf } from '../evaluate.ts';
import { DOMAIN_AXES, placeOf, type Chart } from './chart.ts';
import { weldedLoop, type Circuit } from './loops.ts';
import { breaksWithin, extentOf, leastBy, pathBounds, stepsOver, straightPath } from './paths.ts';
import {
  areaWithin,
  entryOf,
  exitOf,
  outlineOf,
  partsOfSide,
  reversedLoop,
  shiftedSide,
  type Side,
} from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';
import { rootBetween } from './trace.ts';

export const goesRound = ({ winding }: Circuit): boolean => winding[0] !== 0 || winding[1] !== 0;

const reversedCircuit = ({ sides, winding: [u, v] }: Circuit): Circuit => ({
  sides: reversedLoop(sides),
  winding: [-u, -v, 0],
});

const extentAlong = ({ sides }: Circuit, axis: number): Range =>
  extentOf(outlineOf(sides).map((place) => place[axis]));

/** For a loop that goes round along `axis`: whether its left is where the other parameter is greater. */
const facesUp = ({ winding }: Circuit, axis: number): boolean => winding[axis] > 0 === (axis === 0);

/** Gives each loop the face on its left. Their own direction counts only where the surface leaves a choice. */
function directed(chart: Chart, circuits: readonly Circuit[]): Circuit[] {
  const holes = circuits
    .filter((each) => !goesRound(each))
    .map((hole) => (areaWithin(hole.sides) > 0 ? reversedCircuit(hole) : hole));
  const rings = circuits.filter(goesRound);
  if (rings.length === 0) return holes;
  const axis = rings[0].winding[0] !== 0 ? 0 : 1;
  const facing = (ring: Circuit, isUp: boolean): Circuit =>
    facesUp(ring, axis) === isUp ? ring : reversedCircuit(ring);
  if (chart.periods[1 - axis] > 0) {
    const pair = rings.length === 2 ? [rings[0], facing(rings[1], !facesUp(rings[0], axis))] : rings;
    return [...pair, ...holes];
  }
  const heightOf = (ring: Circuit): number =>
    extentAlong(ring, 1 - axis).reduce((low, high) => (low + high) / 2);
  const rising = [...rings].sort((a, b) => heightOf(a) - heightOf(b));
  const [bottom, top] = chart.domain[1 - axis];
  const share = (heightOf(rising[0]) - bottom) / (top - bottom);
  const poles = chart.poles.filter((pole) => pole.axis !== axis);
  let isUp = facesUp(rising[0], axis);
  if (rings.length % 2 === 0 || share <= ASSEMBLY_TOLERANCES.domain) isUp = true;
  else if (share >= 1 - ASSEMBLY_TOLERANCES.domain) isUp = false;
  else if (poles.length === 1) isUp = poles[0].isLast;
  return [...rising.map((ring, at) => facing(ring, isUp === (at % 2 === 0))), ...holes];
}

const STEPS = { eachPiece: 4, eachSide: 16 };

/** Lines of the domain one period apart, and the strips between them. */
class Cut {
  readonly axis: number;
  readonly value: number;
  readonly period: number;

  constructor(axis: number, value: number, period: number) {
    [this.axis, this.value, this.period] = [axis, value, period];
  }

  /** In periods from the first line. */
  private roundsAt(place: Vec3): number {
    return (place[this.axis] - this.value) / this.period;
  }

  private clearance(place: Vec3): number {
    const rounds = this.roundsAt(place);
    return Math.abs(rounds - Math.round(rounds));
  }

  /** The strips in which a path is seen, wherever it is clear of the lines. */
  private visits(path: Path): { t: number; strip: number }[] {
    return stepsOver(path.breaks, STEPS.eachPiece, STEPS.eachSide).flatMap((t) => {
      const place = pathPoint(path, t);
      return this.clearance(place) > ASSEMBLY_TOLERANCES.domain
        ? { t, strip: Math.floor(this.roundsAt(place)) }
        : [];
    });
  }

  /** An edge that has to be split costs more than a vertex on the line, and one that grazes it more still. */
  cost(sides: readonly Side[]): number {
    let cost = 0;
    for (const side of sides) {
      const { min, max } = pathBounds(side.path);
      const [low, high] = [min, max].map((place) => this.roundsAt(place));
      if (Math.ceil(low - ASSEMBLY_TOLERANCES.crack) > high + ASSEMBLY_TOLERANCES.crack) continue;
      const visits = this.visits(side.path);
      const gap = this.clearance(entryOf(side));
      const grazes =
        visits.length === 0 || (gap > ASSEMBLY_TOLERANCES.domain && gap < ASSEMBLY_TOLERANCES.crack);
      cost +=
        (grazes ? 10 : 1) +
        2 * visits.filter(({ strip }, at) => at > 0 && strip !== visits[at - 1].strip).length;
    }
    return cost;
  }

  /** The parts of a side, each moved into the first strip. */
  folded(side: Side): Side[] {
    const visits = this.visits(side.path);
    const crossings = visits.flatMap(({ t, strip }, at) => {
      if (at === 0 || strip === visits[at - 1].strip) return [];
      const line = Math.max(strip, visits[at - 1].strip);
      return rootBetween((each) => this.roundsAt(pathPoint(side.path, each)) - line, [visits[at - 1].t, t]);
    });
    return partsOfSide(side, breaksWithin(rangeOf(side.path), crossings)).map((part) => {
      const seen = this.visits(part.path);
      // A side along the line belongs to the strip on its left.
      const rises = exitOf(part)[1 - this.axis] > entryOf(part)[1 - this.axis];
      const strip =
        seen[seen.length >> 1]?.strip ??
        Math.round(this.roundsAt(entryOf(part))) - (rises === (this.axis === 0) ? 1 : 0);
      return shiftedSide(part, placeOf(this.axis, -strip * this.period, 0));
    });
  }
}

const MOST_VERTICES_TRIED = 8;
const EVEN_TRIES = 16;

function bestCut(chart: Chart, circuits: readonly Circuit[], axis: number): Cut {
  const [period, start] = [chart.periods[axis], chart.domain[axis][0]];
  const rings = circuits.filter(goesRound);
  const floor = rings.find((ring) => ring.winding[axis] === 0 && facesUp(ring, 1 - axis));
  const ceiling = rings.find((ring) => ring.winding[axis] === 0 && ring !== floor);
  if (floor && ceiling) {
    // A band round a torus stays in one piece if the cut is outside it.
    const [low, high] = [extentAlong(floor, axis)[0], extentAlong(ceiling, axis)[1]];
    return new Cut(axis, low - ((((low - high) % period) + period) % period) / 2, period);
  }
  const values = [
    start,
    ...rings.flatMap(({ sides }) => sides.slice(0, MOST_VERTICES_TRIED).map((side) => entryOf(side)[axis])),
    ...Array.from({ length: EVEN_TRIES }, (_, at) => start + (period * (at + 0.5)) / EVEN_TRIES),
  ];
  const sides = circuits.flatMap((circuit) => circuit.sides);
  return leastBy(
    values.map((value) => new Cut(axis, value, period)),
    (cut) => cut.cost(sides),
  );
}

/** The rim of a rectangle of the domain. Positions on it run counter-clockwise, one unit to a side. */
class Rim {
  private readonly chart: Chart;
  private readonly window: readonly Range[];
  private readonly corners: readonly Vec3[];
  private readonly edges = new Map<number, Path>();

  constructor(chart: Chart, window: readonly Range[]) {
    const [[left, right], [bottom, top]] = window;
    [this.chart, this.window] = [chart, window];
    this.corners = [
      [left, bottom, 0],
      [right, bottom, 0],
      [right, top, 0],
      [left, top, 0],
    ];
  }

  positionOf(place: Vec3): number {
    const [x, y] = this.window.map(([from, to], axis) =>
      Math.min(1, Math.max(0, (place[axis] - from) / (to - from))),
    );
    const gaps = [y, 1 - x, 1 - y, x];
    return [x, 1 + y, 3 - x, 4 - y][gaps.indexOf(Math.min(...gaps))];
  }

  /** How far one position is ahead of another. One that is behind it by rounding is level with it. */
  static ahead(from: number, to: number): number {
    return ((to - from + 4 + ASSEMBLY_TOLERANCES.domain) % 4) - ASSEMBLY_TOLERANCES.domain;
  }

  sides(from: number, to: number): Side[] {
    const sides: Side[] = [];
    for (let whole = Math.floor(from); whole < to; whole++) {
      const shares = [Math.max(0, from - whole), Math.min(1, to - whole)];
      if (shares[1] - shares[0] > 2 * ASSEMBLY_TOLERANCES.domain) sides.push(this.side(whole % 4, shares));
    }
    return sides;
  }

  /** The two sides of a seam get the same edge, of which each covers its own range. */
  private side(at: number, shares: readonly number[]): Side {
    const { chart, corners } = this;
    const held = 1 - (at % 2);
    const value = corners[at][held];
    const [from, to] = extentOf(
      shares.map((share) => lerp(corners[at], corners[(at + 1) % 4], share)[1 - held]),
    );
    const path = straightPath(placeOf(held, value, from), placeOf(held, value, to), [from, to]);
    const reversed = at >= 2;
    if (chart.poles.some((pole) => pole.axis === held && pole.value === value)) return { path, reversed };
    const key = chart.periods[held] > 0 ? at % 2 : at;
    const edge = this.edges.get(key) ?? chart.isoline(held, value, this.window[1 - held]);
    this.edges.set(key, edge);
    return { edge, path, reversed };
  }
}

/** Loops that close in the domain, for the face that these circuits bound. */
export function closedAlongRim(chart: Chart, given: readonly Circuit[]): Side[][] {
  const circuits = directed(chart, given);
  const cuts = DOMAIN_AXES.map((axis) =>
    chart.periods[axis] > 0 ? bestCut(chart, circuits, axis) : undefined,
  );
  const rim = new Rim(
    chart,
    cuts.map((cut, axis) => (cut ? [cut.value, cut.value + cut.period] : chart.domain[axis])),
  );
  const meet = (a: Vec3, b: Vec3): boolean =>
    DOMAIN_AXES.every(
      (axis) => Math.abs(a[axis] - b[axis]) <= ASSEMBLY_TOLERANCES.domain * chart.width(axis),
    );

  const [loops, chains]: Side[][][] = [[], []];
  for (const { sides } of circuits) {
    const parts = cuts.reduce(
      (all, cut) => (cut ? all.flatMap((side) => cut.folded(side)) : all),
      sides.filter((side) => side.edge || !chart.poleAt(entryOf(side))),
    );
    const starts = [...parts.keys()].filter(
      (at) => !meet(exitOf(parts.at(at - 1) as Side), entryOf(parts[at])),
    );
    if (starts.length === 0) loops.push(parts);
    starts.forEach((start, at) =>
      chains.push([...parts, ...parts].slice(start, starts[at + 1] ?? starts[0] + parts.length)),
    );
  }
  if (chains.length === 0) loops.push(rim.sides(0, 4));

  const left = new Set(chains);
  for (const first of left) {
    const loop: Side[] = [];
    for (let chain = first; left.delete(chain);) {
      const from = rim.positionOf(exitOf(chain[chain.length - 1]));
      const wayTo = (other: Side[]): number => Rim.ahead(from, rim.positionOf(entryOf(other[0])));
      const next = leastBy([first, ...left], wayTo);
      loop.push(...chain, ...rim.sides(from, from + wayTo(next)));
      chain = next;
    }
    loops.push(loop);
  }
  return loops.map((loop) => weldedLoop(loop));
}
