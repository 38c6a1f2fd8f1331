// A table of offsets is blank where a line stops short of the stem or the stern. Each function fills those blanks in
// a matrix with a row for each line and a column for each station.

/** An end station that is narrower than this share of the beam is a stem. A wider one is a transom. */
const STEM_WIDTH = 0.1;

/** A blank cell, with the last station of its line before it, the end station, and the nearest line that has both. */
interface Blank {
  readonly row: readonly number[];
  readonly column: number;
  readonly last: number;
  readonly end: number;
  readonly leader: readonly number[] | undefined;
}

function fillBlanks(matrix: number[][], valueOf: (blank: Blank) => number): void {
  const given = matrix.map((row) => [...row]);
  given.forEach((row, line) => {
    const known = [...row.keys()].filter((column) => !Number.isNaN(row[column]));
    const others = [...given.keys()].sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
    for (const column of row.keys()) {
      if (known.length === 0 || known.includes(column)) continue;
      const [last, end] = column < known[0] ? [known[0], 0] : [known[known.length - 1], row.length - 1];
      const leader = others
        .map((other) => given[other])
        .find((each) => !Number.isNaN(each[last] + each[end]));
      matrix[line][column] = valueOf({ row, column, last, end, leader });
    }
  });
}

/** A line rises and falls with its neighbour, so that the lines keep their order on the stem. */
export function heightsToStem(heights: number[][]): void {
  fillBlanks(heights, ({ row, column, last, leader }) =>
    leader ? row[last] + leader[column] - leader[last] : NaN,
  );
}

/** A line narrows evenly to the half-breadth of the stem. Towards a transom it narrows as its neighbour does. */
export function widthsToStem(widths: number[][], stations: readonly number[]): void {
  const beam = widths.flat().reduce((most, width) => (width > most ? width : most), 0);
  fillBlanks(widths, ({ row, column, last, end, leader }) => {
    if (leader && leader[end] > STEM_WIDTH * beam && leader[last] > 0)
      return (row[last] * leader[column]) / leader[last];
    const stem = Math.min(row[last], leader?.[end] ?? 0);
    return (
      stem + ((row[last] - stem) * (stations[end] - stations[column])) / (stations[end] - stations[last])
    );
  });
}

/** Beyond its ends a waterline lies in the centre plane. */
export function waterlinesToStem(widths: number[][]): void {
  for (const row of widths) row.forEach((width, column) => (row[column] = width || 0));
}
