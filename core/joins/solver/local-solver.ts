import { SEAM_TOLERANCES } from '../tolerances.ts';
import { Region, type Block, type Network } from './region.ts';

/** What an edit asks of one coordinate, or of the weights. */
export interface Violation<Kind extends Block> {
  /** For each violated block, what its rows must gain. */
  readonly rightHandSides: ReadonlyMap<Kind, Float64Array>;
  /** The smallest region to try. Every violated block is on one of these shapes. */
  readonly start: readonly number[];
  /** The size of the edit: how far the user's points moved. */
  readonly reach: number;
  /** What a block's slack is relative to. */
  readonly extent: number;
  /** The rounding error of a load. */
  readonly floor: number;
}

export interface Solution<Kind extends Block> {
  readonly region: Region<Kind>;
  /** For each of the region's variables. */
  readonly change: Float64Array;
  /** The largest change. */
  readonly peak: number;
  /** The blocks that still do not hold, the worst first. None means success. */
  readonly violated: readonly Kind[];
  /** The root of the sum of the squared residuals. */
  readonly error: number;
  /** The variables that stand for the classes in the violated rows. */
  readonly strained: ReadonlySet<number>;
}

/** Orthonormal loads that were solved in one region, with their changes. */
interface Known<Kind extends Block> {
  readonly key: string;
  readonly region: Region<Kind>;
  readonly failed: boolean;
  readonly cases: { readonly rhs: Float64Array; readonly change: Float64Array }[];
}

const MOST_KNOWN = 8;
/** A load is remembered if this share of it is new. With less, its rounding would be magnified. */
const NOVEL = 0.02;
/** A region is too tight if some point moves this many times as far as the user's … */
const OVERSHOOT = 1.5;
/** … and the next region cuts that to this share. */
const RELIEF = 0.7;
/** Beyond this many shapes, a conflict that a larger region hardly eases is taken as final. */
const PATIENT_UP_TO = 600;
/** The same for a conflict that does not reach the rim of the region. */
const PATIENT_WITH_INNER = 40;
const HARDLY_EASED = 0.97;
/** Rows with less than this share of the worst residual are not to blame. */
const BLAME = 0.05;

/** Solves in the smallest ring of shapes where the conditions can hold, and keeps what it has factored. */
export class LocalSolver<Kind extends Block> {
  private readonly network: Network<Kind>;
  private readonly starts: Map<string, Region<Kind>> = new Map();
  /** The frames of a drag ask for sums of a few loads: one for a move, up to four for a turn. */
  private known: Known<Kind> | undefined;

  constructor(network: Network<Kind>) {
    this.network = network;
  }

  solve(violation: Violation<Kind>): Solution<Kind> {
    const key = violation.start.join();
    const known = this.known?.key === key ? this.known : undefined;
    const sum = known && explained(known, rightHandSideIn(known.region, violation));
    if (known && sum && sum.share <= SEAM_TOLERANCES.solved) {
      const solution = attempt(
        known.region,
        known.region.isLast() ? leniently(violation) : violation,
        sum.change,
      );
      if (solution.violated.length === 0 || known.failed) return solution;
    }
    const solution = this.search(violation, key);
    const { region, change, violated } = solution;
    const failed = violated.length > 0;
    const goesOn = known?.region === region && known.failed === failed && known.cases.length < MOST_KNOWN;
    this.known = goesOn ? known : { key, region, failed, cases: [] };
    const { rest, size, share, change: part } = explained(this.known, rightHandSideIn(region, violation));
    if (share > NOVEL)
      this.known.cases.push({
        rhs: rest.map((value) => value / size),
        change: change.map((value, at) => (value - part[at]) / size),
      });
    return solution;
  }

