import { expect, test } from 'vitest';
import { mergedRanges } from '../../renderer/viewport/gpu/ranges.ts';

test('ranges that lie near each other are sent as one, and empty ones not at all', () => {
  const ranges = [
    [50_000, 10],
    [100, 20],
    [9_000, 0],
    [0, 500],
    [600, 40],
  ];
  expect(mergedRanges(ranges)).toEqual([
    [0, 640],
    [50_000, 10],
  ]);
});

test('very many ranges are sent as one', () => {
  const ranges = Array.from({ length: 300 }, (_, at) => [7 + 5_000 * at, 3]);
  expect(mergedRanges(ranges)).toEqual([[7, 5_000 * 299 + 3]]);
});
