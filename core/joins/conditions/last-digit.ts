import { weightAt, type Net } from '../../bezier/net.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';

const MOST_DIGITS = 12;

/** The unit of the last decimal that the larger of these numbers have, or 0 if they use every digit. */
function lastDigitAmong(values: Float64Array): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0) return 0;
  const leading = Math.floor(Math.log10(largest));
  const large = values.filter((value) => Math.abs(value) >= 10 ** leading / 10);
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const unit = 10 ** (leading - digits);
    const isWhole = (value: number): boolean =>
      Math.abs(value / unit - Math.round(value / unit)) <= (SEAM_TOLERANCES.rounding * largest) / unit;
    if (large.every(isWhole)) return unit;
  }
  return 0;
}

/** How far a file's rounding may have moved a net's points, whether it held them plain or times their weights. */
export const lastDigitOf: (net: Net) => number = cachedByIdentity((net) => {
  if (!net.weights) return lastDigitAmong(net.points);
  const weighted = net.points.map((value, at) => value * weightAt(net, Math.floor(at / 3)));
  return Math.max(lastDigitAmong(net.points), lastDigitAmong(weighted) / Math.min(...net.weights));
});
