import { describe, expect, it } from 'vitest';
import { writeModel } from '../../../core/formats/exact-formats.ts';
import { drilledBlock, withBodies } from '../../support/bodies.ts';
import { circle, meridian, PLANE, sheet, turnedBody } from '../../support/trimmed-bodies.ts';

describe('a format without trims', () => {
  it('counts the faces that it writes whole', () => {
    // The bore is all of its surface.
    expect(writeModel('a.bv', withBodies(drilledBlock())).warnings[0]).toMatch(
      /^The shape in the file differs: .bv has no trims.* 6 trimmed faces/,
    );
    expect(writeModel('a.bpt', withBodies(sheet(PLANE, [circle([0, 0], 1)]))).warnings[0]).toMatch(
      /.bpt has no trims.* 1 trimmed face,/,
    );
  });

  it('is silent where the trims cut nothing off', () =>
    expect(writeModel('a.bv', withBodies(turnedBody(meridian(1)))).warnings).toEqual([]));
});
