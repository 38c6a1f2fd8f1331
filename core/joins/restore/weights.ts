import { pointCount, weightAt } from '../../bezier/net.ts';
import { weightFactorOf, UNIT_WEIGHT_FACTOR, type WeightFactor } from '../conditions/conditions.ts';
import { orderOf } from '../../model/continuity.ts';
import { weightJets, type Jets } from '../conditions/jets.ts';
import { LocalSolver } from '../solver/local-solver.ts';
import type { VectorPolynomial } from '../conditions/polynomials.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { Conflict } from '../conflict.ts';
import { violationOf } from './violations.ts';
import { isInherited, shapesOf, type Edit, type FixedPoints } from './edit-context.ts';
import { joinsOn, mirrorsOn, seamOf } from '../lookup.ts';
import { ConstraintNetwork, currentWeightFactor } from './network.ts';
import { forEachChange } from './solved-values.ts';

/** No weight is taken below this share of the lightest one nearby; one that would be is held at twice that. */
const LIGHTEST = 0.1;
const MOST_CLAMPS = 24;
/** No better ρ is sought while no weight changes by more than a factor of 4. */
const MILD_DISTORTION = Math.log(4);
/** The largest rate that is tried in ρ = exp(rate·s). */
const FASTEST_GROWTH = 5_000;
/** A ρ replaces a simpler one if it cuts the distortion of the weights to this share. */
const WORTH_ANOTHER_FACTOR = 0.7;

type WeightChanges = Map<Id, Map<number, number>>;

function withWeights(document: ModelDocument, changes: WeightChanges): ModelDocument {
  const shapes = [...changes].map(([id, changed]): Shape => {
    const { weights: old, ...shape } = shapeOf(document, id);
    const weights = Array.from({ length: pointCount(shape) }, (_, at) => changed.get(at) ?? old?.[at] ?? 1);
    return weights.every((each) => Math.abs(each - 1) <= SEAM_TOLERANCES.noise)
      ? shape
      : { ...shape, weights };
  });
  return updateShapes(document, shapes);
}

interface WeightSolution {
  readonly document: ModelDocument;
  /** The largest factor by which a weight has changed, as a logarithm. */
  readonly distortion: number;
}

function solveWeights(
  edit: Edit,
  held: FixedPoints,
  weightFactorFor: (join: Join) => WeightFactor,
): WeightSolution {
  const fixed = new Map(held);
  const reshaped = new Set(edit.reshaped);
  let [after, lightest] = [edit.after, Infinity];
  for (let clamps = 0; ; clamps++) {
    const state = { ...edit, after, reshaped };
    const network = new ConstraintNetwork(state, 'weights', { fixed, weightFactorFor });
    const violation = violationOf(state, network, 'weights');
    if (!violation) return { document: after, distortion: 0 };
    const solution = new LocalSolver(network).solve(violation);
    if (solution.violated.length > 0)
      throw network.conflictOf(clamps > 0 ? 'weights' : 'contradiction', solution);
    for (const id of clamps === 0 ? solution.region.firstVariables.keys() : [])
      lightest = Math.min(lightest, ...(shapeOf(after, id).weights ?? [1]));
    const changes: WeightChanges = new Map();
    let [least, distortion] = [{ id: 0, index: 0, value: Infinity }, 0];
    forEachChange(
      solution,
      (id) => (index) => weightAt(shapeOf(after, id), index),
      (id, index, value) => {
        changes.set(id, (changes.get(id) ?? new Map<number, number>()).set(index, value));
        distortion = Math.max(
          distortion,
          Math.abs(Math.log(value / weightAt(shapeOf(edit.after, id), index))),
        );
        if (value < least.value) least = { id, index, value };
      },
    );
    if (least.value >= LIGHTEST * lightest) return { document: withWeights(after, changes), distortion };
    if (clamps === MOST_CLAMPS)
      throw network.conflictOf('weights', { ...solution, violated: [...violation.rightHandSides.keys()] });
    after = withWeights(after, new Map([[least.id, new Map([[least.index, 2 * LIGHTEST * lightest]])]]));
    reshaped.add(least.id);
    fixed.set(least.id, new Set([...((fixed.get(least.id) as ReadonlySet<number>) ?? []), least.index]));
  }
}