  private search(violation: Violation<Kind>, key: string): Solution<Kind> {
    const first = this.starts.get(key) ?? new Region(this.network, new Set(violation.start));
    this.starts.set(key, first);
    let best = attempt(first, violation);
    while (best.violated.length > 0 || best.peak > OVERSHOOT * violation.reach) {
      const region = best.region.next();
      if (!region)
        return best.violated.length > 0 ? attempt(best.region, leniently(violation), best.change) : best;
      const wider = attempt(region, violation);
      if (best.violated.length === 0) {
        if (wider.violated.length > 0 || wider.peak > RELIEF * best.peak) break;
      } else if (wider.error > HARDLY_EASED * best.error) {
        const isInner = wider.violated.every(({ shapes }) =>
          shapes.every((shape) => best.region.shapes.has(shape)),
        );
        if (region.shapes.size > (isInner ? PATIENT_WITH_INNER : PATIENT_UP_TO)) return wider;
      }
      best = wider;
    }
    return best;
  }
}

/** Over a whole network, rounded coefficients add up to more than their slack. */
function leniently<Kind extends Block>(violation: Violation<Kind>): Violation<Kind> {
  return { ...violation, extent: SEAM_TOLERANCES.slackMargin * violation.extent };
}

function rightHandSideIn<Kind extends Block>(
  { system, firstRows }: Region<Kind>,
  { rightHandSides }: Violation<Kind>,
): Float64Array {
  const rhs = new Float64Array(system.rows.length);
  for (const [block, part] of rightHandSides) rhs.set(part, firstRows.get(block));
  return rhs;
}

/** The change for the part of a load that known ones make up; and the rest, with its size and its share. */
function explained<Kind extends Block>(
  { region, cases }: Known<Kind>,
  rhs: Float64Array,
): { change: Float64Array; rest: Float64Array; size: number; share: number } {
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let row = 0; row < a.length; row++) sum += a[row] * b[row];
    return sum;
  };
  const [change, rest] = [new Float64Array(region.system.roots.length), rhs.slice()];
  for (const known of cases) {
    const factor = dot(rest, known.rhs);
    for (let row = 0; row < rest.length; row++) rest[row] -= factor * known.rhs[row];
    for (let at = 0; at < change.length; at++) change[at] += factor * known.change[at];
  }
  const size = Math.sqrt(dot(rest, rest));
  return { change, rest, size, share: size / Math.sqrt(dot(rhs, rhs)) };
}

/** Solves in one region, or only checks a change that is given. */
function attempt<Kind extends Block>(
  region: Region<Kind>,
  violation: Violation<Kind>,
  given?: Float64Array,
): Solution<Kind> {
  const { system, firstRows } = region;
  const { reach, extent, floor } = violation;
  const rhs = rightHandSideIn(region, violation);
  const [aims, limits] = [new Float64Array(rhs.length), new Float64Array(rhs.length)];
  for (const [block, first] of firstRows) {
    const end = first + block.rows.length;
    const slack = block.compliance ? Infinity : block.slack * extent;
    aims.fill(Number.EPSILON * reach + slack / 100, first, end);
    limits.fill(SEAM_TOLERANCES.solved * reach + floor + SEAM_TOLERANCES.slackMargin * slack, first, end);
  }
  const change = given ?? system.solve(rhs, aims);
  const residual = system.residual(rhs, change);
  let [peak, worst, squared] = [0, 0, 0];
  for (let at = 0; at < change.length; at++) peak = Math.max(peak, Math.abs(change[at]));
  for (let row = 0; row < residual.length; row++) {
    if (Math.abs(residual[row]) <= limits[row]) continue;
    worst = Math.max(worst, Math.abs(residual[row]));
    squared += residual[row] ** 2;
  }
  const blamed = new Map<Kind, number>();
  const strained = new Set<number>();
  for (const [block, first] of worst === 0 ? [] : firstRows) {
    for (let row = first; row < first + block.rows.length; row++) {
      const size = Math.abs(residual[row]);
      if (size <= limits[row] || size < BLAME * worst) continue;
      blamed.set(block, Math.max(size, blamed.get(block) ?? 0));
      for (const column of system.rows[row].columns) strained.add(system.roots[column]);
    }
  }
  const violated = [...blamed].sort((a, b) => b[1] - a[1]).map(([block]) => block);
  return { region, change, peak, violated, error: Math.sqrt(squared), strained };
}
