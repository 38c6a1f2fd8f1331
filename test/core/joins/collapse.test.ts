import { expect, it } from 'vitest';
import { requireTangentPlanes } from '../../../core/joins/make/collapse.ts';
import { made } from '../../support/modelling.ts';
import { documentOf } from '../../support/models.ts';
import { joinedGrid } from '../../support/networks.ts';
import { expectJoinsHold, joinAll, refusal, run, starOf } from '../../support/seams.ts';

const check = (document) => () => requireTangentPlanes(document, new Set(document.joins));
const withFirstJoin = ({ joins: [first, ...others], ...rest }, change) => ({
  ...rest,
  joins: [{ ...first, ...change }, ...others],
});

it('passes a regular vertex with uneven ratios, unless one of them is changed', () => {
  const uneven = made({ command: 'addPatch' }, { command: 'split', patch: 0, u: 0.3, v: 0.8 });
  expect(check(uneven)).not.toThrow();
  expect(check(withFirstJoin(uneven, { ratio: 2 }))).toThrow(/shrank to nothing/);
});

it('passes three triangles that are C1 with their shears, and no other shear', () => {
  const thirds = made({ command: 'addTriangle', degree: 4 }, { command: 'split', patch: 0, u: 0.2, v: 0.5 });
  expect(thirds.joins.map(({ shear }) => shear !== undefined)).toEqual([true, true, true]);
  expect(check(thirds)).not.toThrow();
  expect(check(withFirstJoin(thirds, { shear: -thirds.joins[0].shear }))).toThrow(/shrank to nothing/);
});

it('leaves a vertex with a geometric join to the solver', () => {
  expect(check(withFirstJoin(joinedGrid('C1', 2), { continuity: 'G1', ratio: 2 }))).not.toThrow();
});

it.each([
  ['creased', () => documentOf(starOf(5, 2))],
  ['smooth already', () => ({ ...run(documentOf(starOf(5, 2)), joinAll('G1')), joins: [] })],
])('blames only the seams at the vertex of a network that is %s, and each remedy works', (_, model) => {
  const document = model();
  const { culprits, remedies } = refusal(document, joinAll('C2'));
  expect(culprits.edges.length).toBe(10);
  expect(remedies.map(({ title }) => title)).toEqual(['Join All at G1', 'Keep what each seam has']);
  for (const { steps } of remedies) expectJoinsHold(run(document, ...steps));
});
