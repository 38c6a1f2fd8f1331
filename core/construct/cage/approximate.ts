import type { EdgeName } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { add, addScaled, cross, dot, ORIGIN, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import type { Polygons } from './cage.ts';

export interface CageSeam {
  readonly a: { readonly face: number; readonly edge: EdgeName };
  readonly b: { readonly face: number; readonly edge: EdgeName };
  readonly reversed: boolean;
}

/** The six sides of a box, each cut into rectangles by `divisions` along X, Y and Z. */
export function boxCage(center: Vec3, size: Vec3, divisions: Vec3): Polygons {
  const vertices: Vec3[] = [];
  const faces: number[][] = [];
  for (let axis = 0; axis < 3; axis++) {
    const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
    for (const level of [0, divisions[axis]]) {
      const corner = (i: number, j: number): number => {
        const steps = { [axis]: level, [first]: i, [second]: j };
        const along = (k: number): number => center[k] + size[k] * (steps[k] / divisions[k] - 0.5);
        return vertices.push([along(0), along(1), along(2)]) - 1;
      };
      for (let i = 0; i < divisions[first]; i++) {
        for (let j = 0; j < divisions[second]; j++)
          faces.push([corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)]);
      }
    }
  }
  return { vertices, faces };
}

type Side = readonly [face: number, corner: number];

/** The faces with vertices at the same place made one. Messages count faces from 1, as modelers do. */
function weldedFaces({ vertices, faces }: Polygons): number[][] {
  const firsts = new Map<string, number>();
  const welded = vertices.map((vertex, index) => {
    if (!firsts.has(String(vertex))) firsts.set(String(vertex), index);
    return firsts.get(String(vertex)) as number;
  });
  return faces.map((face, at) => {
    const refuse = (cause: string): UserError => new UserError(`Face ${at + 1} of the cage ${cause}.`);
    if (face.length !== 4) throw refuse(`has ${face.length} corners; every face must be a quad`);
    const missing = face.find((index) => index >= vertices.length);
    if (missing !== undefined)
      throw refuse(`names vertex ${missing}, but they run from 0 to ${vertices.length - 1}`);
    if (new Set(face.map((index) => welded[index])).size < 4)
      throw refuse('has two corners at the same place');
    return face.map((index) => welded[index]);
  });
}

/** For each side of each face, the side of the other face there. */
function oppositeSides(faces: readonly (readonly number[])[]): Side[][] {
  const uses = new Map<string, Side[]>();
  const keyOf = (face: readonly number[], corner: number): string =>
    String([face[corner], face[(corner + 1) % 4]].sort());
  faces.forEach((face, at) =>
    face.forEach((_, corner) =>
      uses.set(keyOf(face, corner), [...(uses.get(keyOf(face, corner)) ?? []), [at, corner]]),
    ),
  );
  return faces.map((face, at) =>
    face.map((_, corner) => {
      const others = (uses.get(keyOf(face, corner)) ?? []).filter(([other]) => other !== at);
      if (others.length === 1) return others[0];
      throw new UserError(
        others.length === 0
          ? `The cage is not closed: face ${at + 1} has an edge with no face beyond it.`
          : `${others.length + 1} faces of the cage meet at one edge of face ${at + 1}; only two may.`,
      );
    }),
  );
}

/** The faces, turned so that each shell winds counter-clockwise seen from outside. */
function outwardFaces(vertices: readonly Vec3[], faces: readonly number[][]): number[][] {
  const opposites = oppositeSides(faces);
  const turned = new Map<number, boolean>();
  faces.forEach((_, first) => {
    if (turned.has(first)) return;
    const shell = new Map([[first, false]]);
    let volume = 0;
    for (const [at, isTurned] of shell) {
      opposites[at].forEach(([other, corner], own) => {
        const wanted = (faces[other][corner] === faces[at][own]) !== isTurned;
        if (shell.get(other) === !wanted)
          throw new UserError('The cage has only one side, so it encloses nothing.');
        shell.set(other, wanted);
      });
      const [a, b, c, d] = faces[at].map((index) => subtract(vertices[index], vertices[faces[first][0]]));
      volume += (isTurned ? -1 : 1) * dot(add(add(a, b), add(c, d)), cross(subtract(c, a), subtract(d, b)));
    }
    for (const [at, isTurned] of shell) turned.set(at, isTurned !== volume < 0);
  });
  return faces.map((face, at) => (turned.get(at) ? [...face].reverse() : face));
}

export const SIDE_NAMES = ['v0', 'u1', 'v1', 'u0'] as const;
/** For each corner of a bicubic net: the corner, the edge points after and before it, and the inner point. */
export const CORNER_POINTS = [
  [0, 4, 1, 5],
  [12, 13, 8, 9],
  [15, 11, 14, 10],
  [3, 2, 7, 6],
] as const;

/**
 * A bicubic patch for each face, close to the Catmull–Clark surface of the cage. Where four faces meet at every
 * corner these are the pieces of a B-spline; toward any other corner they only touch.
 */
export function cagePatches(cage: Polygons): { nets: TensorNet[]; seams: CageSeam[] } {
  const faces = outwardFaces(cage.vertices, weldedFaces(cage));
  const opposites = oppositeSides(faces);
  const around = (first: Side): Side[] => {
    const fan = [first];
    for (;;) {
      const [face, corner] = fan[fan.length - 1];
      const next = opposites[face][(corner + 3) % 4];
      if (next[0] === first[0]) return fan;
      fan.push(next);
    }
  };
  const inner = faces.map((face, at) =>
    face.map((_, corner) => {
      const valence = around([at, corner]).length;
      if (valence < 3)
        throw new UserError(
          `Only two faces of the cage meet at a corner of face ${at + 1}; at least three must.`,
        );
      const [own, next, far, last] = [0, 1, 2, 3].map((step) => cage.vertices[face[(corner + step) % 4]]);
      return scale(addScaled(addScaled(far, add(next, last), 2), own, valence), 1 / (valence + 5));
    }),
  );
  const nets = faces.map((face, at): TensorNet => {
    const points = new Float64Array(48);
    face.forEach((_, corner) => {
      // In one fixed order, so that every patch at a corner gets the very same sum.
      const fan = around([at, corner]).sort(([p], [q]) => p - q);
      const [[after, afterCorner], [before, beforeCorner]] = [corner, (corner + 3) % 4].map(
        (side) => opposites[at][side],
      );
      const own = inner[at][corner];
      [
        scale(fan.map(([f, c]) => inner[f][c]).reduce(add, ORIGIN), 1 / fan.length),
        scale(add(own, inner[after][(afterCorner + 1) % 4]), 0.5),
        scale(add(own, inner[before][beforeCorner]), 0.5),
        own,
      ].forEach((point, k) => points.set(point, 3 * CORNER_POINTS[corner][k]));
    });
    return { kind: 'tensor', degree: [3, 3], points };
  });
  const seams = opposites.flatMap((sides, face) =>
    sides.flatMap(([other, corner], own): CageSeam[] => {
      const [a, b] = [
        { face, edge: SIDE_NAMES[own] },
        { face: other, edge: SIDE_NAMES[corner] },
      ];
      return face < other ? [{ a, b, reversed: own < 2 === corner < 2 }] : [];
    }),
  );
  return { nets, seams };
}
