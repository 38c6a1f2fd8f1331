import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { subtract } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { hills } from '../../../support/hill.ts';
import { after, made, worstSeam } from '../../../support/modelling.ts';
import { bumpy } from '../../../support/networks.ts';

const knob = [{ patch: 0, point: [1, 1] }];

describe('pull', () => {
  it.each([
    ['a free rational patch', () => after(hills(1), { command: 'setWeight', points: knob, weight: 3 }), 0],
    ['a q-patch', () => after(hills(1), { command: 'setQ', patch: 0, q: [0.5, 0.8] }), 0],
    ['a C2 network', bumpy, 5],
    ['a sphere', () => made({ command: 'addSphere', radius: 2 }), 1],
  ])('moves a spot of %s by exactly what is asked', (_, model, patch) => {
    const [before, at, by] = [model(), [0.3, 0.8], [0.1, -0.2, 0.3]];
    const document = after(before, { command: 'pull', patch, at, by });
    const spot = ({ patches }) => evaluate(netOf(patches[patch]), ...at);
    expectClose(subtract(spot(document), spot(before)), by, 1e-9);
    expect(worstSeam(document).gap).toBeLessThan(1e-10);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
  });
});
