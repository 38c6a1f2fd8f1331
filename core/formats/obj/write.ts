import { pointAt } from '../../math/vec3.ts';
import { loosePatches } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Shape } from '../../model/shapes.ts';
import { exactNumber, singleLine } from '../../support/text.ts';
import type { Loop } from '../../topology/body.ts';
import { splineOfSurface, type Spline } from '../../topology/splines.ts';
import { isWholeSurface } from '../../topology/trim-forms.ts';
import type { Writing } from '../format.ts';
import { leftOutOf, requireShapes } from '../left-out.ts';
import { rangesOf, splineInLoop, splineOfShape, withUFastest } from '../splines/written-splines.ts';
import { storedBodies, type Look } from '../written-bodies.ts';

/** # would start a comment, and a backslash at the end would join the next line on. */
function nameText(name: string): string {
  return singleLine(name).replace(/#|\\$/g, '_') || 'Unnamed';
}

const numbers = (values: readonly number[]): string => values.map(exactNumber).join(' ');

interface Element {
  readonly look: Look;
  readonly spline: Spline;
  readonly loops: readonly Loop[];
}

function* elementsOf(document: ModelDocument): Generator<Element> {
  const whole = (shape: Shape): Element => ({ look: shape, spline: splineOfShape(shape), loops: [] });
  for (const patch of loosePatches(document)) yield whole(patch);
  for (const { body, looks } of storedBodies(document)) {
    for (const at of body.shells.flat()) {
      const face = body.faces[at];
      // Without its seam as a trim, a closed surface is read by more programs.
      yield {
        look: looks[at],
        spline: splineOfSurface(face.surface),
        loops: isWholeSurface(face) ? [] : face.loops,
      };
    }
  }
  for (const curve of document.curves) yield whole(curve);
}

/** Numbers the vertices and the trim curves of a file as their lines are made. */
class Statements {
  readonly counts = { v: 0, vp: 0, curv2: 0 };

  /** As a B-spline, which more programs read than `cstype bezier`. */
  spline(keyword: 'curv' | 'curv2' | 'surf', spline: Spline, trims: readonly string[] = []): string {
    const { points, weights } = withUFastest(spline);
    const [list, dimension, ranges] =
      keyword === 'curv2' ? (['vp', 2, []] as const) : (['v', 3, rangesOf(spline)] as const);
    const vertices = Array.from(
      { length: points.length / 3 },
      (_, at) =>
        `${list} ${numbers([...pointAt(points, at).slice(0, dimension), ...(weights ? [weights[at]] : [])])}`,
    );
    return [
      ...vertices,
      `cstype ${weights ? 'rat ' : ''}bspline`,
      `deg ${spline.bases.map(({ degree }) => degree).join(' ')}`,
      `${keyword} ${numbers([...ranges, ...vertices.map(() => ++this.counts[list])])}`,
      ...spline.bases.map(({ knots }, axis) => `parm ${'uv'[axis]} ${numbers(knots)}`),
      ...trims,
      'end\n',
    ].join('\n');
  }

  element({ spline, loops }: Element): string {
    let curves = '';
    const trims = loops.map((loop, at) => {
      const uses = loop.flatMap(({ path, reversed }) => {
        const trim = splineInLoop(path, reversed);
        curves += this.spline('curv2', trim);
        return [...rangesOf(trim), ++this.counts.curv2];
      });
      return `${at === 0 ? 'trim' : 'hole'} ${numbers(uses)}`;
    });
    return curves + this.spline(spline.bases.length === 1 ? 'curv' : 'surf', spline, trims);
  }
}

function* linesOf(document: ModelDocument): Generator<string> {
  yield `# Patchwright free-form geometry. Unit: ${document.unit}.\n`;
  const groups = new Map(document.groups.map(({ id, name }) => [id, nameText(name)]));
  const statements = new Statements();
  let group = 'default';
  for (const element of elementsOf(document)) {
    const wanted = groups.get(element.look.group ?? 0) ?? 'default';
    if (wanted !== group) yield `g ${(group = wanted)}\n`;
    yield `o ${nameText(element.look.name)}\n${statements.element(element)}`;
  }
  let written = statements.counts.v;
  if (group !== 'default' && document.meshes.length > 0) yield 'g default\n';
  for (const { name, vertices, faces } of document.meshes) {
    yield `o ${nameText(name)}\n`;
    for (const vertex of vertices) yield `v ${numbers(vertex)}\n`;
    for (const face of faces) yield `f ${face.map((index) => written + index + 1).join(' ')}\n`;
    written += vertices.length;
  }
}

export function writeObj(document: ModelDocument): Writing {
  if (document.meshes.length === 0) requireShapes(document);
  return {
    chunks: linesOf(document),
    warnings: leftOutOf(document, 'obj', ['curves', 'unit', 'meshes', 'trims']),
  };
}
