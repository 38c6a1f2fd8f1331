import { asTensor } from '../../bezier/as-tensor.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { curveSegment } from '../../bezier/split.ts';
import { ORIGIN } from '../../math/vec3.ts';
import { PatchAdjacency, runsAlong } from '../../mesh/boundary/patch-adjacency.ts';
import type { ModelDocument } from '../../model/document.ts';
import { modelDiagonal, seamTolerance } from '../../model/measures.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import type { Piece } from '../../adjacency/edge-graph.ts';
import { counted } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { stemOf } from '../file-names.ts';
import type { Writing } from '../format.ts';
import { leftOutOf, requireShapes } from '../left-out.ts';
import { Entities, list, logical, string } from './entities.ts';
import { addCurve, addPoint, addSurface } from './geometry.ts';
import { addContext, addProduct, addStyle, FOOTER, header } from './product.ts';
import { rimOf, topologyOf, type Topology } from './shells.ts';

/** The least uncertainty that the file states, of the model's diagonal. Wider gaps in the model raise it. */
const LEAST_UNCERTAINTY = 1e-8;

interface Faces extends Topology {
  readonly adjacency: PatchAdjacency;
  readonly nets: readonly TensorNet[];
}

function facesOf(document: ModelDocument): Faces | undefined {
  if (document.patches.length === 0) return undefined;
  const nets = document.patches.map((patch) => asTensor(netOf(patch)));
  const tolerance = seamTolerance(document);
  const adjacency = new PatchAdjacency({
    sources: nets.map((net) => ({ net })),
    seamTolerance: tolerance,
    meshTolerance: tolerance,
  });
  return { adjacency, nets, ...topologyOf(adjacency, nets) };
}

/** Writes the faces of one shell, and each of its vertices and edges once. */
class ShellWriter {
  private readonly entities: Entities;
  private readonly faces: Faces;
  private readonly vertices = new Map<number, string>();
  private readonly edges = new Map<Piece | undefined, string>();

  constructor(entities: Entities, faces: Faces) {
    this.entities = entities;
    this.faces = faces;
  }

  addFace(patch: number, name: string): string {
    const { entities, faces } = this;
    const flipped = faces.flipped[patch] === 1;
    const uses = rimOf(faces.adjacency, patch).map((piece) =>
      entities.add(`ORIENTED_EDGE('',*,*,${this.edge(piece)},${logical(runsAlong(piece) !== flipped)})`),
    );
    const loop = entities.add(
      uses.length > 0
        ? `EDGE_LOOP('',${list(flipped ? uses.reverse() : uses)})`
        : `VERTEX_LOOP('',${this.vertex(faces.adjacency.surfaces[patch].edges[0]?.start ?? 0)})`,
    );
    const bound = entities.add(`FACE_OUTER_BOUND('',${loop},.T.)`);
    const surface = addSurface(entities, faces.nets[patch]);
    return entities.add(`ADVANCED_FACE(${string(name)},(${bound}),${surface},${logical(!flipped)})`);
  }

  private vertex(node: number): string {
    const { entities, vertices, faces } = this;
    const vertex =
      vertices.get(node) ??
      entities.add(`VERTEX_POINT('',${addPoint(entities, faces.adjacency.nodes[node])})`);
    vertices.set(node, vertex);
    return vertex;
  }

  /** It runs as its link does. */
  private edge(piece: Piece): string {
    const known = this.edges.get(this.faces.mates.get(piece));
    if (known) return known;
    const { owner, from, to, link, reversed } = piece;
    const stretch = curveSegment(owner.curve, reversed ? to : from, reversed ? from : to);
    const ends = `${this.vertex(link.start)},${this.vertex(link.end)}`;
    const edge = this.entities.add(`EDGE_CURVE('',${ends},${addCurve(this.entities, stretch)},.T.)`);
    this.edges.set(piece, edge);
    return edge;
  }
}

function* chunksOf(document: ModelDocument, faces: Faces | undefined, name: string): Generator<string> {
  const entities = new Entities();
  const styles = new Map<string, string>();
  const styled: string[] = [];
  const colored = (item: string, { color, kind }: Shape): string => {
    if (!color) return item;
    const key = `${color} ${kind === 'curve'}`;
    if (!styles.has(key)) styles.set(key, addStyle(entities, color, kind === 'curve'));
    styled.push(entities.add(`STYLED_ITEM('',(${styles.get(key)}),${item})`));
    return item;
  };
  yield header(name);
  const groupNames = new Map(document.groups.map((group) => [group.id, group.name]));
  const [solids, sheets, curves]: string[][] = [[], [], []];
  for (const { patches, closed } of faces?.shells ?? []) {
    const writer = new ShellWriter(entities, faces as Faces);
    const members: string[] = [];
    for (const at of patches) {
      members.push(colored(writer.addFace(at, document.patches[at].name), document.patches[at]));
      yield entities.take();
    }
    const { group } = document.patches[patches[0]];
    const isOneGroup = group !== undefined && patches.every((at) => document.patches[at].group === group);
    const title = string((isOneGroup && groupNames.get(group)) || name);
    const shell = entities.add(`${closed ? 'CLOSED' : 'OPEN'}_SHELL('',${list(members)})`);
    if (closed) solids.push(entities.add(`MANIFOLD_SOLID_BREP(${title},${shell})`));
    else sheets.push(entities.add(`SHELL_BASED_SURFACE_MODEL(${title},(${shell}))`));
  }
  for (const curve of document.curves) {
    curves.push(colored(addCurve(entities, netOf(curve), curve.name), curve));
    yield entities.take();
  }

  const uncertainty = Math.max(2 * (faces?.adjacency.gap ?? 0), LEAST_UNCERTAINTY * modelDiagonal(document));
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

/** AP214. Touching patches share their edges; each closed shell is a solid, and each open one a sheet. */
export function writeStep(document: ModelDocument, fileName: string): Writing {
  requireShapes(document);
  const faces = facesOf(document);
  if (faces?.shells.length === 0 && document.curves.length === 0)
    throw new UserError('No patch of the model has an area. Use .igs or .patchwright.');
  const warnings = leftOutOf(document, 'step', ['curves', 'unit', 'colours']);
  const empty = document.patches.length - (faces?.adjacency.meshed.length ?? 0);
  if (empty > 0) warnings.push(`Left out ${counted(empty, 'patch')} without area.`);
  const open = faces?.shells.filter(({ closed }) => !closed).length ?? 0;
  if (open > 0)
    warnings.push(`Wrote ${counted(open, 'open shell')} as surfaces: only a closed one becomes a solid.`);
  return { chunks: chunksOf(document, faces, stemOf(fileName)), warnings };
}
