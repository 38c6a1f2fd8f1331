import { ORIGIN } from '../../math/vec3.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../model/document.ts';
import { modelDiagonal } from '../../model/measures.ts';
import { netOf } from '../../model/shapes.ts';
import { UserError } from '../../support/user-error.ts';
import { isSolid as isClosed, type Body } from '../../topology/body.ts';
import { evenPath } from '../../topology/evaluate.ts';
import { splineOfPath } from '../../topology/splines.ts';
import { stemOf } from '../file-names.ts';
import type { WriteOptions, Writing } from '../format.ts';
import { leftOutOf, requireShapes } from '../left-out.ts';
import { openShellWarnings, writtenBodies, type Look, type WrittenBody } from '../written-bodies.ts';
import { Entities, list, string } from './entities.ts';
import { addCurve, addPoint } from './geometry.ts';
import { addContext, addProduct, addStyle, FOOTER, header } from './product.ts';
import { BodyWriter } from './topology.ts';

/** The least uncertainty that the file states, of the model's diagonal. Wider gaps in the model raise it. */
const LEAST_UNCERTAINTY = 1e-8;

/** A cavity is written as a shell that faces out of the hollow, and is then used the other way round. */
function addSolid(entities: Entities, title: string, [outside, ...cavities]: readonly string[]): string {
  if (cavities.length === 0) return entities.add(`MANIFOLD_SOLID_BREP(${title},${outside})`);
  const voids = cavities.map((shell) => entities.add(`ORIENTED_CLOSED_SHELL('',*,${shell},.F.)`));
  return entities.add(`BREP_WITH_VOIDS(${title},${outside},${list(voids)})`);
}

function* chunksOf(
  document: ModelDocument,
  bodies: readonly WrittenBody[],
  name: string,
  recognises: boolean,
  leastUncertainty: number = LEAST_UNCERTAINTY * modelDiagonal(document),
): Generator<string> {
  const entities = new Entities();
  const styles = new Map<string, string>();
  const styled: string[] = [];
  const colored = (item: string, { color }: Look, isCurve: boolean = false): string => {
    if (!color) return item;
    const key = `${color} ${isCurve}`;
    if (!styles.has(key)) styles.set(key, addStyle(entities, color, isCurve));
    styled.push(entities.add(`STYLED_ITEM('',(${styles.get(key)}),${item})`));
    return item;
  };
  yield header(name);
  const [solids, sheets, curves]: string[][] = [[], [], []];
  let gap = 0;
  for (const { body, looks, isSolid, name: own } of bodies) {
    const writer = new BodyWriter(entities, body, recognises);
    const shells: string[] = [];
    for (const faces of body.shells) {
      const members: string[] = [];
      for (const at of faces) {
        members.push(colored(writer.addFace(at, looks[at].name, shells.length > 0), looks[at]));
        yield entities.take();
      }
      shells.push(entities.add(`${isSolid ? 'CLOSED' : 'OPEN'}_SHELL('',${list(members)})`));
    }
    const title = string(own || name);
    if (isSolid) solids.push(addSolid(entities, title, shells));
    else sheets.push(entities.add(`SHELL_BASED_SURFACE_MODEL(${title},${list(shells)})`));
    gap = Math.max(gap, writer.gap);
  }
  for (const curve of document.curves) {
    curves.push(colored(addCurve(entities, splineOfPath(evenPath([netOf(curve)])), curve), curve, true));
    yield entities.take();
  }

  const uncertainty = Math.max(2 * gap, leastUncertainty);
  const context = addContext(entities, document.unit, Number(uncertainty.toPrecision(2)));
  const origin = entities.add(`AXIS2_PLACEMENT_3D('',${addPoint(entities, ORIGIN)},$,$)`);
  const represent = (kind: string, items: readonly string[]): string =>
    entities.add(`${kind}SHAPE_REPRESENTATION(${string(name)},${list([origin, ...items])},${context})`);
  // Each kind of representation may hold only its own kind of item.
  const parts = Object.entries({
    ADVANCED_BREP_: solids,
    MANIFOLD_SURFACE_: sheets,
    GEOMETRICALLY_BOUNDED_WIREFRAME_:
      curves.length > 0 ? [entities.add(`GEOMETRIC_CURVE_SET('',${list(curves)})`)] : [],
  }).flatMap(([kind, items]) => (items.length > 0 ? represent(kind, items) : []));
  const whole = parts.length === 1 ? parts[0] : represent('', []);
  for (const part of parts)
    if (part !== whole) entities.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${whole},${part})`);
  addProduct(entities, name, whole);
  if (styled.length > 0)
    entities.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(styled)},${context})`);
  yield entities.take() + FOOTER;
}

/** One body as it is, with its simple faces recognised, and its numbers as millimetres. */
export function stepOfBody(body: Body, leastUncertainty: number): string {
  const written = { body, name: '', isSolid: isClosed(body), looks: body.faces.map(() => ({ name: '' })) };
  return [...chunksOf(EMPTY_DOCUMENT, [written], '', true, leastUncertainty)].join('');
}

/** AP214. Touching patches share their edges; each closed shell is a solid or a cavity, and each open one a sheet. */
export function writeStep(
  document: ModelDocument,
  fileName: string,
  { mergeFaces = false }: WriteOptions = {},
): Writing {
  requireShapes(document);
  const { bodies, warnings: omissions } = writtenBodies(document, mergeFaces ? 'merged' : 'faces');
  if (bodies.length === 0 && document.curves.length === 0)
    throw new UserError('No patch of the model has an area. Use .igs or .patchwright.');
  return {
    chunks: chunksOf(document, bodies, stemOf(fileName), mergeFaces),
    warnings: [
      ...leftOutOf(document, 'step', ['curves', 'unit', 'colours', 'trims']),
      ...omissions,
      ...openShellWarnings(bodies),
    ],
  };
}
