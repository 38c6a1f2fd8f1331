import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differenceOf, withDifference } from '../../renderer/session/difference.ts';

/** What a receiver makes of `after`, from its own copy of `before`. */
function crossed(before, after) {
  const own = structuredClone(before);
  const difference = structuredClone(differenceOf(before, after));
  const received = withDifference(own, difference);
  expect(own).toEqual(before);
  return { own, received, size: JSON.stringify(difference ?? null).length };
}

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(0, -0, 1, 2.5, NaN, 'a', true, null, undefined),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('id', 'a', 'b', 'toString', '__proto__'), tie('value'), {
      noNullPrototype: true,
    }),
  ),
}));

/** Tells apart all that a difference must keep: the order of keys, a missing key, and the sign of zero. */
const spelled = (value) =>
  typeof value === 'object' && value
    ? [Array.isArray(value), Object.entries(value).map(([key, each]) => [key, spelled(each)])]
    : value;

test('any value is rebuilt exactly from any other', () => {
  fc.assert(
    fc.property(anyValue, anyValue, (before, after) => {
      expect(spelled(crossed(before, after).received)).toEqual(spelled(after));
    }),
    { numRuns: 1000 },
  );
});

test('entries that are moved, dropped or joined by others stay the same objects', () => {
  const shapes = Array.from({ length: 8 }, (_, id) => ({ id, points: [id, 0.5] }));
  const joins = Array.from({ length: 8 }, (_, at) => ({ a: at }));
  const picks = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  fc.assert(
    fc.property(picks, fc.constantFrom(shapes, joins), (order, list) => {
      const after = order.map((at) => list[at] ?? { id: at });
      const { own, received } = crossed(list, after);
      expect(received).toEqual(after);
      order.forEach((from, at) => from < 8 && expect(received[at]).toBe(own[from]));
    }),
  );
});

test('one vertex of a copied cage, deep in a field that it has never heard of, crosses alone', () => {
  const vertices = Array.from({ length: 2000 }, (_, at) => [at, at / 3, 0]);
  const faces = vertices.map((_, at) => [at, at + 1, at + 2, at + 3]);
  const before = {
    recipes: [
      { id: 1, given: { size: 2 } },
      { id: 2, given: { vertices, faces } },
    ],
  };
  const after = structuredClone(before);
  after.recipes[1].given.vertices[700][2] = 9;
  const { own, received, size } = crossed(before, after);
  const [was, is] = [own, received].map(({ recipes }) => recipes[1].given);
  expect(received).toEqual(after);
  expect(size).toBeLessThan(400);
  expect(received.recipes[0]).toBe(own.recipes[0]);
  expect(is.faces).toBe(was.faces);
  expect(is.vertices.filter((vertex, at) => vertex !== was.vertices[at])).toEqual([[700, 700 / 3, 9]]);
});

test('an equal copy is no change', () => {
  const value = { list: [{ id: 1, points: [1, 2] }, [3]], empty: [] };
  expect(differenceOf(value, structuredClone(value))).toBeUndefined();
});
