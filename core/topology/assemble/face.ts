// One face as a file gives it, made into faces whose loops close in their domains.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import type { PiecewiseCurve, PiecewiseSurface } from '../../construct/surfaces/piecewise.ts';
import { diagonalOf, unionOf } from '../../math/bounds.ts';
import { dot } from '../../math/vec3.ts';
import { roundedNumber } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import type { Path } from '../body.ts';
import { surfaceAround } from './analytic.ts';
import { Chart, DOMAIN_AXES, surfaceOfSpans } from './chart.ts';
import type { GivenFace, GivenSide } from './given.ts';
import { liftedSide, pacedPath } from './lift.ts';
import { closed, inOrder, unrolled, type Circuit, type TracedSide } from './loops.ts';
import { partOfPath, pathBounds, pathSize } from './paths.ts';
import { enclosesArea, faceOver, regionsOf } from './regions.ts';
import { closedAlongRim, goesRound } from './seams.ts';
import { areaWithin, reversedLoop, turnedOver, type DraftFace } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';
import { breaksAtPoles, traced } from './trace.ts';

/** What the faces of one assembly share. */
export interface Setting {
  readonly tolerance: number;
  edgeOf(curve: PiecewiseCurve): Path;
  /** Whether the file gives an edge to more than one side. */
  isShared(edge?: Path): boolean;
}

/**
 * A closed edge has the same ends both ways, and files often give it the wrong way round. If it goes round the
 * surface, its curve in the domain tells. Undefined for any other edge.
 */
function runsAgainst(chart: Chart, path: Path, guide: Path): boolean | undefined {
  const [own, guided] = [path, guide].map(({ nets }) => chart.shiftTowards(startOf(nets), endOf(nets)));
  const agreement = dot(own, guided);
  return agreement === 0 ? undefined : agreement < 0;
}

/** None for a side that is one point in space: the loop is closed along poles later. */
function tracedSides(
  chart: Chart,
  surface: PiecewiseSurface | undefined,
  given: GivenSide,
  setting: Setting,
): TracedSide[] {
  const guide = surface && given.inDomain && pacedPath(chart, surface, given.inDomain);
  if (given.edge) {
    const edge = setting.edgeOf(given.edge);
    if (pathSize(edge) <= chart.precision) return [];
    const breaks = breaksAtPoles(chart, edge);
    const traces = breaks.slice(1).map((to, at) => traced(chart, partOfPath(edge, breaks[at], to), guide));
    const gap = Math.max(...traces.map((trace) => trace.gap));
    const sides = traces.map(({ path, isPlaced }) => ({ edge, path, isPlaced, reversed: false }));
    const widest = guide && !setting.isShared(edge) ? ASSEMBLY_TOLERANCES.joint : ASSEMBLY_TOLERANCES.astray;
    if (gap <= Math.max(widest * chart.size, 2 * setting.tolerance)) {
      const isGuided = guide && sides.length === 1 && sides[0].isPlaced && !setting.isShared(edge);
      const isReversed = (isGuided ? runsAgainst(chart, sides[0].path, guide) : undefined) ?? given.reversed;
      return isReversed ? reversedLoop(sides) : sides;
    }
    if (!guide) throw new UserError(`an edge lies ${roundedNumber(gap, 2)} from its surface`);
  }
  if (!guide) throw new UserError('a side of its boundary has no curve that can be read');
  const side = liftedSide(chart, guide);
  return pathSize(side.edge as Path) <= chart.reach ? [] : [{ ...side, isPlaced: true }];
}

/** On a sphere or a torus, loops that all run clockwise are holes in the whole. One with a seam has made its choice. */
function areHoles(chart: Chart, circuits: readonly Circuit[]): boolean {
  const hasNoRim = DOMAIN_AXES.every(
    (axis) => chart.periods[axis] > 0 || chart.poles.filter((pole) => pole.axis === axis).length === 2,
  );
  return (
    hasNoRim &&
    circuits.every(({ sides }) => {
      const [forward, backward] = [false, true].map((way) =>
        sides.filter(({ reversed }) => reversed === way),
      );
      const edges = new Set(forward.map(({ edge }) => edge));
      return areaWithin(sides) < 0 && !backward.some(({ edge }) => edge && edges.has(edge));
    })
  );
}

/** An edge that a face uses twice says that its surface is closed, though a fitted one may close only roughly. */
function chartFor(spans: PiecewiseSurface, faceSize: number, tolerance: number, hasSeam: boolean): Chart {
  const isClosed = ({ periods }: Chart): boolean => periods.some((period) => period > 0);
  const chart = new Chart(surfaceOfSpans(spans), faceSize, tolerance);
  if (!hasSeam || isClosed(chart)) return chart;
  const looser = new Chart(chart.surface, faceSize, ASSEMBLY_TOLERANCES.seam * chart.size);
  return isClosed(looser) ? looser : chart;
}

/** Throws a `UserError` whose message completes "it was left out because". */
export function draftFaces(face: GivenFace, source: number, setting: Setting): DraftFace[] {
  const rims = face.loops.map((loop) =>
    loop.flatMap(({ edge, reversed = false }) => (edge ? { edge: setting.edgeOf(edge), reversed } : [])),
  );
  const given = 'kind' in face.surface ? undefined : face.surface;
  const spans = 'kind' in face.surface ? surfaceAround(face.surface, rims) : face.surface;
  const isInSpace =
    face.lies !== 'outside' && face.loops.every((loop, at) => loop.length === rims[at].length);
  const box = isInSpace ? unionOf(rims.flat().map(({ edge }) => pathBounds(edge))) : undefined;
  const edges = rims.flat().map(({ edge }) => edge);
  const hasSeam = new Set(edges).size < edges.length;
  const chart = chartFor(spans, (box && diagonalOf(box)) || Infinity, setting.tolerance, hasSeam);
  if (!(chart.size > 0 && chart.size < Infinity)) throw new UserError('its surface has no extent');

  const circuits = face.loops.flatMap((loop) => {
    const sides = loop.flatMap((side) => tracedSides(chart, given, side, setting));
    if (sides.length === 0) return [];
    return inOrder(chart, face.reversed ? reversedLoop(sides) : sides)
      .map((ordered) => closed(chart, unrolled(chart, ordered), setting.isShared))
      .filter((circuit) => goesRound(circuit) || enclosesArea(circuit.sides));
  });
  const hasRim = chart.periods.every((period) => period === 0);
  if (circuits.length === 0 && face.loops.flat().length > 0 && face.lies !== 'outside' && hasRim)
    throw new UserError('its boundary encloses nothing');
  const needsRim =
    circuits.length === 0 ||
    face.lies === 'outside' ||
    circuits.some(goesRound) ||
    (face.lies !== 'inside' && areHoles(chart, circuits));
  const regions = regionsOf(
    chart,
    needsRim ? closedAlongRim(chart, circuits) : circuits.map(({ sides }) => sides),
  );
  if (regions.length === 0) throw new UserError('its boundary encloses nothing');
  return regions.map((region) => {
    const draft = faceOver(chart, region, !given);
    return { ...(face.reversed ? turnedOver(draft) : draft), source };
  });
}
