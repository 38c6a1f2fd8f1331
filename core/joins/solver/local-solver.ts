// The solver that keeps joins. Every condition is a linear equation in one coordinate of the control points, so an
// edit that violates some leaves a system A·δ = b for the change δ. It is solved for the least norm (`LeastChange`)
// in a small region of shapes, which grows ring by ring until no residual is left. A residual that outlasts the
// growing is a conflict, and its rows name the constraints to blame. The frames of a drag share the factors, and
// since δ is linear in b, most frames are sums of earlier solutions.
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { Region, type Block, type Network } from './region.ts';

/** The conditions that an edit has violated, in one coordinate or in the weights. */
export interface Violation<Kind extends Block> {
  /** For each violated block, its part of b. */
  readonly rightHandSides: ReadonlyMap<Kind, Float64Array>;
  /** The smallest region to try. Every violated block is on one of these shapes. */
  readonly seeds: readonly number[];
  /** The size of the edit: how far the user's points moved. */
  readonly editSize: number;
  /** The length that a block's slack is a share of. */
  readonly slackScale: number;
  /** The rounding error of a right-hand side. */
  readonly rounding: number;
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
  /** The merged unknowns (see `Equalities.roots`) that appear in the violated rows. */
  readonly conflicting: ReadonlySet<number>;
}

/** Orthonormal right-hand sides that were solved in one region, with their solutions. */
interface SolvedCases<Kind extends Block> {
  readonly key: string;
  readonly region: Region<Kind>;
  readonly failed: boolean;
  readonly cases: { readonly rhs: Float64Array; readonly change: Float64Array }[];
}

const MOST_CASES = 8;
/** A right-hand side is remembered if this share of it is new. With less, its rounding would be magnified. */
const LEAST_NEW_SHARE = 0.02;
/** If some point moves this many times as far as the user's, the next larger region is tried too. */
const OVERSHOOT = 1.5;
/** That one is taken if it cuts the largest movement to this share. */
const RELIEF = 0.7;
/** Beyond this many shapes, a conflict is final once its residual has stalled. */
const MOST_SHAPES_TRIED = 600;
/** The same for a conflict that does not reach the boundary of the region. */
const MOST_SHAPES_FOR_INNER_CONFLICT = 40;
/** The residual has stalled if a larger region leaves more than this share of it. */
const STALLED = 0.97;
/** Rows with less than this share of the worst residual are not to blame. */
const BLAME = 0.05;

/** Solves in the smallest ring of shapes where the conditions can hold, and keeps what it has factored. */
export class LocalSolver<Kind extends Block> {
  private readonly network: Network<Kind>;
  private readonly firstRegions: Map<string, Region<Kind>> = new Map();
  /** The right-hand sides of a drag span a small space: one dimension for a move, up to four for a rotation. */
  private solved: SolvedCases<Kind> | undefined;

  constructor(network: Network<Kind>) {
    this.network = network;
  }

  solve(violation: Violation<Kind>): Solution<Kind> {
    const key = violation.seeds.join();
    const solved = this.solved?.key === key ? this.solved : undefined;
    const rhs = solved && rightHandSideIn(solved.region, violation);
    const sum = rhs && decomposed(solved, rhs);
    if (solved && sum && sum.share <= SEAM_TOLERANCES.solved) {
      const solution = checked(
        solved.region,
        solved.region.isLast() ? withMoreSlack(violation) : violation,
        rhs,
        sum.change,
      );
      if (solution.violated.length === 0 || solved.failed) return solution;
    }
    const solution = this.search(violation, key);
    const { region, change, violated } = solution;
    const failed = violated.length > 0;
    const goesOn = solved?.region === region && solved.failed === failed && solved.cases.length < MOST_CASES;
    this.solved = goesOn ? solved : { key, region, failed, cases: [] };
    const { rest, size, share, change: part } = decomposed(this.solved, rightHandSideIn(region, violation));
    if (share > LEAST_NEW_SHARE)
      this.solved.cases.push({
        rhs: rest.map((value) => value / size),
        change: change.map((value, at) => (value - part[at]) / size),
      });
    return solution;
  }

