import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runStep } from '../../../core/commands/run-step.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { addShapes } from '../../../core/model/edit.ts';
import { readText, reloaded, textOf } from '../../support/files.ts';
import { hills } from '../../support/hill.ts';

const TEXT = textOf('a.patchwright', hills(2));
const read = (text) => () => readText('a.patchwright', text);
const lineOf = (piece) => TEXT.split('\n').findIndex((line) => line.includes(piece)) + 1;

describe('the document file', () => {
  it('keeps every bit of every number, and any name', () => {
    const coordinate = fc.oneof(
      fc.double({ min: -1e15, max: 1e15, noNaN: true }),
      fc.constantFrom(-0, 5e-324, 0.1 + 0.2),
    );
    const curve = fc.record({
      kind: fc.constant('curve'),
      degree: fc.constant(2),
      name: fc.string({ unit: 'binary' }),
      points: fc.array(coordinate, { minLength: 9, maxLength: 9 }),
      weights: fc.array(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), { minLength: 3, maxLength: 3 }),
      q: fc.double({ min: 1e-3, max: 1, noNaN: true }),
    });
    fc.assert(
      fc.property(fc.array(curve, { maxLength: 4 }), (curves) => {
        const { document } = addShapes(EMPTY_DOCUMENT, curves);
        expect(reloaded(document)).toEqual(document);
      }),
    );
  });

  it('changes by one line when one point moves', () => {
    const { document } = runStep(hills(2), {
      command: 'movePoint',
      patch: 1,
      point: [2, 1],
      by: [0, 0, 0.5],
    });
    const before = TEXT.split('\n');
    expect(
      textOf('a.patchwright', document)
        .split('\n')
        .filter((line, at) => line !== before[at]),
    ).toEqual(['        [50, 10, 12.5],']);
  });

  it.each([
    [
      '[10, 10, 12]',
      '[10, "ten", 12]',
      'patches[0].points[5]: expected the numbers [x, y, z] or [x, y, z, weight].',
    ],
    ['[10, 10, 12]', '[10, 10, 12, -1]', 'patches[0].points[5]: the weight -1 is not positive.'],
    [
      '[10, 10, 12]',
      '[10, 10, 1e999]',
      'patches[0].points[5]: the coordinate Infinity is not within ±1e+15.',
    ],
    ['[10, 10, 12]', '[10, 10 12]', 'this is not valid JSON (comma expected).'],
    ['"degree": [3, 3]', '"degree": [3, 33]', 'patches[0].degree[1]: must be at most 32.'],
    ['"id": 2', '"id": 1', 'patches[1].id: 1 is used twice.'],
    ['"name": "Patch 2"', '"name": "Patch 2", "group": 9', 'patches[1].group: there is no group 9.'],
    ['"name": "Patch 2"', '"name": "Patch 2", "size": 9', 'patches[1].size: this key is not known.'],
    ['"unit": "mm"', '"unit": "ell"', 'unit: expected one of'],
  ])('gives the line and cause when %s becomes %s', (old, bad, cause) => {
    expect(read(TEXT.replace(old, bad))).toThrow(`a.patchwright, line ${lineOf(old)}: ${cause}`);
  });

  it('is refused wherever it is cut off', () => {
    for (let end = 1; end < TEXT.trimEnd().length; end += 7) {
      expect(read(TEXT.slice(0, end))).toThrow(/^a\.patchwright, line \d+: the file ends too early/);
    }
  });

  it('is refused by name when a newer version wrote it', () => {
    expect(read(TEXT.replace('"version": 2', '"version": 3, "trims": []'))).toThrow(
      /^a\.patchwright: it was saved by a newer Patchwright, in format 3/,
    );
  });

  it('is refused when it is nested without end', () => {
    expect(read(`{"a":\n${'['.repeat(100_000)}`)).toThrow(
      'a.patchwright, line 2: brackets are nested more than 64 deep.',
    );
  });
});
