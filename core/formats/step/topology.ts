import { edgeUsesOf, type Body, type Loop, type TrimmedFace } from '../../topology/body.ts';
import { trimPoint } from '../../topology/evaluate.ts';
import { recogniseCurve } from '../../topology/recognise/curves.ts';
import { recogniseFace } from '../../topology/recognise/faces.ts';
import { splineOfPath, splineOfSurface, type Spline } from '../../topology/splines.ts';
import { isWholeSurface, seamsOf } from '../../topology/trim-forms.ts';
import { list, logical, string, type Entities } from './entities.ts';
import { addCurve, addPoint, addSimpleCurve, addSimpleSurface, addSurface } from './geometry.ts';

interface WrittenSurface {
  readonly reference: string;
  /** The face looks against it. */
  readonly reversed: boolean;
  /** A reader finds the rim of a spline by itself, and any edge on a simple surface. For the rest, trims help. */
  readonly needsTrims: boolean;
  /** From the face's own patches. */
  readonly deviation: number;
}

/** Writes the faces of one body, and each of its vertices, edges and surfaces once. */
export class BodyWriter {
  /** The farthest that anything written so far lies from what it should touch. */
  gap = 0;
  private readonly entities: Entities;
  private readonly body: Body;
  private readonly recognises: boolean;
  private readonly vertices: string[] = [];
  private readonly edges: string[] = [];
  private readonly surfaces: WrittenSurface[] = [];
  private domain: string | undefined;

  /** With `recognises`, lines, circles, planes, cylinders, cones, spheres and tori are written as such. */
  constructor(entities: Entities, body: Body, recognises: boolean) {
    this.entities = entities;
    this.body = body;
    this.recognises = recognises;
  }

  addFace(position: number, name: string, isTurned: boolean): string {
    const face = this.body.faces[position];
    const { reference, reversed } = this.surface(position);
    const bounds = face.loops.map((loop, at) =>
      this.entities.add(
        `FACE_${at === 0 ? 'OUTER_' : ''}BOUND('',${this.loop(face, loop)},${logical(!isTurned)})`,
      ),
    );
    return this.entities.add(
      `ADVANCED_FACE(${string(name)},${list(bounds)},${reference},${logical(reversed === isTurned)})`,
    );
  }

  /** STEP has no edge for a pole. */
  private loop({ surface }: TrimmedFace, loop: Loop): string {
    const { entities } = this;
    const uses = loop.flatMap(({ edge, reversed }) =>
      edge === undefined
        ? []
        : entities.add(`ORIENTED_EDGE('',*,*,${this.edge(edge)},${logical(!reversed)})`),
    );
    if (uses.length > 0) return entities.add(`EDGE_LOOP('',${list(uses)})`);
    const pole = addPoint(entities, trimPoint(surface, loop[0], loop[0].path.breaks[0]));
    return entities.add(`VERTEX_LOOP('',${entities.add(`VERTEX_POINT('',${pole})`)})`);
  }

  private surface(position: number): WrittenSurface {
    if (this.surfaces[position]) return this.surfaces[position];
    const face = this.body.faces[position];
    const simple = this.recognises ? recogniseFace(face) : undefined;
    if (simple) {
      const { reversed, deviation } = simple;
      return (this.surfaces[position] = {
        reference: addSimpleSurface(this.entities, simple),
        reversed,
        needsTrims: false,
        deviation,
      });
    }
    const spline = splineOfSurface(face.surface);
    const needsTrims = seamsOf(face).length > 0 || !isWholeSurface(face);
    return (this.surfaces[position] = {
      reference: addSurface(this.entities, spline),
      reversed: false,
      needsTrims,
      deviation: spline.gap,
    });
  }

  private vertex(position: number): string {
    const { entities, body } = this;
    return (this.vertices[position] ??= entities.add(
      `VERTEX_POINT('',${addPoint(entities, body.vertices[position])})`,
    ));
  }

  private trim(surface: string, spline: Spline): string {
    const { entities } = this;
    this.domain ??= entities.add(
      "(GEOMETRIC_REPRESENTATION_CONTEXT(2) PARAMETRIC_REPRESENTATION_CONTEXT() REPRESENTATION_CONTEXT('','2D'))",
    );
    const curve = addCurve(entities, spline, { dimension: 2 });
    return entities.add(
      `PCURVE('',${surface},${entities.add(`DEFINITIONAL_REPRESENTATION('',(${curve}),${this.domain})`)})`,
    );
  }

  private edge(position: number): string {
    if (this.edges[position]) return this.edges[position];
    const { entities, body } = this;
    const { path, start, end, tolerance } = body.edges[position];
    const uses = edgeUsesOf(body)[position].map(({ face, loop, trim }) => ({
      surface: this.surface(face),
      trim: body.faces[face].loops[loop][trim],
    }));
    // A curve has room for two trims. A seam's forward use comes first.
    const trimmed =
      uses.length > 2
        ? []
        : uses
            .filter(({ surface }) => surface.needsTrims)
            .sort((a, b) => Number(a.trim.reversed) - Number(b.trim.reversed));
    const isSeam = trimmed.length === 2 && trimmed[0].surface === trimmed[1].surface;
    // A line or a circle has another parameter than the trims, which only a seam cannot do without.
    const simple = this.recognises && !isSeam ? recogniseCurve(path) : undefined;
    let curve = simple ? addSimpleCurve(entities, simple) : addCurve(entities, splineOfPath(path));
    if (!simple && trimmed.length > 0) {
      const trims = trimmed.map(({ surface, trim }) => this.trim(surface.reference, splineOfPath(trim.path)));
      curve = entities.add(`${isSeam ? 'SEAM' : 'SURFACE'}_CURVE('',${curve},${list(trims)},.CURVE_3D.)`);
    }
    this.gap = Math.max(
      this.gap,
      tolerance + (simple?.deviation ?? 0) + Math.max(...uses.map(({ surface }) => surface.deviation)),
    );
    return (this.edges[position] = entities.add(
      `EDGE_CURVE('',${this.vertex(start)},${this.vertex(end)},${curve},.T.)`,
    ));
  }
}