  private search(violation: Violation<Kind>, key: string): Solution<Kind> {
    const first = this.firstRegions.get(key) ?? new Region(this.network, new Set(violation.seeds));
    this.firstRegions.set(key, first);
    let best = attempt(first, violation);
    while (best.violated.length > 0 || best.peak > OVERSHOOT * violation.editSize) {
      const region = best.region.next();
      if (!region)
        return best.violated.length > 0
          ? checked(
              best.region,
              withMoreSlack(violation),
              rightHandSideIn(best.region, violation),
              best.change,
            )
          : best;
      const wider = attempt(region, violation);
      if (best.violated.length === 0) {
        if (wider.violated.length > 0 || wider.peak > RELIEF * best.peak) break;
      } else if (wider.error > STALLED * best.error) {
        const isInner = wider.violated.every(({ shapes }) =>
          shapes.every((shape) => best.region.shapes.has(shape)),
        );
        if (region.shapes.size > (isInner ? MOST_SHAPES_FOR_INNER_CONFLICT : MOST_SHAPES_TRIED)) return wider;
      }
      best = wider;
    }
    return best;
  }
}

/** Over a whole network the errors of rounded coefficients add up, so the last region is allowed more. */
function withMoreSlack<Kind extends Block>(violation: Violation<Kind>): Violation<Kind> {
  return { ...violation, slackScale: SEAM_TOLERANCES.slackMargin * violation.slackScale };
}

function rightHandSideIn<Kind extends Block>(
  { system, firstRows }: Region<Kind>,
  { rightHandSides }: Violation<Kind>,
): Float64Array {
  const rhs = new Float64Array(system.rows.length);
  for (const [block, part] of rightHandSides) rhs.set(part, firstRows.get(block));
  return rhs;
}

/** Projects a right-hand side on the solved ones. Gives the change for that part, and the rest with its norm. */
function decomposed<Kind extends Block>(
  { region, cases }: SolvedCases<Kind>,
  rhs: Float64Array,
): { change: Float64Array; rest: Float64Array; size: number; share: number } {
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let row = 0; row < a.length; row++) sum += a[row] * b[row];
    return sum;
  };
  const [change, rest] = [new Float64Array(region.system.equalities.roots.length), rhs.slice()];
  for (const solved of cases) {
    const factor = dot(rest, solved.rhs);
    for (let row = 0; row < rest.length; row++) rest[row] -= factor * solved.rhs[row];
    for (let at = 0; at < change.length; at++) change[at] += factor * solved.change[at];
  }
  const size = Math.sqrt(dot(rest, rest));
  return { change, rest, size, share: size / Math.sqrt(dot(rhs, rhs)) };
}

function slackOf({ compliance, slack }: Block, { slackScale }: Violation<Block>): number {
  return compliance ? Infinity : slack * slackScale;
}

/** Solves in one region. */
function attempt<Kind extends Block>(region: Region<Kind>, violation: Violation<Kind>): Solution<Kind> {
  const rhs = rightHandSideIn(region, violation);
  const targets = new Float64Array(rhs.length);
  for (const [block, first] of region.firstRows) {
    const target = Number.EPSILON * violation.editSize + slackOf(block, violation) / 100;
    targets.fill(target, first, first + block.rows.length);
  }
  return checked(region, violation, rhs, region.system.solve(rhs, targets));
}

/** Finds the conditions that a change leaves violated. */
function checked<Kind extends Block>(
  region: Region<Kind>,
  violation: Violation<Kind>,
  rhs: Float64Array,
  change: Float64Array,
): Solution<Kind> {
  const { system, firstRows } = region;
  const limitOf = (block: Kind): number =>
    SEAM_TOLERANCES.solved * violation.editSize +
    violation.rounding +
    SEAM_TOLERANCES.slackMargin * slackOf(block, violation);
  const residual = system.residual(rhs, change);
  let [peak, worst, squared] = [0, 0, 0];
  for (let at = 0; at < change.length; at++) peak = Math.max(peak, Math.abs(change[at]));
  for (const [block, first] of firstRows) {
    const limit = limitOf(block);
    for (let row = first; row < first + block.rows.length; row++) {
      if (Math.abs(residual[row]) <= limit) continue;
      worst = Math.max(worst, Math.abs(residual[row]));
      squared += residual[row] ** 2;
    }
  }
  const blamed = new Map<Kind, number>();
  const conflicting = new Set<number>();
  for (const [block, first] of worst === 0 ? [] : firstRows) {
    for (let row = first; row < first + block.rows.length; row++) {
      const size = Math.abs(residual[row]);
      if (size <= limitOf(block) || size < BLAME * worst) continue;
      blamed.set(block, Math.max(size, blamed.get(block) ?? 0));
      for (const column of system.rows[row].columns) conflicting.add(system.equalities.roots[column]);
    }
  }
  const violated = [...blamed].sort((a, b) => b[1] - a[1]).map(([block]) => block);
  return { region, change, peak, violated, error: Math.sqrt(squared), conflicting };
}
