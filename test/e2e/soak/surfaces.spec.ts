import { expect, test } from '@playwright/test';
import { surpriseOf } from '../../support/random-surfaces.ts';

const COUNT = 300;

test('random lofts, sweeps and revolves are free of crossings, or are warned of', () => {
  test.setTimeout(3_600_000);
  const results = Array.from({ length: COUNT }, (_, number) => surpriseOf(number));
  expect(results.filter(({ fault }) => fault)).toEqual([]);
  // Refusing them all, or warning of them all, would be no answer.
  const count = (outcome) => results.filter((result) => result.outcome === outcome).length;
  expect(count('refused')).toBeLessThan(0.1 * COUNT);
  expect(count('made')).toBeGreaterThan(0.5 * COUNT);
});