function involvesWeights({ after, reshaped, added }: Edit): boolean {
  const touched = [...reshaped].flatMap((id) => [
    ...joinsOn(after.joins, id),
    ...mirrorsOn(after.mirrors, id),
  ]);
  return [...touched, ...added].some((each) => shapesOf(each).some((id) => shapeOf(after, id).weights));
}

/**
 * Makes the weights continue across every seam. They come first: between weights that do not match, the
 * only smooth surface is a single point. Weights that match up to a factor ρ are left as they are.
 */
export function restoreWeights(edit: Edit, held: FixedPoints): ModelDocument {
  const { before, after, added } = edit;
  if (!involvesWeights(edit)) return after;
  const network = new ConstraintNetwork(edit, 'weights', { fixed: held });
  const unmet = violationOf(edit, network, 'weights')?.rightHandSides;
  if (!unmet) return after;
  let failure: unknown;
  const attempt = (weightFactorFor: (join: Join) => WeightFactor, state: Edit = edit): WeightSolution[] => {
    try {
      return [solveWeights(state, held, weightFactorFor)];
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      failure ??= error;
      return [];
    }
  };
  /** Old joins keep their ρ, and so do new ones whose weights match. The others get this one. */
  const withFactor = (choose: (join: Join) => WeightFactor): WeightSolution[] =>
    attempt((join) => {
      if (isInherited(edit, join)) return currentWeightFactor(before, join);
      return unmet.has(network.blockOf(join)) ? choose(join) : currentWeightFactor(after, join);
    });
  const weightsOf = (join: Join): Jets => weightJets(seamOf(after, join), orderOf(join.continuity));
  const fitted = (join: Join): WeightFactor => weightFactorOf(weightsOf(join), join, true);
  const choices = [(join: Join) => fitted(join).slice(0, 1), fitted, () => UNIT_WEIGHT_FACTOR];
  let results = choices.slice(0, added.size > 0 ? undefined : 1).flatMap(withFactor);
  // The last join around a vertex must take the ρ that the others imply there.
  for (const end of added.size > 0 ? [0, -1] : []) {
    if (results.length === 0)
      results = withFactor((join) => weightFactorOf(jetsAtEnd(weightsOf(join), end), join, true));
  }
  const isMild = ({ distortion }: WeightSolution): boolean => distortion <= MILD_DISTORTION;
  for (let rate = 1, successes = 0; added.size > 0 && rate <= FASTEST_GROWTH && successes < 2; rate *= 1.6) {
    if (results.some(isMild)) break;
    const found = withFactor((join) => exponentialFactor(fitted(join), rate));
    successes += found.length;
    results.push(...found);
  }
  // Factors that were fitted seam by seam need not agree around a vertex. ρ = 1 everywhere always does.
  if (results.length === 0)
    results = attempt(() => UNIT_WEIGHT_FACTOR, { ...edit, reshaped: joinedTo(edit) });
  if (results.length === 0) throw failure;
  return results.reduce((best, next) =>
    next.distortion < WORTH_ANOTHER_FACTOR * best.distortion ? next : best,
  ).document;
}

function jetsAtEnd({ a, b }: Jets, end: number): Jets {
  const atEnd = (vectors: VectorPolynomial): VectorPolynomial => [vectors.at(end) as Float64Array];
  return { a: a.map(atEnd), b: b.map(atEnd) };
}

/** ρ = exp(rate·s). It raises weights that would turn negative when continued from a fixed side. */
function exponentialFactor(fitted: WeightFactor, rate: number): WeightFactor {
  return fitted.map((entry, k) => (k === 0 ? entry : [rate ** k]));
}

function joinedTo({ after, reshaped, added }: Edit): Set<Id> {
  const ids = new Set([...reshaped, ...[...added].flatMap(shapesOf)]);
  for (const id of ids) for (const { a, b } of joinsOn(after.joins, id)) ids.add(a.shape).add(b.shape);
  return ids;
}
