import type { Worst } from './measure.ts';

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The bracket shrinks to 1e-5 of itself, which leaves an error of 1e-10 in a smooth peak's height. */
const GOLDEN_STEPS = 24;

/** Only the highest few peaks among the samples can turn out to be the highest. */
const MOST_PEAKS = 3;

/**
 * The largest value of a function whose samples resolve its waves. Peaks above `floor` are climbed by
 * golden section.
 */
export function peakOf(
  valueAt: (t: number) => number,
  places: readonly number[],
  values: readonly number[],
  floor: number,
): Worst {
  const peaks = values
    .map((value, index) => ({ value, index }))
    .filter(({ value, index }) => !(values[index - 1] > value) && !(values[index + 1] > value))
    .sort((a, b) => b.value - a.value)
    .slice(0, MOST_PEAKS);
  let best: Worst = { value: peaks[0].value, at: places[peaks[0].index] };
  for (const { value, index } of peaks) {
    if (value <= floor || value < best.value / 2) break;
    let [low, at, high] = [
      places[index - 1] ?? places[index],
      places[index],
      places[index + 1] ?? places[index],
    ];
    let height = value;
    for (let step = 0; step < GOLDEN_STEPS; step++) {
      const tried = at + GOLDEN * (high - at > at - low ? high - at : low - at);
      const found = valueAt(tried);
      if (found > height)
        [low, high, at, height] = tried > at ? [at, high, tried, found] : [low, at, tried, found];
      else if (tried > at) high = tried;
      else low = tried;
    }
    if (height > best.value) best = { value: height, at };
  }
  return best;
}
