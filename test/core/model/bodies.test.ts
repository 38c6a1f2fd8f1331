import { expect, it } from 'vitest';
import { requireValidShapes } from '../../../core/commands/framework/apply.ts';
import { bodiesOf, faceAt, loosePatches, storedPath } from '../../../core/model/bodies.ts';
import { mergeDocument, removeShapes } from '../../../core/model/edit.ts';
import { inUnit } from '../../../core/model/unit-change.ts';
import { fittedPath } from '../../../core/topology/assemble/fit.ts';
import { straightPath } from '../../../core/topology/assemble/paths.ts';
import { isSolid } from '../../../core/topology/body.ts';
import { drilledBlock, withBodies } from '../../support/bodies.ts';
import { expectSoundBody } from '../../support/body-check.ts';
import { readText, reloaded, textOf } from '../../support/files.ts';

const block = withBodies(drilledBlock());

it('saves a body exactly', () => {
  expect(reloaded(block)).toEqual(block);
  const [body] = bodiesOf(reloaded(block));
  expectSoundBody(body);
  expect([isSolid(body), loosePatches(block), faceAt(block, block.patches[8].id)]).toMatchObject([
    true,
    [],
    { face: 6, cell: [2, 0] },
  ]);
});

it('keeps bodies sound through merging, a change of unit and the loss of a face', () => {
  const merged = reloaded(inUnit(mergeDocument(block, block).document, 'in'));
  expect(bodiesOf(merged).map(({ vertices }) => vertices[7][0])).toEqual([40 * (1 / 25.4), 40 * (1 / 25.4)]);
  const open = reloaded(removeShapes(block, block.bodies[0].faces[6].patches));
  expect(bodiesOf(open).map((body) => [isSolid(body), body.edges.length])).toEqual([[false, 14]]);
  for (const body of [...bodiesOf(merged), ...bodiesOf(open)]) expectSoundBody(body);
});

it('names the place in a damaged body', () => {
  const file = JSON.parse(textOf('a.patchwright', block));
  file.bodies[0].faces[2].loops[0][1].edge = 99;
  expect(() => readText('a.patchwright', JSON.stringify(file))).toThrow(
    'bodies[0].faces[2].loops[0][1]: there is no such edge',
  );
});

it('fits a path with rising breaks, however closely its kinks crowd', () => {
  const target = {
    at: (t) => [t, 0, 0],
    isClose: () => false,
    kinkAmong: (steps) => (steps[0] === 1 ? steps[6] : undefined),
  };
  const { breaks } = fittedPath(target, [1, 2]);
  expect(breaks.filter((value, at) => value - breaks[at - 1] < 1e-14)).toEqual([]);
});

it('stores no piece of a path that covers none of its parameter', () => {
  const nets = [0, 1, 2].flatMap((x) => straightPath([x, 0, 0], [x + 1, 0, 0]).nets);
  const { breaks, pieces } = storedPath({ breaks: [0, 1, 1, 2], nets });
  expect([breaks, pieces.map(({ points }) => points[0])]).toEqual([
    [0, 1, 2],
    [0, 2],
  ]);
});

it('refuses a step whose body could not be opened again', () => {
  const [body] = structuredClone(block.bodies);
  body.faces[0].loops[0][0].path.breaks = [1, 1];
  const spoilt = { ...block, bodies: [body] };
  expect(() => reloaded(spoilt)).toThrow('expected rising breaks');
  expect(() => requireValidShapes(block, spoilt)).toThrow(
    'since it could not be saved: at faces.0.loops.0.0',
  );
});
