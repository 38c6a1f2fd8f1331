import { it } from 'vitest';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { documentOfParts } from '../../../core/formats/splines/part-tree.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { expectClose } from '../../support/close.ts';

it('keeps the front of a loose surface in front in a mirrored copy', () => {
  const net = { kind: 'tensor', degree: [1, 1], points: Float64Array.of(1, 0, 0, 1, 1, 0, 2, 0, 0, 2, 1, 0) };
  const spans = [{ from: 0, to: 1, order: 0 }];
  const part = { items: [{ surface: { u: spans, v: spans, nets: [[net]] }, labels: {} }], instances: [] };
  const instances = [1, -1].map((x) => ({
    part,
    labels: {},
    placement: [
      [x, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ],
  }));
  const { patches } = documentOfParts({ items: [], instances });
  expectClose(
    patches.map((patch) => patchNormal(netOf(patch), 0.5, 0.5)[2]),
    [1, 1],
    1e-12,
  );
});
