import { expect, test } from 'vitest';
import { runThrough } from '../../core/mesh/work.ts';
import { skyLightOn } from '../../renderer/features/view/presentation/sky-light.ts';

const roof = {
  positions: Float64Array.of(-4, -4, 1, 4, -4, 1, -4, 4, 1, 4, 4, 1),
  indices: Uint32Array.of(0, 1, 2, 2, 1, 3),
};

function groundLight(casts) {
  const bounds = { min: [-4, -4, 0], max: [4, 4, 1] };
  const { corner, cell, counts, values } = runThrough(skyLightOn([roof], bounds, casts));
  return (x, y) =>
    values[Math.floor((y - corner[1]) / cell) * counts[0] + Math.floor((x - corner[0]) / cell)] / 255;
}

test('the ground is dark under a roof, half lit under its edge, and lit beside it', () => {
  const light = groundLight(() => true);
  expect([light(0, 0), light(-5.6, 0)]).toEqual([0, 1]);
  // The light leans, so what one edge gains the other loses.
  expect((light(-4, 0) + light(4, 0)) / 2).toBeCloseTo(0.5, 1);
});

test('what is clipped away casts no shadow', () => {
  const light = groundLight(([x]) => x < 0);
  expect([light(-2, 0), light(2, 0)]).toEqual([0, 1]);
});
