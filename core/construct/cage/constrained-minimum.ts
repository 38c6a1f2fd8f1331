import { factorLu, solveLu } from '../../math/lu.ts';

/** A condition of which this little is left, once others are taken out, repeats them. */
const REPEATED = 1e-10;

/**
 * Minimises xᵀ·energy·x subject to conditions·x = 0, where the entries of x from `unknowns` on are given.
 * The conditions may repeat each other. Row k of the result is unknown k as a sum of the given entries.
 */
export function constrainedMinimum(
  energy: readonly Float64Array[],
  conditions: readonly Float64Array[],
  unknowns: number,
): Float64Array[] {
  const size = energy.length;
  const solved = eliminated(conditions, unknowns);
  const kept = energy.map((_, at) => at).filter((at) => !solved.has(at));
  const [givens, free] = [size - unknowns, unknowns - solved.size];
  // x = basis · (the entries that are kept).
  const basis = energy.map((_, at) => {
    const row = solved.get(at);
    return Float64Array.from(kept, (column) => (row ? -row[column] : Number(column === at)));
  });
  const transposed = kept.slice(0, free).map((_, column) => Float64Array.from(basis, (row) => row[column]));
  const reduced = matrixProduct(transposed, matrixProduct(energy, basis));
  const factors = factorLu(
    reduced.flatMap((row) => [...row.subarray(0, free)]),
    free,
  );
  if (!factors) throw new Error('The energy leaves the surface undetermined.');
  const best = solveLu(
    factors,
    reduced.flatMap((row) => [...row.subarray(free)].map((value) => -value)),
    givens,
  );
  const values = kept.map((_, at) =>
    at < free
      ? best.subarray(at * givens, (at + 1) * givens)
      : Float64Array.from({ length: givens }, (_zero, given) => Number(given === at - free)),
  );
  return matrixProduct(basis.slice(0, unknowns), values);
}

/** The product of two matrices, each a list of rows. Zeros on the left cost nothing. */
export function matrixProduct(left: readonly Float64Array[], right: readonly Float64Array[]): Float64Array[] {
  return left.map((factors) => {
    const row = new Float64Array(right[0].length);
    factors.forEach((factor, k) => addMultiple(row, right[k], factor));
    return row;
  });
}

function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  if (factor !== 0) for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}

/** Gauss–Jordan with complete pivoting. Gives the unknowns that it solved for, each with its row. */
function eliminated(conditions: readonly Float64Array[], unknowns: number): Map<number, Float64Array> {
  const rows = conditions.map((row) => row.slice());
  const solved = new Map<number, Float64Array>();
  const waiting = new Set(rows);
  for (;;) {
    let [largest, column, pivot] = [REPEATED, -1, rows[0]];
    for (const row of waiting) {
      for (let at = 0; at < unknowns; at++)
        if (Math.abs(row[at]) > largest) [largest, column, pivot] = [Math.abs(row[at]), at, row];
    }
    if (column < 0) break;
    const divisor = pivot[column];
    pivot.forEach((value, at) => (pivot[at] = value / divisor));
    for (const row of rows) if (row !== pivot) addMultiple(row, pivot, -row[column]);
    waiting.delete(pivot);
    solved.set(column, pivot);
  }
  if ([...waiting].some((row) => row.some((value) => Math.abs(value) > Math.sqrt(REPEATED))))
    throw new Error('The conditions contradict each other.');
  return solved;
}
