import { distanceToSegment } from '../../bezier/flatten.ts';
import type { PatchNet } from '../../bezier/net.ts';
import { invertOnPatch } from '../../bezier/point-inversion.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import { clamped, regionContains, signChanges, type PatchRegion } from '../../topology/regions.ts';

const STEPS_PER_DEGREE = 8;

/** Where the loops of a region pass through a plane. */
function crossingsOf(net: PatchNet, { arcs }: PatchRegion, axis: number, level: number): Vec3[] {
  return arcs.flatMap((arc) => {
    const pointAtShare = (t: number): Vec3 => {
      const [u, v] = evaluate(arc, t);
      return evaluate(net, clamped(u), clamped(v));
    };
    const steps = STEPS_PER_DEGREE * Math.max(arc.degree, ...[net.degree].flat());
    return signChanges((t) => pointAtShare(t)[axis] - level, steps, 0).map(pointAtShare);
  });
}

/** The parts of a patch's section that lie in its region. Each line is cut where a loop crosses it, and each part is tested. */
export function clippedToRegion(
  lines: readonly (readonly Vec3[])[],
  net: PatchNet,
  region: PatchRegion,
  axis: number,
  level: number,
  tolerance: number,
): Vec3[][] {
  const crossings = crossingsOf(net, region, axis, level);
  const isKept = (run: readonly Vec3[]): boolean => {
    const half = run.length >> 1;
    return regionContains(
      region,
      ...invertOnPatch(net, run.length > 2 ? run[half] : lerp(run[0], run[1], 0.5)).at,
    );
  };
  return lines.flatMap((line) => {
    const cuts = line.slice(1).map((): Vec3[] => []);
    for (const crossing of crossings) {
      const gaps = cuts.map((_, at) => distanceToSegment(crossing, line[at], line[at + 1]));
      const nearest = gaps.reduce((best, gap, at) => (gap < gaps[best] ? at : best), 0);
      if (gaps[nearest] <= 2 * tolerance) cuts[nearest].push(crossing);
    }
    const runs = [[line[0]]];
    cuts.forEach((points, at) => {
      for (const point of points.sort((a, b) => distance(a, line[at]) - distance(b, line[at]))) {
        runs[runs.length - 1].push(point);
        runs.push([point]);
      }
      runs[runs.length - 1].push(line[at + 1]);
    });
    // A vertex beside a cut could lie on either side of the loop, so it is left out.
    const tidy = (run: Vec3[]): Vec3[] =>
      run.filter(
        (point, at) =>
          at === 0 ||
          at === run.length - 1 ||
          Math.min(distance(point, run[0]), distance(point, run[run.length - 1])) > tolerance,
      );
    return runs.map(tidy).filter((run) => (run.length > 2 || distance(run[0], run[1]) > 0) && isKept(run));
  });
}
