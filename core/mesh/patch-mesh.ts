import { isDegenerate } from './boundary/duplicate-edges.ts';
import { INNER, type PatchMesh } from './mesh.ts';
import { isApex, SIDES } from './surface/chart.ts';
import { limitNormal, type Surface } from './surface/surface.ts';
import { NORMAL, POSITION, STRIDE, U, V, type Vertices } from './surface/vertices.ts';

/** Triangles as three corners each, in the numbering of a `Vertices`. */
export interface Cells {
  readonly corners: ArrayLike<number>;
  readonly count: number;
  readonly startsQuad?: ArrayLike<number>;
  readonly deviation: number;
}

/** A pole has no unique (u, v), and a cone's tip no unique normal, so each triangle there gets its own vertex. */
interface PoleVertex {
  readonly vertex: number;
  readonly across: number;
}

/**
 * Copies a finished patch out of the mesher's tables. A call for each triangle and each vertex lets V8 compile the work
 * early: a long loop in a function that runs once for each large patch would stay in the interpreter.
 */
class PatchCopy {
  private readonly surface: Surface;
  private readonly vertices: Vertices;
  private readonly poleSides: number;
  private readonly acrossField: number;
  private readonly poles: PoleVertex[] = [];
  /** Vertices are numbered as triangles come to them. This has the new number of each old one. */
  private readonly numbers: Int32Array;
  /** The old number of each new one, with those of poles after the table's last. */
  private readonly used: number[] = [];
  private readonly triangles: Uint32Array;
  private cornerCount = 0;
  private innerCount = 0;

  constructor(surface: Surface, vertices: Vertices, cellCount: number) {
    const { net, chart } = surface;
    this.surface = surface;
    this.vertices = vertices;
    this.poleSides = SIDES.reduce(
      (bits, side, at) => (net.kind === 'tensor' && isApex(chart, side) ? bits | (1 << at) : bits),
      0,
    );
    this.acrossField = chart.axis === 0 ? V : U;
    this.numbers = new Int32Array(vertices.count).fill(-1);
    this.triangles = new Uint32Array(3 * cellCount);
  }

  meshOf({ corners, count, startsQuad: quads, deviation }: Cells): PatchMesh {
    const startsQuad = quads && new Uint8Array(count);
    this.addTriangles(corners, count, quads, startsQuad);
    const { length } = this.used;
    const mesh = {
      boundaryPoints: new Int32Array(length),
      innerPoints: new Float64Array(3 * this.innerCount),
      normals: new Float32Array(3 * length),
      uvs: new Float32Array(2 * length),
      triangles: this.triangles.subarray(0, this.cornerCount),
      startsQuad: startsQuad?.subarray(0, this.cornerCount / 3),
      deviation,
    };
    this.copyVertices(mesh);
    return mesh;
  }

  private addTriangles(
    corners: ArrayLike<number>,
    count: number,
    quads: Cells['startsQuad'],
    startsQuad: Uint8Array | undefined,
  ): void {
    for (let triangle = 0; triangle < count; triangle++) {
      // prettier-ignore
      const a = corners[3 * triangle], b = corners[3 * triangle + 1], c = corners[3 * triangle + 2];
      if (isDegenerate(this.vertices, a, b, c)) continue;
      if (quads && startsQuad) startsQuad[this.cornerCount / 3] = quads[triangle];
      this.addCorner(a, b, c);
      this.addCorner(b, c, a);
      this.addCorner(c, a, b);
    }
  }

  private addCorner(vertex: number, second: number, third: number): void {
    const { vertices, numbers, used, poles, acrossField } = this;
    let number = numbers[vertex];
    if (number < 0 && vertices.sides[vertex] & this.poleSides) {
      const { data } = vertices;
      number = used.push(vertices.count + poles.length) - 1;
      poles.push({
        vertex,
        across: (data[second * STRIDE + acrossField] + data[third * STRIDE + acrossField]) / 2,
      });
    } else if (number < 0) {
      number = numbers[vertex] = used.push(vertex) - 1;
      if (vertices.boundaryPoints[vertex] === INNER) this.innerCount++;
    }
    this.triangles[this.cornerCount++] = number;
  }

  private copyVertices(mesh: PatchMesh): void {
    for (let index = 0, inner = 0; index < this.used.length; index++)
      inner = this.copyVertex(mesh, index, inner);
  }

  /** `inner` is where the next inner point goes. Gives the place of the one after. */
  private copyVertex(mesh: PatchMesh, index: number, inner: number): number {
    const { surface, vertices, used, acrossField } = this;
    const { data, boundaryPoints } = vertices;
    const pole = used[index] < vertices.count ? undefined : this.poles[used[index] - vertices.count];
    const vertex = pole?.vertex ?? used[index];
    const at = vertex * STRIDE;
    const u = pole && acrossField === U ? pole.across : data[at + U];
    const square = pole && acrossField === V ? pole.across : data[at + V];
    const v = surface.net.kind === 'triangle' ? (1 - u) * square : square;
    mesh.boundaryPoints[index] = boundaryPoints[vertex];
    mesh.uvs[2 * index] = u;
    mesh.uvs[2 * index + 1] = v;
    const limit = vertices.hasNormal(vertex) ? undefined : limitNormal(surface, u, v);
    for (let axis = 0; axis < 3; axis++) {
      mesh.normals[3 * index + axis] = limit ? limit[axis] : data[at + NORMAL + axis];
      if (boundaryPoints[vertex] === INNER)
        mesh.innerPoints[inner++] = data[at + POSITION + axis] + surface.origin[axis];
    }
    return inner;
  }
}

export function patchMeshOf(surface: Surface, vertices: Vertices, cells: Cells): PatchMesh {
  return new PatchCopy(surface, vertices, cells.count).meshOf(cells);
}
