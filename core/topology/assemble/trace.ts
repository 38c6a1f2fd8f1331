// From an edge in space to its curve in a surface's domain, over the same parameter.
import type { Foot } from '../../bezier/point-inversion.ts';
import type { Range } from '../../construct/surfaces/piecewise.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  pointAt,
  subtract,
  withCoordinate,
  type Vec3,
} from '../../math/vec3.ts';
import type { Path } from '../body.ts';
import { pathPoint, pieceAt, rangeOf } from '../evaluate.ts';
import { DOMAIN_AXES, type Chart } from './chart.ts';
import { fittedPath } from './fit.ts';
import {
  breaksWithin,
  leastBy,
  mappedPath,
  nearestOnPath,
  parameterAt,
  pathSize,
  stepsOver,
  straightPath,
} from './paths.ts';
import { descend, nearestPlace } from './project.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

export interface Trace {
  readonly path: Path;
  /** The greatest distance of the edge from the surface that was seen. */
  readonly gap: number;
  /** It lies where the file's own curve in the domain does, and not some periods away. */
  readonly isPlaced: boolean;
}

const STEPS = { eachPiece: 2, eachEdge: 8 };

/** For a surface that is one parallelogram: the map from space to its domain. */
export function inverseOfPlane(chart: Chart): ((point: Vec3) => Vec3) | undefined {
  const { u, v, nets } = chart.surface;
  const { points, weights } = nets[0][0];
  if (u.length > 2 || v.length > 2 || points.length > 12 || weights) return undefined;
  const [origin, afterV, afterU, far] = [0, 1, 2, 3].map((at) => pointAt(points, at));
  const [a, b] = [subtract(afterU, origin), subtract(afterV, origin)];
  const normal = cross(a, b);
  const warp = distance(add(afterU, b), far);
  if (!(length(normal) > 0) || warp > ASSEMBLY_TOLERANCES.affine * (length(a) + length(b))) return undefined;
  const [dualU, dualV, square] = [cross(b, normal), cross(normal, a), dot(normal, normal)];
  return (point) => {
    const arm = subtract(point, origin);
    return [
      u[0] + (chart.width(0) * dot(arm, dualU)) / square,
      v[0] + (chart.width(1) * dot(arm, dualV)) / square,
      0,
    ];
  };
}

/** The parameters at which an edge passes through a pole, and its ends. In the domain it jumps there. */
export function breaksAtPoles(chart: Chart, edge: Path): number[] {
  const ends = rangeOf(edge).map((t) => pathPoint(edge, t));
  const passages = chart.poles.flatMap(({ point }) =>
    ends.some((end) => distance(end, point) <= ASSEMBLY_TOLERANCES.crack * chart.size)
      ? []
      : (nearestOnPath(edge, point, chart.reach)?.at ?? []),
  );
  return breaksWithin(rangeOf(edge), passages);
}

/** An edge that comes this near to a pole, of the face's size, swings round it in the domain. */
const NEAR_POLE = 0.03;
const GRADING = 3;

/** An edge's own breaks, and more that crowd towards where it passes a pole, as closely as it passes. */
function gradedBreaks(chart: Chart, edge: Path): number[] {
  const range = rangeOf(edge);
  const graded = chart.poles.flatMap(({ point }) => {
    const foot = nearestOnPath(edge, point, NEAR_POLE * chart.size);
    if (!foot || foot.distance <= chart.reach) return [];
    const breaks = [foot.at];
    for (let share = foot.distance / (GRADING * pathSize(edge)); share < NEAR_POLE; share *= GRADING)
      breaks.push(foot.at - share * (range[1] - range[0]), foot.at + share * (range[1] - range[0]));
    return breaks;
  });
  return breaksWithin(range, [...edge.breaks, ...graded]);
}

/** `guide` is the file's own curve in the domain. It tells apart sheets of the surface that touch. */
export function traced(chart: Chart, edge: Path, guide?: Path): Trace {
  const inverse = inverseOfPlane(chart);
  if (inverse) {
    const path = mappedPath(edge, inverse);
    const gap = stepsOver(edge.breaks, STEPS.eachPiece).reduce(
      (most, t) => Math.max(most, distance(chart.point(pathPoint(path, t)), pathPoint(edge, t))),
      0,
    );
    return { path, gap, isPlaced: true };
  }
  const march = new March(chart, edge, guide);
  return { path: march.path(), gap: march.gap, isPlaced: march.isPlaced };
}

