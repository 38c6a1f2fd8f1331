import { describe, expect, it } from 'vitest';
import { readModel } from '../../../../core/formats/exact-formats.ts';
import { modelArea, modelSolids } from '../../../../core/model/measures.ts';
import { watchingProgress } from '../../../../core/support/progress.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, textOf } from '../../../support/files.ts';
import {
  bound,
  canFaces,
  direction,
  e,
  face,
  frame,
  painted,
  plane,
  point,
  product,
  ring,
  solid,
  stepText,
  usage,
  washerStep,
} from '../../../support/step.ts';

const read = (...roots) => readText('a.step', stepText(...roots));
const solidsOf = ({ document }) =>
  modelSolids(document).map(({ volume, centroid }) => [volume / Math.PI, centroid]);
const can = () => solid(canFaces(1, 2));

describe('a STEP assembly', () => {
  it.each([false, true])(
    'places each instance, in the unit of the first part (relations swapped: %s)',
    (isSwapped) => {
      const [top, pair, pin] = [
        product('Top', []),
        product('Pair', [], { unit: 'm' }),
        product('Pin', [can()], { unit: 'in' }),
      ];
      const reading = read(
        top.entities,
        pair.entities,
        pin.entities,
        usage(pair, pin, frame([0, 0, 1]), frame([0.1, 0, 0]), isSwapped),
        usage(pair, pin, frame(), frame([0, 0, 0], [0, 1, 0]), isSwapped),
        usage(top, pair, frame(), frame([0, 0, 500], [0, 0, 1], [0, 1, 0]), isSwapped),
      );
      const volume = 2 * 25.4 ** 3;
      expectClose(
        solidsOf(reading),
        [
          [volume, [0, 100, 500]],
          [volume, [-25.4, 0, 500]],
        ],
        1e-6,
      );
      expect([
        reading.document.unit,
        reading.document.bodies.map(({ name }) => name),
        reading.warnings,
      ]).toEqual(['mm', ['Pin', 'Pin 2'], []]);
    },
  );

  it('places a mapped item that is scaled and mirrored, and keeps it facing outward', () => {
    const pin = product('Pin', [can()]);
    const operator = e`CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,${direction([1, 0, 0])},${direction([0, -1, 0])},${point([5, 0, 0])},3.,$)`;
    const top = product('Top', [
      e`MAPPED_ITEM('',${e`REPRESENTATION_MAP(${frame([0, -1, 0])},${pin.shape})`},${operator})`,
    ]);
    expectClose(solidsOf(read(top.entities, pin.entities)), [[54, [5, -3, 3]]], 1e-9);
  });

  it('reads a solid that no product claims, once', () => {
    const claimed = can();
    const aspect = product('', [claimed]).shape;
    expect(read(product('Pin', [claimed]).entities, aspect, can()).document.bodies).toHaveLength(2);
  });

  it('converts a unit that documents do not have, and says so', () => {
    const reading = read(product('Pin', [can()], { unit: 'micron' }).entities);
    expectClose(modelArea(reading.document), 6e-6 * Math.PI, 1e-15);
    expect(reading.warnings).toEqual(["The file's unit is 0.001 mm, and was converted to mm."]);
  });

  it('keeps names, colours and what is hidden', () => {
    const faces = canFaces(1, 2);
    const [first, second] = [
      solid(faces, String.raw`K\X2\00F6\X0\rper d''\S\i \X4\0001F600\X0\;\\`),
      solid(canFaces(1, 1), 'NONE'),
    ];
    const style = painted(second, e`COLOUR_RGB('',0.,0.,0.)`);
    const { document } = read(
      product('Kit', [first, second]).entities,
      painted(first, e`COLOUR_RGB('',1.,0.5,0.)`),
      painted(faces[1], e`DRAUGHTING_PRE_DEFINED_COLOUR('cyan')`),
      e`INVISIBILITY((${style}))`,
    );
    const looks = document.bodies.map(({ name, faces: own }) => {
      const patches = own.map(({ patches: [id] }) => document.patches.find((patch) => patch.id === id));
      return [name, patches.map(({ color }) => color), patches.some(({ hidden }) => hidden)];
    });
    expect(looks).toEqual([
      ["Körper d'é 😀;\\", ['#ff8000', '#00ffff', '#ff8000'], false],
      ['Kit', [undefined, undefined, undefined], true],
    ]);
  });
});

