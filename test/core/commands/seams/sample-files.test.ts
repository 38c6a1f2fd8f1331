import { describe, expect, it } from 'vitest';
import { add, pointAt } from '../../../../core/math/vec3.ts';
import { modelDiagonal } from '../../../../core/model/measures.ts';
import { readPath } from '../../../support/files.ts';
import { expectJoinsHold, joinAll, movePoint, run, worstErrors } from '../../../support/seams.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

describe.skipIf(!hasShared)('files from other programs', () => {
  const open = (path) => readPath(sharedPath(`samples/${path}`)).document;

  it.each([
    ['bpt/teapot_32.bpt', 1e-6],
    ['bpt/teacup_no_count_line.bpt', 1e-6],
    ['bv/sphere_rational.bv', 1e-6],
    ['bv/rational_triangles_tet.bv', 1e-6],
    ['bv/torus_rational.bv', 1e-2],
    ['bv/cube_g2.bv', 1e-2],
    ['bv/extraordinary_points.bv', 1e-5],
  ])('%s is held without moving, and pulled without tearing', (path, degrees) => {
    const start = open(path);
    const held = run(start, joinAll('keep'));
    expect(held.patches).toBe(start.patches);
    const by = [0.01, 0, 0.03].map((share) => share * modelDiagonal(start));
    const dragged = run(held, movePoint(5, [0, 1], by));
    expect(pointAt(dragged.patches[5].points, 1)).toEqual(add(pointAt(start.patches[5].points, 1), by));
    const smooth = dragged.joins
      .filter(({ continuity }) => continuity !== 'C0')
      .map((join) => ({ ...join, continuity: 'G1' }));
    expect(smooth.length).toBeGreaterThan(0.8 * held.joins.length);
    expect(worstErrors({ ...dragged, joins: smooth }).angle).toBeLessThan(degrees);
    expect(worstErrors(dragged).gap).toBeLessThanOrEqual(2 * worstErrors(held).gap + 1e-14);
  });

  it.each(['G1', 'G2'])('the teapot and the teacup become %s', (continuity) => {
    for (const path of ['bpt/teapot_32.bpt', 'bpt/teacup_no_count_line.bpt'])
      expectJoinsHold(run(open(path), joinAll(continuity), movePoint(20, [0, 0]), movePoint(21, [1, 1])));
  });
});
