// A fixture of each format version. They are never rewritten: a later version must read them as they are.
import Ajv from 'ajv/dist/2020.js';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import { FORMAT_VERSION } from '../../../core/formats/document/schema.ts';
import { allShapes, EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { boundsOfShapes } from '../../../core/model/measures.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expectClose } from '../../support/close.ts';
import { readPath, reloaded, textOf } from '../../support/files.ts';
import { interpolationsOf, objectNamed, shapesOfObject } from '../../support/objects.ts';
import { expectJoinsHold, run, worstErrors } from '../../support/seams.ts';

const pathOf = (version) => `test/fixtures/format-${version}.patchwright`;
const named = (document, name) => allShapes(document).find((shape) => shape.name === name);

it('has a fixture for every version', () => {
  const versions = readdirSync('test/fixtures').flatMap(
    (name) => /^format-(\d+)\.patchwright$/.exec(name)?.[1] ?? [],
  );
  expect(versions.map(Number).sort((a, b) => a - b)).toEqual(
    Array.from({ length: FORMAT_VERSION }, (_, at) => at + 1),
  );
});

describe('format 1', () => {
  const { document } = readPath(pathOf(1));

  it('opens whole', () => {
    const { interpolations, ...stored } = JSON.parse(readFileSync(pathOf(1), 'utf8'));
    expect(interpolationsOf(document)).toEqual(
      interpolations.map(({ id: _id, spacing: _spacing, ...recipe }) => recipe),
    );
    expect(JSON.parse(textOf('a.patchwright', document))).toMatchObject({
      ...stored,
      version: FORMAT_VERSION,
    });
    expect(reloaded(document)).toEqual(document);
  });

  it('means what it meant', () => {
    expectClose(evaluate(netOf(named(document, 'q-curve')), 1 / 3), [71 / 36, 97 / 18, 0], 1e-14);
    expectClose(evaluate(netOf(named(document, 'Quarter')), 1 / 2), [3 / 5, 4 / 5, 0], 1e-15);
    expectClose(evaluate(netOf(named(document, 'Triangle')), 0.5, 0.25), [0.5 / 1.25, 0.5 / 1.25, 9], 1e-15);
    const withJoins = (model, takes) => ({ ...model, joins: model.joins.filter(takes) });
    const isExact = ({ slack }) => slack === undefined;
    const printed = withJoins(document, (join) => !isExact(join));
    // Its points have six decimals, and its slopes differ by one in the last.
    expectClose(worstErrors(printed).derivative, 1e-6, 2e-7);
    expectJoinsHold(withJoins(document, isExact));
    expectJoinsHold(
      withJoins(
        run(document, { command: 'movePoint', patch: 'Panel', point: [2, 1], by: [0, 0, 1] }),
        isExact,
      ),
    );
  });
});

describe('format 2', () => {
  const { document } = readPath(pathOf(2));

  it('opens whole', () => {
    expect(JSON.parse(textOf('a.patchwright', document))).toMatchObject({
      ...JSON.parse(readFileSync(pathOf(2), 'utf8')),
      version: FORMAT_VERSION,
    });
  });

  it('has objects that still follow their variables and inputs', () => {
    const taller = run(document, { command: 'setVariable', name: 'height', value: 40 });
    const { min, max } = boundsOfShapes(shapesOfObject(taller, 'Can'));
    expectClose([min, max].flat(), [90, -10, 0, 110, 10, 40], 1e-9);
    const mended = run(document, { command: 'setVariable', name: 'tube', value: 2 });
    expect([objectNamed(document, 'Ring').failure, objectNamed(mended, 'Ring').failure]).toEqual([
      expect.stringMatching(/thinner/),
      undefined,
    ]);
    const moved = run(document, { command: 'moveHandle', object: 'Profile', handle: 1, by: [0, 0, 1] });
    expect(shapesOfObject(moved, 'Bowl')).not.toEqual(shapesOfObject(document, 'Bowl'));
  });
});

describe('the fixture of the present format', () => {
  const stored = JSON.parse(readFileSync(pathOf(FORMAT_VERSION), 'utf8'));
  const schema = JSON.parse(readFileSync('docs/patchwright.schema.json', 'utf8'));

  it('fits the published JSON Schema, which a damaged copy does not', () => {
    const validate = new Ajv({ strict: false }).compile(schema);
    expect([validate(stored), validate.errors]).toEqual([true, null]);
    expect(validate({ ...stored, curves: [{ ...stored.curves[0], points: [[1, 2]] }] })).toBe(false);
  });

  it('has every kind of object, and every key that the schema knows', () => {
    for (const [key, value] of Object.entries(EMPTY_DOCUMENT))
      if (Array.isArray(value)) expect(stored[key], key).not.toEqual([]);
    const keysIn = (value, pick) =>
      typeof value === 'object' && value
        ? [...pick(value), ...Object.values(value).flatMap((each) => keysIn(each, pick))]
        : [];
    const used = new Set(keysIn(stored, Object.keys));
    expect(
      [...new Set(keysIn(schema, ({ properties = {} }) => Object.keys(properties)))].filter(
        (key) => !used.has(key),
      ),
    ).toEqual([]);
  });
});
