import { expect, it } from 'vitest';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { hills, knobOf } from '../../../support/hill.ts';
import { after } from '../../../support/modelling.ts';

it('groups, names and colours, and all of it is saved', () => {
  const document = after(
    hills(3),
    { command: 'group', patch: [0, 2], name: 'Ends' },
    { command: 'setProperties', patch: 'Ends', color: '#102030', locked: true },
  );
  expect(reloaded(document).patches.map(({ color, locked }) => [color, locked])).toEqual([
    ['#102030', true],
    [undefined, undefined],
    ['#102030', true],
  ]);
  expect(after(document, { command: 'ungroup', patch: 'Ends' }).groups).toEqual([]);
});

it('converts the unit, or only renames it', () => {
  expectClose(knobOf(after(hills(1), { command: 'setUnit', unit: 'cm', convert: true })), [1, 1, 1.2], 1e-15);
  expect(after(hills(1), { command: 'setUnit', unit: 'cm' })).toEqual({ ...hills(1), unit: 'cm' });
});

it('takes only pictures as reference images', () => {
  const withImage = (data) => after(hills(1), { command: 'addImage', data, width: 10 });
  expect(reloaded(withImage('data:image/png;base64,AAAA')).images).toMatchObject([
    { width: 10, plane: 'xz' },
  ]);
  for (const data of ['data:image/svg+xml;base64,AAAA', 'file:///a.png'])
    expect(() => withImage(data)).toThrow('expected a PNG, JPEG or WebP picture');
});

it('saves a finish, hands it on to copies, and stores nothing for satin', () => {
  const finishes = (document) => reloaded(document).patches.map(({ finish }) => finish);
  const glossy = after(hills(2), { command: 'setProperties', patch: 0, finish: 'gloss' });
  expect(finishes(glossy)).toEqual(['gloss', undefined]);
  expect(finishes(after(glossy, { command: 'setProperties', patch: 0, color: '#102030' }))[0]).toBe('gloss');
  expect(finishes(after(glossy, { command: 'linearArray', patch: 0, count: 2, by: [0, 50, 0] }))).toEqual([
    'gloss',
    undefined,
    'gloss',
  ]);
  expect(after(glossy, { command: 'setProperties', patch: 0, finish: 'satin' })).toEqual(hills(2));
  expect(() => after(glossy, { command: 'setProperties', patch: 0, finish: 'velvet' })).toThrow(/matte/);
});
