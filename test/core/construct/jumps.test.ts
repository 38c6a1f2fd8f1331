import { expect, it } from 'vitest';
import { curveWithoutJumps, surfaceWithoutJumps } from '../../../core/construct/surfaces/jumps.ts';
import { tensorOf } from '../../../core/construct/surfaces/nets.ts';
import { surfaceOfSpans } from '../../../core/topology/assemble/chart.ts';
import { pathOfCurve, spansOfBreaks } from '../../../core/topology/assemble/paths.ts';
import { pathPoint, surfacePoint } from '../../../core/topology/evaluate.ts';
import { expectClose } from '../../support/close.ts';

/** Spans over [0, 1] that halve toward a place, down to about 1e-9. */
function halvingToward(place) {
  const breaks = [0, 1];
  for (let [from, to] = breaks; to - from > 1e-9;) {
    const middle = (from + to) / 2;
    breaks.push(middle);
    [from, to] = place < middle ? [from, middle] : [middle, to];
  }
  return spansOfBreaks(breaks.sort((a, b) => a - b));
}

/** Point k of the cubic piece of (t, t³) over a span, by its blossom. The span that holds `place` swings back and forth. */
function controlPoint({ from, to }, k, place, swing) {
  const [a, b, c] = [0, 1, 2].map((level) => (level < k ? to : from));
  const wild = place >= from && place <= to ? swing * [0, 1, -1, 0][k] : 0;
  return [(a + b + c) / 3 + wild, a * b * c];
}

function curveWith(place, swing) {
  const spans = halvingToward(place);
  const pointsOf = (span) => [0, 1, 2, 3].flatMap((k) => [...controlPoint(span, k, place, swing), 0]);
  return {
    spans,
    nets: spans.map((span) => ({ kind: 'curve', degree: 3, points: Float64Array.from(pointsOf(span)) })),
  };
}

const near = (place) =>
  [-1e-3, -1e-6, 0, 2e-10, 1e-6, 1e-3].map((step) => Math.min(1, Math.max(0, place + step)));

it.each([0, 0.3, 1])('bridges a swing at %d of a curve', (place) => {
  const mended = curveWithoutJumps(curveWith(place, 1e-4));
  expect(Math.min(...mended.spans.map(({ from, to }) => to - from))).toBeGreaterThan(1e-3);
  for (const t of near(place)) expectClose(pathPoint(pathOfCurve(mended), t), [t, t ** 3, 0], 1e-8);
});

it('leaves a short span alone that holds a true feature', () => {
  const curve = curveWith(0.3, 0.05);
  expect(curveWithoutJumps(curve)).toEqual(curve);
});

it.each(['u', 'v'])('bridges a swing along %s of a rational surface', (axis) => {
  const [spans, across] = [halvingToward(0.3), spansOfBreaks([0, 1])];
  const netOver = (span) => {
    const point = (k, side) => [...controlPoint(span, k, 0.3, 1e-4), side];
    return axis === 'u'
      ? { ...tensorOf([3, 1], point), weights: Float64Array.of(1, 3, 1, 3, 1, 3, 1, 3) }
      : { ...tensorOf([1, 3], (i, j) => point(j, i)), weights: Float64Array.of(1, 1, 1, 1, 3, 3, 3, 3) };
  };
  const mended = surfaceWithoutJumps(
    axis === 'u'
      ? { u: spans, v: across, nets: spans.map((span) => [netOver(span)]) }
      : { u: across, v: spans, nets: [spans.map(netOver)] },
  );
  expect(mended[axis].length).toBeLessThan(12);
  for (const t of near(0.3))
    expectClose(
      surfacePoint(surfaceOfSpans(mended), ...(axis === 'u' ? [t, 0.5] : [0.5, t])),
      [t, t ** 3, 0.75],
      1e-8,
    );
});