describe('the text of a STEP file', () => {
  const text = washerStep();
  const saved = (reading) => textOf('a.patchwright', reading.document);
  it.each([
    ['broken into lines of 7', Buffer.from(text.replaceAll('\n', '').replace(/.{7}/g, '$&\r\n'))],
    ['in lower case', Buffer.from(text.toLowerCase().replace('washer', 'Washer'))],
    ['with comments and spaces', Buffer.from(text.replace(/[=,;]/g, " $& /* it's; #1 */ "))],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['without its last line', Buffer.from(text.replace('END-ISO-10303-21;', ''))],
  ])('reads the same %s, whatever it is called', (_, bytes) => {
    expect(saved(readModel('a.txt', bytes))).toBe(saved(readText('a.STP', text)));
  });

  it('tells its progress face by face', () => {
    const shares = [];
    watchingProgress(
      (share) => shares.push(share),
      () => read(product('Two', [can(), can()]).entities),
    );
    expectClose(
      shares,
      [1, 2, 3, 4, 5, 6].map((done) => done / 6),
      1e-15,
    );
  });

  it('counts and names the faces that cannot be read, and keeps the others', () => {
    const broken = [
      face('#9999', []),
      face(e`WARPED_SURFACE('')`, []),
      face(plane([0, 0, 9]), [bound(ring(1, 0))]),
      '#9998',
    ];
    const { document, warnings } = read(
      product('Pin', [solid([...canFaces(1, 2), ...broken], 'Pin'), point([0, 0, 0])]).entities,
    );
    expect(document.bodies[0].faces).toHaveLength(3);
    expect(warnings.map((warning) => warning.replace(/#\d{1,3}\b/g, '#'))).toEqual([
      'Left out 4 faces that could not be read: # of "Pin", because # refers to #9999, which is not in the file; # of "Pin", because # is of a kind that is not read (warped surface); one of #, because # refers to #9998, which is not in the file; # of "Pin", because an edge lies 9 from its surface.',
      'Left out what Patchwright does not read: 1 point.',
    ]);
  });

  function nested(levels, isRing) {
    const parts = [product('Pin', [can()]), ...Array.from({ length: levels }, () => product('Level', []))];
    const usages = parts
      .slice(1)
      .flatMap((outer, at) => [0, 1].map((x) => usage(outer, parts[at], frame(), frame([x, 0, 0]))));
    return stepText(
      ...parts.map(({ entities }) => entities),
      usages,
      isRing ? usage(parts[0], parts.at(-1), frame(), frame()) : [],
    );
  }

  it.each([
    [text.slice(0, 2000), /^a\.step, line \d+: the file is cut off/],
    ['ISO-10303-21;', /line 1: the file is cut off/],
    ['<html>', /line 1: this is not a STEP file/],
    [text.replace('DATA;\n', 'DATA;\n#1=A();\n#1=B();\n'), /line 6: #1 is defined twice\.$/],
    [text.replace('DATA;\n', 'DATA;\n\n#1 A();\n'), /line 6: it has "A\(\);.*" where "=" should be\.$/],
    [
      text.replace(/CLOSED_SHELL\('',/, "CLOSED_SHELL('' "),
      /line \d+: #\d+ has .* where a comma or a bracket should be\.$/,
    ],
    [
      stepText(e`CLOSED_SHELL('',${'('.repeat(1e5)})`, e`MANIFOLD_SOLID_BREP('',#1)`),
      /line 5: #1 has more than 64 levels/,
    ],
    [
      stepText(product('Empty', []).entities, e`DOCUMENT_FILE('a')`),
      /holds no curve or surface.* refers to 1 other file/,
    ],
    [nested(60, false), /makes more than 200,000 patches/],
    [nested(2, true), /is defined by itself/],
  ])('is refused with the place and the cause (%#)', (given, message) => {
    expect(() => readText('a.step', given)).toThrow(message);
  });
});
