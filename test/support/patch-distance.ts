// The distance from a point to a tensor patch, by branch and bound. Unlike a descent it cannot lose its way,
// however uneven the weights: a piece lies within the box of its control points, and its corners lie on it.

/** Rows of [w·x, w·y, w·z, w], with `origin` at 0. */
function rowsAbout({ degree: [m, n], points, weights }, origin) {
  return Array.from({ length: m + 1 }, (_, i) =>
    Array.from({ length: n + 1 }, (_, j) => {
      const at = i * (n + 1) + j;
      const weight = weights?.[at] ?? 1;
      return [...origin.map((value, axis) => weight * (points[3 * at + axis] - value)), weight];
    }),
  );
}

const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const placeOf = ([x, y, z, weight]) => [x / weight, y / weight, z / weight];

/** De Casteljau's algorithm across the rows. */
function halvesOf(rows) {
  const [low, high] = [[], []];
  for (let level = rows; level.length > 0;) {
    low.push(level[0]);
    high.unshift(level.at(-1));
    const above = level;
    level = above
      .slice(1)
      .map((row, i) => row.map((point, j) => point.map((value, c) => (value + above[i][j][c]) / 2)));
  }
  return [low, high];
}

/** The longest line of the net that runs across the rows. */
function lengthAcross(rows) {
  const legOf = (from, to) => Math.hypot(...placeOf(to).map((value, axis) => value - placeOf(from)[axis]));
  return Math.max(
    ...transposed(rows).map((line) => line.slice(1).reduce((sum, to, at) => sum + legOf(line[at], to), 0)),
  );
}

/** `least` and `most` enclose the distance from 0 to the piece. */
function pieceOf(rows) {
  const places = rows.flat().map(placeOf);
  const toBox = [0, 1, 2].map((axis) => {
    const values = places.map((place) => place[axis]);
    return Math.max(0, Math.min(...values), -Math.max(...values));
  });
  const corners = [rows[0], rows.at(-1)].flatMap((row) => [row[0], row.at(-1)]);
  return {
    rows,
    least: Math.hypot(...toBox),
    most: Math.min(...corners.map((corner) => Math.hypot(...placeOf(corner)))),
  };
}

/** The bounds are brought this close, as a share of the distance. */
const SHARPNESS = 1e-2;

/** An upper bound that is either at most `enough`, or sharp. */
export function distanceToPatch(net, point, enough) {
  let pieces = [pieceOf(rowsAbout(net, point))];
  let best = pieces[0].most;
  while (best > enough && pieces.length > 0) {
    const { rows } = pieces.pop();
    const halves = halvesOf(
      lengthAcross(rows) > lengthAcross(transposed(rows)) ? rows : transposed(rows),
    ).map(pieceOf);
    const bound = Math.min(best, ...halves.map(({ most }) => most));
    pieces = [...pieces, ...halves]
      .filter(({ least }) => least < (1 - SHARPNESS) * bound)
      .sort((a, b) => b.least - a.least || b.most - a.most);
    best = bound;
  }
  return best;
}
