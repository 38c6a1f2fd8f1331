import type { Vec3 } from '../../math/vec3.ts';
import { withFields } from '../../model/edit.ts';
import { meshSizeFault, type ReferenceMesh } from '../../model/meshes.ts';
import { UNITS } from '../../model/units.ts';
import { degreeFault } from '../../model/validity.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted, quoted } from '../../support/text.ts';
import { FileError, UserError } from '../../support/user-error.ts';
import { stemOf } from '../file-names.ts';
import type { Reading, SourceFile } from '../format.ts';
import { meshNotice, Tally } from '../left-out.ts';
import { FaceList } from '../obj-polygons.ts';
import { failureWarning } from '../splines/failed-faces.ts';
import { asCells, needTrims, sortedAndSewn, type FileFace } from '../splines/file-faces.ts';
import { cleanName, ModelBuilder, type Labels } from '../splines/model-builder.ts';
import { Allowance, tooManyShapes, type Range } from '../../construct/surfaces/piecewise.ts';
import { curveOfElement, faceOfElement, isReadable, type Element, type Form } from './elements.ts';
import {
  addVertex,
  forEachStatement,
  numberOf,
  onLine,
  positionOf,
  tokensIn,
  type Statement,
  type Vertices,
} from './statements.ts';

/** Statements about shading, display and tessellation, which say nothing of the shape. */
const PASSED_OVER = new Set(
  'vt vn s mg usemtl mtllib usemap maplib lod bevel c_interp d_interp shadow_obj trace_obj ctech stech res con sp scrv step bmat'.split(
    ' ',
  ),
);

const TYPES = ['bezier', 'bspline', 'bmatrix', 'cardinal', 'taylor'];

/** The format has no unit, so Patchwright writes its own into the first comment. */
const UNIT_COMMENT = /^# Patchwright[^\n]*? Unit: (\w+)\./;

class ObjReader {
  readonly vertices: Vertices = { points: [], weights: [] };
  readonly elements: Element[] = [];
  readonly polygons = new FaceList();
  /** Each `o` starts a mesh, at this position in the list of faces. */
  readonly objects: { name: string; first: number }[] = [{ name: '', first: 0 }];
  readonly leftOut = new Tally();
  private readonly domainVertices: Vertices = { points: [], weights: [] };
  private readonly domainCurves: Element[] = [];
  private form: Form = { type: '', rational: false, degrees: [] };
  private labels: Labels = {};
  private open: Element | undefined;

  take(statement: Statement): void {
    const { keyword, rest } = statement;
    if (this.vertices.points.length > LIMITS.controlPoints)
      throw new UserError(`it has more than ${counted(LIMITS.controlPoints, 'vertex')}.`);
    if (keyword === 'v') addVertex(this.vertices, rest);
    else if (keyword === 'f' || keyword === 'fo') this.polygons.add(statement, this.vertices.points.length);
    else if (keyword === 'vp') {
      const [u = 0, v = 0, weight = 1] = tokensIn(rest).map(numberOf);
      this.domainVertices.points.push([u, v, 0]);
      this.domainVertices.weights.push(weight);
    } else if (keyword === 'o') {
      this.labels = { ...this.labels, name: cleanName(rest) };
      this.objects.push({ name: cleanName(rest), first: this.polygons.faces.length });
    } else if (keyword === 'g')
      this.labels = { ...this.labels, group: rest === 'default' ? '' : cleanName(rest) };
    else if (keyword === 'cstype' || keyword === 'deg') this.setForm(statement);
    else if (['curv', 'curv2', 'surf', 'l'].includes(keyword)) this.begin(statement);
    else if (['parm', 'trim', 'hole'].includes(keyword)) this.addToBody(statement);
    else if (keyword === 'end') this.open = undefined;
    else if (keyword === 'p') this.leftOut.add('point set');
    else if (!PASSED_OVER.has(keyword))
      this.leftOut.add(keyword ? `${quoted(keyword)} statement` : 'stray line');
  }

  private setForm({ keyword, rest }: Statement): void {
    const words = tokensIn(rest.toLowerCase());
    if (keyword === 'deg') {
      const degrees = words.map(numberOf);
      // A curve has one degree, and some programs write 0 for the other.
      const fault = degrees
        .map((degree, at) => (at > 0 && degree === 0 ? undefined : degreeFault(degree)))
        .find(Boolean);
      if (fault) throw new UserError(`${fault}.`);
      this.form = { ...this.form, degrees };
      return;
    }
    const type = words.at(-1) ?? '';
    if (!TYPES.includes(type)) throw new UserError(`${quoted(rest)} is not a type of curve or surface.`);
    this.form = { ...this.form, type, rational: words[0] === 'rat' };
  }

