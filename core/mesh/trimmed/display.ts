// A body as the viewport draws it. It is meshed as for export, and the triangles are then cut along the borders of
// the patches, so that each patch has its own with its own (u, v). The cuts lie in the triangles, and open no crack.
import { boundsOfPoints, unionOf, type Bounds } from '../../math/bounds.ts';
import { lerp, pointAt, type Vec3 } from '../../math/vec3.ts';
import type { Body } from '../../topology/body.ts';
import { surfacePoint } from '../../topology/evaluate.ts';
import type { DisplayMesh } from '../display.ts';
import { INNER, type PatchMesh } from '../mesh.ts';
import { Probe } from '../surface/probe.ts';
import { cellAt, ownParameter, type Grid } from '../surface/surface.ts';
import { meshBody } from './body-mesher.ts';
import { layOut, type Region } from './regions.ts';
import type { EdgePoints } from './shared-curves.ts';

/** In radians (30°). It keeps small holes and fillets round when the camera comes close. */
const LARGEST_TURN = Math.PI / 6;

/** A vertex this near the border of a patch is on it. Its parameters have been rounded to 32 bits. */
const ON_BORDER = 1e-6;

export interface BodyDisplay {
  /** For each face, its patches' meshes, v fastest. A patch that lies outside the loops has none. */
  readonly faces: readonly (readonly (DisplayMesh | undefined)[])[];
  /** x, y, z along each edge. */
  readonly edges: readonly Float64Array[];
}

/** It yields often, so that it can be done in slices. */
export function* displayBody(body: Body, tolerance: number): Generator<unknown, BodyDisplay> {
  const layout = yield* layOut({ body, faces: body.faces.map(() => ({})), keepsParameters: true }, tolerance);
  const { meshes } = yield* meshBody(layout, { tolerance, maxAngle: LARGEST_TURN });
  const faces = body.faces.map(({ surface }) =>
    surface.nets.flat().map((): DisplayMesh | undefined => undefined),
  );
  for (const [region, { mesh }] of meshes) {
    yield;
    const [rows, columns] = region.patches;
    const width = body.faces[region.face].surface.v.length - 1;
    for (const [cell, { positions, normals, uvs, indices }] of byCell(region, mesh, layout.table)) {
      faces[region.face][rows[Math.floor(cell / columns.length)] * width + columns[cell % columns.length]] = {
        positions: Float64Array.from(positions),
        normals: Float64Array.from(normals),
        uvs: Float64Array.from(uvs),
        indices: Uint32Array.from(indices),
        outline: [],
      };
    }
  }
  const edges = layout.edges.map((curve) =>
    Float64Array.from(curve?.points.flatMap((point) => layout.table.at(point)) ?? []),
  );
  return { faces, edges };
}

interface Vertex {
  /** The region's parameters. */
  readonly place: readonly [number, number];
  readonly position: Vec3;
  readonly normal: Vec3;
}

interface CellMesh extends Record<'positions' | 'normals' | 'uvs' | 'indices', number[]> {
  readonly numbers: Map<Vertex, number>;
}

function byCell({ surface }: Region, mesh: PatchMesh, table: EdgePoints): Map<number, CellMesh> {
  const grid = surface.grid as Grid;
  let inner = 0;
  const vertices = Array.from(mesh.boundaryPoints, (point, at): Vertex => ({
    place: [mesh.uvs[2 * at], mesh.uvs[2 * at + 1]],
    position: point === INNER ? pointAt(mesh.innerPoints, inner++) : table.at(point),
    normal: pointAt(mesh.normals, at),
  }));
  const cells = new Map<number, CellMesh>();
  const put = (polygon: readonly Vertex[], i: number, j: number): void => {
    const key = i * grid.cells[0].length + j;
    const cell: CellMesh = cells.get(key) ?? {
      positions: [],
      normals: [],
      uvs: [],
      indices: [],
      numbers: new Map(),
    };
    cells.set(key, cell);
    const corners = polygon.map((vertex) => {
      if (!cell.numbers.has(vertex)) {
        cell.numbers.set(vertex, cell.numbers.size);
        cell.positions.push(...vertex.position);
        cell.normals.push(...vertex.normal);
        cell.uvs.push(ownParameter(grid.u, i, vertex.place[0]), ownParameter(grid.v, j, vertex.place[1]));
      }
      return cell.numbers.get(vertex) as number;
    });
    for (let at = 2; at < corners.length; at++) cell.indices.push(corners[0], corners[at - 1], corners[at]);
  };

  const probe = new Probe();
  const crossing = (low: Vertex, high: Vertex, axis: number, border: number): Vertex => {
    const share = (border - low.place[axis]) / (high.place[axis] - low.place[axis]);
    const [u, v] = lerp([...low.place, 0], [...high.place, 0], share);
    probe.at(surface, u, v);
    const normal: Vec3 = probe.regular ? [probe.nx, probe.ny, probe.nz] : low.normal;
    return { place: [u, v], position: lerp(low.position, high.position, share), normal };
  };
  /** Cuts a convex polygon into its strips along one axis. */
  const slice = (
    polygon: readonly Vertex[],
    axis: 0 | 1,
    take: (strip: readonly Vertex[], cell: number) => void,
  ): void => {
    const along = axis === 0 ? grid.u : grid.v;
    const values = polygon.map(({ place }) => place[axis]);
    const last = cellAt(along, Math.max(...values) - ON_BORDER);
    for (let cell = cellAt(along, Math.min(...values) + ON_BORDER); cell < last; cell++) {
      const border = along.breaks[cell + 1];
      const sides = polygon.map(({ place }) =>
        Math.abs(place[axis] - border) <= ON_BORDER ? 0 : Math.sign(place[axis] - border),
      );
      const [below, above]: Vertex[][] = [[], []];
      for (const [at, vertex] of polygon.entries()) {
        const after = (at + 1) % polygon.length;
        if (sides[at] <= 0) below.push(vertex);
        if (sides[at] >= 0) above.push(vertex);
        if (sides[at] * sides[after] >= 0) continue;
        const cut =
          sides[at] < 0
            ? crossing(vertex, polygon[after], axis, border)
            : crossing(polygon[after], vertex, axis, border);
        below.push(cut);
        above.push(cut);
      }
      if (below.length > 2) take(below, cell);
      polygon = above;
    }
    if (polygon.length > 2) take(polygon, last);
  };
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const triangle = [0, 1, 2].map((k) => vertices[mesh.triangles[at + k]]);
    slice(triangle, 0, (strip, i) => slice(strip, 1, (piece, j) => put(piece, i, j)));
  }
  return cells;
}

const SHARES = [0.2, 0.5, 0.8];

/** About the box around a body, before it is meshed: that of its edges, and of some points amid each outer loop. */
export function roughBounds({ edges, faces }: Body): Bounds | undefined {
  const boxes = edges.flatMap(({ path }) => path.nets.map(({ points }) => boundsOfPoints(points)));
  for (const { surface, loops } of faces) {
    const window = unionOf(
      (loops[0] ?? []).flatMap(({ path }) => path.nets.map(({ points }) => boundsOfPoints(points))),
    );
    if (!window) continue;
    const places = SHARES.map((share) => lerp(window.min, window.max, share));
    boxes.push(
      boundsOfPoints(places.flatMap(([u]) => places.flatMap(([, v]) => surfacePoint(surface, u, v)))),
    );
  }
  return unionOf(boxes);
}