/** A step of the march that goes astray is halved this often, before the whole surface is searched. */
const MOST_HALVINGS = 4;
/** At a pole, the direction in which an edge arrives is taken this far before its end, of the last step. */
const BEFORE_POLE = 0.01;

/** Places along an edge, each found from the one before it, outward from the middle. */
class March {
  gap = 0;
  isPlaced = false;
  private readonly chart: Chart;
  private readonly edge: Path;
  private readonly breaks: readonly number[];
  private readonly parameters: number[];
  private readonly places: Vec3[];

  constructor(chart: Chart, edge: Path, guide: Path | undefined) {
    [this.chart, this.edge] = [chart, edge];
    this.breaks = gradedBreaks(chart, edge);
    const even = stepsOver(edge.breaks, STEPS.eachPiece, STEPS.eachEdge);
    const steps = breaksWithin(rangeOf(edge), [...even, ...stepsOver(this.breaks, STEPS.eachPiece)]);
    const half = parameterAt(edge, 0.5);
    const middle = leastBy([...steps.keys()].slice(1, -1), (at) => Math.abs(steps[at] - half));
    const first = this.firstFoot(pathPoint(edge, steps[middle]), guide);
    this.gap = first.distance;
    const [before, after] = [steps.slice(0, middle).reverse(), steps.slice(middle + 1)].map((run) => {
      const found: [number, Vec3][] = [[steps[middle], first.at]];
      run.forEach((t, at) => (at === run.length - 1 ? this.arrive(found, t) : this.advance(found, t, 0)));
      return found;
    });
    const all = [...before.reverse(), ...after.slice(1)];
    this.parameters = all.map(([t]) => t);
    this.places = all.map(([, place]) => place);
  }

  path(): Path {
    const { chart, edge, parameters } = this;
    const range = rangeOf(edge);
    const tolerance = Math.max(chart.precision, ASSEMBLY_TOLERANCES.fitOfGap * this.gap);
    const isClose = (a: Vec3, b: Vec3): boolean => distance(chart.point(a), chart.point(b)) <= tolerance;
    const [held, value] = this.isoline() ?? [];
    const places =
      held === undefined || value === undefined
        ? this.places
        : this.places.map((place) => withCoordinate(place, held, value));
    const ends = [places[0], places[places.length - 1]] as const;
    const straight = (t: number): Vec3 =>
      addScaled(ends[0], subtract(ends[1], ends[0]), (t - range[0]) / (range[1] - range[0]));
    const at = (t: number): Vec3 => {
      if (t === range[0] || t === range[1]) return ends[t === range[0] ? 0 : 1];
      const [step, share] = pieceAt(parameters, t);
      const seed = addScaled(places[step], subtract(places[step + 1], places[step]), share);
      return descend(chart, pathPoint(edge, t), seed, held).at;
    };
    // The steps can fall just where two paces agree, as they do at the ends and middles of arcs.
    const between = [0.11, 0.43, 0.81].map((share) => parameterAt(edge, share));
    if (
      parameters.every((t, step) => isClose(straight(t), places[step])) &&
      between.every((t) => isClose(straight(t), at(t)))
    )
      return straightPath(...ends, range);
    const kinkAmong = (steps: readonly number[], found: readonly Vec3[]): number | undefined =>
      knotCrossing(chart, at, steps, found);
    return fittedPath({ at, isClose, kinkAmong }, this.breaks);
  }

  /** A distance that is no sign of having lost the edge. */
  private get usual(): number {
    return Math.max(this.chart.reach, 2 * this.gap);
  }

  private firstFoot(target: Vec3, guide: Path | undefined): Foot<Vec3> {
    const { chart } = this;
    if (!guide) return nearestPlace(chart, target);
    const seeds = stepsOver(guide.breaks, STEPS.eachPiece, 2 * STEPS.eachEdge).map((t) =>
      pathPoint(guide, t),
    );
    const miss = (place: Vec3): number => distance(chart.point(place), target);
    const seed = leastBy(seeds, miss);
    const near = descend(chart, target, seed);
    this.isPlaced = miss(seed) <= pathSize(this.edge) / 4 + near.distance;
    if (near.distance <= chart.reach) return near;
    const best = nearestPlace(chart, target, seed);
    return best.distance < near.distance / 2 ? best : near;
  }

