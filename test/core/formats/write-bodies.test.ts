import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeModel } from '../../../core/formats/exact-formats.ts';
import { emptyModel } from '../../../core/index.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { after } from '../../support/modelling.ts';
import { addBodies } from '../../../core/model/add-bodies.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import { readText, textOf } from '../../support/files.ts';
import { cadCheck, hasCadCheck } from '../../support/cad-check.ts';
import { BODY_MODELS, PATCH_MODELS } from '../../support/written-models.ts';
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

const STEP_SURFACES = {
  plane: /=PLANE\(/g,
  cylinder: /=CYLINDRICAL_SURFACE/g,
  cone: /=CONICAL_SURFACE/g,
  sphere: /=SPHERICAL_SURFACE/g,
  torus: /=TOROIDAL_SURFACE/g,
  spline: /B_SPLINE_SURFACE_WITH_KNOTS/g,
};
const surfacesIn = (text) =>
  Object.fromEntries(
    Object.entries(STEP_SURFACES).flatMap(([kind, pattern]) =>
      text.match(pattern) ? [[kind, text.match(pattern).length]] : [],
    ),
  );
const MODELS = Object.entries({ ...BODY_MODELS, ...PATCH_MODELS });

describe('STEP', () => {
  it.each(MODELS)('has the simple faces of %s', (_, { document, surfaces }) =>
    expect(surfacesIn(textOf('a.step', document(), { mergeFaces: true }))).toEqual(surfaces),
  );

  it('has a face for each patch unless asked', () => {
    const document = PATCH_MODELS['a capped cylinder'].document();
    expect(surfacesIn(textOf('a.step', document))).toEqual({ spline: document.patches.length });
  });

  it('has merged faces from the command line and the library when asked', async () => {
    const steps = [{ command: 'addCylinder', radius: 5, height: 8 }];
    const { file } = scratch();
    await patchwright('run', file('can.json', JSON.stringify(steps)), '-o', file('a.step'), '--merge-faces');
    await patchwright('run', file('can.json'), '-o', file('can.patchwright'));
    await patchwright('convert', file('can.patchwright'), '-o', file('b.step'), '--merge-faces');
    const { bytes } = emptyModel().run(steps).write('c.step', { mergeFaces: true });
    for (const content of [readFileSync(file('a.step')), readFileSync(file('b.step')), Buffer.from(bytes)])
      expect(surfacesIn(String(content))).toEqual({ plane: 2, cylinder: 1 });
  });

  it('has what is left of a hollow solid that has lost a face: a sheet, and the cavity as a solid', () => {
    const whole = BODY_MODELS['a block with a cavity'].document();
    const document = after(whole, { command: 'delete', patch: [0] });
    const back = readText('a.step', textOf('a.step', document)).document;
    expect(modelArea(back)).toBeCloseTo(modelArea(whole) - (1200 - 36 * Math.PI), 4);
    expect(modelSolids(back)).toMatchObject([{ volume: expect.closeTo(36 * Math.PI, 5) }]);
  });

  it('has two circles and a seam on a capped cylinder', () => {
    const text = textOf('a.step', PATCH_MODELS['a capped cylinder'].document(), { mergeFaces: true });
    expect([/=EDGE_CURVE/g, /=CIRCLE/g, /=LINE/g].map((pattern) => text.match(pattern).length)).toEqual([
      3, 2, 1,
    ]);
    expect(text).toMatch(/CYLINDRICAL_SURFACE\('',#\d+,5\.\)/);
  });

  it("names and colours a body's faces, and states an uncertainty that covers its edges", () => {
    const body = drilledBlock();
    const loose = {
      ...body,
      edges: body.edges.map((edge, at) => ({ ...edge, tolerance: at === 3 ? 0.004 : 0 })),
    };
    const color = body.faces.map((_, at) => (at === 6 ? '#ff0000' : undefined));
    const text = textOf('a.step', addBodies(EMPTY_DOCUMENT, [{ body: loose, name: 'Lid', color }]).document);
    const [, bore] = text.match(/(#\d+)=ADVANCED_FACE\('Lid-7',/);
    expect(text.match(/STYLED_ITEM.*/g)).toEqual([expect.stringContaining(`,${bore})`)]);
    expect(text).toContain("MANIFOLD_SOLID_BREP('Lid',");
    expect(text).toContain('UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.008)');
  });
});

describe.each(['a.step', 'a.igs', 'a.obj'])('read back from %s,', (name) =>
  it.each(Object.entries(name === 'a.obj' ? BODY_MODELS : { ...BODY_MODELS, ...PATCH_MODELS }))(
    '%s has its area and volume',
    (_, { document, area, volume = 0 }) => {
      const { document: back, warnings } = readText(name, textOf(name, document(), { mergeFaces: true }));
      expect(warnings).toEqual([]);
      expect(modelArea(back) / area).toBeCloseTo(1, 6);
      expect(modelSolids(back).map((solid) => solid.volume / volume)).toEqual(
        volume ? [expect.closeTo(1, 6)] : [],
      );
    },
  ),
);

describe.skipIf(!hasCadCheck).each([
  ['a.step', false],
  ['a.step', true],
  ['a.igs', true],
])('Open CASCADE, in %s with mergeFaces %s,', (name, mergeFaces) =>
  it.each(MODELS)('finds %s valid, and measures it', async (_, { document, area, volume, surfaces }) => {
    const found = await cadCheck(name, textOf(name, document(), { mergeFaces }));
    expect(found).toMatchObject({ valid: true, solids: volume ? 1 : 0 });
    expect(found.area / area).toBeCloseTo(1, 5);
    if (volume) expect(found.volume / volume).toBeCloseTo(1, 5);
    if (mergeFaces) expect(found.faces).toBe(Object.values(surfaces).reduce((sum, count) => sum + count));
  }),
);