  private begin({ keyword, rest, line }: Statement): void {
    const tokens = tokensIn(rest);
    const rangeCount = keyword === 'surf' ? 2 : keyword === 'curv' ? 1 : 0;
    if (tokens.length < 2 * rangeCount + 2) throw new UserError(`"${keyword}" lists too few control points.`);
    const form = keyword === 'l' ? { type: 'bezier', rational: false, degrees: [1] } : this.form;
    if (!form.type) throw new UserError(`"cstype" must come before "${keyword}".`);
    if (this.elements.length === LIMITS.shapes) throw tooManyShapes();
    const vertices = keyword === 'curv2' ? this.domainVertices : this.vertices;
    this.open = {
      ...form,
      keyword,
      line,
      labels: this.labels,
      ranges: Array.from({ length: rangeCount }, (_, at) => rangeAt(tokens, 2 * at)),
      vertices,
      indices: tokens.slice(2 * rangeCount).map((token) => positionOf(token, vertices.points.length)),
      parameters: [],
      loops: [],
    };
    (keyword === 'curv2' ? this.domainCurves : this.elements).push(this.open);
  }

  private addToBody({ keyword, rest }: Statement): void {
    const { open, domainCurves } = this;
    if (!open) throw new UserError(`"${keyword}" stands outside a curve or surface.`);
    if (keyword === 'parm') {
      const axis = ['u', 'v'].indexOf(rest.slice(0, 1).toLowerCase());
      const values = tokensIn(rest.slice(1)).map(numberOf);
      if (axis < 0 || values.length < 2)
        throw new UserError('"parm" takes u or v, and then two or more numbers.');
      open.parameters[axis] = values;
      return;
    }
    const tokens = tokensIn(rest);
    if (tokens.length % 3 !== 0)
      throw new UserError(`"${keyword}" takes a start, an end and a curve for each stretch.`);
    const uses = Array.from({ length: tokens.length / 3 }, (_, at) => {
      const curve = domainCurves[positionOf(tokens[3 * at + 2], domainCurves.length, 'trim curve')];
      if (!curve) throw new UserError(`${quoted(tokens[3 * at + 2])} is not the number of a trim curve.`);
      return { range: rangeAt(tokens, 3 * at), curve };
    });
    open.loops.push({ isHole: keyword === 'hole', uses });
  }
}

function rangeAt(tokens: readonly string[], at: number): Range {
  return [numberOf(tokens[at]), numberOf(tokens[at + 1])];
}

/** With only the vertices that its faces use, in their order. */
function meshOf(name: string, points: readonly Vec3[], faces: readonly number[][]): ReferenceMesh {
  const used = [...new Set(faces.flat())].sort((a, b) => a - b);
  const positions = new Map(used.map((index, at) => [index, at]));
  return {
    name,
    vertices: used.map((index) => points[index]),
    faces: faces.map((face) => face.map((index) => positions.get(index) ?? 0)),
  };
}

/** Gives the warning for the faces that were left out. */
function addElements(builder: ModelBuilder, fileName: string, { elements, leftOut }: ObjReader): string[] {
  const allowance = new Allowance();
  const surfaces = elements.filter((element) => element.keyword === 'surf' && isReadable(element));
  const faces: FileFace[] = [];
  for (const surface of surfaces)
    onLine(fileName, surface.line, () => faces.push(faceOfElement(surface, allowance)));
  const { bodies, loose, failed } = needTrims(faces) ? sortedAndSewn(faces) : asCells(faces);
  let next = 0;
  for (const element of elements) {
    const { keyword, type, labels, ranges } = element;
    onLine(fileName, element.line, () => {
      if (!isReadable(element)) return leftOut.add(`${type} ${keyword === 'surf' ? 'surface' : 'curve'}`);
      if (keyword !== 'surf') return builder.addCurve(curveOfElement(element, ranges[0], allowance), labels);
      const cells = loose.get(next++);
      if (cells) builder.addFace(cells, labels);
    });
  }
  for (const { body, sources } of bodies) {
    const labels = sources.map((source) => surfaces[source].labels);
    onLine(fileName, surfaces[sources[0]].line, () => builder.addBody(body, labels));
  }
  return failureWarning(failed);
}

export function readObj(file: SourceFile): Reading {
  const reader = new ObjReader();
  forEachStatement(file, (statement) => reader.take(statement));
  const { vertices, polygons, objects, leftOut } = reader;
  polygons.requireVertices(file.name, vertices.points);
  const meshes = objects.flatMap(({ name, first }, at) => {
    const faces = polygons.faces.slice(first, objects[at + 1]?.first);
    return faces.length > 0 ? meshOf(name || cleanName(stemOf(file.name)), vertices.points, faces) : [];
  });
  const tooLarge = meshSizeFault(meshes);
  if (tooLarge) throw new FileError(file.name, undefined, `${tooLarge}.`);
  const builder = new ModelBuilder();
  const warnings = addElements(builder, file.name, reader);
  if (builder.isEmpty && meshes.length === 0)
    throw new FileError(
      file.name,
      undefined,
      ['it has no faces, curves or surfaces that can be read.', ...warnings, ...leftOut.warnings()].join(' '),
    );
  const document = builder.finish();
  const unit = UNITS.find((each) => each === UNIT_COMMENT.exec(file.text)?.[1]);
  return {
    document: withFields(document, { meshes, ...(unit && { unit }) }),
    warnings: [...warnings, ...meshNotice(meshes), ...leftOut.warnings()],
    statesUnit: unit !== undefined,
  };
}
