import { add, normalize, type Vec3 } from '../../math/vec3.ts';
import { boxCage } from './approximate.ts';
import type { Cage, Face, Polygons } from './cage.ts';
import { cageOf, withoutLooseVertices } from './prepare.ts';

export interface CagePrimitive {
  readonly shape: 'box' | 'plane' | 'cylinder' | 'ball' | 'torus';
  readonly center: Vec3;
  /** Of the box around the cage. A torus's tube is as thick as that is high, up to a third of its width. */
  readonly size: Vec3;
  /** The faces along X, Y and Z of a box or a ball; along X and Y of a plane; along Z of a cylinder. */
  readonly divisions: Vec3;
  /** The faces around a cylinder or a torus. */
  readonly sides: number;
  /** The faces around a torus's tube. */
  readonly tubeSides: number;
}

function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}

/** Quads between the points (i, j), which stand at i·columns + j. A last row of faces may close the grid. */
function gridFaces(rows: number, columns: number, [alongI, alongJ]: readonly [number, number]): Face[] {
  const at = (i: number, j: number): number => (i % rows) * columns + (j % columns);
  return range(alongI).flatMap((i) =>
    range(alongJ).map((j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]),
  );
}

/** cos and sin of a share of a turn, exactly 0 on the axes, so that the cage can be mirrored in them. */
function onCircle(share: number): number[] {
  const angle = 2 * Math.PI * share;
  const values = [Math.cos(angle), Math.sin(angle)];
  return Number.isInteger(4 * share) ? values.map((value) => Math.round(value) + 0) : values;
}

function centeredPolygons({ shape, size, divisions, sides, tubeSides }: CagePrimitive): Polygons {
  const [width, depth, height] = size;
  if (shape === 'plane') {
    const [m, n] = divisions;
    const vertices = range(m + 1).flatMap((i) =>
      range(n + 1).map((j): Vec3 => [width * (i / m - 0.5), depth * (j / n - 0.5), 0]),
    );
    return { vertices, faces: gridFaces(m + 1, n + 1, [m, n]) };
  }
  const around = range(sides).map((i) => onCircle(i / sides));
  if (shape === 'cylinder') {
    const rows = divisions[2];
    const vertices = around.flatMap(([x, y]) =>
      range(rows + 1).map((j): Vec3 => [(width * x) / 2, (depth * y) / 2, height * (j / rows - 0.5)]),
    );
    const caps = [0, rows].map((j) => range(sides).map((i) => i * (rows + 1) + j));
    return { vertices, faces: [...gridFaces(sides, rows + 1, [sides, rows]), ...caps] };
  }
  if (shape === 'torus') {
    const thickness = Math.min(height, Math.min(width, depth) / 3);
    const tube = range(tubeSides).map((j) => onCircle(j / tubeSides));
    const vertices = around.flatMap(([x, y]) =>
      tube.map(([out, up]): Vec3 => {
        const inward = thickness * (1 - out);
        return [((width - inward) * x) / 2, ((depth - inward) * y) / 2, (thickness * up) / 2];
      }),
    );
    return { vertices, faces: gridFaces(sides, tubeSides, [sides, tubeSides]) };
  }
  if (shape === 'box') return boxCage([0, 0, 0], size, divisions);
  const { vertices, faces } = boxCage([0, 0, 0], [2, 2, 2], divisions);
  const onBall = ([x, y, z]: Vec3): Vec3 => {
    // The tangent spreads the vertices at equal angles.
    const spread = (value: number): number => Math.tan((Math.PI / 4) * value);
    const unit = normalize([spread(x), spread(y), spread(z)]);
    return [(width * unit[0]) / 2, (depth * unit[1]) / 2, (height * unit[2]) / 2];
  };
  return { vertices: vertices.map(onBall), faces };
}

export function primitiveCage(primitive: CagePrimitive): Cage {
  const { cage } = withoutLooseVertices(cageOf(centeredPolygons(primitive)));
  return { ...cage, vertices: cage.vertices.map((vertex) => add(primitive.center, vertex)) };
}
