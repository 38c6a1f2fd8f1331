import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { add, cross, normalize, pointAt } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { hills, knobOf } from '../../../support/hill.ts';
import { after } from '../../../support/modelling.ts';

const knob = [{ patch: 0, point: [1, 1] }];

describe('move, rotate and scale', () => {
  it('moves along the normal, and slides along either leg of the polygon', () => {
    const [[, sv], [su]] = patchDerivatives(netOf(hills(1).patches[0]), 1 / 3, 1 / 3, 1);
    const moved = (by, along) => knobOf(after(hills(1), { command: 'move', points: knob, by, along }));
    expectClose(moved([0, 0, 1], 'surface'), add([10, 10, 12], normalize(cross(su, sv))), 1e-14);
    expectClose(moved([4, 0, 0], 'polygon'), [14, 10, 12], 1e-14);
    expectClose(moved([-Math.hypot(10, 12) / 2, 0, 0], 'polygon'), [5, 10, 6], 1e-14);
  });

  it('lets points within the falloff follow by (1 − d²/r²)²', () => {
    const { points } = after(hills(1), { command: 'move', points: knob, by: [0, 0, 16], falloff: 20 })
      .patches[0];
    expectClose(
      [5, 6, 15].map((index) => pointAt(points, index)[2]),
      [28, 12 + 9, 0],
      1e-14,
    );
  });

  it('turns by quarters exactly, and scales from a centre', () => {
    expect(knobOf(after(hills(1), { command: 'rotate', patch: 0, angle: 90, center: [10, 0, 0] }))).toEqual([
      0, 0, 12,
    ]);
    expect(
      knobOf(
        after(hills(1), { command: 'scale', patch: 0, factor: 2, stretch: [1, 1, 0.25], center: [20, 0, 0] }),
      ),
    ).toEqual([0, 20, 6]);
  });
});
