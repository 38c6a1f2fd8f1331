import type { PatchNet } from '../bezier/net.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import { evenParameters } from '../construct/curves/chain.ts';
import { clamped, isEmptyRegion, regionContains, type PatchRegion } from '../topology/regions.ts';

const ARC_SAMPLES = 8;
const GRID_STEPS = 6;
/** The step in parameters at which a search stops. Near a summit the height is then off by its square. */
const LAST_STEP = 1e-6;

/** Climbs from a place by steps that halve whenever none leads higher. */
function summit(
  heightAt: (place: readonly number[]) => number,
  start: readonly number[],
  first: number,
): number {
  let [place, height] = [start, heightAt(start)];
  for (let step = first; step > LAST_STEP;) {
    const before = height;
    for (let move = 0; move < 2 * place.length; move++) {
      const next = place.map((value, axis) =>
        axis === move >> 1 ? clamped(value + (move & 1 ? step : -step)) : value,
      );
      const there = heightAt(next);
      if (there > height) [place, height] = [next, there];
    }
    if (height === before) step /= 2;
  }
  return height;
}

function highestFrom(
  heightAt: (place: readonly number[]) => number,
  starts: readonly (readonly number[])[],
  step: number,
): number {
  const heights = starts.map(heightAt);
  const best = Math.max(...heights);
  return best === -Infinity ? best : summit(heightAt, starts[heights.indexOf(best)], step);
}

/** The largest value of sign × a coordinate on a region: on its arcs, or at a summit inside. It is searched for, not proved. */
export function farthestInRegion(net: PatchNet, region: PatchRegion, axis: number, sign: number): number {
  if (isEmptyRegion(region)) return -Infinity;
  const heightAt = (u: number, v: number): number => sign * evaluate(net, clamped(u), clamped(v))[axis];
  const onArcs = region.arcs.map((arc) => {
    const along = ([t]: readonly number[]): number => {
      const [u, v] = evaluate(arc, t);
      return heightAt(u, v);
    };
    return highestFrom(
      along,
      evenParameters(ARC_SAMPLES).map((t) => [t]),
      1 / ARC_SAMPLES,
    );
  });
  const steps = evenParameters(GRID_STEPS);
  const inside = ([u, v]: readonly number[]): number =>
    regionContains(region, u, v) ? heightAt(u, v) : -Infinity;
  return onArcs.reduce(
    (most, height) => Math.max(most, height),
    highestFrom(
      inside,
      steps.flatMap((u) => steps.map((v) => [u, v])),
      1 / GRID_STEPS,
    ),
  );
}
