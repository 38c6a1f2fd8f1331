import { expect, test } from '@playwright/test';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { randomPair } from '../../support/solids.ts';

const PAIRS = 200;

test('the union and the intersection of random solids add up, and few are refused', async () => {
  test.setTimeout(3_600_000);
  await OPEN_CASCADE.load();
  const pairs = Array.from({ length: PAIRS }, (_, number) => randomPair(number));
  const refused = pairs.filter(({ refusal }) => refusal !== undefined);
  expect(pairs.filter(({ refusal, error }) => refusal === undefined && !(error <= 1e-4))).toEqual([]);
  expect(refused.length, JSON.stringify(refused, undefined, 2)).toBeLessThanOrEqual(0.02 * PAIRS);
});
