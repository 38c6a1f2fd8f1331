import { expect, it } from 'vitest';
import { placeName, wholeName } from '../../renderer/features/analyse/seams/seam-names.ts';
import { made } from '../support/modelling.ts';

it('names a place by the sides of the view cube, and by how far along the model it is', () => {
  const wing = { min: [0, 0, -10], max: [200, 1500, 20] };
  expect(placeName([10, 733.33, 18], wing)).toBe('top left at Y 733');
  expect(placeName([100, 0, 5], wing)).toBe('at Y 0');
  expect(placeName([0.01234, 0.09, 1e-17], { min: [0, 0, 0], max: [0.5, 0.1, 1e-17] })).toBe(
    'back at X 0.012',
  );
});

it('names a patch after its object or its group', () => {
  const document = made(
    { command: 'addBox', size: [9, 9, 9], name: 'Crate', live: true },
    { command: 'addBox', size: [9, 9, 9], name: 'Case', center: [200, 0, 0] },
    { command: 'addPatch', name: 'Lid' },
  );
  expect([2, 8, 12].map((at) => wholeName(document.patches[at].id, document))).toEqual([
    'Crate',
    'Case',
    'Lid',
  ]);
});
