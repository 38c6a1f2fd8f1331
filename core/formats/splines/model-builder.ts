import { hullBounds } from '../../analysis/bounds.ts';
import { edgeRow, edgesOf, type EdgeName } from '../../bezier/edges.ts';
import type { Direction, Net } from '../../bezier/net.ts';
import { diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { distance, pointAt } from '../../math/vec3.ts';
import type { Join } from '../../model/constraints.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../model/document.ts';
import { addShapes, withFields, type NewShape } from '../../model/edit.ts';
import type { EdgePair } from '../../joins/lookup.ts';
import { presentCoupling } from '../../joins/make/touching.ts';
import type { EdgeRef } from '../../model/references.ts';
import { geometryOf, type Id } from '../../model/shapes.ts';
import { geometryFault } from '../../model/validity.ts';
import { LIMITS } from '../../support/limits.ts';
import { singleLine } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import { tooManyShapes, type PiecewiseCurve, type Span } from '../../construct/surfaces/piecewise.ts';
import { addBodies, type NewBody } from '../../model/add-bodies.ts';
import { isSolid, type Body } from '../../topology/body.ts';
import { keptNets, type Face } from './trims.ts';

/** What a file says of an object besides its geometry. */
export interface Labels {
  readonly name?: string;
  readonly group?: string;
  readonly color?: string;
  readonly hidden?: boolean;
}

export function cleanName(text: string): string {
  return singleLine(text).slice(0, LIMITS.nameLength);
}

/** Gathers the pieces of curves and surfaces into a document, with their joins, poles and groups, and bodies. */
export class ModelBuilder {
  private readonly shapes: NewShape[] = [];
  private readonly joins: Join[] = [];
  private readonly unmeasured: { pair: EdgePair; tolerance: number }[] = [];
  private readonly poles: EdgeRef[] = [];
  /** The shapes hold positions in this list until the ids are known. */
  private readonly groupNames: string[] = [];
  private readonly sharedGroups = new Map<string, number>();
  private readonly counts = { Surface: 0, Spline: 0, Solid: 0, Sheet: 0 };
  private readonly bodies: NewBody[] = [];
  /** Of the patches of the bodies' faces, where the file names the face. */
  private readonly faceNames: (string | undefined)[] = [];

  get isEmpty(): boolean {
    return this.shapes.length === 0 && this.bodies.length === 0;
  }

  addCurve({ spans, nets }: PiecewiseCurve, labels: Labels): void {
    const [ids, tolerance] = [this.add(nets, labels, 'Spline'), toleranceOf(nets)];
    this.joinRow(ids, spans, 'u', tolerance);
  }

  addFace(face: Face, labels: Labels): void {
    const { u, v, nets, kept } = face;
    const isKept = (i: number, j: number): boolean => kept?.[i][j] ?? true;
    const inside = keptNets(face);
    const added = this.add(inside, labels, 'Surface');
    const tolerance = toleranceOf(inside);
    let next = 0;
    const ids = nets.map((row, i) => row.map((_, j) => (isKept(i, j) ? added[next++] : undefined)));
    for (const row of ids) this.joinRow(row, v, 'v', tolerance);
    v.forEach((_, j) =>
      this.joinRow(
        ids.map((row) => row[j]),
        u,
        'u',
        tolerance,
      ),
    );
    inside.forEach((net, at) => {
      for (const edge of edgesOf(net)) {
        if (isPoint(net, edge, tolerance)) this.poles.push({ shape: added[at], edge });
      }
    });
  }

  /** Without labels of its own, it is named after the group that its faces share, or else after their name. */
  addBody(body: Body, faces: readonly Labels[], labels?: Labels): void {
    const shared = (key: 'group' | 'name'): string | undefined =>
      faces.every((face) => face[key] === faces[0][key]) ? faces[0][key] : undefined;
    const noun = isSolid(body) ? 'Solid' : 'Sheet';
    const own = faces.length === 1 ? faces[0].name : undefined;
    const name =
      (labels ? labels.name : own || shared('group')) || shared('name') || `${noun} ${++this.counts[noun]}`;
    body.faces.forEach(({ surface }, at) => {
      for (const net of surface.nets.flat()) {
        requireValid(net);
        this.faceNames.push(shared('name') ? undefined : faces[at].name);
      }
    });
    for (const { path } of body.edges) path.nets.forEach(requireValid);
    this.requireRoom(0);
    const [group, hidden] = [this.sharedGroup(labels?.group), faces.every((face) => face.hidden)];
    this.bodies.push({ body, name, group, color: faces.map(({ color }) => color), hidden });
  }

  finish(): ModelDocument {
    // The groups take the ids after the shapes', so that the patches are called "Patch 1" and on.
    const firstGroup = EMPTY_DOCUMENT.nextId + this.shapes.length;
    const grouped = <Member extends { readonly group?: Id }>(member: Member): Member =>
      member.group === undefined ? member : { ...member, group: firstGroup + member.group };
    const { document } = addShapes(EMPTY_DOCUMENT, this.shapes.map(grouped));
    const measured = this.unmeasured.flatMap(({ pair, tolerance }): Join[] => {
      const coupling = presentCoupling(document, pair, tolerance);
      return coupling ? [{ ...pair, ...coupling }] : [];
    });
    const loose = withFields(document, {
      groups: this.groupNames.map((name, at) => ({ id: firstGroup + at, name })),
      nextId: firstGroup + this.groupNames.length,
      joins: [...this.joins, ...measured],
      poles: this.poles,
    });
    if (this.bodies.length === 0) return loose;
    const { document: whole, ids } = addBodies(loose, this.bodies.map(grouped));
    const names = new Map(ids.map((id, at) => [id, this.faceNames[at]]));
    const patches = whole.patches.map((patch) => ({ ...patch, name: names.get(patch.id) || patch.name }));
    return { ...whole, patches };
  }

  /** One piece takes the object's name. Several make a group of that name, or go into the file's own group. */
  private add(nets: readonly Net[], labels: Labels, noun: 'Surface' | 'Spline'): Id[] {
    this.requireRoom(nets.length);
    const { name, color, hidden } = labels;
    const ownGroup = nets.length > 1 && (name || !labels.group);
    const group = ownGroup
      ? this.groupNames.push(name || `${noun} ${++this.counts[noun]}`) - 1
      : this.sharedGroup(labels.group);
    return nets.map((net) => {
      this.shapes.push({
        ...requireValid(net),
        ...(name && !ownGroup && { name }),
        ...(group !== undefined && { group }),
        ...(color && { color }),
        ...(hidden && { hidden }),
      });
      return this.shapes.length;
    });
  }

  private requireRoom(count: number): void {
    if (this.shapes.length + this.faceNames.length + count > LIMITS.shapes) throw tooManyShapes();
  }

  private sharedGroup(name: string | undefined): number | undefined {
    if (!name) return undefined;
    if (!this.sharedGroups.has(name)) this.sharedGroups.set(name, this.groupNames.push(name) - 1);
    return this.sharedGroups.get(name);
  }

  /** Each piece to the one before it, and the first to the last if the row is closed. */
  private joinRow(
    ids: readonly (Id | undefined)[],
    spans: readonly Span[],
    direction: Direction,
    tolerance: number,
  ): void {
    ids.forEach((id, at) => {
      const before = ids.at(at - 1);
      if (id === undefined || before === undefined) return;
      const a: EdgeRef = { shape: before, edge: `${direction}1` };
      const b: EdgeRef = { shape: id, edge: `${direction}0` };
      const { from, to, order } = spans[at];
      if (at > 0 && order !== undefined) {
        const ratio = (to - from) / (spans[at - 1].to - spans[at - 1].from);
        this.joins.push({
          a,
          b,
          continuity: `C${order}`,
          reversed: false,
          ...(order > 0 && ratio !== 1 && { ratio }),
        });
      } else if (this.meet(a, b, tolerance))
        this.unmeasured.push({ pair: { a, b, reversed: false }, tolerance });
    });
  }

  private meet(a: EdgeRef, b: EdgeRef, tolerance: number): boolean {
    const [first, second] = [a, b].map(({ shape: id, edge }) => {
      const shape = this.shapes[id - 1];
      const row = edgeRow(shape, edge);
      return [pointAt(shape.points, row[0]), pointAt(shape.points, row[row.length - 1])];
    });
    const shape = this.shapes[a.shape - 1];
    if (shape.kind !== 'curve' && isPoint(shape, a.edge, tolerance)) return false;
    return first.every((point, end) => distance(point, second[end]) <= tolerance);
  }
}

function requireValid(net: Net): ReturnType<typeof geometryOf> {
  const geometry = geometryOf(net);
  const fault = geometryFault(geometry);
  if (fault) throw new UserError(`${fault}.`);
  return geometry;
}

function toleranceOf(nets: readonly Net[]): number {
  return READING_TOLERANCES.same * diagonalOf(unionOf(nets.map((net) => hullBounds(net))) as Bounds);
}

function isPoint(net: Net | NewShape, edge: EdgeName, tolerance: number): boolean {
  const row = edgeRow(net, edge);
  return row.every((index) => distance(pointAt(net.points, index), pointAt(net.points, row[0])) <= tolerance);
}
