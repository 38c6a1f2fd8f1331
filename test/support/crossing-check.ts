// Judges a mesh by itself, as a slicer would. It shares no code with the product.

const minus = (p, q) => [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
const inner = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const outer = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];

const [GRAZING, INSIDE] = [1e-4, 1e-6];

/** Möller and Trumbore's test, for each edge of one triangle against the other. */
function piercing(edged, [origin, second, third]) {
  const [a, b] = [minus(second, origin), minus(third, origin)];
  const size = Math.hypot(...outer(a, b));
  for (let k = 0; k < 3; k++) {
    const [start, step] = [minus(edged[k], origin), minus(edged[(k + 1) % 3], edged[k])];
    const [across, turned] = [outer(step, b), outer(start, a)];
    const determinant = inner(a, across);
    if (Math.abs(determinant) <= GRAZING * size * Math.sqrt(inner(step, step))) continue;
    const u = inner(start, across) / determinant;
    const v = inner(step, turned) / determinant;
    const t = inner(b, turned) / determinant;
    if (Math.min(u, v, 1 - u - v, t, 1 - t) > INSIDE) return edged[k].map((value, c) => value + t * step[c]);
  }
  return undefined;
}

/** The corners of each triangle, as numbers of points. A mesh has `pointOf`; the library's has `positions`. */
function facesOf({ triangles, pointOf }) {
  return Array.from({ length: triangles.length / 3 }, (_, at) =>
    [0, 1, 2].map((k) => (pointOf ? pointOf[triangles[3 * at + k]] : triangles[3 * at + k])),
  );
}

function placesOf(mesh, faces) {
  const points = mesh.points ?? mesh.positions;
  return faces.map((face) => face.map((at) => [points[3 * at], points[3 * at + 1], points[3 * at + 2]]));
}

/** A point for each pair of triangles that pass through each other and share no point. It stops at `most`. */
export function meshCrossings(mesh, most = Infinity) {
  const faces = facesOf(mesh);
  const places = placesOf(mesh, faces);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((c) => Float64Array.from(places, ([p, q, r]) => pick(p[c], q[c], r[c]))),
  );
  // Sweep along the axis on which the triangles overlap least.
  const crowding = [0, 1, 2].map((c) => {
    const extent =
      high[c].reduce((a, b) => Math.max(a, b), -Infinity) - low[c].reduce((a, b) => Math.min(a, b), Infinity);
    return extent > 0 ? high[c].reduce((sum, value, at) => sum + value - low[c][at], 0) / extent : Infinity;
  });
  const axis = Math.max(0, crowding.indexOf(Math.min(...crowding)));
  const order = Uint32Array.from(faces.keys()).sort((a, b) => low[axis][a] - low[axis][b]);
  const [from, to, lowY, highY, lowZ, highZ] = [0, 1, 2].flatMap((k) => [
    low[(axis + k) % 3],
    high[(axis + k) % 3],
  ]);
  const found = [];
  for (let i = 0; i < order.length && found.length < most; i++) {
    const a = order[i];
    for (let j = i + 1; j < order.length && from[order[j]] <= to[a]; j++) {
      const b = order[j];
      if (lowY[a] > highY[b] || lowY[b] > highY[a] || lowZ[a] > highZ[b] || lowZ[b] > highZ[a]) continue;
      if (faces[a].some((point) => faces[b].includes(point))) continue;
      const point = piercing(places[a], places[b]) ?? piercing(places[b], places[a]);
      if (point) found.push(point);
    }
  }
  return found;
}

/** `genus` is that of all the shells together, and undefined unless they are closed. */
export function judgeSolid(mesh) {
  const faces = facesOf(mesh);
  const uses = new Map();
  const parents = new Map(faces.flat().map((point) => [point, point]));
  const root = (point) => {
    while (parents.get(point) !== point) {
      parents.set(point, parents.get(parents.get(point)));
      point = parents.get(point);
    }
    return point;
  };
  for (const face of faces) {
    face.forEach((from, k) => {
      const to = face[(k + 1) % 3];
      const key = Math.min(from, to) * 2 ** 26 + Math.max(from, to);
      uses.set(key, [...(uses.get(key) ?? []), from < to]);
      parents.set(root(from), root(to));
    });
  }
  const edges = [...uses.values()];
  const shells = new Set([...parents.keys()].map(root)).size;
  const places = placesOf(mesh, faces);
  let [area, volume] = [0, 0];
  for (const [p, q, r] of places) {
    const normal = outer(minus(q, p), minus(r, p));
    area += Math.hypot(...normal) / 2;
    volume += inner(minus(p, places[0][0]), normal) / 6;
  }
  return {
    openEdges: edges.filter(({ length }) => length === 1).length,
    nonManifoldEdges: edges.filter(({ length }) => length > 2).length,
    misorientedEdges: edges.filter((senses) => senses.length === 2 && senses[0] === senses[1]).length,
    crossings: meshCrossings(mesh).length,
    shells,
    genus: edges.every(({ length }) => length === 2)
      ? shells - (parents.size - edges.length + faces.length) / 2
      : undefined,
    area,
    volume,
  };
}

/** What `judgeSolid` gives for a mesh that can be printed: `expect(judgeSolid(mesh)).toMatchObject(SOUND)`. */
export const SOUND = { openEdges: 0, nonManifoldEdges: 0, misorientedEdges: 0, crossings: 0 };

/** The mesh of an STL's corners, as a slicer reads it: they are one where their coordinates are equal. */
export function weldedCorners(coordinates) {
  const places = new Map();
  const triangles = new Uint32Array(coordinates.length / 3).map((_, at) => {
    const key = coordinates.subarray(3 * at, 3 * at + 3).join();
    return places.get(key) ?? places.set(key, places.size).size - 1;
  });
  return { triangles, positions: [...places.keys()].flatMap((key) => key.split(',').map(Number)) };
}
