export type Range = [first: number, count: number];

/** Sending this many more numbers to the GPU costs about as much as another call. */
const WIDEST_GAP = 1_024;

/** More ranges than this are sent as one. */
const MOST_RANGES = 256;

/** Few ranges, in order and none empty, that cover all of these. */
export function mergedRanges(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const [first, count] of ranges.filter((range) => range[1] > 0).sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && first <= last[0] + last[1] + WIDEST_GAP) last[1] = Math.max(last[1], first + count - last[0]);
    else merged.push([first, count]);
  }
  if (merged.length <= MOST_RANGES) return merged;
  const [[first], [lastFirst, lastCount]] = [merged[0], merged[merged.length - 1]];
  return [[first, lastFirst + lastCount - first]];
}