  private advance(found: [number, Vec3][], t: number, halvings: number): void {
    const { chart } = this;
    const [last, seed] = found[found.length - 1];
    const target = pathPoint(this.edge, t);
    let foot = descend(chart, target, seed);
    const leaps = chart.periods.some(
      (period, axis) => period > 0 && Math.abs(foot.at[axis] - seed[axis]) > period / 5,
    );
    if ((leaps || foot.distance > this.usual) && halvings < MOST_HALVINGS) {
      this.advance(found, (last + t) / 2, halvings + 1);
      return this.advance(found, t, halvings + 1);
    }
    if (foot.distance > this.usual) {
      const best = nearestPlace(chart, target, seed);
      if (best.distance < foot.distance / 2) foot = best;
    }
    this.gap = Math.max(this.gap, foot.distance);
    found.push([t, add(foot.at, chart.shiftTowards(foot.at, seed))]);
  }

  private arrive(found: [number, Vec3][], t: number): void {
    const end = pathPoint(this.edge, t);
    const pole = this.chart.poles.find(({ point }) => distance(point, end) <= this.usual);
    if (!pole) return this.advance(found, t, 0);
    this.advance(found, t + BEFORE_POLE * (found[found.length - 1][0] - t), 0);
    found.push([t, withCoordinate(found[found.length - 1][1], pole.axis, pole.value)]);
  }

  /** The parameter that keeps its value along the edge, if one does. A knot is preferred to a value beside it. */
  private isoline(): [axis: number, value: number] | undefined {
    const { chart, places } = this;
    const points = places.map((place) => chart.point(place));
    const tolerance = Math.min(
      Math.max(chart.precision, this.gap),
      ASSEMBLY_TOLERANCES.joint * pathSize(this.edge),
    );
    for (const axis of DOMAIN_AXES) {
      const value = places[places.length >> 1][axis];
      const [cell] = chart.cells(axis, value, value);
      const knot = value - cell.from < cell.to - value ? cell.from : cell.to;
      const holds = (each: number, within: number): boolean =>
        places.every(
          (place, at) => distance(chart.point(withCoordinate(place, axis, each)), points[at]) <= within,
        );
      const isBeside = Math.abs(knot - value) <= ASSEMBLY_TOLERANCES.crack * chart.width(axis);
      if (isBeside && holds(knot, Math.max(tolerance, ASSEMBLY_TOLERANCES.same * chart.size)))
        return [axis, knot];
      if (holds(value, tolerance)) return [axis, value];
    }
    return undefined;
  }
}

const MOST_SECANT_STEPS = 12;
/** A crossing this near to an end of a piece, of the piece, is the one at which the piece was cut. */
const CLEAR_OF_ENDS = 1e-3;

/** Where a curve in the domain crosses a knot of the surface, as near to the middle of these steps as may be. */
export function knotCrossing(
  chart: Chart,
  placeAt: (t: number) => Vec3,
  steps: readonly number[],
  places: readonly Vec3[],
): number | undefined {
  const last = steps.length - 1;
  const margin = CLEAR_OF_ENDS * (steps[last] - steps[0]);
  const fromMiddle = Array.from({ length: last }, (_, at) => at).sort(
    (a, b) => Math.abs(2 * a + 1 - last) - Math.abs(2 * b + 1 - last),
  );
  for (const step of fromMiddle) {
    for (const axis of DOMAIN_AXES) {
      const values: Range = [places[step][axis], places[step + 1][axis]];
      const cells = chart.cells(axis, Math.min(...values), Math.max(...values));
      if (cells.length < 2) continue;
      const knot = cells[cells.length >> 1].from;
      const t = rootBetween((each) => placeAt(each)[axis] - knot, [steps[step], steps[step + 1]]);
      if (t > steps[0] + margin && t < steps[last] - margin) return t;
    }
  }
  return undefined;
}

/** By false position, in the Illinois form. The function has opposite signs at the two ends. */
export function rootBetween(valueAt: (t: number) => number, [from, to]: Range): number {
  let [a, b, atA, atB] = [from, to, valueAt(from), valueAt(to)];
  for (let step = 0; step < MOST_SECANT_STEPS && atB !== 0 && atA !== atB; step++) {
    const t = Math.min(to, Math.max(from, b - (atB * (b - a)) / (atB - atA)));
    if (Math.abs(t - b) <= ASSEMBLY_TOLERANCES.parameter ** 2 * (to - from)) break;
    const value = valueAt(t);
    if (value * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [t, value];
  }
  return b;
}
