import type { Vec3 } from '../../../math/vec3.ts';
import { edgeKey, edgeKeysOf, sidesOf, type Cage, type Edge, type Face } from '../cage.ts';
import { distinctEdges, type CageParts } from '../parts.ts';
import { checkedCage, withoutLooseVertices } from '../prepare.ts';
import { exactlySymmetric } from '../symmetry.ts';
import { NONE, topologyOf, type Topology } from '../topology.ts';

export interface CageEdit {
  readonly cage: Cage;
  /** What the edit made or moved, to go on working with. */
  readonly parts: CageParts;
}

/** A cage while it is edited. Its vertices and faces keep their positions until `finish`. */
export class CageDraft {
  readonly start: Cage;
  /** Of the cage as it was. */
  readonly topology: Topology;
  readonly vertices: Vec3[];
  /** A face that is removed is undefined. */
  readonly faces: (Face | undefined)[];
  /** Those that are no longer edges are dropped at the end. */
  readonly creases: Edge[];
  private readonly creased: ReadonlySet<number>;

  constructor(cage: Cage) {
    this.start = cage;
    this.topology = topologyOf(cage.faces);
    this.vertices = [...cage.vertices];
    this.faces = [...cage.faces];
    this.creases = [...cage.creases];
    this.creased = edgeKeysOf(cage.creases);
  }

  addVertex(place: Vec3): number {
    return this.vertices.push(place) - 1;
  }

  addFace(corners: Face): number {
    return this.faces.push(corners) - 1;
  }

  /** The first piece takes the face's position and id. Gives the positions of all. */
  replaceFace(face: number, [first, ...others]: readonly Face[]): number[] {
    this.faces[face] = first;
    return [face, ...others.map((corners) => this.addFace(corners))];
  }

  /** Makes a row of vertices sharp, if the edge that it stands for was. */
  passCrease([a, b]: Edge, row: readonly number[]): void {
    if (this.creased.has(edgeKey(a, b))) this.creases.push(...sidesOf(row).slice(0, -1));
  }

  /** Refuses a result that is no manifold. */
  finish({ vertices, edges, faces }: CageParts = {}): CageEdit {
    const { faceIds, mirror } = this.start;
    let nextId = faceIds.reduce((most, id) => Math.max(most, id), 0) + 1;
    const kept = this.faces.flatMap((corners, face) => (corners ? [face] : []));
    // It is checked first, so that a fault names the vertices by the numbers that the user knows.
    const whole = checkedCage({
      vertices: this.vertices,
      faces: kept.map((face) => this.faces[face] as Face),
      faceIds: kept.map((face) => faceIds[face] ?? nextId++),
      creases: [],
      ...(mirror && { mirror }),
    });
    const { cage: bare, places } = withoutLooseVertices(whole);
    const topology = topologyOf(bare.faces);
    const placed = (list: readonly Edge[]): Edge[] =>
      distinctEdges(
        list.map(([a, b]): Edge => [places[a], places[b]]).filter((edge) => topology.sideOf(edge) !== NONE),
      );
    const facePlaces = new Map(kept.map((face, at) => [face, at]));
    return {
      cage: exactlySymmetric({ ...bare, creases: placed(this.creases) }),
      parts: {
        ...(vertices && { vertices: vertices.map((vertex) => places[vertex]).filter((at) => at !== NONE) }),
        ...(edges && { edges: placed(edges) }),
        ...(faces && { faces: faces.flatMap((face) => facePlaces.get(face) ?? []) }),
      },
    };
  }
}
