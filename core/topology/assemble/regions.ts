// Sorts closed loops into outer loops and holes, and gives each region the part of the surface that it lies on.
import { splitCurve, tensorSegment } from '../../bezier/split.ts';
import type { CurveNet, TensorNet } from '../../bezier/net.ts';
import type { Range } from '../../construct/surfaces/piecewise.ts';
import { unionOf, type Bounds } from '../../math/bounds.ts';
import { add, lerp, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { UserError } from '../../support/user-error.ts';
import type { FaceSurface } from '../body.ts';
import { pathPoint } from '../evaluate.ts';
import { DOMAIN_AXES, type Cell, type Chart } from './chart.ts';
import { extentOf, mappedPath, netBounds, parameterAt, pathBounds } from './paths.ts';
import {
  areaWithin,
  encloses,
  outlineOf,
  reversedLoop,
  shiftedSide,
  type DraftFace,
  type Side,
} from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

type SideLoop = readonly Side[];

const MOST_HALVINGS = 12;

/** A piece whose control points reach beyond what is known is halved, until they hardly do. */
const extentsOf = cachedByIdentity((loop: SideLoop): Range[] =>
  DOMAIN_AXES.map((axis) => {
    let [low, high] = extentOf(outlineOf(loop).map((place) => place[axis]));
    const slack = ASSEMBLY_TOLERANCES.parameter * (high - low);
    const visit = (net: CurveNet, halvings: number): void => {
      const { min, max } = netBounds(net);
      if (halvings === MOST_HALVINGS || !(min[axis] < low - slack || max[axis] > high + slack)) return;
      const halves = splitCurve(net, 0.5);
      [low, high] = [Math.min(low, halves[1].points[axis]), Math.max(high, halves[1].points[axis])];
      for (const half of halves) visit(half, halvings + 1);
    };
    for (const { path } of loop) for (const net of path.nets) visit(net, 0);
    return [low, high];
  }),
);

export function enclosesArea(loop: SideLoop): boolean {
  const [u, v] = extentsOf(loop).map(([from, to]) => to - from);
  return Math.abs(areaWithin(loop)) > ASSEMBLY_TOLERANCES.area * u * v && u * v > 0;
}

const PROBES = 12;

/** An outline cuts inside its curves by less than this, of their extent. A thin ring is narrower than that. */
const DRAWN_IN = 1e-3;

/** Places just within a loop, away from its vertices, at which it may touch another. */
function probesOf(loop: SideLoop): Vec3[] {
  const [u, v] = extentsOf(loop).map(([from, to]) => (from + to) / 2);
  return Array.from({ length: PROBES }, (_, at) => {
    const position = ((at + 0.37) / PROBES) * loop.length;
    const { path } = loop[Math.floor(position)];
    return lerp(pathPoint(path, parameterAt(path, position % 1)), [u, v, 0], DRAWN_IN);
  });
}

function holds(loop: SideLoop, place: Vec3): boolean {
  return (
    extentsOf(loop).every(([from, to], axis) => place[axis] >= from && place[axis] <= to) &&
    encloses(loop, place)
  );
}

/** The whole periods that bring a place within the extent of a loop. */
function shiftsInto(chart: Chart, loop: SideLoop, place: Vec3): Vec3[] {
  const [us, vs] = extentsOf(loop).map(([from, to], axis) => {
    const period = chart.periods[axis];
    if (period === 0) return [0];
    const first = Math.ceil((from - place[axis]) / period);
    return Array.from(
      { length: Math.floor((to - place[axis]) / period) - first + 1 },
      (_, at) => (first + at) * period,
    );
  });
  return us.flatMap((u) => vs.map((v): Vec3 => [u, v, 0]));
}

/** Each region is an outer loop and its holes. Some programs give several as one face. */
export function regionsOf(chart: Chart, loops: readonly SideLoop[]): SideLoop[][] {
  const sized = loops.filter(enclosesArea).map((loop) => ({ loop, area: areaWithin(loop) }));
  const regions: SideLoop[][] = [];
  for (const { loop, area } of sized.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    const probes = regions.length > 0 ? probesOf(loop) : [];
    const isPlaced = regions.some((region) => {
      const shift = shiftsInto(chart, region[0], probes[0]).find((each) => {
        const moved = probes.map((probe) => add(probe, each));
        const isIn = (other: SideLoop, at: number): boolean =>
          at > 0 && moved.every((probe) => holds(other, probe));
        return moved.some((probe) => holds(region[0], probe)) && !region.some(isIn);
      });
      return (
        shift && region.push((area > 0 ? reversedLoop(loop) : loop).map((side) => shiftedSide(side, shift)))
      );
    });
    if (!isPlaced) regions.push([area > 0 ? loop : reversedLoop(loop)]);
  }
  return regions;
}

/** A cell, and the part of its own parameter that is kept. */
type Strip = Cell & { readonly part?: Range };

function stripsUnder(chart: Chart, outer: SideLoop, axis: number, crops: boolean): Strip[] {
  const [[low, high], [from, to]] = [extentsOf(outer)[axis], chart.domain[axis]];
  const [period, slack] = [chart.periods[axis], ASSEMBLY_TOLERANCES.domain * (to - from)];
  const overshoot = Math.max(from - low, high - to);
  if (period === 0 && overshoot > ASSEMBLY_TOLERANCES.joint * (to - from))
    throw new UserError('its boundary runs off its surface');
  if (!crops && (period === 0 || overshoot <= slack)) return chart.cells(axis, from, to);
  const cells = chart.cells(axis, low + slack, high - slack);
  if (period === 0 || cells[cells.length - 1].to - cells[0].from <= period + slack) return cells;
  // Whole spans would lap over each other.
  const { min, max } = unionOf(outer.map(({ path }) => pathBounds(path))) as Bounds;
  return cells.map((cell) => {
    const [start, end] = [Math.max(cell.from, min[axis]), Math.min(cell.to, max[axis])];
    if (start === cell.from && end === cell.to) return cell;
    const own = (value: number): number => (value - cell.from) / (cell.to - cell.from);
    return { span: cell.span, from: start, to: end, part: [own(start), own(end)] };
  });
}

/**
 * The surface as the file has it, where the region lies within that. One that crosses the seam gets the spans that it
 * covers, in their new order. With `crops`, every region gets only those.
 */
export function faceOver(
  chart: Chart,
  region: readonly SideLoop[],
  crops: boolean,
): Omit<DraftFace, 'source'> {
  const [inU, inV] = extentsOf(region[0]).map(([low], axis) => {
    const period = chart.periods[axis];
    return (
      period && -period * Math.floor((low - chart.domain[axis][0]) / period + ASSEMBLY_TOLERANCES.domain)
    );
  });
  const moved = region.map((loop) => loop.map((side) => shiftedSide(side, [inU, inV, 0])));
  const strips = DOMAIN_AXES.map((axis) => stripsUnder(chart, moved[0], axis, crops));
  const cut = (net: TensorNet, direction: 'u' | 'v', { part }: Strip): TensorNet =>
    part ? tensorSegment(net, direction, ...part) : net;
  const [u, v] = strips.map((own) => [own[0].from, ...own.map(({ to }) => to)]);
  const surface: FaceSurface = {
    u,
    v,
    nets: strips[0].map((row) =>
      strips[1].map((column) => cut(cut(chart.surface.nets[row.span][column.span], 'u', row), 'v', column)),
    ),
  };

  // What rounding has put just outside the domain is put on its rim.
  const within = (place: Vec3): Vec3 => {
    const [first, second] = [u, v].map((breaks, axis) => {
      const nearest = Math.min(breaks[breaks.length - 1], Math.max(breaks[0], place[axis]));
      const isNear = Math.abs(nearest - place[axis]) <= 2 * ASSEMBLY_TOLERANCES.domain * chart.width(axis);
      return isNear ? nearest : place[axis];
    });
    return [first, second, 0];
  };
  const inside = (side: Side): Side => {
    const { min, max } = pathBounds(side.path);
    const strays = [u, v].some(
      (breaks, axis) => min[axis] < breaks[0] || max[axis] > breaks[breaks.length - 1],
    );
    return strays ? { ...side, path: mappedPath(side.path, within) } : side;
  };
  return { surface, loops: moved.map((loop) => loop.map(inside)) };
}
