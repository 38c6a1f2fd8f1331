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

/** Copies a finished patch out of the mesher's tables. */
export function patchMeshOf(surface: Surface, vertices: Vertices, cells: Cells): PatchMesh {
  const { data, boundaryPoints, sides } = vertices;
  const { net, origin, chart } = surface;
  const poleSides = SIDES.reduce(
    (bits, side, at) => (net.kind === 'tensor' && isApex(chart, side) ? bits | (1 << at) : bits),
    0,
  );

  // A pole has no unique (u, v), and a cone's tip no unique normal, so each triangle there gets its own vertex.
  const { corners, count: cellCount } = cells;
  const triangles = new Uint32Array(3 * cellCount);
  const startsQuad = cells.startsQuad && new Uint8Array(cellCount);
  const poles: { vertex: number; across: number }[] = [];
  const acrossField = chart.axis === 0 ? V : U;
  // Vertices are numbered as triangles come to them. `used` has their old numbers, and those of poles after `count`.
  const { count } = vertices;
  const numbers = new Int32Array(count).fill(-1);
  const used: number[] = [];
  let length = 0;
  let innerCount = 0;
  for (let triangle = 0; triangle < cellCount; triangle++) {
    const first = 3 * triangle;
    if (isDegenerate(vertices, corners[first], corners[first + 1], corners[first + 2])) continue;
    if (startsQuad) startsQuad[length / 3] = cells.startsQuad?.[triangle] ?? 0;
    for (let k = 0; k < 3; k++) {
      const vertex = corners[first + k];
      if (numbers[vertex] >= 0) triangles[length++] = numbers[vertex];
      else if (sides[vertex] & poleSides) {
        const [b, c] = [corners[first + ((k + 1) % 3)], corners[first + ((k + 2) % 3)]];
        triangles[length++] = used.push(count + poles.length) - 1;
        poles.push({ vertex, across: (data[b * STRIDE + acrossField] + data[c * STRIDE + acrossField]) / 2 });
      } else {
        triangles[length++] = numbers[vertex] = used.push(vertex) - 1;
        if (boundaryPoints[vertex] === INNER) innerCount++;
      }
    }
  }

  const mesh = {
    boundaryPoints: new Int32Array(used.length),
    innerPoints: new Float64Array(3 * innerCount),
    normals: new Float32Array(3 * used.length),
    uvs: new Float32Array(2 * used.length),
    triangles: triangles.subarray(0, length),
    startsQuad: startsQuad?.subarray(0, length / 3),
    deviation: cells.deviation,
  };
  for (let index = 0, inner = 0; index < used.length; index++) {
    const pole = used[index] < vertices.count ? undefined : poles[used[index] - vertices.count];
    const vertex = pole?.vertex ?? used[index];
    const at = vertex * STRIDE;
    const u = pole && acrossField === U ? pole.across : data[at + U];
    const square = pole && acrossField === V ? pole.across : data[at + V];
    const v = net.kind === 'triangle' ? (1 - u) * square : square;
    mesh.boundaryPoints[index] = boundaryPoints[vertex];
    mesh.uvs[2 * index] = u;
    mesh.uvs[2 * index + 1] = v;
    const limit = vertices.hasNormal(vertex) ? undefined : limitNormal(surface, u, v);
    for (let axis = 0; axis < 3; axis++) {
      mesh.normals[3 * index + axis] = limit ? limit[axis] : data[at + NORMAL + axis];
      if (boundaryPoints[vertex] === INNER)
        mesh.innerPoints[inner++] = data[at + POSITION + axis] + origin[axis];
    }
  }
  return mesh;
}
