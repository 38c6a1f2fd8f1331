import { expect, it } from 'vitest';
import { expectClose } from '../../../support/close.ts';
import { after, made } from '../../../support/modelling.ts';
import { totalVolume } from '../../../support/solids.ts';

const { PI } = Math;
const line = { command: 'addLine', from: [1, 2, 3], to: [11, 22, 23], name: 'R' };
const ring = { command: 'addCircle', radius: 20, plane: 'yz', name: 'R' };
const pipe = (more) => ({ command: 'pipe', curve: 'R', radius: 2, name: 'Bar', ...more });

it('is a cylinder, a cone or a torus where the curve makes it one', () => {
  expectClose(totalVolume(made(line, pipe())) / (4 * PI * 30), 1, 1e-6);
  expectClose(totalVolume(made(line, pipe({ endRadius: 1 }))) / (PI * 10 * (4 + 2 + 1)), 1, 1e-6);
  expectClose(totalVolume(made(ring, pipe())) / (4 * PI * 40 * PI), 1, 1e-3);
});

it('follows its handles', () => {
  const document = after(made(line, pipe({ live: true })), {
    command: 'editObject',
    object: 'Bar',
    set: { radius: 3 },
  });
  expectClose(totalVolume(document) / (9 * PI * 30), 1, 1e-6);
});

it('refuses to taper round a ring', () => {
  expect(() => made(ring, pipe({ endRadius: 1 }))).toThrow('cannot taper');
});
